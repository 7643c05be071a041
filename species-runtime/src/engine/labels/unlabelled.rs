//! Unlabelled atoms, where a set of them is only a size.

use super::Labels;
use crate::Label;
use crate::grammar::Pin;
use crate::numbers::Number;

/// The store of an unlabelled block.
pub struct Unlabelled {
    /// The family's size, less the atoms admitted so far.
    room: usize,
}

/// Keys or conversions that change a value's size can lead a step to a size that has no structure. A size that
/// wrapped round would then be built without end.
#[inline]
fn less(size: u32, part: u32) -> u32 {
    size.checked_sub(part)
        .expect("keys that differ in structure must be unequal, and conversions must undo each other")
}

impl Labels for Unlabelled {
    /// With half a word, a ranked part is returned in registers. Sizes stay within the family's.
    type Set = u32;
    const LABELLED: bool = false;

    #[inline]
    fn new(size: usize) -> Self {
        Self { room: size }
    }

    #[inline]
    fn all(&mut self) -> u32 {
        self.room as u32
    }

    #[inline]
    fn len(set: u32) -> usize {
        set as usize
    }

    #[inline]
    fn iter(&self, set: u32) -> impl Iterator<Item = Label> {
        0..set as usize
    }

    #[inline]
    fn none(&mut self) -> u32 {
        0
    }

    #[inline]
    fn insert(&mut self, set: &mut u32, _: Label) {
        *set += 1;
    }

    #[inline]
    fn pad(set: &mut u32, count: usize) {
        *set += count as u32;
    }

    #[inline]
    fn unpad(set: &mut u32) {
        *set = less(*set, 1);
    }

    #[inline]
    fn admits(&mut self, _: u32, _: Label) -> bool {
        self.admits_unlabelled(1)
    }

    #[inline]
    fn admits_unlabelled(&mut self, count: usize) -> bool {
        self.room.checked_sub(count).map(|room| self.room = room).is_some()
    }

    #[inline]
    fn divide<N: Number>(&mut self, set: u32, left: usize, _: Pin, _: N) -> (u32, u32) {
        (left as u32, set - left as u32)
    }

    #[inline]
    fn divide_at_end(&mut self, set: u32, left: usize, _: Pin, _: bool) -> (u32, u32) {
        (left as u32, less(set, left as u32))
    }

    #[inline]
    fn join<N: Number>(&mut self, left: u32, right: u32, _: Pin) -> Option<(u32, N)> {
        Some((left + right, N::ZERO))
    }

    #[inline]
    fn merge(&mut self, left: u32, right: u32) -> u32 {
        left + right
    }

    #[inline]
    fn shift(&mut self, _: u32, _: u32, _: Pin, _: bool) -> Option<(u32, u32)> {
        None
    }

    fn plan_renaming(&mut self, _: (u32, u32), _: (u32, u32)) {}

    fn renamed(&self, label: Label) -> Label {
        label
    }
}
