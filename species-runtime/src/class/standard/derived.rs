//! A struct, an enum or a tuple that is its own block, with one import for each type of field.

use super::unlabelled;
use crate::engine::import::Importable;
use crate::engine::{Record, Shape};
use crate::grammar::link::{Block, Linker, Port};
use crate::grammar::{Kind, Node, Sizes};
use std::any::TypeId;
use std::borrow::Cow;
use std::marker::PhantomData;

/// The class at the last node of `S`.
pub struct Derived<S>(PhantomData<S>);

impl<S: Shape + Block> Derived<S> {
    const NODES: &'static [Node] = <S as Block>::NODES;
}

impl<S: Shape + Block> Importable for Derived<S> {
    type Value = S::Value;
    type Engine = Record<S>;
    unlabelled!();
    const SIZES: Sizes = Self::NODES[Self::NODES.len() - 1].1;
    const HAS_UNITS: bool = {
        let mut index = 0;
        while index < Self::NODES.len() && !matches!(Self::NODES[index].0, Kind::Import { has_units: true }) {
            index += 1;
        }
        index < Self::NODES.len()
    };
    const HAS_LABELS: bool = S::HAS_LABELLED_PART;

    #[inline]
    fn home() -> Option<TypeId> {
        Some(TypeId::of::<S>())
    }

    fn link(linker: &mut Linker<'_>) -> Port {
        linker.holds(size_of::<S::Value>());
        linker.enter::<S>(Self::NODES.len() - 1)
    }
}

/// Bounds the sizes of unions and products by those of their parts, which must come before them.
/// What the engine knows of sizes at compile time spares it a search.
pub const fn bounded<const LEN: usize>(mut nodes: [Node; LEN]) -> [Node; LEN] {
    const fn capped(size: usize) -> usize {
        if size < Sizes::HUGE { size } else { Sizes::HUGE }
    }
    let mut node = 0;
    while node < LEN {
        let mut sizes = nodes[node].1;
        match nodes[node].0 {
            Kind::Unit(size) => sizes = Sizes { min: size, max: size },
            Kind::Product(left, right, ..) => {
                let (left, right) = (nodes[left].1, nodes[right].1);
                sizes = Sizes { min: capped(left.min + right.min), max: capped(left.max + right.max) };
            }
            Kind::Union(Cow::Borrowed(mut alternatives)) => {
                sizes = Sizes::NONE;
                while let [first, rest @ ..] = alternatives {
                    let Sizes { min, max } = nodes[*first].1;
                    sizes.min = if min < sizes.min { min } else { sizes.min };
                    sizes.max = if max > sizes.max { max } else { sizes.max };
                    alternatives = rest;
                }
            }
            _ => {}
        }
        nodes[node].1 = sizes;
        node += 1;
    }
    nodes
}
