//! Compares two records with the glue that reads one, so that the derive writes no comparison.
//!
//! Each field of the first value sends a second visitor to the field at the same place in the other.

use crate::engine::import::Importable;
use crate::engine::{Construction, RecordType, Visit};
use std::any::Any;
use std::mem::discriminant;

#[inline]
pub(super) fn same<S: RecordType>(a: &S::Value, b: &S::Value) -> bool {
    match (S::alternative(a), S::alternative(b)) {
        (own, other) if own != other => false,
        (skipped, _) if skipped >= S::ALTERNATIVES.len() => discriminant(a) == discriminant(b),
        _ => S::inspect(a, &mut Comparer { place: 0, inspect_other: &|finder| _ = S::inspect(b, finder) }),
    }
}

/// Is shown the fields of the first value. It does not name the record, so it is compiled once for each type of field.
struct Comparer<'a> {
    place: usize,
    inspect_other: &'a dyn Fn(&mut Finder<'_>),
}

impl Visit for Comparer<'_> {
    #[inline]
    fn factor<K: Importable>(&mut self, product: usize, field: &K::Value) -> bool {
        self.last::<K>(product, field)
    }

    #[inline]
    fn last<K: Importable>(&mut self, _: usize, field: &K::Value) -> bool {
        let mut finder = Finder { field, before: self.place, is_same: false };
        (self.inspect_other)(&mut finder);
        self.place += 1;
        finder.is_same
    }
}

/// Passes so many fields of the other value, and compares the next with its own.
struct Finder<'a> {
    field: &'a dyn Any,
    before: usize,
    is_same: bool,
}

impl Visit for Finder<'_> {
    #[inline]
    fn factor<K: Importable>(&mut self, product: usize, other: &K::Value) -> bool {
        self.last::<K>(product, other)
    }

    #[inline]
    fn last<K: Importable>(&mut self, _: usize, other: &K::Value) -> bool {
        if self.before == 0 {
            self.is_same = self.field.downcast_ref().is_some_and(|field| K::Engine::same(field, other));
            return false;
        }
        self.before -= 1;
        true
    }
}
