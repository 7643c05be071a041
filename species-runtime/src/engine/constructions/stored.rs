//! A sequence that is kept in another container than a `Vec`, and is worked on as one.

use super::components::{all_same, size_of_all, trace_all};
use super::sort_key::Sorter;
use crate::engine::labels::Labels;
use crate::engine::stack::{drop_whole, guard};
use crate::engine::{Block, Collection, Construction, End, Maker, Part, Place, Ranker, Spares, Step};
use crate::grammar::Group;
use crate::grammar::depth::{DEQUE_BYTES, VEC_BYTES};
use crate::notation::Mark;
use crate::tables::Counted;
use std::borrow::Cow;
use std::collections::{LinkedList, VecDeque};
use std::marker::PhantomData;
use std::sync::Arc;

/// A container of `T`.
pub trait Sequence<T: 'static>: Clone + Default + 'static {
    /// The stack that dropping it takes.
    const FRAME: usize;

    fn items(&self) -> impl DoubleEndedIterator<Item = &T> + ExactSizeIterator + Clone;
    fn of_vec(items: Vec<T>) -> Self;
    /// Gives itself back if it does not own its items.
    fn into_vec(self) -> Result<Vec<T>, Self>;
}

macro_rules! sequences {
    ($($container:ty, $frame:expr, $of_vec:path, |$all:ident| $into_vec:expr;)*) => {$(
        impl<T: Clone + 'static> Sequence<T> for $container {
            const FRAME: usize = $frame;

            #[inline]
            fn items(&self) -> impl DoubleEndedIterator<Item = &T> + ExactSizeIterator + Clone {
                self.iter()
            }

            #[inline]
            fn of_vec(items: Vec<T>) -> Self {
                $of_vec(items)
            }

            #[inline]
            fn into_vec(self) -> Result<Vec<T>, Self> {
                let $all = self;
                $into_vec
            }
        }
    )*};
}

sequences! {
    VecDeque<T>, DEQUE_BYTES, Self::from, |all| Ok(all.into());
    LinkedList<T>, DEQUE_BYTES + 160, LinkedList::from_iter, |all| Ok(Vec::from_iter(all));
    Box<[T]>, VEC_BYTES, Self::from, |all| Ok(all.into());
    Arc<[T]>, VEC_BYTES + 96, Self::from, |all| Err(all);
    Cow<'static, [T]>, VEC_BYTES + 32, Self::from, |all| if let Cow::Owned(all) = all { Ok(all) } else { Err(all) };
}

/// The container `S` of the components `C`, which the block `B` counts as the collection at its first node.
pub struct Stored<B, S, C>(PhantomData<(B, S, C)>);

impl<B: Block, S: Sequence<C::Value>, C: Construction> Construction for Stored<B, S, C> {
    type Value = S;
    const POINTS: bool = true;
    const NESTS: bool = C::POINTS;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> S {
        S::of_vec(Collection::<B, 0, C>::build(maker, part))
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, all: &mut S) {
        let mut items = std::mem::take(all).into_vec().unwrap_or_else(|shared| {
            drop_whole(shared, Self::size_up_to);
            Vec::new()
        });
        Collection::<B, 0, C>::fill(maker, part, &mut items);
        *all = S::of_vec(items);
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, all: &S) -> Option<Part<L, N>> {
        guard!(C::NESTS, Collection::<B, 0, C>::rank_sequence(ranker, all.items()))
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, all: &mut S) -> Step<L> {
        let copy =
            |shared: S| maker.with_room::<Self, _>(maker.size, move || shared.items().cloned().collect());
        let mut items = std::mem::take(all).into_vec().unwrap_or_else(copy);
        let step = Collection::<B, 0, C>::step::<L, E>(maker, &mut items);
        *all = S::of_vec(items);
        step
    }

    #[inline]
    fn size_up_to(all: &S, most: usize) -> usize {
        size_of_all::<C>(all.items(), most)
    }

    #[inline]
    fn same(a: &S, b: &S) -> bool {
        all_same::<C>(a.items(), b.items())
    }

    fn sort_key(sorter: &mut Sorter<'_>, all: &S) -> usize {
        guard!(C::NESTS, sorter.sequence::<C>(all.items(), false))
    }

    #[inline]
    fn recycle(spares: &Spares, all: S) {
        match all.into_vec() {
            Ok(items) => Collection::<B, 0, C>::recycle(spares, items),
            Err(shared) => drop_whole(shared, Self::size_up_to),
        }
    }

    fn trace(all: &S, out: &mut dyn FnMut(Mark)) {
        trace_all::<C>(Group::Seq, all.items(), out);
    }
}
