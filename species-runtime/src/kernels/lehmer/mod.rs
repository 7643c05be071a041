//! Lehmer codes, whose digits count the smaller elements that are still unused. Read in the factorial radix,
//! they rank distinct elements in dictionary order.

pub mod mask;
mod merge;
mod sparse;

pub use sparse::{FEW, Factorial, WORD_LENGTH, arrange, ordering_rank};

/// The digits of distinct elements of `0..n`.
pub fn encode(item: &[usize], n: usize) -> Vec<usize> {
    if n <= mask::CAPACITY { mask::encode(item) } else { merge::encode(item) }
}

/// Turns digits into elements of `0..n`.
#[inline]
pub fn decode(item: &mut [usize], n: usize) {
    if n <= mask::CAPACITY { mask::decode(item) } else { merge::decode(item) }
}
