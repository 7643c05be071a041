//! The constructions that hold no other: atoms, `Empty` and `Pick`.

use crate::Label;
use crate::engine::labels::Labels;
use crate::engine::{AtomVisitor, Construction, Edge, End, Fault, Maker, Part, Place, Ranker, Step};
use crate::notation::Mark;
use crate::notation::Picked;
use crate::tables::Counted;
use std::marker::PhantomData;

/// A labelled atom.
pub struct Atom;

impl Construction for Atom {
    type Value = Label;
    const NESTS: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Label {
        maker.labels.iter(part.set).next().unwrap_or(0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, &label: &Label) -> Option<Part<L, N>> {
        let mut set = ranker.labels.none();
        ranker.labels.admits(set, label).then(|| {
            ranker.labels.insert(&mut set, label);
            Part::on(set)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, label: &mut Label) -> Step<L> {
        let mut set = maker.labels.none();
        maker.labels.insert(&mut set, *label);
        Step::Spent(set)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atoms<V: AtomVisitor>(visitor: &mut V, label: &mut Label) {
        visitor.labelled(label);
    }

    fn trace(&label: &Label, out: &mut dyn FnMut(Mark)) {
        out(Mark::Label(label));
    }
}

/// The one structure of `SIZE` unlabelled atoms. `Unit<0>` is `Empty`, in a labelled block too.
pub struct Unit<const SIZE: usize>;

/// A new set of so many unlabelled atoms.
#[inline]
pub(super) fn unlabelled<L: Labels>(labels: &mut L, count: usize) -> L::Set {
    let mut set = labels.none();
    L::pad(&mut set, count);
    set
}

impl<const SIZE: usize> Construction for Unit<SIZE> {
    type Value = ();
    const NESTS: bool = false;

    #[inline]
    fn build<L: Labels, P: Place>(_: &mut Maker<'_, L>, _: Part<L, P>) {}

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, (): &()) -> Option<Part<L, N>> {
        ranker.labels.admits_unlabelled(SIZE).then(|| Part::on(unlabelled(&mut ranker.labels, SIZE)))
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, (): &mut ()) -> Step<L> {
        Step::Spent(unlabelled(&mut maker.labels, SIZE))
    }

    #[inline]
    fn atoms<V: AtomVisitor>(visitor: &mut V, (): &mut ()) {
        visitor.unlabelled(SIZE);
    }

    fn trace((): &(), out: &mut dyn FnMut(Mark)) {
        out(Mark::Unit(SIZE));
    }
}

/// One value of `T`, from the one with the code `FIRST` to the one `LAST` places later.
pub struct Pick<T, const FIRST: u128, const LAST: u128>(PhantomData<T>);

/// A type whose neighbouring values have neighbouring codes, modulo 2^128.
pub trait Pickable: Copy {
    /// The codes of the least and the greatest value.
    const CODES: (u128, u128);
    fn code(self) -> u128;
    fn from_code(code: u128) -> Self;
    fn picked(self) -> Picked;
}

macro_rules! pickable_integers {
    ($($variant:ident: $($integer:ty),*;)*) => {$($(
        impl Pickable for $integer {
            const CODES: (u128, u128) = (Self::MIN as u128, Self::MAX as u128);
            #[inline]
            fn code(self) -> u128 {
                self as u128
            }

            #[inline]
            fn from_code(code: u128) -> Self {
                code as Self
            }

            fn picked(self) -> Picked {
                Picked::$variant(self as _)
            }
        }
    )*)*};
}

pickable_integers! {
    Unsigned: u8, u16, u32, u64, u128, usize;
    Signed: i8, i16, i32, i64, i128, isize;
}

/// Codes skip the surrogates, which are no characters.
const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

impl Pickable for char {
    const CODES: (u128, u128) = (0, (char::MAX as u32 - (SURROGATES.end - SURROGATES.start)) as u128);
    #[inline]
    fn code(self) -> u128 {
        let point = u32::from(self);
        u128::from(if point < SURROGATES.start { point } else { point - (SURROGATES.end - SURROGATES.start) })
    }

    #[inline]
    fn from_code(code: u128) -> Self {
        let code = code as u32;
        let point = if code < SURROGATES.start { code } else { code + (SURROGATES.end - SURROGATES.start) };
        Self::from_u32(point).unwrap_or(Self::MAX)
    }

    fn picked(self) -> Picked {
        Picked::Char(self)
    }
}

/// Chooses among the values of a `Pick`.
pub trait Select {
    fn select(self, last: u128) -> u128;
}

impl<N: Counted> Select for N {
    #[inline]
    fn select(self, last: u128) -> u128 {
        self.to_u128().unwrap_or(last)
    }
}

impl<const LAST: bool> Select for Edge<LAST> {
    #[inline]
    fn select(self, last: u128) -> u128 {
        if LAST { last } else { 0 }
    }
}

impl<T: Pickable, const FIRST: u128, const LAST: u128> Pick<T, FIRST, LAST> {
    #[inline]
    fn at(place: u128) -> T {
        // The macro cannot know how wide `usize` is on the target.
        const {
            let (least, greatest) = T::CODES;
            assert!(
                FIRST.wrapping_sub(least) + LAST <= greatest.wrapping_sub(least),
                "this `Pick` does not fit its type on this target"
            );
        }
        T::from_code(FIRST.wrapping_add(place))
    }
}

impl<T: Pickable, const FIRST: u128, const LAST: u128> Construction for Pick<T, FIRST, LAST> {
    type Value = T;
    const NESTS: bool = false;

    #[inline]
    fn build<L: Labels, P: Place>(_: &mut Maker<'_, L>, part: Part<L, P>) -> T {
        Self::at(part.place.select(LAST))
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &T) -> Option<Part<L, N>> {
        let place = value.code().wrapping_sub(FIRST);
        if place > LAST {
            let [value, first, last] = [*value, Self::at(0), Self::at(LAST)].map(T::picked);
            return ranker.fail(Fault::Pick { value, first, last });
        }
        Some(Part { set: ranker.labels.none(), place: N::wrap(place) })
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut T) -> Step<L> {
        let place = value.code().wrapping_sub(FIRST);
        if place == if E::LAST { 0 } else { LAST } {
            return Step::Spent(maker.labels.none());
        }
        *value = Self::at(if E::LAST { place - 1 } else { place + 1 });
        Step::Moved
    }

    #[inline]
    fn atoms<V: AtomVisitor>(_: &mut V, _: &mut T) {}

    fn trace(value: &T, out: &mut dyn FnMut(Mark)) {
        out(Mark::Picked(value.picked()));
    }
}
