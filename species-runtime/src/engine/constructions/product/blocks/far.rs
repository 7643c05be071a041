//! The search for a block in big integers, where every block that is weighed exactly is costly.

use super::Blocks;
use crate::BigUint;
use crate::numbers::binomial::PascalRow;
use crate::tables::{Approx, Counted};
use std::ops::Range;

impl Blocks<'_> {
    /// Guesses the block in floating point, sums the blocks on its nearer side, and confirms it exactly.
    pub(super) fn find_far<N: Counted>(self, rank: &mut N) -> usize {
        let mut from_end =
            N::count(self.tables, self.split.row, self.size).into_owned().minus(rank).minus(&N::ONE);
        let (is_late, mut skipped) =
            self.guess([&*rank, &from_end].map(|outside| Approx::of(&outside.to_big())));
        let outside = if is_late { &mut from_end } else { &mut *rank };
        let (first, end) = (self.first, self.last + 1);
        match self.sum::<N>(if is_late { end - skipped..end } else { first..first + skipped }) {
            sum if sum <= *outside => outside.sub(&sum),
            _ => skipped = 0,
        }
        let mut scale = self.scale::<N>();
        loop {
            let turn = if is_late { self.last - skipped } else { first + skipped };
            let weight = scale.weigh(turn);
            if *outside < weight {
                if is_late {
                    *rank = weight.minus(&N::ONE).minus(&from_end);
                }
                return self.left(turn);
            }
            outside.sub(&weight);
            skipped += 1;
        }
    }

    /// Given how many structures come before and after one: whether it is nearer the last block than the
    /// first, and how many blocks lie on that side. It errs towards too few, and an error only costs time.
    fn guess(&self, outside: [Approx; 2]) -> (bool, usize) {
        let (rows, (to_left, to_right)) = (&self.tables.approx, self.split.pin.taken());
        let count = |row: usize, size: usize| rows.row(row).get(size).copied().unwrap_or(Approx::ZERO);
        let outside = outside.map(Approx::a_little_less);
        let mut label_sets = [(); 2].map(|()| PascalRow::<Approx>::new(self.size - to_left - to_right));
        let mut sums = [Approx::ZERO; 2];
        // The boustrophedon order has put the cheap blocks of both ends first.
        let sides = if self.split.order.boustrophedon { 1 } else { 2 };
        for distance in 0..=(self.last - self.first) / sides {
            for side in 0..sides {
                let left = self.left(if side == 0 { self.first + distance } else { self.last - distance });
                if !self.pin_allows(left) {
                    continue;
                }
                let mut weight =
                    count(self.split.left, left).times(count(self.split.right, self.size - left));
                if self.labelled {
                    weight = weight.times(*label_sets[side].at(left - to_left));
                }
                sums[side] = sums[side].plus(weight);
                if sums[side] > outside[side] {
                    return (side == 1, distance);
                }
            }
        }
        (false, 0)
    }

    /// `None` where weighing the blocks one by one is as quick, or the only way.
    pub(super) fn sum_in_residues(&self, turns: Range<usize>) -> Option<BigUint> {
        // Rebuilding the sum from its residues costs about as much as weighing so many blocks.
        let sums = self.tables.block_sums.as_ref().filter(|_| turns.len() > 12 + self.size / 80)?;
        let Self { split, size, .. } = *self;
        let lefts = match split.order.boustrophedon {
            true => [
                turns.start.div_ceil(2)..turns.end.div_ceil(2),
                size + 1 - turns.end / 2..size + 1 - turns.start / 2,
            ],
            false => [turns.clone(), 0..0],
        };
        let sum = sums.sum(split.row, size, &lefts)?;
        #[cfg(test)]
        super::tests::TRIED.set(super::tests::TRIED.get() + turns.len());
        Some(sum)
    }
}
