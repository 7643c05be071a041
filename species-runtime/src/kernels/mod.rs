//! The ranking algorithms that declared classes and classical families share.

pub mod lehmer;
pub mod orderings;
pub mod radix;
pub mod shares;
pub mod subsets;
