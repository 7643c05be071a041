//! Unlabelled cycles, each as its least rotation. Components compare by size, then by rank.

mod editor;
mod pieces;
mod ranks;
mod steps;
mod strand;
mod unbounded;

pub use ranks::{Cycles, SplitNecklace};

use super::components::{filled, only_size, overwrite, push_listed, put, truncate, vector_methods};
use super::leaves::unlabelled;
use crate::engine::labels::Labels;
use crate::engine::stack::{again_with_room, bulk, guard};
use crate::engine::{Block, Construction, End, First, Maker, Part, Place, Ranker, Sorter, Step, bounds_at};
use crate::grammar::{self, Group, Kind};
use crate::tables::{Counted, Tables};
use editor::Editor;
use std::marker::PhantomData;
use strand::Strand;

/// The cycle at `NODE` of the block `B`, whose components are `C`.
pub struct Necklace<B, const NODE: usize, C>(PhantomData<(B, C)>);

impl<B: Block, const NODE: usize, C: Construction> Necklace<B, NODE, C> {
    const SPEC: grammar::Necklace = match B::NODES[NODE].kind {
        Kind::Necklace(necklace) => necklace,
        _ => panic!("the macro names a necklace's node"),
    };

    #[inline]
    fn cycles(tables: &Tables, base: usize, size: usize) -> Cycles<'_> {
        let bounds = bounds_at::<B, NODE>(tables, base, Self::SPEC.bounds);
        Cycles { tables, row: base + NODE, item: base + Self::SPEC.item, bounds, size }
    }

    /// The plain walk, where the last component, of this size, is spent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_uniform<L: Labels>(maker: &mut Maker<'_, L>, size: usize, all: &mut [C::Value]) -> Step<L> {
        let mut period = all.len() - 1;
        while period > 0 {
            if !matches!(C::step::<L, First>(maker, &mut all[period - 1]), Step::Moved) {
                period -= 1;
                continue;
            }
            for index in period..all.len() {
                let (earlier, later) = all.split_at_mut(index);
                overwrite::<C>(maker, &mut later[0], &earlier[index - period]);
            }
            // Most periods are longer than half, which spares the division.
            if period == all.len() || 2 * period <= all.len() && all.len().is_multiple_of(period) {
                return Step::Moved;
            }
            period = all.len();
        }
        Step::Spent(unlabelled(&mut maker.labels, size * all.len()))
    }

    #[cold]
    #[inline]
    fn with_strand<L: Labels>(
        maker: &mut Maker<'_, L>,
        size: usize,
        all: &mut Vec<C::Value>,
        work: impl FnOnce(&mut Strand<'_>) -> Result<(), usize>,
    ) -> Step<L> {
        let cycles = Self::cycles(maker.tables, maker.base, size);
        match Strand::with(&mut Editor::<C, L> { maker, all }, cycles, work) {
            Ok(()) => Step::Moved,
            Err(size) => Step::Spent(unlabelled(&mut maker.labels, size)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_components<L: Labels, E: End>(maker: &mut Maker<'_, L>, all: &mut Vec<C::Value>) -> Step<L> {
        let (len, last) = (all.len(), all.len() - 1);
        if E::LAST && len > 1 {
            return Self::with_strand(maker, 0, all, |strand| strand.step_back());
        }
        // A greater last component always leaves a least rotation.
        let Step::Spent(spent) = C::step::<L, E>(maker, &mut all[last]) else { return Step::Moved };
        if E::LAST {
            C::fill(maker, Part::<L, First>::on(spent), &mut all[last]);
            Self::with_strand(maker, 0, all, |strand| strand.step_back())
        } else if only_size(maker.tables, maker.base + Self::SPEC.item, B::NODES[Self::SPEC.item].sizes)
            .is_some()
        {
            Self::step_uniform(maker, L::len(spent), all)
        } else {
            Self::with_strand(maker, 0, all, |strand| strand.step_forward(L::len(spent)))
        }
    }

    #[inline]
    fn fill_components<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        part: Part<L, P>,
        all: &mut Vec<C::Value>,
    ) {
        if const { P::IS_SCRIPT } {
            return push_listed::<C, L, P>(maker, part, all);
        }
        if const { P::END.is_some() } {
            Self::with_strand(maker, part.size(), all, |strand| {
                strand.make_end(P::END == Some(true));
                Ok(())
            });
            return;
        }
        let cycles = Self::cycles(maker.tables, maker.base, part.size());
        let beads = part.place.beads(cycles);
        truncate::<C>(maker.spares, all, beads.len());
        for (index, (size, place)) in beads.into_iter().enumerate() {
            let set = unlabelled(&mut maker.labels, size);
            put::<C, L, P>(maker, Part { set, place }, all, index);
        }
    }
}

impl<B: Block, const NODE: usize, C: Construction> Construction for Necklace<B, NODE, C> {
    type Value = Vec<C::Value>;
    vector_methods!(C, Group::Cycle, 1);

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Self::Value {
        filled::<Self, _, L, P>(maker, part)
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, all: &mut Self::Value) {
        guard!(C::NESTS, bulk::<C::Value>(), Self::fill_components(maker, part, all));
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, all: &Self::Value) -> Option<Part<L, N>> {
        let cycles = Self::cycles(ranker.tables, ranker.base, 0);
        ranker.check_bounds::<B>(cycles.bounds, all.len())?;
        let mut beads = Vec::new();
        for component in all {
            let part = guard!(C::NESTS, C::rank::<L, N>(ranker, component))?;
            beads.push((part.size(), part.place));
        }
        let size = beads.iter().map(|bead| bead.0).sum();
        Some(Part { set: unlabelled(&mut ranker.labels, size), place: Cycles { size, ..cycles }.rank(beads) })
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, all: &mut Self::Value) -> Step<L> {
        again_with_room!(C::NESTS, bulk::<C::Value>(), Self::step::<L, E>(maker, all));
        Self::step_components::<L, E>(maker, all)
    }

    fn sort_key(sorter: &mut Sorter<'_>, all: &Self::Value) -> usize {
        guard!(C::NESTS, sorter.sequence::<C>(all.iter(), false))
    }
}
