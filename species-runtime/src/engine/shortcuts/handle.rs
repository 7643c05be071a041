//! The two ways to reach a part of a walk's value: during a search, and between loans of the whole.

use std::sync::Arc;

/// A borrow of a part, from which a pointer can be kept that outlasts the borrow.
pub struct Handle<'a, T> {
    pub(super) value: &'a mut T,
    /// The pointer of the `Box`, `Arc` or `Vec` in whose allocation the part lies.
    pub(super) owner: *mut (),
}

impl<'a, T> Handle<'a, T> {
    /// The part, to read.
    #[inline]
    pub(in crate::engine) fn get(&self) -> &T {
        self.value
    }

    /// It may be used once every borrow of the search has ended.
    #[inline]
    pub(super) fn keep(&self) -> *mut T {
        self.owner.with_addr(std::ptr::from_ref(self.value).addr()).cast()
    }

    #[inline]
    pub(super) fn reborrow(&mut self) -> Handle<'_, T> {
        Handle { value: self.value, owner: self.owner }
    }

    #[inline]
    pub(super) fn in_box(boxed: &'a mut Box<T>) -> Self {
        let owner = &raw mut **boxed;
        // SAFETY: the box is borrowed for `'a`. Borrowing from it anew would end `owner` in Stacked Borrows.
        Self { value: unsafe { &mut *owner }, owner: owner.cast() }
    }

    /// `None` if it is shared.
    #[inline]
    pub(super) fn in_arc(arc: &'a mut Arc<T>) -> Option<Self> {
        let owner = Arc::as_ptr(arc).cast_mut().cast();
        Some(Self { value: Arc::get_mut(arc)?, owner })
    }

    #[inline]
    pub(super) fn in_vector(all: &'a mut Vec<T>, index: usize) -> Self {
        Self { owner: all.as_mut_ptr().cast(), value: &mut all[index] }
    }
}

/// Lets safe code change a part and lend the whole value, in turn.
pub(super) struct Focus<'a, P: ?Sized, V> {
    part: *mut P,
    visit: &'a mut V,
}

impl<'a, P: ?Sized, V: FnMut()> Focus<'a, P, V> {
    /// # Safety
    /// `part` was kept by the last search. While this lives, nothing else touches the value but `visit`, which only reads.
    #[inline(always)]
    pub unsafe fn new(part: *mut P, visit: &'a mut V) -> Self {
        Self { part, visit }
    }

    #[inline(always)]
    pub fn part(&mut self) -> &mut P {
        // SAFETY: the part is live, and this borrow ends before `visit` can be called.
        unsafe { &mut *self.part }
    }

    #[inline(always)]
    pub fn visit(&mut self) {
        (self.visit)();
    }
}
