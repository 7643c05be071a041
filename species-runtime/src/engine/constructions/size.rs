//! A class at some of its sizes. Its row is 0 at all others, so only ranking has anything to check.

use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Covered, Handle, Search};
use crate::engine::{AtomVisitor, Block, Construction, End, Fault, Maker, Part, Place, Ranker};
use crate::engine::{Sorter, Spares, Step, bounds_at};
use crate::grammar::Kind;
use crate::notation::Mark;
use crate::tables::Counted;
use std::marker::PhantomData;

/// The construction `C`, under the `Size` at `NODE` of the block `B`.
pub struct Size<B, const NODE: usize, C>(PhantomData<(B, C)>);

impl<B: Block, const NODE: usize, C: Construction> Construction for Size<B, NODE, C> {
    type Value = C::Value;
    const POINTS: bool = C::POINTS;
    const NESTS: bool = C::NESTS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> C::Value {
        C::build(maker, part)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, value: &mut C::Value) {
        C::fill(maker, part, value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &C::Value) -> Option<Part<L, N>> {
        let Kind::Size(_, written) = B::NODES[NODE].kind else { unreachable!("a `Size` node") };
        let bounds = bounds_at::<B, NODE>(ranker.tables, ranker.base, written);
        let size = match C::rank(ranker, value) {
            Some(part) if bounds.allows(part.size()) => return Some(part),
            Some(part) => part.size(),
            // A part of the wrong size may lie past the copies of its rules, and fail for that reason first.
            None if matches!(ranker.fault, Some(Fault::Index(_) | Fault::NoTail(_))) => {
                Some(C::size_up_to(value, ranker.size + 1)).filter(|&size| !bounds.allows(size))?
            }
            None => return None,
        };
        (ranker.rule, ranker.field) = (None, None);
        ranker.fail(Fault::Size { bounds, size })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut C::Value) -> Step<L> {
        C::step::<L, E>(maker, value)
    }

    #[inline]
    fn search<L: Labels>(search: &mut Search<'_>, value: Handle<'_, C::Value>) -> Option<Covered> {
        C::search::<L>(search, value)
    }

    #[inline]
    fn size_up_to(value: &C::Value, most: usize) -> usize {
        C::size_up_to(value, most)
    }

    #[inline]
    fn same(a: &C::Value, b: &C::Value) -> bool {
        C::same(a, b)
    }

    #[inline]
    fn sort_key(sorter: &mut Sorter<'_>, value: &C::Value) -> usize {
        C::sort_key(sorter, value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atoms<V: AtomVisitor>(visitor: &mut V, value: &mut C::Value) {
        C::atoms(visitor, value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recycle(spares: &Spares, value: C::Value) {
        C::recycle(spares, value);
    }

    fn trace(value: &C::Value, out: &mut dyn FnMut(Mark)) {
        C::trace(value, out);
    }
}
