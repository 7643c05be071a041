//! Takes a record apart, so that the allocations of its fields can be kept.
//!
//! A pattern cannot move fields out of a type that implements `Drop`, even in code that such a type never reaches, and
//! a macro cannot tell whether its type does. That is what needs `unsafe`.

use crate::engine::import::Importable;
use crate::engine::{Construction, RecordType, Spares, VisitMut};
use std::mem::ManuallyDrop;

/// Recycles each field of a value whose type does not implement `Drop`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn dismantle<S: RecordType>(spares: &Spares, value: S::Value) {
    let mut remains =
        Remains::<S> { value: &mut ManuallyDrop::new(value), taker: Taker { spares, taken: 0, seen: 0 } };
    S::change(remains.value, &mut remains.taker);
    std::mem::forget(remains);
}

/// If the drop of a field panics, this drops those that are left.
struct Remains<'a, S: RecordType> {
    value: &'a mut S::Value,
    taker: Taker<'a, false>,
}

impl<S: RecordType> Drop for Remains<'_, S> {
    #[cold]
    #[inline]
    fn drop(&mut self) {
        let Taker { spares, taken, .. } = self.taker;
        S::change(self.value, &mut Taker::<true> { spares, taken, seen: 0 });
    }
}

struct Taker<'a, const IS_UNWINDING: bool> {
    spares: &'a Spares,
    /// How many fields have been moved out, and how many this pass has come to.
    taken: usize,
    seen: usize,
}

impl<const IS_UNWINDING: bool> Taker<'_, IS_UNWINDING> {
    /// Whether the next field is still there. It then counts as moved out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn takes_next(&mut self) -> bool {
        self.seen += 1;
        let is_there = !IS_UNWINDING || self.seen > self.taken;
        self.taken = self.taken.max(self.seen);
        is_there
    }
}

impl<const IS_UNWINDING: bool> VisitMut for Taker<'_, IS_UNWINDING> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<K: Importable>(&mut self, product: usize, value: &mut K::Value) -> bool {
        self.last::<K>(product, value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<K: Importable>(&mut self, _: usize, value: &mut K::Value) -> bool {
        if self.takes_next() && const { std::mem::needs_drop::<K::Value>() } {
            // SAFETY: a record type passes each field once, always in the same order, so this one has not been taken.
            // Only `dismantle` makes this visitor, and it never drops its value.
            let field = unsafe { std::ptr::read(value) };
            if const { !IS_UNWINDING } {
                K::Engine::recycle(self.spares, field);
            }
        }
        true
    }

    #[inline]
    fn skipped_field<T>(&mut self, value: &mut T, _: impl FnOnce() -> T) {
        if self.takes_next() {
            // SAFETY: as for a factor.
            unsafe { std::ptr::drop_in_place(value) };
        }
    }
}
