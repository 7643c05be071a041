//! Sums of many neighbouring blocks of a product, from the residues that its counts were computed with.
//!
//! Finding a block needs the exact number of structures before it. In big integers that takes a long
//! multiplication a block; in residues it takes a word multiplication a block and prime.

use super::remainders::Remainders;
use crate::BigUint;
use crate::grammar::{Pin, Split};
use std::ops::Range;

/// The generating functions that the long products are made of, modulo one prime.
pub(super) struct Factors {
    /// By row. Rows that no long product reads are empty.
    pub rows: Vec<Vec<u64>>,
    /// By the row of a pinned product: its pinned part, with each coefficient times its size.
    pub derivatives: Vec<Vec<u64>>,
    /// All 1 if unlabelled.
    pub factorials: Vec<u64>,
}

impl Factors {
    pub fn bytes(&self) -> f64 {
        let vectors = self.rows.iter().chain(&self.derivatives).chain([&self.factorials]);
        vectors.map(|vector| size_of_val(vector) + size_of_val(&vector[..])).sum::<usize>() as f64
    }
    /// The coefficients that `split` convolves.
    pub fn of(&self, split: &Split) -> (&[u64], &[u64]) {
        let part = |row: usize, pin: Pin| {
            if split.pin == pin { &self.derivatives[split.row] } else { &self.rows[row] }
        };
        (part(split.left, Pin::Left), part(split.right, Pin::Right))
    }
}

pub(crate) struct BlockSums {
    pub(super) remainders: Remainders,
    /// By prime.
    pub(super) factors: Vec<Factors>,
    /// By row.
    pub(super) is_long: Vec<bool>,
}

impl BlockSums {
    /// The number of structures of `split` at `size` whose left size is in one of `lefts`, if it is a long product.
    /// `bits` bounds the product's count, and both parts' rows must reach all those sizes.
    pub fn sum(&self, split: &Split, size: usize, bits: u64, lefts: &[Range<usize>]) -> Option<BigUint> {
        let primes =
            self.remainders.primes.get(..Remainders::primes_for(bits)).filter(|_| self.is_long[split.row])?;
        let residues = primes.iter().zip(&self.factors).map(|(prime, factors)| {
            let terms = lefts.iter().map(|lefts| prime.terms(factors.of(split), size, lefts.clone()));
            // A derivative has one factor of the size in it already.
            let factorial = factors.factorials[size - usize::from(split.pin != Pin::Free)];
            prime.mul(terms.fold(0, |sum, term| prime.add(sum, term)), factorial)
        });
        Some(self.remainders.combine(residues.collect()))
    }
}
