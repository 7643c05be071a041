//! Collections of bare atoms. Their order is that of any collection, but it comes down to a permutation.

use super::components::{atoms_of_all, push_listed, trace_all};
use super::leaves::{Atom, Unit, unlabelled};
use crate::Label;
use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Covered, Handle, Search};
use crate::engine::{
    AtomVisitor, Block, Construction, Edge, End, Maker, Part, Place, Ranker, Spares, Step, bounds_at,
};
use crate::grammar::{Bounds, Group, Kind};
use crate::kernels::lehmer::{self, mask};
use crate::kernels::orderings;
use crate::kernels::radix::Fraction;
use crate::notation::Mark;
use crate::numbers::binomial::SMALL;
use crate::tables::{Counted, Tables};
use std::marker::PhantomData;

/// The collection at `NODE` of the block `B`, whose components are `A`: labelled atoms, or unlabelled ones.
pub struct Atoms<B, const NODE: usize, A>(PhantomData<(B, A)>);

/// Puts increasing labels into one of their orderings, in dictionary order.
pub trait Arrange {
    /// `row` counts the orderings at `size`.
    fn arrange(self, tables: &Tables, row: usize, size: usize, labels: &mut [Label]);

    /// The place, if it is a rank that fits a word.
    #[inline]
    fn as_word(&self) -> Option<u64> {
        None
    }
}

#[inline]
fn factorial(tables: &Tables, row: usize) -> impl lehmer::Factorial {
    move |len| tables.radices.get(row, (1..len + 1).rev())
}

/// Whether so many labels are ordered through a bit mask.
#[inline]
fn suits_a_mask(len: usize) -> bool {
    (lehmer::FEW + 1..=lehmer::WORD_LENGTH).contains(&len)
}

impl<N: Counted> Arrange for N {
    #[inline]
    fn arrange(self, tables: &Tables, row: usize, size: usize, labels: &mut [Label]) {
        lehmer::arrange(self, &N::count(tables, row, size), labels, factorial(tables, row));
    }

    #[inline]
    fn as_word(&self) -> Option<u64> {
        self.to_u64()
    }
}

impl<const LAST: bool> Arrange for Edge<LAST> {
    #[inline]
    fn arrange(self, _: &Tables, _: usize, _: usize, labels: &mut [Label]) {
        if LAST {
            labels.reverse();
        }
    }
}

/// The rank of a cycle that does not start with its smallest label, which lies at `start`.
#[cold]
fn rotated_rank<N: Counted>(labels: &[Label], start: usize, radix: impl lehmer::Factorial) -> N {
    let (mut short, mut long) = ([0; SMALL], Vec::new());
    let rotated = short.get_mut(..labels.len()).unwrap_or_else(|| {
        long.resize(labels.len(), 0);
        &mut long
    });
    rotated.copy_from_slice(labels);
    rotated.rotate_left(start);
    lehmer::ordering_rank(&rotated[1..], radix)
}

/// Moves to the next ordering, or the one before if `back`. False if there is none.
#[cfg_attr(not(debug_assertions), inline(always))]
fn step_ordering(labels: &mut [Label], back: bool) -> bool {
    let rises = |a: Label, b: Label| if back { a > b } else { a < b };
    // Five steps in six end within the last three places.
    match labels {
        [.., a, b] if rises(*a, *b) => std::mem::swap(a, b),
        [.., a, b, c] if rises(*a, *c) => (*a, *b, *c) = (*c, *a, *b),
        [.., a, b, c] if rises(*a, *b) => (*a, *b, *c) = (*b, *c, *a),
        _ if back => return orderings::step::<false>(labels),
        _ => return orderings::step::<true>(labels),
    }
    true
}

impl<B: Block, const NODE: usize, A> Atoms<B, NODE, A> {
    const SPEC: (Group, Bounds) = match B::NODES[NODE].kind {
        Kind::Atoms(group, bounds) => (group, bounds),
        _ => panic!("the macro names the node of a collection of atoms"),
    };

    #[inline]
    fn check_bounds<L>(ranker: &mut Ranker<'_, L>, components: usize) -> Option<()> {
        ranker.check_bounds::<B>(bounds_at::<B, NODE>(ranker.tables, ranker.base, Self::SPEC.1), components)
    }

    /// The labels whose order is free.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn free(labels: &mut [Label]) -> &mut [Label] {
        match (Self::SPEC.0, labels) {
            (Group::Seq, free) | (Group::Cycle, [_, free @ ..]) => free,
            _ => &mut [],
        }
    }
}

