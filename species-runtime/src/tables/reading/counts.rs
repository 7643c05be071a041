//! The counts of one class, with no table for ranking.

use crate::grammar::Grammar;
use crate::tables::evaluating::estimate::Estimate;
use crate::tables::evaluating::modular::polynomial;
use crate::tables::evaluating::{big, degrees};
use crate::tables::planning::big::BigPlan;
use crate::tables::planning::plan::{Plan, check_maps};
use crate::{BigUint, Result, limits};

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

/// The counts of `root` at one size, by the power of the grammar's variable, up to the last that is not 0.
pub fn counts_by_variable(grammar: Grammar<'_>, root: usize, size: usize) -> Result<Vec<BigUint>> {
    check_maps(grammar, size)?;
    let plan = Plan::for_counting(grammar, root, size);
    // Even the estimates below take n² steps for a long product.
    if plan.schedule.tasks.iter().any(|task| task.is_long) {
        limits::check("the size", size as u128, limits::SIZE as u128)?;
    }
    let (row, estimate) = (&plan.rows[0], Estimate::new(&plan, &BigPlan::for_counting(&plan))?);
    let Some(size) = size.checked_sub(row.shift) else { return Ok(Vec::new()) };
    let Some((least, most)) = degrees::of(&plan, row.id, size) else { return Ok(Vec::new()) };
    let what = "the number of times that a structure may hold the name";
    limits::check(what, most.into(), limits::STATISTIC as u128)?;

    let mut counts = vec![BigUint::ZERO; least as usize];
    counts.extend(polynomial::coefficients(
        &plan,
        (row.id, size),
        least as usize..=most as usize,
        &estimate,
    )?);
    while counts.pop_if(|count| *count == BigUint::ZERO).is_some() {}
    Ok(counts)
}
