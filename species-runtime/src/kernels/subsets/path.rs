//! Ranks offsets as an ordering of two kinds of move, which is the fastest way if they are many and close.
//!
//! From the top offset, a move either lowers the offset by one or, ranking higher, places it.

use crate::kernels::shares::{self, Span};
use crate::numbers::Number;

/// The moves that are left: `offset` that lower, and `size` that place.
pub struct OffsetPath {
    pub offset: usize,
    pub size: usize,
}

impl OffsetPath {
    /// The rank of the offsets, which come largest first.
    #[inline(never)]
    pub fn sum<N: Number>(mut self, count: &N, offsets: impl Iterator<Item = usize>) -> N {
        let mut offsets = offsets.peekable();
        shares::rank(count, self.offset + self.size, || {
            self.advance(offsets.next_if_eq(&self.offset).is_some())
        })
    }

    /// Calls `found` with each size, down to 1, and its offset.
    #[inline(never)]
    pub fn split<N: Number>(mut self, count: &N, rank: N, mut found: impl FnMut(usize, usize)) {
        shares::unrank(count, self.offset + self.size, rank, |index| {
            let places = index >= self.offset;
            if places {
                found(self.size, self.offset);
            }
            self.advance(places)
        });
    }

    fn advance(&mut self, places: bool) -> Span<usize> {
        let (skipped, moves) = if places { (self.offset, &mut self.size) } else { (0, &mut self.offset) };
        *moves -= 1;
        Span { skipped, kept: *moves + 1 }
    }
}
