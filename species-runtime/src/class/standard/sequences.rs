//! `Vec` and its kin, strings, and arrays.

use super::attributes::{Container, Whole, WithLength, container, passes_both, takes_length};
use super::pointers::Element;
use super::unlabelled;
use crate::class::{ClassOf, Enumerable};
use crate::engine::import::{Import, Importable, import_node};
use crate::engine::{Array, Collection, Letters, Sequence, Stored, Text};
use crate::grammar::depth::{ARRAY_BYTES, VEC_BYTES};
use crate::grammar::link::{Block, Linker, Port};
use crate::grammar::{self, Bounds, Group, Kind, Node, Sizes};
use crate::limits;
use std::any::TypeId;
use std::borrow::Cow;
use std::collections::{LinkedList, VecDeque};
use std::marker::PhantomData;
use std::sync::Arc;

/// A sequence of `item`, whose later levels have the rows from `rest` on.
pub(super) const fn sequence(item: usize, bounds: Bounds, rest: usize) -> Node {
    let collection = grammar::Collection { group: Group::Seq, item, bounds, boustrophedon: false, rest };
    Node::new(Kind::Collection(collection))
}

/// The items of a class that is the first node of the block `$block`, and that holds these classes.
macro_rules! first_node_of {
    ($block:ty, $($held:ident),*) => {
        unlabelled!();
        const HAS_LABELS: bool = $($held::HAS_LABELS)||*;
        const NEEDS_NUMBERS: bool = $($held::NEEDS_NUMBERS)||*;

        #[inline]
        fn home() -> Option<TypeId> {
            Some(TypeId::of::<$block>())
        }

        fn link(linker: &mut Linker<'_>) -> Port {
            linker.holds(size_of::<Self::Value>());
            linker.enter::<$block>(0)
        }
    };
}

pub(super) use first_node_of;

/// A `Vec` of the class `K`, whose length is in `N`.
pub struct Vector<K, N>(PhantomData<(K, N)>);

impl<K: Importable, N: WithLength> Block for Vector<K, N> {
    const NODES: &'static [Node] = &[sequence(1, N::BOUNDS, 2), import_node::<Element<K>>()];
    const FRAMES: &'static [usize] = &[VEC_BYTES];
    const FIELD: &'static str = N::FIELD;
}

impl<K: Importable, N: WithLength> Importable for Vector<K, N> {
    type Value = Vec<K::Value>;
    type Engine = Collection<Self, 0, Import<Self, 1, Element<K>>>;
    const SIZES: Sizes = Sizes::ANY;
    const HAS_UNITS: bool = !matches!(N::BOUNDS.max, Some(0));
    first_node_of!(Self, K);
}

container!([] Vec<T>, Vector<_, Whole>);
takes_length!([] Vector<_>);

/// The container `S` of the class `K`, whose length is in `N`.
pub struct SequenceOf<K, S, N>(PhantomData<(K, S, N)>);

impl<K: Importable, S: Sequence<K::Value>, N: WithLength> Block for SequenceOf<K, S, N> {
    const NODES: &'static [Node] = Vector::<K, N>::NODES;
    const FRAMES: &'static [usize] = &[S::FRAME];
    const FIELD: &'static str = N::FIELD;
}

impl<K: Importable, S: Sequence<K::Value>, N: WithLength> Importable for SequenceOf<K, S, N> {
    type Value = S;
    type Engine = Stored<Self, S, Import<Self, 1, Element<K>>>;
    const SIZES: Sizes = Sizes::ANY;
    const HAS_UNITS: bool = Vector::<K, N>::HAS_UNITS;
    first_node_of!(Self, K);
}

container!([] VecDeque<T>, SequenceOf<_, Self, Whole>);
container!([] LinkedList<T>, SequenceOf<_, Self, Whole>);
container!([] Box<[T]>, SequenceOf<_, Self, Whole>);
container!([] Arc<[T]>, SequenceOf<_, Self, Whole>);
container!([] Cow<'static, [T]>, SequenceOf<_, Self, Whole>);
takes_length!([S: Sequence<K::Value>] SequenceOf<_, S>);

/// The string `S` of the characters `K`, whose length is in `N`.
pub struct StringOf<K, S, N>(PhantomData<(K, S, N)>);

impl<K: Importable<Value = char>, S: Letters, N: WithLength> Importable for StringOf<K, S, N> {
    type Value = S;
    type Engine = Text<S, <Vector<K, N> as Importable>::Engine>;
    const SIZES: Sizes = Sizes::ANY;
    const HAS_UNITS: bool = Vector::<K, N>::HAS_UNITS;
    first_node_of!(Vector<K, N>, K);
}

macro_rules! strings {
    ($($string:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Enumerable for $string {
            type __SpeciesClass = StringOf<ClassOf<char>, Self, Whole>;
        }

        #[diagnostic::do_not_recommend]
        impl Container for $string {
            type Held = char;
            type Class<K: Importable<Value = char>> = StringOf<K, Self, Whole>;
        }
    )*};
}

strings!(String, Box<str>, Arc<str>, Cow<'static, str>);
takes_length!([S: Letters] StringOf<_, S> where K: Importable<Value = char>);

/// An array of the class `K`.
pub struct ArrayOf<K, const LEN: usize>(PhantomData<K>);

impl<K: Importable, const LEN: usize> Block for ArrayOf<K, LEN> {
    const NODES: &'static [Node] = &[
        {
            let mut array = sequence(1, Bounds { min: LEN, max: Some(LEN) }, 2);
            array.flat_count = Self::FLAT_COUNT;
            array
        },
        import_node::<K>(),
    ];
    const FRAMES: &'static [usize] = &[ARRAY_BYTES];
    const MOST_COMPONENTS: (&'static str, usize) = ("the length of an array", limits::SIZE);
}

impl<K: Importable, const LEN: usize> Importable for ArrayOf<K, LEN> {
    type Value = [K::Value; LEN];
    type Engine = Array<Self, Import<Self, 1, K>, LEN>;
    const SIZES: Sizes = if LEN == 0 || K::SIZES.max == 0 { Sizes { min: 0, max: 0 } } else { Sizes::ANY };
    const FLAT_COUNT: Option<u128> = match K::FLAT_COUNT {
        Some(count) if LEN <= limits::SIZE => count.checked_pow(LEN as u32),
        _ if LEN == 0 => Some(1),
        _ => None,
    };
    const HAS_UNITS: bool = LEN > 0 && K::HAS_UNITS;
    first_node_of!(Self, K);
}

container!([const LEN: usize] [T; LEN], ArrayOf<_, LEN>);
passes_both!([const LEN: usize] ArrayOf<_, LEN>);
