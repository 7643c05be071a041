//! Collections of bare atoms. Their order is that of any collection, but it comes down to a permutation.

use super::components::{atoms_of_all, trace_all};
use super::leaves::{Atom, Unit, unlabelled};
use crate::Label;
use crate::engine::labels::Labels;
use crate::engine::{AtomVisitor, Block, Construction, Edge, End, Maker, Part, Place, Ranker, Spares, Step};
use crate::grammar::{Bounds, Group, Kind};
use crate::kernels::orderings;
use crate::notation::Mark;
use crate::tables::{Counted, Tables};
use std::marker::PhantomData;

/// The collection at `NODE` of the block `B`, whose components are `A`: labelled atoms, or unlabelled ones.
pub struct Atoms<B, const NODE: usize, A>(PhantomData<(B, A)>);

/// Puts increasing labels into one of their orderings, in dictionary order.
pub trait Arrange {
    /// `row` counts the orderings at `size`.
    fn arrange(self, tables: &Tables, row: usize, size: usize, labels: &mut [Label]);
}

impl<N: Counted> Arrange for N {
    #[inline]
    fn arrange(mut self, tables: &Tables, row: usize, size: usize, labels: &mut [Label]) {
        let mut orderings = N::count(tables, row, size).into_owned();
        for start in 0..labels.len().saturating_sub(1) {
            let rest = &mut labels[start..];
            orderings.scale(1, rest.len() as u64);
            let digit;
            (digit, self) = self.div_rem(&orderings);
            let chosen = rest[digit.to_index()];
            rest.copy_within(..digit.to_index(), 1);
            rest[0] = chosen;
        }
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

/// The inverse of `arrange`, for the labels of `front` followed by those of `back`.
#[inline]
fn ordering_rank<N: Counted>(front: &[Label], back: &[Label]) -> N {
    let mut rank = N::ZERO;
    for (part, later) in [(front, back), (back, &[])] {
        for (index, label) in part.iter().enumerate() {
            let smaller = |labels: &[Label]| labels.iter().filter(|other| *other < label).count();
            rank = rank
                .times(&N::of(part.len() - index + later.len()))
                .plus(&N::of(smaller(&part[index..]) + smaller(later)));
        }
    }
    rank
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
    const SPEC: (Group, Bounds) = match B::NODES[NODE].0 {
        Kind::Atoms(group, bounds) => (group, bounds),
        _ => panic!("the macro names the node of a collection of atoms"),
    };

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
    const NESTS: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Vec<Label> {
        let mut labels = if part.size() > 0 { maker.spares.vector() } else { Vec::new() };
        Self::fill(maker, part, &mut labels);
        labels
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, labels: &mut Vec<Label>) {
        labels.clear();
        labels.extend(maker.labels.iter(part.set));
        if Self::SPEC.0 != Group::Set {
            part.place.arrange(maker.tables, NODE, labels.len(), Self::free(labels));
        }
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, labels: &Vec<Label>) -> Option<Part<L, N>> {
        ranker.check_bounds(Self::SPEC.1, labels.len())?;
        let mut set = ranker.labels.none();
        for &label in labels {
            ranker.labels.admits(set, label).then(|| ranker.labels.insert(&mut set, label))?;
        }
        let set = ranker.labels.seal(set)?;
        let place = match Self::SPEC.0 {
            Group::Seq => ordering_rank(labels, &[]),
            Group::Set => N::ZERO,
            Group::Cycle => {
                let start = (0..labels.len()).min_by_key(|&index| labels[index])?;
                ordering_rank(&labels[start + 1..], &labels[..start])
            }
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
    fn atoms<V: AtomVisitor>(visitor: &mut V, labels: &mut Vec<Label>) {
        atoms_of_all::<Atom, V>(visitor, labels);
    }

    #[inline]
    fn as_atom_set(labels: &mut Vec<Label>) -> Option<&mut Vec<Label>> {
        (Self::SPEC.0 == Group::Set).then_some(labels)
    }

    #[inline]
    fn recycle(spares: &Spares, labels: Vec<Label>) {
        spares.keep(labels);
    }

    fn trace(labels: &Vec<Label>, out: &mut dyn FnMut(Mark)) {
        trace_all::<Atom>(Self::SPEC.0, labels, out);
    }
}

impl<B: Block, const NODE: usize> Construction for Atoms<B, NODE, Unit<1>> {
    type Value = Vec<()>;
    const NESTS: bool = false;

    #[inline]
    fn build<L: Labels, P: Place>(_: &mut Maker<'_, L>, part: Part<L, P>) -> Vec<()> {
        vec![(); part.size()]
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, atoms: &Vec<()>) -> Option<Part<L, N>> {
        ranker.check_bounds(Self::SPEC.1, atoms.len())?;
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
    fn atoms<V: AtomVisitor>(visitor: &mut V, atoms: &mut Vec<()>) {
        visitor.unlabelled(atoms.len());
    }

    /// One mark stands for them all: such a vector takes no memory, so its length can be anything.
    fn trace(atoms: &Vec<()>, out: &mut dyn FnMut(Mark)) {
        out(Mark::Units(atoms.len()));
    }
}
