//! Long convolutions, done modulo word-sized primes.
//!
//! A term then costs one multiplication a prime, instead of the square of that. Labelled counts are
//! divided by the factorial of their size, which takes the binomials out of the recurrences.

use super::plan::{Plan, Rule, Step};
use super::remainders::{Prime, Remainders};
use super::{Approx, Table};
use crate::grammar::{Group, Pin, Split};
use crate::{BigUint, Result, limits};

/// A product with fewer terms than this is cheaper to sum in big integers.
const LONG: usize = 32;

/// The residues of every long product's counts.
pub(super) struct Products {
    remainders: Remainders,
    /// By row, size and prime. Other rows are empty.
    residues: Vec<Vec<Vec<u64>>>,
}

impl Products {
    /// `bytes` is the estimate for the finished tables, whose entries replace the residues one by one.
    pub fn new(plan: &Plan<'_>, approx: &Table<Approx>, bytes: f64) -> Result<Self> {
        let is_long = |step: &&Step<'_>| match step.rule {
            Rule::Product { split, .. } => {
                let (least, most) =
                    split.left_range(step.top, approx.rows[split.left].len(), approx.rows[split.right].len());
                least + LONG <= most
            }
            _ => false,
        };
        // A bag's own table costs as much as any convolution beside it.
        let long: Vec<usize> =
            plan.steps.iter().filter(is_long).filter(|_| !plan.has_bags()).map(|step| step.row).collect();
        let needed = |count: &Approx| Remainders::primes_for(count.bits());
        let primes = long.iter().flat_map(|&row| approx.rows[row].iter()).map(needed).max().unwrap_or(0);
        limits::check_table_bytes(bytes + Remainders::bytes(primes))?;

        let remainders = Remainders::new(primes);
        let mut residues = vec![Vec::new(); plan.rows];
        for &row in &long {
            residues[row] = approx.rows[row].iter().map(|count| vec![0; needed(count)]).collect();
        }
        let mut series = Series::new(plan);
        for (index, &prime) in remainders.primes.iter().enumerate() {
            series.fill(plan, prime);
            for &row in &long {
                for (size, slots) in
                    residues[row].iter_mut().enumerate().filter(|(_, slots)| index < slots.len())
                {
                    slots[index] = prime.mul(series.rows[row][size], series.factorials[size]);
                }
            }
        }
        Ok(Self { remainders, residues })
    }

    /// The count of a long product, once.
    pub fn take(&mut self, row: usize, size: usize) -> Option<BigUint> {
        Some(self.remainders.combine(std::mem::take(self.residues[row].get_mut(size)?)))
    }
}

/// The generating functions of all rows modulo one prime.
struct Series {
    rows: Vec<Vec<u64>>,
    /// For a pinned product, its pinned part with each coefficient times its size.
    derivatives: Vec<Vec<u64>>,
    /// All 1 if unlabelled.
    factorials: Vec<u64>,
    inverse_factorials: Vec<u64>,
}

impl Series {
    fn new(plan: &Plan<'_>) -> Self {
        let (rows, ones) = (vec![Vec::new(); plan.rows], vec![1; plan.top + 1]);
        Self { derivatives: rows.clone(), rows, factorials: ones.clone(), inverse_factorials: ones }
    }

    fn fill(&mut self, plan: &Plan<'_>, prime: Prime) {
        self.rows.iter_mut().chain(&mut self.derivatives).for_each(Vec::clear);
        if plan.labelled {
            for size in 1..=plan.top {
                self.factorials[size] = prime.mul(self.factorials[size - 1], size as u64);
            }
            self.inverse_factorials[plan.top] = prime.inverse(self.factorials[plan.top]);
            for size in (1..=plan.top).rev() {
                self.inverse_factorials[size - 1] = prime.mul(self.inverse_factorials[size], size as u64);
            }
        }
        for size in 0..=plan.top {
            for step in plan.steps.iter().filter(|step| size <= step.top) {
                let coefficient = self.coefficient(&step.rule, size, prime);
                self.rows[step.row].push(coefficient);
            }
        }
    }

    fn coefficient(&mut self, rule: &Rule<'_>, size: usize, prime: Prime) -> u64 {
        match *rule {
            Rule::Unit(only) => (size == only).into(),
            Rule::Pick(last) => prime.add(prime.reduce(last), 1),
            Rule::Sum(rows) => rows
                .iter()
                .filter_map(|&row| self.rows[row].get(size))
                .fold(0, |sum, &term| prime.add(sum, term)),
            Rule::Product { ref split, or_empty } => {
                prime.add(self.product(split, size, prime), (or_empty && size == 0).into())
            }
            Rule::Atoms(_, bounds) if !bounds.allows(size) => 0,
            Rule::Atoms(Group::Seq, _) => 1,
            Rule::Atoms(Group::Set, _) => self.inverse_factorials[size],
            Rule::Atoms(Group::Cycle, _) => self.reciprocal(size, prime),
            Rule::Bag(_) => unreachable!("plans with bags are counted in big integers"),
        }
    }

    fn reciprocal(&self, size: usize, prime: Prime) -> u64 {
        prime.mul(self.inverse_factorials[size], self.factorials[size - 1])
    }

    fn product(&mut self, split: &Split, size: usize, prime: Prime) -> u64 {
        let (mut left, mut right) = (&self.rows[split.left], &self.rows[split.right]);
        let (least, most) = split.left_range(size, left.len(), right.len());
        if least > most {
            return 0;
        }
        if split.pin != Pin::Free {
            let pinned = if split.pin == Pin::Left { &mut left } else { &mut right };
            let derivative = &mut self.derivatives[split.row];
            derivative
                .extend((derivative.len()..pinned.len()).map(|size| prime.mul(pinned[size], size as u64)));
            *pinned = derivative;
        }
        let terms =
            |from: usize, to: usize| prime.convolve(&left[from..to], &right[size + 1 - to..size + 1 - from]);
        if split.pin != Pin::Free {
            let sum = terms(least, most + 1);
            prime.mul(sum, self.reciprocal(size, prime))
        } else if split.left == split.right {
            // A square's terms come in equal pairs.
            let half = terms(least, size.div_ceil(2));
            prime.add(prime.add(half, half), terms(size.div_ceil(2), size / 2 + 1))
        } else {
            terms(least, most + 1)
        }
    }
}
