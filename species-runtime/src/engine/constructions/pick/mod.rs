//! A choice of size 0: one value of a range, or of a list.

mod codes;
mod listed;

pub use codes::{Pickable, coder};
pub use listed::{List, Listed, Values};

use crate::engine::labels::Labels;
use crate::engine::{Construction, Edge, End, Fault, Maker, Part, Place, Ranker, Sorter, Step};
use crate::notation::Mark;
use crate::tables::{Counted, Tables};
use std::marker::PhantomData;

/// One value of `T`, from the range `E`.
pub struct Pick<T, E>(PhantomData<(T, E)>);

/// The range of a [`Pick`].
pub trait Ends<T>: 'static {
    /// The field whose attribute it is, for messages.
    const FIELD: &'static str = "";

    /// The code of the first value, and how many follow it. `None` if the range is empty.
    const CODES: Option<(u128, u128)>;

    /// The same in the cases of a check, if it differs. They have no ranks that must be portable.
    const CASE_CODES: Option<(u128, u128)> = None;

    /// The same, also for a range that holds a number.
    #[inline]
    fn codes(_: &Tables, _base: usize) -> Option<(u128, u128)> {
        Self::CODES
    }
}

/// The value with the code `FIRST`, and the `LAST` that follow it.
pub struct Literals<const FIRST: u128, const LAST: u128>;

impl<T: Pickable, const FIRST: u128, const LAST: u128> Ends<T> for Literals<FIRST, LAST> {
    const CODES: Option<(u128, u128)> = {
        // The macro cannot know how wide `usize` is on the target.
        let (least, greatest) = T::CODES;
        assert!(
            FIRST.wrapping_sub(least) + LAST <= greatest.wrapping_sub(least),
            "this `Pick` does not fit its type on this target"
        );
        Some((FIRST, LAST))
    };
}

/// The range at `NODE`, which holds a number.
pub struct Numbered<const NODE: usize>;

impl<const NODE: usize> Ends<usize> for Numbered<NODE> {
    const CODES: Option<(u128, u128)> = None;

    #[inline]
    fn codes(tables: &Tables, base: usize) -> Option<(u128, u128)> {
        let range = tables.links.bindings[base + NODE].bounds();
        Some((range.min as u128, range.max?.checked_sub(range.min)? as u128))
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

impl<T: Pickable, R: Ends<T>> Construction for Pick<T, R> {
    type Value = T;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> T {
        let for_cases = R::CASE_CODES.filter(|_| P::IS_SCRIPT && maker.tables.links.has_whole_words);
        let (first, last) = for_cases.or_else(|| R::codes(maker.tables, maker.base)).unwrap_or_default();
        T::from_code(first.wrapping_add(part.place.select(last)))
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &T) -> Option<Part<L, N>> {
        match R::codes(ranker.tables, ranker.base) {
            Some((first, last)) if value.code().wrapping_sub(first) <= last => {
                Some(Part { set: ranker.labels.none(), place: N::wrap(value.code().wrapping_sub(first)) })
            }
            codes => {
                let ends = codes.map(|(first, last)| {
                    [first, first.wrapping_add(last)].map(|code| T::from_code(code).picked())
                });
                ranker.fail(Fault::Pick { value: value.picked(), ends, field: R::FIELD })
            }
        }
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut T) -> Step<L> {
        let (first, last) = R::codes(maker.tables, maker.base).unwrap_or_default();
        if value.code() == if E::LAST { first } else { first.wrapping_add(last) } {
            return Step::Spent(maker.labels.none());
        }
        *value =
            T::from_code(if E::LAST { value.code().wrapping_sub(1) } else { value.code().wrapping_add(1) });
        Step::Moved
    }

    #[inline]
    fn size_up_to(_: &T, _: usize) -> usize {
        0
    }

    #[inline]
    fn same(a: &T, b: &T) -> bool {
        a.code() == b.code()
    }

    #[inline]
    fn sort_key(sorter: &mut Sorter<'_>, value: &T) -> usize {
        sorter.key.push(value.position());
        0
    }

    fn trace(value: &T, out: &mut dyn FnMut(Mark)) {
        out(Mark::Picked(value.picked()));
    }
}
