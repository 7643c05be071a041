//! Finds the terms of a rank without a table, by carrying one term from each offset to the next.

use crate::numbers::Number;
use crate::numbers::arithmetic::{big_binomial, checked_binomial, ln_ratio, narrow, range_product, scale};

/// Offsets whose mean gap is below this lie close together.
const NEAR: usize = 4;
/// Up to so many factors are applied a word at a time, and more as one big product.
const WALKED: usize = 64;

/// `term` is M(offset, size) = C(offset + size − 1, size). The offset stays above 0, so that the term does.
#[derive(Clone)]
pub struct Point<N> {
    pub offset: usize,
    pub size: usize,
    pub term: N,
}

/// Adds the term of an offset that has so many larger ones before it. In the reflected order, the signs alternate.
#[inline]
pub fn with_term<N: Number, const REFLECTED: bool>(rank: N, before: usize, term: &N) -> N {
    match (REFLECTED, before % 2) {
        (false, _) => rank.plus(term),
        (true, 0) => rank.plus(term).minus(&N::ONE),
        (true, _) => rank.plus(&N::ONE).minus(term),
    }
}

impl<N: Number> Point<N> {
    /// The rank of the offsets, which come largest first.
    #[inline(never)]
    pub fn sum<const REFLECTED: bool>(mut self, offsets: impl Iterator<Item = usize>) -> N {
        let mut rank = N::ZERO;
        for (before, offset) in offsets.take_while(|&offset| offset > 0).enumerate() {
            let offset = offset + usize::from(REFLECTED);
            if self.is_near(offset) {
                self.lower_to(offset);
            } else {
                self = self.at(offset);
            }
            rank = with_term::<N, REFLECTED>(rank, before, &self.term);
            self.shrink();
        }
        rank
    }

    /// Calls `found` with each size, down to 1, and its offset.
    #[inline(never)]
    pub fn split<const REFLECTED: bool>(mut self, mut rank: N, mut found: impl FnMut(usize, usize)) {
        while self.size > 1 && rank != N::ZERO {
            if size_of::<N>() > size_of::<u64>()
                && let (Some(term), Some(rank)) = (self.term.to_u64(), rank.to_u64())
            {
                return Point { offset: self.offset, size: self.size, term }.split::<REFLECTED>(rank, found);
            }
            // Where offsets lie close together, trying each is quicker than a guess.
            let mut tries = if self.offset / NEAR < self.size { 2 * NEAR } else { 0 };
            while tries > 0 && self.term > rank {
                self.lower_to(self.offset - 1);
                tries -= 1;
            }
            if self.term > rank {
                self = self.last_within(&rank);
            }
            found(self.size, self.offset);
            if REFLECTED {
                self = self.at(self.offset + 1);
                rank = self.term.clone().minus(&N::ONE).minus(&rank);
            } else {
                rank.sub(&self.term);
            }
            self.shrink();
        }
        // A term of size 1 is its offset, and a rank of 0 leaves only offsets of 0.
        (1..=self.size).rev().for_each(|size| found(size, rank.to_index()));
    }

    fn shrink(&mut self) {
        scale(&mut self.term, self.size as u128, self.offset as u128 + self.size as u128 - 1);
        self.size -= 1;
    }

    fn is_near(&self, offset: usize) -> bool {
        self.offset.checked_sub(offset).is_some_and(|gap| gap <= self.size.min(WALKED))
    }

    /// Moves down in place, with as many factors at a time as a word holds.
    fn lower_to(&mut self, offset: usize) {
        while self.offset > offset {
            let largest = self.offset as u128 + self.size as u128;
            let batch = (u64::BITS / (largest.ilog2() + 1)).max(1) as usize;
            let factors =
                (self.offset - batch.min(self.offset - offset)..self.offset).map(|factor| factor as u128);
            self.offset -= factors.len();
            let (up, down) =
                (factors.clone().product(), factors.map(|factor| factor + self.size as u128).product());
            scale(&mut self.term, up, down);
        }
    }

    /// The point of the same size at another offset, reached by the fewest factors.
    fn at(&self, offset: usize) -> Self {
        let size = self.size;
        if self.is_near(offset) {
            let mut near = self.clone();
            near.lower_to(offset);
            return near;
        }
        let (low, high) = (offset.min(self.offset) as u128, offset.max(self.offset) as u128);
        let (plain, shifted) = (low..high, low + size as u128..high + size as u128);
        let (up, down) = if offset > self.offset { (shifted, plain) } else { (plain, shifted) };
        let term = if high - low == 1 {
            let mut term = self.term.clone();
            scale(&mut term, up.start, down.start);
            term
        } else if let Some(small) = self.term.to_u128().and_then(|_| checked_binomial(offset - 1, size)) {
            N::wrap(small)
        } else if high - low < size.min(offset) as u128 {
            narrow(self.term.to_big() * range_product(up) / range_product(down))
        } else {
            narrow(big_binomial(offset - 1, size))
        };
        Self { offset, size, term }
    }

    /// The point of the largest offset whose term is at most `rank`, which is positive and below this term.
    ///
    /// Floating point only chooses where to look: exact comparisons close the bracket.
    fn last_within(self, rank: &N) -> Self {
        let mut low = Self { offset: 1, size: self.size, term: N::ONE };
        let (mut high, mut latest_is_low) = (self, false);
        while high.offset - low.offset > 1 {
            let latest = if latest_is_low { &low } else { &high };
            let probe = match high.offset - low.offset {
                2 => latest.at(low.offset + 1),
                _ => latest.at(latest.guess(rank).clamp(low.offset + 1, high.offset - 1)),
            };
            latest_is_low = probe.term <= *rank;
            *(if latest_is_low { &mut low } else { &mut high }) = probe;
        }
        low
    }

    /// A step of Newton's method towards the offset whose term is `rank`. The term is nearly a power of
    /// its middle factor, so the step is taken between their logarithms.
    fn guess(&self, rank: &N) -> usize {
        let (offset, size) = (self.offset as f64, self.size as f64);
        let middle = offset + (size - 1.0) / 2.0;
        let exponent = middle * (size / (offset - 0.5)).ln_1p();
        let distance = (middle * (ln_ratio(rank, &self.term) / exponent).exp_m1()).floor();
        if distance < 0.0 {
            self.offset.saturating_sub(-distance as usize)
        } else {
            self.offset.saturating_add(distance as usize)
        }
    }
}
