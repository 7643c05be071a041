//! Subsets of up to 64 places as bit patterns, and moving a pattern onto the bits of a mask.

use crate::numbers::binomial::{PASCAL, pascal};

/// Subsets of so many places are looked up. The two tables then take 32 KiB, of which little is hot.
const TABULATED: usize = 12;

struct Lookup {
    /// `first[n][k]` is where the `k`-subsets of `n` places start in `patterns`.
    first: [[u16; 16]; TABULATED + 1],
    /// In dictionary order.
    patterns: [u16; 2 << TABULATED],
    /// By pattern, with a 1 just above its places.
    indexes: [u16; 2 << TABULATED],
}

static LOOKUP: Lookup = {
    let choose = pascal::<{ TABULATED + 1 }>();
    let mut lookup = Lookup {
        first: [[0; 16]; TABULATED + 1],
        patterns: [0; 2 << TABULATED],
        indexes: [0; 2 << TABULATED],
    };
    let mut places = 0;
    while places <= TABULATED {
        let mut chosen = 0;
        lookup.first[places][0] = 1 << places;
        while chosen < places {
            lookup.first[places][chosen + 1] = lookup.first[places][chosen] + choose[places][chosen] as u16;
            chosen += 1;
        }
        let mut key: usize = 1 << places;
        while key < 2 << places {
            let chosen = key.count_ones() as usize - 1;
            // The subsets that hold place 0 come first.
            let skipped = if key & 1 == 0 && chosen > 0 { choose[places - 1][chosen - 1] as u16 } else { 0 };
            lookup.indexes[key] = skipped + lookup.indexes[key >> 1];
            lookup.patterns[(lookup.first[places][chosen] + lookup.indexes[key]) as usize] =
                (key ^ 1 << places) as u16;
            key += 1;
        }
        places += 1;
    }
    lookup
};

/// How many `chosen`-subsets of `places` hold the first place.
#[inline]
fn with_first(places: usize, chosen: usize) -> u64 {
    PASCAL[places - 1].get(chosen.wrapping_sub(1)).copied().unwrap_or(0)
}

/// The `index`-th subset with `chosen` of `places` places, in dictionary order.
#[inline]
pub fn unrank(places: usize, mut chosen: usize, mut index: u64) -> u64 {
    let walked = places.saturating_sub(TABULATED);
    let mut pattern = 0;
    for place in 0..walked {
        let holding = with_first(places - place, chosen);
        let holds = index < holding;
        pattern |= u64::from(holds) << place;
        chosen -= usize::from(holds);
        index -= std::hint::select_unpredictable(holds, 0, holding);
    }
    let first = LOOKUP.first[places - walked][chosen % 16];
    pattern | u64::from(LOOKUP.patterns[(usize::from(first) + index as usize) % (2 << TABULATED)]) << walked
}

/// The inverse of [`unrank`].
#[inline]
pub fn rank(places: usize, mut chosen: usize, mut pattern: u64) -> u64 {
    let walked = places.saturating_sub(TABULATED);
    if chosen < walked {
        // With few members it is quicker to count, for each, the later subsets that first differ there.
        let mut index = PASCAL[places][chosen] - 1;
        for left in (1..chosen + 1).rev() {
            index -= PASCAL[places - 1 - pattern.trailing_zeros() as usize][left];
            pattern &= pattern - 1;
        }
        return index;
    }
    let mut index = 0;
    for place in 0..walked {
        let holds = pattern & 1 == 1;
        index += std::hint::select_unpredictable(holds, 0, with_first(places - place, chosen));
        chosen -= usize::from(holds);
        pattern >>= 1;
    }
    index + u64::from(LOOKUP.indexes[(pattern as usize | 1 << (places - walked)) % (2 << TABULATED)])
}

/// The lowest set bit.
#[inline]
pub fn lowest(bits: u64) -> u64 {
    bits & bits.wrapping_neg()
}

/// Moves bits between a pattern and a mask, with one instruction where the processor is quick at it.
#[derive(Clone, Copy)]
pub struct Mover {
    #[cfg(target_arch = "x86_64")]
    has_bmi2: bool,
}

/// Inline assembly, unlike the intrinsic, can be inlined into code that is built for older processors.
#[cfg(target_arch = "x86_64")]
macro_rules! bmi2 {
    ($instruction:literal, $bits:expr, $mask:expr) => {{
        let moved: u64;
        // SAFETY: `has_bmi2` was detected at run time, and the instruction touches only these registers.
        unsafe {
            std::arch::asm!(
                concat!($instruction, " {}, {}, {}"),
                lateout(reg) moved,
                in(reg) $bits,
                in(reg) $mask,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        moved
    }};
}

impl Mover {
    #[inline]
    pub fn detect() -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            has_bmi2: crate::kernels::processor::moves_bits_quickly(),
        }
    }

    /// Bit `i` of the pattern goes to the `i`-th set bit of the mask.
    #[inline]
    pub fn deposit(self, pattern: u64, mask: u64) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if self.has_bmi2 {
            return bmi2!("pdep", pattern, mask);
        }
        portable_deposit(pattern, mask)
    }

    /// The inverse of `deposit`, for bits within the mask.
    #[inline]
    pub fn extract(self, bits: u64, mask: u64) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if self.has_bmi2 {
            return bmi2!("pext", bits, mask);
        }
        portable_extract(bits, mask)
    }
}

#[cfg_attr(target_arch = "x86_64", cold)]
fn portable_deposit(mut pattern: u64, mut mask: u64) -> u64 {
    let mut bits = 0;
    while pattern != 0 {
        bits |= lowest(mask) * (pattern & 1);
        mask ^= lowest(mask);
        pattern >>= 1;
    }
    bits
}

#[cfg_attr(target_arch = "x86_64", cold)]
fn portable_extract(bits: u64, mut mask: u64) -> u64 {
    let (mut pattern, mut place) = (0, 0);
    while bits & mask != 0 {
        pattern |= u64::from(bits & lowest(mask) != 0) << place;
        mask ^= lowest(mask);
        place += 1;
    }
    pattern
}

#[cfg(test)]
mod tests {
    use super::*;

    fn members(bits: u64) -> Vec<usize> {
        (0..64).filter(|place| bits >> place & 1 == 1).collect()
    }

    #[test]
    fn patterns_come_in_dictionary_order() {
        for places in 0..=TABULATED + 4 {
            for chosen in 0..=places {
                let mut all: Vec<u64> =
                    (0..1_u64 << places).filter(|bits| bits.count_ones() as usize == chosen).collect();
                all.sort_by_cached_key(|&bits| members(bits));
                for (index, &pattern) in (0..).zip(&all) {
                    assert_eq!(unrank(places, chosen, index), pattern);
                    assert_eq!(rank(places, chosen, pattern), index);
                }
            }
        }
    }

    #[test]
    fn both_ways_of_moving_bits_follow_the_definition() {
        let mut state = 1_u64;
        let mut random = || {
            state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            state.rotate_left(29)
        };
        for round in 0..2000 {
            let mask = [u64::MAX, 0].get(round).copied().unwrap_or_else(&mut random);
            let pattern = random() & u64::MAX.checked_shr(mask.count_zeros()).unwrap_or(0);
            let bits = members(pattern).iter().map(|&place| 1 << members(mask)[place]).sum();
            let mover = Mover::detect();
            assert_eq!([portable_deposit(pattern, mask), mover.deposit(pattern, mask)], [bits; 2]);
            assert_eq!([portable_extract(bits, mask), mover.extract(bits, mask)], [pattern; 2]);
        }
    }
}
