//! Arrangements ordered by their set of elements first.

use crate::families::combinations::CombinationOrder;
use crate::families::distinct::{Lehmer, check_distinct};
use crate::families::flaw::{Flaw, check_length};
use crate::families::listing::Listing;
use crate::interface::rank::check_fits;
use crate::kernels::orderings;
use crate::numbers::Number;
use crate::numbers::arithmetic::checked_product;
use crate::{Rank, Result};

/// A rank is the subset's rank times k!, plus the rank of the ordering.
pub struct BySubset<N> {
    n: usize,
    pub count: N,
    pub subsets: CombinationOrder<N>,
    orderings: Lehmer<N>,
}

impl<N: Number> BySubset<N> {
    /// `k` is at most `n`.
    pub fn new<R: Rank<__SpeciesNumber = N>>(n: usize, k: usize) -> Result<Self> {
        // First, so that the error gives the whole count rather than a factor's.
        check_fits::<R>(checked_product((0..k).map(|used| n - used)))?;
        let (subsets, orderings) = (CombinationOrder::distinct::<R>(n, k)?, Lehmer::new::<R>(k, k)?);
        Ok(Self { n, count: subsets.count().times(orderings.radix.count()), subsets, orderings })
    }

    pub fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        check_length(item, self.orderings.radix.radices().len())?;
        check_distinct(item, self.n)
    }

    pub fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        let mut subset = item.to_vec();
        subset.sort_unstable();
        let block = self.subsets.rank(&subset)?.times(self.orderings.radix.count());
        let ordering: Vec<usize> =
            item.iter().map(|value| subset.partition_point(|other| other < value)).collect();
        Ok(block.plus(&self.orderings.rank(&ordering)?))
    }

    pub fn unrank(&self, rank: &N, item: &mut Vec<usize>) {
        let (subset_rank, ordering_rank) = rank.div_rem(self.orderings.radix.count());
        let mut subset = Vec::new();
        self.subsets.unrank(subset_rank, &mut subset);
        self.orderings.unrank(ordering_rank, item);
        item.iter_mut().for_each(|value| *value = subset[*value]);
    }

    #[inline]
    pub fn step<const FORWARD: bool>(&self, end: &mut usize, item: &mut Vec<usize>) -> bool {
        if orderings::step::<FORWARD>(item) {
            return true;
        }
        // A subset's first ordering ascends and its last descends; subsets are stepped while they ascend.
        if FORWARD {
            item.reverse();
        }
        let moved = self.subsets.step::<FORWARD>(end, item);
        if moved != FORWARD {
            item.reverse();
        }
        moved
    }
}
