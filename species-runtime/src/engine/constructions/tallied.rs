//! `Atom * C` in an unlabelled class, where the atom stands for a place on the heap.

use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Covered, Handle, Search};
use crate::engine::{Construction, End, Maker, Part, Place, Ranker, Sorter, Spares, Step};
use crate::notation::{Alternative, Mark};
use crate::tables::Counted;
use std::marker::PhantomData;

/// The construction `C`, one atom larger. Ranks stay as they are, so it reads no table.
pub struct Tallied<C>(PhantomData<C>);

#[cfg_attr(not(debug_assertions), inline(always))]
fn inside<L: Labels, P>(mut part: Part<L, P>) -> Part<L, P> {
    L::unpad(&mut part.set);
    part
}

impl<C: Construction> Construction for Tallied<C> {
    type Value = C::Value;
    const POINTS: bool = C::POINTS;
    const NESTS: bool = C::NESTS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> C::Value {
        C::build(maker, inside(part))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, value: &mut C::Value) {
        C::fill(maker, inside(part), value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &C::Value) -> Option<Part<L, N>> {
        if !ranker.labels.admits_unlabelled(1) {
            return None;
        }
        let mut part = C::rank(ranker, value)?;
        L::pad(&mut part.set, 1);
        Some(part)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut C::Value) -> Step<L> {
        let Step::Spent(mut set) = C::step::<L, E>(maker, value) else { return Step::Moved };
        L::pad(&mut set, 1);
        Step::Spent(set)
    }

    #[inline]
    fn search<L: Labels>(search: &mut Search<'_>, value: Handle<'_, C::Value>) -> Option<Covered> {
        C::search::<L>(search, value).map(Covered::with_atom)
    }

    #[inline]
    fn size_up_to(value: &C::Value, most: usize) -> usize {
        if most > 1 { C::size_up_to(value, most - 1).saturating_add(1) } else { 1 }
    }

    #[inline]
    fn same(a: &C::Value, b: &C::Value) -> bool {
        C::same(a, b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recycle(spares: &Spares, value: C::Value) {
        C::recycle(spares, value);
    }

    #[inline]
    fn sort_key(sorter: &mut Sorter<'_>, value: &C::Value) -> usize {
        C::sort_key(sorter, value).saturating_add(1)
    }

    fn trace(value: &C::Value, out: &mut dyn FnMut(Mark)) {
        C::trace(value, out);
        out(Mark::Unit(1));
        out(Mark::Record(&Alternative::PAIR, None));
    }
}
