//! Steps that only regroup the last few labels of a vector of label vectors, such as a set partition.
//!
//! How they are regrouped depends only on their order. So the moves are recorded once, and played back for whichever
//! labels come last. Playing starts at the first grouping of a tail and stops at its last, which the next ordinary
//! step finds spent by itself.
//!
//! ```text
//! … {2} {5} {7}                                      a tail of three labels, at its first grouping
//! … {2} {5, 7}   {2, 5} {7}   {2, 7} {5}   {2, 5, 7}   four recorded steps
//! … {1} {3} {4}                                      later, the same recording serves other labels
//! ```

mod playback;
mod recording;

use super::handle::Handle;
use super::search::Search;
use crate::Label;
use crate::engine::constructions::{Collection, Levels};
use crate::engine::labels::Labels;
use crate::engine::{Block, Construction, First, Maker, Spares};
use crate::tables::Counted;
use playback::Playback;
use recording::{Recording, WIDTH};
use std::any::Any;

/// The fewest groupings that repay setting up, and the most in a recording.
const SHORTEST: usize = 4;
const LONGEST: u64 = 1024;

type Groups = Vec<Vec<Label>>;

/// Which groupings a recording goes through.
#[derive(Clone, Copy, PartialEq)]
struct Subject {
    /// The rows of the whole collection, and of its tail.
    rows: [usize; 2],
    labels: usize,
}

/// The recordings of one walk.
pub(super) struct Recordings {
    all: Vec<(Subject, Recording)>,
    longest: usize,
    /// What the last search found, until it is taken.
    pub found: Option<Playback>,
}

impl Recordings {
    /// For a walk of so many steps, unless it is too short. Recording a step costs as much as taking several.
    pub fn new(steps: u64) -> Option<Self> {
        let longest = (steps / 64).min(LONGEST) as usize;
        (longest >= 4 * SHORTEST).then(|| Self { all: Vec::new(), longest, found: None })
    }

    /// The index of the recording of the `count` groupings of `all[start..]`. `step` steps a copy of the whole.
    fn find_or_record(
        &mut self,
        (subject, count): (Subject, usize),
        (all, start): (&Groups, usize),
        spares: &Spares,
        step: &mut dyn FnMut(&mut Groups),
    ) -> Option<usize> {
        if let Some(known) = self.all.iter().position(|recording| recording.0 == subject) {
            return Some(known);
        }
        let (mut recording, mut copy) = (Recording::starting_at(&all[start..], count)?, spares.vector());
        copy.extend(all.iter().map(|block| {
            let mut copy = spares.vector();
            copy.extend_from_slice(block);
            copy
        }));
        for _ in 1..count {
            step(&mut copy);
            recording.add(copy.get(start..)?)?;
        }
        copy.drain(..).for_each(|block| spares.keep(block));
        spares.keep(copy);
        self.all.push((subject, recording));
        Some(self.all.len() - 1)
    }
}

impl Search<'_> {
    /// Finds the longest tail of a collection of blocks that is at its first grouping and fits a recording.
    #[inline]
    pub(super) fn atom_lists<B: Block, const NODE: usize, C: Construction, L: Labels>(
        &mut self,
        all: Handle<'_, Vec<C::Value>>,
    ) -> bool {
        let (tables, base, spares, size) = (self.tables, self.base, self.spares, self.size);
        let (Some(recordings), Some(blocks)) =
            (&mut self.shortcuts.recordings, (all.get() as &dyn Any).downcast_ref::<Groups>())
        else {
            return false;
        };
        self.has_met = true;
        let levels = Levels::<B, NODE>::new(tables, base);
        let (mut start, mut labels, mut count, mut smallest) = (blocks.len(), 0, 1, Label::MAX);
        while start > 0
            && let (block, split) = (&blocks[start - 1], levels.split(start - 1))
            && let more @ ..=WIDTH = labels + block.len()
            && block.len() == split.first_left_size(tables, true, more)
            && let Some(least) =
                block.iter().try_rfold(smallest, |next, &label| (label < next).then_some(label))
            && let groupings = *u128::count(tables, split.row, more)
            && groupings <= recordings.longest as u128
        {
            (start, labels, count, smallest) = (start - 1, more, groupings as usize, least);
        }
        if count < SHORTEST {
            return false;
        }
        let subject = Subject { rows: [base + NODE, levels.split(start).row], labels };
        let recording = recordings.find_or_record((subject, count), (blocks, start), spares, &mut |copy| {
            if let Some(copy) = (copy as &mut dyn Any).downcast_mut() {
                Collection::<B, NODE, C>::step::<L, First>(
                    &mut Maker { base, ..Maker::new(tables, spares, size) },
                    copy,
                );
            }
        });
        recordings.found = recording.map(|recording| Playback { all: all.keep().cast(), start, recording });
        recordings.found.is_some()
    }
}
