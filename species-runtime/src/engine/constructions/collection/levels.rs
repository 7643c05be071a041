//! A collection's levels, with its numbers filled in. What does not depend on those folds to constants.

use super::numeral::Numeral;
use crate::engine::bounds_at;
use crate::engine::constructions::components::only_size;
use crate::grammar::link::{Binding, Block, has_formula};
use crate::grammar::{self, Group, Kind, Sizes, Split};
use crate::tables::{Counted, Tables};
use std::marker::PhantomData;

/// Those of the collection at `NODE` of the block `B`.
pub struct Levels<'a, B, const NODE: usize> {
    tables: &'a Tables,
    base: usize,
    pub spec: grammar::Collection,
    block: PhantomData<B>,
}

impl<'a, B: Block, const NODE: usize> Levels<'a, B, NODE> {
    pub const SPEC: grammar::Collection = match B::NODES[NODE].kind {
        Kind::Collection(collection) => collection,
        _ => panic!("the macro names a collection's node"),
    };
    const IS_VARIABLE: bool = has_formula(B::FORMULAS, NODE);
    /// Whether a component is so many bare atoms as a number says.
    const HAS_VARIABLE_SIZES: bool = matches!(B::NODES[Self::SPEC.item].kind, Kind::Atoms(..))
        && has_formula(B::FORMULAS, Self::SPEC.item);
    /// Only a bounded sequence may have them. For an import, only the tables tell whether it does.
    pub const MAY_HAVE_EMPTY_COMPONENTS: bool = B::NODES[Self::SPEC.item].sizes.min == 0
        && matches!(Self::SPEC.group, Group::Seq)
        && (Self::SPEC.bounds.max.is_some() || Self::IS_VARIABLE);

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(tables: &'a Tables, base: usize) -> Self {
        let rest = if Self::IS_VARIABLE
            && let Binding::Levels(_, rest) = tables.links.bindings[base + NODE]
        {
            rest
        } else {
            Self::SPEC.rest
        };
        let bounds = bounds_at::<B, NODE>(tables, base, Self::SPEC.bounds);
        Self { tables, base, spec: grammar::Collection { bounds, rest, ..Self::SPEC }, block: PhantomData }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn split(&self, level: usize) -> Split {
        let mut split = Split::of_level(B::NODES, NODE, &self.spec, level).at(self.base);
        if Self::HAS_VARIABLE_SIZES {
            let bounds = self.tables.links.bindings[split.left].bounds();
            split.left_sizes =
                Sizes { min: bounds.min.max(split.left_sizes.min), max: bounds.max.unwrap_or(Sizes::HUGE) };
        }
        split
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_component(&self, size: usize) -> bool {
        self.tables.has(self.base + self.spec.item, size)
    }

    /// Whether after `level` components, with no size left, both ending and going on are possible.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn may_end_or_go_on(&self, level: usize) -> bool {
        Self::MAY_HAVE_EMPTY_COMPONENTS && self.spec.bounds.is_open(level) && self.has_component(0)
    }

    /// The size of the components, if in this family they all have one, and that is not 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn only_size(&self) -> Option<usize> {
        let Split { left, left_sizes, .. } = self.split(0);
        only_size(self.tables, left, left_sizes)
    }

    /// An unlabelled collection as a numeral, if its components have one size. `len` gives its length from that size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn numeral(&self, len: impl FnOnce(usize) -> usize) -> Option<Numeral<'a>> {
        let letter_size = self.only_size()?;
        let count = *u128::count(self.tables, self.base + Self::SPEC.item, letter_size);
        // Unlike a conversion that may fail, this leaves the optimiser a single word to multiply by.
        let letters = count.min(usize::MAX as u128) as usize;
        (1..usize::MAX).contains(&letters).then(|| Numeral {
            tables: self.tables,
            row: self.base + NODE,
            letter_size,
            letters,
            len: len(letter_size),
        })
    }
}
