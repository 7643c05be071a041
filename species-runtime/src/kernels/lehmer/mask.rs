//! Lehmer codes of few elements, with the unused ones as the bits of a word.

use crate::kernels::radix::Fraction;

/// The most elements that a mask holds.
pub const CAPACITY: usize = 64;

/// The pool of the elements `0..n`.
#[inline]
pub fn first(n: usize) -> u64 {
    u64::MAX.unbounded_shr((CAPACITY - n) as u32)
}

/// The digits of distinct elements.
pub fn encode(item: &[usize]) -> Vec<usize> {
    let mut unused = u64::MAX;
    item.iter().map(|&value| take_value(&mut unused, value)).collect()
}

/// Turns digits into elements.
pub fn decode(item: &mut [usize]) {
    match item.len() {
        0..=16 => decode_in_lanes::<16>(item),
        17..=32 => decode_in_lanes::<32>(item),
        _ => decode_in_lanes::<CAPACITY>(item),
    }
}

/// Going backwards, each digit takes its element and moves up the later ones that were not below it. That is
/// quadratic, but a fixed number of byte lanes compiles to a few vector instructions a digit.
#[inline]
fn decode_in_lanes<const LANES: usize>(item: &mut [usize]) {
    let mut values = [0i8; LANES];
    for (position, &digit) in item.iter().enumerate().rev() {
        let (position, digit) = (position as i8, digit as i8);
        for (lane, value) in values.iter_mut().enumerate() {
            let moved = value.wrapping_add(i8::from(*value >= digit));
            *value = if lane as i8 == position { digit } else { moved };
        }
    }
    item.iter_mut().zip(values).for_each(|(element, value)| *element = value as usize);
}

/// The rank of `item`, or `None` unless its elements are distinct and among the bits of `pool`. The count must fit a word.
#[inline]
pub fn rank(item: &[usize], pool: u64) -> Option<u64> {
    #[cfg(target_arch = "x86_64")]
    if crate::HAS_SHORTCUTS
        && is_x86_feature_detected!("popcnt")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
    {
        // SAFETY: the processor has the features that the function is compiled for.
        return unsafe { x86::rank(item, pool) };
    }
    portable_rank(item, pool)
}

/// Fills `item` with bits of `pool`, by the digits of `fraction`.
#[inline]
pub fn unrank(fraction: Fraction, pool: u64, item: &mut [usize]) {
    #[cfg(target_arch = "x86_64")]
    if crate::kernels::processor::moves_bits_quickly() {
        // SAFETY: the processor has the features that the function is compiled for.
        return unsafe { x86::unrank(fraction, pool, item) };
    }
    portable_unrank(fraction, pool, item);
}

/// Marks `value` as used, and counts the unused elements below it.
#[inline(always)]
fn take_value(unused: &mut u64, value: usize) -> usize {
    let bit = 1u64.wrapping_shl(value as u32);
    *unused &= !bit;
    (*unused & (bit - 1)).count_ones() as usize
}

#[inline(always)]
fn portable_rank(item: &[usize], pool: u64) -> Option<u64> {
    let mut unused = pool;
    let (mut rank, mut radix, mut all_bits) = (0u64, u64::from(pool.count_ones()), 0);
    for &value in item {
        all_bits |= value;
        rank = rank.wrapping_mul(radix).wrapping_add(take_value(&mut unused, value) as u64);
        radix = radix.wrapping_sub(1);
    }
    // A repeated element, or one outside the pool, clears no bit, so one test at the end covers them all.
    (all_bits < CAPACITY && u64::from(unused.count_ones()) == radix).then_some(rank)
}

fn portable_unrank(mut fraction: Fraction, pool: u64, item: &mut [usize]) {
    let n = pool.count_ones() as usize;
    item.iter_mut().enumerate().for_each(|(used, digit)| *digit = fraction.next_digit(n - used));
    decode(item);
    if pool != first(n) {
        let mut rest = pool;
        let mut members = [0; CAPACITY];
        for member in &mut members[..n] {
            *member = rest.trailing_zeros() as u8;
            rest &= rest - 1;
        }
        item.iter_mut().for_each(|place| *place = members[*place].into());
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::Fraction;
    use std::arch::x86_64::_pdep_u64;

    #[target_feature(enable = "popcnt,bmi1,bmi2")]
    pub fn rank(item: &[usize], pool: u64) -> Option<u64> {
        super::portable_rank(item, pool)
    }

    #[target_feature(enable = "popcnt,bmi1,bmi2")]
    pub fn unrank(mut fraction: Fraction, pool: u64, item: &mut [usize]) {
        let (n, mut unused) = (pool.count_ones() as usize, pool);
        for (used, value) in item.iter_mut().enumerate() {
            let bit = _pdep_u64(1 << fraction.next_digit(n - used), unused);
            unused ^= bit;
            *value = bit.trailing_zeros() as usize;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The public tests reach only the path that their processor selects.
    #[test]
    fn the_portable_path_follows_the_definition() {
        for (n, k) in [(0, 0), (1, 1), (7, 7), (20, 20), (40, 3), (64, 10)] {
            let count: u64 = (n - k + 1..=n).map(|radix| radix as u64).product();
            for rank in (0..count).step_by(count as usize / 499 + 1).chain([count - 1]) {
                let (mut unused, mut unit): (Vec<usize>, _) = ((0..n).collect(), count);
                let expected: Vec<usize> = (0..k)
                    .map(|_| {
                        let radix = unused.len() as u64;
                        unit /= radix;
                        unused.remove((rank / unit % radix) as usize)
                    })
                    .collect();
                let mut item = vec![0; k];
                portable_unrank(Fraction::new(rank, count), first(n), &mut item);
                assert_eq!(item, expected);
                assert_eq!(portable_rank(&item, first(n)), Some(rank));
            }
        }
        let mut sparse = [0; 3];
        portable_unrank(Fraction::new(3, 6), 1 << 2 | 1 << 5 | 1 << 63, &mut sparse);
        assert_eq!(sparse, [5, 63, 2]);
        for junk in [[0, 1, 1], [0, 1, 3], [0, 1, 66], [usize::MAX, 0, 1]] {
            assert_eq!(portable_rank(&junk, first(3)), None);
        }
    }
}
