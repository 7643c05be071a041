//! The part of a range that one job of rayon's works through.

use crate::interface::family::NumberOf;
use crate::numbers::Number;
use crate::{Family, Iter};
use rayon::iter::plumbing::{Folder, Producer, UnindexedProducer};

pub(super) struct Piece<'a, F: Family, M> {
    pub items: Iter<F>,
    pub map: &'a M,
}

impl<F: Family, M> Piece<'_, F, M> {
    fn cut(self, length: &NumberOf<F>) -> (Self, Self) {
        let (left, right) = self.items.split_at(length);
        (Self { items: left, map: self.map }, Self { items: right, map: self.map })
    }
}

impl<F: Family, T, M: Fn(&F::Item) -> T + Sync> Producer for Piece<'_, F, M> {
    type Item = T;
    type IntoIter = Self;

    fn into_iter(self) -> Self {
        self
    }

    fn split_at(self, index: usize) -> (Self, Self) {
        self.cut(&Number::of(index))
    }
}

impl<F: Family, T, M: Fn(&F::Item) -> T + Sync> UnindexedProducer for Piece<'_, F, M> {
    type Item = T;

    fn split(self) -> (Self, Option<Self>) {
        let (half, _) = self.items.remaining().div_rem(&Number::of(2));
        if half == Number::ZERO {
            return (self, None);
        }
        let (left, right) = self.cut(&half);
        (left, Some(right))
    }

    fn fold_with<G: Folder<T>>(self, folder: G) -> G {
        folder.consume_iter(self)
    }
}

impl<F: Family, T, M: Fn(&F::Item) -> T> Iterator for Piece<'_, F, M> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.items.next_ref().map(self.map)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }

    // Rayon's `step_by` comes here, and should jump as a sequential one does.
    fn nth(&mut self, skipped: usize) -> Option<T> {
        self.items.skip_front(skipped);
        self.next()
    }
}

impl<F: Family, T, M: Fn(&F::Item) -> T> DoubleEndedIterator for Piece<'_, F, M> {
    fn next_back(&mut self) -> Option<T> {
        self.items.next_back_ref().map(self.map)
    }

    fn nth_back(&mut self, skipped: usize) -> Option<T> {
        self.items.skip_back(skipped);
        self.next_back()
    }
}

/// Only a piece that is a [`Producer`] is asked for its length, and that one's fits.
impl<F: Family, T, M: Fn(&F::Item) -> T> ExactSizeIterator for Piece<'_, F, M> {}
