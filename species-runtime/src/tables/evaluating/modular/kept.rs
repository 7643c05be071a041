//! Which residues are kept, to sum blocks with.

use super::block_sums::{FACTORIAL_STRIDE, Summed};
use super::factorial::FactorialStage;
use super::remainders::Remainders;
use crate::limits;
use crate::tables::evaluating::approx::Approx;
use crate::tables::evaluating::column::Column;
use crate::tables::evaluating::estimate::Estimate;
use crate::tables::evaluating::tally::Tally;
use crate::tables::planning::plan::{Plan, RowPlan, SearchedRow};
use crate::tables::planning::system::Id;
use std::ops::Range;

pub(super) struct Kept {
    pub series: Vec<Id>,
    /// By row.
    pub rows: Vec<Option<Summed>>,
    pub primes: usize,
}

impl Kept {
    /// Serves each search that fits in the memory that the tables leave. Those take `bytes`, and so many primes.
    pub fn choose(
        plan: &Plan,
        searches: &[&SearchedRow],
        estimate: &Estimate,
        factorial: FactorialStage,
        bytes: f64,
        table_primes: usize,
    ) -> Self {
        let mut kept = Self { series: Vec::new(), rows: vec![None; plan.rows.len()], primes: 0 };
        for search in searches {
            let RowPlan { id, shift, ref sizes } = plan.rows[search.row];
            let needs = |size: usize| {
                let divided = size.checked_sub(shift).map_or(Approx::ZERO, |size| estimate.divided(id, size));
                let marks = Approx::small(if search.is_pinned { size as u128 } else { 1 });
                factorial.primes(divided.times(marks), estimate.factorial(size))
            };
            let needs = Column { start: sizes.start, numbers: sizes.clone().map(needs).collect() };
            let (primes, before) =
                (needs.numbers.iter().copied().fold(kept.primes, usize::max), kept.series.len());
            let factors = search.factors.map(|id| {
                kept.series.iter().position(|&other| other == id).unwrap_or_else(|| {
                    kept.series.push(id);
                    kept.series.len() - 1
                })
            });
            let residues = (kept.series.len() as f64 + 1.0 / FACTORIAL_STRIDE as f64)
                * (plan.system.top + 1) as f64
                * primes as f64;
            let more = residues * size_of::<u64>() as f64 + Remainders::bytes(primes.max(table_primes));
            if limits::check_table_bytes(bytes + more).is_ok() {
                kept.rows[search.row] = Some(Summed { factors, is_pinned: search.is_pinned, primes: needs });
                kept.primes = primes;
            } else {
                kept.series.truncate(before);
            }
        }
        kept
    }
}

/// The series and sizes that a search's blocks are made of.
pub(super) fn factors_of(plan: &Plan, search: &SearchedRow) -> [(Id, Range<usize>); 2] {
    let (end, [left, right]) = (plan.rows[search.row].sizes.end, search.factors);
    [(left, right), (right, left)]
        .map(|(id, other)| (id, 0..end.saturating_sub(plan.system.sizes(other).min)))
}

/// Whether weighing a block takes a binomial, or two long numbers. If not, it costs no more than in residues.
pub(super) fn is_costly(plan: &Plan, search: &SearchedRow, estimate: &Estimate) -> bool {
    let has_long_counts = |&row: &usize| {
        let RowPlan { id, shift, sizes } = &plan.rows[row];
        let mut sizes = sizes.start.saturating_sub(*shift)..sizes.end.saturating_sub(*shift);
        sizes.any(|size| estimate.divided(*id, size).times(estimate.factorial(size)).bits() > 64)
    };
    plan.system.labelled || search.parts.iter().all(has_long_counts)
}
