//! Exact counts of any size, after an estimate has shown that they fit in memory.

use super::modular;
use super::plan::Plan;
use super::recurrence::{Counter, Semiring, Tally};
use super::{Approx, BlockSums, Table};
use crate::{BigUint, Result, limits};

/// What an entry takes in all three tables, besides its digits.
const ENTRY_BYTES: usize = size_of::<u128>() + size_of::<Approx>() + size_of::<BigUint>();
/// What the allocator adds to a number's digits.
const ALLOCATION_BYTES: u64 = 24;

impl Semiring for BigUint {
    fn small(value: u128) -> Self {
        crate::numbers::Number::wrap(value)
    }

    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    fn accumulate(&mut self, other: &Self) {
        *self += other;
    }

    fn product(&self, other: &Self) -> Self {
        self * other
    }
}

impl Tally for BigUint {
    type Roomy = Self;

    fn widen(&self) -> Self {
        self.clone()
    }

    fn quotient(sum: Self, size: usize) -> Self {
        sum / size
    }

    fn choices(&self, count: usize, distinct: bool, one_fewer: &Self) -> Self {
        // `one_fewer` is not 0, so a power set has not run out of things to take.
        let next = if distinct { self - (count - 1) } else { self + (count - 1) };
        one_fewer * next / count
    }
}

/// `approx` and `bytes` come from [`estimate`].
pub(super) fn count(
    plan: &Plan<'_>,
    approx: &Table<Approx>,
    bytes: f64,
) -> Result<(Table<BigUint>, Option<BlockSums>)> {
    let mut long_products = modular::Products::new(plan, approx, bytes)?;
    let mut counter = Counter::new(plan);
    (0..=plan.top).for_each(|size| counter.advance(|row| long_products.take(row, size)));
    Ok((counter.finish(|count| count), long_products.into_block_sums()))
}

/// The counts roughly, and the bytes that all tables will take. Stops as soon as the limit is passed, so that a refusal is quick.
pub(super) fn estimate(plan: &Plan<'_>) -> Result<(Table<Approx>, f64)> {
    let all_entries = plan.entries();
    let fixed = all_entries * ENTRY_BYTES as f64;
    let (mut counter, mut entries, mut digit_bytes) = (Counter::<Approx>::new(plan), 0.0, 0.0);
    limits::check_table_bytes(fixed)?;
    for size in 0..=plan.top {
        counter.advance(|_| None);
        let rows = counter.rows.iter().filter_map(|row| row.get(size));
        for count in rows.chain(counter.bags.iter().flat_map(|bag| bag.entries_at(size))) {
            entries += 1.0;
            digit_bytes += if count.bits() > 64 { count.bits() / 8 + ALLOCATION_BYTES } else { 0 } as f64;
        }
        // Counts grow, so the entries to come will take at least half as much each as those so far.
        let to_come = digit_bytes / entries * (all_entries - entries) / 2.0;
        limits::check_table_bytes(fixed + digit_bytes + if size < plan.top { to_come } else { 0.0 })?;
    }
    let mut approx = counter.finish(|count| count);
    approx.bags.clear();
    Ok((approx, fixed + digit_bytes))
}
