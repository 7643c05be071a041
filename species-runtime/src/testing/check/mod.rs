//! Tests a property on the simplest values, on every variant and on fair draws, and shrinks what fails.
//!
//! All but `checker.rs` works without types, on scripts. So a test compiles only the code that builds a value.

mod checker;
mod costs;
mod fair;
mod nesting;
mod outcome;
mod panics;
mod progress;
mod proof;
mod reach;
mod run;
mod simplest;
mod sizes;
mod sources;
mod spread;
mod variants;
mod watchdog;

pub use checker::{Checker, Property, check};
pub(crate) use fair::{FairDraws, Source};
pub use outcome::{Failure, Report};
pub use simplest::SimplestFirst;
