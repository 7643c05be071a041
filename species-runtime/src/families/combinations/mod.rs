//! Choices of k from `0..n`, without and with repetition.
//!
//! Taking i from the member at position i turns a combination into a multicombination, so one
//! implementation serves both: it works on such *offsets*, which never decrease and lie in `0..width`.

mod revolving_door;
mod steps;

use super::counting::{check_item_length, count_in};
use super::declare::family;
use super::flaw::{Flaw, check_length, check_sorted};
use super::listing::{Listing, SharedOrder};
use crate::kernels::subsets::Terms;
use crate::numbers::Number;
use crate::numbers::arithmetic::{big_binomial, checked_binomial};
use crate::{Iter, Rank, Result};
use steps::Offsets;

family! {
    /// The choices of k distinct elements of `0..n`, as increasing lists.
    ///
    /// `rank`, `next` and `prev` accept the members in any order.
    Combinations(CombinationOrder)
}

impl<R: Rank> Combinations<R> {
    /// Dictionary order: 01, 02, 03, 12, 13, 23.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(n: usize, k: usize) -> Result<Self> {
        Self::in_order(n, k, CombinationMethod::Lex)
    }

    /// By the largest member, then the next largest, and so on: 01, 02, 12, 03, 13, 23.
    ///
    /// A combination has the same rank for every n.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn colex(n: usize, k: usize) -> Result<Self> {
        Self::in_order(n, k, CombinationMethod::Colex)
    }

    /// One member leaves and one comes in each step: 01, 12, 02, 23, 13, 03.
    ///
    /// Those without n − 1 come first, in this order. Those with it follow, with their other members in the reverse of this
    /// order. A combination has the same rank for every n. [`Iter::next_with_exchange`] tells what a step changed.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn revolving_door(n: usize, k: usize) -> Result<Self> {
        Self::in_order(n, k, CombinationMethod::RevolvingDoor)
    }

    fn in_order(n: usize, k: usize, method: CombinationMethod) -> Result<Self> {
        Ok(Self(SharedOrder::new(CombinationOrder { method, ..CombinationOrder::distinct::<R>(n, k)? }, n)))
    }
}

impl<R: Rank> Iter<Combinations<R>> {
    /// Lends the next item, with the member that left and the one that came to reach it.
    ///
    /// The pair is `None` where a running value has to be computed afresh: at the iterator's first item,
    /// and in any order but [`Combinations::revolving_door`].
    #[inline]
    #[expect(clippy::type_complexity, reason = "an alias would hide two plain tuples")]
    pub fn next_with_exchange(&mut self) -> Option<(&[usize], Option<(usize, usize)>)> {
        let (family, stepped, (pivot, item)) = self.next_walk()?;
        let is_exchange = stepped && family.0.order.method == CombinationMethod::RevolvingDoor;
        Some((item, is_exchange.then(|| revolving_door::latest_exchange(*pivot, item))))
    }
}

family! {
    /// The choices of k elements of `0..n` with repetition, as non-decreasing lists.
    ///
    /// `rank`, `next` and `prev` accept the members in any order.
    Multicombinations(CombinationOrder)
}

impl<R: Rank> Multicombinations<R> {
    /// Dictionary order: 00, 01, 02, 11, 12, 22.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(n: usize, k: usize) -> Result<Self> {
        Ok(Self(SharedOrder::new(CombinationOrder::new::<R>(n, k, n, 0)?, n)))
    }
}

super::elements::over!(Combinations, Multicombinations);
super::masks::masks!(Combinations);

#[derive(Clone, Copy, PartialEq)]
enum CombinationMethod {
    Lex,
    Colex,
    RevolvingDoor,
}

/// Colex order ranks the offsets themselves. Dictionary order is colex order backwards on their mirror
/// image, in which both positions and offsets count from the other end. The revolving door is colex order, except that it
/// turns round after each offset.
pub struct CombinationOrder<N> {
    n: usize,
    k: usize,
    offsets: Offsets,
    method: CombinationMethod,
    terms: Terms<N>,
}

impl<N: Number> CombinationOrder<N> {
    /// Combinations in dictionary order.
    pub fn distinct<R: Rank<__SpeciesNumber = N>>(n: usize, k: usize) -> Result<Self> {
        Self::new::<R>(n, k, n.saturating_sub(k.saturating_sub(1)), 1)
    }

