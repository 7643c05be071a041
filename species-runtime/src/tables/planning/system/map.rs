//! The series of a map: for each number of entries, a power set of keys times a sequence of values.

use super::{Id, ONE, Rule, System, ZERO};
use crate::grammar::{Bag, Bounds, Map, Node, Order, Pin, Sizes, Split};
use std::ops::RangeInclusive;

/// Where the tables count a map. How many entries it can have depends on their sizes, so these rows follow the grammar's.
#[derive(Clone, Copy)]
pub struct MapRows {
    /// Its keys, as a power set of exactly the most entries. The keys of fewer are a later level of that.
    pub keys: Bag,
    fewest: usize,
    value: usize,
    key_sizes: Sizes,
    value_sizes: Sizes,
    /// Each number of entries has three rows: the maps, their keys, and their values.
    first: usize,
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

impl System {
    /// Adds the rows of a map to `rows`, and gives the rule of the whole.
    pub(super) fn map(&mut self, map: Map, nodes: &[Node], rows: &mut Vec<Id>) -> Rule {
        let (key, value, most) = (rows[map.key], rows[map.value], map.most_entries(nodes, self.top));
        let bounds = Bounds { min: most, max: Some(most) };
        let bag = Bag { distinct: true, item: map.key, bounds, index: map.index, list: None };
        let own = MapRows {
            keys: bag,
            fewest: map.bounds.min,
            value: map.value,
            key_sizes: nodes[map.key].1,
            value_sizes: nodes[map.value].1,
            first: rows.len(),
        };
        // Marking takes a term for each pair of levels.
        let marked = (own.key_sizes.min < own.key_sizes.max).then(|| self.bag_by_marking(key, bounds, true));
        let (mut keys, mut values, mut chosen) = (ONE, ONE, ONE);
        for entries in 0..=most {
            if entries > 0 {
                let (level, sizes) = (most - entries, own.key_sizes.times(entries));
                if marked.is_none() {
                    chosen = self.add(Rule::Choices { item: key, count: entries, one_fewer: chosen }, sizes);
                }
                let recurrence = marked.map_or(chosen, |first| first + level);
                keys = self.add(Rule::Bag { bag, level, item: key, recurrence }, sizes);
                values = self.product(value, values);
            }
            let whole = if entries < own.fewest { ZERO } else { self.product(keys, values) };
            rows.extend([whole, keys, values]);
        }
        self.maps.resize(self.maps.len().max(map.index + 1), None);
        self.maps[map.index] = Some(own);
        Rule::Sum(own.lengths().map(|entries| rows[own.row(entries)]).collect())
    }
}
