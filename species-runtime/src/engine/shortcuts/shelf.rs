//! Every structure of one small size, ready to be swapped into a value.

use crate::engine::constructions::unlabelled;
use crate::engine::labels::Labels;
use crate::engine::{Construction, First, Maker, Part, Step};
use std::marker::PhantomData;

/// How a dial's structures lie in the value round them.
pub(in crate::engine) trait Socket<C: Construction>: 'static {
    /// Whether the dial in `holder` is the same as `structure`. `start` is where it starts, if it is not the whole.
    fn holds(holder: &C::Value, start: usize, structure: &C::Value) -> bool;
    fn swap(holder: &mut C::Value, start: usize, structure: &mut C::Value);
}

/// The dial is a whole value.
pub(in crate::engine) struct Whole;

impl<C: Construction> Socket<C> for Whole {
    #[inline]
    fn holds(holder: &C::Value, _: usize, structure: &C::Value) -> bool {
        C::same(holder, structure)
    }

    #[inline]
    fn swap(holder: &mut C::Value, _: usize, structure: &mut C::Value) {
        std::mem::swap(holder, structure);
    }
}

/// Where a dial is.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    /// The address of a value whose owner's provenance is exposed.
    pub holder: usize,
    pub start: usize,
}

/// The structures, whatever their type. A slot holds one of them, and the others wait in a queue.
pub(super) trait Shelf {
    /// Whether the slot holds the first structure.
    ///
    /// # Safety
    /// The slot's holder is a live value of the shelf's type.
    unsafe fn starts_with(&self, slot: Slot) -> bool;

    /// Swaps the next structure into the slot, or the first after the last. False if it is the first.
    ///
    /// # Safety
    /// As above, and the holder is not borrowed.
    unsafe fn turn(&mut self, slot: Slot) -> bool;

    /// Turns and visits up to the last structure, at most `most` times. Gives how many times.
    ///
    /// # Safety
    /// As for `turn`, and the holder is only read elsewhere, and only during `visit`.
    unsafe fn sweep(&mut self, slot: Slot, most: u64, visit: &mut dyn FnMut()) -> u64;
}

struct Structures<C: Construction, S> {
    first: C::Value,
    /// A ring, whose front is at `next`. It is never empty.
    queue: Vec<C::Value>,
    next: usize,
    /// How many turns there are before the first comes round.
    left: usize,
    socket: PhantomData<S>,
}

/// `None` unless `C` has `count` structures of this size, and more than one.
#[inline]
pub(super) fn stock<C: Construction, S: Socket<C>, L: Labels>(
    maker: &mut Maker<'_, L>,
    size: usize,
    count: usize,
) -> Option<Box<dyn Shelf>> {
    let set = unlabelled(&mut maker.labels, size);
    let first = C::build(maker, Part::<L, First>::on(set));
    let (mut value, mut queue) = (first.clone(), Vec::with_capacity(count));
    while queue.len() < count
        && matches!(maker.unnoted(|maker| C::step::<L, First>(maker, &mut value)), Step::Moved)
    {
        queue.push(value.clone());
    }
    if count < 2 || queue.len() + 1 != count {
        return None;
    }
    Some(Box::new(Structures::<C, S> { first, queue, next: 0, left: count, socket: PhantomData }))
}

impl<C: Construction, S: Socket<C>> Structures<C, S> {
    /// Swaps the front of the ring with the slot, and gives the new front.
    ///
    /// # Safety
    /// As for [`Shelf::turn`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn swap_in(queue: &mut [C::Value], front: usize, Slot { holder, start }: Slot) -> usize {
        // SAFETY: the caller vouches for it.
        S::swap(unsafe { &mut *std::ptr::with_exposed_provenance_mut(holder) }, start, &mut queue[front]);
        if front + 1 == queue.len() { 0 } else { front + 1 }
    }
}

impl<C: Construction, S: Socket<C>> Shelf for Structures<C, S> {
    #[inline]
    unsafe fn starts_with(&self, Slot { holder, start }: Slot) -> bool {
        // SAFETY: the caller vouches for it.
        S::holds(unsafe { &*std::ptr::with_exposed_provenance(holder) }, start, &self.first)
    }

    #[inline]
    unsafe fn turn(&mut self, slot: Slot) -> bool {
        // SAFETY: the caller vouches for it.
        self.next = unsafe { Self::swap_in(&mut self.queue, self.next, slot) };
        self.left -= 1;
        if self.left > 0 {
            return true;
        }
        self.left = self.queue.len() + 1;
        false
    }

    #[inline]
    unsafe fn sweep(&mut self, slot: Slot, most: u64, visit: &mut dyn FnMut()) -> u64 {
        let (turns, mut next, queue) = (most.min(self.left as u64 - 1), self.next, &mut self.queue[..]);
        for _ in 0..turns {
            // SAFETY: the caller vouches for it, and the borrow ends before the loan.
            next = unsafe { Self::swap_in(queue, next, slot) };
            visit();
        }
        (self.next, self.left) = (next, self.left - turns as usize);
        turns
    }
}
