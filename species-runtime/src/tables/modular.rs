//! Long convolutions, done modulo word-sized primes.
//!
//! A term then costs one multiplication a prime, instead of the square of that. Labelled counts are
//! divided by the factorial of their size, which takes the binomials out of the recurrences.

use super::block_sums::{BlockSums, Factors};
use super::plan::{Plan, Rule, Task};
use super::remainders::{Prime, Remainders};
use super::{Approx, Table};
use crate::grammar::{Group, Pin, Split};
use crate::{BigUint, Result, limits};

/// A product with fewer terms than this is cheaper to sum in big integers.
const LONG: usize = 32;

/// The most memory that goes to speeding up searches.
const BLOCK_SUM_BYTES: f64 = (256 << 20) as f64;

/// The residues of every long product's counts.
pub(super) struct Products {
    sums: BlockSums,
    /// By row, size and prime. Other rows are empty.
    residues: Vec<Vec<Vec<u64>>>,
}

impl Products {
    /// `bytes` is the estimate for the finished tables, whose entries replace the residues one by one.
    pub fn new(plan: &Plan<'_>, approx: &Table<Approx>, mut bytes: f64) -> Result<Self> {
        let long = long_products(plan, approx);
        let needed = |count: &Approx| Remainders::primes_for(count.bits());
        let primes =
            long.iter().flat_map(|split| approx.rows[split.row].iter()).map(needed).max().unwrap_or(0);
        bytes += Remainders::bytes(primes);
        limits::check_table_bytes(bytes)?;

        let (mut is_long, mut is_read) = (vec![false; plan.rows], vec![false; plan.rows]);
        let mut residues = vec![Vec::new(); plan.rows];
        for split in &long {
            residues[split.row] = approx.rows[split.row].iter().map(|count| vec![0; needed(count)]).collect();
            is_long[split.row] = true;
            is_read[split.left] |= split.pin != Pin::Left;
            is_read[split.right] |= split.pin != Pin::Right;
        }
        let (remainders, mut factors, mut series) = (Remainders::new(primes), Vec::new(), Series::new(plan));
        for (index, &prime) in remainders.primes.iter().enumerate() {
            series.fill(plan, prime);
            let Factors { rows, derivatives, factorials } = &series.factors;
            for row in long.iter().map(|split| split.row) {
                for (size, slots) in
                    residues[row].iter_mut().enumerate().filter(|(_, slots)| index < slots.len())
                {
                    slots[index] = prime.mul(rows[row][size], factorials[size]);
                }
            }
            let kept = Factors {
                rows: only(rows, &is_read),
                derivatives: only(derivatives, &is_long),
                factorials: factorials.clone(),
            };
            if kept.bytes() * primes as f64 <= BLOCK_SUM_BYTES.min(limits::TABLE_BYTES as f64 - bytes) {
                factors.push(kept);
            }
        }
        Ok(Self { sums: BlockSums { remainders, factors, is_long }, residues })
    }

    /// The count of a long product, once.
    pub fn take(&mut self, row: usize, size: usize) -> Option<BigUint> {
        Some(self.sums.remainders.combine(std::mem::take(self.residues[row].get_mut(size)?)))
    }

    pub fn into_block_sums(self) -> Option<BlockSums> {
        (!self.sums.factors.is_empty()).then_some(self.sums)
    }
}

fn long_products(plan: &Plan<'_>, approx: &Table<Approx>) -> Vec<Split> {
    let long = |task: &Task<'_>| {
        let Rule::Product { split, .. } = task.rule else { return None };
        let (least, most) =
            split.left_range(task.top, approx.rows[split.left].len(), approx.rows[split.right].len());
        (least + LONG <= most).then_some(split)
    };
    // A bag's own table costs as much as any convolution beside it.
    if plan.has_bags() || !plan.necklaces.is_empty() {
        Vec::new()
    } else {
        plan.tasks.iter().filter_map(long).collect()
    }
}

