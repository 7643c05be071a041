//! The turns that proptest takes with a failing case.

use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::fmt::Debug;

/// How many steps one search may spend, since all inputs of a test share proptest's. It can bisect any `u128`.
pub fn share_of_steps(runner: &TestRunner) -> u32 {
    (runner.config().max_shrink_iters() / 8).max(144)
}

/// A search for simpler cases that fail.
pub trait Search {
    type Case;
    type Value: Debug;

    fn value(&self, case: &Self::Case) -> Self::Value;
    /// The next case to try, which is simpler than `failing`. `has_failed` is the outcome of the last one, if any.
    fn next(&mut self, failing: &Self::Case, has_failed: Option<bool>) -> Option<Self::Case>;
}

pub struct Trials<S: Search> {
    search: S,
    /// The simplest case that is known to fail.
    failing: S::Case,
    /// The simpler case that is being tried.
    trial: Option<S::Case>,
}

impl<S: Search> Trials<S> {
    pub fn new(search: S, drawn: S::Case) -> Self {
        Self { search, failing: drawn, trial: None }
    }
}

impl<S: Search> ValueTree for Trials<S> {
    type Value = S::Value;

    fn current(&self) -> S::Value {
        self.search.value(self.trial.as_ref().unwrap_or(&self.failing))
    }

    fn simplify(&mut self) -> bool {
        let has_failed = self.trial.take().map(|trial| self.failing = trial).is_some();
        self.trial = self.search.next(&self.failing, has_failed.then_some(true));
        self.trial.is_some()
    }

    // Going back to the failing case counts as a change: false would end the shrinking of other inputs too.
    fn complicate(&mut self) -> bool {
        if self.trial.is_none() {
            return false;
        }
        self.trial = self.search.next(&self.failing, Some(false));
        true
    }
}
