//! Choices of k members from a multiset.

mod steps;
mod supply;

use super::bands::{Bands, entries};
use super::counting::{check_entries, check_item_length};
use super::declare::family;
use super::elements::{Over, over};
use super::flaw::{Flaw, check_length, check_sorted};
use super::listing::{Listing, SharedOrder};
use super::search::last_true;
use crate::interface::rank::check_fits;
use crate::numbers::Number;
use crate::{Rank, Result};
use std::fmt::Debug;
use std::hash::Hash;
use steps::Movable;
use supply::Supply;

family! {
    /// The choices of k members from `copies[v]` copies of each v, as non-decreasing lists.
    ///
    /// `rank`, `next` and `prev` accept the members in any order.
    MultisetCombinations(SubmultisetOrder)
}

impl<R: Rank> MultisetCombinations<R> {
    /// Dictionary order: for the copies `[2, 1, 1]` and k = 2, 00, 01, 02, 12.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(copies: &[usize], k: usize) -> Result<Self> {
        // All empty families are alike, so 1 of nothing stands for them, however large k is.
        let is_empty = copies.iter().fold(0, |all: usize, &copies| all.saturating_add(copies)) < k;
        let (stocked, k) = if is_empty { (&[][..], 1) } else { (copies, k) };
        check_item_length(k as u128)?;
        Ok(Self(SharedOrder::new(SubmultisetOrder::new::<R>(Supply::new(stocked, k))?, copies.len())))
    }

    /// The choices of k of these elements, which may repeat, seen as those elements.
    ///
    /// Elements are ordered by their first appearance, so sort them first for dictionary order.
    ///
    /// ```
    /// # use species_runtime as species;
    /// use species::families::MultisetCombinations;
    ///
    /// let pairs = MultisetCombinations::<u64>::of(&['n', 'o', 'o', 'n'], 2)?;
    /// assert!(pairs.iter().map(String::from_iter).eq(["nn", "no", "oo"]));
    /// # Ok::<(), species::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn of<T: Eq + Hash + Debug>(elements: &[T], k: usize) -> Result<Over<'_, Self, T>> {
        Over::tally(elements, |copies| Self::lex(copies, k), |family, item| family.0.check(item))
    }
}

over!(MultisetCombinations);

pub struct SubmultisetOrder<N> {
    supply: Supply,
    /// A row for each number of kinds from the end, with the ways to choose each number of members from them.
    ways: Bands<N>,
    count: N,
}

impl<N: Number> SubmultisetOrder<N> {
    fn new<R: Rank<__SpeciesNumber = N>>(supply: Supply) -> Result<Self> {
        if N::IS_WORD {
            check_fits::<R>(supply.checked_count())?;
        }
        let kinds = supply.values.len();
        let entries = entries((0..=kinds).map(|kind| supply.band(kind)));
        check_entries::<N>(entries, supply.bits())?;
        let mut ways = Bands::with_capacity(entries as usize);
        ways.push(0..=0, |_, _| N::ONE);
        for (row, kind) in (0..kinds).rev().enumerate() {
            ways.push(supply.band(kind), |ways, left| {
                ways.total(row, left.saturating_sub(supply.copies[kind]), left)
            });
        }
        Ok(Self { count: ways.total(kinds, supply.k, supply.k), supply, ways })
    }

    /// The ways to choose from `fewest` to `most` members, from this kind and the later ones.
    #[inline]
    fn ways(&self, kind: usize, fewest: usize, most: usize) -> N {
        self.ways.total(self.supply.values.len() - kind, fewest, most)
    }

    /// The ways to choose `left` members with more than so many copies of this kind, and none of an earlier.
    #[inline]
    fn with_more(&self, kind: usize, left: usize, copies: usize) -> N {
        let fewest = left.saturating_sub(self.supply.copies[kind]);
        (left - copies).checked_sub(1).map_or(N::ZERO, |most| self.ways(kind + 1, fewest, most))
    }
}

impl<N: Number> Listing for SubmultisetOrder<N> {
    type Number = N;
    type Cursor = Movable;
    const SORTED: bool = true;

    #[inline]
    fn count(&self) -> &N {
        &self.count
    }

    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        check_length(item, self.supply.k)?;
        check_sorted(item, self.supply.kinds.len(), false)?;
        item.chunk_by(usize::eq).try_for_each(|run| match self.supply.copies_of(run[0]) {
            copies if copies < run.len() => Err(Flaw::Surplus { value: run[0], copies }),
            _ => Ok(()),
        })
    }

    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        self.check(item)?;
        let (mut rank, mut first, mut left) = (N::ZERO, 0, item.len());
        for run in item.chunk_by(usize::eq) {
            let kind = self.supply.kinds[run[0]];
            rank.add(&self.ways(first, left, left));
            rank.sub(&self.ways(kind, left, left));
            rank.add(&self.with_more(kind, left, run.len()));
            (first, left) = (kind + 1, left - run.len());
        }
        Ok(rank)
    }

    fn unrank(&self, mut rank: N, item: &mut Vec<usize>) {
        item.clear();
        item.reserve(self.supply.k);
        let (mut first, mut left) = (0, self.supply.k);
        while left > 0 {
            let from_here = self.ways(first, left, left).minus(&rank);
            let kind = last_true(first, self.supply.values.len() - 1, |kind| {
                self.ways(kind, left, left) >= from_here
            });
            rank = self.ways(kind, left, left).minus(&from_here);
            let most = left.min(self.supply.copies[kind]);
            let copies = last_true(1, most, |copies| self.with_more(kind, left, copies - 1) > rank);
            rank.sub(&self.with_more(kind, left, copies));
            item.resize(item.len() + copies, self.supply.values[kind]);
            (first, left) = (kind + 1, left - copies);
        }
    }

    fn cursor(&self, item: &[usize]) -> Movable {
        Movable::new(&self.supply, item)
    }

    #[inline]
    fn step<const FORWARD: bool>(&self, movable: &mut Movable, item: &mut Vec<usize>) -> bool {
        if FORWARD { movable.raise(&self.supply, item) } else { movable.lower(&self.supply, item) }
    }

    #[inline]
    fn sweep(
        &self,
        movable: &mut Movable,
        item: &mut Vec<usize>,
        most: u64,
        visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        movable.sweep(&self.supply, item, most, visit)
    }
}
