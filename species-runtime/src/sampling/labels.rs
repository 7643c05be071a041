//! The labels of a sample: a shuffled list, which the atoms take from left to right.
//!
//! So each part gets a stretch of it. Where a part must hold the smallest label of a product, and does not, that
//! label trades places with a random one of the part's. Every order that obeys the pin is then equally likely.

use super::Entropy;
use std::ops::Range;

/// How many entries of one tier the next one sums up.
const FAN: usize = 16;
/// A stretch of up to so many entries is scanned.
const SCANNED: usize = 2 * FAN;

#[derive(Default)]
pub(super) struct ShuffledLabels {
    /// Each entry is a label above its place. Tier 0 is the list, and each later one has the minima of the one before.
    tiers: Vec<Vec<u64>>,
    taken: usize,
}

fn least(entries: &[u64]) -> u64 {
    entries.iter().copied().fold(u64::MAX, u64::min)
}

impl ShuffledLabels {
    /// Starts again, with the labels `0..size`.
    pub fn shuffle(&mut self, size: usize, entropy: &mut Entropy<'_>) {
        let lens = std::iter::successors(Some(size), |&len| (len > SCANNED).then(|| len.div_ceil(FAN)));
        self.tiers.resize_with(lens.count(), Vec::new);
        self.tiers.iter_mut().for_each(Vec::clear);
        let (list, upper) = self.tiers.split_first_mut().expect("there is a first length");
        list.extend((0..size as u64).map(|label| label << 32));
        for last in 1..size {
            list.swap(last, last - entropy.index(last + 1));
        }
        list.iter_mut().zip(0..).for_each(|(entry, place)| *entry |= place);
        upper.iter_mut().fold(list, |below, tier| {
            tier.extend(below.chunks(FAN).map(least));
            tier
        });
        self.taken = 0;
    }

    #[inline]
    pub fn take(&mut self) -> u32 {
        self.taken += 1;
        (self.tiers[0][self.taken - 1] >> 32) as u32
    }

    /// Brings the smallest of the next `size` labels into `part`, which counts from the next one.
    #[inline]
    pub fn pin(&mut self, size: usize, part: Range<usize>, entropy: &mut Entropy<'_>) {
        if part.len() == size {
            return;
        }
        let from = self.smallest(self.taken..self.taken + size) as u32 as usize;
        if part.contains(&(from - self.taken)) {
            return;
        }
        let to = self.taken + part.start + entropy.index(part.len());
        let list = &mut self.tiers[0];
        let change = (list[from] ^ list[to]) >> 32 << 32;
        (list[from], list[to]) = (list[from] ^ change, list[to] ^ change);
        // After a short stretch come only stretches inside it, which are scanned, and those to its right.
        if size > SCANNED {
            self.refresh(from);
            self.refresh(to);
        }
    }

    #[inline]
    fn smallest(&self, Range { mut start, mut end }: Range<usize>) -> u64 {
        let (mut smallest, mut tier) = (u64::MAX, 0);
        while end - start > SCANNED {
            let (entries, inner) = (&self.tiers[tier], start.div_ceil(FAN)..end / FAN);
            let margins = [start..inner.start * FAN, inner.end * FAN..end];
            smallest = margins.into_iter().fold(smallest, |sofar, margin| sofar.min(least(&entries[margin])));
            (start, end, tier) = (inner.start, inner.end, tier + 1);
        }
        smallest.min(least(&self.tiers[tier][start..end]))
    }

    fn refresh(&mut self, mut place: usize) {
        for tier in 1..self.tiers.len() {
            place /= FAN;
            let below = &self.tiers[tier - 1][place * FAN..];
            let smallest = least(&below[..FAN.min(below.len())]);
            if std::mem::replace(&mut self.tiers[tier][place], smallest) == smallest {
                return;
            }
        }
    }
}
