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
fn less(size: usize, part: usize) -> usize {
    size.checked_sub(part)
        .expect("keys that differ in structure must be unequal, and conversions must undo each other")
}

impl Labels for Unlabelled {
    type Set = usize;
    const LABELLED: bool = false;

    #[inline]
    fn new(size: usize) -> Self {
        Self { room: size }
    }

    #[inline]
    fn all(&mut self) -> usize {
        self.room
    }

    #[inline]
    fn len(set: usize) -> usize {
        set
    }

    #[inline]
    fn iter(&self, set: usize) -> impl Iterator<Item = Label> {
        0..set
    }

    #[inline]
    fn none(&mut self) -> usize {
        0
    }

    #[inline]
    fn insert(&mut self, set: &mut usize, _: Label) {
        *set += 1;
    }

    #[inline]
    fn pad(set: &mut usize, count: usize) {
        *set += count;
    }

    #[inline]
    fn unpad(set: &mut usize) {
        *set = less(*set, 1);
    }

    #[inline]
    fn admits(&mut self, _: usize, _: Label) -> bool {
        self.admits_unlabelled(1)
    }

    #[inline]
    fn admits_unlabelled(&mut self, count: usize) -> bool {
        self.room.checked_sub(count).map(|room| self.room = room).is_some()
    }

    #[inline]
    fn divide<N: Number>(&mut self, set: usize, left: usize, _: Pin, _: N) -> (usize, usize) {
        (left, set - left)
    }

    #[inline]
    fn divide_at_end(&mut self, set: usize, left: usize, _: Pin, _: bool) -> (usize, usize) {
        (left, less(set, left))
    }

    #[inline]
    fn join<N: Number>(&mut self, left: usize, right: usize, _: Pin) -> Option<(usize, N)> {
        Some((left + right, N::ZERO))
    }

    #[inline]
    fn merge(&mut self, left: usize, right: usize) -> usize {
        left + right
    }

    #[inline]
    fn shift(&mut self, _: usize, _: usize, _: Pin, _: bool) -> Option<(usize, usize)> {
        None
    }

    fn plan_renaming(&mut self, _: (usize, usize), _: (usize, usize)) {}

    fn renamed(&self, label: Label) -> Label {
        label
    }
}
