//! A `BTreeMap` or a `HashMap`: by its number of entries, then as a power set of keys times a sequence of values.

use super::{Columns, Contents, KeyedMut};
use crate::engine::constructions::bag::Rest;
use crate::engine::constructions::components::{put, truncate};
use crate::engine::constructions::leaves::unlabelled;
use crate::engine::constructions::product;
use crate::engine::constructions::sort_key::{SortKeys, Sorter, in_order};
use crate::engine::labels::Labels;
use crate::engine::stack::{again_with_room, guard};
use crate::engine::{Bag, Block, Construction, Edge, End, Maker, Part, Place, Ranker, Spares, Step};
use crate::grammar::{self, Group, Split};
use crate::notation::Mark;
use crate::tables::{Counted, MapRows, Tables};
use std::marker::PhantomData;

/// The container `M` of the keys `K` and the values `V`, which the block `B` counts as the map at its first node.
pub struct Map<B, M, K, V>(PhantomData<(B, M, K, V)>);

/// Chooses how many entries a map has.
pub trait Entries {
    /// The number that holds this place, which becomes a place among such maps.
    fn entries(&mut self, tables: &Tables, rows: &MapRows, size: usize) -> usize;
}

impl<N: Counted> Entries for N {
    #[inline]
    fn entries(&mut self, tables: &Tables, rows: &MapRows, size: usize) -> usize {
        for entries in rows.lengths() {
            let count = N::count(tables, rows.row(entries), size);
            if *self < *count {
                return entries;
            }
            self.sub(&count);
        }
        0
    }
}

impl<const LAST: bool> Entries for Edge<LAST> {
    #[inline]
    fn entries(&mut self, tables: &Tables, rows: &MapRows, size: usize) -> usize {
        first_filled(tables, rows, 0..size + 1, size, LAST).unwrap_or(0)
    }
}

/// The first of these numbers of entries that a map of this size can have, or the last if `back`.
#[inline]
fn first_filled(
    tables: &Tables,
    rows: &MapRows,
    among: std::ops::Range<usize>,
    size: usize,
    back: bool,
) -> Option<usize> {
    let mut lengths = among.start.max(*rows.lengths().start())..among.end.min(rows.lengths().end() + 1);
    let is_filled = |entries: &usize| tables.has(rows.row(*entries), size);
    if back { lengths.rfind(is_filled) } else { lengths.find(is_filled) }
}

