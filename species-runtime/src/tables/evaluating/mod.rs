//! Evaluates a plan in words, floats, residues or big integers.

pub mod approx;
pub mod bag;
pub mod big;
pub mod column;
pub mod degrees;
pub mod estimate;
pub mod filling;
pub mod modular;
mod recurrence;
mod tally;
pub mod words;
