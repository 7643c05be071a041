//! `PartialEq` and `Hash` for the fields of a rule that uses other types, which need not implement them.

use crate::engine::Construction;
use crate::engine::import::Importable;
use crate::notation::Mark;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

/// `Field::<K>::equal` and `hash` are the inherent functions if the type has the traits, and else those of [`ByStructure`].
pub struct Field<K>(PhantomData<K>);

impl<K: Importable<Value: Eq + Hash>> Field<K> {
    /// By the type's own impl.
    #[inline]
    pub fn equal(a: &K::Value, b: &K::Value) -> bool {
        a == b
    }

    /// By the type's own impl.
    #[inline]
    pub fn hash(value: &K::Value, state: &mut impl Hasher) {
        value.hash(state);
    }
}

/// See [`Field`].
pub trait ByStructure<K: Importable> {
    /// Whether they are built alike.
    #[inline]
    fn equal(a: &K::Value, b: &K::Value) -> bool {
        K::Engine::same(a, b)
    }

    /// Leaves out listed values, which need not implement `Hash`.
    fn hash(value: &K::Value, state: &mut impl Hasher) {
        K::Engine::trace(value, &mut |mark| match mark {
            Mark::Label(number) | Mark::Units(number) | Mark::Collection(_, number) => number.hash(state),
            Mark::Picked(value) => value.hash(state),
            Mark::Text(text) => text.hash(state),
            Mark::Record(alternative, _) => alternative.name.hash(state),
            Mark::Unit(_) | Mark::Opaque(_) | Mark::Listed(..) | Mark::Entry => {}
        });
    }
}

impl<K: Importable> ByStructure<K> for Field<K> {}
