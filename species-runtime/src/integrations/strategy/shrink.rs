//! Shrinks a failing case: bisects the sizes, then the ranks of the smallest size that failed.

use crate::interface::family::Owned;
use crate::{BigUint, Family, Result};
use proptest::prelude::Rng;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRng;
use std::fmt::Debug;
use std::sync::Arc;

/// A failure need not survive at any one rank of a smaller size, so this many are tried before it is cleared.
const PROBES: u8 = 32;

/// One or more families, from the simplest up.
pub trait Levels {
    type Family: Family;

    fn len(&self) -> usize;
    /// Fails rather than give an empty family.
    fn family(&self, level: usize) -> Result<Self::Family>;
}

#[derive(Clone)]
struct Case<F> {
    level: usize,
    family: F,
    rank: BigUint,
}

pub struct Shrinker<L: Levels> {
    levels: Arc<L>,
    /// The simplest case that is known to fail.
    failing: Case<L::Family>,
    /// The simpler case that is being tried.
    trial: Option<Case<L::Family>>,
    /// Levels below this one count as passing, and so do the last level's ranks below `least_rank`.
    least_level: usize,
    least_rank: BigUint,
    /// How many probes have passed at the level that is being tried.
    passed: u8,
    rng: TestRng,
}

impl<L: Levels> Shrinker<L> {
    /// Starts from a uniform item of this level.
    pub fn new(levels: Arc<L>, level: usize, mut rng: TestRng) -> Result<Self> {
        let family = levels.family(level)?;
        let failing = Case { level, rank: random_below(&family.count().into(), &mut rng), family };
        Ok(Self { levels, failing, trial: None, least_level: 0, least_rank: BigUint::ZERO, passed: 0, rng })
    }

    fn next_trial(&mut self) -> Option<Case<L::Family>> {
        while self.least_level < self.failing.level {
            let level = self.least_level.midpoint(self.failing.level);
            if let Some(case) = self.probe(level) {
                return Some(case);
            }
            (self.least_level, self.passed) = (level + 1, 0);
        }
        (self.least_rank < self.failing.rank).then(|| {
            // Rank 0 comes first, as halving a big rank could use up all the steps that proptest allows.
            let is_first = self.least_rank == BigUint::ZERO;
            let rank = if is_first { BigUint::ZERO } else { (&self.least_rank + &self.failing.rank) >> 1 };
            Case { rank, ..self.failing.clone() }
        })
    }

    /// Every rank of a small family in turn. Of a larger one the first, the last, then random ones.
    fn probe(&mut self, level: usize) -> Option<Case<L::Family>> {
        let family = self.levels.family(level).ok().filter(|_| self.passed < PROBES)?;
        let count: BigUint = family.count().into();
        let rank = match self.passed {
            0 => BigUint::ZERO,
            passed if count <= PROBES.into() => passed.into(),
            1 => &count - 1_u8,
            _ => random_below(&count, &mut self.rng),
        };
        (rank < count).then_some(Case { level, family, rank })
    }
}

impl<L: Levels> ValueTree for Shrinker<L>
where
    Owned<L::Family>: Debug,
{
    type Value = Owned<L::Family>;

    fn current(&self) -> Self::Value {
        let Case { family, rank, .. } = self.trial.as_ref().unwrap_or(&self.failing);
        let item = rank.clone().try_into().ok().and_then(|rank| family.unrank(rank).ok());
        item.expect("a case's rank is below its family's count")
    }

    fn simplify(&mut self) -> bool {
        if let Some(trial) = self.trial.take() {
            (self.failing, self.passed) = (trial, 0);
        }
        self.trial = self.next_trial();
        self.trial.is_some()
    }

    // Going back to the failing case counts as a change: false would end the shrinking of other inputs too.
    fn complicate(&mut self) -> bool {
        let Some(trial) = self.trial.take() else { return false };
        if trial.level < self.failing.level {
            self.passed += 1;
        } else {
            self.least_rank = trial.rank + 1_u8;
        }
        self.trial = self.next_trial();
        true
    }
}

/// A uniform number below `count`, which is not 0.
///
/// It names only proptest's own random traits, whose version of `rand` changes in minor releases.
pub fn random_below(count: &BigUint, rng: &mut TestRng) -> BigUint {
    let mut bytes = count.to_bytes_le();
    let spare_bits = bytes.len() as u64 * 8 - count.bits();
    loop {
        rng.fill_bytes(&mut bytes);
        let drawn = BigUint::from_bytes_le(&bytes) >> spare_bits;
        if drawn < *count {
            return drawn;
        }
    }
}
