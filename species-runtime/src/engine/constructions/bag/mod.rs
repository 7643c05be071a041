//! Unlabelled sets and power sets as vectors.
//!
//! A value is sorted upwards, but its largest components are the most significant. So it is reversed
//! while it is worked on, and a step changes its tail.

mod free;
mod order;
mod run_ranks;
mod steps;

pub(super) use order::RunningRank;
pub use order::{Rest, Run, SplitBag};

use crate::engine::constructions::components::{
    filled, overwrite, push_listed, put, truncate, vector_methods,
};
use crate::engine::constructions::leaves::unlabelled;
use crate::engine::constructions::sort_key::{SortKeys, Sorter};
use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Covered, Handle, Search};
use crate::engine::stack::{again_with_room, bulk, guard};
use crate::engine::{Block, Construction, End, First, Last, Maker, Part, Place, Ranker, Step};
use crate::grammar::{self, Group, Kind};
use crate::tables::{Counted, Tables};
use std::marker::PhantomData;

/// The bag at `NODE` of the block `B`, whose components are `C`.
pub struct Bag<B, const NODE: usize, C>(PhantomData<(B, C)>);

/// Up to so many steps are repeated to copy a component, where a clone would allocate.
const REPLAYED: usize = 32;

impl<B: Block, const NODE: usize, C: Construction> Bag<B, NODE, C> {
    const IS_DISTINCT: bool = !matches!(&B::NODES[NODE].kind, Kind::Bag(bag) if !bag.distinct);

    /// The macro's tables serve no bag, so there always are links.
    #[inline]
    pub(super) fn spec(tables: &Tables, base: usize) -> &grammar::Bag {
        &tables.links.bags
            [tables.links.bag_index(base + NODE).expect("a bag that has a structure was linked")]
    }

    #[inline]
    fn moves<L: Labels, E: End>(maker: &mut Maker<'_, L>, component: &mut C::Value) -> bool {
        matches!(C::step::<L, E>(maker, component), Step::Moved)
    }

    /// Makes the components from `start` on into a run.
    #[inline]
    fn put_run<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        (bag, run): (&grammar::Bag, Run),
        place: P,
        all: &mut Vec<C::Value>,
        start: usize,
    ) {
        for (index, place) in (start..).zip(place.components(maker.tables, bag, run)) {
            let set = unlabelled(&mut maker.labels, run.size);
            put::<C, L, P>(maker, Part { set, place }, all, index);
        }
        match P::END.filter(|_| Self::IS_DISTINCT) {
            Some(true) => Self::spread::<L, Last>(maker, all[start..][..run.len].iter_mut()),
            Some(false) => Self::spread::<L, First>(maker, all[start..][..run.len].iter_mut().rev()),
            None => {}
        }
    }

    /// Turns equal components into that one and those that follow it, away from the end `E`.
    #[inline]
    fn spread<'a, L: Labels, E: End>(
        maker: &mut Maker<'_, L>,
        components: impl Iterator<Item = &'a mut C::Value>,
    ) where
        C::Value: 'a,
    {
        let mut previous: Option<&C::Value> = None;
        for (mut steps, component) in components.enumerate() {
            if let Some(previous) =
                previous.filter(|_| steps > REPLAYED || !std::mem::needs_drop::<C::Value>())
            {
                overwrite::<C>(maker, component, previous);
                steps = 1;
            }
            (0..steps).for_each(|_| _ = Self::moves::<L, E>(maker, component));
            previous = Some(component);
        }
    }

    /// Makes the components from `start` on, in a reversed value, into `rest`.
    #[inline]
    fn fill_rest<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        (mut rest, mut start): (Rest<'_>, usize),
        mut place: P,
        all: &mut Vec<C::Value>,
    ) {
        while rest.size > 0 {
            let (run, within) = place.run(maker.tables, rest);
            Self::put_run(maker, (rest.bag, run), within, all, start);
            (rest, start) = (rest.after(run), start + run.len);
        }
        truncate::<C>(maker.spares, all, start);
    }

    #[inline]
    fn fill_some<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, all: &mut Vec<C::Value>) {
        again_with_room!(C::NESTS, bulk::<C::Value>(), Self::fill_some(maker, part, all));
        if const { P::IS_SCRIPT } {
            push_listed::<C, L, P>(maker, part, all);
            return all.reverse();
        }
        // The old value may be of any length, if its components take no memory.
        truncate::<C>(maker.spares, all, part.size());
        if part.size() == 0 {
            return;
        }
        if const { matches!(P::END, Some(false)) } && Self::free_item(maker.tables, maker.base).is_some() {
            return Self::fill_ones(maker, part.size(), all);
        }
        let whole =
            Rest { bag: Self::spec(maker.tables, maker.base), level: 0, size: part.size(), cap: part.size() };
        Self::fill_whole(maker, whole, part.place, all);
    }

    #[inline]
    pub(super) fn fill_whole<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        whole: Rest<'_>,
        place: P,
        all: &mut Vec<C::Value>,
    ) {
        all.reverse();
        Self::fill_rest(maker, (whole, 0), place, all);
        all.reverse();
    }
}

