//! Sequences, and labelled sets and cycles: each component times the ones after it, in a loop.

use super::components::{all_same, atoms_of_all, put, recycle_all, size_of_all, trace_all, truncate};
use super::product;
use crate::Label;
use crate::engine::bounds_at;
use crate::engine::labels::Labels;
use crate::engine::stack::guard;
use crate::engine::{
    AtomVisitor, Block, Construction, Edge, End, Fault, Maker, Part, Place, Ranker, Spares, Step,
};
use crate::grammar::link::Variable;
use crate::grammar::{self, Group, Kind, Split};
use crate::notation::Mark;
use crate::tables::{Counted, Tables};
use std::marker::PhantomData;

/// The collection at `NODE` of the block `B`, whose components are `C`.
pub struct Collection<B, const NODE: usize, C>(PhantomData<(B, C)>);

/// Decides whether a sequence ends where it could also go on with components of size 0. Ending comes first.
pub trait Stop {
    fn stops(&mut self) -> bool;
}

impl<N: Counted> Stop for N {
    #[inline]
    fn stops(&mut self) -> bool {
        *self == N::ZERO || {
            self.sub(&N::ONE);
            false
        }
    }
}

impl<const LAST: bool> Stop for Edge<LAST> {
    #[inline]
    fn stops(&mut self) -> bool {
        !LAST
    }
}

/// A collection's levels, with its numbers filled in. What does not depend on those folds to constants.
struct Levels<'a, B, const NODE: usize> {
    tables: &'a Tables,
    base: usize,
    spec: grammar::Collection,
    may_be_empty: bool,
    block: PhantomData<B>,
}

impl<B: Block, const NODE: usize> Levels<'_, B, NODE> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split(&self, level: usize) -> Split {
        Split::of_level(B::NODES, NODE, &self.spec, level).at(self.base)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_component(&self, size: usize) -> bool {
        self.tables.has(self.base + self.spec.item, size)
    }

    /// Whether after `level` components, with no size left, both ending and going on are possible.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_end_or_go_on(&self, level: usize) -> bool {
        self.may_be_empty
            && self.spec.bounds.allows(level)
            && self.spec.bounds.allows(level + 1)
            && self.has_component(0)
    }
}

impl<B: Block, const NODE: usize, C: Construction> Collection<B, NODE, C> {
    const SPEC: grammar::Collection = match B::NODES[NODE].0 {
        Kind::Collection(collection) => collection,
        _ => panic!("the macro names a collection's node"),
    };
    const IS_VARIABLE: bool = Variable::is_at(B::VARIABLES, NODE);
    /// Only a bounded sequence may have them. For an import, only the tables tell whether it does.
    const MAY_HAVE_EMPTY_COMPONENTS: bool = B::NODES[Self::SPEC.item].1.min == 0
        && matches!(Self::SPEC.group, Group::Seq)
        && (Self::SPEC.bounds.max.is_some() || Self::IS_VARIABLE);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn levels(tables: &Tables, base: usize) -> Levels<'_, B, NODE> {
        let rest = if Self::IS_VARIABLE { tables.links.bindings[base + NODE].index } else { Self::SPEC.rest };
        let spec = grammar::Collection {
            bounds: bounds_at::<B, NODE>(tables, base, Self::SPEC.bounds),
            rest,
            ..Self::SPEC
        };
        Levels { tables, base, spec, may_be_empty: Self::MAY_HAVE_EMPTY_COMPONENTS, block: PhantomData }
    }

    /// Makes the components from `level` on into `rest`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill_from<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        mut level: usize,
        mut rest: Part<L, P>,
        all: &mut Vec<C::Value>,
    ) {
        let levels = Self::levels(maker.tables, maker.base);
        while rest.size() > 0
            || Self::MAY_HAVE_EMPTY_COMPONENTS
                && (level < levels.spec.bounds.min || levels.may_end_or_go_on(level) && !rest.place.stops())
        {
            let split = levels.split(level);
            // The first structure usually starts with a smallest component, whose size is a constant to the optimiser.
            if P::END == Some(false) && !C::NESTS && split.starts_with_least(maker.tables, rest.size()) {
                let (least, others) =
                    maker.labels.divide_at_end(rest.set, split.left_sizes.min, split.pin, false);
                put::<C, L, P>(maker, Part::on(least), all, level);
                rest.set = others;
            } else {
                let part;
                (part, rest) = P::divide(maker, &split, rest);
                put::<C, L, P>(maker, part, all, level);
            }
            level += 1;
        }
        truncate::<C>(maker.spares, all, level);
    }

    /// `components` runs from right to left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rank_in_order<'a, L: Labels, N: Counted>(
        ranker: &mut Ranker<'_, L>,
        components: impl ExactSizeIterator<Item = &'a C::Value>,
    ) -> Option<Part<L, N>>
    where
        C::Value: 'a,
    {
        let levels = Self::levels(ranker.tables, ranker.base);
        let mut rest = Part::<L, N>::on(ranker.labels.none());
        for (level, component) in (0..components.len()).rev().zip(components) {
            let part = C::rank(ranker, component)?;
            let whole = product::join(ranker.tables, &mut ranker.labels, &levels.split(level), part, rest);
            rest = whole.or_else(|| ranker.fail(Fault::Unsorted))?;
            if rest.size() == 0 && levels.may_end_or_go_on(level) {
                rest.place.add(&N::ONE);
            }
        }
        Some(rest)
    }

    #[cold]
    fn rank_sorted<L: Labels, N: Counted>(
        ranker: &mut Ranker<'_, L>,
        all: &[C::Value],
    ) -> Option<Part<L, N>> {
        let order = canonical_order(Self::SPEC.group, all.len(), &|index, out| C::trace(&all[index], out));
        Self::rank_in_order(ranker, order.iter().rev().map(|&index| &all[index]))
    }

    /// Where components are sets of atoms and the last has one label, a step forward moves only that label.
    /// False if this is no such step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_last_label<L: Labels>(maker: &mut Maker<'_, L>, all: &mut Vec<C::Value>) -> bool {
        let (len, levels) = (all.len(), Self::levels(maker.tables, maker.base));
        let [.., block, last] = &mut all[..] else { return false };
        let (Some(block), Some([label])) =
            (C::as_atom_set(block), C::as_atom_set(last).map(Vec::as_mut_slice))
        else {
            return false;
        };
        let pinned = levels.split(len - 2).pin.taken().0;
        if let Some(smaller) = block.iter_mut().skip(pinned).rfind(|other| **other < *label) {
            std::mem::swap(smaller, label);
            return true;
        }
        // The label sets of this size are spent, and the next size takes all the labels.
        let merges = !Self::SPEC.boustrophedon
            && levels.spec.bounds.allows(len - 1)
            && levels.has_component(block.len() + 1);
        if merges {
            let mut carried = *label;
            block.iter_mut().skip(pinned).for_each(|other| std::mem::swap(other, &mut carried));
            block.push(carried);
            truncate::<C>(maker.spares, all, len - 1);
        }
        merges
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_components<L: Labels, E: End>(maker: &mut Maker<'_, L>, all: &mut Vec<C::Value>) -> Step<L> {
        if !E::LAST && !Self::MAY_HAVE_EMPTY_COMPONENTS && Self::step_last_label(maker, all) {
            return Step::Moved;
        }
        let levels = Self::levels(maker.tables, maker.base);
        let mut rest = maker.labels.none();
        let mut level = all.len();
        if !E::LAST && levels.may_end_or_go_on(level) {
            put::<C, L, E>(maker, Part::on(rest), all, level);
            return Step::Moved;
        }
        loop {
            let Some(before) = level.checked_sub(1) else { return Step::Spent(rest) };
            level = before;
            let Step::Spent(set) = C::step::<L, E>(maker, &mut all[level]) else { break };
            match product::advance::<L, E>(maker, &levels.split(level), set, rest) {
                Ok(sets) => {
                    C::fill(maker, Part::<L, E>::on(sets.0), &mut all[level]);
                    rest = sets.1;
                    break;
                }
                Err(both) if E::LAST && L::len(both) == 0 && levels.may_end_or_go_on(level) => {
                    truncate::<C>(maker.spares, all, level);
                    return Step::Moved;
                }
                Err(both) => rest = both,
            }
        }
        if level + 1 < all.len() || L::len(rest) > 0 || Self::MAY_HAVE_EMPTY_COMPONENTS {
            maker.fastest = None;
            Self::fill_from(maker, level + 1, Part::<L, E>::on(rest), all);
        }
        Step::Moved
    }
}

