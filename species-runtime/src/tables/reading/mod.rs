//! The counts in the forms that the engine, the macro and users read.

mod build;
pub mod constants;
pub mod counted;
pub mod counts;
pub mod radices;
mod shared_rows;
pub mod tables;
