//! Iterates a family as the user's own elements.

use super::Over;
use super::alphabet::{Alphabet, spell};
use crate::{Family, Iter};
use std::fmt::Debug;
use std::hash::Hash;
use std::iter::FusedIterator;
use std::sync::Arc;

/// The elements of each item of a family, from [`Over::iter`]. `nth`, `nth_back` and `last` jump.
#[must_use = "iterators are lazy and do nothing unless consumed"]
#[derive(Clone, Debug)]
pub struct Views<'a, F: Family, T> {
    items: Iter<F>,
    alphabets: Arc<[Alphabet<'a, T>]>,
}

impl<'a, F: Family, T> Views<'a, F, T> {
    pub(super) fn of(items: Iter<F>, alphabets: Arc<[Alphabet<'a, T>]>) -> Self {
        Self { items, alphabets }
    }
}

impl<'a, F: Family<Item = [usize]>, T> Iterator for Views<'a, F, T> {
    type Item = Vec<&'a T>;

    fn next(&mut self) -> Option<Self::Item> {
        self.items.next_ref().map(|item| spell(&self.alphabets, item))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.items.skip_front(skipped);
        self.next()
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }

    fn count(self) -> usize {
        self.items.count()
    }
}

impl<F: Family<Item = [usize]>, T> DoubleEndedIterator for Views<'_, F, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.items.next_back_ref().map(|item| spell(&self.alphabets, item))
    }

    fn nth_back(&mut self, skipped: usize) -> Option<Self::Item> {
        self.items.skip_back(skipped);
        self.next_back()
    }
}

impl<F: Family<Item = [usize]>, T> FusedIterator for Views<'_, F, T> {}

impl<'a, F: Family<Item = [usize]>, T: Eq + Hash + Debug> IntoIterator for &Over<'a, F, T> {
    type Item = Vec<&'a T>;
    type IntoIter = Views<'a, F, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, F: Family<Item = [usize]>, T: Eq + Hash + Debug> IntoIterator for Over<'a, F, T> {
    type Item = Vec<&'a T>;
    type IntoIter = Views<'a, F, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
