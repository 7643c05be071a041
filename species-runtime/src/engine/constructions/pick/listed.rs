//! One of the values that a field's attribute lists.

use crate::engine::labels::Labels;
use crate::engine::{Construction, End, Fault, Maker, Part, Place, Ranker, Sorter, Step};
use crate::notation::Mark;
use crate::tables::{Counted, Tables};
use std::any::{Any, TypeId};
use std::borrow::Cow;
use std::fmt::Debug;
use std::marker::PhantomData;

/// The `values` attribute with this index.
pub trait Values<const INDEX: usize>: 'static {
    /// The field, for messages.
    const NAME: &'static str;
    /// Whether their type is known to be `Copy`.
    const IS_COPY: bool;
    /// Naming their type here would add a second error to that of a field which the attribute does not suit.
    const LIST: List;
}

/// The expressions of a `values` attribute, whatever their type.
pub struct List {
    pub(crate) len: usize,
    expressions: &'static dyn Expressions,
}

trait Expressions {
    /// A `Vec`.
    fn evaluate(&self) -> Box<dyn Any>;
}

impl<T: 'static, const LEN: usize, F: Fn() -> [T; LEN]> Expressions for F {
    #[inline]
    fn evaluate(&self) -> Box<dyn Any> {
        Box::new(Vec::from(self()))
    }
}

impl List {
    pub(crate) const fn new<T: 'static, const LEN: usize>(
        expressions: &'static impl Fn() -> [T; LEN],
    ) -> Self {
        Self { len: LEN, expressions }
    }
}

/// One of the values of `T` that the type `S` lists in an attribute. Linking works them out once.
pub struct Listed<T, S, const INDEX: usize>(PhantomData<(T, S)>);

impl<T: Clone + Debug + PartialEq + 'static, S: Values<INDEX>, const INDEX: usize> Listed<T, S, INDEX> {
    #[inline]
    pub(crate) fn values() -> Vec<T> {
        *S::LIST.expressions.evaluate().downcast().expect("the derive lists values of the type that it names")
    }

    /// Where nothing was linked, as in a `fixed` family, they are worked out anew.
    #[inline]
    fn list(tables: &Tables, base: usize) -> Cow<'_, [T]> {
        tables.links.list::<Vec<T>>(base).map_or_else(|| Self::values().into(), Cow::from)
    }

    /// Whether the type is known to hold no float, so that equal values are the same.
    #[inline]
    fn is_exact() -> bool {
        let known =
            [TypeId::of::<String>(), TypeId::of::<&str>(), TypeId::of::<char>(), TypeId::of::<usize>()];
        let integers = [TypeId::of::<u32>(), TypeId::of::<i32>(), TypeId::of::<u64>(), TypeId::of::<i64>()];
        size_of::<T>() < size_of::<f32>()
            || known.contains(&TypeId::of::<T>())
            || integers.contains(&TypeId::of::<T>())
    }

    /// Floats are told apart by their bits. Within another type, only their text shows a NaN or the sign of a zero.
    #[inline]
    #[expect(clippy::eq_op, reason = "it finds a NaN")]
    pub(crate) fn are_same(a: &T, b: &T) -> bool {
        let bits = |value: &dyn Any| {
            value
                .downcast_ref()
                .map(|value: &f64| value.to_bits())
                .or(value.downcast_ref().map(|value: &f32| value.to_bits().into()))
        };
        if bits(a).is_some() {
            return bits(a) == bits(b);
        }
        let texts = || [a, b].map(|value| format!("{value:?}"));
        if a == b {
            Self::is_exact()
                || matches!(texts(), [a, b] if a == b || a.replace("-0.0", "0.0") != b.replace("-0.0", "0.0"))
        } else {
            a != a && b != b && matches!(texts(), [a, b] if a == b)
        }
    }

    /// The listed value that is the same, or else the first that is equal.
    #[inline]
    fn index_of(list: &[T], value: &T) -> Option<usize> {
        let Some(first) = list.iter().position(|listed| listed == value) else {
            return list.iter().position(|listed| Self::are_same(listed, value));
        };
        let has_twin = !Self::is_exact() && list[first + 1..].contains(value);
        has_twin
            .then(|| list.iter().position(|listed| Self::are_same(listed, value)))
            .flatten()
            .or(Some(first))
    }
}

impl<T: Clone + Debug + PartialEq + 'static, S: Values<INDEX>, const INDEX: usize> Construction
    for Listed<T, S, INDEX>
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
        match Self::index_of(&Self::list(ranker.tables, ranker.base), value) {
            Some(index) => Some(Part { set: ranker.labels.none(), place: N::of(index) }),
            None => ranker.fail(Fault::Unlisted { field: S::NAME }),
        }
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut T) -> Step<L> {
        let list = Self::list(maker.tables, maker.base);
        let index = Self::index_of(&list, value);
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
        Self::are_same(a, b)
    }

    fn sort_key(sorter: &mut Sorter<'_>, value: &T) -> usize {
        let index = Self::index_of(&Self::list(sorter.tables, sorter.base), value);
        sorter.key.push(index.unwrap_or(usize::MAX) as u128);
        0
    }

    fn trace(value: &T, out: &mut dyn FnMut(Mark)) {
        out(Mark::Listed(value, &|| Self::index_of(&Self::values(), value)));
    }
}
