//! Rows that are stored once where they are equal, or equal but for a shift in size.

use crate::tables::evaluating::column::{Column, View};
use crate::tables::planning::plan::RowPlan;
use crate::tables::planning::system::Id;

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
