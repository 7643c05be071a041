//! A type that has the structures of another, its mirror, and is converted to be worked on.
//!
//! The conversions are the user's code. If they do not undo each other, items are wrong, and nothing else is harmed.

use super::sort_key::Sorter;
use crate::engine::labels::Labels;
use crate::engine::stack::{self, SizeBound, drop_whole};
use crate::engine::{Construction, End, Fault, Maker, Part, Place, Ranker, Spares, Step};
use crate::notation::Mark;
use crate::tables::Counted;
use std::any::type_name;
use std::marker::PhantomData;

/// The way between a type and its mirror.
pub trait Conversion: 'static {
    type Value: Clone + 'static;
    type Mirror: Construction;

    fn from_mirror(mirror: MirrorValue<Self>) -> Self::Value;
    fn to_mirror(value: &Self::Value) -> Option<MirrorValue<Self>>;
}

type MirrorValue<X> = <<X as Conversion>::Mirror as Construction>::Value;

/// The construction of a [`Conversion`].
pub struct Converted<X>(PhantomData<X>);

impl<X: Conversion> Converted<X> {
    /// Reads the mirror of a value that has at most so many atoms. A conversion may clone all of them, with no stack check.
    #[inline]
    fn read<T>(size: usize, value: &X::Value, read: impl FnOnce(Option<&MirrorValue<X>>) -> T) -> T {
        stack::with_bytes(Self::room(size), || read(X::to_mirror(value).as_ref()))
    }

    #[inline]
    fn room(size: usize) -> usize {
        let widest = size_of::<X::Value>().max(size_of::<MirrorValue<X>>());
        stack::unchecked_bytes::<Self>(
            if Self::NESTS { widest.max(stack::WIDE_CONTAINER) } else { widest },
            size,
        )
    }
}

impl<X: Conversion> Construction for Converted<X> {
    type Value = X::Value;
    const POINTS: bool = X::Mirror::POINTS;
    const NESTS: bool = X::Mirror::NESTS;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> X::Value {
        let (room, mirror) = (Self::room(part.size()), X::Mirror::build(maker, part));
        stack::with_bytes(room, || X::from_mirror(mirror))
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, value: &mut X::Value) {
        Self::recycle(maker.spares, std::mem::replace(value, Self::build(maker, part)));
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &X::Value) -> Option<Part<L, N>> {
        Self::read(ranker.size, value, |mirror| match mirror {
            Some(mirror) => X::Mirror::rank(ranker, mirror),
            None => ranker.fail(Fault::Unconverted([type_name::<X::Value>(), type_name::<MirrorValue<X>>()])),
        })
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut X::Value) -> Step<L> {
        stack::with_bytes(Self::room(maker.size), || {
            let Some(mut mirror) = X::to_mirror(value) else { return Step::Spent(maker.labels.none()) };
            let step = X::Mirror::step::<L, E>(maker, &mut mirror);
            // A scrambled mirror may not be fit to convert.
            if let Step::Moved = step {
                *value = X::from_mirror(mirror);
            }
            step
        })
    }

    #[inline]
    fn size_up_to(value: &X::Value, most: usize) -> usize {
        Self::read(SizeBound::get(), value, |mirror| {
            mirror.map_or(0, |mirror| X::Mirror::size_up_to(mirror, most))
        })
    }

    #[inline]
    fn same(a: &X::Value, b: &X::Value) -> bool {
        Self::read(SizeBound::get(), a, |a| match (a, X::to_mirror(b)) {
            (Some(a), Some(b)) => X::Mirror::same(a, &b),
            (a, b) => a.is_none() && b.is_none(),
        })
    }

    fn sort_key(sorter: &mut Sorter<'_>, value: &X::Value) -> usize {
        Self::read(SizeBound::get(), value, |mirror| {
            mirror.map_or(0, |mirror| X::Mirror::sort_key(sorter, mirror))
        })
    }

    #[inline]
    fn recycle(_: &Spares, value: X::Value) {
        if Self::NESTS {
            drop_whole(value, |_, _| SizeBound::get());
        }
    }

    fn trace(value: &X::Value, out: &mut dyn FnMut(Mark)) {
        Self::read(SizeBound::get(), value, |mirror| match mirror {
            Some(mirror) => X::Mirror::trace(mirror, out),
            None => out(Mark::Opaque(&format_args!("{}", type_name::<X::Value>()))),
        });
    }
}
