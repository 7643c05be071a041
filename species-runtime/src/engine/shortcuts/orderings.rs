//! Steps that only reorder one vector of labels.
//!
//! They stop at the last ordering, so the next ordinary step finds the vector spent by itself.
//!
//! ```text
//! ({0, 5}, [1, 2, 3, 4])   the sequence holds the fastest digits
//! 23 steps                 write its other orderings, and read nothing else
//! ({0, 5}, [4, 3, 2, 1])   is left for an ordinary step
//! ```

use super::handle::{Focus, Handle};
use crate::Label;
use crate::kernels::orderings;

/// Fewer labels are not worth a loop of their own.
const FEWEST: usize = 4;

/// The labels that the last search found, until they are taken.
#[derive(Default)]
pub(super) struct Orderings {
    pub found: Option<*mut [Label]>,
}

impl Orderings {
    /// Keeps the labels from `start` on, if they are enough.
    #[inline]
    pub fn find(&mut self, labels: Handle<'_, Vec<Label>>, start: usize) -> bool {
        let len = labels.value.len().saturating_sub(start);
        let free = std::ptr::slice_from_raw_parts_mut(labels.value.as_mut_ptr().wrapping_add(start), len);
        self.found = (len >= FEWEST).then_some(free);
        self.found.is_some()
    }
}

/// Steps and visits until the last ordering, at most `most` times. Gives how many times.
#[inline(never)]
pub(super) fn run(mut labels: Focus<'_, [Label], impl FnMut()>, most: u64) -> u64 {
    let mut left = most;
    while left > 0
        && let Some(&tail) = labels.part().last_chunk()
    {
        left -= orderings::sweep_tail(
            tail,
            left,
            #[inline(always)]
            |from, values| {
                if let Some(tail) = labels.part().last_chunk_mut::<4>() {
                    tail[from..].copy_from_slice(values);
                }
                labels.visit();
            },
        );
        if left == 0 || !orderings::step::<true>(labels.part()) {
            break;
        }
        labels.visit();
        left -= 1;
    }
    most - left
}
