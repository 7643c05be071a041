//! Counts the ways to finish a restricted growth string.

use super::Shape;
use crate::number::Number;
use crate::rank::check_fits;
use crate::{Rank, Result, limits};
use std::ops::Range;

/// The number of completions of each prefix, by its length and its number of blocks.
///
/// Only prefixes of members are held. So no entry passes the count, and k near n needs a narrow band.
pub struct Completions<N> {
    pub count: N,
    shape: Shape,
    /// The rows for the lengths from n down to 0.
    entries: Vec<N>,
    /// Where each of those rows starts.
    starts: Vec<usize>,
}

impl<N: Number> Completions<N> {
    pub(super) fn new<R: Rank<Number = N>>(shape: Shape) -> Result<Self> {
        let small = shape.checked_count();
        check_fits::<R>(small)?;
        let length = (0..=shape.n).map(|placed| shape.band(placed).len() as u64).sum::<u64>();
        let spilled = if small.is_some() { 0.0 } else { shape.mean_spilled_bytes(length) };
        limits::check_table_bytes(length as f64 * (size_of::<N>() as f64 + spilled))?;

        let entries = Vec::with_capacity(length as usize);
        let mut table = Self { count: N::ZERO, shape, entries, starts: Vec::with_capacity(shape.n + 1) };
        for placed in (0..=shape.n).rev() {
            table.starts.push(table.entries.len());
            for blocks in shape.band(placed) {
                let ways = if placed == shape.n { N::ONE } else { table.extend(placed, blocks) };
                // A clone sheds the spare capacity that arithmetic leaves in a big number.
                table.entries.push(ways.clone());
            }
        }
        table.count = table.after(0, 0).cloned().unwrap_or(N::ZERO);
        Ok(table)
    }

    /// The next position joins one of the blocks or opens another.
    fn extend(&self, placed: usize, blocks: usize) -> N {
        let joining = self.after(placed + 1, blocks).map_or(N::ZERO, |each| each.times(&N::of(blocks)));
        joining.plus(self.after(placed + 1, blocks + 1).unwrap_or(&N::ZERO))
    }

    /// The completions of a prefix, or `None` if no member has such a prefix.
    #[inline]
    pub fn after(&self, placed: usize, blocks: usize) -> Option<&N> {
        let band = self.shape.band(placed);
        band.contains(&blocks)
            .then(|| &self.entries[self.starts[self.shape.n - placed] + blocks - band.start])
    }
}

impl Shape {
    /// The numbers of blocks that a member's prefix of this length may have.
    #[inline]
    fn band(self, placed: usize) -> Range<usize> {
        let owed = self.blocks.map_or(0, |all| all.saturating_sub(self.n - placed));
        owed.max(placed.min(1))..self.blocks.map_or(placed, |all| all.min(placed)) + 1
    }

    /// The count, if it fits.
    fn checked_count(self) -> Option<u128> {
        // Opening k blocks at once leaves kⁿ⁻ᵏ completions. If that fits, the band is narrow.
        let k = self.blocks.unwrap_or(self.n / 2);
        let Some(joiners) = self.n.checked_sub(k) else { return Some(0) };
        (k as u128).checked_pow(joiners as u32)?;
        // Stirling's recurrence in place: `prefixes[b]` counts the prefixes that have b blocks.
        let mut prefixes = vec![0u128; self.blocks.unwrap_or(self.n) + 1];
        prefixes[0] = 1;
        for placed in 1..=self.n {
            for blocks in self.band(placed).rev() {
                prefixes[blocks] =
                    prefixes[blocks].checked_mul(blocks as u128)?.checked_add(prefixes[blocks - 1])?;
            }
            prefixes[0] = 0;
        }
        prefixes[self.band(self.n)].iter().try_fold(0, |sum: u128, &count| sum.checked_add(count))
    }

    /// Estimates, from a grid of samples, what each of `length` entries allocates on average.
    fn mean_spilled_bytes(self, length: u64) -> f64 {
        const SAMPLES: usize = 32;
        const ALLOCATOR_BYTES: f64 = 24.0;
        let sample = |range: Range<usize>| {
            (0..SAMPLES).map(move |i| range.start + range.len() * (2 * i + 1) / (2 * SAMPLES))
        };
        let row_bits = |placed: usize| {
            let band = self.band(placed);
            band.len() as f64 * sample(band).map(|blocks| self.bits(placed, blocks)).sum::<f64>()
        };
        let bits = sample(0..self.n).map(row_bits).sum::<f64>() * self.n as f64 / SAMPLES.pow(2) as f64;
        bits / 8.0 / length as f64 + ALLOCATOR_BYTES
    }

    /// Roughly the bits of an entry: which positions open a block, and which block each other one joins.
    fn bits(self, placed: usize, blocks: usize) -> f64 {
        let (left, blocks) = ((self.n - placed) as f64, blocks as f64);
        let Some(all) = self.blocks.map(|all| all as f64) else {
            return left * (blocks + left / (left + 2.0).ln()).log2();
        };
        let (openers, joiners) = (all - blocks, left - (all - blocks));
        let entropy = |part: f64| part * (left / part.max(1.0)).log2();
        entropy(openers) + entropy(joiners) + joiners * all.log2()
    }
}
