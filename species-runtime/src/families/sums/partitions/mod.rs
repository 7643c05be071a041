//! Sums whose parts have no order.

mod rectangles;
mod series;
mod steps;
mod tails;

use super::bounds::SumBounds;
use super::coins::{Coins, Turn};
use crate::families::counting::check_item_length;
use crate::families::declare::family;
use crate::families::flaw::Flaw;
use crate::families::listing::{Listing, SharedOrder};
use crate::numbers::Number;
use crate::{Error, Rank, Result};
use std::ops::RangeBounds;
use tails::Tails;

family! {
    /// The ways to write a number as a sum whose parts have no order, as non-decreasing lists.
    ///
    /// `rank`, `next` and `prev` accept the parts in any order.
    ///
    /// ```
    /// # use species_runtime as species;
    /// use species::{Family, families::IntegerPartitions};
    ///
    /// let in_three = IntegerPartitions::<u64>::lex(7, ..=4, 3..=3)?;
    /// assert!(in_three.iter().eq([[1, 2, 4], [1, 3, 3], [2, 2, 3]]));
    /// assert_eq!(IntegerPartitions::<u64>::from_parts(100, &[1, 5, 10, 25, 50], ..)?.count(), 292);
    /// # Ok::<(), species::Error>(())
    /// ```
    IntegerPartitions(PartitionsOrder)
}

impl<R: Rank> IntegerPartitions<R> {
    /// Positive parts that sum to n, in dictionary order: 1111, 112, 13, 22, 4.
    ///
    /// `parts` bounds each part and `length` their number. Write `..` for no bound.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(n: usize, parts: impl RangeBounds<usize>, length: impl RangeBounds<usize>) -> Result<Self> {
        Self::within(SumBounds { sorted: true, ..SumBounds::of(n, parts, length) })
    }

    /// As [`lex`](Self::lex), with no part repeated: 123, 15, 24, 6.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn distinct(
        n: usize,
        parts: impl RangeBounds<usize>,
        length: impl RangeBounds<usize>,
    ) -> Result<Self> {
        Self::within(SumBounds { sorted: true, stride: 1, ..SumBounds::of(n, parts, length) })
    }

    /// As [`lex`](Self::lex), with parts from a list in any order: the ways to pay n in these coins.
    ///
    /// # Errors
    /// [`Error::InvalidElements`] if the list holds 0 or a repeat, and those of
    /// [every constructor](crate::families#errors).
    pub fn from_parts(n: usize, parts: &[usize], length: impl RangeBounds<usize>) -> Result<Self> {
        let mut parts = parts.to_vec();
        parts.sort_unstable();
        if parts.first() == Some(&0) {
            return Err(Error::InvalidElements { reason: "a part cannot be 0".to_owned() });
        }
        if let Some(pair) = parts.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Error::InvalidElements { reason: format!("the part {} is repeated", pair[0]) });
        }
        parts.retain(|&part| part <= n);
        let (Some(&least), Some(&greatest)) = (parts.first(), parts.last()) else {
            return Self::lex(n, 0..0, length);
        };
        let bounds = SumBounds { sorted: true, ..SumBounds::of(n, least..=greatest, length) };
        if greatest - least == parts.len() - 1 {
            return Self::within(bounds);
        }
        Ok(Self(SharedOrder::new(PartitionsOrder::Listed(Coins::new::<R>(bounds, parts)?), n)))
    }

    fn within(bounds: SumBounds) -> Result<Self> {
        let bounds = bounds.tightened();
        check_item_length(bounds.longest as u128)?;
        Ok(Self(SharedOrder::new(PartitionsOrder::Range(Tails::new::<R>(bounds)?), bounds.n)))
    }
}

/// Where the parts come from.
pub enum PartitionsOrder<N> {
    Range(Tails<N>),
    Listed(Coins<N>),
}

impl<N: Number> PartitionsOrder<N> {
    /// With these in one call, the quick step's item is lent from registers.
    #[inline(never)]
    fn step_by_cursor<const FORWARD: bool>(
        &self,
        (starts, turns): &mut (Vec<usize>, Vec<Turn>),
        item: &mut Vec<usize>,
    ) -> bool {
        match self {
            Self::Range(tails) if FORWARD => steps::forward(&tails.bounds, starts, item),
            Self::Range(tails) => steps::back(&tails.bounds, starts, item),
            Self::Listed(coins) => coins.step::<FORWARD>(turns, item),
        }
    }
}

impl<N: Number> Listing for PartitionsOrder<N> {
    type Number = N;
    /// Where the runs start, for a range; the turns taken, for a list.
    type Cursor = (Vec<usize>, Vec<Turn>);
    const SORTED: bool = true;

    #[inline]
    fn count(&self) -> &N {
        match self {
            Self::Range(tails) => &tails.total,
            Self::Listed(coins) => coins.count(),
        }
    }

    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        match self {
            Self::Range(tails) => tails.bounds.check(item),
            Self::Listed(coins) => coins.check(item),
        }
    }

    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        self.check(item)?;
        Ok(match self {
            Self::Range(tails) => tails.bounds.rank(item, |tail| tails.count(tail)),
            Self::Listed(coins) => coins.rank(item),
        })
    }

    fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        match self {
            Self::Range(tails) => tails.bounds.unrank(rank, item, |tail| tails.count(tail)),
            Self::Listed(coins) => coins.unrank(rank, item),
        }
    }

    fn cursor(&self, item: &[usize]) -> Self::Cursor {
        match self {
            Self::Range(tails) => (steps::starts(&tails.bounds, item), Vec::new()),
            Self::Listed(coins) => (Vec::new(), coins.turns(item).collect()),
        }
    }

    #[inline(always)]
    fn step<const FORWARD: bool>(&self, cursor: &mut Self::Cursor, item: &mut Vec<usize>) -> bool {
        match self {
            Self::Range(tails) if FORWARD && steps::merges(&tails.bounds) => {
                steps::forward_merging(&tails.bounds, item)
            }
            _ => self.step_by_cursor::<FORWARD>(cursor, item),
        }
    }

    #[inline]
    fn sweep(
        &self,
        (starts, _): &mut Self::Cursor,
        item: &mut Vec<usize>,
        most: u64,
        visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        match self {
            Self::Range(tails) => steps::sweep(&tails.bounds, starts, item, most, visit),
            Self::Listed(_) => 0,
        }
    }
}