impl<B: Block, M: KeyedMut<Key = K::Value, Value = V::Value>, K: Construction, V: Construction>
    Map<B, M, K, V>
{
    const BULK: usize = Contents::<M, K, V>::BULK;

    /// Makes `columns` into so many keys and values.
    #[inline]
    fn fill_columns<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        (rows, entries): (&MapRows, usize),
        (keys, values): (Option<Part<L, P>>, Part<L, P>),
        columns: &mut Columns<K::Value, V::Value>,
    ) {
        if let Some(keys) = keys {
            let rest = Rest::of_keys(rows, entries, keys.size());
            Bag::<B, 0, K>::fill_whole(maker, rest, keys.place, &mut columns.keys);
        }
        let mut rest = values;
        for index in 0..entries {
            let value;
            (value, rest) = P::divide(maker, &rows.values(entries - index), rest);
            put::<V, L, P>(maker, value, &mut columns.values, index);
        }
        truncate::<V>(maker.spares, &mut columns.values, entries);
    }

    /// Steps the values where they lie, under the same keys.
    #[inline]
    fn step_values<'a, L: Labels, E: End>(
        maker: &mut Maker<'_, L>,
        rows: &MapRows,
        values: &mut [(&'a K::Value, &'a mut V::Value)],
    ) -> Step<L> {
        let (entries, mut rest) = (values.len(), maker.labels.none());
        for index in (0..entries).rev() {
            if let Step::Spent(set) = V::step::<L, E>(maker, values[index].1) {
                match product::advance::<L, E>(maker, &rows.values(entries - index), set, rest) {
                    Ok(sets) => {
                        V::fill(maker, Part::<L, E>::on(sets.0), values[index].1);
                        rest = sets.1;
                    }
                    Err(both) => {
                        rest = both;
                        continue;
                    }
                }
            }
            let mut rest = Part::<L, E>::on(rest);
            for (index, (_, value)) in values.iter_mut().enumerate().skip(index + 1) {
                let part;
                (part, rest) = E::divide(maker, &rows.values(entries - index), rest);
                V::fill(maker, part, value);
            }
            return Step::Moved;
        }
        Step::Spent(rest)
    }

    /// With the values spent on `values`: steps the keys, or their size, or the number of entries.
    #[inline]
    fn step_keys<L: Labels, E: End>(
        maker: &mut Maker<'_, L>,
        rows: &MapRows,
        values: L::Set,
        map: &mut M,
    ) -> Step<L> {
        let (tables, mut entries) = (maker.tables, map.len());
        let (size, split) =
            (map.entries().map(|entry| K::size(entry.0)).sum(), rows.keys_and_values(entries));
        let keys = unlabelled(&mut maker.labels, size);
        let mut columns = None;
        let has_moved = *u128::count(tables, split.left, size) > 1 && {
            let columns = columns.insert(Contents::<M, K, V>::take_in_order(maker, map));
            let step = Bag::<B, 0, K>::step_whole::<L, E>(
                maker,
                Rest::of_keys(rows, entries, size),
                &mut columns.keys,
            );
            matches!(step, Step::Moved)
        };
        let mut step = Step::Moved;
        let (keys, values) = match (!has_moved).then(|| product::advance::<L, E>(maker, &split, keys, values))
        {
            None => (None, values),
            Some(Ok((keys, values))) => (Some(keys), values),
            Some(Err(all)) => {
                let among = if E::LAST { 0..entries } else { entries + 1..L::len(all) + 1 };
                if let Some(next) = first_filled(tables, rows, among, L::len(all), E::LAST) {
                    entries = next;
                    let (keys, values) = E::divide(maker, &rows.keys_and_values(next), Part::on(all));
                    (Some(keys.set), values.set)
                } else if columns.is_some() {
                    // Scrambled keys may be equal, and a spent value must keep its size.
                    step = Step::Spent(all);
                    (Some(keys), values)
                } else {
                    return Step::Spent(all);
                }
            }
        };
        let mut columns = columns.unwrap_or_else(|| Contents::<M, K, V>::take(maker.spares, map));
        Self::fill_columns::<L, E>(
            maker,
            (rows, entries),
            (keys.map(Part::on), Part::on(values)),
            &mut columns,
        );
        Contents::<M, K, V>::put(maker, maker.size, columns, map);
        step
    }
}

