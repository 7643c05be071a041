//! Holds the value of a walk whose trail points into it.

use std::mem::{ManuallyDrop, MaybeUninit};
use std::ops::{Deref, DerefMut};

/// A value that may be moved while a trail points into it. Moving a plain `Box` would claim sole access to its contents.
pub(crate) struct Unmoved<T>(MaybeUninit<T>);

impl<T> Unmoved<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Self(MaybeUninit::new(value))
    }

    #[inline]
    pub fn into_inner(self) -> T {
        // SAFETY: it always holds a value, which is not dropped here.
        unsafe { ManuallyDrop::new(self).0.assume_init_read() }
    }
}

impl<T> Deref for Unmoved<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: it always holds a value.
        unsafe { self.0.assume_init_ref() }
    }
}

impl<T> DerefMut for Unmoved<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: it always holds a value.
        unsafe { self.0.assume_init_mut() }
    }
}

impl<T: Clone> Clone for Unmoved<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self::new(T::clone(self))
    }
}

impl<T> Drop for Unmoved<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: it always holds a value, which is not used again.
        unsafe { self.0.assume_init_drop() }
    }
}
