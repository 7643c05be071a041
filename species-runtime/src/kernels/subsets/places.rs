//! Subsets of any number of places, as the places of their members, in dictionary order.
//!
//! Counted from the far end, a subset's index is a sum of [`Terms`], whose offsets are how many other places
//! follow each member.

use super::Terms;
use crate::numbers::Number;
use crate::numbers::binomial::{self, PascalRow};

/// The subsets of so many members.
pub struct Choices<N> {
    places: usize,
    members: usize,
    count: N,
}

impl<N: Number> Choices<N> {
    /// `None` if they are too many for `N`.
    pub fn new(places: usize, members: usize) -> Option<Self> {
        let count = match N::IS_WORD {
            true => binomial::of_number(&N::of(places), members)?,
            false => PascalRow::<N>::new(places).at(members).clone(),
        };
        Some(Self { places, members, count })
    }

    /// The same index, counted from the other end.
    pub fn mirrored(&self, index: N) -> N {
        self.count.clone().minus(&N::ONE).minus(&index)
    }

    fn terms(&self) -> Terms<N> {
        Terms::untabulated(self.places - self.members + 1, self.members, self.count.clone())
    }

    /// Passes on the places of the `index`-th subset, in increasing order.
    pub fn unrank(&self, index: N, found: &mut dyn FnMut(usize)) {
        match self.members {
            0 => {}
            1 => found(index.to_index()),
            _ => self.terms().split(self.mirrored(index), |size, offset| found(self.places - size - offset)),
        }
    }

    /// The inverse of `unrank`, where `next` gives each place.
    pub fn rank(&self, next: &mut dyn FnMut() -> usize) -> N {
        match self.members {
            0 => N::ZERO,
            1 => N::of(next()),
            _ => self.mirrored(
                self.terms().sum((1..self.members + 1).rev().map(|size| self.places - size - next())),
            ),
        }
    }
}
