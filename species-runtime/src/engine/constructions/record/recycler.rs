//! Takes a record apart, so that the allocations of its fields can be kept.
//!
//! A pattern cannot move fields out of a type that implements `Drop`, even in code that such a type never reaches, and
//! a macro cannot tell whether its type does. That is what needs `unsafe`.

use crate::engine::{Construction, Shape, Spares, VisitMut};
use std::mem::ManuallyDrop;

/// Recycles each field of a value whose type does not implement `Drop`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn dismantle<S: Shape>(spares: &Spares, value: S::Value) {
    let mut remains =
        Remains::<S> { value: &mut ManuallyDrop::new(value), taker: Taker { spares, taken: 0, seen: 0 } };
    S::backward(remains.value, &mut remains.taker);
    std::mem::forget(remains);
}

/// If the drop of a field panics, this drops those that are left.
struct Remains<'a, S: Shape> {
    value: &'a mut S::Value,
    taker: Taker<'a, false>,
}

impl<S: Shape> Drop for Remains<'_, S> {
    #[cold]
    #[inline]
    fn drop(&mut self) {
        let Taker { spares, taken, .. } = self.taker;
        S::backward(self.value, &mut Taker::<true> { spares, taken, seen: 0 });
    }
}

struct Taker<'a, const IS_UNWINDING: bool> {
    spares: &'a Spares,
    /// How many fields have been moved out, and how many this pass has come to.
    taken: usize,
    seen: usize,
}

impl<const IS_UNWINDING: bool> Taker<'_, IS_UNWINDING> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take<T>(&mut self, field: &mut T) -> Option<T> {
        self.seen += 1;
        if IS_UNWINDING && self.seen <= self.taken {
            return None;
        }
        self.taken = self.seen;
        // SAFETY: a shape passes each field once, always in the same order, so this one has not been taken.
        // Only `dismantle` makes this visitor, and it never drops its value.
        Some(unsafe { std::ptr::read(field) })
    }
}

impl<const IS_UNWINDING: bool> VisitMut for Taker<'_, IS_UNWINDING> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<C: Construction>(&mut self, _: usize, value: &mut C::Value) -> bool {
        self.last::<C>(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<C: Construction>(&mut self, value: &mut C::Value) -> bool {
        if let Some(field) = self.take(value)
            && const { !IS_UNWINDING }
        {
            C::recycle(self.spares, field);
        }
        true
    }

    #[inline]
    fn skipped_field<T>(&mut self, value: &mut T, _: impl FnOnce() -> T) {
        self.take(value);
    }
}
