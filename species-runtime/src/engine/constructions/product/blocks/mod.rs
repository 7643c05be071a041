//! The blocks of a product at one size, one for each size of the left part, and the searches among them.

mod far;
use crate::grammar::Split;
use crate::numbers::binomial::{PascalRow, SMALL};
use crate::tables::{Counted, Tables, View};
use std::hint::select_unpredictable;
use std::ops::Range;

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
        let (least, most) =
            split.left_range(size, tables.words.end(split.left), tables.words.end(split.right));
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

    /// The left size of the first block in `turns` that is not empty, or of the last if `back`.
    // Iterator adapters are not always inlined, and then the split's constants are lost. So these are plain loops.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_filled(&self, mut turns: Range<usize>, back: bool) -> Option<usize> {
        while let Some(turn) = if back { turns.next_back() } else { turns.next() } {
            if self.is_filled(turn) {
                return Some(self.left(turn));
            }
        }
        None
    }

    /// The left size of the first block that is not empty, or of the last.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_end(&self, last: bool) -> usize {
        self.first_filled(self.first..self.last + 1, last).unwrap_or(self.size)
    }

    /// The left size of the nearest block after this one, or before it if `back`, that is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn beyond(&self, left: usize, back: bool) -> Option<usize> {
        let turn = self.turn(left);
        self.first_filled(if back { self.first..turn } else { turn + 1..self.last + 1 }, back)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scale<N: Counted>(self) -> Scale<'a, N> {
        let (row, (to_left, to_right)) = (|row| N::row(self.tables, row), self.split.pin.taken());
        let label_sets = PascalRow::new(self.size.saturating_sub(to_left + to_right));
        Scale { blocks: self, lefts: row(self.split.left), rights: row(self.split.right), label_sets }
    }

    /// The left size of the block that holds `rank`, which becomes a rank within that block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find<N: Counted>(self, rank: &mut N) -> usize {
        if !N::IS_WORD && self.first < self.last {
            return self.find_far(rank);
        }
        let mut scale = self.scale::<N>();
        for turn in self.first..self.last {
            let weight = scale.weigh(turn);
            if *rank < weight {
                return self.left(turn);
            }
            rank.sub(&weight);
        }
        self.left(self.last)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sum<N: Counted>(self, turns: Range<usize>) -> N {
        if !N::IS_WORD
            && let Some(sum) = self.sum_in_residues(turns.clone()).and_then(N::from_big)
        {
            return sum;
        }
        let (mut sum, mut scale) = (N::ZERO, self.scale::<N>());
        for turn in turns {
            sum.add(&scale.weigh(turn));
        }
        sum
    }

    /// How many structures come before the block with this left size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start<N: Counted>(self, left: usize) -> N {
        let turn = self.turn(left);
        let is_late = 2 * turn > self.first + self.last + 1;
        let sum: N = self.sum(
            select_unpredictable(is_late, turn, self.first)
                ..select_unpredictable(is_late, self.last + 1, turn),
        );
        let total = N::count(self.tables, self.split.row, self.size);
        // A value that is no member may have a size that the product's own row does not reach.
        if is_late && (N::IS_WORD || sum <= *total) { total.into_owned().minus(&sum) } else { sum }
    }
}

/// Counts the structures in a block. It is quickest on neighbouring turns.
struct Scale<'a, N: Counted> {
    blocks: Blocks<'a>,
    lefts: View<'a, N::Entry>,
    rights: View<'a, N::Entry>,
    label_sets: PascalRow<N>,
}

impl<N: Counted> Scale<'_, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn weigh(&mut self, turn: usize) -> N {
        #[cfg(test)]
        tests::TRIED.set(tests::TRIED.get() + 1);
        let Blocks { split, size, labelled, .. } = self.blocks;
        let left = self.blocks.left(turn);
        let (a, b) = (N::read(self.lefts.get(left)), N::read(self.rights.get(size - left)));
        let is_costly = !N::IS_WORD || size > SMALL;
        if !self.blocks.pin_allows(left) || is_costly && (*a == N::ZERO || *b == N::ZERO) {
            return N::ZERO;
        }
        let (smaller, larger) = if N::IS_WORD || 2 * left < size { (a, b) } else { (b, a) };
        if labelled {
            self.label_sets.at(left - split.pin.taken().0).times(&smaller).times(&larger)
        } else {
            smaller.times(&larger)
        }
    }
}

#[cfg(test)]
mod tests;
