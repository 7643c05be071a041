//! Ranks as bit vectors.

use crate::BigUint;
use crate::numbers::Number;

/// A number whose single bits can be read and changed in constant amortised time.
pub trait Bits: Number {
    /// The index of the highest set bit.
    fn highest(&self) -> Option<usize>;
    fn flip(&mut self, index: usize);
    /// `self ^ (self >> shift)`.
    fn xor_shifted(self, shift: usize) -> Self;
}

impl Bits for u128 {
    #[inline]
    fn highest(&self) -> Option<usize> {
        self.checked_ilog2().map(|index| index as usize)
    }

    #[inline]
    fn flip(&mut self, index: usize) {
        *self ^= 1 << index;
    }

    #[inline]
    fn xor_shifted(self, shift: usize) -> Self {
        self ^ self >> shift
    }
}

impl Bits for BigUint {
    fn highest(&self) -> Option<usize> {
        (self.bits() as usize).checked_sub(1)
    }

    fn flip(&mut self, index: usize) {
        self.set_bit(index as u64, !self.bit(index as u64));
    }

    fn xor_shifted(self, shift: usize) -> Self {
        (&self >> shift) ^ self
    }
}
