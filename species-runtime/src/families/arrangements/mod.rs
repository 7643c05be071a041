//! Sequences of k distinct elements of `0..n`.

mod by_subset;
mod pool;

use super::counting::check_item_length;
use super::declare::family;
use super::distinct::Lehmer;
use super::flaw::Flaw;
use super::listing::{Listing, SharedOrder};
use crate::kernels::orderings;
use crate::numbers::Number;
use crate::{Rank, Result};
use by_subset::BySubset;
use pool::{Intervals, MaskPool, Pool};

family! {
    /// The sequences of k distinct elements of `0..n`, also called k-permutations.
    Arrangements(ArrangementOrder)
}

impl<R: Rank> Arrangements<R> {
    /// Dictionary order: 01, 02, 10, 12, 20, 21.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(n: usize, k: usize) -> Result<Self> {
        // All empty families are alike, so 1 of 0 stands for them, however large k is.
        let (from, k) = if k > n { (0, 1) } else { (n, k) };
        check_item_length(k as u128)?;
        Ok(Self(SharedOrder::new(ArrangementOrder::Lex { n: from, lehmer: Lehmer::new::<R>(from, k)? }, n)))
    }

    /// Each combination in dictionary order, with its orderings in dictionary order: 01, 10, 02, 20, 12, 21.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn by_subset(n: usize, k: usize) -> Result<Self> {
        if k > n {
            return Self::lex(n, k);
        }
        check_item_length(k as u128)?;
        Ok(Self(SharedOrder::new(ArrangementOrder::BySubset(BySubset::new::<R>(n, k)?), n)))
    }
}

super::elements::over!(Arrangements);

pub enum ArrangementOrder<N> {
    Lex { n: usize, lehmer: Lehmer<N> },
    BySubset(BySubset<N>),
}

/// Dictionary order keeps the elements that no position but the last uses.
#[derive(Clone)]
pub enum Cursor {
    Few(MaskPool),
    Many(Intervals),
    Subset(usize),
}

impl<N: Number> Listing for ArrangementOrder<N> {
    type Number = N;
    type Cursor = Cursor;

    #[inline]
    fn count(&self) -> &N {
        match self {
            Self::Lex { lehmer, .. } => lehmer.radix.count(),
            Self::BySubset(order) => &order.count,
        }
    }

    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        match self {
            Self::Lex { lehmer, .. } => lehmer.check(item),
            Self::BySubset(order) => order.check(item),
        }
    }

    #[inline]
    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        match self {
            Self::Lex { lehmer, .. } => lehmer.rank(item),
            Self::BySubset(order) => order.rank(item),
        }
    }

    #[inline]
    fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        match self {
            Self::Lex { lehmer, .. } => lehmer.unrank(rank, item),
            Self::BySubset(order) => order.unrank(&rank, item),
        }
    }

    fn cursor(&self, item: &[usize]) -> Cursor {
        let used = &item[..item.len().saturating_sub(1)];
        match self {
            Self::Lex { n: n @ 0..=64, .. } => Cursor::Few(MaskPool::without(used, *n)),
            Self::Lex { n, .. } => Cursor::Many(Intervals::without(used, *n)),
            Self::BySubset(order) => Cursor::Subset(order.subsets.cursor(item)),
        }
    }

    #[inline]
    fn step<const FORWARD: bool>(&self, cursor: &mut Cursor, item: &mut Vec<usize>) -> bool {
        match (cursor, self) {
            (Cursor::Few(pool), _) => pool.step::<FORWARD>(item),
            (Cursor::Many(pool), _) => pool.step::<FORWARD>(item),
            (Cursor::Subset(end), Self::BySubset(order)) => order.step::<FORWARD>(end, item),
            (Cursor::Subset(_), Self::Lex { .. }) => unreachable!("a cursor belongs to its order"),
        }
    }

    #[inline]
    fn sweep(
        &self,
        cursor: &mut Cursor,
        item: &mut Vec<usize>,
        most: u64,
        visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        match cursor {
            Cursor::Few(pool) => pool.sweep(item, most, visit),
            Cursor::Many(pool) => pool.sweep(item, most, visit),
            Cursor::Subset(_) => orderings::sweep(item, most, visit),
        }
    }
}
