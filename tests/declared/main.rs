//! Tests of declared classes and derived types.

#[macro_use]
mod laws;

mod api;
mod counts;
mod cycles;
mod dependent;
mod depth;
mod derived;
mod errors;
mod flat;
mod free_trees;
mod handle;
mod imports;
mod indices;
mod listings;
mod memory;
mod numbers;
mod reference;
mod sizes;
mod statistics;
mod types;
