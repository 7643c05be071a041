//! How a field's attributes make its class.
//!
//! `each` and `key` put a class of their own into a container's. `range` and `len` then narrow a class where they
//! find their place in it. Those two also take the Rust type, but only to name it in an error.

use crate::engine::import::Importable;
use crate::engine::{Ends, Pickable};
use crate::grammar::Bounds;
use std::marker::PhantomData;

/// No attribute: every value and every length.
pub struct Whole;

/// The `range` attribute with this index.
pub trait Range<const INDEX: usize>: 'static {
    /// The field, for messages.
    const NAME: &'static str;
    /// What [`codes`] gives for its ends.
    const CODES: Option<(u128, u128)>;
}

/// From the codes of a range's ends: that of its first value, and how many follow it. `None` if it is empty.
pub const fn codes<T: Pickable>(start: u128, end: u128, is_inclusive: bool) -> Option<(u128, u128)> {
    match end.wrapping_sub(T::CODES.0).checked_sub(start.wrapping_sub(T::CODES.0)) {
        Some(last) if is_inclusive => Some((start, last)),
        Some(count @ 1..) => Some((start, count - 1)),
        _ => None,
    }
}

/// The `len` attribute with this index.
pub trait Length<const INDEX: usize>: 'static {
    /// The field, for messages.
    const NAME: &'static str;
    /// What it allows.
    const BOUNDS: Bounds;
}

/// The attribute with this index, on a field of the type `S`.
pub struct Within<S, const INDEX: usize>(PhantomData<S>);

impl<T, S: Range<INDEX>, const INDEX: usize> Ends<T> for Within<S, INDEX> {
    const FIELD: &'static str = S::NAME;
    const CODES: Option<(u128, u128)> = S::CODES;
}

/// Bounds on the length of a collection.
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

impl<S: Length<INDEX>, const INDEX: usize> WithLength for Within<S, INDEX> {
    const FIELD: &'static str = S::NAME;
    const BOUNDS: Bounds = S::BOUNDS;
}

/// A class that `range` suits.
#[diagnostic::on_unimplemented(
    message = "`range` does not suit `{T}`",
    label = "there is no number or `char` left to bound here",
    note = "it bounds a number or a `char`, also inside an `Option`, a pointer, a collection, a string and a map's values; for other types, use `values`"
)]
pub trait Ranged<T>: Importable {
    /// The type of the range's ends.
    type Leaf: Pickable;
    /// The class, with that in the range `E`.
    type Class<E: Ends<Self::Leaf>>: Importable<Value = Self::Value>;
}

/// A class that `len` suits.
#[diagnostic::on_unimplemented(
    message = "`len` does not suit `{T}`",
    label = "there is no length left to bound here",
    note = "it bounds the outermost collection, map or string, also inside an `Option`, a pointer and an array"
)]
pub trait Lengthy<T>: Importable {
    /// The class, with that collection's length in `N`.
    type Class<N: WithLength>: Importable<Value = Self::Value>;
}

/// A type that `each` suits.
#[diagnostic::on_unimplemented(
    message = "`each` does not suit `{Self}`",
    label = "this holds nothing to give the words to",
    note = "it reaches into an `Option`, a pointer, a collection, a string, a range and a map's values",
    note = "a map whose keys are not `Enumerable` needs `key(…)` too"
)]
pub trait Container: Sized {
    /// What it holds.
    type Held;
    /// Its class, if that is of the class `K`.
    type Class<K: Importable<Value = Self::Held>>: Importable<Value = Self>;
}

/// A type that `key` suits.
#[diagnostic::on_unimplemented(
    message = "`key` does not suit `{Self}`",
    label = "this is no `BTreeMap` or `HashMap`",
    note = "a set's elements take `each(…)`, and a map inside an `Option` or a collection takes `each(key(…))`"
)]
pub trait WithKeys: Sized {
    /// The type of its keys.
    type Key;
    /// The type of its values.
    type Held;
    /// Its class, if those are of the classes `K` and `V`.
    type Class<K: Importable<Value = Self::Key>, V: Importable<Value = Self::Held>>: Importable<Value = Self>;
}

/// Makes a container of `T` enumerable, and lets `each` reach the `T`. Its class takes that of `T` first.
macro_rules! container {
    ([$($generics:tt)*] $container:ty, $class:ident<_ $(, $argument:ty)*> $(, T: $($bounds:tt)*)?) => {
        #[diagnostic::do_not_recommend]
        impl<T: $crate::class::Enumerable $(+ $($bounds)*)?, $($generics)*> $crate::class::Enumerable for $container {
            type __SpeciesClass = $class<$crate::class::ClassOf<T> $(, $argument)*>;
        }

        #[diagnostic::do_not_recommend]
        impl<T: Clone + 'static $(+ $($bounds)*)?, $($generics)*> super::attributes::Container for $container {
            type Held = T;
            type Class<K: Importable<Value = T>> = $class<K $(, $argument)*>;
        }
    };
}

/// Lets `range` through a class to its first argument, `K`.
macro_rules! passes_range {
    ([$($generics:tt)*] $class:ident<_ $(, $argument:ty)*> $(where $($bounds:tt)*)?) => {
        #[diagnostic::do_not_recommend]
        impl<F, K: super::attributes::Ranged<F>, $($generics)*> super::attributes::Ranged<F> for $class<K $(, $argument)*> $(where $($bounds)*)? {
            type Leaf = K::Leaf;
            type Class<E: $crate::engine::Ends<K::Leaf>> = $class<K::Class<E> $(, $argument)*>;
        }
    };
}

/// Lets `range` and `len` through.
macro_rules! passes_both {
    ([$($generics:tt)*] $class:ident<_ $(, $argument:ty)*>) => {
        super::attributes::passes_range!([$($generics)*] $class<_ $(, $argument)*>);

        #[diagnostic::do_not_recommend]
        impl<F, K: super::attributes::Lengthy<F>, $($generics)*> super::attributes::Lengthy<F> for $class<K $(, $argument)*> {
            type Class<N: super::attributes::WithLength> = $class<K::Class<N> $(, $argument)*>;
        }
    };
}

/// Lets `range` through a collection whose last argument is its length, and lets `len` set that.
macro_rules! takes_length {
    ([$($generics:tt)*] $class:ident<_ $(, $argument:ty)*> $(where $($bounds:tt)*)?) => {
        super::attributes::passes_range!([N: WithLength, $($generics)*] $class<_ $(, $argument)*, N> $(where $($bounds)*)?);

        #[diagnostic::do_not_recommend]
        impl<F, K: Importable, $($generics)*> super::attributes::Lengthy<F> for $class<K $(, $argument)*, Whole> $(where $($bounds)*)? {
            type Class<N: WithLength> = $class<K $(, $argument)*, N>;
        }
    };
}

pub(super) use {container, passes_both, passes_range, takes_length};
