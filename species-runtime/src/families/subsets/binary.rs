//! Subsets by bit vector: element v is bit n − 1 − v of the rank.

use super::bits::Bits;

#[inline]
pub fn rank<B: Bits>(n: usize, item: &[usize]) -> B {
    let mut vector = B::ZERO;
    item.iter().for_each(|member| vector.flip(n - 1 - member));
    vector
}

#[inline]
pub fn unrank(n: usize, mut vector: impl Bits, item: &mut Vec<usize>) {
    while let Some(bit) = vector.highest() {
        vector.flip(bit);
        item.push(n - 1 - bit);
    }
}

/// Adds 1: the members that end at n − 1 without a gap carry into the element before them.
#[inline]
pub fn forward(n: usize, item: &mut Vec<usize>) -> bool {
    let carried = item.iter().rev().zip((0..n).rev()).take_while(|(member, value)| *member == value).count();
    if carried == n {
        return false;
    }
    item.truncate(item.len() - carried);
    item.push(n - 1 - carried);
    true
}

#[inline]
pub fn back(n: usize, item: &mut Vec<usize>) -> bool {
    item.pop().map(|last| item.extend(last + 1..n)).is_some()
}
