//! The subsets of `0..n`.

mod binary;
mod bits;
mod gray;
mod lex;

use super::counting::{check_item_length, count_in};
use super::declare::family;
use super::flaw::{Flaw, check_sorted};
use super::listing::{Listing, SharedOrder};
use crate::numbers::Number;
use crate::numbers::arithmetic::narrow;
use crate::{BigUint, Iter, Rank, Result};
use bits::Bits;

family! {
    /// The 2ⁿ subsets of `0..n`, as increasing lists.
    ///
    /// `rank`, `next` and `prev` accept the members in any order.
    Subsets(SubsetOrder)
}

impl<R: Rank> Subsets<R> {
    /// The order of counting in binary, with element 0 as the highest bit: ∅, 2, 1, 12, 0, 02, 01, 012.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn binary(n: usize) -> Result<Self> {
        Self::in_order(n, Code::Binary)
    }

    /// The reflected Gray code, in which each step adds or removes one member: ∅, 2, 12, 1, 01, 012, 02, 0.
    ///
    /// [`Iter::next_with_change`] tells which member a step added or removed.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn gray(n: usize) -> Result<Self> {
        Self::in_order(n, Code::Gray)
    }

    /// Dictionary order, in which a list comes before those that extend it: ∅, 0, 01, 012, 02, 1, 12, 2.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(n: usize) -> Result<Self> {
        Self::in_order(n, Code::Lex)
    }

    fn in_order(n: usize, code: Code) -> Result<Self> {
        check_item_length(n as u128)?;
        let count = count_in::<R>(1u128.checked_shl(n as u32), || BigUint::ONE << n)?;
        Ok(Self(SharedOrder::new(SubsetOrder { n, code, count }, n)))
    }
}

super::elements::over!(Subsets);
super::masks::masks!(Subsets);

/// How a step of [`Subsets::gray`] changed the subset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    /// This element became a member.
    Added(usize),
    /// This element stopped being a member.
    Removed(usize),
}

impl<R: Rank> Iter<Subsets<R>> {
    /// Lends the next item, with the one change that led to it.
    ///
    /// The change is `None` where a running value has to be computed afresh: at the iterator's first item,
    /// and in any order but [`Subsets::gray`].
    #[inline]
    pub fn next_with_change(&mut self) -> Option<(&[usize], Option<Change>)> {
        let (family, stepped, (cursor, item)) = self.next_walk()?;
        let cursor = stepped.then_some(cursor);
        let is_gray_step = cursor.is_some() && family.0.order.code == Code::Gray;
        Some((item, is_gray_step.then(|| gray::latest_change(family.0.n, item))))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Code {
    Binary,
    Gray,
    Lex,
}

pub struct SubsetOrder<N> {
    n: usize,
    code: Code,
    count: N,
}

impl<N: Number> SubsetOrder<N> {
    #[inline]
    fn member_mask(&self, rank: N) -> u64 {
        let rank: u64 = rank.convert();
        let mirrored = |bits: u64| bits.reverse_bits().checked_shr(64 - self.n as u32).unwrap_or(0);
        match self.code {
            Code::Binary => mirrored(rank),
            Code::Gray => mirrored(rank ^ rank >> 1),
            Code::Lex => {
                let mut item = Vec::with_capacity(self.n);
                self.unrank_in(u128::from(rank), &mut item);
                super::masks::mask(&item)
            }
        }
    }

    #[inline]
    fn rank_in<B: Bits>(&self, item: &[usize]) -> B {
        match self.code {
            Code::Binary => binary::rank(self.n, item),
            Code::Gray => gray::rank(self.n, item),
            Code::Lex => lex::rank(self.n, item),
        }
    }

    #[inline]
    fn unrank_in(&self, rank: impl Bits, item: &mut Vec<usize>) {
        item.clear();
        match self.code {
            Code::Binary => binary::unrank(self.n, rank, item),
            Code::Gray => gray::unrank(self.n, rank, item),
            Code::Lex => lex::unrank(self.n, rank, item),
        }
    }
}

impl<N: Number> Listing for SubsetOrder<N> {
    type Number = N;
    type Cursor = ();
    const SORTED: bool = true;

    #[inline]
    fn count(&self) -> &N {
        &self.count
    }

    #[inline]
    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        check_sorted(item, self.n, true)
    }

    #[inline]
    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        self.check(item)?;
        Ok(if self.n < 128 { N::wrap(self.rank_in(item)) } else { narrow(self.rank_in(item)) })
    }

    #[inline]
    fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        match rank.to_u128() {
            Some(word) if self.n < 128 => self.unrank_in(word, item),
            _ => self.unrank_in(rank.to_big(), item),
        }
    }

    fn cursor(&self, _: &[usize]) {}

    #[inline]
    fn step<const FORWARD: bool>(&self, (): &mut (), item: &mut Vec<usize>) -> bool {
        match (self.code, FORWARD) {
            (Code::Binary, true) => binary::forward(self.n, item),
            (Code::Binary, false) => binary::back(self.n, item),
            (Code::Gray, _) => gray::step::<FORWARD>(self.n, item),
            (Code::Lex, true) => lex::forward(self.n, item),
            (Code::Lex, false) => lex::back(self.n, item),
        }
    }
}
