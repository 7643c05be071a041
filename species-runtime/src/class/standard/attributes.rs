//! How `range` and `len` find their place in a field's type.

use crate::class::{ClassOf, Enumerable};
use crate::engine::import::Importable;
use crate::engine::{Ends, Pickable};
use crate::grammar::Bounds;
use crate::tables::Tables;
use std::marker::PhantomData;

/// No attribute: every value and every length.
pub struct Whole;

/// The `range` attribute of the field with this index, whose integer or `char` is `T`.
pub trait Range<T, const FIELD: usize>: 'static {
    /// The field, for messages.
    const NAME: &'static str;
    /// The start, the end, and whether the end belongs to it.
    const ENDS: (T, T, bool);
}

/// The `len` attribute of the field with this index.
pub trait Length<const FIELD: usize>: 'static {
    /// The field, for messages.
    const NAME: &'static str;
    /// What it allows.
    const BOUNDS: Bounds;
}

/// The attribute on a field of the type `S`.
pub struct Within<S, const FIELD: usize>(PhantomData<S>);

impl<T: Pickable, S: Range<T, FIELD>, const FIELD: usize> Ends<T> for Within<S, FIELD> {
    const FIELD: &'static str = S::NAME;

    #[inline]
    fn codes(_: &Tables, _: usize) -> Option<(u128, u128)> {
        let (start, end, is_inclusive) = S::ENDS;
        let beyond = end.code().wrapping_sub(start.code());
        (start < end || start == end && is_inclusive)
            .then(|| (start.code(), beyond - u128::from(!is_inclusive)))
    }
}

/// Bounds on the length of a `Vec` or a `String`.
pub trait WithLength: 'static {
    /// The field whose attribute they are, for messages.
    const FIELD: &'static str;
    /// What they allow.
    const BOUNDS: Bounds;
}

impl WithLength for Whole {
    const FIELD: &'static str = "";
    const BOUNDS: Bounds = Bounds::ANY;
}

impl<S: Length<FIELD>, const FIELD: usize> WithLength for Within<S, FIELD> {
    const FIELD: &'static str = S::NAME;
    const BOUNDS: Bounds = S::BOUNDS;
}

/// A type that `range` suits.
#[diagnostic::on_unimplemented(
    message = "`range` does not suit `{Self}`",
    label = "there is no integer or `char` to bound here",
    note = "it bounds an integer or a `char`, also inside `Option`, `Box`, `Arc`, `Vec`, `String` and arrays; for other types, use `values`"
)]
pub trait Ranged: Sized {
    /// The integer or `char` in it.
    type Leaf: Pickable;
    /// Its class, with that in the range `E`.
    type Class<E: Ends<Self::Leaf>>: Importable<Value = Self>;
}

/// A type that `len` suits. What its sequence holds is under `R`.
#[diagnostic::on_unimplemented(
    message = "`len` does not suit `{Self}`",
    label = "there is no `Vec` or `String` to bound here",
    note = "it bounds the outermost `Vec` or `String`, also inside `Option`, `Box`, `Arc` and arrays"
)]
pub trait Lengthy<R>: Sized {
    /// Its class, with that sequence's length in `N`.
    type Class<N: WithLength>: Importable<Value = Self>;
}

/// Gives the class of `T` under a `range`, or under none.
pub trait Under<T> {
    /// That class.
    type Class: Importable<Value = T>;
}

impl<T: Enumerable> Under<T> for Whole {
    type Class = ClassOf<T>;
}

/// Under the range `E`.
pub struct Narrowed<E>(PhantomData<E>);

impl<T: Ranged, E: Ends<T::Leaf>> Under<T> for Narrowed<E> {
    type Class = T::Class<E>;
}

/// Gives the expressions of a `values` attribute their type.
pub fn listed<T, const LEN: usize>(values: [T; LEN]) -> Vec<T> {
    values.into()
}

/// Makes a wrapper enumerable, and lets the attributes through to the `T` in it.
macro_rules! wrapper {
    ([$($generics:tt)*] $wrapper:ty, $class:ident<_ $(, $argument:tt)*> $(, T: $bound:path)?) => {
        #[diagnostic::do_not_recommend]
        impl<T: $crate::class::Enumerable, $($generics)*> $crate::class::Enumerable for $wrapper {
            type __SpeciesClass = $class<$crate::class::ClassOf<T> $(, $argument)*>;
        }

        #[diagnostic::do_not_recommend]
        impl<T: Ranged $(+ $bound)?, $($generics)*> Ranged for $wrapper {
            type Leaf = T::Leaf;
            type Class<E: $crate::engine::Ends<T::Leaf>> = $class<T::Class<E> $(, $argument)*>;
        }
    };
}

/// Lets `len` through a wrapper.
macro_rules! passes_length {
    ([$($generics:tt)*] $wrapper:ty, $class:ident<_ $(, $argument:tt)*> $(, T: $bound:path)?) => {
        wrapper!([$($generics)*] $wrapper, $class<_ $(, $argument)*> $(, T: $bound)?);

        #[diagnostic::do_not_recommend]
        impl<T: Lengthy<R> $(+ $bound)?, R, $($generics)*> Lengthy<R> for $wrapper {
            type Class<N: WithLength> = $class<T::Class<N> $(, $argument)*>;
        }
    };
}

pub(super) use {passes_length, wrapper};
