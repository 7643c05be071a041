//! Sequences, and labelled sets and cycles: each component times the ones after it, in a loop.

mod atom_lists;
mod labelled_numeral;
mod levels;
mod numeral;
mod steps;

pub use labelled_numeral::LabelledNumeral;
pub(in crate::engine) use levels::Levels;
pub use numeral::Numeral;

use super::components::{atoms_of_all, filled, push, push_listed, put, truncate, vector_methods};
use super::product;
use crate::Label;
use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Covered, Handle, Search};
use crate::engine::stack::{again_with_room, bulk, guard};
use crate::engine::{
    AtomVisitor, Block, Construction, Edge, End, Fault, Maker, Part, Place, Ranker, Sorter, Step,
};
use crate::grammar::{self, Group};
use crate::notation::Mark;
use crate::tables::Counted;
use std::marker::PhantomData;

/// The collection at `NODE` of the block `B`, whose components are `C`.
pub struct Collection<B, const NODE: usize, C>(PhantomData<(B, C)>);

/// Up to this length, a numeral's big rank is as quick to join one component at a time.
const LONG_NUMERAL: usize = 32;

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

impl<B: Block, const NODE: usize, C: Construction> Collection<B, NODE, C> {
    const SPEC: grammar::Collection = Levels::<B, NODE>::SPEC;
    const MAY_HAVE_EMPTY_COMPONENTS: bool = Levels::<B, NODE>::MAY_HAVE_EMPTY_COMPONENTS;

