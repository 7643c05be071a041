//! Label sets as bit masks, for structures of up to 64 labels.

use super::Labels;
use crate::Label;
use crate::grammar::Pin;
use crate::kernels::subsets::patterns::{self, Mover, lowest};
use crate::numbers::Number;
use crate::numbers::binomial::SMALL;

/// The store for small labelled structures.
pub struct Masks {
    size: usize,

    mover: Mover,
    renaming: [u8; SMALL],
}

/// The size is kept, since the default targets have no instruction that counts bits.
#[derive(Clone, Copy)]
pub struct Mask {
    bits: u64,
    len: usize,
}

/// The bit of the label that the pin places, or 0.
#[inline]
fn pinned(all: u64, pin: Pin) -> u64 {
    if pin == Pin::Free { 0 } else { lowest(all) }
}

/// The bits up to and including the highest set one.
#[inline]
fn up_to_highest(bits: u64) -> u64 {
    u64::MAX >> (bits | 1).leading_zeros()
}

#[inline]
fn parts(all: Mask, left: u64, len: usize) -> (Mask, Mask) {
    (Mask { bits: left, len }, Mask { bits: all.bits ^ left, len: all.len - len })
}

impl Masks {
    /// Gives the left part the free labels that `pattern` marks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn divide_by(&self, set: Mask, left: usize, pin: Pin, pattern: u64) -> (Mask, Mask) {
        let pinned = pinned(set.bits, pin);
        let chosen = self.mover.deposit(pattern, set.bits ^ pinned);
        parts(set, if pin == Pin::Left { chosen | pinned } else { chosen }, left)
    }
}

impl Labels for Masks {
    type Set = Mask;
    const LABELLED: bool = true;
    const CAPACITY: usize = SMALL;

    #[inline]
    fn new(size: usize) -> Self {
        Self { size, mover: Mover::detect(), renaming: [0; SMALL] }
    }

    #[inline]
    fn all(&mut self) -> Mask {
        Mask { bits: ((1_u128 << self.size) - 1) as u64, len: self.size }
    }

    #[inline]
    fn len(set: Mask) -> usize {
        // The cap tells the optimiser that the code for larger sizes is dead.
        set.len.min(SMALL)
    }

    #[inline]
    fn iter(&self, Mask { mut bits, len }: Mask) -> impl Iterator<Item = Label> {
        (0..len).map(move |_| {
            let label = bits.trailing_zeros();
            bits &= bits.wrapping_sub(1);
            label as Label
        })
    }

    #[inline]
    fn none(&mut self) -> Mask {
        Mask { bits: 0, len: 0 }
    }

    #[inline]
    fn insert(&mut self, set: &mut Mask, label: Label) {
        *set = Mask { bits: set.bits | 1 << (label % SMALL), len: set.len + 1 };
    }

    #[inline]
    fn admits(&mut self, set: Mask, label: Label) -> bool {
        label < self.size && set.bits >> (label % SMALL) & 1 == 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn divide<N: Number>(&mut self, set: Mask, left: usize, pin: Pin, index: N) -> (Mask, Mask) {
        let (free, chosen) = pin.choice(set.len, left);
        self.divide_by(set, left, pin, patterns::unrank(free, chosen, index.to_u64().unwrap_or(0)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn divide_at_end(&mut self, set: Mask, left: usize, pin: Pin, last: bool) -> (Mask, Mask) {
        let (free, chosen) = pin.choice(set.len, left);
        let run = ((1_u128 << (chosen % 128)) - 1) as u64;
        self.divide_by(set, left, pin, if last { run.wrapping_shl((free - chosen) as u32) } else { run })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join<N: Number>(&mut self, left: Mask, right: Mask, pin: Pin) -> Option<(Mask, N)> {
        let all = self.merge(left, right);
        let pinned = pinned(all.bits, pin);
        let holder = if pin == Pin::Left { left } else { right };
        if left.bits & right.bits != 0 || pin != Pin::Free && pinned & holder.bits == 0 {
            return None;
        }
        let (free, chosen) = pin.choice(all.len, left.len);
        let pattern = self.mover.extract(left.bits & !pinned, all.bits ^ pinned);
        Some((all, N::wrap(patterns::rank(free, chosen, pattern).into())))
    }

    #[inline]
    fn merge(&mut self, left: Mask, right: Mask) -> Mask {
        Mask { bits: left.bits | right.bits, len: left.len + right.len }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(&mut self, left: Mask, right: Mask, pin: Pin, back: bool) -> Option<(Mask, Mask)> {
        let all = self.merge(left, right);
        let pinned = pinned(all.bits, pin);
        // Complements come in the opposite order, so a step back is the right part's step forward.
        let (moving, other) = if back { (right.bits, left.bits) } else { (left.bits, right.bits) };
        let below_top = up_to_highest(other) >> 1;
        let movable = moving & below_top & !pinned;
        if movable == 0 {
            return None;
        }
        // The last label that can go up does, and those at the very top come down to follow it.
        let unchanged = up_to_highest(movable) >> 1;
        let (mut lifted, mut above) = (moving & !unchanged, all.bits & !up_to_highest(movable));
        let mut moved = moving & unchanged;
        while lifted != 0 {
            moved |= lowest(above);
            above &= above.wrapping_sub(1);
            lifted &= lifted - 1;
        }
        Some(parts(all, if back { all.bits ^ moved } else { moved }, left.len))
    }

    #[inline]
    fn bits(set: Mask) -> Option<u64> {
        Some(set.bits)
    }

    #[inline]
    fn all_if(&mut self, len: usize) -> Option<Mask> {
        (len == self.size).then(|| self.all())
    }

    #[inline]
    fn plan_renaming(&mut self, old: (Mask, Mask), new: (Mask, Mask)) {
        for (mut old, mut new) in [(old.0.bits, new.0.bits), (old.1.bits, new.1.bits)] {
            while old != 0 {
                self.renaming[old.trailing_zeros() as usize] = new.trailing_zeros() as u8;
                old &= old - 1;
                new &= new.wrapping_sub(1);
            }
        }
    }

    #[inline]
    fn renamed(&self, label: Label) -> Label {
        self.renaming[label % SMALL].into()
    }
}
