//! Exact counts of any size, after an estimate has shown that they fit in memory.

use super::bag::BagTable;
use super::column::Column;
use super::estimate::Estimate;
use super::filling::Filling;
use super::modular::{BlockSums, Residues};
use super::tally::Tally;
use crate::tables::planning::big::BigPlan;
use crate::tables::planning::plan::Plan;
use crate::{BigUint, Result};

impl Tally for BigUint {
    fn small(value: u128) -> Self {
        crate::numbers::Number::wrap(value)
    }

    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    fn is_one(&self) -> bool {
        *self == Self::ONE
    }

    fn accumulate(&mut self, other: &Self) {
        if self.is_zero() { self.clone_from(other) } else { *self += other }
    }

    fn product(&self, other: &Self) -> Self {
        self * other
    }

    fn quotient(&self, divisor: usize) -> Self {
        self / divisor
    }

    fn choices(&self, count: usize, distinct: bool, one_fewer: &Self) -> Self {
        // `one_fewer` is not 0, so a power set has not run out of things to take.
        let next = if distinct { self - (count - 1) } else { self + (count - 1) };
        one_fewer * next / count
    }
}

pub struct BigCounts {
    /// By series.
    pub columns: Vec<Column<BigUint>>,
    pub bags: Vec<BagTable<BigUint>>,
    pub block_sums: Option<BlockSums>,
}

pub fn count(plan: &Plan, big_plan: &BigPlan, estimate: &Estimate) -> Result<BigCounts> {
    let mut residues = Residues::new(plan, &big_plan.rebuilt, estimate)?;
    let mut filling = Filling::new(plan, &big_plan.schedule);
    for size in 0..big_plan.schedule.end {
        filling.advance(size, &mut |id| residues.as_mut()?.take(id, size));
    }
    let block_sums = residues.and_then(Residues::into_block_sums);
    Ok(BigCounts { columns: filling.counter.columns, bags: filling.bags, block_sums })
}