    /// Makes the components from `level` on into `rest`. For a vector that `IS_NEW`, the code that overwrites and
    /// recycles them is not compiled.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill_from<L: Labels, P: Place, const IS_NEW: bool>(
        maker: &mut Maker<'_, L>,
        mut level: usize,
        mut rest: Part<L, P>,
        all: &mut Vec<C::Value>,
    ) {
        let levels = Levels::<B, NODE>::new(maker.tables, maker.base);
        while rest.size() > 0
            || Self::MAY_HAVE_EMPTY_COMPONENTS
                && (level < levels.spec.bounds.min || levels.may_end_or_go_on(level) && !rest.place.stops())
        {
            let split = levels.split(level);
            // The first structure usually starts with a smallest component, whose size is a constant to the optimiser.
            if const { matches!(P::END, Some(false)) && !C::POINTS }
                && split.starts_with_least(maker.tables, rest.size())
            {
                let (least, others) =
                    maker.labels.divide_at_end(rest.set, split.left_sizes.min, split.pin, false);
                put::<C, L, P>(maker, Part::on(least), all, level);
                rest.set = others;
            } else {
                let part;
                (part, rest) = P::divide(maker, &split, rest);
                if const { IS_NEW } {
                    push::<C, L, P>(maker, part, all);
                } else {
                    put::<C, L, P>(maker, part, all, level);
                }
            }
            level += 1;
        }
        if const { !IS_NEW } {
            truncate::<C>(maker.spares, all, level);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill_whole<L: Labels, P: Place, const IS_NEW: bool>(
        maker: &mut Maker<'_, L>,
        mut part: Part<L, P>,
        all: &mut Vec<C::Value>,
    ) {
        if const { P::IS_SCRIPT } {
            return push_listed::<C, L, P>(maker, part, all);
        }
        if const { P::END.is_none() && !L::LABELLED && (P::IS_BIG || !C::POINTS) }
            && let Some(numeral) =
                Levels::<B, NODE>::new(maker.tables, maker.base).numeral(|letter| part.size() / letter)
        {
            match Self::fill_numeral(maker, numeral, part.place, all) {
                Ok(()) => return,
                Err(place) => part.place = place,
            }
        }
        if const { P::IS_BIG && L::LABELLED }
            && let Some(numeral) =
                Self::labelled_numeral(maker.tables, maker.base, |letter| part.size() / letter)
        {
            return Self::fill_labelled_numeral(maker, numeral, part, all);
        }
        Self::fill_from::<L, P, IS_NEW>(maker, 0, part, all);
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
        if const { !N::IS_WORD && L::LABELLED }
            && let Some(numeral) = Self::labelled_numeral(ranker.tables, ranker.base, |_| components.len())
        {
            return Self::rank_labelled_numeral(ranker, numeral, components);
        }
        let levels = Levels::<B, NODE>::new(ranker.tables, ranker.base);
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

    /// For a collection without labels.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn rank_sequence<'a, L: Labels, N: Counted>(
        ranker: &mut Ranker<'_, L>,
        all: impl DoubleEndedIterator<Item = &'a C::Value> + ExactSizeIterator,
    ) -> Option<Part<L, N>> {
        let levels = Levels::<B, NODE>::new(ranker.tables, ranker.base);
        ranker.check_bounds::<B>(levels.spec.bounds, all.len())?;
        if const { !N::IS_WORD }
            && all.len() > LONG_NUMERAL
            && let Some(numeral) = levels.numeral(|_| all.len())
        {
            return Self::rank_numeral(ranker, numeral, all);
        }
        Self::rank_in_order(ranker, all.rev())
    }

    #[cold]
    #[inline]
    fn rank_sorted<L: Labels, N: Counted>(
        ranker: &mut Ranker<'_, L>,
        all: &[C::Value],
    ) -> Option<Part<L, N>> {
        let order = canonical_order(Self::SPEC.group, all.len(), &|index, out| C::trace(&all[index], out));
        Self::rank_in_order(ranker, order.iter().rev().map(|&index| &all[index]))
    }
}

impl<B: Block, const NODE: usize, C: Construction> Construction for Collection<B, NODE, C> {
    type Value = Vec<C::Value>;
    vector_methods!(C, Self::SPEC.group, B::NODES[Self::SPEC.item].sizes.min);

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Self::Value {
        // Where the components are simple, or steps need `fill` anyway, a second copy of the loop would spare nothing.
        if const { !P::IS_SCRIPT && (!C::POINTS || P::END.is_some()) } {
            return filled::<Self, _, L, P>(maker, part);
        }
        again_with_room!(C::NESTS, bulk::<C::Value>(), Self::build(maker, part));
        let mut all = Vec::new();
        Self::fill_whole::<L, P, true>(maker, part, &mut all);
        all
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, all: &mut Self::Value) {
        again_with_room!(C::NESTS, bulk::<C::Value>(), Self::fill(maker, part, all));
        Self::fill_whole::<L, P, false>(maker, part, all);
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, all: &Self::Value) -> Option<Part<L, N>> {
        again_with_room!(C::NESTS, Self::rank(ranker, all));
        if const { !L::LABELLED } {
            return Self::rank_sequence(ranker, all.iter());
        }
        ranker
            .check_bounds::<B>(Levels::<B, NODE>::new(ranker.tables, ranker.base).spec.bounds, all.len())?;
        if const { !matches!(Self::SPEC.group, Group::Seq) } && ranker.sorts && all.len() > 1 {
            return Self::rank_sorted(ranker, all);
        }
        if const { Self::ATOM_GROUP.is_some() } {
            Self::touch_atom_lists(all);
        }
        Self::rank_in_order(ranker, all.iter().rev())
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, all: &mut Self::Value) -> Step<L> {
        if const { Self::is_plain_numeral::<L>() } {
            return Self::step_numeral::<L, E>(maker, all);
        }
        again_with_room!(C::NESTS, bulk::<C::Value>(), Self::step::<L, E>(maker, all));
        Self::step_components::<L, E>(maker, all)
    }

    #[inline]
    fn search<L: Labels>(search: &mut Search<'_>, all: Handle<'_, Self::Value>) -> Option<Covered> {
        search.collection::<B, NODE, C, L>(all)
    }

    fn sort_key(sorter: &mut Sorter<'_>, all: &Self::Value) -> usize {
        guard!(C::NESTS, sorter.sequence::<C>(all.iter(), Self::SPEC.boustrophedon))
    }

    #[inline]
    fn atoms<V: AtomVisitor>(visitor: &mut V, all: &mut Self::Value) {
        atoms_of_all::<C, V>(visitor, all);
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
