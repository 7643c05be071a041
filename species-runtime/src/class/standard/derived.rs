//! A struct, an enum or a tuple that is its own block, with one import for each type of field.

use super::unlabelled;
use crate::engine::import::Importable;
use crate::engine::{Record, RecordType};
use crate::grammar::link::{Block, Linker, Port, Variants};
use crate::grammar::{Imported, Kind, Node, Sizes, flat_count};
use std::any::{TypeId, type_name};
use std::borrow::Cow;
use std::marker::PhantomData;

/// The class at the last node of `S`.
pub struct Derived<S>(PhantomData<S>);

impl<S: RecordType> Block for Derived<S> {
    const NODES: &'static [Node] = S::NODES;
    const LAST_FRAME: usize = S::TYPE.frame;
    const VARIANTS: Variants = S::TYPE.variants;
    const SKIPS_FIELDS: bool = S::TYPE.skips_fields;

    fn name(node: usize) -> Option<&'static str> {
        if S::TYPE.is_derived && node + 1 == S::NODES.len() { Some(type_name::<S>()) } else { None }
    }
}

impl<S: RecordType> Importable for Derived<S> {
    type Value = S::Value;
    type Engine = Record<S>;
    unlabelled!();
    const SIZES: Sizes = S::NODES[S::NODES.len() - 1].sizes;
    const FLAT_COUNT: Option<u128> = S::NODES[S::NODES.len() - 1].flat_count;
    const HAS_UNITS: bool = {
        let mut index = 0;
        while index < S::NODES.len()
            && !matches!(S::NODES[index].kind, Kind::Import(Imported { has_units: true, .. }))
        {
            index += 1;
        }
        index < S::NODES.len()
    };
    const HAS_LABELS: bool = S::TYPE.has_labelled_part;

    #[inline]
    fn home() -> Option<TypeId> {
        Some(TypeId::of::<S>())
    }

    fn link(linker: &mut Linker<'_>) -> Port {
        linker.holds(size_of::<S::Value>());
        linker.enter::<Self>(S::NODES.len() - 1)
    }
}

/// The node of a variant without fields.
pub const UNIT: Node = Node::new(Kind::Unit(0));

/// The node of a field and those after it.
pub const fn product(left: usize, right: usize) -> Node {
    Node::new(Kind::plain_product(left, right))
}

/// The node of an enum.
pub const fn union(alternatives: &'static [usize]) -> Node {
    Node::new(Kind::Union(Cow::Borrowed(alternatives)))
}

/// Stops the build if a field's class is known to have labels, or to need numbers, with the message for each.
#[track_caller]
pub const fn check_field<K: Importable>(has_labels: &str, needs_numbers: &str) {
    assert!(!K::HAS_LABELS, "{}", has_labels);
    assert!(!K::NEEDS_NUMBERS, "{}", needs_numbers);
}

/// Bounds the sizes of unions and products by those of their parts, which must come before them, and counts the flat ones.
/// What the engine knows of sizes at compile time spares it a search.
pub const fn bounded<const LEN: usize>(mut nodes: [Node; LEN]) -> [Node; LEN] {
    let mut node = 0;
    while node < LEN {
        (nodes[node].sizes, nodes[node].flat_count) = (Sizes::of(&nodes, node), flat_count(&nodes, node));
        node += 1;
    }
    nodes
}
