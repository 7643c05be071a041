//! Long products, done modulo word-sized primes.
//!
//! A term then costs one multiplication a prime, instead of the square of that, and transforms save most terms.
//! Labelled counts are divided by the factorial of their size, which takes the binomials out of the products.

mod block_sums;
mod factorial;
mod field;
mod kept;
pub mod polynomial;
mod prime;
mod relaxed;
mod remainders;

pub(crate) use block_sums::BlockSums;

use super::column::Column;
use super::estimate::Estimate;
use super::recurrence::Counter;
use crate::tables::planning::plan::{Plan, SearchedRow};
use crate::tables::planning::schedule::{Origin, Schedule, Task};
use crate::tables::planning::system::Id;
use crate::{BigUint, Result, limits};
use block_sums::{FACTORIAL_STRIDE, Factors};
use factorial::FactorialStage;
use field::PrimeField;
use kept::{Kept, factors_of, is_costly};
use remainders::Remainders;

/// The residues of the series that are rebuilt, and of the factors whose blocks are summed.
pub(super) struct Residues {
    sums: BlockSums,
    /// By series, size and prime.
    rebuilt: Vec<Column<Vec<u64>>>,
    /// A size and its factorial.
    factorial: (usize, BigUint),
}

impl Residues {
    /// `None` if nothing needs them. The finished tables' entries replace the residues one by one.
    pub fn new(plan: &Plan, rebuilt: &[Task], estimate: &Estimate) -> Result<Option<Self>> {
        let system = &plan.system;
        let searches: Vec<&SearchedRow> =
            plan.searches.iter().filter(|search| is_costly(plan, search, estimate)).collect();
        if searches.is_empty() && rebuilt.is_empty() {
            return Ok(None);
        }
        let factors = searches.iter().flat_map(|search| factors_of(plan, search));
        let wanted: Vec<_> =
            rebuilt.iter().map(|task| (task.id, task.sizes.clone())).chain(factors).collect();
        let schedule = Schedule::new(system, &wanted, &|_| Origin::Rule);
        let factorial = FactorialStage::of(system, &schedule);

        let needs =
            |id: Id, size: usize| factorial.primes(estimate.divided(id, size), estimate.factorial(size));
        let all_needs =
            || rebuilt.iter().flat_map(|task| task.sizes.clone().map(|size| needs(task.id, size)));
        let primes = all_needs().max().unwrap_or(0);
        let residue_bytes = all_needs().map(|primes| (primes * size_of::<u64>()) as f64).sum();
        let bytes = estimate.bytes.max(residue_bytes);
        limits::check_table_bytes(bytes + Remainders::bytes(primes))?;
        let Kept { series: kept, rows, primes: kept_primes } =
            Kept::choose(plan, &searches, estimate, factorial, bytes, primes);

        let mut residues = vec![Column::default(); system.series.len()];
        for Task { id, sizes, .. } in rebuilt {
            let numbers = sizes.clone().map(|size| vec![0; needs(*id, size)]).collect();
            residues[*id] = Column { start: sizes.start, numbers };
        }
        let (remainders, mut factors) = (Remainders::new(primes.max(kept_primes), 1), Vec::new());
        let Some(&first) = remainders.primes.first() else { return Ok(None) };
        let mut counter = Counter::new(system, &schedule, PrimeField::new(system, &schedule, first));
        for (index, &prime) in remainders.primes.iter().enumerate() {
            counter.restart();
            counter.arithmetic.restart(prime);
            (0..schedule.end).for_each(|size| counter.advance(size, None));
            let factorials = if factorial == FactorialStage::InResidues {
                &counter.arithmetic.factorials[..]
            } else {
                &[]
            };
            for Task { id, sizes, .. } in rebuilt {
                for (size, slots) in sizes.clone().zip(&mut residues[*id].numbers) {
                    if let (Some(slot), Some(&residue)) =
                        (slots.get_mut(index), counter.columns[*id].get(size))
                    {
                        *slot =
                            factorials.get(size).map_or(residue, |&factorial| prime.mul(residue, factorial));
                    }
                }
            }
            if index < kept_primes {
                let columns = kept.iter().map(|&id| counter.columns[id].clone()).collect();
                factors.push(Factors {
                    columns,
                    factorials: factorials.iter().copied().step_by(FACTORIAL_STRIDE).collect(),
                });
            }
        }
        let sums = BlockSums { remainders, factorial, factors, rows };
        Ok(Some(Self { sums, rebuilt: residues, factorial: (0, BigUint::ONE) }))
    }

    /// The coefficient of a rebuilt series, once. Sizes come in increasing order.
    pub fn take(&mut self, id: Id, size: usize) -> Option<BigUint> {
        let Column { start, numbers } = &mut self.rebuilt[id];
        let count = self.sums.remainders.combine(std::mem::take(numbers.get_mut(size.checked_sub(*start)?)?));
        if self.sums.factorial != FactorialStage::Afterwards {
            return Some(count);
        }
        (self.factorial.0 + 1..=size).for_each(|factor| self.factorial.1 *= factor);
        self.factorial.0 = size;
        Some(count * &self.factorial.1)
    }

    pub fn into_block_sums(self) -> Option<BlockSums> {
        (!self.sums.factors.is_empty()).then_some(self.sums)
    }
}
