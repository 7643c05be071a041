//! The rows that count a map.

use crate::grammar::{Bag, Order, Pin, Sizes, Split};
use std::ops::RangeInclusive;

/// Where the tables count a map. How many entries it can have depends on their sizes, so these rows follow the grammar's.
#[derive(Clone, Copy)]
pub struct MapRows {
    /// Its keys, as a power set of exactly the most entries. The keys of fewer are a later level of that.
    pub keys: Bag,
    pub(super) fewest: usize,
    pub(super) value: usize,
    pub(super) key_sizes: Sizes,
    pub(super) value_sizes: Sizes,
    /// Each number of entries has three rows: the maps, their keys, and their values.
    pub(super) first: usize,
}

impl MapRows {
    /// The numbers of entries that a map of some size in the tables may have.
    #[inline]
    pub fn lengths(&self) -> RangeInclusive<usize> {
        self.fewest..=self.keys.bounds.min
    }

    /// The row of the maps with so many entries.
    #[inline]
    pub fn row(&self, entries: usize) -> usize {
        self.first + 3 * entries
    }

    /// So many keys times as many values.
    #[inline]
    pub fn keys_and_values(&self, entries: usize) -> Split {
        let row = self.row(entries);
        split([row, row + 1, row + 2], self.key_sizes.times(entries), self.value_sizes.times(entries))
    }

    /// The first of so many values times the others.
    #[inline]
    pub fn values(&self, entries: usize) -> Split {
        let rows = [self.row(entries) + 2, self.value, self.row(entries - 1) + 2];
        split(rows, self.value_sizes, self.value_sizes.times(entries - 1))
    }
}

#[inline]
fn split([row, left, right]: [usize; 3], left_sizes: Sizes, right_sizes: Sizes) -> Split {
    Split {
        flat_count: None,
        flat_right: None,
        row,
        left,
        right,
        left_sizes,
        right_sizes,
        left_is_unit: false,
        pin: Pin::Free,
        order: Order::default(),
    }
}
