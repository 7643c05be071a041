//! Counting, ranking and iteration for the `species` crate.
//!
//! Depend on `species` instead: only what it re-exports is a stable interface.

mod error;
pub mod families;
mod family;
mod iter;
pub mod limits;
mod number;
mod rank;

pub use either::Either;
pub use error::{Error, Result};
pub use family::Family;
pub use iter::Iter;
pub use num_bigint::BigUint;
pub use rank::Rank;
