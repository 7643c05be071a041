//! A pick that the later factors depend on: a union over its values in increasing order, each with a tail of its own.

use crate::engine::{Edge, Fault, Ranker};
use crate::grammar::link::{Binding, NO_TAIL};
use crate::grammar::{Kind, Node};
use crate::notation::Picked;
use crate::tables::{Counted, Tables};
use std::ops::Range;

/// One dependent product, in one copy of its rule.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Dependent<'a> {
    tables: &'a Tables,
    row: usize,
    /// The node of the tail in the block.
    tail: usize,
    first: usize,
    /// The row of each value's tail, from the first value on.
    tails: &'a [u32],
}

impl<'a> Dependent<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(tables: &'a Tables, nodes: &[Node], base: usize, node: usize) -> Self {
        let Kind::Dependent(tail) = nodes[node].kind else { unreachable!("a dependent product") };
        let (first, tails) = tables.links.tails_at(base.wrapping_add(node));
        Self { tables, row: base.wrapping_add(node), tail, first, tails }
    }

    /// The base of a value's tail, if it has one.
    #[inline]
    pub fn base_for(&self, value: usize) -> Option<usize> {
        let row = *self.tails.get(value.wrapping_sub(self.first)).filter(|&&row| row != NO_TAIL)?;
        Some((row as usize).wrapping_sub(self.tail))
    }

    /// The value that holds this place, which becomes a place in that value's tail, and the base of the tail.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn choose(&self, place: &mut impl ChooseValue, size: usize) -> (usize, usize) {
        let index = place.choose_value(self.tables, self.tails, size);
        (self.first + index, self.tails[index] as usize - self.tail)
    }

    /// Adds the counts of the values before this one to `rank`. It sums the nearer side.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn offset<N: Counted>(&self, value: usize, size: usize, rank: &mut N) {
        let (before, from) = self.tails.split_at(value - self.first);
        let (is_late, mut sum) = (from.len() < before.len(), N::ZERO);
        for &tail in std::hint::select_unpredictable(is_late, from, before) {
            sum.add(&N::count(self.tables, tail as usize, size));
        }
        let total = N::count(self.tables, self.row, size);
        // A value that is no member may have a size that the product's own row does not reach.
        rank.add(&if is_late && (N::IS_WORD || sum <= *total) {
            total.into_owned().minus(&sum)
        } else {
            sum
        });
    }

    /// The nearest value after this one, or before it if `back`, that has a structure of this size.
    #[inline]
    pub fn beyond(&self, value: usize, size: usize, back: bool) -> Option<usize> {
        let index = value - self.first;
        let others = if back { 0..index } else { index + 1..self.tails.len() };
        first_filled(self.tables, self.tails, others, size, back).map(|index| self.first + index)
    }

    /// Tells the ranker why a value has no tail.
    #[cold]
    pub fn refuse<L>(&self, ranker: &mut Ranker<'_, L>, value: usize) -> bool {
        let (binding, picked) =
            (self.tables.links.bindings[self.row], |value| Picked::Unsigned(value as u128));
        ranker.fault = Some(match (binding, binding.bounds()) {
            (Binding::Tails { .. }, range) if range.allows(value) => Fault::Condition,
            (Binding::Tails { .. } | Binding::Range(_), range) if !range.allows(value) => {
                let ends = range.max.filter(|_| !range.is_empty()).map(|last| [range.min, last].map(picked));
                Fault::Pick { value: picked(value), ends, field: "" }
            }
            _ => Fault::NoTail(value),
        });
        false
    }
}

/// The first of these tails that has a structure of this size, or the last if `back`.
#[inline]
fn first_filled(
    tables: &Tables,
    tails: &[u32],
    mut among: Range<usize>,
    size: usize,
    back: bool,
) -> Option<usize> {
    let is_filled = |&index: &usize| tables.has(tails[index] as usize, size);
    if back { among.rfind(is_filled) } else { among.find(is_filled) }
}

/// Chooses the value of a pick that later factors depend on.
pub trait ChooseValue {
    /// The index of the tail that holds this place, which becomes a place within it.
    fn choose_value(&mut self, tables: &Tables, tails: &[u32], size: usize) -> usize;
}

impl<N: Counted> ChooseValue for N {
    #[inline]
    fn choose_value(&mut self, tables: &Tables, tails: &[u32], size: usize) -> usize {
        for (index, &tail) in tails.iter().enumerate() {
            let count = N::count(tables, tail as usize, size);
            if *self < *count {
                return index;
            }
            self.sub(&count);
        }
        unreachable!("a rank is below its count")
    }
}

impl<const LAST: bool> ChooseValue for Edge<LAST> {
    #[inline]
    fn choose_value(&mut self, tables: &Tables, tails: &[u32], size: usize) -> usize {
        first_filled(tables, tails, 0..tails.len(), size, LAST)
            .expect("the product has a structure of this size")
    }
}
