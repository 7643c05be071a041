//! The counts roughly, and the memory that the exact ones will take.

use super::approx::Approx;
use super::column::Column;
use super::filling::Filling;
use super::tally::Tally;
use crate::grammar::Sizes;
use crate::tables::planning::big::BigPlan;
use crate::tables::planning::plan::Plan;
use crate::tables::planning::system::Id;
use crate::{BigUint, Result, limits};

/// What an entry takes in all three tables, besides its digits.
const ENTRY_BYTES: usize = size_of::<u128>() + size_of::<Approx>() + size_of::<BigUint>();
/// What the allocator adds to a number's digits.
const ALLOCATION_BYTES: u64 = 24;
/// Counts whose length grows at least in step with the size take four times the memory for twice the sizes.
/// This is a little less, since not all of that memory is digits.
const QUADRUPLING: f64 = 3.8;

pub struct Estimate {
    /// By series, divided by the factorials. Only rows and rebuilt series are whole.
    columns: Vec<Column<Approx>>,
    /// By size. All are 1 if the grammar is unlabelled.
    factorials: Vec<Approx>,
    /// What all tables will take.
    pub bytes: f64,
}

impl Estimate {
    /// Stops as soon as the limit is sure to be passed, so that a refusal is quick.
    pub fn new(plan: &Plan, big_plan: &BigPlan) -> Result<Self> {
        let fixed = (plan.entries() + plan.scratch()) * ENTRY_BYTES as f64;
        limits::check_table_bytes_so_far(fixed)?;
        let (mut schedule, mut is_rebuilt) = (plan.schedule.clone(), vec![false; plan.system.series.len()]);
        big_plan.rebuilt.iter().for_each(|task| is_rebuilt[task.id] = true);
        schedule
            .tasks
            .iter_mut()
            .filter(|task| is_rebuilt[task.id])
            .for_each(|task| task.lifetime = Sizes::HUGE);

        let (mut filling, mut factorials) = (Filling::<Approx>::new(plan, &schedule), vec![Approx::small(1)]);
        let (all_entries, end) = (big_plan.schedule.held() + plan.bag_entries(), schedule.end);
        let (mut entries, mut digit_bytes, mut history) = (0.0, 0.0, Vec::new());
        let mut agenda = big_plan.schedule.agenda();
        for size in 0..end {
            filling.advance(size, &mut |_| None);
            let mut hold = |count: Approx, share: f64| {
                entries += share;
                digit_bytes +=
                    share * if count.bits() > 64 { count.bits() / 8 + ALLOCATION_BYTES } else { 0 } as f64;
            };
            for task in agenda.at(size).iter().map(|&task| &big_plan.schedule.tasks[task as usize]) {
                let count = filling.counter.columns[task.id].get(size).copied().unwrap_or_default();
                hold(count.times(factorials[size]), task.held() as f64 / task.sizes.len() as f64);
            }
            filling.bags.iter().flat_map(|bag| bag.entries_at(size)).for_each(|&count| hold(count, 1.0));
            history.push(digit_bytes);

            let to_come = if size + 1 == end {
                0.0
            } else if size > limits::SIZE && digit_bytes > QUADRUPLING * history[size / 2] {
                // Each further size costs the estimate more, and the trend is plain by now.
                digit_bytes * ((end as f64 / (size + 1) as f64).powi(2) - 1.0)
            } else {
                // Counts grow, so the entries to come will take at least half as much each as those so far.
                digit_bytes / entries.max(1.0) * (all_entries - entries) / 2.0
            };
            limits::check_table_bytes_so_far(fixed + digit_bytes + to_come)?;
            let factor = if plan.system.labelled { size + 1 } else { 1 };
            factorials.push(factorials[size].times(Approx::small(factor as u128)));
        }
        Ok(Self { columns: filling.counter.columns, factorials, bytes: fixed + digit_bytes })
    }

    /// A coefficient, divided by the factorial of its size if it is labelled.
    pub fn divided(&self, id: Id, size: usize) -> Approx {
        self.columns[id].get(size).copied().unwrap_or_default()
    }

    /// 1 if the grammar is unlabelled, and 0 past the sizes that have a structure.
    pub fn factorial(&self, size: usize) -> Approx {
        self.factorials.get(size).copied().unwrap_or_default()
    }

    /// The counts of each series, with their factorials.
    pub fn into_counts(mut self) -> Vec<Column<Approx>> {
        for Column { start, numbers } in &mut self.columns {
            let factorials = self.factorials.iter().skip(*start);
            numbers
                .iter_mut()
                .zip(factorials)
                .for_each(|(count, &factorial)| *count = count.times(factorial));
        }
        self.columns
    }
}
