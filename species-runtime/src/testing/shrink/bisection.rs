//! The search for the least number that fails.

use crate::BigUint;

#[derive(Default)]
pub struct Bisection {
    /// The numbers below it count as passing.
    least: BigUint,
    tried: BigUint,
}

impl Bisection {
    /// A number to try below one that fails. It finds the number of digits first, so a small answer takes few steps.
    pub fn next(&mut self, failing: &BigUint) -> Option<BigUint> {
        self.tried = match (self.least.bits(), failing.bits()) {
            _ if self.least >= *failing => return None,
            (0, _) => BigUint::ZERO,
            (low, high) if high > low + 1 => (BigUint::from(1_u8) << low.midpoint(high)) - 1_u8,
            _ => (&self.least + failing) >> 1,
        };
        Some(self.tried.clone())
    }

    /// The last number did not fail.
    pub fn pass(&mut self) {
        self.least = &self.tried + 1_u8;
    }
}
