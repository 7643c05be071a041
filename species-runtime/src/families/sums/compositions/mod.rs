//! Sums whose parts have an order.

mod sieve;
mod steps;
mod table;

use super::bounds::{SumBounds, SumTail};
use crate::families::counting::{check_entries, check_item_length, count_in};
use crate::families::declare::family;
use crate::families::flaw::Flaw;
use crate::families::listing::{Listing, SharedOrder};
use crate::interface::rank::check_fits;
use crate::kernels::subsets::Terms;
use crate::numbers::Number;
use crate::numbers::arithmetic::ends;
use crate::numbers::arithmetic::{big_binomial, checked_binomial, narrow};
use crate::{Rank, Result};
use std::ops::RangeBounds;
use table::{Table, TableLayout};

family! {
    /// The ways to write a number as a sum whose parts have an order.
    ///
    /// ```
    /// # use species_runtime as species;
    /// use species::{Family, families::Compositions};
    ///
    /// let three_dice = Compositions::<u64>::lex(10, 1..=6, 3..=3)?;
    /// assert_eq!((three_dice.count(), three_dice.unrank(0)?), (27, vec![1, 3, 6]));
    /// # Ok::<(), species::Error>(())
    /// ```
    Compositions(CompositionsOrder)
}

impl<R: Rank> Compositions<R> {
    /// Positive parts that sum to n, in dictionary order: 111, 12, 21, 3.
    ///
    /// `parts` bounds each part and `length` their number. Write `..` for no bound.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(n: usize, parts: impl RangeBounds<usize>, length: impl RangeBounds<usize>) -> Result<Self> {
        Self::within(SumBounds::of(n, parts, length))
    }

    /// Exactly k parts that sum to n and may be 0, in dictionary order: 02, 11, 20.
    ///
    /// `parts` bounds each part. Write `..` for no bound.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn weak(n: usize, parts: impl RangeBounds<usize>, k: usize) -> Result<Self> {
        Self::within(SumBounds { least: ends(&parts).0, ..SumBounds::of(n, parts, k..=k) })
    }

    fn within(bounds: SumBounds) -> Result<Self> {
        let bounds = bounds.tightened();
        check_item_length(bounds.longest as u128)?;
        Ok(Self(SharedOrder::new(CompositionsOrder::new::<R>(bounds)?, bounds.n)))
    }
}

pub struct CompositionsOrder<N> {
    bounds: SumBounds,
    count: N,
    method: CompositionMethod<N>,
}

enum CompositionMethod<N> {
    /// With one length and no effective bound above, the excess that is left after each part but the last
    /// is a multicombination, largest first. Their colex order is this one backwards.
    Bars(Terms<N>),
    Table(Table<N>),
    /// Inclusion and exclusion, for sums too large for a table.
    Sieve,
}

impl<N: Number> CompositionsOrder<N> {
    /// A table this small is built even where the sieve would do.
    const SMALL_TABLE: f64 = (1 << 20) as f64;
    /// The most factors that the sieve may multiply to count a tail.
    const SIEVE_WORK: f64 = 1e4;

    fn new<R: Rank<__SpeciesNumber = N>>(bounds: SumBounds) -> Result<Self> {
        if let Some(excess) = bounds.free_excess().filter(|&excess| excess < usize::MAX) {
            let bars = bounds.longest - 1;
            let count = count_in::<R>(checked_binomial(excess, bars), || big_binomial(excess, bars))?;
            let method = CompositionMethod::Bars(Terms::new(excess + 1, bars, count.clone()));
            return Ok(Self { bounds, count, method });
        }
        if N::IS_WORD {
            check_fits::<R>(sieve::checked_count(bounds))?;
        }
        let layout = TableLayout::smallest(bounds);
        let is_large = layout.entries > Self::SMALL_TABLE.max(64.0 * bounds.longest as f64);
        let method = if is_large && sieve::work(bounds) <= Self::SIEVE_WORK {
            CompositionMethod::Sieve
        } else {
            check_entries::<N>(layout.entries, sieve::bits(bounds))?;
            CompositionMethod::Table(Table::new(layout))
        };
        let order = Self { bounds, count: N::ZERO, method };
        Ok(Self { count: order.tails(bounds.whole()), ..order })
    }

    #[inline]
    fn tails(&self, tail: SumTail) -> N {
        match &self.method {
            CompositionMethod::Table(table) => table.count(tail),
            _ => narrow(sieve::count(self.bounds, tail)),
        }
    }

    #[inline]
    fn backwards(&self, rank: &N) -> N {
        self.count.clone().minus(&N::ONE).minus(rank)
    }
}

impl SumBounds {
    /// What the parts share above their least, if they are two or more, fixed in number, and each may take it all.
    #[inline]
    fn free_excess(self) -> Option<usize> {
        if self.shortest != self.longest || self.longest < 2 {
            return None;
        }
        Some(self.n - self.longest * self.least).filter(|&excess| excess <= self.greatest - self.least)
    }
}

impl<N: Number> Listing for CompositionsOrder<N> {
    type Number = N;
    /// A position from which all parts are equal.
    type Cursor = usize;

    #[inline]
    fn count(&self) -> &N {
        &self.count
    }

    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        self.bounds.check(item)
    }

    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        self.check(item)?;
        let CompositionMethod::Bars(terms) = &self.method else {
            return Ok(self.bounds.rank(item, |tail| self.tails(tail)));
        };
        let mut excess = self.bounds.n - item.len() * self.bounds.least;
        let left = item[..item.len() - 1].iter().map(|part| {
            excess -= part - self.bounds.least;
            excess
        });
        Ok(self.backwards(&terms.sum(left)))
    }

    fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        let CompositionMethod::Bars(terms) = &self.method else {
            return self.bounds.unrank(rank, item, |tail| self.tails(tail));
        };
        let SumBounds { n, least, longest, .. } = self.bounds;
        let mut excess = n - longest * least;
        item.clear();
        item.reserve(longest);
        terms.split(self.backwards(&rank), |_, left| {
            item.push(least + (std::mem::replace(&mut excess, left) - left))
        });
        item.push(least + excess);
    }

    fn cursor(&self, item: &[usize]) -> usize {
        steps::level_from(item)
    }

    #[inline(always)]
    fn step<const FORWARD: bool>(&self, level: &mut usize, item: &mut Vec<usize>) -> bool {
        match self.method {
            CompositionMethod::Bars(_) if FORWARD => steps::step_free(self.bounds.least, level, item),
            _ => steps::step::<FORWARD>(&self.bounds, level, item),
        }
    }

    #[inline]
    fn sweep(
        &self,
        level: &mut usize,
        item: &mut Vec<usize>,
        most: u64,
        visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        match self.method {
            CompositionMethod::Bars(_) => steps::sweep_free(self.bounds.least, level, item, most, visit),
            _ => steps::sweep_pair(&self.bounds, level, item, most, visit),
        }
    }
}
