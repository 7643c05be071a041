//! How the engine reaches the fields of a type.

use crate::engine::Construction;
use crate::engine::import::Importable;
use crate::grammar::{Kind, Node};
use crate::notation::Alternative;

/// The glue that the macro emits for one type.
///
/// Each method passes the factors of the value's alternative to a visitor, until one returns false. Every factor but
/// the last comes with the node of the product that it is the left part of, and the last with its own. A factor is named
/// by its class alone, so that a visitor is compiled once for all fields of one type.
///
/// # Safety
/// `change` passes each field of the value once, in a fixed order, and nothing else but units. A skipped variant passes
/// none. It changes nothing itself. The engine moves values out of those fields, and keeps their addresses.
pub unsafe trait Shape: 'static {
    type Value: Clone;
    const NODES: &'static [Node];
    const ALTERNATIVES: &'static [Alternative];
    /// As for a construction: whether it holds for any factor. The default serves a type whose factors are all imports.
    const POINTS: bool = {
        let mut nodes = Self::NODES;
        while let [first, rest @ ..] = nodes
            && !matches!(first.0, Kind::Import { points: true, .. })
        {
            nodes = rest;
        }
        !nodes.is_empty()
    };
    const NESTS: bool = false;
    /// Whether the type implements `Drop`, so that it must not be taken apart.
    const HAS_DROP: bool = false;

    /// Past the last for a variant that is skipped.
    fn alternative(value: &Self::Value) -> usize;
    /// As `Construction::same`.
    fn same(a: &Self::Value, b: &Self::Value) -> bool;
    /// From left to right.
    fn construct(alternative: usize, builder: &mut impl Build) -> Self::Value;
    /// In the visitor's direction.
    fn change<V: VisitMut>(value: &mut Self::Value, visitor: &mut V) -> bool;
    /// From right to left.
    fn inspect(value: &Self::Value, visitor: &mut impl Visit) -> bool;
}

/// Makes factors.
pub trait Build {
    fn factor<K: Importable>(&mut self, product: usize) -> K::Value;
    fn last<K: Importable>(&mut self, node: usize) -> K::Value;
}

/// Reads factors.
pub trait Visit {
    fn factor<K: Importable>(&mut self, product: usize, value: &K::Value) -> bool;
    fn last<K: Importable>(&mut self, node: usize, value: &K::Value) -> bool;
    /// Comes instead of any factor.
    #[inline]
    fn skipped_variant(&mut self, _name: &'static str) -> bool {
        false
    }
}

/// Changes factors.
pub trait VisitMut {
    /// Whether it takes them from left to right.
    const IS_FORWARD: bool = false;

    fn factor<K: Importable>(&mut self, product: usize, value: &mut K::Value) -> bool;
    fn last<K: Importable>(&mut self, node: usize, value: &mut K::Value) -> bool;
    /// A field that is no factor. These come before the factors.
    #[inline]
    fn skipped_field<T>(&mut self, _value: &mut T, _default: impl FnOnce() -> T) {}
}

/// The alternatives with these nodes, names and names of factors.
pub const fn alternatives<const LEN: usize>(
    nodes: &[Node],
    written: [(usize, &'static str, &'static [&'static str]); LEN],
) -> [Alternative; LEN] {
    let (mut all, mut index, mut start) = ([Alternative::PAIR; LEN], 0, 0_u128);
    while index < LEN {
        let (node, name, factors) = written[index];
        all[index] = Alternative { node, name, factors, start };
        if let Some(count) = nodes[node].2 {
            start = start.saturating_add(count);
        }
        index += 1;
    }
    all
}

#[cold]
pub fn no_alternative() -> ! {
    unreachable!("only an alternative that exists is built")
}

/// `Construction::same`, for generated code, which cannot name that trait.
#[inline]
pub fn same<K: Importable>(a: &K::Value, b: &K::Value) -> bool {
    K::Engine::same(a, b)
}

/// `Construction::POINTS`, likewise.
pub const fn points<K: Importable>() -> bool {
    K::Engine::POINTS
}

/// `Construction::NESTS`, likewise.
pub const fn nests<K: Importable>() -> bool {
    K::Engine::NESTS
}
