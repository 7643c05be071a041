//! Plays a recording on the tail of a vector of blocks.
//!
//! The tail is first given all the blocks and all the room that it will need, so that a move is a few writes with no
//! branch. That is what needs `unsafe`: with the checks of `push` and `truncate`, a step takes almost twice as long.

use super::Groups;
use super::recording::{Move, Recording, WIDTH};
use crate::Label;
use crate::engine::Spares;

/// A tail that is at its first grouping, and the index of its recording.
#[derive(Clone, Copy)]
pub(in crate::engine::shortcuts) struct Playback {
    pub(super) all: *mut Groups,
    pub(super) start: usize,
    pub(super) recording: usize,
}

/// A tail that has [`WIDTH`] blocks, each with room for as many labels. It owns those past the vector's length.
struct WidenedTail<'a> {
    all: *mut Groups,
    start: usize,
    spares: &'a Spares,
}

impl Drop for WidenedTail<'_> {
    /// Also if the visitor panics.
    fn drop(&mut self) {
        // SAFETY: no loan of the value lasts until now. These blocks are live, and nothing else owns them.
        unsafe {
            for index in (*self.all).len()..self.start + WIDTH {
                self.spares.keep((*self.all).as_ptr().add(index).read());
            }
        }
    }
}

/// Where a move reads and writes. The spare entries let an index be masked, not checked.
struct Targets {
    /// In increasing order.
    labels: [Label; WIDTH + 1],
    buffers: [*mut Label; WIDTH + 1],
    blocks: *mut Vec<Label>,
}

impl Targets {
    /// Adds the blocks and the room. `None` unless the tail has the shape that the recording starts from.
    fn new(all: &mut Groups, start: usize, recording: &Recording, spares: &Spares) -> Option<Self> {
        let (mut labels, mut buffers) = ([0; WIDTH + 1], [std::ptr::null_mut(); WIDTH + 1]);
        let (tail, mut count) = (&all[start..], 0);
        for (index, &len) in recording.first.iter().enumerate() {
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
}

impl Playback {
    /// Steps and visits, at most `most` times, which is not 0. Gives how many times.
    ///
    /// # Safety
    /// The last search found it. The value has not changed since and is not borrowed, and `visit` only reads it.
    #[inline(never)]
    pub unsafe fn run(
        self,
        recordings: &super::Recordings,
        spares: &Spares,
        most: u64,
        mut visit: impl FnMut(),
    ) -> u64 {
        let (Self { all, start, .. }, recording, mut left) = (self, &recordings.all[self.recording].1, most);
        // SAFETY: the caller vouches for it, and this borrow ends before the first loan.
        let Some(targets) = Targets::new(unsafe { &mut *all }, start, recording, spares) else { return 0 };
        let (_tail, index) =
            (WidenedTail { all, start, spares }, |index: u8| usize::from(index) % (WIDTH + 1));
        let write = |[block, place, label]: [u8; 3]| {
            (targets.buffers[index(block)].wrapping_add(place.into()), targets.labels[index(label)])
        };
        for Move { labels, lens, blocks, ends_step } in &recording.moves {
            // All reads come first: on some processors, a read waits for the addresses of the writes before it.
            let (writes, lens) = ([write(labels[0]), write(labels[1]), write(labels[2])], *lens);
            // SAFETY: a move keeps within the blocks and their room. The tail started as the recording does, so
            // all that a step leaves within the lengths has been written.
            unsafe {
                for (place, label) in writes {
                    place.write(label);
                }
                for [block, len] in lens {
                    (*targets.blocks.add(block.into())).set_len(len.into());
                }
                if !ends_step {
                    continue;
                }
                (*all).set_len(start + usize::from(*blocks));
            }
            visit();
            left -= 1;
            if left == 0 {
                break;
            }
        }
        most - left
    }
}
