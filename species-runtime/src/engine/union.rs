//! Disjoint union: the alternatives in written order.

use super::{Alternative, Edge};
use crate::grammar::Node;
use crate::tables::{Counted, Tables};

/// The alternatives of one union. They are constants, so what can be decided from sizes alone folds away.
#[derive(Clone, Copy)]
pub struct Union {
    pub nodes: &'static [Node],
    pub alternatives: &'static [Alternative],
}

impl Union {
    /// The row of an alternative, unless its sizes rule this one out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn row(self, index: usize, size: usize) -> Option<usize> {
        let node = self.alternatives[index].node;
        (self.nodes[node].1.min..=self.nodes[node].1.max).contains(&size).then_some(node)
    }

    /// Adds the counts of the alternatives before this one to `rank`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn offset<N: Counted>(self, tables: &Tables, chosen: usize, size: usize, rank: &mut N) {
        for index in 0..self.alternatives.len() - 1 {
            if index == chosen {
                break;
            }
            if let Some(row) = self.row(index, size) {
                rank.add(&N::count(tables, row, size));
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has(self, tables: &Tables, index: usize, size: usize) -> bool {
        self.row(index, size).is_some_and(|row| tables.has(row, size))
    }

    /// The nearest alternative after `from`, or before it if `back`, that has a structure of this size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn beyond(self, tables: &Tables, from: usize, size: usize, back: bool) -> Option<usize> {
        let has = |&index: &usize| self.has(tables, index, size);
        if back { (0..from).rfind(has) } else { (from + 1..self.alternatives.len()).find(has) }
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
        let last = union.alternatives.len() - 1;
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
        let (has, last) = (|&index: &usize| union.has(tables, index, size), union.alternatives.len() - 1);
        if LAST { (1..=last).rfind(has).unwrap_or(0) } else { (0..last).find(has).unwrap_or(last) }
    }
}
