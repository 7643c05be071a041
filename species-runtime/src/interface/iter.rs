//! The iterator over a range of a family's ranks.

use crate::Family;
use crate::interface::family::{NumberOf, Owned, Trusted, WalkOf};
use crate::interface::rank::to_rank;
use crate::numbers::Number;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

/// The items of a range of ranks, from [`Family::iter`], [`Family::range`] or [`Family::shard`].
///
/// It builds its first item from the rank, and then changes that one value in place. As an [`Iterator`] it hands out
/// clones of the value, while [`next_ref`](Self::next_ref) and [`for_each_ref`](Self::for_each_ref) lend it, which is
/// faster. `nth`, `nth_back` and `last` jump straight to their item.
///
/// If the item type's own code panics in a call, that call has not used up its item, and the iterator can go on.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<F: Family> {
    family: F,
    /// The ranks still to come are `start..end`.
    start: NumberOf<F>,
    end: NumberOf<F>,
    /// At the rank `start - 1`, and at `end`.
    front: Side<WalkOf<F>>,
    back: Side<WalkOf<F>>,
}

/// The walk at one end of an iterator.
#[derive(Clone)]
struct Side<W> {
    walk: Option<W>,
    /// Whether it holds the item that this end gave out last. It does not after a jump, or a panic within a call.
    is_current: bool,
}

impl<W> Side<W> {
    const NEW: Self = Self { walk: None, is_current: false };

    /// Steps the walk if it is current, and else starts one. It is current afterwards, unless a call has panicked.
    #[inline(always)]
    fn advance<'a, T>(
        &'a mut self,
        step: impl FnOnce(&mut W),
        start: impl FnOnce() -> W,
        finish: impl FnOnce(&'a W) -> T,
    ) -> T {
        let unwinding = ClearOnDrop(&mut self.is_current);
        if !*unwinding.0 || self.walk.is_none() {
            let item = finish(self.walk.insert(start()));
            *unwinding.0 = true;
            std::mem::forget(unwinding);
            return item;
        }
        let walk = self.walk.as_mut().expect("it was there just now");
        step(walk);
        let item = finish(walk);
        std::mem::forget(unwinding);
        item
    }
}

/// With this, a step that returns need not write the flag.
struct ClearOnDrop<'a>(&'a mut bool);

impl Drop for ClearOnDrop<'_> {
    #[inline]
    fn drop(&mut self) {
        *self.0 = false;
    }
}

#[cold]
fn walk_at<F: Family>(family: &F, rank: &NumberOf<F>) -> WalkOf<F> {
    let item = family.unrank(to_rank(rank.clone())).expect("an iterator's ranks are below the count");
    family.__species_walk(Trusted(()), item)
}

#[inline(always)]
fn lend<F: Family>(walk: &WalkOf<F>) -> &F::Item {
    F::__species_item(Trusted(()), walk)
}

#[inline(always)]
fn cloned<F: Family>(walk: &WalkOf<F>) -> Owned<F> {
    F::__species_cloned(Trusted(()), walk)
}

impl<F: Family> Iter<F> {
    /// `start <= end <= count` must hold.
    pub(crate) fn new(family: F, start: NumberOf<F>, end: NumberOf<F>) -> Self {
        Self { family, start, end, front: Side::NEW, back: Side::NEW }
    }

    /// Lends the next item instead of cloning it. The iterator changes one value in place, and reuses that value's memory.
    #[inline]
    pub fn next_ref(&mut self) -> Option<&F::Item> {
        self.next_as(lend::<F>)
    }

    /// Lends every remaining item to `visit`. This is the fastest way to walk a family.
    #[inline]
    pub fn for_each_ref(mut self, mut visit: impl FnMut(&F::Item)) {
        let mut left = self.remaining();
        let mut walk = match self.front.walk.take() {
            _ if left == Number::ZERO => return,
            Some(walk) if self.front.is_current => walk,
            _ => {
                let first = walk_at(&self.family, &self.start);
                visit(lend::<F>(&first));
                left.sub(&Number::ONE);
                first
            }
        };
        while left != Number::ZERO {
            let steps = left.to_u64().unwrap_or(u64::MAX);
            self.family.__species_run(Trusted(()), &mut walk, steps, &mut visit);
            left.sub(&Number::wrap(steps.into()));
        }
    }

    #[inline]
    fn next_as<'a, T>(&'a mut self, finish: impl FnOnce(&'a WalkOf<F>) -> T) -> Option<T> {
        let Self { family, start, end, front, .. } = self;
        if start == end {
            return None;
        }
        let step = |walk: &mut _| family.__species_step_forward(Trusted(()), walk);
        let item = front.advance(step, || walk_at(family, start), finish);
        start.add(&Number::ONE);
        Some(item)
    }

    /// Lends the next walk, and tells whether a step reached its item rather than an unranking.
    #[inline]
    pub(crate) fn next_walk(&mut self) -> Option<(&F, bool, &WalkOf<F>)> {
        let stepped = self.front.is_current;
        self.next_ref()?;
        Some((&self.family, stepped, self.front.walk.as_ref()?))
    }

    /// The ranks of the items that are still to come. Save them as a checkpoint, and pass them to [`Family::range`] to go
    /// on.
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
        self.next_back_as(lend::<F>)
    }

    fn next_back_as<'a, T>(&'a mut self, finish: impl FnOnce(&'a WalkOf<F>) -> T) -> Option<T> {
        let Self { family, start, end, back, .. } = self;
        if start == end {
            return None;
        }
        let step = |walk: &mut _| family.__species_step_back(Trusted(()), walk);
        let item = back.advance(step, || walk_at(family, &end.clone().minus(&Number::ONE)), finish);
        end.sub(&Number::ONE);
        Some(item)
    }

    pub(crate) fn skip_front(&mut self, skipped: usize) {
        if skipped > 0 {
            self.start.add(&self.remaining().min(Number::of(skipped)));
            self.front.is_current = false;
        }
    }

    pub(crate) fn skip_back(&mut self, skipped: usize) {
        if skipped > 0 {
            self.end.sub(&self.remaining().min(Number::of(skipped)));
            self.back.is_current = false;
        }
    }
}

impl<F: Family> Iterator for Iter<F> {
    type Item = <F::Item as ToOwned>::Owned;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_as(cloned::<F>)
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
        self.next_back_as(cloned::<F>)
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
