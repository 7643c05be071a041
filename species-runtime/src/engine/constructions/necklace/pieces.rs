//! Counts the strings of pieces of a pattern, which is what both ranking and stepping rest on.
//!
//! A *pattern* is the start of a least rotation. A *piece* is the pattern's first i beads, followed by any bead
//! greater than the next one. The cycles of pieces are exactly those that come after all that start with the pattern.

use crate::BigUint;
use crate::grammar::Bounds;
use crate::numbers::Number;

/// A number of ways, or only whether there is one.
pub trait Ways: Clone + PartialEq {
    const NONE: Self;
    const ONE_WAY: Self;
    fn add_ways(&mut self, other: &Self);
    fn add_product(&mut self, a: &Self, b: &Self);
}

impl Ways for bool {
    const NONE: Self = false;
    const ONE_WAY: Self = true;

    #[inline]
    fn add_ways(&mut self, other: &Self) {
        *self |= other;
    }

    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self |= a & b;
    }
}

macro_rules! numbers_of_ways {
    ($($number:ty),*) => {$(
        impl Ways for $number {
            const NONE: Self = Number::ZERO;
            const ONE_WAY: Self = Number::ONE;

            #[inline]
            fn add_ways(&mut self, other: &Self) {
                Number::add(self, other);
            }

            #[inline]
            fn add_product(&mut self, a: &Self, b: &Self) {
                if Self::IS_WORD || *a != Self::NONE && *b != Self::NONE {
                    Number::add(self, &a.times(b));
                }
            }
        }
    )*};
}

numbers_of_ways!(u128, BigUint);

/// A component, as far as counting needs to know it.
#[derive(Clone)]
pub struct Bead<W> {
    pub size: usize,
    /// The components of this size that are greater.
    pub greater: W,
}

/// The bounds of a cycle of this size, without what cannot bind, since each count of beads costs a column.
pub fn binding(Bounds { min, max }: Bounds, size: usize, least_bead: usize) -> Bounds {
    Bounds { min: if min > 1 { min } else { 0 }, max: max.filter(|&max| max < size / least_bead.max(1)) }
}

/// By size and by number of beads, the strings of pieces.
pub struct Strings<W> {
    entries: Vec<W>,
    /// Without an upper bound, the last one stands for all greater numbers too.
    columns: usize,
    /// For each bead of the pattern, the largest first: its place, and the size of those before it.
    order: Vec<(usize, usize)>,
}

impl<W: Ways> Strings<W> {
    pub const fn new() -> Self {
        Self { entries: Vec::new(), columns: 0, order: Vec::new() }
    }

    /// Counts them up to the size `limit`. `variety` has the number of components of each size.
    pub fn count(&mut self, pattern: &[Bead<W>], variety: &[W], bounds: Bounds, limit: usize) {
        let columns = bounds.last_level().min(limit) + 1;
        let Self { entries, order, .. } = self;
        self.columns = columns;
        entries.clear();
        entries.resize((limit + 1) * columns, W::NONE);
        entries[0] = W::ONE_WAY;
        order.clear();
        order.extend(
            starts(pattern).enumerate().take_while(|&(place, start)| start + pattern[place].size <= limit),
        );
        order.sort_unstable_by_key(|&(place, _)| std::cmp::Reverse(pattern[place].size));

        // `size` is that of a string and the greater bead after it. The start of the pattern then goes between them.
        for size in pattern[0].size.max(1)..=limit {
            for beads in 0..columns.min(size) {
                let (mut larger, mut next) = (W::NONE, variety.len().min(size + 1));
                for &(place, start) in order
                    .iter()
                    .filter(|&&(place, start)| start + size <= limit && pattern[place].size <= size)
                {
                    let Bead { size: own, greater } = &pattern[place];
                    while next > own + 1 {
                        next -= 1;
                        larger.add_product(&variety[next], &entries[(size - next) * columns + beads]);
                    }
                    let column = beads + place + 1;
                    if column < columns || bounds.max.is_none() {
                        let mut ways = larger.clone();
                        ways.add_product(greater, &entries[(size - own) * columns + beads]);
                        entries[(start + size) * columns + column.min(columns - 1)].add_ways(&ways);
                    }
                }
            }
        }
    }

    /// Whether its memory is little enough to keep.
    pub fn is_small(&self) -> bool {
        self.entries.capacity() <= 1 << 10
    }

    /// The strings of this size whose number of beads is allowed.
    pub fn of_size(&self, size: usize, is_allowed: impl Fn(usize) -> bool) -> impl Iterator<Item = &W> {
        let row = self.entries[size * self.columns..][..self.columns].iter().enumerate();
        row.filter(move |&(beads, ways)| *ways != W::NONE && is_allowed(beads)).map(|(_, ways)| ways)
    }
}

/// For each bead, the size of those before it.
pub fn starts<W>(pattern: &[Bead<W>]) -> impl Iterator<Item = usize> {
    pattern.iter().scan(0, |sum, bead| Some(std::mem::replace(sum, *sum + bead.size)))
}
