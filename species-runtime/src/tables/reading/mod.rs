//! The counts in the forms that the engine, the macro and users read.

#[cfg(feature = "engine")]
mod build;
pub mod constants;
#[cfg(feature = "engine")]
pub mod counted;
#[cfg(feature = "engine")]
pub mod counts;
#[cfg(feature = "engine")]
pub mod radices;
#[cfg(feature = "engine")]
mod shared_rows;
#[cfg(feature = "engine")]
pub mod tables;
