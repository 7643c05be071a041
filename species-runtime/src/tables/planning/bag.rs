//! Which entries the table of an unlabelled set has.

use super::system::Id;
use crate::grammar::{Bag, Sizes};
use std::ops::Range;

#[derive(Clone)]
pub struct BagPlan {
    pub bag: Bag,
    pub item: Id,
    item_sizes: Sizes,
    /// Whether it holds the keys of a map, so that a bag may start at any level.
    is_of_keys: bool,
    /// The least and the greatest size that the whole bag is wanted at.
    least: usize,
    pub top: usize,
}

impl BagPlan {
    pub fn new(bag: Bag, (item, item_sizes): (Id, Sizes), is_of_keys: bool, sizes: &Range<usize>) -> Self {
        Self { bag, item, item_sizes, is_of_keys, least: sizes.start, top: sizes.end - 1 }
    }

    /// The sizes that are read after `level` components.
    pub fn sizes(&self, level: usize) -> Range<usize> {
        let Sizes { min, max } =
            if self.is_of_keys { self.item_sizes.times(self.bag.bounds.min - level) } else { Sizes::ANY };
        min..max.min(self.top) + 1
    }

    /// How many caps are read for this size after `level` components, none of them smaller than the cap.
    pub fn caps(&self, level: usize, size: usize) -> usize {
        if self.is_of_keys {
            let others = (self.bag.bounds.min - level).saturating_sub(1) * self.item_sizes.min;
            return (size - others).min(self.item_sizes.max) + 1;
        }
        let (most, before) = (size.min(self.item_sizes.max), level.max((size < self.least).into()));
        (self.top - size).checked_div(before).map_or(most, |fitting| fitting.min(most)) + 1
    }

    pub fn levels(&self) -> usize {
        self.bag.bounds.last_level().min(if self.is_of_keys { usize::MAX } else { self.top }) + 1
    }

    /// Counts the header of each list of caps as one entry more.
    pub fn entries(&self) -> f64 {
        (0..self.levels())
            .flat_map(|level| self.sizes(level).map(move |size| self.caps(level, size) as f64 + 1.0))
            .sum()
    }
}
