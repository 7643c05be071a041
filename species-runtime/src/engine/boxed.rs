//! A class in a `Box`, where recursion needs one.

use super::labels::Labels;
use super::{AtomVisitor, Construction, End, Maker, Mark, Part, Place, Ranker, Spares, Step, guarded};
use crate::tables::Counted;
use std::marker::PhantomData;

/// `C`, in a box.
pub struct Boxed<C>(PhantomData<C>);

impl<C: Construction> Construction for Boxed<C> {
    type Value = Box<C::Value>;
    const NESTS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Self::Value {
        maker.spares.boxed(guarded(|| C::build(maker, part)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, value: &mut Self::Value) {
        guarded(|| C::fill(maker, part, value));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &Self::Value) -> Option<Part<L, N>> {
        guarded(|| C::rank(ranker, value))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut Self::Value) -> Step<L> {
        guarded(|| C::step::<L, E>(maker, value))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atoms<V: AtomVisitor>(visitor: &mut V, value: &mut Self::Value) {
        guarded(|| C::atoms(visitor, value));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recycle(spares: &Spares, value: Self::Value) {
        guarded(|| C::recycle(spares, spares.unbox(value)));
    }

    fn trace(value: &Self::Value, out: &mut dyn FnMut(Mark)) {
        guarded(|| C::trace(value, out));
    }
}
