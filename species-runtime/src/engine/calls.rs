//! The calls into the engine. All that they reach is `#[inline]`, or reaches no construction.
//!
//! The compiler puts a generic function into the codegen unit of its module, and a copy of each inline function
//! into every unit that reaches it. With one way in, each class is compiled once, and not two or three times.

use super::labels::Labels;
use super::shortcuts::ResumePoint;
use super::stack::SizeBound;
use super::{Construction, End, Entry, Fault, First, Maker, Part, Place, Ranker, Spares, Step};
use crate::tables::{Counted, Tables};
use std::ops::RangeInclusive;

/// Runs `work` on the whole of a structure of this size. One without pointers needs nothing of its thread.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn with_whole<L: Labels, P, T>(
    tables: &Tables,
    points: bool,
    size: usize,
    place: P,
    work: impl FnOnce(&mut Maker<'_, L>, Part<L, P>) -> T,
) -> T {
    let entry = points.then(Entry::new);
    let maker = &mut Maker::<L>::new(tables, spares(&entry), size);
    let set = maker.labels.all();
    work(maker, Part { set, place })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn spares(entry: &Option<Entry>) -> &Spares {
    entry.as_ref().map_or(Spares::none(), Spares::during)
}

/// Only a deep, unlabelled class can hold a deep mirror.
#[cfg_attr(not(debug_assertions), inline(always))]
fn bound<C: Construction, L: Labels>(size: usize) -> Option<SizeBound> {
    if const { C::NESTS && !L::LABELLED } { Some(SizeBound::new(size)) } else { None }
}

/// The structure of this size at a place, which the tables must reach.
#[inline(never)]
pub(crate) fn build<C: Construction, L: Labels, P: Place>(
    tables: &Tables,
    size: usize,
    place: P,
) -> C::Value {
    let _bound = bound::<C, L>(size);
    with_whole(tables, C::POINTS, size, place, C::build::<L, P>)
}

/// Like `build`, but overwrites any value.
#[inline(never)]
pub(crate) fn fill<C: Construction, L: Labels, P: Place>(
    tables: &Tables,
    size: usize,
    place: P,
    value: &mut C::Value,
) {
    with_whole(tables, C::POINTS, size, place, |maker, whole| C::fill::<L, P>(maker, whole, value));
}

/// Steps from the root. False if the value was at the far end, and is now scrambled.
pub(super) fn step<C: Construction, L: Labels, E: End>(
    tables: &Tables,
    size: usize,
    value: &mut C::Value,
) -> bool {
    step_inline::<C, L, E>(tables, size, value)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn step_inline<C: Construction, L: Labels, E: End>(
    tables: &Tables,
    size: usize,
    value: &mut C::Value,
) -> bool {
    let (entry, _bound) = (C::POINTS.then(Entry::new), bound::<C, L>(size));
    matches!(C::step::<L, E>(&mut Maker::new(tables, spares(&entry), size), value), Step::Moved)
}

/// Steps forward from the root and visits, so many times. Gives how many are left if the value is spent before.
pub(super) fn run<C: Construction, L: Labels>(
    tables: &Tables,
    size: usize,
    value: &mut C::Value,
    mut steps: u64,
    visit: &mut impl FnMut(&C::Value),
) -> u64 {
    let entry = C::POINTS.then(Entry::new);
    let maker = &mut Maker::<L>::new(tables, spares(&entry), size);
    while steps > 0 {
        let bound = bound::<C, L>(size);
        let Step::Moved = C::step::<L, First>(maker, value) else { break };
        drop(bound);
        maker.labels.clear();
        visit(value);
        steps -= 1;
    }
    steps
}

/// The shortcuts reach the engine through this point's methods.
#[inline(never)]
pub(super) fn root<C: Construction, L: Labels>(value: *mut C::Value) -> ResumePoint {
    ResumePoint::new::<C, L>(value, 0, 0)
}

/// Recursion returns the box, not the value: copying a value that was just written field by field stalls the processor.
#[inline(never)]
pub(super) fn build_in_box<C: Construction, L: Labels, P: Place>(
    maker: &mut Maker<'_, L>,
    part: Part<L, P>,
) -> Box<C::Value> {
    let place = maker.spares.empty_box();
    Box::write(place, C::build_inline(maker, part))
}

pub(crate) use ranking::{rank, rank_inline};

/// Ranking shares no code with the rest, so it can be compiled beside it.
#[expect(
    clippy::result_large_err,
    reason = "a box would have every refusal allocate, only to be explained and dropped"
)]
mod ranking {
    use super::{Construction, Counted, Entry, Fault, Labels, RangeInclusive, Ranker, Tables};

    /// The size of a member, and its rank in that size. Labelled values can have only the last of the `sizes`.
    #[inline(never)]
    pub(crate) fn rank<C: Construction, L: Labels, N: Counted>(
        tables: &Tables,
        sizes: RangeInclusive<usize>,
        value: &C::Value,
    ) -> Ranked<N> {
        rank_inline::<C, L, N>(tables, sizes, value)
    }

    type Ranked<N> = Result<(usize, N), (Option<Fault>, [Option<&'static str>; 2])>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn rank_inline<C: Construction, L: Labels, N: Counted>(
        tables: &Tables,
        sizes: RangeInclusive<usize>,
        value: &C::Value,
    ) -> Ranked<N> {
        let (_entry, mut sorts) = (C::NESTS.then(Entry::new), false);
        loop {
            let size = *sizes.end();
            let mut ranker = Ranker {
                tables,
                base: 0,
                labels: L::new(size),
                size,
                sorts,
                fault: None,
                rule: None,
                field: None,
            };
            match C::rank::<L, N>(&mut ranker, value) {
                Some(part) if sizes.contains(&part.size()) => return Ok((part.size(), part.place)),
                None if C::POINTS && !sorts && ranker.fault == Some(Fault::Unsorted) => sorts = true,
                _ => return Err((ranker.fault, [ranker.rule, ranker.field])),
            }
        }
    }
}
