//! Disjoint union: the alternatives in written order.

use crate::engine::Edge;
use crate::grammar::{Node, Sizes};
use crate::notation::Alternative;
use crate::tables::{Counted, Tables};
use std::ops::Range;

/// The alternatives of one union. They are constants, so what can be decided from sizes alone folds away.
pub struct Union {
    pub nodes: &'static [Node],
    pub alternatives: &'static [Alternative],
    pub spacing: Spacing,
}

/// What the compiler knows of where the alternatives' ranks start.
#[derive(Clone, Copy, PartialEq)]
pub enum Spacing {
    /// Only the tables tell.
    Unknown,
    /// All are flat, and each has its `start`.
    Uneven,
    /// All are flat with this count, which is not 0.
    Even(u128),
}

impl Spacing {
    pub const fn of(nodes: &[Node], mut alternatives: &[Alternative]) -> Self {
        let mut spacing = Self::Unknown;
        while let [first, rest @ ..] = alternatives {
            spacing = match (spacing, nodes[first.node].flat_count) {
                (_, Some(count)) if first.start.checked_add(count).is_none() => return Self::Unknown,
                (_, None) => return Self::Unknown,
                (Self::Unknown, Some(count @ 1..)) => Self::Even(count),
                (Self::Even(each), Some(count)) if each == count => spacing,
                _ => Self::Uneven,
            };
            alternatives = rest;
        }
        spacing
    }
}

impl Union {
    /// The row of an alternative, unless its sizes rule this one out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn row(&self, base: usize, index: usize, size: usize) -> Option<usize> {
        let node = self.alternatives[index].node;
        let Sizes { min, max } = self.nodes[node].sizes;
        (min <= size && (size <= max || max == Sizes::HUGE)).then_some(base + node)
    }

    /// Adds the counts of the alternatives before this one to `rank`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn offset<N: Counted>(
        &self,
        tables: &Tables,
        base: usize,
        chosen: usize,
        size: usize,
        rank: &mut N,
    ) {
        match self.spacing {
            Spacing::Even(count) => return rank.add(&N::of(chosen).times(&N::wrap(count))),
            Spacing::Uneven => return rank.add(&N::wrap(self.alternatives[chosen].start)),
            Spacing::Unknown => {}
        }
        for index in 0..self.alternatives.len().saturating_sub(1) {
            if index == chosen {
                break;
            }
            if let Some(row) = self.row(base, index, size) {
                rank.add(&N::count(tables, row, size));
            }
        }
    }

    /// The first of these alternatives that has a structure of this size, or the last if `back`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_filled(
        &self,
        tables: &Tables,
        base: usize,
        mut indexes: Range<usize>,
        size: usize,
        back: bool,
    ) -> Option<usize> {
        while let Some(index) = if back { indexes.next_back() } else { indexes.next() } {
            let is_filled = match self.spacing {
                Spacing::Even(_) => true,
                Spacing::Uneven => self.nodes[self.alternatives[index].node].flat_count != Some(0),
                Spacing::Unknown => matches!(self.row(base, index, size), Some(row) if tables.has(row, size)),
            };
            if is_filled {
                return Some(index);
            }
        }
        None
    }

    /// The nearest alternative after `from`, or before it if `back`, that has a structure of this size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn beyond(
        &self,
        tables: &Tables,
        base: usize,
        from: usize,
        size: usize,
        back: bool,
    ) -> Option<usize> {
        self.first_filled(
            tables,
            base,
            if back { 0..from } else { from + 1..self.alternatives.len() },
            size,
            back,
        )
    }
}

/// Chooses an alternative.
pub trait Choose {
    /// The alternative that holds this place, which becomes a place within it.
    fn choose(&mut self, tables: &Tables, base: usize, union: &Union, size: usize) -> usize;
}

impl<N: Counted> Choose for N {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn choose(&mut self, tables: &Tables, base: usize, union: &Union, size: usize) -> usize {
        let last = union.alternatives.len().saturating_sub(1);
        match union.spacing {
            Spacing::Even(count) if last > 0 => {
                let index;
                (index, *self) = self.div_rem(&N::wrap(count));
                return index.to_index();
            }
            // A branch on each constant leads straight into that alternative's code.
            Spacing::Uneven if last < 16 => {
                for (index, pair) in union.alternatives.windows(2).enumerate() {
                    if self.to_u128() < Some(pair[1].start) {
                        self.sub(&N::wrap(pair[0].start));
                        return index;
                    }
                }
                self.sub(&N::wrap(union.alternatives[last].start));
                return last;
            }
            Spacing::Uneven => {
                let rank = self.to_u128().unwrap_or(u128::MAX);
                let index = union.alternatives[1..].partition_point(|later| later.start <= rank);
                self.sub(&N::wrap(union.alternatives[index].start));
                return index;
            }
            _ => {}
        }
        for index in 0..last {
            if let Some(row) = union.row(base, index, size) {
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
    fn choose(&mut self, tables: &Tables, base: usize, union: &Union, size: usize) -> usize {
        let last = union.alternatives.len().saturating_sub(1);
        let (tried, otherwise) = if LAST { (1..last + 1, 0) } else { (0..last, last) };
        union.first_filled(tables, base, tried, size, LAST).unwrap_or(otherwise)
    }
}
