//! Counts the ways to finish a restricted growth string.

use super::GrowthStrings;
use crate::interface::rank::check_fits;
use crate::numbers::Number;
use crate::{Rank, Result, limits};
use std::borrow::Cow;
use std::ops::Range;

/// Of big numbers, one row in this many is stored. The others cost a few additions to work out again.
const BIG_STRIDE: usize = 3;

/// The number of completions of each prefix, by its length and its number of blocks.
///
/// Only prefixes of members are held. So no entry passes the count, and k near n needs a narrow band.
pub struct Completions<N> {
    pub count: N,
    strings: GrowthStrings,
    /// The rows for the lengths n, n − `STRIDE`, and so on.
    entries: Vec<N>,
    /// Where each of those rows starts.
    starts: Vec<usize>,
}

impl<N: Number> Completions<N> {
    const STRIDE: usize = if N::IS_WORD { 1 } else { BIG_STRIDE };

    pub(super) fn new<R: Rank<__SpeciesNumber = N>>(strings: GrowthStrings) -> Result<Self> {
        let small = strings.checked_count();
        check_fits::<R>(small)?;
        let stored = (0..=strings.n).rev().step_by(Self::STRIDE);
        let length = stored.map(|placed| strings.band(placed).len() as u64).sum::<u64>();
        let spilled = if small.is_some() { 0.0 } else { strings.mean_spilled_bytes() };
        limits::check_table_bytes(length as f64 * (size_of::<N>() as f64 + spilled))?;

        let (mut entries, mut starts) = (Vec::with_capacity(length as usize), Vec::new());
        let mut row = vec![N::ONE; strings.band(strings.n).len()];
        for placed in (0..=strings.n).rev() {
            if placed < strings.n {
                let first = strings.band(placed + 1).start;
                let after = |blocks: usize| row.get(blocks.checked_sub(first)?);
                row = strings
                    .band(placed)
                    .map(|blocks| extend(blocks, after(blocks), after(blocks + 1)))
                    .collect();
            }
            if (strings.n - placed).is_multiple_of(Self::STRIDE) {
                starts.push(entries.len());
                // Cloning sheds the spare capacity that arithmetic leaves in a big number.
                entries.extend_from_slice(&row);
            }
        }
        Ok(Self { count: row.pop().unwrap_or(N::ZERO), strings, entries, starts })
    }

    /// The completions of a prefix, or `None` if no member has such a prefix.
    #[inline]
    pub fn after(&self, placed: usize, blocks: usize) -> Option<Cow<'_, N>> {
        let (band, left) = (self.strings.band(placed), self.strings.n - placed);
        band.contains(&blocks).then(|| {
            if left.is_multiple_of(Self::STRIDE) {
                return Cow::Borrowed(&self.entries[self.starts[left / Self::STRIDE] + blocks - band.start]);
            }
            let [joined, opened] = [blocks, blocks + 1].map(|blocks| self.after(placed + 1, blocks));
            Cow::Owned(extend(blocks, joined.as_deref(), opened.as_deref()))
        })
    }
}

/// The completions of a prefix, from those after its next position joins one of the blocks or opens another.
fn extend<N: Number>(blocks: usize, joined: Option<&N>, opened: Option<&N>) -> N {
    joined.map_or(N::ZERO, |each| each.times(&N::of(blocks))).plus(opened.unwrap_or(&N::ZERO))
}

impl GrowthStrings {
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

    /// Estimates, from a grid of samples, what an entry allocates on average.
    fn mean_spilled_bytes(self) -> f64 {
        const SAMPLES: usize = 32;
        const ALLOCATOR_BYTES: f64 = 24.0;
        let sample = |range: Range<usize>| {
            (0..SAMPLES).map(move |i| range.start + range.len() * (2 * i + 1) / (2 * SAMPLES))
        };
        let row_bits = |placed: usize| {
            let band = self.band(placed);
            band.len() as f64 * sample(band).map(|blocks| self.bits(placed, blocks)).sum::<f64>()
        };
        let entries = sample(0..self.n).map(|placed| self.band(placed).len() * SAMPLES).sum::<usize>();
        sample(0..self.n).map(row_bits).sum::<f64>() / 8.0 / entries as f64 + ALLOCATOR_BYTES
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
