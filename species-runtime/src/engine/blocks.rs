//! The blocks of a product at one size, one for each size of the left part, and the searches among them.

use crate::BigUint;
use crate::binomial::PascalRow;
use crate::grammar::Split;
use crate::tables::{Approx, Counted, Tables};

/// Blocks are numbered by their turn in the order. Turns within `first..=last` may still be empty.
#[derive(Clone, Copy)]
pub(super) struct Blocks<'a> {
    tables: &'a Tables,
    split: &'a Split,
    labelled: bool,
    size: usize,
    first: usize,
    last: usize,
}

impl<'a> Blocks<'a> {
    /// The product must have a structure of this size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(tables: &'a Tables, split: &'a Split, labelled: bool, size: usize) -> Self {
        let rows = &tables.words.rows;
        let (least, most) = split.left_range(size, rows[split.left].len(), rows[split.right].len());
        let mut blocks = Self { tables, split, labelled, size, first: least, last: most };
        if split.order.boustrophedon {
            let middle = |half: usize| blocks.turn(half.max(least).min(most));
            (blocks.first, blocks.last) =
                (blocks.turn(least).min(blocks.turn(most)), middle(size / 2).max(middle(size.div_ceil(2))));
        }
        blocks
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn turn(&self, left: usize) -> usize {
        match self.split.order.boustrophedon {
            true if 2 * left <= self.size => 2 * left,
            true => 2 * self.size.saturating_sub(left) + 1,
            false => left,
        }
    }

    /// The size of the left part in the block of this turn.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn left(&self, turn: usize) -> usize {
        match self.split.order.boustrophedon {
            true if turn % 2 == 1 => self.size - turn / 2,
            true => turn / 2,
            false => turn,
        }
    }

    /// Whether the pin leaves the left part a label set. In lex order `first..=last` sees to that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pin_allows(&self, left: usize) -> bool {
        let (to_left, to_right) = self.split.pin.taken();
        !self.split.order.boustrophedon || left >= to_left && left + to_right <= self.size
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_filled(&self, turn: usize) -> bool {
        let left = self.left(turn);
        self.pin_allows(left)
            && self.tables.has(self.split.left, left)
            && self.tables.has(self.split.right, self.size - left)
    }

    /// The left size of the first block that is not empty, or of the last.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_end(&self, last: bool) -> usize {
        let is_filled = |&turn: &usize| self.is_filled(turn);
        self.left(match last {
            true => (self.first + 1..self.last + 1).rfind(is_filled).unwrap_or(self.first),
            false => (self.first..self.last).find(is_filled).unwrap_or(self.last),
        })
    }

    /// The left size of the nearest block after this one, or before it if `back`, that is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn beyond(&self, left: usize, back: bool) -> Option<usize> {
        let (turn, is_filled) = (self.turn(left), |&turn: &usize| self.is_filled(turn));
        let found = if back {
            (self.first..turn).rfind(is_filled)
        } else {
            (turn + 1..self.last + 1).find(is_filled)
        };
        found.map(|turn| self.left(turn))
    }

    /// Gives the number of structures in the block of a turn. It is quickest on neighbouring turns.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scale<N: Counted>(self) -> impl FnMut(usize) -> N {
        let Self { split, size, .. } = self;
        let rows = &N::table(self.tables).rows;
        let (lefts, rights) = (&*rows[split.left], &*rows[split.right]);
        let (to_left, to_right) = split.pin.taken();
        let mut label_sets = PascalRow::<N>::new(size.saturating_sub(to_left + to_right));
        move |turn| {
            #[cfg(test)]
            tests::TRIED.set(tests::TRIED.get() + 1);
            let left = self.left(turn);
            let (a, b) = (N::read(lefts.get(left)), N::read(rights.get(size - left)));
            let is_costly = !N::IS_WORD || size > crate::binomial::SMALL;
            if !self.pin_allows(left) || is_costly && (*a == N::ZERO || *b == N::ZERO) {
                return N::ZERO;
            }
            let (smaller, larger) = if N::IS_WORD || 2 * left < size { (a, b) } else { (b, a) };
            if self.labelled {
                label_sets.at(left - to_left).times(&smaller).times(&larger)
            } else {
                smaller.times(&larger)
            }
        }
    }

    /// The left size of the block that holds `rank`, which becomes a rank within that block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find<N: Counted>(self, rank: &mut N) -> usize {
        if !N::IS_WORD && self.first < self.last && !self.split.order.boustrophedon {
            let total = N::count(self.tables, self.split.row, self.size);
            let mut from_end = total.into_owned().minus(rank).minus(&N::ONE);
            if self.is_nearer_the_end(&rank.to_big(), &from_end.to_big()) {
                let mut weigh = self.scale::<N>();
                for turn in (self.first..=self.last).rev() {
                    let weight = weigh(turn);
                    if from_end < weight {
                        *rank = weight.minus(&N::ONE).minus(&from_end);
                        return self.left(turn);
                    }
                    from_end.sub(&weight);
                }
            }
        }
        let mut weigh = self.scale::<N>();
        for turn in self.first..self.last {
            let weight = weigh(turn);
            if *rank < weight {
                return self.left(turn);
            }
            rank.sub(&weight);
        }
        self.left(self.last)
    }

    /// Searches from both ends in floating point. A wrong answer costs time, never exactness.
    fn is_nearer_the_end(&self, before: &BigUint, after: &BigUint) -> bool {
        let (before, after, rows) = (Approx::of(before), Approx::of(after), &self.tables.approx.rows);
        let (to_left, to_right) = self.split.pin.taken();
        let mut label_sets = [(); 2].map(|()| PascalRow::<Approx>::new(self.size - to_left - to_right));
        let mut sums = [Approx::ZERO; 2];
        for distance in 0..=(self.last - self.first) / 2 {
            for (side, left, outside) in
                [(0, self.first + distance, before), (1, self.last - distance, after)]
            {
                let mut weight = rows[self.split.left][left].times(rows[self.split.right][self.size - left]);
                if self.labelled {
                    weight = weight.times(*label_sets[side].at(left - to_left));
                }
                sums[side] = sums[side].plus(weight);
                if sums[side] > outside {
                    return side == 1;
                }
            }
        }
        false
    }

    /// How many structures come before the block with this left size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start<N: Counted>(self, left: usize) -> N {
        let (turn, mut weigh) = (self.turn(left), self.scale::<N>());
        let mut sum = |turns: std::ops::Range<usize>| turns.fold(N::ZERO, |sum, turn| sum.plus(&weigh(turn)));
        if !N::IS_WORD && 2 * turn > self.first + self.last {
            let total = N::count(self.tables, self.split.row, self.size).into_owned();
            // A value that is no member may have a size that the product's own row does not reach.
            let rest = sum(turn..self.last + 1);
            return if rest <= total { total.minus(&rest) } else { N::ZERO };
        }
        sum(self.first..turn)
    }
}

#[cfg(test)]
mod tests;
