//! How a few labels are regrouped from step to step, as the writes that each step makes.

use crate::Label;

/// The most labels in a recording, and so the most blocks.
pub(super) const WIDTH: usize = 7;

/// A few writes. Nineteen steps in twenty take one move, and a fixed number of writes needs no branch.
#[derive(Clone, Copy)]
pub(super) struct Move {
    /// A block, a place in it, and which label goes there, counted from the smallest. All are below [`WIDTH`].
    pub labels: [[u8; 3]; 3],
    /// A block, and its length.
    pub lens: [[u8; 2]; 2],
    /// How many blocks there are after it.
    pub blocks: u8,
    pub ends_step: bool,
}

/// The steps from a first grouping. After each, every place within a block's length has been written.
pub(super) struct Recording {
    /// The lengths of the blocks that it starts from, and 0 past them.
    pub first: [u8; WIDTH],
    pub moves: Vec<Move>,
    /// What the moves so far leave in each block, also past its length.
    places: [[Option<u8>; WIDTH]; WIDTH],
    lens: [u8; WIDTH],
    /// In increasing order. What follows them is no label.
    labels: [Label; WIDTH],
}

impl Recording {
    /// For so many groupings. `None` if the blocks hold too many labels, which must increase throughout.
    pub fn starting_at(blocks: &[Vec<Label>], count: usize) -> Option<Self> {
        let (lens, mut labels) = ([0; WIDTH], [Label::MAX; WIDTH]);
        labels.iter_mut().zip(blocks.iter().flatten()).for_each(|(slot, &label)| *slot = label);
        let moves = Vec::with_capacity(count + count / 4 + WIDTH);
        let mut recording = Self { first: lens, moves, places: [[None; WIDTH]; WIDTH], lens, labels };
        recording.add(blocks)?;
        recording.first = recording.lens;
        recording.moves.clear();
        Some(recording)
    }

    /// Adds the step to this grouping. `None` if it is none of the same labels.
    pub fn add(&mut self, blocks: &[Vec<Label>]) -> Option<()> {
        let (start, mut written, mut resized) = (self.moves.len(), 0, 0);
        // Where a move has nothing else to write, it writes what the first block holds anyway.
        let first = blocks.first()?;
        let (labels, lens) = ([[0, 0, self.index_of(*first.first()?)?]; 3], [[0, first.len() as u8]; 2]);
        let idle = Move { labels, lens, blocks: blocks.len() as u8, ends_step: false };
        let reach =
            |moves: &mut Vec<Move>, offset: usize| moves.resize(moves.len().max(start + offset + 1), idle);
        reach(&mut self.moves, 0);
        for (index, block) in blocks.iter().enumerate() {
            for (place, &label) in block.iter().enumerate() {
                let label = self.index_of(label)?;
                if self.places.get_mut(index)?.get_mut(place)?.replace(label) != Some(label) {
                    reach(&mut self.moves, written / 3);
                    self.moves[start + written / 3].labels[written % 3] = [index as u8, place as u8, label];
                    written += 1;
                }
            }
            let len = block.len() as u8;
            if std::mem::replace(self.lens.get_mut(index)?, len) != len {
                reach(&mut self.moves, resized / 2);
                self.moves[start + resized / 2].lens[resized % 2] = [index as u8, len];
                resized += 1;
            }
        }
        self.moves.last_mut()?.ends_step = true;
        Some(())
    }

    fn index_of(&self, label: Label) -> Option<u8> {
        self.labels.iter().position(|&other| other == label).map(|index| index as u8)
    }
}
