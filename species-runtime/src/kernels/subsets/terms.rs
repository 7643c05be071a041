//! Writes a colex rank as a sum with one term for each offset.
//!
//! The term of the offset that ends a prefix of some size is M(offset, size) = C(offset + size − 1, size):
//! the number of multisets of that size that lie below it. No term passes the count.
//!
//! In the *reflected* order, what follows an offset runs backwards. Its rank is then M(offset + 1, size) − 1, less the
//! rank of the smaller offsets.

use super::lattice::{Point, with_term};
use super::path::OffsetPath;
use crate::numbers::Number;

/// The most terms that are tabulated: more would take longer to fill than many calls save.
const TABLE_LENGTH: usize = 1 << 14;
/// The least width and k at which the count is long enough for a [`OffsetPath`] to pay.
const PATH_LENGTH: usize = 1000;
/// The largest mean gap between offsets that a [`OffsetPath`], which crosses a gap by ones, is used for.
const PATH_GAP: usize = 32;

pub struct Terms<N> {
    /// M(width, k), which is the count.
    corner: Point<N>,
    /// A row of `width + 1` terms for each size from k down to 1. It is empty if it would be large.
    table: Vec<N>,
}

impl<N: Number> Terms<N> {
    /// `count` is M(width, k). This is for a single call, which would not pay for a table.
    pub fn untabulated(width: usize, k: usize, count: N) -> Self {
        Self { corner: Point { offset: width, size: k, term: count }, table: Vec::new() }
    }

    /// `count` is M(width, k).
    pub fn new(width: usize, k: usize, count: N) -> Self {
        let mut table = Vec::new();
        let columns = width.saturating_add(1);
        if columns.saturating_mul(k) <= TABLE_LENGTH {
            table.resize(columns * k, N::ZERO);
            for row in (0..k).rev() {
                for index in row * columns + 1..(row + 1) * columns {
                    table[index] =
                        table[index - 1].clone().plus(table.get(index + columns).unwrap_or(&N::ONE));
                }
            }
        }
        Self { table, ..Self::untabulated(width, k, count) }
    }

    #[inline]
    pub fn count(&self) -> &N {
        &self.corner.term
    }

    fn path(&self) -> Option<OffsetPath> {
        let Point { offset: width, size, .. } = self.corner;
        let pays = !N::IS_WORD && width.min(size) >= PATH_LENGTH && width / size <= PATH_GAP;
        pays.then(|| OffsetPath { offset: width - 1, size, is_reversed: false })
    }

    /// The rank of the offsets, which come largest first.
    #[inline]
    pub fn sum(&self, offsets: impl Iterator<Item = usize>) -> N {
        self.sum_in::<false>(offsets)
    }

    /// The same, in colex or in the reflected order.
    #[inline]
    pub fn sum_in<const REFLECTED: bool>(&self, offsets: impl Iterator<Item = usize>) -> N {
        if self.table.is_empty() {
            return match self.path() {
                Some(path) => path.sum::<N, REFLECTED>(self.count(), offsets),
                None => self.corner.clone().sum::<REFLECTED>(offsets),
            };
        }
        offsets.enumerate().fold(N::ZERO, |rank, (row, offset)| {
            let term = &self.table[row * (self.corner.offset + 1) + offset + usize::from(REFLECTED)];
            with_term::<N, REFLECTED>(rank, row, term)
        })
    }

    /// Calls `found` with each size from k down to 1 and its offset.
    #[inline]
    pub fn split(&self, rank: N, found: impl FnMut(usize, usize)) {
        self.split_in::<false>(rank, found);
    }

    /// The same, in colex or in the reflected order.
    #[inline]
    pub fn split_in<const REFLECTED: bool>(&self, mut rank: N, mut found: impl FnMut(usize, usize)) {
        if self.table.is_empty() {
            return match self.path() {
                Some(path) => path.split::<N, REFLECTED>(self.count(), rank, found),
                None => self.corner.clone().split::<REFLECTED>(rank, found),
            };
        }
        let Point { offset: width, size: k, .. } = self.corner;
        let mut rows = &self.table[..];
        for size in (2..=k).rev() {
            let row;
            (row, rows) = rows.split_at(width + 1);
            let offset = row[1..width].partition_point(|term| *term <= rank);
            rank = if REFLECTED {
                row[offset + 1].clone().minus(&N::ONE).minus(&rank)
            } else {
                rank.minus(&row[offset])
            };
            found(size, offset);
        }
        found(1, rank.to_index());
    }
}
