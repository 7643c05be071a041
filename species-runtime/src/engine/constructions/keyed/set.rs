//! A `BTreeSet` or a `HashSet`: a power set that is kept in a container.

use super::{Contents, Keyed};
use crate::engine::constructions::leaves::{Unit, unlabelled};
use crate::engine::constructions::sort_key::{SortKeys, Sorter};
use crate::engine::labels::Labels;
use crate::engine::stack::{again_with_room, guard};
use crate::engine::{Bag, Block, Construction, End, Maker, Part, Place, Ranker, Spares, Step};
use crate::grammar::Group;
use crate::notation::Mark;
use crate::tables::Counted;
use std::marker::PhantomData;

/// The container `M` of the components `K`, which the block `B` counts as the bag at its first node.
pub struct KeySet<B, M, K>(PhantomData<(B, M, K)>);

type Keys<M, K> = Contents<M, K, Unit<0>>;

impl<B: Block, M: Keyed<Key = K::Value, Value = ()>, K: Construction> Construction for KeySet<B, M, K> {
    type Value = M;
    const POINTS: bool = true;
    const NESTS: bool = K::POINTS;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> M {
        let mut set = M::default();
        Self::fill(maker, part, &mut set);
        set
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, set: &mut M) {
        again_with_room!(K::NESTS, Keys::<M, K>::BULK, Self::fill(maker, part, set));
        let (size, mut columns) = (part.size(), Keys::<M, K>::take(maker.spares, set));
        Bag::<B, 0, K>::fill(maker, part, &mut columns.keys);
        columns.values.resize(columns.keys.len(), ());
        Keys::<M, K>::put(maker, size, columns, set);
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, set: &M) -> Option<Part<L, N>> {
        again_with_room!(K::NESTS, Self::rank(ranker, set));
        ranker.check_bounds::<B>(ranker.tables.links.bindings[ranker.base].bounds(), set.len())?;
        let bag = Bag::<B, 0, K>::spec(ranker.tables, ranker.base);
        let (size, place, _) = Keys::<M, K>::rank_keys(ranker, (bag, set.len()), set)?;
        Some(Part { set: unlabelled(&mut ranker.labels, size), place })
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, set: &mut M) -> Step<L> {
        if set.len() == 0 {
            return Step::Spent(maker.labels.none());
        }
        again_with_room!(K::NESTS, Keys::<M, K>::BULK, Self::step::<L, E>(maker, set));
        let mut columns = Keys::<M, K>::take_in_order(maker, set);
        let step = Bag::<B, 0, K>::step::<L, E>(maker, &mut columns.keys);
        if let Step::Spent(size) = step {
            // Scrambled components may be equal, and a spent value must keep its size.
            Bag::<B, 0, K>::fill(maker, Part::<L, E>::on(size), &mut columns.keys);
        }
        columns.values.resize(columns.keys.len(), ());
        Keys::<M, K>::put(maker, maker.size, columns, set);
        step
    }

    #[inline]
    fn size_up_to(set: &M, most: usize) -> usize {
        Keys::<M, K>::size_up_to(set, most)
    }

    #[inline]
    fn same(a: &M, b: &M) -> bool {
        Keys::<M, K>::same(a, b)
    }

    fn sort_key(sorter: &mut Sorter<'_>, set: &M) -> usize {
        guard!(
            K::NESTS,
            SortKeys::of::<K>(sorter.tables, sorter.base, set.entries(), |entry| entry.0).write_bag(sorter)
        )
    }

    #[inline]
    fn recycle(spares: &Spares, set: M) {
        Keys::<M, K>::recycle(spares, set);
    }

    fn trace(set: &M, out: &mut dyn FnMut(Mark)) {
        guard!(K::NESTS, Keys::<M, K>::sorted(set).rev().for_each(|(key, ())| K::trace(key, out)));
        out(Mark::Collection(Group::Set, set.len()));
    }
}
