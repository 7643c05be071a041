//! Sequences of distinct elements in dictionary order: their checks, and their ranks by Lehmer codes.

use super::counting::radix_in;
use super::flaw::{Flaw, check_length};
use crate::kernels::lehmer::{self, mask};
use crate::kernels::radix::{Fraction, Radix};
use crate::numbers::Number;
use crate::{Rank, Result};

/// The sequences of k distinct elements of `0..n`.
pub struct Lehmer<N> {
    n: usize,
    /// The radices n, n − 1, …, one for each of the k positions.
    pub radix: Radix<N>,
    /// The count, if both it and the set of unused elements fit a word.
    word_count: Option<u64>,
}

impl<N: Number> Lehmer<N> {
    /// `k` may pass `n` only as 1 of 0.
    pub fn new<R: Rank<__SpeciesNumber = N>>(n: usize, k: usize) -> Result<Self> {
        let radix = radix_in::<R>((0..k).map(|used| n - used))?;
        Ok(Self { n, word_count: radix.count().to_u64().filter(|_| n <= mask::CAPACITY), radix })
    }

    /// All n elements, for an order whose radices rise from 1 to n. Only `radix` and `check` serve it.
    pub fn rising<R: Rank<__SpeciesNumber = N>>(n: usize) -> Result<Self> {
        Ok(Self { n, radix: radix_in::<R>(1..=n)?, word_count: None })
    }

    pub fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        check_length(item, self.radix.radices().len())?;
        check_distinct(item, self.n)
    }

    #[inline]
    pub fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        if self.word_count.is_some()
            && item.len() == self.radix.radices().len()
            && let Some(rank) = mask::rank(item, mask::first(self.n))
        {
            return Ok(N::wrap(rank.into()));
        }
        self.rank_by_digits(item)
    }

    #[inline(never)]
    fn rank_by_digits(&self, item: &[usize]) -> Result<N, Flaw> {
        self.check(item)?;
        let digits = lehmer::encode(item, self.n);
        Ok(self.radix.join(&digits))
    }

    #[inline]
    pub fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        if let (Some(count), Some(rank)) = (self.word_count, rank.to_u64()) {
            item.resize(self.radix.radices().len(), 0);
            return mask::unrank(Fraction::new(rank, count), mask::first(self.n), item);
        }
        self.radix.split(rank, item);
        lehmer::decode(item, self.n);
    }
}

/// Refuses an element that is repeated or not below `n`.
pub fn check_distinct(item: &[usize], n: usize) -> Result<(), Flaw> {
    if let Some(&value) = item.iter().find(|&&value| value >= n) {
        return Err(Flaw::OutOfRange { value, n });
    }
    let first_repeat = |seen: &mut [u64]| {
        item.iter().copied().find(|value| {
            seen[value / 64] ^= 1 << (value % 64);
            seen[value / 64] >> (value % 64) & 1 == 0
        })
    };
    let repeated = match n.div_ceil(64) {
        0..=4 => first_repeat(&mut [0; 4]),
        words if words <= item.len() => first_repeat(&mut vec![0; words]),
        _ => {
            let mut sorted = item.to_vec();
            sorted.sort_unstable();
            sorted.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
        }
    };
    repeated.map_or(Ok(()), |value| Err(Flaw::Repeated(value)))
}
