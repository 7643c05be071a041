//! Heap's order.
//!
//! Position i has a counter in `0..=i`: how often it has been swapped since a later position was. The
//! counters are the rank's digits, the last position's most significant.

use std::collections::VecDeque;

#[inline]
fn partner(position: usize, counter: usize) -> usize {
    if position % 2 == 1 { counter } else { 0 }
}

#[inline]
pub fn step<const FORWARD: bool>(counters: &mut [usize], item: &mut [usize]) -> bool {
    for (position, counter) in counters.iter_mut().enumerate().skip(1) {
        let (first, last) = if FORWARD { (0, position) } else { (position, 0) };
        if *counter == last {
            *counter = first;
            continue;
        }
        let earlier = if FORWARD { *counter } else { *counter - 1 };
        item.swap(partner(position, earlier), position);
        *counter = earlier + usize::from(FORWARD);
        return true;
    }
    false
}

/// The swap that led forward to these counters.
#[inline]
pub fn latest_swap(counters: &[usize]) -> Option<(usize, usize)> {
    let position = counters.iter().position(|&counter| counter > 0)?;
    Some((partner(position, counters[position] - 1), position))
}

/// If the first four counters are 0, visits the other 23 orderings of the first four elements.
#[inline]
pub fn sweep(counters: &mut [usize], item: &mut [usize], most: u64, visit: &mut impl FnMut(&[usize])) -> u64 {
    const STEPS: u64 = 23;
    let (Some(counters @ [_, 0, 0, 0]), Some(&[mut a, mut b, mut c, mut d]), STEPS..) =
        (counters.first_chunk_mut(), item.first_chunk(), most)
    else {
        return 0;
    };
    let mut show = |changes: [(usize, usize); 2]| {
        for (position, value) in changes {
            item[position] = value;
        }
        visit(item);
    };
    for round in 0..4 {
        show([(0, b), (1, a)]);
        show([(0, c), (2, b)]);
        show([(0, a), (1, c)]);
        show([(0, b), (2, a)]);
        show([(0, c), (1, b)]);
        (a, c) = (c, a);
        let incoming = d;
        match round {
            0 => (a, d) = (d, a),
            1 => (b, d) = (d, b),
            2 => (c, d) = (d, c),
            _ => break,
        }
        show([(round, incoming), (3, d)]);
    }
    *counters = [0, 1, 2, 3];
    STEPS
}

/// Turns digits, the most significant first, into elements.
pub fn decode(item: &mut [usize]) {
    item.reverse();
    let mut prefix = Prefix::new(item.len());
    for value in item.iter_mut().rev() {
        *value = prefix.settle_last(*value);
    }
}

/// The counters of a permutation.
pub fn counters(item: &[usize]) -> Vec<usize> {
    let mut prefix = Prefix::new(item.len());
    let mut counters = item.to_vec();
    for counter in counters.iter_mut().rev() {
        *counter = prefix.counter_for(*counter);
        prefix.settle_last(*counter);
    }
    counters
}

/// The elements of the positions that are not settled yet, as they stand when their counters are all 0.
///
/// A round runs through all orderings of the positions before the last, and then swaps the last. Any number
/// of rounds comes to a few moves at the ends and one rotation or removal.
struct Prefix(VecDeque<u32>);

impl Prefix {
    fn new(n: usize) -> Self {
        Self((0..n as u32).collect())
    }

    /// The number of rounds that brings `value` to the last position.
    fn counter_for(&self, value: usize) -> usize {
        let (front, back) = self.0.as_slices();
        let index = find(front, value as u32).or_else(|| Some(front.len() + find(back, value as u32)?));
        let (index, last) = (index.expect("the item is a permutation"), self.0.len() - 1);
        match last - index {
            0 => 0,
            distance if last <= 2 || index == 0 => distance,
            1 if last % 2 == 1 => 1,
            _ if last % 2 == 1 => index + 1,
            distance @ (1 | 2) => last - distance,
            distance => distance - 2,
        }
    }

    /// Runs that many rounds, then removes the last element and returns it.
    fn settle_last(&mut self, rounds: usize) -> usize {
        let last = self.0.len() - 1;
        let settled = match last {
            _ if rounds == 0 => self.0.pop_back(),
            0..=2 => {
                self.0.rotate_right(rounds);
                self.0.pop_back()
            }
            _ if last.is_multiple_of(2) => self.settle_even(rounds),
            _ => self.settle_odd(rounds),
        };
        settled.expect("the prefix is not empty") as usize
    }

    /// A round moves the elements one place along the cycle of positions 0, last − 1, last − 2, 1, 2, …,
    /// last − 3, last.
    fn settle_even(&mut self, rounds: usize) -> Option<u32> {
        let list = &mut self.0;
        let [z, y, x, first] = [list.pop_back()?, list.pop_back()?, list.pop_back()?, list.pop_front()?];
        [x, y, first].into_iter().for_each(|value| list.push_front(value));
        list.push_back(z);
        list.rotate_right(rounds);
        let [z, first, y, x] = [list.pop_back()?, list.pop_front()?, list.pop_front()?, list.pop_front()?];
        list.push_front(first);
        list.extend([x, y]);
        Some(z)
    }

    /// The last position holds in turn the elements of positions last − 1, 1, 2, …, last − 2 and 0, while
    /// the outermost two trade places in every round.
    fn settle_odd(&mut self, rounds: usize) -> Option<u32> {
        let list = &mut self.0;
        let [z, y, first] = [list.pop_back()?, list.pop_back()?, list.pop_front()?];
        let (front, back) = if rounds % 2 == 1 { (z, first) } else { (first, z) };
        list.push_back(back);
        list.push_front(y);
        let settled = list.remove(rounds - 1);
        list.push_front(front);
        settled
    }
}

/// `position`, but at the speed of `contains`, which compares many values at once.
fn find(values: &[u32], value: u32) -> Option<usize> {
    const CHUNK: usize = 256;
    let start = CHUNK * values.chunks(CHUNK).position(|chunk| chunk.contains(&value))?;
    Some(start + values[start..].iter().position(|&other| other == value)?)
}
