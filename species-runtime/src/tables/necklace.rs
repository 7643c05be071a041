//! Counts of unlabelled cycles, by Burnside's lemma.
//!
//! Take a sequence of components with a mark on an atom of the first. A cycle of size n is then counted n times
//! by the sum, over the divisors d of n, of φ(d) times the marked sequences of size n/d that may be repeated d times.

use super::recurrence::{Semiring, Tally};
use crate::grammar::{Bounds, Necklace, Sizes};
use std::ops::Range;

#[derive(Clone, Copy)]
pub(super) struct NecklacePlan {
    pub item: usize,
    item_sizes: Sizes,
    bounds: Bounds,
    top: usize,
}

impl NecklacePlan {
    pub fn new(Necklace { item, bounds }: Necklace, item_sizes: Sizes, top: usize) -> Self {
        // A bound that no size can reach would cost a row for each component.
        let max = bounds.max.filter(|&max| max < bounds.min || max < top / item_sizes.min.max(1));
        Self { item, item_sizes, bounds: Bounds { min: bounds.min.max(1), max }, top }
    }

    /// For each number of components after the marked one, the sizes that they can have together.
    fn tails(self) -> impl Iterator<Item = Range<usize>> {
        let Self { item_sizes: Sizes { min, max }, bounds, top, .. } = self;
        let is_possible = bounds.min.saturating_mul(min) <= top && bounds.allows(bounds.min);
        (0..if is_possible { bounds.last_level() } else { 0 }).map(move |len| {
            let room = top - bounds.min.saturating_sub(len).max(1) * min;
            len * min..bounds.max.map_or(room, |_| room.min(len.saturating_mul(max))) + 1
        })
    }

    pub fn entries(&self) -> f64 {
        self.tails().map(|sizes| sizes.len() as f64).sum()
    }
}

/// What the counts of one cycle are made from.
pub(super) struct NecklaceCounter<T: Tally> {
    plan: NecklacePlan,
    /// By length, and by size from the least: the sequences of that length, or of at least that length
    /// if the cycle has no upper bound.
    tails: Vec<(Range<usize>, Vec<T::Roomy>)>,
}

impl<T: Tally> NecklaceCounter<T> {
    pub fn new(plan: NecklacePlan) -> Self {
        Self { plan, tails: plan.tails().map(|sizes| (sizes, Vec::new())).collect() }
    }

    /// The count at the next size. It reads the item at this size only if one component is enough.
    pub fn count(&mut self, size: usize, item: &[T]) -> T {
        let Some(before) = size.checked_sub(1) else { return T::small(0) };
        self.extend_tails(before, item);
        let (Bounds { min, max }, mut sum) = (self.plan.bounds, T::Roomy::small(0));
        for repeats in divisors(size) {
            let fewest = min.div_ceil(repeats);
            for len in fewest - 1..max.map_or(fewest, |max| max / repeats) {
                let marked = self.with_head(len, size / repeats, item, true);
                sum.accumulate(&marked.product(&T::Roomy::small(totient(repeats) as u128)));
            }
        }
        T::quotient(sum, size)
    }

    fn extend_tails(&mut self, size: usize, item: &[T]) {
        for len in 0..self.tails.len() {
            if self.tails[len].0.contains(&size) {
                let count = match len {
                    0 if size == 0 => T::Roomy::small(1),
                    _ => self.with_head(len.saturating_sub(1), size, item, false),
                };
                self.tails[len].1.push(count);
            }
        }
    }

    /// The ways to put a component, marked or not, before a tail of this length.
    fn with_head(&self, len: usize, size: usize, item: &[T], is_marked: bool) -> T::Roomy {
        let mut sum = T::Roomy::small(0);
        let Some((sizes, tails)) = self.tails.get(len) else { return sum };
        let room = (size + 1).saturating_sub(sizes.start);
        for head in room.saturating_sub(tails.len()).max(1)..room.min(item.len()) {
            let tail = &tails[room - 1 - head];
            if item[head].is_zero() || tail.is_zero() {
                continue;
            }
            let marks = T::Roomy::small(if is_marked { head as u128 } else { 1 });
            sum.accumulate(&item[head].widen().product(&marks).product(tail));
            if sum.is_saturated() {
                break;
            }
        }
        sum
    }
}

fn divisors(number: usize) -> impl Iterator<Item = usize> {
    let small = (1..=number.isqrt()).filter(move |&divisor| number.is_multiple_of(divisor));
    small.flat_map(move |low| [low, number / low].into_iter().take(if low * low == number { 1 } else { 2 }))
}

/// Euler's φ: how many of `1..=number` have no factor in common with it.
fn totient(number: usize) -> usize {
    let (mut count, mut rest, mut prime) = (number, number, 2);
    while rest > 1 {
        if prime * prime > rest {
            prime = rest;
        }
        if rest.is_multiple_of(prime) {
            count -= count / prime;
            while rest.is_multiple_of(prime) {
                rest /= prime;
            }
        }
        prime += 1;
    }
    count
}
