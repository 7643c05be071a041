//! Where a count gets the factorial of its size back.

use super::field::has_fractions;
use super::remainders::Remainders;
use crate::tables::evaluating::approx::Approx;
use crate::tables::planning::schedule::Schedule;
use crate::tables::planning::system::System;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum FactorialStage {
    /// It is unlabelled.
    Nowhere,
    InResidues,
    /// It is a whole number without, and a far shorter one, which needs fewer primes.
    Afterwards,
}

impl FactorialStage {
    pub fn of(system: &System, schedule: &Schedule) -> Self {
        match (system.labelled, has_fractions(system, schedule)) {
            (false, _) => Self::Nowhere,
            (true, true) => Self::InResidues,
            (true, false) => Self::Afterwards,
        }
    }

    /// How many primes a count needs, given an estimate of it without the factorial.
    pub fn primes(self, divided: Approx, factorial: Approx) -> usize {
        Remainders::primes_for(
            if self == Self::InResidues { divided.times(factorial) } else { divided }.bits(),
        )
    }
}
