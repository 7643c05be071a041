//! What declared classes and classical families have in common: [`Family`](crate::Family), its ranks and its iterator.

pub mod family;
pub mod iter;
pub mod rank;
#[cfg(feature = "rand")]
pub mod shuffled;
