//! Compares two records with the glue that reads one.
//!
//! A `match` on both values would be safe, but a sixth of what the derive adds to `cargo check`.

use crate::engine::import::Importable;
use crate::engine::{Construction, RecordType, Visit};
use std::mem::discriminant;
use std::ptr::from_ref;

#[inline]
pub(super) fn same<S: RecordType>(a: &S::Value, b: &S::Value) -> bool {
    match (S::alternative(a), S::alternative(b)) {
        (own, other) if own != other => false,
        (skipped, _) if skipped >= S::ALTERNATIVES.len() => discriminant(a) == discriminant(b),
        _ => S::inspect(a, &mut Comparer { own: from_ref(a).addr(), other: from_ref(b).cast() }),
    }
}

/// Where two borrowed values of one alternative start. It is shown the fields of its own.
struct Comparer {
    own: usize,
    other: *const u8,
}

impl Visit for Comparer {
    #[inline]
    fn factor<K: Importable>(&mut self, product: usize, field: &K::Value) -> bool {
        self.last::<K>(product, field)
    }

    #[inline]
    fn last<K: Importable>(&mut self, _: usize, field: &K::Value) -> bool {
        // A unit may lie outside the value.
        if const { size_of::<K::Value>() == 0 } {
            return true;
        }
        // SAFETY: a record type passes its own fields, and the other value has a field of this type at the same offset.
        K::Engine::same(field, unsafe { &*self.other.add(from_ref(field).addr() - self.own).cast() })
    }
}
