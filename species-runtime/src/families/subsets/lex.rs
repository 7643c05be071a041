//! Subsets in dictionary order, a prefix first.
//!
//! Before a subset come its proper prefixes and, for each element v that it skips before its last member,
//! the 2ⁿ⁻¹⁻ᵛ subsets that agree with it so far but take v.

use super::binary;
use super::bits::Bits;

#[inline]
pub fn rank<B: Bits>(n: usize, item: &[usize]) -> B {
    let Some(last) = item.last() else { return B::ZERO };
    let (mut all, mut unit) = (B::ZERO, B::ZERO);
    all.flip(n);
    unit.flip(n - 1 - last);
    let skipped = all.minus(&unit).minus(&binary::rank(n, item));
    skipped.plus(&B::of(item.len()))
}

#[inline]
pub fn unrank<B: Bits>(n: usize, mut rank: B, item: &mut Vec<usize>) {
    let mut value = 0;
    while rank != B::ZERO {
        rank.sub(&B::ONE);
        while rank.highest() == Some(n - 1 - value) {
            rank.flip(n - 1 - value);
            value += 1;
        }
        item.push(value);
        value += 1;
    }
}

#[inline]
pub fn forward(n: usize, item: &mut Vec<usize>) -> bool {
    let next = item.last().map_or(0, |last| last + 1);
    match item.as_mut_slice() {
        _ if next < n => item.push(next),
        [.., before, _] => {
            *before += 1;
            item.pop();
        }
        _ => return false,
    }
    true
}

#[inline]
pub fn back(n: usize, item: &mut Vec<usize>) -> bool {
    let Some(last) = item.pop() else { return false };
    if last > item.last().map_or(0, |before| before + 1) {
        item.extend([last - 1, n - 1]);
    }
    true
}
