//! A class behind a pointer, which adds nothing to its size.

use crate::engine::calls::build_in_box;
use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Covered, Handle, Search};
use crate::engine::stack::{bulk, guard};
use crate::engine::{AtomVisitor, Construction, End, Maker, Part, Place, Ranker, Sorter, Spares, Step};
use crate::notation::Mark;
use crate::tables::Counted;
use std::marker::PhantomData;
use std::sync::Arc;

/// The construction `C`, in a `Box`.
pub struct Boxed<C>(PhantomData<C>);

impl<C: Construction> Boxed<C> {
    /// Recursion goes through here, and not through the glue, whose visitor would then live in memory.
    #[inline(never)]
    fn atoms_unguarded<V: AtomVisitor>(visitor: &mut V, value: &mut C::Value) {
        C::atoms(visitor, value);
    }

    /// Its frame holds the content, so it must come after the check.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recycle_unguarded(spares: &Spares, value: Box<C::Value>) {
        C::recycle(spares, spares.unbox(value));
    }
}

/// The methods that only read through the pointer.
macro_rules! readers {
    () => {
        const POINTS: bool = true;
        const NESTS: bool = C::POINTS;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn rank<L: Labels, N: Counted>(
            ranker: &mut Ranker<'_, L>,
            value: &Self::Value,
        ) -> Option<Part<L, N>> {
            if let Some(part) = C::rank_if_leaf(ranker, value) {
                return Some(part);
            }
            guard!(C::NESTS, C::rank(ranker, value))
        }

        #[inline]
        fn size_up_to(value: &Self::Value, most: usize) -> usize {
            guard!(C::NESTS, C::size_up_to(value, most))
        }

        #[inline]
        fn same(a: &Self::Value, b: &Self::Value) -> bool {
            guard!(C::NESTS, C::same(a, b))
        }

        fn sort_key(sorter: &mut Sorter<'_>, value: &Self::Value) -> usize {
            guard!(C::NESTS, C::sort_key(sorter, value))
        }

        fn trace(value: &Self::Value, out: &mut dyn FnMut(Mark)) {
            guard!(C::NESTS, C::trace(value, out));
        }
    };
}

impl<C: Construction> Construction for Boxed<C> {
    type Value = Box<C::Value>;
    readers!();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Self::Value {
        guard!(C::NESTS, bulk::<C::Value>(), build_in_box::<C, L, P>(maker, part))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, value: &mut Self::Value) {
        guard!(C::NESTS, C::fill(maker, part, value));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut Self::Value) -> Step<L> {
        guard!(C::NESTS, maker.step_part::<C, E>(value))
    }

    #[inline]
    fn search<L: Labels>(search: &mut Search<'_>, value: Handle<'_, Self::Value>) -> Option<Covered> {
        search.boxed::<C, L>(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atoms<V: AtomVisitor>(visitor: &mut V, value: &mut Self::Value) {
        guard!(C::NESTS, visitor.in_box(value, Self::atoms_unguarded));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recycle(spares: &Spares, value: Self::Value) {
        guard!(C::NESTS, bulk::<C::Value>(), Self::recycle_unguarded(spares, value));
    }
}

/// The construction `C`, which has no labels, in an `Arc`. What is shared is copied before it is changed.
pub struct Shared<C>(PhantomData<C>);

impl<C: Construction> Construction for Shared<C> {
    type Value = Arc<C::Value>;
    readers!();

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Self::Value {
        let build = || Arc::new(C::build(maker, part));
        guard!(C::NESTS, bulk::<C::Value>(), build())
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, value: &mut Self::Value) {
        match Arc::get_mut(value) {
            Some(own) => guard!(C::NESTS, C::fill(maker, part, own)),
            None => Self::recycle(maker.spares, std::mem::replace(value, Self::build(maker, part))),
        }
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut Self::Value) -> Step<L> {
        if let Some((_, set)) = maker.spent_within::<_, E>(value) {
            return Step::Spent(set);
        }
        let mut step = || {
            if Arc::strong_count(value) > 1 {
                *value = Arc::new(maker.copy::<C>(value));
            }
            maker.step_part::<C, E>(Arc::make_mut(value))
        };
        guard!(C::NESTS, bulk::<C::Value>(), step())
    }

    #[inline]
    fn search<L: Labels>(search: &mut Search<'_>, value: Handle<'_, Self::Value>) -> Option<Covered> {
        search.shared::<C, L>(value)
    }

    #[inline]
    fn recycle(spares: &Spares, value: Self::Value) {
        let recycle = || Arc::into_inner(value).into_iter().for_each(|own| C::recycle(spares, own));
        guard!(C::NESTS, bulk::<C::Value>(), recycle());
    }
}
