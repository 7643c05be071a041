//! A plan's series and the tables of its bags, while they are being filled.

use super::bag::BagTable;
use super::column::Column;
use super::recurrence::Counter;
use super::tally::{Tally, Unsigned};
use crate::tables::planning::plan::Plan;
use crate::tables::planning::schedule::Schedule;
use crate::tables::planning::system::{Id, Rule};

pub struct Filling<'a, T: Tally> {
    plan: &'a Plan,
    pub counter: Counter<'a, Unsigned<T>>,
    pub bags: Vec<BagTable<T>>,
}

impl<'a, T: Tally> Filling<'a, T> {
    pub fn new(plan: &'a Plan, schedule: &'a Schedule) -> Self {
        let arithmetic = Unsigned::new(plan.system.labelled);
        let bags = plan.bags.iter().map(|bag| BagTable::new(bag.as_ref())).collect();
        Self { plan, counter: Counter::new(&plan.system, schedule, arithmetic), bags }
    }

    /// Adds the entries of this size, which is the next. `given` may supply a series' coefficient.
    pub fn advance(&mut self, size: usize, given: &mut dyn FnMut(Id) -> Option<T>) {
        let Self { plan, counter, bags } = self;
        let mut given = |id: Id, size: usize, columns: &[Column<T>]| match plan.system.series[id].rule {
            Rule::Bag { bag, level, item, .. } if !bags.is_empty() => {
                Some(bags[bag.index].count(plan.bags[bag.index].as_ref()?, level, size, &columns[item]))
            }
            _ => given(id),
        };
        counter.advance(size, Some(&mut given));
        for (table, bag) in bags.iter_mut().zip(&plan.bags) {
            if let Some(bag) = bag.as_ref().filter(|bag| size <= bag.top) {
                table.finish_size(bag, size, &counter.columns[bag.item]);
            }
        }
    }
}