impl<B: Block, const NODE: usize, C: Construction> Construction for Collection<B, NODE, C> {
    type Value = Vec<C::Value>;
    const NESTS: bool = true;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Self::Value {
        let mut all = Vec::new();
        Self::fill(maker, part, &mut all);
        all
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, all: &mut Self::Value) {
        guard!(C::NESTS, Self::fill_from(maker, 0, part, all));
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, all: &Self::Value) -> Option<Part<L, N>> {
        ranker.check_bounds::<B>(Self::levels(ranker.tables, ranker.base).spec.bounds, all.len())?;
        guard!(
            C::NESTS,
            match Self::SPEC.group {
                Group::Set | Group::Cycle if ranker.sorts && all.len() > 1 => Self::rank_sorted(ranker, all),
                _ => Self::rank_in_order(ranker, all.iter().rev()),
            }
        )
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, all: &mut Self::Value) -> Step<L> {
        guard!(C::NESTS, Self::step_components::<L, E>(maker, all))
    }

    #[inline]
    fn size(all: &Self::Value) -> usize {
        size_of_all::<C>(all)
    }

    #[inline]
    fn same(a: &Self::Value, b: &Self::Value) -> bool {
        all_same::<C>(a, b)
    }

    #[inline]
    fn atoms<V: AtomVisitor>(visitor: &mut V, all: &mut Self::Value) {
        atoms_of_all::<C, V>(visitor, all);
    }

    #[inline]
    fn recycle(spares: &Spares, all: Self::Value) {
        recycle_all::<C>(spares, all);
    }

    fn trace(all: &Self::Value, out: &mut dyn FnMut(Mark)) {
        trace_all::<C>(Self::SPEC.group, all, out);
    }
}

/// Reports the parts of the component with an index.
type TraceComponent<'a> = &'a dyn Fn(usize, &mut dyn FnMut(Mark));

/// The indexes of a set's or a cycle's components, in canonical order.
fn canonical_order(group: Group, len: usize, trace: TraceComponent<'_>) -> Vec<usize> {
    let smallest_label = |index: &usize| {
        let mut smallest = Label::MAX;
        trace(*index, &mut |mark| {
            if let Mark::Label(label) = mark {
                smallest = smallest.min(label);
            }
        });
        smallest
    };
    let mut order: Vec<usize> = (0..len).collect();
    match group {
        Group::Cycle => order.rotate_left((0..len).min_by_key(smallest_label).unwrap_or(0)),
        _ => order.sort_by_cached_key(smallest_label),
    }
    order
}
