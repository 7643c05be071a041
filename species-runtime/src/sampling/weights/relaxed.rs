//! The product of two series, one coefficient at a time, where each may be needed for the factors' next ones.
//!
//! This is van der Hoeven's relaxed multiplication. Terms with an index below [`BORDER`] are summed when they are due.
//! The others lie in square tiles, `side..2 * side` of one factor by any later stretch of the other, and all entries
//! of a tile are known just before its first term is due.

use super::Weight;
use super::slope::Ceiling;
use super::tiles::Multiplier;
use std::ops::Range;

const BORDER: usize = 16;

#[derive(Default)]
pub(super) struct RelaxedProduct {
    /// How many coefficients it has given.
    done: usize,
    /// By index: the coefficients that it has given, and then the terms of the tiles that have been multiplied.
    sums: Vec<Weight>,
    /// The tiles that have been too small to matter so far. Where counts fall like 1/n!, most stay so.
    waiting: Vec<Tile>,
}

struct Tile {
    stretches: [Range<usize>; 2],
    ceiling: Ceiling,
    /// Whether it also stands for its mirror image, as it does in a square.
    is_doubled: bool,
}

impl RelaxedProduct {
    /// The next of `len` coefficients. Each factor holds its entries up to that index, or all that it has.
    pub fn next(
        &mut self,
        factors @ [a, b]: [&[Weight]; 2],
        len: usize,
        multiplier: &mut Multiplier,
    ) -> Weight {
        let index = self.done;
        self.done += 1;
        let terms = |lefts: Range<usize>| {
            let (start, end) = (lefts.start.max(self.done.saturating_sub(b.len())), lefts.end.min(a.len()));
            if start < end {
                Weight::dot(&a[start..end], &b[index + 1 - end..=index - start])
            } else {
                Weight::ZERO
            }
        };
        let mut sum = terms(0..BORDER.min(self.done));
        sum = sum.plus(terms(self.done.saturating_sub(BORDER).max(BORDER)..self.done));
        if a.len().min(b.len()) <= BORDER {
            return sum;
        }
        self.sums.resize(len, Weight::ZERO);
        let mut floor = sum.height().max(self.sums[index].height());
        self.waiting.retain(|Tile { stretches: [lefts, rights], ceiling, is_doubled }| {
            let start = lefts.start + rights.start;
            if ceiling.is_negligible(index - start, floor) {
                return index + 2 < lefts.end + rights.end;
            }
            multiplier.add(&a[lefts.clone()], &b[rights.clone()], &mut self.sums[start..], *is_doubled);
            floor = floor.max(self.sums[index].height());
            false
        });
        if self.done < len {
            self.lay_tiles(factors);
        }
        self.sums[index] = sum.plus(self.sums[index]);
        self.sums[index]
    }

    /// Adds the tiles whose first term is the next one.
    fn lay_tiles(&mut self, [a, b]: [&[Weight]; 2]) {
        let (done, is_square) = (self.done, std::ptr::eq(a, b));
        let sides = std::iter::successors(Some(BORDER), |side| Some(2 * side));
        for side in sides.take_while(|&side| done.is_multiple_of(side) && 2 * side <= done) {
            let (early, late) = (side..2 * side, done - side..done);
            let has_mirror = early != late;
            let mirror = (has_mirror && !is_square).then(|| [late.clone(), early.clone()]);
            for [lefts, rights] in [[early, late]].into_iter().chain(mirror) {
                let stretches = [lefts.start..lefts.end.min(a.len()), rights.start..rights.end.min(b.len())];
                let entries = a.get(stretches[0].clone()).zip(b.get(stretches[1].clone()));
                if let Some(ceiling) = entries.and_then(|(a, b)| Ceiling::over(a, b)) {
                    self.waiting.push(Tile { stretches, ceiling, is_doubled: has_mirror && is_square });
                }
            }
        }
    }
}
