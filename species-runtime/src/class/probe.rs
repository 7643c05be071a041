//! Asks whether a type has a trait, in generated code that names the type.

use crate::engine::List;
use std::marker::PhantomData;

/// Each constant is the inherent one if `T` is known to have the trait, and else that of [`Unproved`].
pub struct Probe<T>(PhantomData<T>);

#[expect(drop_bounds, reason = "an impl of its own is the question, and not whether it needs dropping")]
impl<T: Drop> Probe<T> {
    pub const HAS_DROP: bool = true;
}

impl<T: Copy> Probe<T> {
    pub const IS_COPY: bool = true;
}

impl<T: 'static> Probe<T> {
    /// Gives the expressions of a `values` attribute their type.
    pub const fn list<const LEN: usize>(expressions: &'static impl Fn() -> [T; LEN]) -> List {
        List::new(expressions)
    }
}

/// See [`Probe`].
pub trait Unproved {
    const HAS_DROP: bool = false;
    const IS_COPY: bool = false;
}

impl<T> Unproved for Probe<T> {}
