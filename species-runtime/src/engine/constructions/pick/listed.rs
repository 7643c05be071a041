//! One of the values that a field's attribute lists.

use crate::engine::labels::Labels;
use crate::engine::{Construction, End, Fault, Maker, Part, Place, Ranker, Step};
use crate::notation::Mark;
use crate::tables::{Counted, Tables};
use std::fmt::Debug;
use std::marker::PhantomData;

/// The `values` attribute of the field with this index, whose type is `T`.
pub trait Values<T, const FIELD: usize>: 'static {
    /// The field, for messages.
    const NAME: &'static str;
    /// Whether `T` is known to be `Copy`.
    const IS_COPY: bool;

    fn values() -> Vec<T>;
}

/// One of the values that the type `S` lists for a field. Linking works them out once.
pub struct Listed<T, S, const FIELD: usize>(PhantomData<(T, S)>);

impl<T: Debug + PartialEq + 'static, S, const FIELD: usize> Listed<T, S, FIELD> {
    #[inline]
    fn list(tables: &Tables, base: usize) -> &[T] {
        let list = &tables.links.lists[tables.links.bindings[base].index].0;
        list.downcast_ref::<Vec<T>>().expect("this field's own list was linked here")
    }

    /// A NaN equals nothing, so values that hold one are told apart by their text.
    #[inline]
    #[expect(clippy::eq_op, reason = "it finds a NaN")]
    pub(crate) fn are_equal(a: &T, b: &T) -> bool {
        a == b || a != a && b != b && format!("{a:?}") == format!("{b:?}")
    }
}

impl<T: Clone + Debug + PartialEq + 'static, S: Values<T, FIELD>, const FIELD: usize> Construction
    for Listed<T, S, FIELD>
{
    type Value = T;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> T {
        let list = Self::list(maker.tables, maker.base);
        list[part.place.select(list.len() as u128 - 1) as usize].clone()
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, value: &mut T) {
        let list = Self::list(maker.tables, maker.base);
        value.clone_from(&list[part.place.select(list.len() as u128 - 1) as usize]);
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &T) -> Option<Part<L, N>> {
        match Self::list(ranker.tables, ranker.base).iter().position(|listed| Self::are_equal(listed, value))
        {
            Some(index) => Some(Part { set: ranker.labels.none(), place: N::of(index) }),
            None => ranker.fail(Fault::Unlisted { field: S::NAME }),
        }
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut T) -> Step<L> {
        let list = Self::list(maker.tables, maker.base);
        let index = list.iter().position(|listed| Self::are_equal(listed, value));
        match index.and_then(|index| list.get(if E::LAST { index.wrapping_sub(1) } else { index + 1 })) {
            Some(next) => value.clone_from(next),
            None => return Step::Spent(maker.labels.none()),
        }
        Step::Moved
    }

    #[inline]
    fn size_up_to(_: &T, _: usize) -> usize {
        0
    }

    #[inline]
    fn same(a: &T, b: &T) -> bool {
        Self::are_equal(a, b)
    }

    fn trace(value: &T, out: &mut dyn FnMut(Mark)) {
        out(Mark::Opaque(value));
    }
}
