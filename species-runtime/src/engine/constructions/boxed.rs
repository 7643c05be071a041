//! A class in a `Box`, where recursion needs one.

use super::record::fields::{EachAtom, LeafRanking};
use crate::engine::labels::Labels;
use crate::engine::stack::guard;
use crate::engine::{
    AtomVisitor, Construction, End, Maker, Part, Place, Ranker, Record, Shape, Spares, Step,
};
use crate::grammar::Kind;
use crate::notation::Mark;
use crate::tables::Counted;
use std::marker::PhantomData;

/// The construction of a [`Shape`], in a box.
pub struct Boxed<S>(PhantomData<S>);

impl<S: Shape> Boxed<S> {
    /// The first alternative that is a bare atom or `Empty`.
    const LEAF: Option<usize> = {
        let mut index = 0;
        while index < S::ALTERNATIVES.len()
            && !matches!(S::NODES[S::ALTERNATIVES[index].node].0, Kind::Unit(_))
        {
            index += 1;
        }
        if index < S::ALTERNATIVES.len() { Some(index) } else { None }
    };
    /// Recursion returns the box, not the value: copying a value that was just written field by field stalls the processor.
    #[inline(never)]
    fn build_unguarded<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Box<S::Value> {
        let place = maker.spares.empty_box();
        Box::write(place, Record::<S>::build_inline(maker, part))
    }

    /// Recursion goes through here, and not through the glue, whose visitor would then live in memory.
    #[inline(never)]
    fn atoms_unguarded<V: AtomVisitor>(visitor: &mut V, value: &mut S::Value) {
        S::backward(value, &mut EachAtom::new(visitor, 0..usize::MAX));
    }
}

impl<S: Shape> Construction for Boxed<S> {
    type Value = Box<S::Value>;
    const NESTS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Self::Value {
        guard!(true, Self::build_unguarded(maker, part))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, value: &mut Self::Value) {
        guard!(true, Record::<S>::fill(maker, part, value));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &Self::Value) -> Option<Part<L, N>> {
        // Half the nodes of a tree are leaves, and ranking one costs less than a call.
        if let Some(leaf) = Self::LEAF
            && S::alternative(value) == leaf
        {
            let mut ranking = LeafRanking::<L, N> { ranker, part: None };
            S::inspect(value, &mut ranking);
            // A class that only wraps an atom has such a node too. It is left to the call, and so is a bad label.
            if let Some(mut part) = ranking.part {
                Record::<S>::UNION.offset(ranker.tables, leaf, part.size(), &mut part.place);
                return Some(part);
            }
        }
        guard!(true, Record::<S>::rank(ranker, value))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut Self::Value) -> Step<L> {
        guard!(true, Record::<S>::step::<L, E>(maker, value))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atoms<V: AtomVisitor>(visitor: &mut V, value: &mut Self::Value) {
        guard!(true, Self::atoms_unguarded(visitor, value));
        visitor.owned_by(&raw mut **value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recycle(spares: &Spares, value: Self::Value) {
        guard!(true, Record::<S>::recycle(spares, spares.unbox(value)));
    }

    fn trace(value: &Self::Value, out: &mut dyn FnMut(Mark)) {
        guard!(true, Record::<S>::trace(value, out));
    }
}
