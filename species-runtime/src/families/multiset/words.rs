//! Ranks the orderings of a multiset whose count fits a word, with no allocation and no division.
//!
//! Of the `count` orderings of `left` elements, `count * start / left` begin with one of the `start` least. That is a
//! whole number wherever a kind starts, so a product with the inverse of `left`, modulo the word, gives it.

use crate::numbers::Number;

/// 35! passes `u128`.
const MOST_KINDS: usize = 34;
const FEW_KINDS: usize = 4;

/// So many starts are changed at once.
const LANES: usize = 8;
const PADDED: usize = (MOST_KINDS + 1).next_multiple_of(LANES);

/// From `MOST_KINDS - kind` on, it has a 1 for each kind that is later.
const LATER: [u32; MOST_KINDS + PADDED] = {
    let (mut later, mut index) = ([1; MOST_KINDS + PADDED], 0);
    while index <= MOST_KINDS {
        (later[index], index) = (0, index + 1);
    }
    later
};

/// By kind, how many of the elements that are left are less. The entries past the last kind have them all.
type Starts = [u32; PADDED];

pub struct InWords {
    count: u128,
    kinds: usize,
    starts: Starts,
    /// For each position, the number of elements that are left.
    divisors: Vec<Divisor>,
}

/// A number as its factors of 2, and the inverse of the rest modulo 2^128.
type Divisor = (u32, u128);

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

/// Evaluates a method in the least word that holds the count. With few kinds, its loops over them are unrolled.
macro_rules! in_least_word {
    ($words:ident.$method:ident($($argument:expr),*)) => {
        match u64::try_from($words.count) {
            Ok(count) if $words.kinds <= FEW_KINDS => $words.$method(count, FEW_KINDS, $($argument),*),
            Ok(count) => $words.$method(count, $words.kinds, $($argument),*),
            Err(_) => $words.$method($words.count, $words.kinds, $($argument),*),
        }
    };
}

impl InWords {
    /// No kind is without copies, and they have so many orderings.
    pub fn new(copies: &[usize], count: u128) -> Self {
        let starts: Starts = std::array::from_fn(|kind| copies.iter().take(kind).sum::<usize>() as u32);
        let lefts = (1..=starts[MOST_KINDS]).rev();
        let divisors =
            lefts.map(|left| (left.trailing_zeros(), inverse((left >> left.trailing_zeros()).into())));
        Self { count, kinds: copies.len(), starts, divisors: divisors.collect() }
    }

    /// `None` if these are not the kinds of a member. They must be as many as a member has.
    #[inline]
    pub fn rank(&self, kinds: impl Iterator<Item = usize>) -> Option<u128> {
        in_least_word!(self.rank_in(kinds))
    }

    #[inline(always)]
    fn rank_in<W: Word>(
        &self,
        mut count: W,
        width: usize,
        kinds: impl Iterator<Item = usize>,
    ) -> Option<u128> {
        let (mut starts, mut rank) = (self.starts, W::ZERO);
        let starts = &mut starts[..(width + 1).next_multiple_of(LANES)];
        for (kind, &left) in kinds.zip(&self.divisors) {
            if kind >= width || starts[kind] == starts[kind + 1] {
                return None;
            }
            let share = share(count, left);
            (rank, count) = (rank.plus(&share(starts[kind])), share(starts[kind + 1] - starts[kind]));
            // A loop over the later kinds alone would end at a place that no processor can predict.
            let are_later = LATER[MOST_KINDS - kind..].as_chunks::<LANES>().0;
            for (starts, are_later) in starts.as_chunks_mut::<LANES>().0.iter_mut().zip(are_later) {
                *starts = std::array::from_fn(|lane| starts[lane] - are_later[lane]);
            }
        }
        rank.to_u128()
    }

    /// Writes the kinds, into a slice as long as a member.
    #[inline]
    pub fn unrank(&self, rank: u128, kinds: &mut [usize]) {
        in_least_word!(self.unrank_in(rank, kinds));
    }

    #[inline(always)]
    fn unrank_in<W: Word>(&self, mut count: W, width: usize, rank: u128, kinds: &mut [usize]) {
        let (mut starts, mut rank) = (self.starts, W::wrap(rank));
        for (kind, &left) in kinds.iter_mut().zip(&self.divisors) {
            // How far the rank lies past each kind's first. That wraps round for later kinds, least of all for the next.
            let (share, mut nearest, mut next, mut later) = (share(count, left), rank, rank.minus(&count), 0);
            for start in &mut starts[1..width] {
                let first = share(*start);
                (nearest, next) = (nearest.min(rank.minus(&first)), next.max(rank.minus(&first)));
                *start -= u32::from(first > rank);
                later += usize::from(first > rank);
            }
            (*kind, count, rank) = (width - 1 - later, nearest.minus(&next), nearest);
        }
    }
}

/// Multiplies by `count / left`, where the product is whole.
#[inline(always)]
fn share<W: Word>(count: W, (twos, inverse): Divisor) -> impl Fn(u32) -> W {
    let own = count.twos().min(twos);
    let unit = count.halved(own).times(&W::wrap(inverse));
    move |elements| unit.times(&W::wrap((elements >> (twos - own)).into()))
}