impl<B: Block, const NODE: usize> Construction for Atoms<B, NODE, Atom> {
    type Value = Vec<Label>;
    const ATOM_GROUP: Option<Group> = Some(Self::SPEC.0);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Vec<Label> {
        let mut labels = if part.size() > 0 { maker.spares.vector() } else { Vec::new() };
        Self::fill(maker, part, &mut labels);
        labels
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, labels: &mut Vec<Label>) {
        if const { P::IS_SCRIPT } {
            return push_listed::<Atom, L, P>(maker, part, labels);
        }
        if const { matches!(Self::SPEC.0, Group::Seq) }
            && suits_a_mask(part.size())
            && let (Some(bits), Some(rank)) = (L::bits(part.set), part.place.as_word())
        {
            let count = *u64::count(maker.tables, maker.base + NODE, part.size());
            labels.resize(part.size(), 0);
            return mask::unrank(Fraction::new(rank, count), bits, labels);
        }
        labels.clear();
        labels.extend(maker.labels.iter(part.set));
        if const { !matches!(Self::SPEC.0, Group::Set) } {
            part.place.arrange(maker.tables, maker.base + NODE, labels.len(), Self::free(labels));
        }
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, labels: &Vec<Label>) -> Option<Part<L, N>> {
        Self::check_bounds(ranker, labels.len())?;
        // Ranking through a mask also checks the labels, if it is known which they must be.
        if const { matches!(Self::SPEC.0, Group::Seq) }
            && suits_a_mask(labels.len())
            && let Some(set) = ranker.labels.all_if(labels.len())
        {
            return Some(Part { set, place: N::wrap(mask::rank(labels, L::bits(set)?)?.into()) });
        }
        let (set, radix) = (ranker.labels.admit_all(labels)?, factorial(ranker.tables, ranker.base + NODE));
        let place = match Self::SPEC.0 {
            Group::Seq => lehmer::ordering_rank(labels, radix),
            Group::Set => N::ZERO,
            Group::Cycle => match (0..labels.len()).min_by_key(|&index| labels[index])? {
                0 => lehmer::ordering_rank(&labels[1..], radix),
                start => rotated_rank(labels, start, radix),
            },
        };
        Some(Part { set, place })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, labels: &mut Vec<Label>) -> Step<L> {
        if step_ordering(Self::free(labels), E::LAST) {
            Step::Moved
        } else {
            Step::Spent(maker.labels.collect(labels))
        }
    }

    #[inline]
    fn search<L: Labels>(search: &mut Search<'_>, labels: Handle<'_, Vec<Label>>) -> Option<Covered> {
        match Self::SPEC.0 {
            Group::Set => search.opaque::<Self>(labels),
            group => search.labels(labels, usize::from(group == Group::Cycle)),
        }
    }

    #[inline]
    fn size_up_to(labels: &Vec<Label>, _: usize) -> usize {
        labels.len()
    }

    #[inline]
    fn same(a: &Vec<Label>, b: &Vec<Label>) -> bool {
        a == b
    }

    #[inline]
    fn atoms<V: AtomVisitor>(visitor: &mut V, labels: &mut Vec<Label>) {
        atoms_of_all::<Atom, V>(visitor, labels);
    }

    #[inline]
    fn recycle(spares: &Spares, labels: Vec<Label>) {
        spares.keep(labels);
    }

    fn trace(labels: &Vec<Label>, out: &mut dyn FnMut(Mark)) {
        trace_all::<Atom>(Self::SPEC.0, labels.iter(), out);
    }
}

impl<B: Block, const NODE: usize> Construction for Atoms<B, NODE, Unit<1>> {
    type Value = Vec<()>;

    #[inline]
    fn build<L: Labels, P: Place>(_: &mut Maker<'_, L>, part: Part<L, P>) -> Vec<()> {
        vec![(); if const { P::IS_SCRIPT } { part.place.listed_components().count() } else { part.size() }]
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, atoms: &Vec<()>) -> Option<Part<L, N>> {
        Self::check_bounds(ranker, atoms.len())?;
        ranker
            .labels
            .admits_unlabelled(atoms.len())
            .then(|| Part::on(unlabelled(&mut ranker.labels, atoms.len())))
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, atoms: &mut Vec<()>) -> Step<L> {
        Step::Spent(unlabelled(&mut maker.labels, atoms.len()))
    }

    #[inline]
    fn size_up_to(atoms: &Vec<()>, _: usize) -> usize {
        atoms.len()
    }

    #[inline]
    fn same(a: &Vec<()>, b: &Vec<()>) -> bool {
        a.len() == b.len()
    }

    /// One mark stands for them all: such a vector takes no memory, so its length can be anything.
    fn trace(atoms: &Vec<()>, out: &mut dyn FnMut(Mark)) {
        out(Mark::Units(atoms.len()));
    }
}
