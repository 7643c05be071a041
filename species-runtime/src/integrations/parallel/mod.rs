//! Parallel iteration on rayon. Splitting a range of ranks is arithmetic, so it costs no steps.

mod map_ref;
mod piece;

pub use map_ref::MapRef;

use crate::interface::family::Owned;
use crate::numbers::Number;
use crate::{Family, Iter, Result, limits};
use rayon::iter::plumbing::{Consumer, ProducerCallback, UnindexedConsumer};
use rayon::prelude::*;
use std::fmt;
use std::marker::PhantomData;

/// The items of a range of ranks, in parallel: from [`Family::par_iter`], or `into_par_iter` on an [`Iter`].
///
/// Each piece of the range is unranked once and then stepped. As a [`ParallelIterator`] it hands out
/// copies; [`map_ref`](Self::map_ref), [`fold_ref`](Self::fold_ref) and
/// [`for_each_ref`](Self::for_each_ref) lend the items instead.
///
/// `Length` is a type that holds the number of items. This is an [`IndexedParallelIterator`] if that is
/// `u32`, `usize` or, on a 64-bit target, `u64`. With wider ranks, call [`indexed`](Self::indexed).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ParIter<F: Family, Length = <F as Family>::Rank> {
    items: Iter<F>,
    length: PhantomData<fn() -> Length>,
}

/// A type whose every value fits `usize`.
#[diagnostic::on_unimplemented(
    message = "a parallel iterator with `{Self}` ranks may be too long to be indexed",
    note = "call `.indexed()?` on it first"
)]
pub trait FitsUsize {}

impl FitsUsize for u32 {}
impl FitsUsize for usize {}
#[cfg(target_pointer_width = "64")]
impl FitsUsize for u64 {}

impl<F: Family> IntoParallelIterator for Iter<F> {
    type Iter = ParIter<F>;
    type Item = Owned<F>;

    fn into_par_iter(self) -> ParIter<F> {
        ParIter { items: self, length: PhantomData }
    }
}

impl<F: Family, Length> ParIter<F, Length> {
    /// The same items as an [`IndexedParallelIterator`], whatever the rank type.
    ///
    /// # Errors
    /// [`Error::Limit`](crate::Error::Limit) if there are more than `usize::MAX`.
    pub fn indexed(self) -> Result<ParIter<F, usize>> {
        let (what, length) = match self.items.remaining().to_u128() {
            Some(length) => ("the length of an indexed parallel iterator", length),
            None => ("a lower bound on the length of an indexed parallel iterator", u128::MAX),
        };
        limits::check(what, length, usize::MAX as u128)?;
        Ok(ParIter { items: self.items, length: PhantomData })
    }

    /// Lends each item to `map`, and yields the results in rank order.
    pub fn map_ref<T: Send, M: Fn(&F::Item) -> T + Send + Sync>(self, map: M) -> MapRef<F, M, Length> {
        MapRef::new(self, map)
    }

    /// Lends the items of each piece of the range to `fold`, with a state that `start` makes for that
    /// piece. Yields the states in rank order, ready for `reduce`. This is the fastest way to search.
    pub fn fold_ref<T: Send>(
        self,
        start: impl Fn() -> T + Send + Sync,
        fold: impl Fn(&mut T, &F::Item) + Send + Sync,
    ) -> impl ParallelIterator<Item = T> {
        // A running piece cannot be split, so short ones keep every thread busy to the end.
        const PIECES_PER_THREAD: usize = 32;
        let wanted = rayon::current_num_threads() * PIECES_PER_THREAD;
        let (mut rest, mut pieces) = (self.items, Vec::new());
        for left in (1..=wanted.min(rest.size_hint().0)).rev() {
            let (length, _) = rest.remaining().div_rem(&Number::of(left));
            let piece;
            (piece, rest) = rest.split_at(&length);
            pieces.push(piece);
        }
        pieces.into_par_iter().with_max_len(1).map(move |piece| {
            let mut state = start();
            piece.for_each_ref(|item| fold(&mut state, item));
            state
        })
    }

    /// Lends every item to `visit`, in no particular order.
    pub fn for_each_ref(self, visit: impl Fn(&F::Item) + Send + Sync) {
        self.fold_ref(|| (), |(), item| visit(item)).for_each(|()| {});
    }
}

impl<F: Family, Length> ParallelIterator for ParIter<F, Length> {
    type Item = Owned<F>;

    fn drive_unindexed<C: UnindexedConsumer<Self::Item>>(self, consumer: C) -> C::Result {
        self.map_ref(ToOwned::to_owned).drive_unindexed(consumer)
    }

    fn opt_len(&self) -> Option<usize> {
        self.items.size_hint().1
    }
}

impl<F: Family, Length: FitsUsize> IndexedParallelIterator for ParIter<F, Length> {
    fn len(&self) -> usize {
        self.items.size_hint().0
    }

    fn drive<C: Consumer<Self::Item>>(self, consumer: C) -> C::Result {
        self.map_ref(ToOwned::to_owned).drive(consumer)
    }

    fn with_producer<C: ProducerCallback<Self::Item>>(self, callback: C) -> C::Output {
        self.map_ref(ToOwned::to_owned).with_producer(callback)
    }
}

impl<F: Family, Length> Clone for ParIter<F, Length> {
    fn clone(&self) -> Self {
        Self { items: self.items.clone(), length: PhantomData }
    }
}

impl<F: Family, Length> fmt::Debug for ParIter<F, Length> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ParIter").field(&self.items).finish()
    }
}
