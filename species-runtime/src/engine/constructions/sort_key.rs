//! Compares unlabelled structures as their sizes and ranks would, with no table of counts.
//!
//! A structure's *sort key* lists the decisions that its order goes by. Among the structures of one size, keys compare
//! in dictionary order as ranks do. A key is written from its last number to its first, since sizes are known only then.

use crate::engine::Construction;
use crate::tables::Tables;
use std::ops::Range;

/// What sort keys are written to.
pub struct Sorter<'a> {
    /// They may be [none](Tables::none). Only listed values are read from them.
    pub(in crate::engine) tables: &'a Tables,
    /// Where the rows of the block at hand start.
    pub(in crate::engine) base: usize,
    pub(super) key: Vec<u128>,
}

/// A number that orders the blocks of one product, from the sizes of its parts.
#[inline]
pub(crate) fn block_turn(left: usize, right: usize, boustrophedon: bool) -> u128 {
    match boustrophedon {
        true if left <= right => 2 * left as u128,
        true => 2 * right as u128 + 1,
        false => left as u128,
    }
}

impl Sorter<'_> {
    /// Adds the block of a product whose parts have these sizes.
    #[inline]
    pub(super) fn block(&mut self, left: usize, right: usize, boustrophedon: bool) {
        // It comes after the end of a sequence.
        self.key.push(block_turn(left, right, boustrophedon) + 1);
    }

    /// Adds a sequence, and gives its size.
    #[inline]
    pub(super) fn sequence<'a, C: Construction>(
        &mut self,
        components: impl DoubleEndedIterator<Item = &'a C::Value>,
        boustrophedon: bool,
    ) -> usize {
        self.key.push(0);
        components.rfold(0, |rest, component| {
            let size = C::sort_key(self, component);
            self.block(size, rest, boustrophedon);
            size.saturating_add(rest)
        })
    }
}

/// Items in the order of the structures that they hold, each with that one's size and sort key.
pub(super) struct SortKeys<T> {
    key: Vec<u128>,
    items: Vec<(usize, Range<usize>, T)>,
}

impl<T> SortKeys<T> {
    #[inline]
    pub fn of<C: Construction>(
        tables: &Tables,
        base: usize,
        items: impl Iterator<Item = T>,
        structure: impl Fn(&T) -> &C::Value,
    ) -> Self {
        let mut sorter = Sorter { tables, base, key: Vec::new() };
        let keyed = |item: T| {
            let start = sorter.key.len();
            (C::sort_key(&mut sorter, structure(&item)), start..sorter.key.len(), item)
        };
        let (mut items, key) = (Vec::from_iter(items.map(keyed)), sorter.key);
        let own = |range: &Range<usize>| key[range.clone()].iter().rev();
        items.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| own(&a.1).cmp(own(&b.1))));
        Self { key, items }
    }

    pub fn items(&self) -> impl DoubleEndedIterator<Item = &T> {
        self.items.iter().map(|item| &item.2)
    }

    /// Adds the key of the bag of these structures, and gives its size.
    pub fn write_bag(&self, sorter: &mut Sorter<'_>) -> usize {
        for run in self.items.chunk_by(|a, b| a.0 == b.0) {
            run.iter().for_each(|item| sorter.key.extend(&self.key[item.1.clone()]));
            sorter.key.extend([run.len() as u128, run[0].0 as u128]);
        }
        self.items.iter().fold(0, |size, item| item.0.saturating_add(size))
    }
}

/// The items, by the sizes and then the ranks of the structures that they hold.
#[inline]
pub(super) fn in_order<C: Construction, T>(
    tables: &Tables,
    base: usize,
    items: impl Iterator<Item = T>,
    structure: impl Fn(&T) -> &C::Value,
) -> std::vec::IntoIter<T> {
    let mut items = Vec::from_iter(items);
    // Mostly they are few, and their sizes alone show them to be in order.
    if items.len() > 1 && !items.iter().map(|item| C::size(structure(item))).is_sorted_by(|a, b| a < b) {
        let sorted = SortKeys::of::<C>(tables, base, items.drain(..), structure);
        items.extend(sorted.items.into_iter().map(|item| item.2));
    }
    items.into_iter()
}
