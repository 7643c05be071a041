//! A sequence of unlabelled components of one size. Their ranks are the digits of its own.

use crate::BigUint;
use crate::kernels::radix::{Fraction, Radix};
use crate::numbers::arithmetic::narrow;
use crate::tables::{Counted, Tables};
use std::sync::Arc;

/// The sequences of one length.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub(super) tables: &'a Tables,
    pub(super) row: usize,
    pub(super) letter_size: usize,
    /// How many components there are to choose from.
    pub(super) letters: usize,
    pub(super) len: usize,
}

impl Word<'_> {
    /// Passes on each digit, the most significant first. Gives the rank back where plain division is as good.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn spell<N: Counted>(self, rank: N, mut each: impl FnMut(u64)) -> Result<(), N> {
        let count = u64::try_from(*u128::count(self.tables, self.row, self.len * self.letter_size));
        match (count, rank.to_u64()) {
            // Setting up a fraction takes a long division.
            _ if self.len <= 3 => return Err(rank),
            (Ok(count), Some(rank)) => {
                let mut fraction = Fraction::new(rank, count);
                for _ in 0..self.len {
                    each(fraction.next_digit(self.letters) as u64);
                }
            }
            _ if N::IS_WORD => return Err(rank),
            _ => self.spell_big(rank.to_big(), each),
        }
        Ok(())
    }

    #[inline]
    fn spell_big(self, rank: BigUint, each: impl FnMut(u64)) {
        let mut digits = Vec::new();
        self.radix().split(rank, &mut digits);
        digits.into_iter().map(|digit| digit as u64).for_each(each);
    }

    /// The big rank that has these digits.
    pub(super) fn join<N: Counted>(self, digits: &[usize]) -> N {
        narrow(self.radix().join(digits))
    }

    fn radix(self) -> Arc<Radix<BigUint>> {
        self.tables.radices.get(self.row, std::iter::repeat_n(self.letters, self.len))
    }
}
