//! Rust's own sets and maps. Their `Ord` or `Hash` decides only where an entry is kept, and never its rank.
//!
//! They are taken apart into vectors, in the order of their keys' sizes and ranks, and put together again. Keys that
//! the container takes for equal leave it with fewer entries, which makes items wrong and does no other harm.

mod containers;
mod map;
mod set;

pub use containers::{Keyed, KeyedMut};
pub use map::{Entries, Map};
pub use set::KeySet;

use super::bag::RunningRank;
use super::components::recycle_all;
use super::sort_key::in_order;
use crate::engine::labels::Labels;
use crate::engine::stack::{bulk, guard};
use crate::engine::{Construction, Fault, Maker, Ranker, Spares};
use crate::grammar;
use crate::tables::{Counted, Tables};
use std::marker::PhantomData;

/// What is the same for every container `M` of the keys `K` and the values `V`.
struct Contents<M, K, V>(PhantomData<(M, K, V)>);

/// A container's entries, taken out of it.
struct Columns<K, V> {
    keys: Vec<K>,
    values: Vec<V>,
}

impl<M: Keyed<Key = K::Value, Value = V::Value>, K: Construction, V: Construction> Contents<M, K, V> {
    const NESTS: bool = K::POINTS || V::POINTS;
    const BULK: usize = bulk::<(K::Value, V::Value)>();

    /// In no particular order.
    #[inline]
    fn take(spares: &Spares, map: &mut M) -> Columns<K::Value, V::Value> {
        let (mut keys, mut values) = (spares.vector(), spares.vector());
        map.drain(|key, value| {
            keys.push(key);
            values.push(value);
        });
        Columns { keys, values }
    }

    /// In the order of the keys.
    #[inline]
    fn take_in_order<L: Labels>(maker: &Maker<'_, L>, map: &mut M) -> Columns<K::Value, V::Value> {
        let mut columns = Self::take(maker.spares, map);
        if columns.keys.len() > 1 {
            let entries = columns.keys.drain(..).zip(columns.values.drain(..));
            let sorted = in_order::<K, _>(maker.tables, maker.base, entries, |entry| &entry.0);
            for (key, value) in sorted {
                columns.keys.push(key);
                columns.values.push(value);
            }
        }
        columns
    }

    /// The keys have so many atoms. Comparing or hashing one is the user's code, which does not check the stack.
    #[inline]
    fn put<L: Labels>(
        maker: &Maker<'_, L>,
        size: usize,
        mut columns: Columns<K::Value, V::Value>,
        map: &mut M,
    ) {
        let mut insert = || {
            columns
                .keys
                .drain(..)
                .zip(columns.values.drain(..))
                .for_each(|(key, value)| map.insert(key, value))
        };
        if K::NESTS {
            maker.with_room::<K, _>(size, insert)
        } else {
            insert()
        }
        maker.spares.keep(columns.keys);
        maker.spares.keep(columns.values);
    }

    /// The size and the rank of the keys, and the values in their order. The smallest key is at `level` of the bag, less one.
    #[inline]
    fn rank_keys<'a, L: Labels, N: Counted>(
        ranker: &mut Ranker<'_, L>,
        (bag, level): (&grammar::Bag, usize),
        map: &'a M,
    ) -> Option<(usize, N, impl DoubleEndedIterator<Item = &'a V::Value> + use<'a, M, K, V, L, N>)> {
        let mut entries = Vec::new();
        for (key, value) in map.entries() {
            let part = K::rank::<L, N>(ranker, key)?;
            entries.push((part.size(), part.place, value));
        }
        entries.sort_unstable_by(|a, b| (a.0, &a.1).cmp(&(b.0, &b.1)));
        let mut sum = RunningRank::<N>::new(bag, level);
        for (size, rank, _) in &mut entries {
            if sum.push(ranker.tables, *size, std::mem::take(rank)).is_err() {
                return ranker.fail(Fault::RepeatedKey);
            }
        }
        let (size, rank) = sum.finish(ranker.tables);
        Some((size, rank, entries.into_iter().map(|entry| entry.2)))
    }

    #[inline]
    fn size_up_to(map: &M, most: usize) -> usize {
        let sum = || {
            let (mut size, mut entries) = (0, map.entries());
            while size < most
                && let Some((key, value)) = entries.next()
            {
                size = K::size_up_to(key, most - size).saturating_add(size);
                if size < most {
                    size = V::size_up_to(value, most - size).saturating_add(size);
                }
            }
            size
        };
        guard!(Self::NESTS, sum())
    }

    #[inline]
    fn same(a: &M, b: &M) -> bool {
        let pairs = || Self::sorted(a).zip(Self::sorted(b));
        a.len() == b.len()
            && guard!(Self::NESTS, pairs().all(|(a, b)| K::same(a.0, b.0) && V::same(a.1, b.1)))
    }

    /// For a caller that has no tables.
    fn sorted(map: &M) -> impl DoubleEndedIterator<Item = (&K::Value, &V::Value)> {
        in_order::<K, _>(Tables::none(), 0, map.entries(), |entry| entry.0)
    }

    #[inline]
    fn recycle(spares: &Spares, mut map: M) {
        if map.len() > 0 {
            let Columns { keys, values } = guard!(false, Self::BULK, Self::take(spares, &mut map));
            recycle_all::<K>(spares, keys);
            recycle_all::<V>(spares, values);
        }
    }
}
