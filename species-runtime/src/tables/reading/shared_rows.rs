//! Rows that are stored once where they are equal, or equal but for a shift in size.

use crate::tables::evaluating::column::{Column, View};
use crate::tables::planning::plan::RowPlan;

pub(crate) struct SharedRows<T> {
    columns: Vec<Column<T>>,
    /// By row: its column and shift.
    rows: Vec<(u32, u32)>,
}

impl<T> SharedRows<T> {
    pub(super) const EMPTY: Self = Self { columns: Vec::new(), rows: Vec::new() };

    /// From the columns of all series. Those that no row reads are freed.
    pub(super) fn new(rows: &[RowPlan], mut columns: Vec<Column<T>>) -> Self {
        let mut is_read = vec![false; columns.len()];
        rows.iter().for_each(|row| is_read[row.id] = true);
        columns
            .iter_mut()
            .zip(is_read)
            .filter(|column| !column.1)
            .for_each(|column| column.0.numbers = Vec::new());
        Self { columns, rows: rows.iter().map(|row| (row.id as u32, row.shift as u32)).collect() }
    }

    #[inline]
    pub fn row(&self, row: usize) -> View<'_, T> {
        self.rows.get(row).map_or(View { start: 0, numbers: &[] }, |&(column, shift)| {
            let Column { start, numbers } = &self.columns[column as usize];
            View { start: start + shift as usize, numbers }
        })
    }
}
