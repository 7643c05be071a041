//! Counting in `u128`, where a count may overflow and still be told from 0.

use super::Table;
use super::plan::Plan;
use super::recurrence::{Counter, Semiring, Tally};
use crate::grammar::Grammar;
use crate::numbers::binomial::{self, Scalable};
use crate::{Result, limits};
use std::ops::RangeInclusive;

/// The macro counts up to this size.
const LAST_CONSTANT_SIZE: usize = 128;
/// The macro emits at most so many entries for ranking, to keep builds quick.
const CONSTANT_ENTRIES: f64 = 20_000.0;

/// A count, or `None` if it is past `u128`.
#[derive(Clone, Copy)]
struct Word(Option<u128>);

impl Scalable for Word {
    fn one() -> Self {
        Self(Some(1))
    }

    fn rescale(&mut self, numerator: u64, denominator: u64) {
        self.0 =
            self.0.and_then(|count| Some(count.checked_mul(numerator.into())? / u128::from(denominator)));
    }

    fn direct(n: usize, k: usize) -> Option<Self> {
        Some(Self(binomial::checked(n as u128, k as u128)))
    }
}

impl Semiring for Word {
    fn small(value: u128) -> Self {
        Self(Some(value))
    }

    fn is_zero(&self) -> bool {
        matches!(self.0, Some(0))
    }

    fn is_saturated(&self) -> bool {
        self.0.is_none()
    }

    fn accumulate(&mut self, other: &Self) {
        self.0 = match (self.0, other.0) {
            (Some(sum), Some(other)) => sum.checked_add(other),
            _ => None,
        };
    }

    fn product(&self, other: &Self) -> Self {
        Self(match (self.0, other.0) {
            (Some(left), Some(right)) => left.checked_mul(right),
            (Some(0), _) | (_, Some(0)) => Some(0),
            _ => None,
        })
    }
}

/// A number a little past `u128`: its low bits exactly, and its magnitude roughly, which gives the high ones.
#[derive(Clone, Copy)]
struct Spilled {
    low: u128,
    rough: f64,
}

const WORD_RANGE: f64 = u128::MAX as f64;

impl Semiring for Spilled {
    fn small(value: u128) -> Self {
        Self { low: value, rough: value as f64 }
    }

    fn is_zero(&self) -> bool {
        self.rough == 0.0
    }

    fn is_saturated(&self) -> bool {
        self.rough > WORD_RANGE * f64::from(u32::MAX)
    }

    fn accumulate(&mut self, other: &Self) {
        *self = Self { low: self.low.wrapping_add(other.low), rough: self.rough + other.rough };
    }

    fn product(&self, other: &Self) -> Self {
        // Infinity times 0 is not a number, which `max` turns into 0.
        Self { low: self.low.wrapping_mul(other.low), rough: (self.rough * other.rough).max(0.0) }
    }
}

impl Tally for Word {
    type Roomy = Spilled;

    fn widen(&self) -> Spilled {
        self.0.map_or(Spilled { low: 0, rough: f64::INFINITY }, Spilled::small)
    }

    fn quotient(sum: Spilled, size: usize) -> Self {
        let (high, size) = (((sum.rough - sum.low as f64) / WORD_RANGE).round() as u128, size as u128);
        Self((high < size).then(|| {
            let upper = high << 64 | sum.low >> 64;
            let lower = (upper % size) << 64 | u128::from(sum.low as u64);
            ((upper / size) << 64) | (lower / size)
        }))
    }

    fn choices(&self, count: usize, distinct: bool, _: &Self) -> Self {
        let repeats = if distinct { 0 } else { count as u128 - 1 };
        Self(self.0.and_then(|variety| binomial::checked(variety.checked_add(repeats)?, count as u128)))
    }
}

fn fill<'a>(plan: &'a Plan<'a>) -> Counter<'a, Word> {
    let mut counter = Counter::new(plan);
    (0..=plan.top).for_each(|_| counter.advance(|_| None));
    counter
}

fn saturate(counter: Counter<'_, Word>) -> Table<u128> {
    counter.finish(|count| count.0.unwrap_or(u128::MAX))
}

fn entry(row: &[Word], size: usize) -> Option<u128> {
    row.get(size).map_or(Some(0), |count| count.0)
}

/// The word table of a plan, and the count of `root` at these sizes if it fits.
pub(super) fn count(
    plan: &Plan<'_>,
    root: usize,
    mut sizes: RangeInclusive<usize>,
) -> Result<(Table<u128>, Option<u128>)> {
    limits::check_table_bytes(plan.entries() * (size_of::<Word>() + size_of::<u128>()) as f64)?;
    let counter = fill(plan);
    let count = sizes.try_fold(0, |sum: u128, size| sum.checked_add(entry(&counter.rows[root], size)?));
    Ok((saturate(counter), count))
}

/// What the macro emits for a block.
#[derive(Debug)]
pub struct Constants {
    /// For each class, its counts up to the last before one overflows.
    pub counts: Vec<Vec<u128>>,
    /// For each class, how many sizes from 0 the rows serve.
    pub served: Vec<usize>,
    /// The rows of a word table.
    pub rows: Vec<Vec<u128>>,
}

/// Counts the `classes`, which are nodes of a well-founded grammar.
pub fn constants(grammar: Grammar<'_>, classes: &[usize]) -> Constants {
    let roots: Vec<_> = classes.iter().map(|&class| (class, LAST_CONSTANT_SIZE)).collect();
    let plan = Plan::new(grammar, &roots);
    let mut counter = Counter::new(&plan);
    let mut counts = vec![Vec::new(); classes.len()];
    for size in 0..=LAST_CONSTANT_SIZE {
        counter.advance(|_| None);
        for (counts, &class) in counts.iter_mut().zip(classes).filter(|(counts, _)| counts.len() == size) {
            counts.extend(entry(&counter.rows[class], size));
        }
        if counts.iter().all(|counts| counts.len() <= size) {
            break;
        }
    }

    // A bag's table grows with the square of the size, so it is never emitted.
    let bagless =
        |&class: &usize| !plan.has_bags() || !Plan::new(grammar, &[(class, LAST_CONSTANT_SIZE)]).has_bags();
    let mut served: Vec<usize> = classes
        .iter()
        .zip(&counts)
        .map(|(class, counts)| if bagless(class) { counts.len() } else { 0 })
        .collect();
    loop {
        let roots =
            classes.iter().zip(&served).filter_map(|(&class, served)| Some((class, served.checked_sub(1)?)));
        let plan = Plan::new(grammar, &roots.collect::<Vec<_>>());
        if plan.entries() <= CONSTANT_ENTRIES {
            let rows = saturate(fill(&plan)).rows.iter().map(|row| row.to_vec()).collect();
            return Constants { counts, served, rows };
        }
        served.iter_mut().for_each(|served| *served = (*served).min(plan.top * 3 / 4));
    }
}