fn only(rows: &[Vec<u64>], is_kept: &[bool]) -> Vec<Vec<u64>> {
    rows.iter().zip(is_kept).map(|(row, &is_kept)| if is_kept { row.clone() } else { Vec::new() }).collect()
}

/// The generating functions of all rows modulo one prime.
struct Series {
    factors: Factors,
    inverse_factorials: Vec<u64>,
}

impl Series {
    fn new(plan: &Plan<'_>) -> Self {
        let (rows, ones) = (vec![Vec::new(); plan.rows], vec![1; plan.top + 1]);
        Self {
            factors: Factors { derivatives: rows.clone(), rows, factorials: ones.clone() },
            inverse_factorials: ones,
        }
    }

    fn fill(&mut self, plan: &Plan<'_>, prime: Prime) {
        self.factors.rows.iter_mut().chain(&mut self.factors.derivatives).for_each(Vec::clear);
        if plan.labelled {
            for size in 1..=plan.top {
                self.factors.factorials[size] = prime.mul(self.factors.factorials[size - 1], size as u64);
            }
            self.inverse_factorials[plan.top] = prime.inverse(self.factors.factorials[plan.top]);
            for size in (1..=plan.top).rev() {
                self.inverse_factorials[size - 1] = prime.mul(self.inverse_factorials[size], size as u64);
            }
        }
        for size in 0..=plan.top {
            for task in plan.tasks.iter().filter(|task| size <= task.top) {
                let coefficient = self.coefficient(&task.rule, size, prime);
                self.factors.rows[task.row].push(coefficient);
            }
        }
    }

    fn coefficient(&mut self, rule: &Rule<'_>, size: usize, prime: Prime) -> u64 {
        match *rule {
            Rule::Unit(only) => (size == only).into(),
            Rule::Pick(last) => prime.add(prime.reduce(last), 1),
            Rule::Sum(rows) => rows
                .iter()
                .filter_map(|&row| self.factors.rows[row].get(size))
                .fold(0, |sum, &term| prime.add(sum, term)),
            Rule::Product { ref split, or_empty } => {
                prime.add(self.product(split, size, prime), (or_empty && size == 0).into())
            }
            Rule::Atoms(_, bounds) if !bounds.allows(size) => 0,
            Rule::Atoms(Group::Seq, _) => 1,
            Rule::Atoms(Group::Set, _) => self.inverse_factorials[size],
            Rule::Atoms(Group::Cycle, _) => self.reciprocal(size, prime),
            Rule::Bag(_) | Rule::Necklace(_) => unreachable!("such plans are counted in big integers"),
        }
    }

    fn reciprocal(&self, size: usize, prime: Prime) -> u64 {
        prime.mul(self.inverse_factorials[size], self.factors.factorials[size - 1])
    }

    fn product(&mut self, split: &Split, size: usize, prime: Prime) -> u64 {
        let Factors { rows, derivatives, .. } = &mut self.factors;
        let (least, most) = split.left_range(size, rows[split.left].len(), rows[split.right].len());
        if least > most {
            return 0;
        }
        if split.pin != Pin::Free {
            let (pinned, derivative) = (
                &rows[if split.pin == Pin::Left { split.left } else { split.right }],
                &mut derivatives[split.row],
            );
            derivative
                .extend((derivative.len()..pinned.len()).map(|size| prime.mul(pinned[size], size as u64)));
        }
        let terms = |lefts| prime.terms(self.factors.of(split), size, lefts);
        if split.pin != Pin::Free {
            prime.mul(terms(least..most + 1), self.reciprocal(size, prime))
        } else if split.left == split.right {
            // A square's terms come in equal pairs.
            let half = terms(least..size.div_ceil(2));
            prime.add(prime.add(half, half), terms(size.div_ceil(2)..size / 2 + 1))
        } else {
            terms(least..most + 1)
        }
    }
}
