//! A coefficient as a polynomial in the variable, from its values at the roots of unity.
//!
//! An unlabelled set or cycle reads its components at powers of the variable, and a power of a root is another root.
//! It reads them at half its size or less, so each pass over the roots can go twice as far as the one before.

use super::factorial::FactorialStage;
use super::field::PrimeField;
use super::prime::Prime;
use super::remainders::Remainders;
use crate::numbers::arithmetic::range_product;
use crate::tables::evaluating::estimate::Estimate;
use crate::tables::evaluating::recurrence::Counter;
use crate::tables::planning::plan::Plan;
use crate::tables::planning::schedule::Task;
use crate::tables::planning::system::{Id, Rule, System};
use crate::{BigUint, Result, limits};
use std::ops::RangeInclusive;

/// The coefficient of a series at a size, for each power of the variable. It has none outside these `powers`.
pub fn coefficients(
    plan: &Plan,
    (id, size): (Id, usize),
    powers: RangeInclusive<usize>,
    estimate: &Estimate,
) -> Result<Vec<BigUint>> {
    let Plan { system, schedule, .. } = plan;
    let factorial = FactorialStage::of(system, schedule);
    let primes = factorial.primes(estimate.divided(id, size), estimate.factorial(size));
    let (points, repeated) = (smooth(powers.end() - powers.start() + 1), repeated_series(plan));
    // Two passes are held at once, of a half and a quarter of the sizes.
    let words = points as f64 * (2 * primes + repeated.len() * (schedule.end + 8)) as f64;
    limits::check_table_bytes(words * size_of::<u64>() as f64 + Remainders::bytes(primes))?;
    let each: f64 = schedule.tasks.iter().map(|task| steps(system, task)).sum();
    let work = points as f64 * primes as f64 * (each + primes as f64);
    limits::check(
        "the estimated number of steps in counting by a name",
        work as u128,
        limits::STATISTIC_STEPS.into(),
    )?;

    let remainders = Remainders::new(primes, points);
    let mut ends = vec![schedule.end];
    while let Some(&end @ 2..) = ends.last().filter(|_| !repeated.is_empty()) {
        ends.push(end.div_ceil(2));
    }
    let mut counter = Counter::new(system, schedule, PrimeField::new(system, schedule, remainders.primes[0]));
    let mut residues = vec![Vec::with_capacity(primes); points];
    for &prime in &remainders.primes {
        counter.arithmetic.restart(prime);
        let (roots, mut values) = (prime.roots_of_unity(points), vec![0; points]);
        for &end in ends.iter().rev() {
            let mut kept = vec![Vec::new(); if end < schedule.end { system.series.len() } else { 0 }];
            for (point, value) in values.iter_mut().enumerate() {
                counter.restart();
                counter.arithmetic.move_to(point, roots[point]);
                (0..end).for_each(|size| counter.advance(size, None));
                *value = counter.columns[id].get(size).copied().unwrap_or(0);
                for &id in repeated.iter().filter(|_| end < schedule.end) {
                    kept[id].push(counter.columns[id].clone());
                }
            }
            counter.arithmetic.repeated = kept;
        }
        let mut scale = prime.reciprocal(prime.of(points as u64));
        if factorial == FactorialStage::InResidues {
            scale = prime.mul(scale, counter.arithmetic.factorials[size]);
        }
        let sums = inverse_transform(prime, &values, &roots);
        residues.iter_mut().zip(sums).for_each(|(residues, sum)| residues.push(prime.mul(sum, scale)));
    }
    let labellings =
        range_product(1..if factorial == FactorialStage::Afterwards { size as u128 + 1 } else { 1 });
    Ok(powers
        .map(|power| remainders.combine(std::mem::take(&mut residues[power % points])) * &labellings)
        .collect())
}

/// The least number from this one on that is a power of two times at most 16, so that a transform can halve it.
fn smooth(number: usize) -> usize {
    number.next_multiple_of(1 << number.ilog2().saturating_sub(3))
}

/// The series that some rule reads at a power of the variable.
fn repeated_series(plan: &Plan) -> Vec<Id> {
    let mut ids = Vec::new();
    for task in &plan.schedule.tasks {
        if let Rule::Powers(_, terms) = &plan.system.series[task.id].rule {
            ids.extend(terms.iter().map(|term| term.0));
        } else if let Rule::Repeats(_, head, _) = plan.system.series[task.id].rule {
            ids.push(head);
        }
    }
    ids.sort_unstable();
    ids.dedup();
    ids
}

/// Roughly the multiplications that a task takes at one root.
fn steps(system: &System, task: &Task) -> f64 {
    const BOOKKEEPING: usize = 8;
    let sizes = task.sizes.len();
    let terms = match &system.series[task.id].rule {
        Rule::Repeats(_, _, rests) => rests.len() * BOOKKEEPING + sizes,
        Rule::Sum(terms) => terms.len(),
        _ if task.is_long => (sizes / 2).min(4 * sizes.isqrt()),
        _ => 0,
    };
    sizes as f64 * (terms + BOOKKEEPING) as f64
}

/// For each k, the sum of each value times its root to the power −k. The values belong to every so many of the `roots`.
fn inverse_transform(prime: Prime, values: &[u64], roots: &[u64]) -> Vec<u64> {
    let len = values.len();
    let inverse = |power: usize| &roots[(len - power % len) % len * (roots.len() / len)];
    if len % 2 == 1 {
        return (0..len).map(|k| prime.dot(values.iter().zip((0..).map(|j| inverse(j * k))))).collect();
    }
    let half = |first: usize| {
        inverse_transform(prime, &Vec::from_iter(values[first..].iter().copied().step_by(2)), roots)
    };
    let (even, odd) = (half(0), half(1));
    (0..len).map(|k| prime.add(even[k % (len / 2)], prime.mul(odd[k % (len / 2)], *inverse(k)))).collect()
}
