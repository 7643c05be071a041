//! Other crates' traits, and the tests that build on them, each behind its feature.

#[cfg(feature = "check")]
pub mod check;
#[cfg(feature = "proptest")]
mod editing;
#[cfg(feature = "rayon")]
pub mod parallel;
#[cfg(feature = "proptest")]
mod shrink;
#[cfg(feature = "proptest")]
pub mod strategy;
