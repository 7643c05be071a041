//! The coefficients of a series.

use std::ops::Range;

/// Numbers for the sizes from `start` on. The others are 0, or are never read.
#[derive(Clone, Default)]
pub struct Column<T> {
    pub start: usize,
    pub numbers: Vec<T>,
}

impl<T> Column<T> {
    #[inline]
    pub fn view(&self) -> View<'_, T> {
        View { start: self.start, numbers: &self.numbers }
    }

    #[inline]
    pub fn get(&self, size: usize) -> Option<&T> {
        self.view().get(size)
    }
}

/// A borrowed [`Column`], or a row.
pub struct View<'a, T> {
    pub(crate) start: usize,
    pub(crate) numbers: &'a [T],
}

impl<'a, T> View<'a, T> {
    #[inline]
    pub(crate) fn get(&self, size: usize) -> Option<&'a T> {
        self.numbers.get(size.wrapping_sub(self.start))
    }

    /// The terms of this times `right` at `size` whose left size is among `lefts`: the least such size, and the
    /// factors on each side. The first on the left goes with the last on the right.
    #[inline]
    pub(super) fn terms(&self, right: &Self, size: usize, lefts: Range<usize>) -> (usize, &'a [T], &'a [T]) {
        let room = (size + 1).saturating_sub(right.start);
        let start = lefts.start.max(self.start).max(room.saturating_sub(right.numbers.len()));
        let end = lefts.end.min(self.start + self.numbers.len()).min(room);
        if start >= end {
            return (0, &[], &[]);
        }
        (start, &self.numbers[start - self.start..end - self.start], &right.numbers[room - end..room - start])
    }
}
