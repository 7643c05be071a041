//! A family's items in a random order.

use crate::Family;
use crate::interface::family::NumberOf;
use crate::interface::iter::size_hint;
use crate::interface::rank::{to_number, to_rank, uniform_below};
use crate::numbers::Number;
use rand::Rng;
use std::collections::HashMap;
use std::fmt;
use std::iter::FusedIterator;

/// Every item of a family once, in an exactly uniform order, from [`Family::shuffled`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
#[derive(Clone)]
pub struct Shuffled<F: Family, G> {
    family: F,
    rng: G,
    /// The ranks still to come fill the places `0..left` of an array that is never stored.
    left: NumberOf<F>,
    /// The places that do not hold their own rank.
    moved: HashMap<F::Rank, F::Rank>,
}

impl<F: Family, G: Rng> Shuffled<F, G> {
    pub(crate) fn of(family: F, rng: G) -> Self {
        Self { left: to_number(family.count()), family, rng, moved: HashMap::new() }
    }

    /// A step of Fisher and Yates's shuffle: the last rank fills the place of the one that is drawn.
    /// The rank is used up only once `take` has returned.
    fn draw<T>(&mut self, take: impl FnOnce(&F, F::Rank) -> T) -> Option<T> {
        if self.left == Number::ZERO {
            return None;
        }
        let place: F::Rank = to_rank(uniform_below(&self.left, &mut self.rng));
        let item = take(&self.family, self.moved.get(&place).unwrap_or(&place).clone());
        self.left.sub(&Number::ONE);
        let end: F::Rank = to_rank(self.left.clone());
        let last = self.moved.remove(&end).unwrap_or_else(|| end.clone());
        if place != end {
            self.moved.insert(place, last);
        }
        Some(item)
    }
}

impl<F: Family, G: Rng> Iterator for Shuffled<F, G> {
    type Item = <F::Item as ToOwned>::Owned;

    fn next(&mut self) -> Option<Self::Item> {
        self.draw(|family, rank| family.unrank(rank).expect("a drawn rank is below the count"))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        size_hint(&self.left)
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        (0..skipped).try_for_each(|_| self.draw(|_, _| ()))?;
        self.next()
    }

    /// Draws nothing. A count past `usize::MAX` comes out as `usize::MAX`.
    fn count(self) -> usize {
        self.size_hint().0
    }
}

impl<F: Family, G: Rng> FusedIterator for Shuffled<F, G> {}

impl<F: Family, G> fmt::Debug for Shuffled<F, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shuffled").field("left", &self.left).finish_non_exhaustive()
    }
}
