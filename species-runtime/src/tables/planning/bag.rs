//! Which entries the table of an unlabelled set has.

use super::system::Id;
use crate::grammar::Bag;
use std::ops::Range;

#[derive(Clone)]
pub struct BagPlan {
    pub bag: Bag,
    pub item: Id,
    item_max: usize,
    /// The least and the greatest size that the whole bag is wanted at.
    least: usize,
    pub top: usize,
}

impl BagPlan {
    pub fn new(bag: Bag, item: Id, item_max: usize, sizes: &Range<usize>) -> Self {
        Self { bag, item, item_max, least: sizes.start, top: sizes.end - 1 }
    }

    /// How many caps are read for this size after `level` components, none of them smaller than the cap.
    pub fn caps(&self, level: usize, size: usize) -> usize {
        let (most, before) = (size.min(self.item_max), level.max((size < self.least).into()));
        (self.top - size).checked_div(before).map_or(most, |fitting| fitting.min(most)) + 1
    }

    pub fn levels(&self) -> usize {
        self.bag.bounds.last_level().min(self.top) + 1
    }

    /// Counts the header of each list of caps as one entry more.
    pub fn entries(&self) -> f64 {
        (0..self.levels())
            .flat_map(|level| (0..=self.top).map(move |size| self.caps(level, size) as f64 + 1.0))
            .sum()
    }
}
