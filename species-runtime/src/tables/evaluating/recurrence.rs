//! The rules of a system, evaluated once for every kind of number.

use super::column::{Column, View};
use crate::grammar::{Group, Sizes};
use crate::tables::planning::agenda::Agenda;
use crate::tables::planning::schedule::{Schedule, Task};
use crate::tables::planning::system::{Id, Rule, System, TermFactor};

/// A way to compute with coefficients. The default number is 0.
pub trait Arithmetic {
    type Number: Clone + Default;

    fn small(&self, value: u128) -> Self::Number;
    fn add(&self, sum: &mut Self::Number, term: &Self::Number);
    fn subtract(&self, sum: &mut Self::Number, term: &Self::Number);
    fn times(&self, number: &Self::Number, factor: usize) -> Self::Number;
    fn over(&self, number: &Self::Number, size: usize) -> Self::Number;
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Number, &'a Self::Number)>) -> Self::Number
    where
        Self::Number: 'a;
    /// The ways to take `count` of so many things, given the ways to take one fewer.
    fn choices(&self, things: &Self::Number, count: usize, one_fewer: &Self::Number) -> Self::Number {
        let mut left = things.clone();
        self.subtract(&mut left, &self.small(count as u128 - 1));
        self.over(&self.dot([(one_fewer, &left)].into_iter()), count)
    }
    /// The value of [`Rule::Variable`]. Plain counts have 1 for it.
    fn variable(&self) -> Self::Number {
        self.small(1)
    }
    /// What a `term`, the coefficient of a series at a size, becomes when the variable is raised to the power `repeats`.
    /// `None` if that is the same number, as it is in plain counts.
    #[inline]
    fn repeated(&self, _term: &Self::Number, _at: (Id, usize), _repeats: usize) -> Option<Self::Number> {
        None
    }
    /// The same number, with no memory to spare.
    fn compact(&self, number: Self::Number) -> Self::Number {
        number
    }
    /// The coefficient of a collection of labelled atoms. Sizes come in increasing order.
    fn labelled_atoms(&mut self, group: Group, size: usize) -> Self::Number;
    /// The coefficient of the series of `task`, which is the product of `factors`.
    fn product(
        &mut self,
        task: &Task,
        factors: [Id; 2],
        columns: &[Column<Self::Number>],
        size: usize,
    ) -> Self::Number;
}

/// Supplies a coefficient in place of a series' rule, given the series, the size and the columns so far.
pub type Given<'a, T> = &'a mut dyn FnMut(Id, usize, &[Column<T>]) -> Option<T>;

/// Series that are being filled, one size at a time.
pub struct Counter<'a, A: Arithmetic> {
    system: &'a System,
    schedule: &'a Schedule,
    /// It is taken out while a size is added.
    agenda: Option<Agenda>,
    divisors: Divisors,
    pub arithmetic: A,
    /// By series.
    pub columns: Vec<Column<A::Number>>,
}

impl<'a, A: Arithmetic> Counter<'a, A> {
    pub fn new(system: &'a System, schedule: &'a Schedule, arithmetic: A) -> Self {
        let powers =
            schedule.tasks.iter().filter(|task| matches!(system.series[task.id].rule, Rule::Powers(..)));
        let divisors = Divisors::below(powers.map(|task| task.sizes.end).max().unwrap_or(0));
        let columns = vec![Column::default(); system.series.len()];
        let mut counter = Self { system, schedule, agenda: None, divisors, arithmetic, columns };
        counter.restart();
        counter
    }

    pub fn restart(&mut self) {
        self.agenda.iter_mut().for_each(Agenda::restart);
        for task in &self.schedule.tasks {
            let column = &mut self.columns[task.id];
            column.start = task.sizes.start;
            column.numbers.clear();
        }
    }

    /// Adds the coefficients of this size, which is the next.
    #[inline]
    pub fn advance(&mut self, size: usize, mut given: Option<Given<'_, A::Number>>) {
        let mut agenda = self.agenda.take().unwrap_or_else(|| self.schedule.agenda());
        for task in agenda.at(size).iter().map(|&task| &self.schedule.tasks[task as usize]) {
            let number = given.as_mut().and_then(|given| given(task.id, size, &self.columns));
            let number = number.unwrap_or_else(|| self.coefficient(task, size));
            let column = &mut self.columns[task.id];
            if column.numbers.len() > 2 * task.lifetime + 1 {
                column.start += column.numbers.drain(..task.lifetime + 2).len();
            }
            // Many series have one size, and a vector would start with room for four.
            if column.numbers.capacity() == 0 {
                column.numbers.reserve_exact(task.held().min(4));
            }
            column.numbers.push(if task.lifetime < Sizes::HUGE {
                number
            } else {
                self.arithmetic.compact(number)
            });
        }
        self.agenda = Some(agenda);
    }

