//! Structs, enums, tuples and `Either`: unions of products, whose fields only the macro's glue can reach.

pub(super) mod fields;

use crate::engine::constructions::union::Union;
use crate::engine::labels::{Collector, Labels, Renamer, count_atoms};
use crate::engine::stack::drop_whole;
use crate::engine::{AtomVisitor, Construction, Division, End, Maker, Part, Place, Ranker, Spares, Step};
use crate::grammar::{Node, Split};
use crate::notation::Alternative;
use crate::notation::Mark;
use crate::tables::Counted;
use fields::{Builder, EachAtom, Filler, Ranking, Recycler, Stepper, Tracer};
use std::marker::PhantomData;
use std::ops::Range;

/// The glue that the macro emits for one type.
///
/// Each method passes the factors of the value's alternative to a visitor, until one returns false. Every
/// factor but the last comes with the node of the product that it is the left part of.
///
/// # Safety
/// `forward` and `backward` pass each field of the value once, and nothing else but units. They change nothing
/// themselves. The engine moves values out of those fields, and keeps their addresses.
pub unsafe trait Shape {
    type Value;
    const NODES: &'static [Node];
    const ALTERNATIVES: &'static [Alternative];
    /// Whether the type implements `Drop`, so that it must not be taken apart.
    const HAS_DROP: bool = false;

    fn alternative(value: &Self::Value) -> usize;
    /// From left to right.
    fn construct(alternative: usize, builder: &mut impl Build) -> Self::Value;
    /// From left to right.
    fn forward(value: &mut Self::Value, visitor: &mut impl VisitMut) -> bool;
    /// From right to left.
    fn backward(value: &mut Self::Value, visitor: &mut impl VisitMut) -> bool;
    /// From right to left.
    fn inspect(value: &Self::Value, visitor: &mut impl Visit) -> bool;
}

/// Makes factors.
pub trait Build {
    fn factor<C: Construction>(&mut self, product: usize) -> C::Value;
    fn last<C: Construction>(&mut self) -> C::Value;
}

/// Reads factors.
pub trait Visit {
    fn factor<C: Construction>(&mut self, product: usize, value: &C::Value) -> bool;
    fn last<C: Construction>(&mut self, value: &C::Value) -> bool;
}

/// Changes factors.
pub trait VisitMut {
    fn factor<C: Construction>(&mut self, product: usize, value: &mut C::Value) -> bool;
    fn last<C: Construction>(&mut self, value: &mut C::Value) -> bool;
}

/// `DropProbe::<T>::HAS_DROP` is the inherent constant if `T` implements `Drop`, and else that of [`NoDrop`].
pub struct DropProbe<T>(PhantomData<T>);

#[expect(drop_bounds, reason = "an impl of its own is the question, and not whether it needs dropping")]
impl<T: Drop> DropProbe<T> {
    pub const HAS_DROP: bool = true;
}

/// See [`DropProbe`].
pub trait NoDrop {
    const HAS_DROP: bool = false;
}

impl<T> NoDrop for DropProbe<T> {}

/// The construction of a [`Shape`].
pub struct Record<S>(PhantomData<S>);

