//! The turns that proptest takes with a failing case.

use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, TestRunner};
use std::cell::Cell;
use std::fmt::Debug;
use std::time::{Duration, Instant};

/// How many steps one search may spend, since all inputs of a test share proptest's. It can bisect any `u128`.
pub fn share_of_steps(runner: &TestRunner) -> u32 {
    (runner.config().max_shrink_iters() / 8).max(144)
}

/// A search for simpler cases that fail.
pub trait Simplifier {
    type Case;
    type Value: Debug;

    fn value(&self, case: &Self::Case) -> Self::Value;
    /// The next case to try, which is simpler than `failing`. `has_failed` is the outcome of the last one, if any.
    fn next(&mut self, failing: &Self::Case, has_failed: Option<bool>) -> Option<Self::Case>;
}

/// To give up, proptest calls `complicate` until it says no, and tests nothing. Those calls must not search.
pub struct Trials<S: Simplifier> {
    search: S,
    /// The simplest case that is known to fail.
    failing: S::Case,
    /// The simpler case that is being tried.
    trial: Option<S::Case>,
    /// A trial that is turned down unread shows that proptest is giving up.
    is_read: Cell<bool>,
    /// A `prop_filter` reads every trial even then, so the clock is watched too.
    time_limit: Option<Duration>,
    started: Option<Instant>,
    /// After a fork, proptest replays the calls as if all were tests, and takes any further trial for a failure.
    /// So only a search that ran to its end is reported rightly.
    is_replayed: bool,
}

impl<S: Simplifier> Trials<S> {
    pub fn new(search: S, drawn: S::Case, config: &Config) -> Self {
        // proptest ignores the limit on wasm32, which may have no clock.
        let is_timed = config.max_shrink_time > 0 && !cfg!(target_arch = "wasm32");
        Self {
            search,
            failing: drawn,
            trial: None,
            is_read: Cell::new(true),
            time_limit: is_timed.then(|| Duration::from_millis(config.max_shrink_time.into())),
            started: None,
            is_replayed: config.fork(),
        }
    }

    fn move_on(&mut self, has_failed: Option<bool>) {
        let is_late = self.started.zip(self.time_limit).is_some_and(|(start, limit)| start.elapsed() > limit);
        let is_untested = !self.is_read.replace(false) && has_failed == Some(false);
        let gives_up = (is_late || is_untested) && !self.is_replayed;
        self.started = self.started.or_else(|| self.time_limit.map(|_| Instant::now()));
        self.trial = if gives_up { None } else { self.search.next(&self.failing, has_failed) };
    }
}

impl<S: Simplifier> ValueTree for Trials<S> {
    type Value = S::Value;

    fn current(&self) -> S::Value {
        self.is_read.set(true);
        self.search.value(self.trial.as_ref().unwrap_or(&self.failing))
    }

    fn simplify(&mut self) -> bool {
        let has_failed = self.trial.take().map(|trial| self.failing = trial).is_some();
        self.move_on(has_failed.then_some(true));
        self.trial.is_some()
    }

    // Going back to the failing case counts as a change: false would end the shrinking of other inputs too.
    fn complicate(&mut self) -> bool {
        if self.trial.is_none() {
            return false;
        }
        self.move_on(Some(false));
        true
    }
}
