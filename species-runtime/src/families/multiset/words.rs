//! Ranks the orderings of a multiset whose count fits a word, with no allocation and no division.
//!
//! Of the `count` orderings of `left` elements, `count * start / left` begin with one of the `start` least. That is a
//! whole number wherever a kind starts, so a product with the inverse of `left`, modulo the word, gives it.

use crate::numbers::Number;

/// 35! passes `u128`.
const MOST_KINDS: usize = 34;

/// By kind, how many of the elements that are left are less. One more entry has them all.
type Starts = [u32; MOST_KINDS + 2];

pub struct InWords {
    count: u128,
    kinds: usize,
    starts: Starts,
    /// The inverses of 1, 3, 5, …, modulo 2^128.
    inverses: Vec<u128>,
}

/// A number whose exact quotients can be had by multiplying.
trait Word: Number + Copy {
    fn twos(self) -> u32;
    fn halved(self, times: u32) -> Self;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            #[inline(always)]
            fn twos(self) -> u32 {
                self.trailing_zeros()
            }

            #[inline(always)]
            fn halved(self, times: u32) -> Self {
                self >> times
            }
        }
    )*};
}

words!(u64, u128);

/// Newton's method doubles the correct bits each time, and an odd number is its own inverse modulo 8.
fn inverse(odd: u128) -> u128 {
    (0..6).fold(odd, |inverse, _| inverse.wrapping_mul(2_u128.wrapping_sub(odd.wrapping_mul(inverse))))
}

impl InWords {
    /// No kind is without copies, and they have so many orderings.
    pub fn new(copies: &[usize], count: u128) -> Self {
        let mut starts = [0; MOST_KINDS + 2];
        for (kind, &copies) in copies.iter().enumerate() {
            starts[kind + 1] = starts[kind] + copies as u32;
        }
        let inverses = (1..=starts[copies.len()]).step_by(2).map(|odd| inverse(odd.into())).collect();
        Self { count, kinds: copies.len(), starts, inverses }
    }

    /// Multiplies by `count / left`, where the product is whole.
    #[inline(always)]
    fn share<W: Word>(&self, count: W, left: usize) -> impl Fn(u32) -> W + use<W> {
        let twos = left.trailing_zeros();
        let own = count.twos().min(twos);
        let unit = count.halved(own).times(&W::wrap(self.inverses[left >> twos >> 1]));
        move |elements| unit.times(&W::wrap((elements >> (twos - own)).into()))
    }

    /// `None` if these are not the kinds of a member. They must be as many as a member has.
    #[inline]
    pub fn rank(&self, kinds: impl ExactSizeIterator<Item = usize>) -> Option<u128> {
        match u64::try_from(self.count) {
            Ok(count) => self.rank_in(count, kinds).map(u128::from),
            Err(_) => self.rank_in(self.count, kinds),
        }
    }

    #[inline(always)]
    fn rank_in<W: Word>(&self, mut count: W, kinds: impl ExactSizeIterator<Item = usize>) -> Option<W> {
        let (mut starts, mut rank) = (self.starts, W::ZERO);
        let starts = &mut starts[..=self.kinds];
        for (left, kind) in (1..kinds.len() + 1).rev().zip(kinds) {
            let (start, end) = (*starts.get(kind)?, *starts.get(kind + 1)?);
            if start == end {
                return None;
            }
            let share = self.share(count, left);
            (rank, count) = (rank.plus(&share(start)), share(end - start));
            // A loop over the later kinds alone would end at a place that no processor can predict.
            starts.iter_mut().zip(0..).for_each(|(start, other)| *start -= u32::from(other > kind as u32));
        }
        Some(rank)
    }

    /// Writes the kinds, into a slice as long as a member.
    #[inline]
    pub fn unrank(&self, rank: u128, kinds: &mut [usize]) {
        match u64::try_from(self.count) {
            Ok(count) => self.unrank_in(count, rank as u64, kinds),
            Err(_) => self.unrank_in(self.count, rank, kinds),
        }
    }

    #[inline(always)]
    fn unrank_in<W: Word>(&self, mut count: W, mut rank: W, kinds: &mut [usize]) {
        let mut starts = self.starts;
        let starts = &mut starts[1..self.kinds.max(1)];
        for (left, kind) in (1..kinds.len() + 1).rev().zip(kinds) {
            let (share, mut low, mut high, mut later) = (self.share(count, left), W::ZERO, count, 0);
            for start in starts.iter_mut() {
                let first = share(*start);
                let is_later = first > rank;
                low = std::hint::select_unpredictable(is_later, low, first);
                high = high.min(std::hint::select_unpredictable(is_later, first, high));
                *start -= u32::from(is_later);
                later += usize::from(is_later);
            }
            (*kind, count, rank) = (starts.len() - later, high.minus(&low), rank.minus(&low));
        }
    }
}
