//! The counts of one class, with no table for ranking.

use crate::grammar::Grammar;
use crate::tables::evaluating::big;
use crate::tables::evaluating::estimate::Estimate;
use crate::tables::planning::big::BigPlan;
use crate::tables::planning::plan::{Plan, check_maps};
use crate::{BigUint, Result};

/// The counts of `root` at the sizes `0..=top`.
pub fn counts(grammar: Grammar<'_>, root: usize, top: usize) -> Result<Vec<BigUint>> {
    check_maps(grammar, top)?;
    let plan = Plan::for_counting(grammar, root, top);
    let (big_plan, row) = (BigPlan::for_counting(&plan), &plan.rows[0]);
    let column = big::count(&plan, &big_plan, &Estimate::new(&plan, &big_plan)?)?.columns.swap_remove(row.id);
    let mut counts = vec![BigUint::ZERO; (column.start + row.shift).min(top + 1)];
    counts.extend(column.numbers);
    counts.resize(top + 1, BigUint::ZERO);
    Ok(counts)
}