impl<B: Block, const NODE: usize, C: Construction> Construction for Bag<B, NODE, C> {
    type Value = Vec<C::Value>;
    vector_methods!(C, Group::Set, 1);

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Self::Value {
        filled::<Self, _, L, P>(maker, part)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, all: &mut Self::Value) {
        // Leaves are most of a tree.
        if P::IS_SCRIPT || part.size() > 0 || !all.is_empty() {
            Self::fill_some(maker, part, all);
        }
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, all: &Self::Value) -> Option<Part<L, N>> {
        ranker.check_bounds::<B>(ranker.tables.links.bindings[ranker.base + NODE].bounds(), all.len())?;
        let mut sum = RunningRank::<N>::new(Self::spec(ranker.tables, ranker.base), all.len());
        let mut unsorted = Vec::new();
        for component in all {
            let part = guard!(C::NESTS, C::rank::<L, N>(ranker, component))?;
            if ranker.sorts {
                unsorted.push((part.size(), part.place));
            } else if let Err(fault) = sum.push(ranker.tables, part.size(), part.place) {
                return ranker.fail(fault);
            }
        }
        unsorted.sort_unstable();
        if let Err(fault) =
            unsorted.into_iter().try_for_each(|(size, rank)| sum.push(ranker.tables, size, rank))
        {
            return ranker.fail(fault);
        }
        let (size, place) = sum.finish(ranker.tables);
        Some(Part { set: unlabelled(&mut ranker.labels, size), place })
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, all: &mut Self::Value) -> Step<L> {
        again_with_room!(C::NESTS, bulk::<C::Value>(), Self::step::<L, E>(maker, all));
        if let (false, [only]) = (E::LAST, &mut all[..]) {
            // No bag of this size has a larger component, so only this one can move.
            return maker.step_part::<C, E>(only);
        }
        Self::step_several::<L, E>(maker, all)
    }

    fn sort_key(sorter: &mut Sorter<'_>, all: &Self::Value) -> usize {
        guard!(
            C::NESTS,
            SortKeys::of::<C>(sorter.tables, sorter.base, all.iter(), |component| component)
                .write_bag(sorter)
        )
    }

    #[inline]
    fn search<L: Labels>(search: &mut Search<'_>, all: Handle<'_, Self::Value>) -> Option<Covered> {
        if const { !C::NESTS } {
            return search.opaque::<Self>(all);
        }
        if all.get().len() == 1 {
            search.within_component::<C, L>(all, 0, Self::spec(search.tables, search.base).item);
            return None;
        }
        match Self::free_item(search.tables, search.base) {
            Some(item) => Self::search_free::<L>(search, item, all),
            None => search.opaque::<Self>(all),
        }
    }
}