impl<B: Block, M: KeyedMut<Key = K::Value, Value = V::Value>, K: Construction, V: Construction> Construction
    for Map<B, M, K, V>
{
    type Value = M;
    const POINTS: bool = true;
    const NESTS: bool = Contents::<M, K, V>::NESTS;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> M {
        let mut map = M::default();
        Self::fill(maker, part, &mut map);
        map
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, mut part: Part<L, P>, map: &mut M) {
        if !P::IS_SCRIPT && part.size() == 0 && map.len() == 0 {
            return;
        }
        again_with_room!(Self::NESTS, Self::BULK, Self::fill(maker, part, map));
        let (size, mut columns) = (part.size(), Contents::<M, K, V>::take(maker.spares, map));
        if const { P::IS_SCRIPT } {
            for place in part.place.listed_components() {
                let (key, value) = P::divide(
                    maker,
                    &Split::of_product(B::NODES, grammar::Map::ENTRY),
                    Part { set: part.set, place },
                );
                columns.keys.push(K::build(maker, key));
                columns.values.push(V::build(maker, value));
            }
        } else if let Some(rows) = maker.tables.map_at(maker.base) {
            let entries = part.place.entries(maker.tables, rows, size);
            let (keys, values) = P::divide(maker, &rows.keys_and_values(entries), part);
            Self::fill_columns(maker, (rows, entries), (Some(keys), values), &mut columns);
        }
        Contents::<M, K, V>::put(maker, size, columns, map);
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, map: &M) -> Option<Part<L, N>> {
        again_with_room!(Self::NESTS, Self::rank(ranker, map));
        let (tables, entries) = (ranker.tables, map.len());
        ranker.check_bounds::<B>(tables.links.bindings[ranker.base].bounds(), entries)?;
        let Some(rows) = tables.map_at(ranker.base).filter(|rows| entries <= *rows.lengths().end()) else {
            // Either it is too large, or a key is at fault and tells how.
            map.entries().try_for_each(|entry| K::rank::<L, N>(ranker, entry.0).map(drop))?;
            return ranker.fail(crate::engine::Fault::RepeatedKey);
        };
        let (size, place, values) =
            Contents::<M, K, V>::rank_keys(ranker, (&rows.keys, rows.keys.bounds.min), map)?;
        let mut rest = Part::<L, N>::on(ranker.labels.none());
        for (value, count) in values.rev().zip(1..) {
            let part = V::rank(ranker, value)?;
            rest = product::join(tables, &mut ranker.labels, &rows.values(count), part, rest)?;
        }
        let keys = Part { set: unlabelled(&mut ranker.labels, size), place };
        let mut whole =
            product::join(tables, &mut ranker.labels, &rows.keys_and_values(entries), keys, rest)?;
        for fewer in *rows.lengths().start()..entries {
            whole.place.add(&N::count(tables, rows.row(fewer), L::len(whole.set)));
        }
        Some(whole)
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, map: &mut M) -> Step<L> {
        let rows =
            maker.tables.map_at(maker.base).filter(|rows| (1..=*rows.lengths().end()).contains(&map.len()));
        let Some(rows) = rows else { return Step::Spent(maker.labels.none()) };
        again_with_room!(Self::NESTS, Self::BULK, Self::step::<L, E>(maker, map));
        let step = if let (1, Some(only)) = (map.len(), { map.entries_mut().next() }) {
            Self::step_values::<L, E>(maker, rows, &mut [only])
        } else {
            let sorted = in_order::<K, _>(maker.tables, maker.base, map.entries_mut(), |entry| entry.0);
            Self::step_values::<L, E>(maker, rows, &mut Vec::from_iter(sorted))
        };
        let Step::Spent(values) = step else { return Step::Moved };
        Self::step_keys::<L, E>(maker, rows, values, map)
    }

    #[inline]
    fn size_up_to(map: &M, most: usize) -> usize {
        Contents::<M, K, V>::size_up_to(map, most)
    }

    #[inline]
    fn same(a: &M, b: &M) -> bool {
        Contents::<M, K, V>::same(a, b)
    }

    fn sort_key(sorter: &mut Sorter<'_>, map: &M) -> usize {
        again_with_room!(Self::NESTS, Self::sort_key(sorter, map));
        let keys = SortKeys::of::<K>(sorter.tables, sorter.base, map.entries(), |entry| entry.0);
        let values = sorter.sequence::<V>(keys.items().map(|entry| entry.1), false);
        let keys = keys.write_bag(sorter);
        sorter.key.extend([keys as u128, map.len() as u128]);
        keys + values
    }

    #[inline]
    fn recycle(spares: &Spares, map: M) {
        Contents::<M, K, V>::recycle(spares, map);
    }

    fn trace(map: &M, out: &mut dyn FnMut(Mark)) {
        let trace = |(key, value)| {
            V::trace(value, out);
            K::trace(key, out);
            out(Mark::Entry);
        };
        guard!(Self::NESTS, Contents::<M, K, V>::sorted(map).rev().for_each(trace));
        out(Mark::Collection(Group::Set, map.len()));
    }
}
