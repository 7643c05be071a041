//! What the engine needs of a set or a map.

use crate::grammar::depth::{BTREE_BYTES, HASH_BYTES};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};

/// A map, or a set as a map to `()`.
pub trait Keyed: Clone + Default + 'static {
    type Key;
    type Value;
    /// The stack that dropping it takes.
    const FRAME: usize;

    fn len(&self) -> usize;
    fn entries(&self) -> impl Iterator<Item = (&Self::Key, &Self::Value)>;
    /// Empties it, and keeps what memory it can.
    fn drain(&mut self, each: impl FnMut(Self::Key, Self::Value));
    fn insert(&mut self, key: Self::Key, value: Self::Value);
}

/// A map.
pub trait KeyedMut: Keyed {
    fn entries_mut(&mut self) -> impl Iterator<Item = (&Self::Key, &mut Self::Value)>;
}

macro_rules! keyed {
    ([$($generics:tt)*] $set:ty, $map:ty, $frame:expr, |$all:ident| $drained:expr) => {
        impl<$($generics)*> Keyed for $set {
            type Key = K;
            type Value = ();
            const FRAME: usize = $frame;

            #[inline]
            fn len(&self) -> usize {
                self.len()
            }

            #[inline]
            fn entries(&self) -> impl Iterator<Item = (&K, &())> {
                self.iter().map(|key| (key, &()))
            }

            #[inline]
            fn drain(&mut self, mut each: impl FnMut(K, ())) {
                let $all = self;
                $drained.for_each(|key| each(key, ()));
            }

            #[inline]
            fn insert(&mut self, key: K, (): ()) {
                self.insert(key);
            }
        }

        impl<V: Clone + 'static, $($generics)*> Keyed for $map {
            type Key = K;
            type Value = V;
            const FRAME: usize = $frame;

            #[inline]
            fn len(&self) -> usize {
                self.len()
            }

            #[inline]
            fn entries(&self) -> impl Iterator<Item = (&K, &V)> {
                self.iter()
            }

            #[inline]
            fn drain(&mut self, mut each: impl FnMut(K, V)) {
                let $all = self;
                $drained.for_each(|(key, value)| each(key, value));
            }

            #[inline]
            fn insert(&mut self, key: K, value: V) {
                self.insert(key, value);
            }
        }

        impl<V: Clone + 'static, $($generics)*> KeyedMut for $map {
            #[inline]
            fn entries_mut(&mut self) -> impl Iterator<Item = (&K, &mut V)> {
                self.iter_mut()
            }
        }
    };
}

keyed!([K: Clone + Ord + 'static] BTreeSet<K>, BTreeMap<K, V>, BTREE_BYTES, |all| std::iter::from_fn(|| all.pop_first()));
keyed!(
    [K: Clone + Eq + Hash + 'static, S: BuildHasher + Clone + Default + 'static]
    HashSet<K, S>, HashMap<K, V, S>, HASH_BYTES, |all| all.drain()
);