impl<S: Shape> Record<S> {
    pub(super) const UNION: Union = Union { nodes: S::NODES, alternatives: S::ALTERNATIVES };

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn build_inline<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        mut part: Part<L, P>,
    ) -> S::Value {
        let alternative = part.place.choose(maker.tables, Self::UNION, L::len(part.set));
        S::construct(alternative, &mut Builder { maker, nodes: S::NODES, rest: part })
    }

    /// Turns `value` into another alternative.
    fn replace<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        alternative: usize,
        part: Part<L, P>,
        value: &mut S::Value,
    ) {
        let new = S::construct(alternative, &mut Builder { maker, nodes: S::NODES, rest: part });
        Self::recycle(maker.spares, std::mem::replace(value, new));
    }

    fn collect<L: Labels>(labels: &mut L, value: &mut S::Value, factors: Range<usize>) -> L::Set {
        let mut collector = Collector::new(labels);
        S::forward(value, &mut EachAtom::new(&mut collector, factors));
        collector.finish()
    }

    /// Where labels come last, they are the fastest digits: first the outermost product's, then its right part's.
    /// Steps them, and returns false if all have wrapped round instead. Also gives the outermost product's division.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_labels<L: Labels, E: End>(
        maker: &mut Maker<'_, L>,
        value: &mut S::Value,
    ) -> (bool, Option<Division<L>>) {
        let Alternative { mut node, factors, .. } = S::ALTERNATIVES[S::alternative(value)];
        let mut outermost = None;
        for level in 0..factors.len() - 1 {
            let Split { pin, order, right: inner, .. } = Split::of_product(S::NODES, node);
            if order.labels_first {
                break;
            }
            let labels = &mut maker.labels;
            let known = maker.fastest.take();
            let has_wrapped = known.as_ref().is_some_and(|known| known.has_wrapped);
            let old = known.map(|known| (known.left, known.right)).unwrap_or_else(|| {
                let right = Self::collect(labels, value, level + 1..factors.len());
                let left = Self::collect(labels, value, level..level + 1);
                labels.release(left, right);
                (left, right)
            });
            let (free, chosen) = pin.choice(L::len(old.0) + L::len(old.1), L::len(old.0));
            let (mut new, mut moved) = (old, false);
            if chosen > 0 && chosen < free && !has_wrapped {
                labels.remember(old.0, old.1);
                (new, moved) = labels.shift_or_wrap(old, pin, E::LAST);
                labels.plan_renaming(old, new);
                S::forward(value, &mut EachAtom::new(&mut Renamer(labels), level..usize::MAX));
            }
            // Runs in a buffer do not outlast the work on the parts.
            if level == 0 && (moved || L::SETS_LAST) {
                outermost = Some(Division { left: new.0, right: new.1, pin, has_wrapped: false });
            }
            if moved {
                return (true, outermost);
            }
            node = inner;
        }
        (false, outermost)
    }
}

impl<S: Shape> Construction for Record<S> {
    type Value = S::Value;
    const NESTS: bool = true;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> S::Value {
        Self::build_inline(maker, part)
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, mut part: Part<L, P>, value: &mut S::Value) {
        let alternative = part.place.choose(maker.tables, Self::UNION, L::len(part.set));
        if alternative == S::alternative(value) {
            S::forward(value, &mut Filler { maker, nodes: S::NODES, rest: part, after: None });
        } else {
            Self::replace(maker, alternative, part, value);
        }
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &S::Value) -> Option<Part<L, N>> {
        let mut ranking = Ranking { rest: Part::on(ranker.labels.none()), ranker, nodes: S::NODES };
        let mut part = S::inspect(value, &mut ranking).then_some(ranking.rest)?;
        Self::UNION.offset(ranker.tables, S::alternative(value), L::len(part.set), &mut part.place);
        Some(part)
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut S::Value) -> Step<L> {
        let (moved, outermost) =
            if L::LABELLED { Self::step_labels::<L, E>(maker, value) } else { (false, None) };
        if moved {
            maker.fastest = outermost;
            return Step::Moved;
        }
        let mut stepper = Stepper::<L, E>::new(maker, S::NODES);
        let spent = S::backward(value, &mut stepper);
        let Stepper { rest, moved: after, divided_anew, .. } = stepper;
        if !spent {
            if after.is_some() {
                S::forward(
                    value,
                    &mut Filler { maker, nodes: S::NODES, rest: Part::<L, E>::on(rest), after },
                );
            }
            let Alternative { node, factors, .. } = S::ALTERNATIVES[S::alternative(value)];
            if factors.len() > 1 {
                maker.fastest = outermost.filter(|_| !(divided_anew && after == Some(node)));
            }
            return Step::Moved;
        }
        match Self::UNION.beyond(maker.tables, S::alternative(value), L::len(rest), E::LAST) {
            Some(alternative) => {
                Self::replace(maker, alternative, Part::<L, E>::on(rest), value);
                Step::Moved
            }
            None => Step::Spent(rest),
        }
    }

    #[inline]
    fn atoms<V: AtomVisitor>(visitor: &mut V, value: &mut S::Value) {
        S::backward(value, &mut EachAtom::new(visitor, 0..usize::MAX));
    }

    #[inline]
    fn recycle(spares: &Spares, value: S::Value) {
        if S::HAS_DROP {
            drop_whole(value, count_atoms::<Self>);
        } else if std::mem::needs_drop::<S::Value>() {
            Recycler::dismantle::<S>(spares, value);
        }
    }

    fn trace(value: &S::Value, out: &mut dyn FnMut(Mark)) {
        S::inspect(value, &mut Tracer(out));
        out(Mark::Record(&S::ALTERNATIVES[S::alternative(value)]));
    }
}
