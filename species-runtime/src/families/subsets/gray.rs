//! Subsets in the order of the reflected Gray code.
//!
//! The rank is even exactly where the number of members is. A step from an even rank to the next toggles
//! n − 1, and a step from an odd one toggles the element before the last member.

use super::bits::Bits;
use super::{Change, binary};

#[inline]
pub fn rank<B: Bits>(n: usize, item: &[usize]) -> B {
    // Each bit of the rank is the parity of the vector's bits from there up, gathered by doubling.
    let shifts = (0..).map(|power| 1 << power).take_while(|&shift| shift < n);
    shifts.fold(binary::rank(n, item), B::xor_shifted)
}

#[inline]
pub fn unrank(n: usize, rank: impl Bits, item: &mut Vec<usize>) {
    binary::unrank(n, rank.xor_shifted(1), item);
}

#[inline]
pub fn step<const FORWARD: bool>(n: usize, item: &mut Vec<usize>) -> bool {
    if item.len().is_multiple_of(2) == FORWARD {
        let Some(value) = n.checked_sub(1) else { return false };
        toggle_last(item, value);
    } else {
        let Some(last) = item.pop_if(|last| *last > 0) else { return false };
        toggle_last(item, last - 1);
        item.push(last);
    }
    true
}

#[inline]
fn toggle_last(item: &mut Vec<usize>, value: usize) {
    if item.pop_if(|last| *last == value).is_none() {
        item.push(value);
    }
}

/// The change that led forward to `item`, which is not the first.
#[inline]
pub fn latest_change(n: usize, item: &[usize]) -> Change {
    let (value, candidates) = match item {
        [before @ .., last] if item.len().is_multiple_of(2) => (last - 1, before),
        _ => (n - 1, item),
    };
    if candidates.last() == Some(&value) { Change::Added(value) } else { Change::Removed(value) }
}
