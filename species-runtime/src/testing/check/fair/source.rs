//! Where a draw's decisions come from.

use crate::sampling::Entropy;

pub enum Source<'a, 'e> {
    Random(&'a mut Entropy<'e>),
    /// A fuzzer's. Each decision takes a fixed number of them, and zeros follow the last.
    #[cfg_attr(not(feature = "arbitrary"), expect(dead_code, reason = "only a fuzzer has them"))]
    Bytes(&'a [u8]),
}

impl Source<'_, '_> {
    /// A number below `count`, which is not 0.
    #[inline]
    pub(super) fn below(&mut self, count: usize) -> usize {
        match self {
            Self::Random(entropy) => entropy.index(count),
            // Some bits to spare keep the remainders nearly even.
            Self::Bytes(_) => (self.bits(u128::from(count as u64 - 1) << 3) % count as u128) as usize,
        }
    }

    /// Whole bytes, enough for every number up to `most`.
    #[inline]
    pub(super) fn bits(&mut self, most: u128) -> u128 {
        let width = (u128::BITS - most.leading_zeros()).div_ceil(8) as usize;
        match self {
            Self::Random(entropy) => {
                entropy.up_to(u128::MAX.checked_shr(128 - 8 * width as u32).unwrap_or(0))
            }
            Self::Bytes(bytes) => {
                let (own, mut number) = (&bytes[..width.min(bytes.len())], [0; 16]);
                number[..own.len()].copy_from_slice(own);
                *bytes = &bytes[own.len()..];
                u128::from_le_bytes(number)
            }
        }
    }
}
