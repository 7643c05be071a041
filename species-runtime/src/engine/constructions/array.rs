//! An array: a sequence of exactly its length, in place.

use super::components::{all_same, size_of_all, trace_all};
use super::product;
use crate::engine::labels::Labels;
use crate::engine::stack::{again_with_room, bulk};
use crate::engine::{Block, Construction, End, Maker, Part, Place, Ranker, Sorter, Spares, Step};
use crate::grammar::{Group, Kind, Split};
use crate::kernels::radix::Fraction;
use crate::notation::Mark;
use crate::tables::Counted;
use std::marker::PhantomData;

/// `LEN` components `C`, without labels, which the block `B` counts as the collection at its first node.
pub struct Array<B, C, const LEN: usize>(PhantomData<(B, C)>);

impl<B: Block, C: Construction, const LEN: usize> Array<B, C, LEN> {
    /// If it is flat, the counts of its last 0, 1, 2, … components. Only those of 0 and 1 have higher powers, which are the same.
    const FLAT_TAILS: [u128; 128] = {
        let (mut powers, mut len) = ([1_u128; 128], 1);
        while let (Some(count), 1..128) = (B::NODES[1].flat_count, len) {
            powers[len] = powers[len - 1].saturating_mul(count);
            len += 1;
        }
        powers
    };

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split(level: usize, base: usize) -> Split {
        let Kind::Collection(spec) = &B::NODES[0].kind else {
            unreachable!("an array's block starts with it")
        };
        let mut split = Split::of_level(B::NODES, 0, spec, level).at(base);
        if const { B::NODES[0].flat_count.is_some() } {
            let tails = const { &Self::FLAT_TAILS };
            (split.flat_count, split.flat_right) =
                (B::NODES[0].flat_count, Some(tails[(LEN - 1 - level).min(127)]));
        }
        split
    }

    /// Takes the component of this level off `rest`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        level: usize,
        rest: &mut Part<L, P>,
    ) -> Part<L, P> {
        let part;
        (part, *rest) = P::divide(maker, &Self::split(level, maker.base), rest.take());
        part
    }

    /// Whether the place is a rank that is quicker to take apart with one multiplication for each component.
    const fn has_digits<P: Place>() -> bool {
        P::END.is_none()
            && !P::IS_SCRIPT
            && LEN >= 8
            && matches!(B::NODES[0].flat_count, Some(count) if count <= u64::MAX as u128)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digits<L: Labels, P: Place>(Part { set, place }: Part<L, P>) -> impl FnMut() -> Part<L, u64> {
        let [count, radix] = [0, 1].map(|node| B::NODES[node].flat_count.unwrap_or(1));
        let mut fraction = Fraction::new(place.select(count - 1) as u64, count as u64);
        move || Part { set, place: fraction.next_digit(radix as usize) as u64 }
    }

    #[inline]
    fn fill_from<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        start: usize,
        mut rest: Part<L, P>,
        all: &mut [C::Value; LEN],
    ) {
        for (level, component) in all.iter_mut().enumerate().skip(start) {
            let part = Self::next(maker, level, &mut rest);
            C::fill(maker, part, component);
        }
    }
}

impl<B: Block, C: Construction, const LEN: usize> Construction for Array<B, C, LEN> {
    type Value = [C::Value; LEN];
    const POINTS: bool = C::POINTS;
    const NESTS: bool = C::NESTS;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, mut rest: Part<L, P>) -> Self::Value {
        again_with_room!(false, bulk::<Self::Value>(), Self::build(maker, rest));
        if const { Self::has_digits::<P>() } {
            let mut digit = Self::digits(rest);
            return std::array::from_fn(|_| C::build(maker, digit()));
        }
        // A script gives the length of an array, as of any collection.
        drop(rest.place.listed_components());
        std::array::from_fn(|level| {
            let part = Self::next(maker, level, &mut rest);
            C::build(maker, part)
        })
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, all: &mut Self::Value) {
        if const { Self::has_digits::<P>() } {
            let mut digit = Self::digits(part);
            return all.iter_mut().for_each(|component| C::fill(maker, digit(), component));
        }
        drop(part.place.listed_components());
        Self::fill_from(maker, 0, part, all);
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, all: &Self::Value) -> Option<Part<L, N>> {
        all.iter().enumerate().try_rfold(Part::on(ranker.labels.none()), |rest, (level, component)| {
            let part = C::rank(ranker, component)?;
            product::join(ranker.tables, &mut ranker.labels, &Self::split(level, ranker.base), part, rest)
        })
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, all: &mut Self::Value) -> Step<L> {
        let mut rest = maker.labels.none();
        for level in (0..LEN).rev() {
            if let Step::Spent(set) = C::step::<L, E>(maker, &mut all[level]) {
                match product::advance::<L, E>(maker, &Self::split(level, maker.base), set, rest) {
                    Ok(sets) => {
                        C::fill(maker, Part::<L, E>::on(sets.0), &mut all[level]);
                        rest = sets.1;
                    }
                    Err(both) => {
                        rest = both;
                        continue;
                    }
                }
            }
            Self::fill_from(maker, level + 1, Part::<L, E>::on(rest), all);
            return Step::Moved;
        }
        Step::Spent(rest)
    }

    #[inline]
    fn size_up_to(all: &Self::Value, most: usize) -> usize {
        size_of_all::<C>(all.iter(), most)
    }

    #[inline]
    fn same(a: &Self::Value, b: &Self::Value) -> bool {
        all_same::<C>(a.iter(), b.iter())
    }

    fn sort_key(sorter: &mut Sorter<'_>, all: &Self::Value) -> usize {
        sorter.sequence::<C>(all.iter(), false)
    }

    #[inline]
    fn recycle(spares: &Spares, all: Self::Value) {
        if const { std::mem::needs_drop::<C::Value>() } {
            again_with_room!(false, bulk::<Self::Value>(), Self::recycle(spares, all));
            all.into_iter().for_each(|component| C::recycle(spares, component));
        }
    }

    fn trace(all: &Self::Value, out: &mut dyn FnMut(Mark)) {
        trace_all::<C>(Group::Seq, all.iter(), out);
    }
}
