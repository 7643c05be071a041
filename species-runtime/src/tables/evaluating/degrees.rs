//! The least and the greatest power of the variable that a coefficient may have.

use super::column::Column;
use super::recurrence::{Arithmetic, Counter};
use crate::grammar::Group;
use crate::tables::planning::plan::Plan;
use crate::tables::planning::schedule::Task;
use crate::tables::planning::system::Id;

/// They saturate. `None` stands for the coefficient 0.
type Powers = Option<(u64, u64)>;

/// For the coefficient of a series at a size. Terms may cancel, so the true powers may lie further in.
pub fn of(plan: &Plan, id: Id, size: usize) -> Powers {
    let mut counter = Counter::new(&plan.system, &plan.schedule, Degrees);
    (0..plan.schedule.end).for_each(|size| counter.advance(size, None));
    *counter.columns[id].get(size)?
}

struct Degrees;

impl Arithmetic for Degrees {
    type Number = Powers;

    fn small(&self, value: u128) -> Powers {
        (value > 0).then_some((0, 0))
    }

    #[inline]
    fn add(&self, sum: &mut Powers, term: &Powers) {
        *sum = sum.zip(*term).map(|(a, b)| (a.0.min(b.0), a.1.max(b.1))).or(*sum).or(*term);
    }

    fn subtract(&self, _: &mut Powers, _: &Powers) {}

    fn times(&self, number: &Powers, _: usize) -> Powers {
        *number
    }

    fn over(&self, number: &Powers, _: usize) -> Powers {
        *number
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Powers, &'a Powers)>) -> Powers {
        let mut sum = None;
        for (a, b) in pairs {
            self.add(&mut sum, &a.zip(*b).map(|(a, b)| (a.0.saturating_add(b.0), a.1.saturating_add(b.1))));
        }
        sum
    }

    fn variable(&self) -> Powers {
        Some((1, 1))
    }

    fn repeated(&self, term: &Powers, _: (Id, usize), repeats: usize) -> Option<Powers> {
        Some(
            term.map(|(least, most)| {
                (least.saturating_mul(repeats as u64), most.saturating_mul(repeats as u64))
            }),
        )
    }

    fn labelled_atoms(&mut self, _: Group, _: usize) -> Powers {
        self.small(1)
    }

    fn product(
        &mut self,
        _: &Task,
        [left, right]: [Id; 2],
        columns: &[Column<Powers>],
        size: usize,
    ) -> Powers {
        let (_, lefts, rights) = columns[left].view().terms(&columns[right].view(), size, 0..size + 1);
        self.dot(lefts.iter().zip(rights.iter().rev()))
    }
}
