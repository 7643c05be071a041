//! Structs, enums, tuples and `Either`: unions of products, whose fields only the macro's glue can reach.

mod fields;
mod shape;

pub use shape::{Build, DropProbe, NoDrop, Shape, Visit, VisitMut, same};

use crate::engine::constructions::union::Union;
use crate::engine::labels::{Collector, Labels, Renamer};
use crate::engine::stack::drop_whole;
use crate::engine::{AtomVisitor, Construction, Division, End, Maker, Part, Place, Ranker, Spares, Step};
use crate::grammar::{Kind, Split};
use crate::notation::Alternative;
use crate::notation::Mark;
use crate::tables::Counted;
use fields::{Builder, EachAtom, Filler, LeafRanking, Ranking, Recycler, Sizer, Stepper, Tracer};
use std::marker::PhantomData;
use std::ops::Range;

/// The construction of a [`Shape`].
pub struct Record<S>(PhantomData<S>);

impl<S: Shape> Record<S> {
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn union(base: usize) -> Union {
        Union { nodes: S::NODES, alternatives: S::ALTERNATIVES, base }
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build_inline<L: Labels, P: Place>(maker: &mut Maker<'_, L>, mut part: Part<L, P>) -> S::Value {
        let alternative = part.place.choose(maker.tables, Self::union(maker.base), L::len(part.set));
        S::construct(alternative, &mut Builder { maker, nodes: S::NODES, rest: part })
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, mut part: Part<L, P>, value: &mut S::Value) {
        let alternative = part.place.choose(maker.tables, Self::union(maker.base), L::len(part.set));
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
        Self::union(ranker.base).offset(
            ranker.tables,
            S::alternative(value),
            L::len(part.set),
            &mut part.place,
        );
        Some(part)
    }

    /// Half the nodes of a tree are leaves.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rank_if_leaf<L: Labels, N: Counted>(
        ranker: &mut Ranker<'_, L>,
        value: &S::Value,
    ) -> Option<Part<L, N>> {
        let leaf = Self::LEAF.filter(|&leaf| S::alternative(value) == leaf)?;
        let mut ranking = LeafRanking::<L, N> { ranker, part: None };
        S::inspect(value, &mut ranking);
        // A class that only wraps an atom has such a node too. It is left to the call, and so is a bad label.
        let mut part = ranking.part?;
        Self::union(ranker.base).offset(ranker.tables, leaf, part.size(), &mut part.place);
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
        let depth = maker.path.depth();
        let mut stepper = Stepper::<L, E>::new(maker, S::NODES);
        let spent = S::backward(value, &mut stepper);
        let Stepper { rest, moved: after, divided_anew, ends_path, .. } = stepper;
        if !spent {
            if ends_path {
                maker.path.cut(depth);
            }
            if after.is_some() {
                S::forward(
                    value,
                    &mut Filler { maker, nodes: S::NODES, rest: Part::<L, E>::on(rest), after },
                );
            }
            let Alternative { node, factors, .. } = S::ALTERNATIVES[S::alternative(value)];
            if L::LABELLED && factors.len() > 1 {
                maker.ordering = None;
                maker.fastest = outermost.filter(|_| !(divided_anew && after == Some(node)));
            }
            return Step::Moved;
        }
        match Self::union(maker.base).beyond(maker.tables, S::alternative(value), L::len(rest), E::LAST) {
            Some(alternative) => {
                Self::replace(maker, alternative, Part::<L, E>::on(rest), value);
                Step::Moved
            }
            None => Step::Spent(rest),
        }
    }

    #[inline]
    fn size_up_to(value: &S::Value, most: usize) -> usize {
        let mut sizer = Sizer { size: 0, most };
        S::inspect(value, &mut sizer);
        sizer.size
    }

    #[inline]
    fn same(a: &S::Value, b: &S::Value) -> bool {
        S::same(a, b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atoms<V: AtomVisitor>(visitor: &mut V, value: &mut S::Value) {
        S::backward(value, &mut EachAtom::new(visitor, 0..usize::MAX));
    }

    #[inline]
    fn recycle(spares: &Spares, value: S::Value) {
        if S::HAS_DROP || S::alternative(&value) >= S::ALTERNATIVES.len() {
            drop_whole(value, Self::size);
        } else if std::mem::needs_drop::<S::Value>() {
            Recycler::dismantle::<S>(spares, value);
        }
    }

    fn trace(value: &S::Value, out: &mut dyn FnMut(Mark)) {
        if S::inspect(value, &mut Tracer(out)) {
            out(Mark::Record(&S::ALTERNATIVES[S::alternative(value)]));
        }
    }
}
