//! Notation and pictures, and with their features rayon, proptest and serde.

mod graphviz;
mod notation;
#[cfg(feature = "rayon")]
mod parallel;
#[cfg(feature = "serde")]
mod serialisation;
#[cfg(feature = "proptest")]
mod shrinking;
#[cfg(feature = "proptest")]
mod strategy;
