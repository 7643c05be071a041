//! The bounds of a sum, and which lengths can meet them.

use crate::families::flaw::Flaw;
use crate::families::search::last_true;
use crate::numbers::arithmetic::ends;
use std::ops::{RangeBounds, RangeInclusive};

/// The lists of `shortest..=longest` parts in `least..=greatest` that sum to `n`.
#[derive(Clone, Copy)]
pub struct SumBounds {
    pub n: usize,
    pub least: usize,
    pub greatest: usize,
    pub shortest: usize,
    pub longest: usize,
    /// Whether the parts are sorted.
    pub sorted: bool,
    /// By how much a sorted part must pass the one before it: 0 or 1.
    pub stride: usize,
}

/// What a prefix leaves to be chosen.
#[derive(Clone, Copy)]
pub struct SumTail {
    /// The length of the prefix.
    pub used: usize,
    /// The sum of the tail.
    pub rest: usize,
    /// The least that its first part may be.
    pub least: usize,
}

/// The tails of one length, once every part is lowered by the least that it can be: `length` parts in
/// `0..=width` that sum to `excess`.
#[derive(Clone, Copy)]
pub struct Slack {
    pub length: usize,
    pub width: usize,
    /// At most half of `length * width`.
    pub excess: usize,
    /// Whether the parts are measured down from the greatest, to keep `excess` that small.
    pub mirrored: bool,
}

impl SumBounds {
    /// Stands for all empty families.
    pub const EMPTY: Self =
        Self { n: 1, least: 1, greatest: 1, shortest: 1, longest: 0, sorted: false, stride: 0 };

    /// Positive parts in any order.
    pub fn of(n: usize, parts: impl RangeBounds<usize>, length: impl RangeBounds<usize>) -> Self {
        let ((least, greatest), (shortest, longest)) = (ends(&parts), ends(&length));
        Self { n, least: least.max(1), greatest, shortest, longest, sorted: false, stride: 0 }
    }

    /// The same lists, with exactly the lengths that occur, and with no part allowed past the sum.
    pub fn tightened(self) -> Self {
        let greatest = self.greatest.min(self.n);
        let room = match greatest.checked_sub(self.least) {
            None => 0,
            Some(width) if self.stride == 1 => width + 1,
            Some(_) => usize::MAX,
        };
        let (clipped, n) = (Self { greatest: greatest.max(self.least), ..self }, self.n as u128);
        let longest = last_true(0, self.longest.min(room), |length| self.floor(length, self.least) <= n);
        if self.shortest > longest || clipped.ceiling(longest) < n {
            return Self::EMPTY;
        }
        let spare = last_true(0, longest - self.shortest, |spare| clipped.ceiling(longest - spare) >= n);
        Self { shortest: longest - spare, longest, ..clipped }
    }

    /// Whether only the parts keep tightened lists from being shorter, and from being longer.
    pub fn free_ends(self) -> (bool, bool) {
        let free = Self { shortest: 0, longest: usize::MAX, ..self }.tightened();
        (free.shortest == self.shortest, free.longest == self.longest)
    }

    pub fn lengths(self) -> RangeInclusive<usize> {
        self.shortest..=self.longest
    }

    /// What the strides add to a list of this length.
    #[inline]
    pub fn staircase(self, length: usize) -> u128 {
        (length * self.stride) as u128 * length.saturating_sub(1) as u128 / 2
    }

    /// The least sum of so many parts, of which the first is `first`.
    #[inline]
    pub fn floor(self, length: usize, first: usize) -> u128 {
        (length as u128 * first as u128).saturating_add(self.staircase(length))
    }

    /// The greatest sum of so many parts, which there must be room for.
    #[inline]
    pub fn ceiling(self, length: usize) -> u128 {
        length as u128 * self.greatest as u128 - self.staircase(length)
    }

    pub fn whole(self) -> SumTail {
        SumTail { used: 0, rest: self.n, least: self.least }
    }

    /// Whether the prefix is an item as it stands.
    #[inline]
    pub fn is_complete(self, tail: SumTail) -> bool {
        tail.rest == 0 && tail.used >= self.shortest
    }

    /// Each positive length that a tail can have, if all its parts start from `tail.least`.
    #[inline]
    pub fn slacks(self, tail: SumTail) -> impl Iterator<Item = Slack> {
        let lengths = self.shortest.saturating_sub(tail.used).max(1)..=self.longest - tail.used;
        let reachable = lengths.map_while(move |length| {
            let width = self.greatest.checked_sub(tail.least)?.checked_sub(self.stride * (length - 1))?;
            Some((length, width, (tail.rest as u128).checked_sub(self.floor(length, tail.least))?))
        });
        reachable.filter_map(|(length, width, above)| {
            let below = (length as u128 * width as u128).checked_sub(above)?;
            Some(Slack { length, width, excess: above.min(below) as usize, mirrored: below < above })
        })
    }

    pub fn check(self, item: &[usize]) -> Result<(), Flaw> {
        let sum = item.iter().try_fold(0, |sum: usize, &part| sum.checked_add(part));
        if sum != Some(self.n) {
            return Err(Flaw::Sum { found: sum, expected: self.n });
        }
        if let Some(&part) = item.iter().find(|&part| !(self.least..=self.greatest).contains(part)) {
            return Err(Flaw::Part(part));
        }
        if self.sorted
            && let Some(pair) = item.windows(2).find(|pair| pair[1] < pair[0] + self.stride)
        {
            return Err(if pair[0] == pair[1] { Flaw::RepeatedPart(pair[0]) } else { Flaw::Unsorted });
        }
        match item.len() {
            found if found < self.shortest => Err(Flaw::TooShort { found, shortest: self.shortest }),
            found if found > self.longest => Err(Flaw::TooLong { found, longest: self.longest }),
            _ => Ok(()),
        }
    }
}
