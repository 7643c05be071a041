//! `Vec`, `String` and arrays.

use super::attributes::{Lengthy, Ranged, Under, Whole, WithLength, passes_length, wrapper};
use super::pointers::Element;
use super::unlabelled;
use crate::class::{ClassOf, Enumerable};
use crate::engine::import::{Import, Importable, import_node};
use crate::engine::{Array, Collection, Ends, Pick, Text};
use crate::grammar::depth::{ARRAY_BYTES, VEC_BYTES};
use crate::grammar::link::{Block, Linker, Port};
use crate::grammar::{self, Bounds, Group, Kind, Node, Sizes};
use crate::limits;
use std::any::TypeId;
use std::marker::PhantomData;

/// A sequence of the import that follows it.
const fn sequence(bounds: Bounds) -> Node {
    let collection =
        grammar::Collection { group: Group::Seq, item: 1, bounds, boustrophedon: false, rest: 2 };
    Node(Kind::Collection(collection), Sizes::ANY)
}

/// The items of a class that is the first node of the block `$block`, and that holds the class `K`.
macro_rules! first_node_of {
    ($block:ty) => {
        unlabelled!();
        const HAS_LABELS: bool = K::HAS_LABELS;
        const NEEDS_NUMBERS: bool = K::NEEDS_NUMBERS;

        #[inline]
        fn home() -> Option<TypeId> {
            Some(TypeId::of::<$block>())
        }

        fn link(linker: &mut Linker<'_>) -> Port {
            linker.holds::<Self::Value>();
            linker.enter::<$block>(0)
        }
    };
}

/// A `Vec` of the class `K`, whose length is in `N`.
pub struct Vector<K, N>(PhantomData<(K, N)>);

impl<K: Importable, N: WithLength> Block for Vector<K, N> {
    const NODES: &'static [Node] = &[sequence(N::BOUNDS), import_node::<Element<K>>()];
    const FRAMES: &'static [usize] = &[VEC_BYTES];
    const FIELD: &'static str = N::FIELD;

    fn import(_: usize, linker: &mut Linker<'_>) -> Port {
        Element::<K>::link(linker)
    }
}

impl<K: Importable, N: WithLength> Importable for Vector<K, N> {
    type Value = Vec<K::Value>;
    type Engine = Collection<Self, 0, Import<Self, 1, Element<K>>>;
    const SIZES: Sizes = Sizes::ANY;
    const HAS_UNITS: bool = !matches!(N::BOUNDS.max, Some(0));
    first_node_of!(Self);
}

wrapper!([] Vec<T>, Vector<_, Whole>);

#[diagnostic::do_not_recommend]
impl<T, R: Under<T>> Lengthy<R> for Vec<T> {
    type Class<N: WithLength> = Vector<R::Class, N>;
}

/// A `String` of the characters `K`, whose length is in `N`.
pub struct Letters<K, N>(PhantomData<(K, N)>);

impl<K: Importable<Value = char>, N: WithLength> Importable for Letters<K, N> {
    type Value = String;
    type Engine = Text<<Vector<K, N> as Importable>::Engine>;
    const SIZES: Sizes = Sizes::ANY;
    const HAS_UNITS: bool = Vector::<K, N>::HAS_UNITS;
    first_node_of!(Vector<K, N>);
}

#[diagnostic::do_not_recommend]
impl Enumerable for String {
    type __SpeciesClass = Letters<ClassOf<char>, Whole>;
}

#[diagnostic::do_not_recommend]
impl Ranged for String {
    type Leaf = char;
    type Class<E: Ends<char>> = Letters<Pick<char, E>, Whole>;
}

#[diagnostic::do_not_recommend]
impl<R: Under<char>> Lengthy<R> for String {
    type Class<N: WithLength> = Letters<R::Class, N>;
}

/// An array of the class `K`.
pub struct ArrayOf<K, const LEN: usize>(PhantomData<K>);

impl<K: Importable, const LEN: usize> Block for ArrayOf<K, LEN> {
    const NODES: &'static [Node] = &[sequence(Bounds { min: LEN, max: Some(LEN) }), import_node::<K>()];
    const FRAMES: &'static [usize] = &[ARRAY_BYTES];
    const MOST_COMPONENTS: (&'static str, usize) = ("the length of an array", limits::SIZE);

    fn import(_: usize, linker: &mut Linker<'_>) -> Port {
        K::link(linker)
    }
}

impl<K: Importable, const LEN: usize> Importable for ArrayOf<K, LEN> {
    type Value = [K::Value; LEN];
    type Engine = Array<Self, Import<Self, 1, K>, LEN>;
    const SIZES: Sizes = if LEN == 0 || K::SIZES.max == 0 { Sizes { min: 0, max: 0 } } else { Sizes::ANY };
    const HAS_UNITS: bool = LEN > 0 && K::HAS_UNITS;
    first_node_of!(Self);
}

passes_length!([const LEN: usize] [T; LEN], ArrayOf<_, LEN>);
