//! The types with no parts.

use super::attributes::{Ranged, Whole};
use super::unlabelled;
use crate::class::Enumerable;
use crate::engine::import::Importable;
use crate::engine::{Ends, Listed, Pick, Pickable, Unit, Values};
use crate::grammar::link::{Linker, Port};
use crate::grammar::{Kind, Sizes};
use crate::tables::Tables;
use crate::{Error, engine::import::Precounted};
use std::any::TypeId;
use std::fmt::Debug;
use std::marker::PhantomData;

const FLAT: Sizes = Sizes { min: 0, max: 0 };

impl<T: Clone + Default + 'static> Importable for Unit<0, T> {
    type Value = T;
    type Engine = Self;
    unlabelled!();
    const SIZES: Sizes = FLAT;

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
    #[inline]
    fn codes(_: &Tables, _: usize) -> Option<(u128, u128)> {
        Some((T::CODES.0, T::CODES.1.wrapping_sub(T::CODES.0)))
    }
}

/// Its range holds no number, so any tables will do.
impl<T: Pickable, E: Ends<T>> Importable for Pick<T, E> {
    type Value = T;
    type Engine = Self;
    unlabelled!();
    const SIZES: Sizes = FLAT;

    #[inline]
    fn home() -> Option<TypeId> {
        None
    }

    fn link(linker: &mut Linker<'_>) -> Port {
        linker.leaf(E::codes(Precounted::NOT.tables, 0).map_or(Kind::NOTHING, |(_, last)| Kind::Pick(last)))
    }
}

macro_rules! picks {
    (whole: $($whole:ty),*; ranged: $($ranged:ty),*) => {
        $(#[diagnostic::do_not_recommend]
        impl Enumerable for $whole {
            type __SpeciesClass = Pick<Self, Whole>;
        })*
        $(#[diagnostic::do_not_recommend]
        impl Ranged for $ranged {
            type Leaf = Self;
            type Class<E: Ends<Self>> = Pick<Self, E>;
        })*
    };
}

// The widths of `usize` and `isize` differ between targets, and so would their ranks.
picks! {
    whole: bool, char, u8, u16, u32, u64, u128, i8, i16, i32, i64, i128;
    ranged: char, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
}

impl<T, S, const FIELD: usize> Importable for Listed<T, S, FIELD>
where
    T: Clone + Debug + PartialEq + Send + Sync + 'static,
    S: Values<T, FIELD>,
{
    type Value = T;
    type Engine = Self;
    unlabelled!();
    const SIZES: Sizes = FLAT;

    #[inline]
    fn home() -> Option<TypeId> {
        Some(TypeId::of::<Self>())
    }

    fn link(linker: &mut Linker<'_>) -> Port {
        let values = S::values();
        let is_repeat =
            |&index: &usize| values[..index].iter().any(|other| Self::are_equal(other, &values[index]));
        let values = match (0..values.len()).find(is_repeat) {
            Some(index) => {
                Err(Error::invalid_class(format!("the `values` of {} repeat {:?}", S::NAME, values[index])))
            }
            None => Ok(values),
        };
        // Only these are known to have no state that `==` could ignore.
        linker.list(values, !S::IS_COPY && TypeId::of::<T>() != TypeId::of::<String>())
    }
}
