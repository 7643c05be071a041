//! Ranks offsets as an ordering of two kinds of move, which is the fastest way if they are many and close.
//!
//! From the top offset, a move either lowers the offset by one or, ranking higher, places it. In the reflected order, the two
//! trade ranks after each offset that is placed.

use crate::kernels::shares::{self, Span};
use crate::numbers::Number;

/// The moves that are left: `offset` that lower, and `size` that place.
pub struct OffsetPath {
    pub offset: usize,
    pub size: usize,
    /// Whether placing ranks lower.
    pub is_reversed: bool,
}

impl OffsetPath {
    /// The rank of the offsets, which come largest first.
    #[inline(never)]
    pub fn sum<N: Number, const REFLECTED: bool>(
        mut self,
        count: &N,
        offsets: impl Iterator<Item = usize>,
    ) -> N {
        let mut offsets = offsets.peekable();
        shares::rank(count, self.offset + self.size, || {
            self.advance::<REFLECTED>(offsets.next_if_eq(&self.offset).is_some())
        })
    }

    /// Calls `found` with each size, down to 1, and its offset.
    #[inline(never)]
    pub fn split<N: Number, const REFLECTED: bool>(
        mut self,
        count: &N,
        rank: N,
        mut found: impl FnMut(usize, usize),
    ) {
        shares::unrank(count, self.offset + self.size, rank, |index| {
            let places = if self.is_reversed { index < self.size } else { index >= self.offset };
            if places {
                found(self.size, self.offset);
            }
            self.advance::<REFLECTED>(places)
        });
    }

    fn advance<const REFLECTED: bool>(&mut self, places: bool) -> Span<usize> {
        let (others, moves) =
            if places { (self.offset, &mut self.size) } else { (self.size, &mut self.offset) };
        let skipped = if places == self.is_reversed { 0 } else { others };
        self.is_reversed ^= REFLECTED && places;
        *moves -= 1;
        Span { skipped, kept: *moves + 1 }
    }
}
