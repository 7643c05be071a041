//! Random numbers from any source of bytes, since proptest's version of `rand` need not be ours.

use crate::BigUint;

const BUFFERED: usize = 32;

/// From a source of zeros, every draw gives its least value.
pub(crate) struct Entropy<'a> {
    fill: &'a mut dyn FnMut(&mut [u8]),
    words: [[u8; 8]; BUFFERED],
    used: usize,
}

impl<'a> Entropy<'a> {
    pub fn new(fill: &'a mut dyn FnMut(&mut [u8])) -> Self {
        Self { fill, words: [[0; 8]; BUFFERED], used: BUFFERED }
    }

    #[inline]
    fn word(&mut self) -> u64 {
        if self.used >= BUFFERED {
            (self.fill)(self.words.as_flattened_mut());
            self.used = 0;
        }
        self.used += 1;
        u64::from_le_bytes(self.words[self.used - 1])
    }

    /// A multiple of 2^-53 in `0.0..1.0`.
    #[inline]
    pub(super) fn fraction(&mut self) -> f64 {
        (self.word() >> 11) as i64 as f64 / (1_u64 << 53) as f64
    }

    /// A number below `count`. Each has its probability to within 2^-64.
    #[inline]
    pub fn index(&mut self, count: usize) -> usize {
        ((u128::from(self.word()) * count as u128) >> 64) as usize
    }

    /// An exactly uniform number in `0..=last`.
    #[inline]
    pub fn up_to(&mut self, last: u128) -> u128 {
        let mask = u128::MAX.checked_shr(last.leading_zeros()).unwrap_or(0);
        loop {
            let high = if mask >> 64 == 0 { 0 } else { u128::from(self.word()) };
            let drawn = (high << 64 | u128::from(self.word())) & mask;
            if drawn <= last {
                return drawn;
            }
        }
    }

    /// An exactly uniform number below `count`, which is not 0.
    ///
    /// The seeds that proptest has saved for its users name their cases through the bytes that this takes.
    pub fn below(&mut self, count: &BigUint) -> BigUint {
        let mut bytes = count.to_bytes_le();
        let spare_bits = bytes.len() as u64 * 8 - count.bits();
        loop {
            (self.fill)(&mut bytes);
            let drawn = BigUint::from_bytes_le(&bytes) >> spare_bits;
            if drawn < *count {
                return drawn;
            }
        }
    }
}
