//! Every structure of one small size, ready to be swapped into a value.

use crate::engine::constructions::{Bag, Collection, all_same, unlabelled};
use crate::engine::labels::Labels;
use crate::engine::shortcuts::handle::Focus;
use crate::engine::shortcuts::spent::SpentPart;
use crate::engine::{Block, Construction, First, Maker, Part, Step};
use std::any::Any;
use std::marker::PhantomData;

/// Where a digit lies: in this value, and if that is a vector, from `start` on.
#[derive(Clone, Copy)]
pub(in crate::engine::shortcuts) struct Slot {
    pub holder: *mut (),
    pub start: usize,
}

/// How a structure lies in its holder.
pub(in crate::engine::shortcuts) trait Swap<C: Construction>: 'static {
    fn holds(holder: &C::Value, start: usize, structure: &C::Value) -> bool;
    fn swap(holder: &mut C::Value, start: usize, structure: &mut C::Value);
    fn spent(slot: Slot, size: usize) -> SpentPart;
}

/// It is the whole of it.
pub(in crate::engine::shortcuts) struct WholeValue;

impl<C: Construction> Swap<C> for WholeValue {
    #[inline]
    fn holds(holder: &C::Value, _: usize, structure: &C::Value) -> bool {
        C::same(holder, structure)
    }

    #[inline]
    fn swap(holder: &mut C::Value, _: usize, structure: &mut C::Value) {
        std::mem::swap(holder, structure);
    }

    #[inline]
    fn spent(slot: Slot, size: usize) -> SpentPart {
        SpentPart::whole(slot.holder.addr(), size)
    }
}

/// It is the whole of an `Arc`, whose address may be that of the record round it.
pub(in crate::engine::shortcuts) struct WholeArc;

impl<C: Construction> Swap<C> for WholeArc {
    #[inline]
    fn holds(holder: &C::Value, _: usize, structure: &C::Value) -> bool {
        C::same(holder, structure)
    }

    #[inline]
    fn swap(holder: &mut C::Value, _: usize, structure: &mut C::Value) {
        std::mem::swap(holder, structure);
    }

    #[inline]
    fn spent(slot: Slot, size: usize) -> SpentPart {
        SpentPart::within(slot.holder.addr(), size, 0)
    }
}

/// It is the end of a vector.
pub(in crate::engine::shortcuts) struct Tail;

impl<B: Block, const NODE: usize, C: Construction> Swap<Collection<B, NODE, C>> for Tail {
    #[inline]
    fn holds(all: &Vec<C::Value>, start: usize, tail: &Vec<C::Value>) -> bool {
        all_same::<C>(all[start..].iter(), tail.iter())
    }

    #[inline]
    fn swap(all: &mut Vec<C::Value>, start: usize, tail: &mut Vec<C::Value>) {
        exchange(all, start, 0, tail);
    }

    #[inline]
    fn spent(slot: Slot, size: usize) -> SpentPart {
        SpentPart::within(slot.holder.addr(), size, slot.start)
    }
}

/// It is the start of a vector, and `start` says how many components follow it.
///
/// Those move while it changes. It is longest at its first structure, and a slower digit turns only once that has come
/// round, so a pointer into them is right again whenever it is used.
pub(in crate::engine::shortcuts) struct Head;

impl<B: Block, const NODE: usize, C: Construction> Swap<Bag<B, NODE, C>> for Head {
    #[inline]
    fn holds(all: &Vec<C::Value>, after: usize, head: &Vec<C::Value>) -> bool {
        all_same::<C>(all[..all.len() - after].iter(), head.iter())
    }

    #[inline]
    fn swap(all: &mut Vec<C::Value>, after: usize, head: &mut Vec<C::Value>) {
        // With a constant, the commonest move needs no call.
        if after == 1 { exchange(all, 0, 1, head) } else { exchange(all, 0, after, head) }
    }

    #[inline]
    fn spent(slot: Slot, size: usize) -> SpentPart {
        SpentPart::within(slot.holder.addr(), size, slot.start)
    }
}

