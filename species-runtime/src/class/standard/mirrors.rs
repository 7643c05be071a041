//! `via`, and the ranges, whose mirror is the pair of their ends.

use super::attributes::{container, passes_range};
use super::derived::Derived;
use super::tuples::Tuple;
use super::unlabelled;
use crate::engine::import::Importable;
use crate::engine::{Conversion, Converted};
use crate::grammar::Sizes;
use crate::grammar::link::{Linker, Port};
use std::any::TypeId;
use std::marker::PhantomData;
use std::ops::{Range, RangeInclusive};

/// A type that can stand for `T`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no mirror of `{T}`",
    label = "this needs a conversion each way",
    note = "implement `From<{Self}> for {T}`, and `From<&{T}>` or `TryFrom<&{T}>` for `{Self}`"
)]
pub trait MirrorOf<T>: Sized {
    /// The value that it stands for.
    fn into_original(self) -> T;
    /// `None` if nothing stands for this value.
    fn of_original(value: &T) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T, M: Into<T> + for<'a> TryFrom<&'a T>> MirrorOf<T> for M {
    #[inline]
    fn into_original(self) -> T {
        self.into()
    }

    #[inline]
    fn of_original(value: &T) -> Option<Self> {
        Self::try_from(value).ok()
    }
}

/// The `via` attribute with this index, which gives `T` the mirror `M`.
///
/// Only the bodies of its impl ask for [`MirrorOf`], so a missing conversion is one error, and the class stays whole.
pub trait Mirror<T, M, const INDEX: usize>: 'static {
    /// As [`MirrorOf::into_original`].
    fn into_original(mirror: M) -> T;
    /// As [`MirrorOf::of_original`].
    fn of_original(value: &T) -> Option<M>;
}

/// The items of a class that is converted from `$mirror`.
macro_rules! mirrored {
    ($mirror:ty) => {
        type Value = <Self as Conversion>::Value;
        type Engine = Converted<Self>;
        unlabelled!();
        const SIZES: Sizes = <$mirror>::SIZES;
        const FLAT_COUNT: Option<u128> = <$mirror>::FLAT_COUNT;
        const HAS_LABELS: bool = <$mirror>::HAS_LABELS;
        const HAS_UNITS: bool = <$mirror>::HAS_UNITS;
        const NEEDS_NUMBERS: bool = <$mirror>::NEEDS_NUMBERS;

        #[inline]
        fn home() -> Option<TypeId> {
            <$mirror>::home()
        }
    };
}

pub(super) use mirrored;

/// The type `T`, by way of the class `K`, under the attribute with this index in the type `S`.
pub struct Via<T, K, S, const INDEX: usize>(PhantomData<(T, K, S)>);

impl<T: Clone + 'static, K: Importable, S: Mirror<T, K::Value, INDEX>, const INDEX: usize> Conversion
    for Via<T, K, S, INDEX>
{
    type Value = T;
    type Mirror = K::Engine;

    #[inline]
    fn from_mirror(mirror: K::Value) -> T {
        S::into_original(mirror)
    }

    #[inline]
    fn to_mirror(value: &T) -> Option<K::Value> {
        S::of_original(value)
    }
}

impl<T: Clone + 'static, K: Importable, S: Mirror<T, K::Value, INDEX>, const INDEX: usize> Importable
    for Via<T, K, S, INDEX>
{
    mirrored!(K);

    fn link(linker: &mut Linker<'_>) -> Port {
        linker.holds(size_of::<T>());
        linker.may_be_marked();
        K::link(linker)
    }
}

type Pair<K> = Derived<Tuple<(K, K)>>;

macro_rules! ranges {
    ($(#[$doc:meta] $class:ident: $range:ident, $operator:tt, |$value:ident| $ends:expr;)*) => {$(
        #[$doc]
        pub struct $class<K>(PhantomData<K>);

        impl<K: Importable> Conversion for $class<K> {
            type Value = $range<K::Value>;
            type Mirror = <Pair<K> as Importable>::Engine;

            #[inline]
            fn from_mirror((start, end): (K::Value, K::Value)) -> Self::Value {
                start $operator end
            }

            #[inline]
            fn to_mirror($value: &Self::Value) -> Option<(K::Value, K::Value)> {
                Some($ends)
            }
        }

        impl<K: Importable> Importable for $class<K> {
            mirrored!(Pair<K>);

            fn link(linker: &mut Linker<'_>) -> Port {
                Pair::<K>::link(linker)
            }
        }

        container!([] $range<T>, $class<_>);
        passes_range!([] $class<_>);
    )*};
}

ranges! {
    /// A `Range` of the class `K`.
    HalfOpen: Range, .., |range| (range.start.clone(), range.end.clone());
    /// A `RangeInclusive` of the class `K`.
    Closed: RangeInclusive, ..=, |range| range.clone().into_inner();
}
