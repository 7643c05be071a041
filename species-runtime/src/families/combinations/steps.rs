//! Steps a list of offsets in dictionary order, in constant amortised time however near k is to n.
//!
//! The cursor `end` says that no position from there on can move, which saves searching a long tail.

use crate::families::listing::count_up;

/// The member at position i is `offset + i * stride`, for an offset in `0..=top`.
#[derive(Clone, Copy)]
pub struct Offsets {
    pub top: usize,
    pub stride: usize,
}

impl Offsets {
    #[inline(always)]
    fn get<const MIRROR: bool>(self, item: &[usize], position: usize) -> usize {
        let position = if MIRROR { item.len() - 1 - position } else { position };
        let offset = item[position] - position * self.stride;
        if MIRROR { self.top - offset } else { offset }
    }

    #[inline(always)]
    fn set<const MIRROR: bool>(self, item: &mut [usize], position: usize, offset: usize) {
        let (position, offset) =
            if MIRROR { (item.len() - 1 - position, self.top - offset) } else { (position, offset) };
        item[position] = offset + position * self.stride;
    }

    /// Steps forward: raises the last offset below the top, and levels the later ones with it.
    #[inline]
    pub fn raise<const MIRROR: bool>(self, end: &mut usize, item: &mut [usize]) -> bool {
        let Some(pivot) = (0..*end).rfind(|&position| self.get::<MIRROR>(item, position) < self.top) else {
            return false;
        };
        let offset = self.get::<MIRROR>(item, pivot) + 1;
        self.set::<MIRROR>(item, pivot, offset);
        if offset == self.top {
            *end = pivot;
        } else {
            *end = item.len();
            (pivot + 1..item.len()).for_each(|position| self.set::<MIRROR>(item, position, offset));
        }
        true
    }

    /// Steps back: lowers the last offset above the one before it, and lifts the later ones to the top.
    #[inline]
    pub fn lower<const MIRROR: bool>(self, end: &mut usize, item: &mut [usize]) -> bool {
        let Some(last) = end.checked_sub(1) else { return false };
        let offset = self.get::<MIRROR>(item, last);
        if offset == 0 {
            return false;
        }
        let mut pivot = last;
        while pivot > 0 && self.get::<MIRROR>(item, pivot - 1) == offset {
            pivot -= 1;
        }
        self.set::<MIRROR>(item, pivot, offset - 1);
        if offset < self.top {
            (pivot + 1..item.len()).for_each(|position| self.set::<MIRROR>(item, position, self.top));
        }
        *end = item.len().min(pivot + 2);
        true
    }

    /// Runs the last three positions through what is left to them.
    #[inline]
    pub fn sweep(self, item: &mut [usize], most: u64, visit: &mut impl FnMut(&[usize])) -> u64 {
        let Some(last) = item.len().checked_sub(1) else { return 0 };
        let largest = self.top + last * self.stride;
        let mut left = most - count_up(item, last, largest, most, visit);
        let Some(before) = last.checked_sub(1) else { return most - left };
        // A row runs the last member from `below + 1` to the largest.
        let mut first_row = item[before] + self.stride;
        loop {
            for below in first_row..largest {
                let Some(rest) = left.checked_sub((largest - below) as u64) else { return most - left };
                left = rest;
                item[before] = below + 1 - self.stride;
                for member in below..largest {
                    item[last] = member + 1;
                    visit(item);
                }
            }
            let Some(third) = before.checked_sub(1) else { break };
            first_row = item[third] + 2 * self.stride;
            if first_row == largest || left < (largest - first_row) as u64 {
                break;
            }
            item[third] += 1;
        }
        most - left
    }

    /// Runs the first member up to the second.
    #[inline]
    pub fn sweep_colex(self, item: &mut [usize], most: u64, visit: &mut impl FnMut(&[usize])) -> u64 {
        match *item {
            [] => 0,
            [_] => count_up(item, 0, self.top, most, visit),
            [_, second, ..] => count_up(item, 0, second - self.stride, most, visit),
        }
    }
}
