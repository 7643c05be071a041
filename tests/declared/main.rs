//! Tests of declared classes.

#[macro_use]
mod laws;
mod listings;
mod reference;
