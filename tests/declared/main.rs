//! Tests of declared classes.

#[macro_use]
mod laws;

mod api;
mod counts;
mod depth;
mod errors;
mod listings;
mod memory;
mod reference;
mod types;
