//! A class behind a pointer, which adds nothing to its size.

use crate::engine::calls::build_in_box;
use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Dials, step_on_path};
use crate::engine::stack::guard;
use crate::engine::{AtomVisitor, Construction, End, Maker, Part, Place, Ranker, Spares, Step};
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
        guard!(C::NESTS, build_in_box::<C, L, P>(maker, part))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, value: &mut Self::Value) {
        guard!(C::NESTS, C::fill(maker, part, value));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut Self::Value) -> Step<L> {
        // SAFETY: the pointer is the box's own.
        guard!(C::NESTS, unsafe { step_on_path::<C, L, E>(maker, &raw mut **value) })
    }

    #[inline]
    fn dials<L: Labels>(maker: &mut Maker<'_, L>, dials: &mut Dials, value: &mut Self::Value) {
        // SAFETY: the pointer is the box's own.
        guard!(C::NESTS, unsafe { dials.enter::<C, L>(maker, &raw mut **value) });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atoms<V: AtomVisitor>(visitor: &mut V, value: &mut Self::Value) {
        guard!(C::NESTS, Self::atoms_unguarded(visitor, value));
        visitor.owned_by(&raw mut **value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recycle(spares: &Spares, value: Self::Value) {
        guard!(C::NESTS, C::recycle(spares, spares.unbox(value)));
    }
}

/// The construction `C`, which has no labels, in an `Arc`. What is shared is copied before it is changed.
pub struct Shared<C>(PhantomData<C>);

impl<C: Construction> Construction for Shared<C> {
    type Value = Arc<C::Value>;
    readers!();

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Self::Value {
        guard!(C::NESTS, Arc::new(C::build(maker, part)))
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
        // A borrower may share it again after any step.
        guard!(C::NESTS, maker.unnoted(|maker| C::step::<L, E>(maker, Arc::make_mut(value))))
    }

    #[inline]
    fn recycle(spares: &Spares, value: Self::Value) {
        if let Some(own) = Arc::into_inner(value) {
            guard!(C::NESTS, C::recycle(spares, own));
        }
    }
}
