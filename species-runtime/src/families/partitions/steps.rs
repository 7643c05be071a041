//! Steps a restricted growth string in constant amortised time, however near the number of blocks is to n.
//!
//! A *joiner* is a position that joins a block rather than opening one. The joiner at index i of their list
//! has `position - i` blocks before it. With a fixed number of blocks, every position after the last joiner
//! opens a block, and its value is forced.

use crate::families::listing::count_up;

pub fn joiners(item: &[usize]) -> Vec<usize> {
    let mut joiners = Vec::with_capacity(item.len());
    for (position, &value) in item.iter().enumerate() {
        if value < position - joiners.len() {
            joiners.push(position);
        }
    }
    joiners
}

/// Raises the last position that can rise, and makes the rest least: zeros, then any blocks still owed.
#[inline]
pub fn forward(fixed: Option<usize>, joiners: &mut Vec<usize>, item: &mut [usize]) -> bool {
    let Some(&last_joiner) = joiners.last() else { return false };
    let Some(index) = joiners.iter().rposition(|&position| Some(item[position] + 1) != fixed) else {
        return false;
    };
    let pivot = joiners[index];
    item[pivot] += 1;
    let opens = item[pivot] == pivot - index;
    joiners.truncate(index + usize::from(!opens));
    let blocks = pivot + 1 - joiners.len();
    let zeros_end = item.len() - fixed.map_or(0, |all| all - blocks);
    for (position, value) in (pivot + 1..).zip(&mut item[pivot + 1..zeros_end]) {
        *value = 0;
        joiners.push(position);
    }
    for (block, value) in (blocks..).zip(item[..=last_joiner].iter_mut().skip(zeros_end)) {
        *value = block;
    }
    true
}

/// Lowers the last position that can fall, and makes the rest greatest: new blocks, then the last block.
#[inline]
pub fn back(fixed: Option<usize>, joiners: &mut Vec<usize>, item: &mut [usize]) -> bool {
    let mut end = if fixed.is_some() { joiners.last().map_or(0, |last| last + 1) } else { item.len() };
    let Some(pivot) = item[..end].iter().rposition(|&value| value > 0) else { return false };
    item[pivot] -= 1;
    while joiners.pop_if(|position| *position >= pivot).is_some() {}
    joiners.push(pivot);
    let mut blocks = pivot + 1 - joiners.len();
    if fixed.is_some_and(|all| all - blocks < item.len() - 1 - pivot) {
        end = item.len();
    }
    for (position, value) in (pivot + 1..).zip(&mut item[pivot + 1..end]) {
        if Some(blocks) == fixed {
            joiners.push(position);
        } else {
            blocks += 1;
        }
        *value = blocks - 1;
    }
    true
}

/// With any number of blocks: if the last two positions are 0, runs them through their other values.
#[inline]
pub fn sweep(
    joiners: &mut Vec<usize>,
    item: &mut [usize],
    most: u64,
    visit: &mut impl FnMut(&[usize]),
) -> u64 {
    let [_, .., 0, 0] = item else { return 0 };
    let (before, last) = (item.len() - 2, item.len() - 1);
    let blocks = item.len() - joiners.len();
    let steps = (blocks as u64 + 1).pow(2);
    if most < steps {
        return 0;
    }
    let mut from = 1;
    for outer in 0..blocks + 1 {
        item[before] = outer;
        for inner in from..blocks + 1 {
            item[last] = inner;
            visit(item);
        }
        from = 0;
    }
    item[last] = blocks + 1;
    visit(item);
    joiners.truncate(joiners.len() - 2);
    steps
}

/// With a fixed number of blocks: runs the last joiner through the blocks before it.
#[inline]
pub fn sweep_last_joiner(
    joiners: &[usize],
    item: &mut [usize],
    most: u64,
    visit: &mut impl FnMut(&[usize]),
) -> u64 {
    joiners.last().map_or(0, |&position| count_up(item, position, position - joiners.len(), most, visit))
}
