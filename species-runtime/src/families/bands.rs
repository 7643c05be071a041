//! Rows of counts, each held only over a band of columns, from which any stretch is summed at once.

use crate::numbers::Number;
use std::ops::RangeInclusive;

/// Words may wrap in a running sum. A stretch whose own sum fits still comes out right.
pub struct Bands<N> {
    /// For each row, the running sums of its counts.
    sums: Vec<N>,
    /// For each row, its first column and where its sums start.
    rows: Vec<(usize, usize)>,
}

impl<N: Number> Bands<N> {
    pub fn with_capacity(entries: usize) -> Self {
        Self { sums: Vec::with_capacity(entries), rows: Vec::new() }
    }

    /// Adds a row. `count` may read the earlier rows, and the earlier columns of this one.
    pub fn push(&mut self, band: RangeInclusive<usize>, count: impl Fn(&Self, usize) -> N) {
        self.rows.push((*band.start(), self.sums.len()));
        let mut sum = N::ZERO;
        for column in band {
            sum.add(&count(self, column));
            self.sums.push(sum.clone());
        }
    }

    /// The sum of a row's counts from one column to another, both included. Outside the band they are 0.
    #[inline]
    pub fn total(&self, row: usize, from: usize, to: usize) -> N {
        let (first, start) = self.rows[row];
        let sums = &self.sums[start..self.rows.get(row + 1).map_or(self.sums.len(), |next| next.1)];
        let end = to.checked_sub(first).map_or(0, |index| index.saturating_add(1).min(sums.len()));
        match from.saturating_sub(first) {
            skipped if skipped >= end => N::ZERO,
            0 => sums[end - 1].clone(),
            skipped => sums[end - 1].clone().minus(&sums[skipped - 1]),
        }
    }
}

/// How many entries these bands hold.
pub fn entries(bands: impl Iterator<Item = RangeInclusive<usize>>) -> f64 {
    bands.filter(|band| !band.is_empty()).map(|band| (band.end() - band.start()) as f64 + 1.0).sum()
}
