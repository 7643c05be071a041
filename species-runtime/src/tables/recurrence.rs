//! The counting recurrences, written once for every kind of number.

use super::necklace::NecklaceCounter;
use super::plan::{Plan, Rule, Task};
use super::{BagTable, Table};
use crate::grammar::{Group, Split};
use crate::numbers::binomial::{PascalRow, Scalable};
use std::borrow::Cow;

/// A number that can be added and multiplied.
pub(super) trait Semiring: Clone {
    fn small(value: u128) -> Self;
    fn is_zero(&self) -> bool;
    /// Whether adding to it can no longer change it.
    fn is_saturated(&self) -> bool {
        false
    }
    fn accumulate(&mut self, other: &Self);
    fn product(&self, other: &Self) -> Self;
}

/// A number to count in: a word that may overflow, an estimate, or a big integer.
pub(super) trait Tally: Semiring + Scalable + 'static {
    /// A number with room for a count times a size.
    type Roomy: Semiring;

    fn widen(&self) -> Self::Roomy;
    /// `size` must divide `sum`.
    fn quotient(sum: Self::Roomy, size: usize) -> Self;
    /// The ways to take `count` of `self` things, given the ways to take one fewer.
    fn choices(&self, count: usize, distinct: bool, one_fewer: &Self) -> Self;
}

/// Tables that are being filled, one size at a time.
pub(super) struct Counter<'a, T: Tally> {
    plan: &'a Plan<'a>,
    pub rows: Vec<Vec<T>>,
    pub bags: Vec<BagTable<T>>,
    necklaces: Vec<NecklaceCounter<T>>,
    size: usize,
    /// The factorials of `size - 1` and `size`.
    factorials: [T; 2],
    needs_factorials: bool,
}

impl<'a, T: Tally> Counter<'a, T> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        let ordered = |task: &Task<'_>| matches!(task.rule, Rule::Atoms(Group::Seq | Group::Cycle, _));
        Self {
            plan,
            rows: vec![Vec::new(); plan.rows],
            bags: plan.bags.iter().map(|bag| BagTable::new(bag.as_ref())).collect(),
            necklaces: plan.necklaces.iter().copied().map(NecklaceCounter::new).collect(),
            size: 0,
            factorials: [T::one(), T::one()],
            needs_factorials: plan.labelled && plan.tasks.iter().any(ordered),
        }
    }

    /// Adds the entries of the next size. `known` may supply a row's entry instead.
    pub fn advance(&mut self, mut known: impl FnMut(usize) -> Option<T>) {
        let size = self.size;
        for task in self.plan.tasks.iter().filter(|task| size <= task.top) {
            let count = known(task.row).unwrap_or_else(|| self.entry(&task.rule));
            self.rows[task.row].push(count);
        }
        for (table, bag) in self.bags.iter_mut().zip(&self.plan.bags) {
            if let Some(bag) = bag.as_ref().filter(|bag| size <= bag.top) {
                table.finish_size(bag, size, &self.rows[bag.bag.item]);
            }
        }
        self.size += 1;
        if self.needs_factorials {
            self.factorials.swap(0, 1);
            self.factorials[1] = self.factorials[0].product(&T::small(self.size as u128));
        }
    }

    /// An entry of this size that is not there yet is only ever needed as a factor of 0.
    fn entry(&mut self, rule: &Rule<'_>) -> T {
        let size = self.size;
        match *rule {
            Rule::Unit(only) => T::small((size == only).into()),
            Rule::Pick(last) => {
                let mut count = T::small(last);
                count.accumulate(&T::one());
                count
            }
            Rule::Sum(alternatives) => {
                let mut sum = T::small(0);
                alternatives
                    .iter()
                    .filter_map(|&row| self.rows[row].get(size))
                    .for_each(|count| sum.accumulate(count));
                sum
            }
            Rule::Product { ref split, or_empty } => {
                self.convolve(split, T::small((or_empty && size == 0).into()))
            }
            Rule::Atoms(_, bounds) if !bounds.allows(size) => T::small(0),
            Rule::Atoms(Group::Seq, _) if self.plan.labelled => self.factorials[1].clone(),
            Rule::Atoms(Group::Cycle, _) => self.factorials[0].clone(),
            Rule::Atoms(..) => T::one(),
            Rule::Necklace(index) => {
                self.necklaces[index].count(size, &self.rows[self.plan.necklaces[index].item])
            }
            Rule::Bag(index) => {
                let bag = self.plan.bags[index].as_ref().expect("a bag with a task has a plan");
                self.bags[index].count_whole(bag, size, &self.rows[bag.bag.item])
            }
        }
    }

    fn convolve(&self, split: &Split, mut sum: T) -> T {
        let (size, left, right) = (self.size, &self.rows[split.left], &self.rows[split.right]);
        let (least, most) = split.left_range(size, left.len(), right.len());
        if least > most {
            return sum;
        }
        let mut label_sets = PascalRow::<T>::new(split.pin.choice(size, least).0);
        for j in least..=most {
            let (left, right) = (&left[j], &right[size - j]);
            if left.is_zero() || right.is_zero() {
                continue;
            }
            let (smaller, larger) = if 2 * j < size { (left, right) } else { (right, left) };
            if self.plan.labelled {
                sum.accumulate(&label_sets.at(split.pin.choice(size, j).1).product(smaller).product(larger));
            } else {
                sum.accumulate(&smaller.product(larger));
            }
            if sum.is_saturated() {
                break;
            }
        }
        sum
    }

    pub fn finish<U: Clone>(self, convert: impl Fn(T) -> U) -> Table<U> {
        let row = |mut row: Vec<T>| {
            // A row's length bounds the search for a block.
            row.truncate(row.iter().rposition(|count| !count.is_zero()).map_or(0, |last| last + 1));
            let mut row: Vec<U> = row.into_iter().map(&convert).collect();
            row.shrink_to_fit();
            Cow::Owned(row)
        };
        Table {
            rows: self.rows.into_iter().map(row).collect(),
            bags: self.bags.into_iter().map(|bag| bag.map(&convert)).collect(),
        }
    }
}
