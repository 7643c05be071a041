//! Steps that only reorder one vector of labels.

use crate::Label;
use crate::kernels::orderings;

/// The labels of a sequence or cycle of bare atoms, in their vector's buffer.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Ordering(*mut [Label]);

impl Ordering {
    /// The labels from `start` on, if they are enough to be worth a loop of their own.
    #[inline]
    pub fn of(labels: &mut Vec<Label>, start: usize) -> Option<Self> {
        let len = labels.len().checked_sub(start).filter(|&len| len >= 4)?;
        Some(Self(std::ptr::slice_from_raw_parts_mut(labels.as_mut_ptr().wrapping_add(start), len)))
    }

    /// Steps and visits until the last ordering, at most `most` times. Gives how many times.
    ///
    /// # Safety
    /// The vector has not changed since `of`, and is only read elsewhere, and only during `visit`.
    /// `root` points to a value that may be lent.
    #[inline(never)]
    pub(super) unsafe fn run<T>(self, most: u64, root: *const T, visit: &mut impl FnMut(&T)) -> u64 {
        // SAFETY: the caller vouches for it, and nothing is written during the loan.
        let mut visit = || visit(unsafe { &*root });
        let (tail, mut left) = (self.0.cast::<Label>().wrapping_add(self.0.len() - 4), most);
        while left > 0 {
            // SAFETY: all of these lie within the vector, and no borrow of it lasts across `visit`.
            unsafe {
                left -= orderings::sweep_tail(
                    tail.cast::<[Label; 4]>().read(),
                    left,
                    #[inline(always)]
                    |from, labels| {
                        tail.add(from).copy_from_nonoverlapping(labels.as_ptr(), labels.len());
                        visit();
                    },
                );
                if left == 0 || !orderings::step::<true>(&mut *self.0) {
                    break;
                }
            }
            visit();
            left -= 1;
        }
        most - left
    }
}
