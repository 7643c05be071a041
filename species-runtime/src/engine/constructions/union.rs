//! Disjoint union: the alternatives in written order.

use crate::engine::Edge;
use crate::grammar::Node;
use crate::notation::Alternative;
use crate::tables::{Counted, Tables};
use std::ops::Range;

/// The alternatives of one union. They are constants, so what can be decided from sizes alone folds away.
#[derive(Clone, Copy)]
pub struct Union {
    pub nodes: &'static [Node],
    pub alternatives: &'static [Alternative],
    /// Where the rows of their block start.
    pub base: usize,
}

impl Union {
    /// The row of an alternative, unless its sizes rule this one out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn row(self, index: usize, size: usize) -> Option<usize> {
        let node = self.alternatives[index].node;
        (self.nodes[node].1.min..=self.nodes[node].1.max).contains(&size).then_some(self.base + node)
    }

    /// Adds the counts of the alternatives before this one to `rank`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn offset<N: Counted>(self, tables: &Tables, chosen: usize, size: usize, rank: &mut N) {
        for index in 0..self.alternatives.len().saturating_sub(1) {
            if index == chosen {
                break;
            }
            if let Some(row) = self.row(index, size) {
                rank.add(&N::count(tables, row, size));
            }
        }
    }

    /// The first of these alternatives that has a structure of this size, or the last if `back`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_filled(
        self,
        tables: &Tables,
        mut indexes: Range<usize>,
        size: usize,
        back: bool,
    ) -> Option<usize> {
        while let Some(index) = if back { indexes.next_back() } else { indexes.next() } {
            if let Some(row) = self.row(index, size)
                && tables.has(row, size)
            {
                return Some(index);
            }
        }
        None
    }

    /// The nearest alternative after `from`, or before it if `back`, that has a structure of this size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn beyond(self, tables: &Tables, from: usize, size: usize, back: bool) -> Option<usize> {
        self.first_filled(tables, if back { 0..from } else { from + 1..self.alternatives.len() }, size, back)
    }
}

/// Chooses an alternative.
pub trait Choose {
    /// The alternative that holds this place, which becomes a place within it.
    fn choose(&mut self, tables: &Tables, union: Union, size: usize) -> usize;
}

impl<N: Counted> Choose for N {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn choose(&mut self, tables: &Tables, union: Union, size: usize) -> usize {
        let last = union.alternatives.len().saturating_sub(1);
        for index in 0..last {
            if let Some(row) = union.row(index, size) {
                let count = N::count(tables, row, size);
                if *self < *count {
                    return index;
                }
                self.sub(&count);
            }
        }
        last
    }
}

impl<const LAST: bool> Choose for Edge<LAST> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn choose(&mut self, tables: &Tables, union: Union, size: usize) -> usize {
        let last = union.alternatives.len().saturating_sub(1);
        let (tried, otherwise) = if LAST { (1..last + 1, 0) } else { (0..last, last) };
        union.first_filled(tables, tried, size, LAST).unwrap_or(otherwise)
    }
}