    fn new<R: Rank<__SpeciesNumber = N>>(n: usize, k: usize, width: usize, stride: usize) -> Result<Self> {
        // All empty families are alike, so 1 of 0 stands for them, however large k is.
        let (n, k, width) = match (k, width) {
            (0, _) => (n, 0, 1),
            (_, 0) => (0, 1, 0),
            _ => (n, k, width),
        };
        check_item_length(k as u128)?;
        let offsets = Offsets { top: width.saturating_sub(1), stride };
        let small = width.checked_sub(1).map_or(Some(0), |top| checked_binomial(top, k));
        let count = count_in::<R>(small, || big_binomial(width - 1, k))?;
        Ok(Self { n, k, offsets, method: CombinationMethod::Lex, terms: Terms::new(width, k, count) })
    }

    #[inline]
    fn backwards(&self, rank: &N) -> N {
        self.count().clone().minus(&N::ONE).minus(rank)
    }

    /// Passes on each position of the item that has a rank, with its member.
    #[inline(always)]
    fn spell(&self, rank: N, mut put: impl FnMut(usize, usize)) {
        let Offsets { top, stride } = self.offsets;
        match self.method {
            CombinationMethod::Lex => self.terms.split(self.backwards(&rank), |size, offset| {
                put(self.k - size, top - offset + (self.k - size) * stride);
            }),
            CombinationMethod::Colex => {
                self.terms.split(rank, |size, offset| put(size - 1, offset + size - 1))
            }
            CombinationMethod::RevolvingDoor => {
                self.terms.split_in::<true>(rank, |size, offset| put(size - 1, offset + size - 1))
            }
        }
    }

    #[inline]
    fn member_mask(&self, rank: N) -> u64 {
        let mut mask = 0;
        self.spell(rank, |_, member| mask |= 1 << member);
        mask
    }
}

impl<N: Number> Listing for CombinationOrder<N> {
    type Number = N;
    /// Where the search for the position to move starts.
    type Cursor = usize;
    const SORTED: bool = true;

    #[inline]
    fn count(&self) -> &N {
        self.terms.count()
    }

    #[inline]
    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        check_length(item, self.k)?;
        check_sorted(item, self.n, self.offsets.stride == 1)
    }

    #[inline]
    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        self.check(item)?;
        let Offsets { top, stride } = self.offsets;
        let offsets = item.iter().enumerate().map(|(position, member)| member - position * stride);
        Ok(match self.method {
            CombinationMethod::Lex => self.backwards(&self.terms.sum(offsets.map(|offset| top - offset))),
            CombinationMethod::Colex => self.terms.sum(offsets.rev()),
            CombinationMethod::RevolvingDoor => self.terms.sum_in::<true>(offsets.rev()),
        })
    }

    #[inline]
    fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        item.resize(self.k, 0);
        self.spell(rank, |position, member| item[position] = member);
    }

    fn cursor(&self, item: &[usize]) -> usize {
        if self.method == CombinationMethod::RevolvingDoor { 0 } else { item.len() }
    }

    #[inline]
    fn step<const FORWARD: bool>(&self, end: &mut usize, item: &mut Vec<usize>) -> bool {
        match (FORWARD, self.method) {
            (true, CombinationMethod::Lex) => self.offsets.raise::<false>(end, item),
            (false, CombinationMethod::Lex) => self.offsets.lower::<false>(end, item),
            (true, CombinationMethod::Colex) => self.offsets.lower::<true>(end, item),
            (false, CombinationMethod::Colex) => self.offsets.raise::<true>(end, item),
            (_, CombinationMethod::RevolvingDoor) => revolving_door::step::<FORWARD>(self.n, end, item),
        }
    }

    #[inline]
    fn sweep(
        &self,
        _: &mut usize,
        item: &mut Vec<usize>,
        most: u64,
        visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        match self.method {
            CombinationMethod::Lex => self.offsets.sweep(item, most, visit),
            CombinationMethod::Colex => self.offsets.sweep_colex(item, most, visit),
            CombinationMethod::RevolvingDoor => revolving_door::sweep(self.n, item, most, visit),
        }
    }
}
