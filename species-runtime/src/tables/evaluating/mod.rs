//! Evaluates a plan in words, floats, residues or big integers.

#[cfg(feature = "engine")]
pub mod approx;
pub mod bag;
#[cfg(feature = "engine")]
pub mod big;
pub mod column;
#[cfg(feature = "engine")]
pub mod degrees;
#[cfg(feature = "engine")]
pub mod estimate;
pub mod filling;
#[cfg(feature = "engine")]
pub mod modular;
mod recurrence;
mod tally;
pub mod words;
