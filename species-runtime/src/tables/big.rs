//! Exact counts of any size, after an estimate has shown that they fit in memory.

use super::BagTable;
use super::column::Column;
use super::estimate::Estimate;
use super::modular::{BlockSums, Residues};
use super::plan::{Plan, coefficients};
use super::schedule::{Schedule, Source, Task};
use super::system::Id;
use super::tally::{Filling, Tally};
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

/// What is computed in big integers.
pub(super) struct BigPlan {
    pub schedule: Schedule,
    /// The tasks among those whose coefficients are rebuilt from residues.
    pub rebuilt: Vec<Task>,
}

impl BigPlan {
    /// Rebuilding is costly, so each row that follows from others in a few terms is computed from them.
    pub fn for_ranking(plan: &Plan) -> Self {
        Self::new(plan, &|id| plan.system.needs_residues(id))
    }

    /// If anything needs residues, then all is done in them, and only the wanted series is rebuilt.
    pub fn for_counting(plan: &Plan) -> Self {
        if plan.schedule.tasks.iter().any(|task| plan.system.needs_residues(task.id)) {
            return Self::new(plan, &|_| true);
        }
        Self { schedule: plan.schedule.clone(), rebuilt: Vec::new() }
    }

    fn new(plan: &Plan, is_rebuilt: &dyn Fn(Id) -> bool) -> Self {
        let source = |id: Id| if is_rebuilt(id) { Source::Given } else { Source::Table };
        let schedule = Schedule::new(&plan.system, &coefficients(&plan.rows), &source);
        Self {
            rebuilt: schedule.tasks.iter().filter(|task| is_rebuilt(task.id)).cloned().collect(),
            schedule,
        }
    }
}

pub(super) struct BigCounts {
    /// By series.
    pub columns: Vec<Column<BigUint>>,
    pub bags: Vec<BagTable<BigUint>>,
    pub block_sums: Option<BlockSums>,
}

pub(super) fn count(plan: &Plan, big_plan: &BigPlan, estimate: &Estimate) -> Result<BigCounts> {
    let mut residues = Residues::new(plan, &big_plan.rebuilt, estimate)?;
    let mut filling = Filling::new(plan, &big_plan.schedule);
    for size in 0..big_plan.schedule.end {
        filling.advance(size, &mut |id| residues.as_mut()?.take(id, size));
    }
    let block_sums = residues.and_then(Residues::into_block_sums);
    Ok(BigCounts { columns: filling.counter.columns, bags: filling.bags, block_sums })
}