/// Exchanges the components of `all`, but for so many `before` and `after`, with those of `other`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn exchange<T>(all: &mut Vec<T>, before: usize, after: usize, other: &mut Vec<T>) {
    // Other digits point into the buffer, so it must not move.
    assert!(
        before + after <= all.len() && before + other.len() + after <= all.capacity(),
        "the vector has room"
    );
    let (old, new) = (all.len() - before - after, other.len());
    other.reserve(old.saturating_sub(new));
    let (ours, theirs) = (all.as_mut_ptr().wrapping_add(before), other.as_mut_ptr());
    // SAFETY: both buffers have room for the longer stretch, and the components after it are out of its way while it is
    // swapped. Each component ends up in just one buffer, and within its length; past the lengths, only bytes are moved.
    unsafe {
        if new > old {
            std::ptr::copy(ours.add(old), ours.add(new), after);
        }
        for index in 0..old.max(new) {
            std::ptr::swap_nonoverlapping(ours.add(index), theirs.add(index), 1);
        }
        if new < old {
            std::ptr::copy(ours.add(old), ours.add(new), after);
        }
        all.set_len(before + new + after);
        other.set_len(old);
    }
}

/// The structures, whatever their type. A slot holds one of them, and the others wait in a queue.
pub(in crate::engine::shortcuts) trait Cache {
    /// A copy of the first structure.
    fn first(&self) -> &dyn Any;

    /// Swaps the next structure into the slot, or the first after the last. False if it is the first.
    ///
    /// # Safety
    /// The slot's holder is a live value of the cache's type, and is not borrowed.
    unsafe fn turn(&mut self, slot: Slot) -> bool;

    /// Turns and visits up to the last structure, at most `most` times. Gives how many times.
    ///
    /// # Safety
    /// As for `turn`, and `visit` only reads the holder.
    unsafe fn sweep(&mut self, slot: Slot, most: u64, visit: &mut dyn FnMut()) -> u64;
}

struct Structures<C: Construction, S> {
    first: C::Value,
    /// A ring, whose front is at `next`. It is never empty.
    queue: Vec<C::Value>,
    next: usize,
    /// How many turns there are before the first comes round.
    left: usize,
    swap: PhantomData<S>,
}

/// With the first `count` structures of this size. `None` unless there are so many, and more than one.
#[inline]
pub(super) fn fill<C: Construction, S: Swap<C>, L: Labels>(
    maker: &mut Maker<'_, L>,
    size: usize,
    count: usize,
) -> Option<Box<dyn Cache>> {
    let set = unlabelled(&mut maker.labels, size);
    let first = C::build(maker, Part::<L, First>::on(set));
    let (mut value, mut queue) = (maker.copy::<C>(&first), Vec::with_capacity(count));
    while queue.len() + 1 < count && matches!(C::step::<L, First>(maker, &mut value), Step::Moved) {
        queue.push(maker.copy::<C>(&value));
    }
    if count < 2 || queue.len() + 1 != count {
        return None;
    }
    Some(Box::new(Structures::<C, S> { first, queue, next: 0, left: count, swap: PhantomData }))
}

impl<C: Construction, S: Swap<C>> Structures<C, S> {
    /// Swaps the front of the ring into the holder, and gives the new front.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn swap_in(queue: &mut [C::Value], front: usize, holder: &mut C::Value, start: usize) -> usize {
        S::swap(holder, start, &mut queue[front]);
        if front + 1 == queue.len() { 0 } else { front + 1 }
    }
}

impl<C: Construction, S: Swap<C>> Cache for Structures<C, S> {
    #[inline]
    fn first(&self) -> &dyn Any {
        &self.first
    }

    #[inline]
    unsafe fn turn(&mut self, Slot { holder, start }: Slot) -> bool {
        // SAFETY: the caller vouches for it.
        self.next = Self::swap_in(&mut self.queue, self.next, unsafe { &mut *holder.cast() }, start);
        self.left -= 1;
        if self.left > 0 {
            return true;
        }
        self.left = self.queue.len() + 1;
        false
    }

    #[inline]
    unsafe fn sweep(&mut self, Slot { holder, start }: Slot, most: u64, mut visit: &mut dyn FnMut()) -> u64 {
        // SAFETY: the caller vouches for it.
        let mut holder = unsafe { Focus::new(holder.cast(), &mut visit) };
        let (turns, mut next, queue) = (most.min(self.left as u64 - 1), self.next, &mut self.queue[..]);
        for _ in 0..turns {
            next = Self::swap_in(queue, next, holder.part(), start);
            holder.visit();
        }
        (self.next, self.left) = (next, self.left - turns as usize);
        turns
    }
}
