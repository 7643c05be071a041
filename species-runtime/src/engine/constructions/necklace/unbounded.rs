//! Counts the cycles of pieces where their number of beads is free.
//!
//! If G counts the pieces by size, `z G' / (1 - G)` counts their cycles with one atom marked. A longer pattern changes only
//! the higher coefficients of both, so the lower ones are kept from one pattern to the next.

use super::pieces::{Bead, Ways, starts};
use crate::numbers::Number;

pub struct MarkedCycles<M> {
    /// The sizes that some piece of the last pattern has, in increasing order, with the number of those pieces.
    pieces: Vec<(usize, M)>,
    /// By size.
    counts: Vec<M>,
    /// The pieces of the pattern at hand by size. It is all 0 between calls.
    tally: Vec<M>,
}

impl<M: Number + Ways> MarkedCycles<M> {
    /// Up to this size.
    pub fn new(size: usize) -> Self {
        Self { pieces: Vec::new(), counts: vec![M::ZERO; size + 1], tally: vec![M::ZERO; size + 1] }
    }

    /// Their numbers by size. `variety` has the number of components of each size.
    pub fn count(&mut self, pattern: &[Bead<M>], variety: &[M]) -> &[M] {
        let Self { pieces, counts, tally } = self;
        for (bead, start) in pattern.iter().zip(starts(pattern)) {
            let ways = std::iter::once(&bead.greater).chain(&variety[bead.size + 1..]);
            tally.iter_mut().skip(start + bead.size).zip(ways).for_each(|(sum, ways)| sum.add(ways));
        }
        let present = tally.iter_mut().enumerate().filter(|(_, ways)| **ways != M::ZERO);
        let mut new = present.map(|(size, ways)| (size, std::mem::replace(ways, M::ZERO))).peekable();
        let kept = pieces.iter().take_while(|&old| new.next_if_eq(old).is_some()).count();
        let changed = pieces.get(kept).into_iter().chain(new.peek()).map(|piece| piece.0).min();
        pieces.truncate(kept);
        pieces.extend(new);

        // Newton's identity: the mark lies in the only piece, or else the last piece is cut off.
        let mut smaller = kept;
        for size in changed.unwrap_or(counts.len())..counts.len() {
            let mut sum = M::ZERO;
            pieces[..smaller].iter().for_each(|(last, ways)| sum.add_product(ways, &counts[size - last]));
            if let Some((_, ways)) = pieces.get(smaller).filter(|piece| piece.0 == size) {
                sum.add_product(ways, &M::of(size));
                smaller += 1;
            }
            counts[size] = sum;
        }
        counts
    }
}
