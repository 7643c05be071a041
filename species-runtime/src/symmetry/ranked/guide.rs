//! Guide tables (Chen and Asau), which find a number's place in a decreasing list at almost the first look.
//!
//! Their buckets are on a logarithmic scale, since the numbers that are looked up have all magnitudes.

use crate::numbers::Number;

/// There are 2 to this many buckets for each doubling.
const PRECISION: u32 = 4;
/// A list that would need more buckets for each entry is short enough to do without.
const MOST_BUCKETS_AN_ENTRY: usize = 24;

/// By list and bucket, how many entries are in that bucket or one of smaller numbers.
#[derive(Default)]
pub struct Guides(Vec<u16>);

/// Where a list's buckets start.
#[derive(Clone, Copy)]
pub struct Guide(u32);

impl Guide {
    pub const NONE: Self = Self(u32::MAX);
}

/// It never decreases as the number grows.
#[inline(always)]
fn bucket(number: &impl Number) -> usize {
    let rough = number.to_u64().map_or(1 << 62, |number| number.min(1 << 62)) as i64 + 1;
    (((rough as f32).to_bits() - 1_f32.to_bits()) >> (f32::MANTISSA_DIGITS - 1 - PRECISION)) as usize
}

impl Guides {
    /// For numbers up to `greatest`.
    pub fn add<'a, N: Number>(
        &mut self,
        greatest: &N,
        entries: impl ExactSizeIterator<Item = &'a N>,
    ) -> Guide {
        let (start, buckets, len) = (self.0.len(), bucket(greatest) + 1, entries.len());
        if !crate::HAS_SHORTCUTS
            || len < 8
            || !(buckets / MOST_BUCKETS_AN_ENTRY..1 << 16).contains(&len)
            || start > 1 << 24
        {
            return Guide::NONE;
        }
        self.0.resize(start + buckets, 0);
        entries.for_each(|entry| self.0[start + bucket(entry)] += 1);
        (start + 1..start + buckets).for_each(|bucket| self.0[bucket] += self.0[bucket - 1]);
        Guide(start as u32)
    }

    /// All but so many of the last entries are greater than the number.
    #[inline(always)]
    pub fn candidates(&self, Guide(start): Guide, number: &impl Number) -> Option<usize> {
        self.0.get((start as usize).saturating_add(bucket(number))).map(|&count| count.into())
    }
}
