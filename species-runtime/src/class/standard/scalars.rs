//! The types with no parts.

use super::attributes::{Ranged, Whole};
use super::unlabelled;
use crate::Error;
use crate::class::Enumerable;
use crate::engine::import::Importable;
use crate::engine::{Ends, Listed, Pick, Pickable, Unit, Values};
use crate::grammar::link::{Linker, Port};
use crate::grammar::{Kind, Scalar, Sizes};
use std::any::TypeId;
use std::cmp::Ordering;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::num::NonZero;

const FLAT: Sizes = Sizes { min: 0, max: 0 };

impl<T: Clone + Default + 'static> Importable for Unit<0, T> {
    type Value = T;
    type Engine = Self;
    unlabelled!();
    const SIZES: Sizes = FLAT;
    const FLAT_COUNT: Option<u128> = Some(1);

    #[inline]
    fn home() -> Option<TypeId> {
        None
    }

    fn link(linker: &mut Linker<'_>) -> Port {
        linker.leaf(Kind::Unit(0))
    }
}

#[diagnostic::do_not_recommend]
impl Enumerable for () {
    type __SpeciesClass = Unit<0>;
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized + Send + Sync + 'static> Enumerable for PhantomData<T> {
    type __SpeciesClass = Unit<0, Self>;
}

impl<T: Pickable> Ends<T> for Whole {
    const CODES: Option<(u128, u128)> =
        Some((T::PORTABLE_CODES.0, T::PORTABLE_CODES.1.wrapping_sub(T::PORTABLE_CODES.0)));
    const CASE_CODES: Option<(u128, u128)> = if T::CODES.1 == T::PORTABLE_CODES.1 {
        None
    } else {
        Some((T::CODES.0, T::CODES.1.wrapping_sub(T::CODES.0)))
    };
}

/// Its range holds no number.
impl<T: Pickable, E: Ends<T>> Importable for Pick<T, E> {
    type Value = T;
    type Engine = Self;
    unlabelled!();
    const SIZES: Sizes = FLAT;
    const FLAT_COUNT: Option<u128> =
        if let Some((_, last)) = E::CODES { last.checked_add(1) } else { Some(0) };

    #[inline]
    fn home() -> Option<TypeId> {
        None
    }

    fn link(linker: &mut Linker<'_>) -> Port {
        let codes = E::CODES;
        let port = linker
            .pick(Scalar { kind: T::KIND, first: codes.unwrap_or_default().0 }, codes.map(|codes| codes.1));
        E::CASE_CODES.into_iter().for_each(|codes| linker.widens_in_cases(&port, codes));
        port
    }
}

/// The range `E` of the integer `T`, without its 0.
pub struct WithoutZero<T, E>(PhantomData<(T, E)>);

macro_rules! picks {
    (whole: $($whole:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Enumerable for $whole {
            type __SpeciesClass = Pick<Self, Whole>;
        }
    )*};
    (ranged: $($ranged:ty),*) => {$(
        picks!(whole: $ranged);

        #[diagnostic::do_not_recommend]
        impl<F> Ranged<F> for Pick<$ranged, Whole> {
            type Leaf = $ranged;
            type Class<E: Ends<$ranged>> = Pick<$ranged, E>;
        }
    )*};
    (integers: $($integer:ty),*) => {$(
        picks!(ranged: $integer);
        picks!(whole: NonZero<$integer>);

        #[diagnostic::do_not_recommend]
        impl<F> Ranged<F> for Pick<NonZero<$integer>, Whole> {
            type Leaf = $integer;
            type Class<E: Ends<$integer>> = Pick<NonZero<$integer>, WithoutZero<$integer, E>>;
        }

        impl<E: Ends<$integer>> Ends<NonZero<$integer>> for WithoutZero<$integer, E> {
            const FIELD: &'static str = E::FIELD;
            const CODES: Option<(u128, u128)> = match E::CODES {
                None | Some((0, 0)) => None,
                Some((first, last)) => {
                    let (start, is_signed, holds_zero) = (first as $integer, <$integer>::MIN != 0, first.wrapping_neg() <= last);
                    // A positive number's code is one less if there are negative ones, and so 1 gets that of 0.
                    let first = if is_signed { first - (start > 0) as u128 } else { first + (start == 0) as u128 };
                    Some((first, last - holds_zero as u128))
                }
            };
        }
    )*};
}

picks!(whole: bool, Ordering);
picks!(ranged: char, f32, f64);
picks!(integers: u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl<T, S, const INDEX: usize> Importable for Listed<T, S, INDEX>
where
    T: Clone + Debug + PartialEq + Send + Sync + 'static,
    S: Values<INDEX>,
{
    type Value = T;
    type Engine = Self;
    unlabelled!();
    const SIZES: Sizes = FLAT;
    const FLAT_COUNT: Option<u128> = Some(S::LIST.len as u128);

    #[inline]
    fn home() -> Option<TypeId> {
        Some(TypeId::of::<Self>())
    }

    fn link(linker: &mut Linker<'_>) -> Port {
        let values = Self::values();
        let is_repeat =
            |&index: &usize| values[..index].iter().any(|other| Self::are_same(other, &values[index]));
        let values = match (0..values.len()).find(is_repeat) {
            Some(index) => {
                Err(Error::invalid_class(format!("the `values` of {} repeat {:?}", S::NAME, values[index])))
            }
            None => Ok(values),
        };
        // Only these are known to have no state that `==` could ignore.
        if !S::IS_COPY && TypeId::of::<T>() != TypeId::of::<String>() {
            linker.may_be_marked();
        }
        linker.list(values)
    }
}
