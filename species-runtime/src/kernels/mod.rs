//! The ranking algorithms that declared classes and classical families share.

pub mod lehmer;
pub mod orderings;
#[cfg(target_arch = "x86_64")]
mod processor;
pub mod radix;
pub mod shares;
pub mod subsets;
