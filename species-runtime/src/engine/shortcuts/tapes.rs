//! Steps that only regroup the last few labels of a vector of label vectors, such as a set partition.
//!
//! How they are regrouped depends only on their order. So it is recorded once, on a [`Tape`], and then played back
//! for whichever labels come last.

use super::tape::{Edit, Tape, WIDTH};
use crate::Label;
use crate::engine::Spares;

/// The fewest groupings that repay setting up, and the most on a tape.
const SHORTEST: usize = 4;
const LONGEST: u64 = 1024;

type Blocks = Vec<Vec<Label>>;

/// Which groupings a tape goes through.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::engine) struct Key {
    /// The rows of the whole collection, and of its tail.
    pub rows: [usize; 2],
    pub labels: usize,
}

/// A tail that is at its first grouping.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Cue {
    /// The vector's own address, whose owner's provenance is exposed.
    address: usize,
    start: usize,
    tape: usize,
}

/// The tapes of one walk.
pub(in crate::engine) struct Tapes {
    all: Vec<(Key, Tape)>,
    longest: usize,
    /// Of the whole structure.
    pub size: usize,
}

/// A tail that has [`WIDTH`] blocks, each with room for as many labels. Those past the vector's length have no owner.
struct Spread {
    /// In increasing order. The spare entries let an index be masked, not checked.
    labels: [Label; WIDTH + 1],
    buffers: [*mut Label; WIDTH + 1],
    blocks: *mut Vec<Label>,
}

impl Tapes {
    /// For a walk of so many steps, unless it is too short. Recording a step costs as much as taking several.
    pub(super) fn new(size: usize, steps: u64) -> Option<Self> {
        let longest = (steps / 64).min(LONGEST) as usize;
        (longest >= 4 * SHORTEST).then(|| Self { all: Vec::new(), longest, size })
    }

    /// Whether a tail of so many labels, with so many groupings, fits a tape.
    #[inline]
    pub(in crate::engine) fn suit(&self, labels: usize, count: u128) -> bool {
        labels <= WIDTH && count <= self.longest as u128
    }

    /// Finds or records the tape for the `count` groupings of `all[start..]`, which is at the first.
    /// `step` steps a copy of the whole.
    pub(in crate::engine) fn cue(
        &mut self,
        key: Key,
        count: usize,
        all: &mut Blocks,
        start: usize,
        spares: &Spares,
        step: &mut dyn FnMut(&mut Blocks),
    ) -> Option<Cue> {
        if count < SHORTEST {
            return None;
        }
        let known = self.all.iter().position(|tape| tape.0 == key);
        if known.is_none() {
            let (mut tape, mut copy) = (Tape::starting_at(&all[start..], count)?, spares.vector());
            copy.extend(all.iter().map(|block| {
                let mut copy = spares.vector();
                copy.extend_from_slice(block);
                copy
            }));
            for _ in 1..count {
                step(&mut copy);
                tape.record(copy.get(start..)?)?;
            }
            copy.drain(..).for_each(|block| spares.keep(block));
            spares.keep(copy);
            self.all.push((key, tape));
        }
        Some(Cue {
            address: std::ptr::from_mut(all).addr(),
            start,
            tape: known.unwrap_or(self.all.len() - 1),
        })
    }

    /// Plays a tape and visits, at most `most` times, which is not 0. Gives how many times.
    ///
    /// # Safety
    /// The vector has not changed since the cue, and is only read elsewhere, and only during `visit`.
    /// `root` points to a value that may be lent.
    #[inline(never)]
    pub(super) unsafe fn play<T>(
        &self,
        Cue { address, start, tape }: Cue,
        spares: &Spares,
        most: u64,
        root: *const T,
        visit: &mut impl FnMut(&T),
    ) -> u64 {
        let (all, tape) = (std::ptr::with_exposed_provenance_mut::<Blocks>(address), &self.all[tape].1);
        // SAFETY: the caller vouches for it, and this borrow ends before the first loan.
        let Some(spread) = Spread::new(unsafe { &mut *all }, start, tape, spares) else { return 0 };
        let mut left = most;
        for edit in &tape.edits {
            // SAFETY: the tail started as the tape does, so all that a step leaves within the lengths is written.
            // A panic only leaks the blocks past the vector's length.
            unsafe {
                spread.apply(edit);
                if edit.ends_step {
                    (*all).set_len(start + usize::from(edit.blocks));
                    visit(&*root);
                    left -= 1;
                    if left == 0 {
                        break;
                    }
                }
            }
        }
        // SAFETY: the loans have ended.
        unsafe { spread.give_back((*all).len() - start, spares) };
        most - left
    }
}

impl Spread {
    /// `None` unless the tail has the shape that the tape starts from.
    fn new(all: &mut Blocks, start: usize, tape: &Tape, spares: &Spares) -> Option<Self> {
        let (mut labels, mut buffers) = ([0; WIDTH + 1], [std::ptr::null_mut(); WIDTH + 1]);
        let (tail, mut count) = (&all[start..], 0);
        for (index, &len) in tape.first.iter().enumerate() {
            let block = tail.get(index).map_or(&[][..], Vec::as_slice);
            (block.len() == len.into() && tail.len() <= WIDTH).then_some(())?;
            for &label in block {
                (labels[count], count) = (label, count + 1);
            }
        }
        while all.len() < start + WIDTH {
            all.push(spares.vector());
        }
        for (block, buffer) in all[start..].iter_mut().zip(&mut buffers) {
            block.reserve(WIDTH - block.len());
            *buffer = block.as_mut_ptr();
        }
        Some(Self { labels, buffers, blocks: all.as_mut_ptr().wrapping_add(start) })
    }

    /// # Safety
    /// The tail is not borrowed, and is not read before the step ends.
    #[inline(always)]
    unsafe fn apply(&self, Edit { labels, lens, .. }: &Edit) {
        let index = |index: u8| usize::from(index) % (WIDTH + 1);
        let write = |[block, place, label]: [u8; 3]| {
            (self.buffers[index(block)].wrapping_add(place.into()), self.labels[index(label)])
        };
        // All reads come first: on some processors, a read waits for the addresses of the writes before it.
        let (writes, lens) = ([write(labels[0]), write(labels[1]), write(labels[2])], *lens);
        // SAFETY: an edit keeps within the blocks, and within their room.
        unsafe {
            for (slot, label) in writes {
                slot.write(label);
            }
            for [block, len] in lens {
                (*self.blocks.add(block.into())).set_len(len.into());
            }
        }
    }

    /// # Safety
    /// The tail is not borrowed, and its vector owns just the first `used` blocks.
    unsafe fn give_back(self, used: usize, spares: &Spares) {
        for index in used..WIDTH {
            // SAFETY: the block is live, and nothing owns it.
            spares.keep(unsafe { self.blocks.add(index).read() });
        }
    }
}
