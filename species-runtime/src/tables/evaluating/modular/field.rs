//! Coefficients modulo one prime. Labelled ones are divided by the factorial of their size.

use super::prime::Prime;
use super::relaxed::ModularProducts;
use crate::grammar::Group;
use crate::tables::evaluating::column::Column;
use crate::tables::evaluating::recurrence::Arithmetic;
use crate::tables::planning::schedule::{Schedule, Task};
use crate::tables::planning::system::{Id, Rule, System};

pub(super) struct PrimeField {
    prime: Prime,
    /// By size, or empty where no rule divides.
    pub factorials: Vec<u64>,
    inverse_factorials: Vec<u64>,
    relaxed: ModularProducts,
    /// The variable, and its place among the [roots of unity](super::polynomial).
    variable: (u64, usize),
    /// By series and root, the coefficients that are read at a power of the variable. It is empty in plain counts.
    pub repeated: Vec<Vec<Column<u64>>>,
}

/// Whether a rule divides. If none does, the coefficients are whole numbers even without their factorials.
pub(super) fn has_fractions(system: &System, schedule: &Schedule) -> bool {
    let divides = |rule: &Rule| {
        matches!(rule, Rule::Unmarked(_) | Rule::Choices { .. } | Rule::Atoms(Group::Set | Group::Cycle))
    };
    schedule.tasks.iter().any(|task| divides(&system.series[task.id].rule))
}

impl PrimeField {
    /// [`Self::restart`] must come next.
    pub fn new(system: &System, schedule: &Schedule, prime: Prime) -> Self {
        let factorials = vec![0; if has_fractions(system, schedule) { system.top + 1 } else { 0 }];
        let relaxed = ModularProducts::new(prime, system.series.len(), schedule.end);
        Self {
            prime,
            inverse_factorials: factorials.clone(),
            factorials,
            relaxed,
            variable: (0, 0),
            repeated: Vec::new(),
        }
    }

    pub fn restart(&mut self, prime: Prime) {
        self.prime = prime;
        self.move_to(0, prime.of(1));
        let mut factorial = prime.of(1);
        for (size, slot) in self.factorials.iter_mut().enumerate() {
            factorial = prime.mul(factorial, prime.of(size.max(1) as u64));
            *slot = factorial;
        }
        let mut inverse = prime.reciprocal(factorial);
        for (size, slot) in self.inverse_factorials.iter_mut().enumerate().rev() {
            *slot = inverse;
            inverse = prime.mul(inverse, prime.of(size as u64));
        }
    }

    /// Starts again with the same prime, and this root of unity for the variable.
    pub fn move_to(&mut self, place: usize, root: u64) {
        self.variable = (root, place);
        self.relaxed.restart(self.prime);
    }

    #[inline]
    fn reciprocal(&self, size: usize) -> u64 {
        self.prime.mul(self.inverse_factorials[size], self.factorials[size - 1])
    }
}

impl Arithmetic for PrimeField {
    type Number = u64;

    #[inline]
    fn small(&self, value: u128) -> u64 {
        u64::try_from(value).map_or_else(|_| self.prime.of_wide(value), |value| self.prime.of(value))
    }

    #[inline]
    fn add(&self, sum: &mut u64, term: &u64) {
        *sum = self.prime.add(*sum, *term);
    }

    #[inline]
    fn subtract(&self, sum: &mut u64, term: &u64) {
        *sum = self.prime.sub(*sum, *term);
    }

    #[inline]
    fn times(&self, number: &u64, factor: usize) -> u64 {
        self.prime.mul(*number, self.prime.of(factor as u64))
    }

    #[inline]
    fn over(&self, number: &u64, size: usize) -> u64 {
        self.prime.mul(*number, self.reciprocal(size))
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        self.prime.dot(pairs)
    }

    fn variable(&self) -> u64 {
        self.variable.0
    }

    #[inline]
    fn repeated(&self, _: &u64, (id, size): (Id, usize), repeats: usize) -> Option<u64> {
        let by_root = self.repeated.get(id).filter(|_| repeats > 1)?;
        let root = self.variable.1 as u64 * repeats as u64 % by_root.len() as u64;
        by_root[root as usize].get(size).copied()
    }

    #[inline]
    fn labelled_atoms(&mut self, group: Group, size: usize) -> u64 {
        match group {
            Group::Seq => self.prime.of(1),
            Group::Set => self.inverse_factorials[size],
            Group::Cycle => self.reciprocal(size),
        }
    }

    #[inline]
    fn product(&mut self, task: &Task, factors: [Id; 2], columns: &[Column<u64>], size: usize) -> u64 {
        if task.is_long {
            return self.relaxed.coefficient(task, factors, columns, size);
        }
        let (_, lefts, rights) =
            columns[factors[0]].view().terms(&columns[factors[1]].view(), size, 0..size + 1);
        match (lefts, rights) {
            ([left], [right]) => self.prime.mul(*left, *right),
            _ => self.prime.convolve(lefts, rights),
        }
    }
}
