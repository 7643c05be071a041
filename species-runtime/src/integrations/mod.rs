//! Other crates' traits, each behind its feature.

#[cfg(feature = "arbitrary")]
pub mod fuzzing;
#[cfg(feature = "rayon")]
pub mod parallel;
#[cfg(feature = "proptest")]
pub mod strategy;