    #[inline]
    fn coefficient(&mut self, task: &Task, size: usize) -> A::Number {
        let Self { arithmetic, columns, system, .. } = self;
        let mut sum = A::Number::default();
        match system.series[task.id].rule {
            Rule::Atoms(group) if system.labelled => sum = arithmetic.labelled_atoms(group, size),
            Rule::Atoms(_) => sum = arithmetic.small(1),
            Rule::Pick(last) => {
                sum = arithmetic.small(last);
                arithmetic.add(&mut sum, &arithmetic.small(1));
            }
            Rule::Variable => sum = arithmetic.variable(),
            Rule::Sum(ref terms) => {
                terms
                    .iter()
                    .filter_map(|&id| columns[id].get(size))
                    .for_each(|term| arithmetic.add(&mut sum, term));
            }
            Rule::Difference(all, some) => {
                sum = columns[all].get(size).cloned().unwrap_or(sum);
                columns[some].get(size).inspect(|term| arithmetic.subtract(&mut sum, term));
            }
            Rule::Product(left, right) => sum = arithmetic.product(task, [left, right], columns, size),
            Rule::Marked(id) => {
                sum = columns[id].get(size).map_or(sum, |plain| arithmetic.times(plain, size))
            }
            Rule::Unmarked(id) => {
                sum = columns[id].get(size).map_or(sum, |marked| arithmetic.over(marked, size))
            }
            Rule::Choices { item, count, one_fewer } => {
                let (things, fewer) =
                    (columns[item].get(size / count), columns[one_fewer].get(size - size / count));
                sum =
                    things.zip(fewer).map_or(sum, |(things, fewer)| arithmetic.choices(things, count, fewer));
            }
            Rule::Within(same) | Rule::Bag { recurrence: same, .. } => {
                sum = columns[same].get(size).cloned().unwrap_or(sum);
            }
            Rule::Powers(weight, ref terms) => {
                for (id, range) in terms {
                    for &repeats in self.divisors.of[size].iter().filter(|repeats| range.contains(repeats)) {
                        let Some(term) = self.columns[*id].get(size / repeats) else { continue };
                        let repeated = self.arithmetic.repeated(term, (*id, size / repeats), repeats);
                        self.add_weighted(&mut sum, repeated.as_ref().unwrap_or(term), weight, repeats);
                    }
                }
            }
            Rule::Repeats(weight, head, ref rests) => {
                for (rest, repeats) in rests.clone().zip(2..) {
                    let term = self.strided(head, repeats, self.columns[rest].view(), size);
                    self.add_weighted(&mut sum, &term, weight, repeats);
                }
            }
        }
        sum
    }

    fn add_weighted(&self, sum: &mut A::Number, term: &A::Number, weight: TermFactor, repeats: usize) {
        match weight {
            TermFactor::Totient => {
                self.arithmetic.add(sum, &self.arithmetic.times(term, self.divisors.totients[repeats]))
            }
            TermFactor::Alternating if repeats.is_multiple_of(2) => self.arithmetic.subtract(sum, term),
            _ => self.arithmetic.add(sum, term),
        }
    }

    /// The coefficient of `head(z^repeats) · rest(z)`.
    fn strided(&self, id: Id, repeats: usize, rest: View<'_, A::Number>, size: usize) -> A::Number {
        let head = self.columns[id].view();
        let least =
            (size + 1).saturating_sub(rest.start + rest.numbers.len()).div_ceil(repeats).max(head.start);
        let heads = head.numbers.get(least - head.start..).unwrap_or(&[]);
        let rests = &rest.numbers[..(size + 1).saturating_sub(least.saturating_mul(repeats) + rest.start)];
        let rests = rests.iter().rev().step_by(repeats);
        let terms = heads.iter().take(rests.len()).zip(least..);
        let repeated: Option<Vec<_>> =
            terms.map(|(term, size)| self.arithmetic.repeated(term, (id, size), repeats)).collect();
        self.arithmetic.dot(repeated.as_deref().unwrap_or(heads).iter().zip(rests))
    }
}

/// By number: its divisors, and Euler's φ.
struct Divisors {
    of: Vec<Vec<usize>>,
    totients: Vec<usize>,
}

impl Divisors {
    fn below(end: usize) -> Self {
        let (mut of, mut totients) = (vec![Vec::new(); end], Vec::from_iter(0..end));
        for divisor in 1..end {
            of[divisor].push(divisor);
            // The totients of a number's divisors add up to the number.
            for multiple in (2 * divisor..end).step_by(divisor) {
                of[multiple].push(divisor);
                totients[multiple] -= totients[divisor];
            }
        }
        Self { of, totients }
    }
}
