//! The copies that are still to be placed.

use crate::kernels::shares::Span;

/// A counting tree (Fenwick's) over the kinds.
pub struct Stock {
    copies: Vec<usize>,
    /// `sums[i]` totals the kinds `i & (i + 1)..=i`.
    sums: Vec<usize>,
}

impl Stock {
    pub fn new(copies: &[usize]) -> Self {
        let mut sums = copies.to_vec();
        for node in 0..sums.len() {
            let sum = sums[node];
            if let Some(parent) = sums.get_mut(node | (node + 1)) {
                *parent += sum;
            }
        }
        Self { copies: copies.to_vec(), sums }
    }

    /// Removes a copy, and returns the span that its kind had among the sorted elements.
    pub fn take(&mut self, kind: usize) -> Span<usize> {
        let (mut below, mut end) = (0, kind);
        while end > 0 {
            below += self.sums[end - 1];
            end &= end - 1;
        }
        let mut node = kind;
        while let Some(sum) = self.sums.get_mut(node) {
            *sum -= 1;
            node |= node + 1;
        }
        self.copies[kind] -= 1;
        Span { skipped: below, kept: self.copies[kind] + 1 }
    }

    /// The kind of the element at this index, were they all sorted.
    pub fn kind_at(&self, mut index: usize) -> usize {
        let mut kind = 0;
        for width in (0..=self.sums.len().ilog2()).rev().map(|power| 1 << power) {
            if let Some(&sum) = self.sums.get(kind + width - 1).filter(|&&sum| sum <= index) {
                index -= sum;
                kind += width;
            }
        }
        kind
    }
}
