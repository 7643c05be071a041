//! The iterator over a range of a family's ranks.

use crate::Family;
use crate::engine::Unmoved;
use crate::interface::family::{CursorOf, NumberOf, Owned, Trusted};
use crate::interface::rank::to_rank;
use crate::numbers::Number;
use std::borrow::Borrow;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

/// The items of a range of ranks, from [`Family::iter`], [`Family::range`] or [`Family::shard`].
///
/// Each end unranks once and then steps one value in place. As an [`Iterator`] it hands out copies of
/// that value; [`next_ref`](Self::next_ref) and [`for_each_ref`](Self::for_each_ref) lend it.
/// `nth`, `nth_back` and `last` jump.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<F: Family> {
    family: F,
    /// The ranks still to come are `start..end`.
    start: NumberOf<F>,
    end: NumberOf<F>,
    /// The item of rank `start - 1`, if the front has given it out.
    front: Option<Walker<F>>,
    /// The item of rank `end`, if the back has given it out.
    back: Option<Walker<F>>,
}

type Walker<F> = (CursorOf<F>, Unmoved<Owned<F>>);

impl<F: Family> Iter<F> {
    /// `start <= end <= count` must hold.
    pub(crate) fn new(family: F, start: NumberOf<F>, end: NumberOf<F>) -> Self {
        Self { family, start, end, front: None, back: None }
    }

    /// Lends the next item, which is stepped in place. No step allocates for its own item while the shape stays.
    #[inline]
    pub fn next_ref(&mut self) -> Option<&F::Item> {
        if self.start == self.end {
            return None;
        }
        match &mut self.front {
            Some((cursor, item)) => self.family.__species_step_forward(Trusted(()), cursor, item),
            None => self.front = Some(self.walker_at(&self.start)),
        }
        self.start.add(&Number::ONE);
        self.front.as_ref().map(|(_, item)| (**item).borrow())
    }

    /// Lends every remaining item to `visit`. This is the fastest way to walk a family.
    #[inline]
    pub fn for_each_ref(mut self, mut visit: impl FnMut(&F::Item)) {
        let mut left = self.remaining();
        let (mut cursor, item) = match self.front.take() {
            _ if left == Number::ZERO => return,
            Some(walker) => walker,
            None => {
                let (cursor, first) = self.walker_at(&self.start);
                visit((*first).borrow());
                left.sub(&Number::ONE);
                (cursor, first)
            }
        };
        let mut item = item.into_inner();
        while left != Number::ZERO {
            let steps = left.to_u64().unwrap_or(u64::MAX);
            self.family.__species_run(Trusted(()), &mut cursor, &mut item, steps, &mut visit);
            left.sub(&Number::wrap(steps.into()));
        }
    }

    /// Lends the next item, with its cursor if a step reached it rather than an unranking.
    #[inline]
    #[expect(clippy::type_complexity, reason = "an alias would hide a plain tuple")]
    pub(crate) fn next_with_cursor(&mut self) -> Option<(&F, Option<&CursorOf<F>>, &F::Item)> {
        let stepped = self.front.is_some();
        self.next_ref()?;
        let (cursor, item) = self.front.as_ref()?;
        Some((&self.family, stepped.then_some(cursor), (**item).borrow()))
    }

    /// The ranks of the items that are still to come. [`Family::range`] takes up from there.
    pub fn ranks(&self) -> Range<F::Rank> {
        to_rank(self.start.clone())..to_rank(self.end.clone())
    }

    pub(crate) fn remaining(&self) -> NumberOf<F> {
        self.end.clone().minus(&self.start)
    }

    /// The next `length` items, which must be there, and the rest.
    #[cfg(feature = "rayon")]
    pub(crate) fn split_at(self, length: &NumberOf<F>) -> (Self, Self) {
        let middle = self.start.clone().plus(length);
        (Self::new(self.family.clone(), self.start, middle.clone()), Self::new(self.family, middle, self.end))
    }

    pub(crate) fn next_back_ref(&mut self) -> Option<&F::Item> {
        if self.start == self.end {
            return None;
        }
        self.end.sub(&Number::ONE);
        match &mut self.back {
            Some((cursor, item)) => self.family.__species_step_back(Trusted(()), cursor, item),
            None => self.back = Some(self.walker_at(&self.end)),
        }
        self.back.as_ref().map(|(_, item)| (**item).borrow())
    }

    pub(crate) fn skip_front(&mut self, skipped: usize) {
        if skipped > 0 {
            self.start.add(&self.remaining().min(Number::of(skipped)));
            self.front = None;
        }
    }

    pub(crate) fn skip_back(&mut self, skipped: usize) {
        if skipped > 0 {
            self.end.sub(&self.remaining().min(Number::of(skipped)));
            self.back = None;
        }
    }

    #[cold]
    fn walker_at(&self, rank: &NumberOf<F>) -> Walker<F> {
        let item =
            self.family.unrank(to_rank(rank.clone())).expect("an iterator's ranks are below the count");
        (self.family.__species_cursor(Trusted(()), item.borrow()), Unmoved::new(item))
    }
}

impl<F: Family> Iterator for Iter<F> {
    type Item = <F::Item as ToOwned>::Owned;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_ref().map(ToOwned::to_owned)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        size_hint(&self.remaining())
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.skip_front(skipped);
        self.next()
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }

    /// Takes no steps. A count past `usize::MAX` comes out as `usize::MAX`.
    fn count(self) -> usize {
        self.size_hint().0
    }
}

/// The hint of an iterator that has so many items left.
pub(super) fn size_hint(left: &impl Number) -> (usize, Option<usize>) {
    let exact = left.to_u128().and_then(|left| usize::try_from(left).ok());
    (exact.unwrap_or(usize::MAX), exact)
}

impl<F: Family> DoubleEndedIterator for Iter<F> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.next_back_ref().map(ToOwned::to_owned)
    }

    fn nth_back(&mut self, skipped: usize) -> Option<Self::Item> {
        self.skip_back(skipped);
        self.next_back()
    }
}

impl<F: Family> FusedIterator for Iter<F> {}

impl<F: Family> Clone for Iter<F> {
    fn clone(&self) -> Self {
        Self {
            family: self.family.clone(),
            start: self.start.clone(),
            end: self.end.clone(),
            front: self.front.clone(),
            back: self.back.clone(),
        }
    }
}

impl<F: Family> fmt::Debug for Iter<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iter").field("ranks", &(&self.start..&self.end)).finish_non_exhaustive()
    }
}
