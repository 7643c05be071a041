//! The coefficients of a series, and tables whose rows share them.

use super::plan::RowPlan;
use super::system::Id;
use std::ops::Range;

/// Numbers for the sizes from `start` on. The others are 0, or are never read.
#[derive(Clone, Default)]
pub(super) struct Column<T> {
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
    pub(super) start: usize,
    pub(super) numbers: &'a [T],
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

/// Rows that are stored once where they are equal, or equal but for a shift in size.
pub(crate) struct SharedRows<T> {
    columns: Vec<Column<T>>,
    /// By row: its column and shift.
    rows: Vec<(Id, usize)>,
}

impl<T> SharedRows<T> {
    pub(super) const EMPTY: Self = Self { columns: Vec::new(), rows: Vec::new() };

    /// `take` is asked once for each series that a row reads.
    pub(super) fn new(rows: &[RowPlan], mut take: impl FnMut(Id) -> Column<T>) -> Self {
        let mut ids: Vec<Id> = rows.iter().map(|row| row.id).collect();
        ids.sort_unstable();
        ids.dedup();
        Self {
            columns: ids.iter().map(|&id| take(id)).collect(),
            rows: rows.iter().map(|row| (ids.partition_point(|&id| id < row.id), row.shift)).collect(),
        }
    }

    #[inline]
    pub fn row(&self, row: usize) -> View<'_, T> {
        self.rows.get(row).map_or(View { start: 0, numbers: &[] }, |&(column, shift)| {
            let Column { start, numbers } = &self.columns[column];
            View { start: start + shift, numbers }
        })
    }
}
