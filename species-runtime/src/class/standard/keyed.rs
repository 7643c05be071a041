//! `BTreeSet`, `HashSet`, `BTreeMap` and `HashMap`.

use super::attributes::{Whole, WithKeys, WithLength, container, takes_length};
use super::pointers::Element;
use super::sequences::{first_node_of, sequence};
use super::unlabelled;
use crate::class::{ClassOf, Enumerable};
use crate::engine::import::{Import, Importable, import_node};
use crate::engine::{KeySet, Keyed, KeyedMut, Map, WIDE_CONTAINER};
use crate::grammar::link::{Block, Linker, Port};
use crate::grammar::{self, Kind, Node, Sizes};
use std::any::TypeId;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};
use std::marker::PhantomData;

/// The container `M` of distinct elements of the class `K`, whose number is in `N`.
pub struct SetOf<K, M, N>(PhantomData<(K, M, N)>);

impl<K: Importable, M: Keyed, N: WithLength> Block for SetOf<K, M, N> {
    const NODES: &'static [Node] = &[
        Node::new(Kind::Bag(grammar::Bag {
            distinct: true,
            item: 1,
            bounds: N::BOUNDS,
            index: 0,
            list: Some(2),
        })),
        import_node::<Element<K>>(),
        sequence(1, N::BOUNDS, 3),
    ];
    const FRAMES: &'static [usize] = &[M::FRAME];
    const FIELD: &'static str = N::FIELD;

    fn import(_: usize, linker: &mut Linker<'_>) -> Port {
        linker.holds(WIDE_CONTAINER);
        Element::<K>::link(linker)
    }
}

impl<K: Importable, M: Keyed<Key = K::Value, Value = ()>, N: WithLength> Importable for SetOf<K, M, N> {
    type Value = M;
    type Engine = KeySet<Self, M, Import<Self, 1, Element<K>>>;
    const SIZES: Sizes = Sizes::ANY;
    const HAS_UNITS: bool = !matches!(N::BOUNDS.max, Some(0));
    first_node_of!(Self, K);
}

container!([] BTreeSet<T>, SetOf<_, Self, Whole>, T: Ord);
container!([S: BuildHasher + Clone + Default + Send + Sync + 'static] HashSet<T, S>, SetOf<_, Self, Whole>, T: Eq + Hash);
takes_length!([M: Keyed<Key = K::Value, Value = ()>] SetOf<_, M>);

/// The container `M` of values of the class `V`, under keys of the class `K`, whose number is in `N`.
pub struct MapOf<V, K, M, N>(PhantomData<(V, K, M, N)>);

impl<V: Importable, K: Importable, M: Keyed, N: WithLength> Block for MapOf<V, K, M, N> {
    const NODES: &'static [Node] = &[
        Node::new(Kind::Map(grammar::Map {
            key: 1,
            value: 2,
            list: 4,
            bounds: N::BOUNDS,
            keys: 0,
            index: 0,
        })),
        import_node::<Element<K>>(),
        // Its sizes are not read, and may be this very map's.
        Node::new(Kind::Import(grammar::Imported::UNKNOWN)),
        Node::new(Kind::plain_product(1, 2)),
        sequence(grammar::Map::ENTRY, N::BOUNDS, 5),
    ];
    const FRAMES: &'static [usize] = &[M::FRAME];
    const FIELD: &'static str = N::FIELD;

    fn import(node: usize, linker: &mut Linker<'_>) -> Port {
        linker.holds(WIDE_CONTAINER.max(size_of::<V::Value>()));
        if node == 1 { Element::<K>::link(linker) } else { V::link(linker) }
    }
}

impl<V: Importable, K: Importable, M: KeyedMut<Key = K::Value, Value = V::Value>, N: WithLength> Importable
    for MapOf<V, K, M, N>
{
    type Value = M;
    type Engine = Map<Self, M, Import<Self, 1, Element<K>>, Import<Self, 2, V>>;
    const SIZES: Sizes = Sizes::ANY;
    const HAS_UNITS: bool = !matches!(N::BOUNDS.max, Some(0));
    first_node_of!(Self, K, V);
}

macro_rules! map {
    ([$($generics:tt)*] $map:ty, Q: $($bounds:tt)*) => {
        container!([Q: Enumerable + $($bounds)*, $($generics)*] $map, MapOf<_, ClassOf<Q>, Self, Whole>);

        #[diagnostic::do_not_recommend]
        impl<T: Clone + 'static, Q: Clone + 'static + $($bounds)*, $($generics)*> WithKeys for $map {
            type Key = Q;
            type Held = T;
            type Class<K: Importable<Value = Q>, V: Importable<Value = T>> = MapOf<V, K, Self, Whole>;
        }
    };
}

map!([] BTreeMap<Q, T>, Q: Ord);
map!([S: BuildHasher + Clone + Default + Send + Sync + 'static] HashMap<Q, T, S>, Q: Eq + Hash);
takes_length!([Q: Importable, M: KeyedMut<Key = Q::Value, Value = K::Value>] MapOf<_, Q, M>);
