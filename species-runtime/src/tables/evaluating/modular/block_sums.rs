//! Sums of many neighbouring blocks of a product, from the residues of its factors.
//!
//! Finding a block needs the exact number of structures before it. In big integers that takes a long
//! multiplication a block; in residues it takes a word multiplication a block and prime.

use super::factorial::FactorialStage;
use super::remainders::Remainders;
use crate::BigUint;
use crate::numbers::arithmetic::range_product;
use crate::tables::evaluating::column::Column;
use std::ops::Range;

/// One factorial in so many is kept.
pub(super) const FACTORIAL_STRIDE: usize = 16;

/// What is kept of one prime.
pub(super) struct Factors {
    pub columns: Vec<Column<u64>>,
    /// Empty unless the factorial goes into the residues.
    pub factorials: Vec<u64>,
}

/// A row whose blocks can be summed.
#[derive(Clone)]
pub(super) struct Summed {
    /// Indexes into [`Factors::columns`].
    pub factors: [usize; 2],
    pub is_pinned: bool,
    /// By size: how many primes its count needs.
    pub primes: Column<usize>,
}

pub(crate) struct BlockSums {
    pub(super) remainders: Remainders,
    pub(super) factorial: FactorialStage,
    /// By prime.
    pub(super) factors: Vec<Factors>,
    /// By row.
    pub(super) rows: Vec<Option<Summed>>,
}

impl BlockSums {
    /// The number of structures of a row at `size` whose left size is in one of `lefts`, if that row's factors are kept.
    pub fn sum(&self, row: usize, size: usize, lefts: &[Range<usize>]) -> Option<BigUint> {
        let Summed { factors: [left, right], is_pinned, primes } = self.rows[row].as_ref()?;
        // A mark has one factor of the size in it already.
        let labels = size.checked_sub((*is_pinned).into())?;
        let residues =
            self.remainders.primes.iter().zip(&self.factors[..*primes.get(size)?]).map(|(prime, kept)| {
                let (left, right) = (kept.columns[*left].view(), kept.columns[*right].view());
                let terms = lefts.iter().map(|lefts| left.terms(&right, size, lefts.clone()));
                let sum =
                    terms.fold(0, |sum, (_, lefts, rights)| prime.add(sum, prime.convolve(lefts, rights)));
                let Some(&factorial) = kept.factorials.get(labels / FACTORIAL_STRIDE) else { return sum };
                let rest = labels - labels % FACTORIAL_STRIDE + 1..=labels;
                rest.fold(prime.mul(sum, factorial), |sum, factor| prime.mul(sum, prime.of(factor as u64)))
            });
        let sum = self.remainders.combine(residues.collect());
        Some(if self.factorial == FactorialStage::Afterwards {
            sum * range_product(1..labels as u128 + 1)
        } else {
            sum
        })
    }
}
