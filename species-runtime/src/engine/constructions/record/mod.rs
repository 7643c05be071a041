//! Structs, enums, tuples and `Either`: unions of products, whose fields only the macro's glue can reach.

mod comparer;
mod fields;
mod labels_last;
mod record_type;
mod recycler;

pub use record_type::{Build, RecordType, TypeFacts, Visit, VisitMut, nests, no_alternative, points};

use crate::engine::constructions::union::{Spacing, Union};
use crate::engine::import::Importer;
use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Covered, Handle, Search};
use crate::engine::stack::{again_with_room, bulk_of_record, drop_whole};
use crate::engine::{AtomVisitor, Construction, End, Maker, Part, Place, Ranker, Sorter, Spares, Step};
use crate::grammar::{Kind, Node};
use crate::notation::Mark;
use crate::tables::Counted;
use fields::{
    Builder, EachAtom, EmptyRanking, Filler, LeafRanking, Ranking, Sizer, Sorting, Stepper, Tracer,
};
use std::marker::PhantomData;

/// The construction of a [`RecordType`].
pub struct Record<S>(PhantomData<S>);

impl<S: RecordType> Record<S> {
    /// The first alternative that has only atoms and flat factors.
    const LEAF: Option<usize> = {
        const fn is_leaf(nodes: &[Node], mut node: usize) -> bool {
            while let Kind::Product(left, right, ..) = nodes[node].kind
                && let Node { kind: Kind::Unit(_), .. } | Node { flat_count: Some(_), .. } = nodes[left]
            {
                node = right;
            }
            matches!(nodes[node], Node { kind: Kind::Unit(_), .. } | Node { flat_count: Some(_), .. })
        }
        let mut index = 0;
        while index < S::ALTERNATIVES.len() && !is_leaf(S::NODES, S::ALTERNATIVES[index].node) {
            index += 1;
        }
        if index < S::ALTERNATIVES.len() { Some(index) } else { None }
    };

    /// Whether an alternative is known to have no structure.
    const HAS_EMPTY: bool = {
        let mut rest = S::ALTERNATIVES;
        while let [first, others @ ..] = rest
            && !matches!(S::NODES[first.node].flat_count, Some(0))
        {
            rest = others;
        }
        !rest.is_empty()
    };

    const MAY_HAVE_PRODUCT: bool =
        S::ALTERNATIVES.len() > 1 || matches!(S::ALTERNATIVES, [only] if only.factors.len() > 1);

    const BULK: usize = bulk_of_record::<S::Value>(S::ALTERNATIVES.len());

    const UNION: &'static Union = &Union {
        nodes: S::NODES,
        alternatives: S::ALTERNATIVES,
        spacing: Spacing::of(S::NODES, S::ALTERNATIVES),
    };

    /// Turns `value` into another alternative.
    #[inline]
    fn replace<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        alternative: usize,
        part: Part<L, P>,
        value: &mut S::Value,
    ) {
        again_with_room!(false, Self::BULK, Self::replace(maker, alternative, part, value));
        let new = S::construct(alternative, &mut Builder::new::<S>(maker, part));
        Self::recycle(maker.spares, std::mem::replace(value, new));
    }
}

