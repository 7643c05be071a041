//! The dials of an unlabelled sequence: its tail, and then what lies in the components before that.

use super::Collection;
use super::levels::Levels;
use crate::engine::constructions::components::all_same;
use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Dials, Passed, Socket};
use crate::engine::{Block, Construction, Maker};

/// The dial is the end of a vector.
struct Tail;

impl<B: Block, const NODE: usize, C: Construction> Socket<Collection<B, NODE, C>> for Tail {
    #[inline]
    fn holds(all: &Vec<C::Value>, start: usize, tail: &Vec<C::Value>) -> bool {
        all_same::<C>(&all[start..], tail)
    }

    #[inline]
    fn swap(all: &mut Vec<C::Value>, start: usize, tail: &mut Vec<C::Value>) {
        // Other dials point into the buffer, so it must not move, and no slice may cover them.
        assert!(start <= all.len() && start + tail.len() <= all.capacity(), "a tail has room");
        let (old, new) = (all.len() - start, tail.len());
        tail.reserve(old.saturating_sub(new));
        let (ours, theirs) = (all.as_mut_ptr().wrapping_add(start), tail.as_mut_ptr());
        // SAFETY: both buffers have room for the longer tail. Each component ends up in just one of them, and
        // within its length; past the lengths, memory is only swapped as bytes.
        unsafe {
            for index in 0..old.max(new) {
                std::ptr::swap_nonoverlapping(ours.add(index), theirs.add(index), 1);
            }
            all.set_len(start + new);
            tail.set_len(old);
        }
    }
}

/// An address within the vector's own fields, where no part starts.
#[inline]
pub(super) fn key_of_tail<T>(all: &Vec<T>) -> usize {
    std::ptr::from_ref(all).addr() + 1
}

impl<B: Block, const NODE: usize, C: Construction> Collection<B, NODE, C> {
    #[inline]
    pub(super) fn find_dials<L: Labels>(
        maker: &mut Maker<'_, L>,
        dials: &mut Dials,
        all: &mut Vec<C::Value>,
    ) -> Option<()> {
        let (tables, levels) = (maker.tables, Levels::<B, NODE>::new(maker.tables, maker.base));
        let size_at = |all: &[C::Value], level: usize| C::size_up_to(&all[level], Dials::TOO_LARGE);
        let (mut start, mut size, mut passed) = (all.len(), 0, Passed::NOTHING);
        // With such bounds, a tail is a sequence like the whole.
        if levels.spec.bounds.min <= 1 && levels.spec.bounds.max.is_none() {
            while start > 0
                && let longer = size + size_at(all, start - 1)
                && dials.suits(tables, levels.split(start - 1).row, longer)
            {
                (start, size) = (start - 1, longer);
            }
        }
        if start < all.len() {
            all.reserve(size);
            let key = key_of_tail(all);
            let mount = |dials: &mut Dials| dials.mount::<Self, Tail, L>(maker, size, all, start, key);
            passed = dials.pass(tables, levels.split(start).row, size, mount)?;
        }
        for level in (0..start).rev().filter(|_| C::NESTS) {
            let (split, component) = (levels.split(level), all.as_mut_ptr().wrapping_add(level));
            passed.fills(tables, split.right).then_some(())?;
            // SAFETY: the level is below the length, and the pointer is the vector's own.
            let size = C::size_up_to(unsafe { &*component }, Dials::TOO_LARGE);
            // SAFETY: likewise.
            let enter = |dials: &mut Dials| unsafe { dials.enter::<C, L>(maker, component) };
            passed = dials.pass(tables, split.left, size, enter)?.and(passed);
        }
        Some(())
    }
}
