//! The `Arc`s on the way to the pointers that the shortcuts keep.
//!
//! Whoever is lent the value may clone one of them, and its content must then not change. So each is asked again after
//! every loan, and the shortcuts are given up if one has become shared.

use super::handle::Handle;
use std::sync::Arc;

trait Unshared {
    fn is_unshared(&mut self) -> bool;
}

impl<T> Unshared for Arc<T> {
    /// The two counts cannot be read apart, since another thread may turn one kind of pointer into the other meanwhile.
    #[inline]
    fn is_unshared(&mut self) -> bool {
        Arc::get_mut(self).is_some()
    }
}

/// Each comes after those that it lies in.
#[derive(Default)]
pub(super) struct EnteredArcs(Vec<*mut dyn Unshared>);

impl EnteredArcs {
    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    /// Notes an `Arc`, and gives its content. `None` if it is shared.
    #[inline]
    pub fn enter<'a, T: 'static>(&mut self, arc: Handle<'a, Arc<T>>) -> Option<Handle<'a, T>> {
        let kept = arc.keep();
        Handle::in_arc(arc.value).inspect(|_| self.0.push(kept))
    }

    /// # Safety
    /// Those in a part that has been stepped since have been cut off, and the value is not borrowed.
    #[inline]
    pub unsafe fn are_unshared(&mut self) -> bool {
        // SAFETY: each is live, and nothing else can reach it, since those that it lies in have just been found unshared.
        self.0.iter().all(|&arc| unsafe { (*arc).is_unshared() })
    }
}