impl<S: RecordType> Construction for Record<S> {
    type Value = S::Value;
    const POINTS: bool = S::POINTS;
    const NESTS: bool = S::NESTS;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> S::Value {
        Self::build_inline(maker, part)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build_inline<L: Labels, P: Place>(maker: &mut Maker<'_, L>, mut part: Part<L, P>) -> S::Value {
        again_with_room!(false, Self::BULK, Self::build(maker, part));
        let alternative = part.place.choose(maker.tables, maker.base, Self::UNION, L::len(part.set));
        S::construct(alternative, &mut Builder::new::<S>(maker, part))
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, mut part: Part<L, P>, value: &mut S::Value) {
        let alternative = part.place.choose(maker.tables, maker.base, Self::UNION, L::len(part.set));
        if alternative == S::alternative(value) {
            S::change(value, &mut Filler { builder: Builder::new::<S>(maker, part), after: None });
        } else {
            Self::replace(maker, alternative, part, value);
        }
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &S::Value) -> Option<Part<L, N>> {
        let mut ranking =
            Ranking { rest: Part::on(ranker.labels.none()), ranker, importer: Importer::of::<S>() };
        if const { Self::HAS_EMPTY }
            && S::ALTERNATIVES
                .get(S::alternative(value))
                .is_some_and(|own| S::NODES[own.node].flat_count == Some(0))
        {
            S::inspect(value, &mut EmptyRanking(ranking));
            return None;
        }
        let mut part = S::inspect(value, &mut ranking).then_some(ranking.rest)?;
        Self::UNION.offset(
            ranker.tables,
            ranker.base,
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
        if L::LABELLED && S::ALTERNATIVES[leaf].factors.len() > 1 {
            return None;
        }
        let rest = Part::on(ranker.labels.none());
        let mut ranking = LeafRanking(Ranking { rest, ranker, importer: Importer::of::<S>() });
        // A class that only wraps an atom has such a node too. It is left to the call, and so is a bad label.
        let mut part = S::inspect(value, &mut ranking).then_some(ranking.0.rest)?;
        Self::UNION.offset(ranker.tables, ranker.base, leaf, part.size(), &mut part.place);
        Some(part)
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut S::Value) -> Step<L> {
        if const { L::LABELLED && Self::MAY_HAVE_PRODUCT } && Self::step_labels::<L, E>(maker, value) {
            return Step::Moved;
        }
        let mut stepper = Stepper::<L, E>::new(maker, Importer::of::<S>());
        let spent = S::change(value, &mut stepper);
        let Stepper { rest, moved: after, .. } = stepper;
        if !spent {
            if after.is_some() {
                let builder = Builder::new::<S>(maker, Part::<L, E>::on(rest));
                S::change(value, &mut Filler { builder, after });
            }
            return Step::Moved;
        }
        match Self::UNION.beyond(maker.tables, maker.base, S::alternative(value), L::len(rest), E::LAST) {
            Some(alternative) => {
                Self::replace(maker, alternative, Part::<L, E>::on(rest), value);
                Step::Moved
            }
            None => Step::Spent(rest),
        }
    }

    #[inline]
    fn search<L: Labels>(search: &mut Search<'_>, value: Handle<'_, S::Value>) -> Option<Covered> {
        search.record::<S, L>(value)
    }

    #[inline]
    fn size_up_to(value: &S::Value, most: usize) -> usize {
        Sizer::sum::<S>(value, 0..usize::MAX, most)
    }

    #[inline]
    fn same(a: &S::Value, b: &S::Value) -> bool {
        S::same(a, b)
    }

    fn sort_key(sorter: &mut Sorter<'_>, value: &S::Value) -> usize {
        let mut sorting = Sorting { sorter, importer: Importer::of::<S>(), size: 0 };
        S::inspect(value, &mut sorting);
        sorting.sorter.key.push(S::alternative(value) as u128);
        sorting.size
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atoms<V: AtomVisitor>(visitor: &mut V, value: &mut S::Value) {
        S::change(value, &mut EachAtom::<V, false>::new(visitor, 0..usize::MAX));
    }

    #[inline]
    fn recycle(spares: &Spares, value: S::Value) {
        if const { S::HAS_DROP } {
            drop_whole(value, Self::size_up_to);
        } else if const { std::mem::needs_drop::<S::Value>() }
            && S::alternative(&value) < S::ALTERNATIVES.len()
        {
            again_with_room!(false, Self::BULK, Self::recycle(spares, value));
            recycler::dismantle::<S>(spares, value);
        }
    }

    fn trace(value: &S::Value, out: &mut dyn FnMut(Mark)) {
        if S::inspect(value, &mut Tracer(out)) {
            let index = S::alternative(value);
            out(Mark::Record(&S::ALTERNATIVES[index], (S::ALTERNATIVES.len() > 1).then_some(index)));
        }
    }
}
