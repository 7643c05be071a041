//! Ends runs whose properties call `check` so often that they would hardly end.
//!
//! A run that starts while another is on the same thread need not lie within it: a pool of threads such as rayon's runs
//! other jobs while a property waits. So the inner run is never refused for its cases. The outer one ends, and only once
//! most of its own cases have started a run.

use std::cell::Cell;

/// The runs within one run may have so many cases together, unless their number is given.
const INNER_CASES: u64 = 200_000;
/// Past that, a run ends once so many of its cases, and more than half, have started one.
const NESTING_CASES: u64 = 20;
/// No more runs than these may be on one thread at once. Only a property that checks itself without end comes so far.
const DEEPEST: usize = 1_000;

pub(super) const REFUSAL: &str = "`check` is called within a property so often that it would hardly end: \
    check one property of a tuple instead, or give the inner checker a few `cases`";

thread_local! {
    /// How many runs this thread is within.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    /// The cases of all runs that have ended on this thread, and that were not given their number.
    static ENDED_CASES: Cell<u64> = const { Cell::new(0) };
    /// Whether the runs on this thread are too deep, so that all must end at once.
    static IS_TOO_DEEP: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn is_within_run() -> bool {
    DEPTH.get() > 0
}

/// One run's view of those that start within its cases.
pub(super) struct Nesting {
    ended_before: u64,
    ended: u64,
    cases: u64,
    nesting_cases: u64,
}

impl Nesting {
    pub fn enter() -> Self {
        DEPTH.set(DEPTH.get() + 1);
        IS_TOO_DEEP.set(IS_TOO_DEEP.get() || DEPTH.get() > DEEPEST);
        Self { ended_before: ENDED_CASES.get(), ended: ENDED_CASES.get(), cases: 0, nesting_cases: 0 }
    }

    pub fn is_outermost(&self) -> bool {
        DEPTH.get() == 1
    }

    /// Takes note that the property has been called once more.
    #[inline]
    pub fn note_call(&mut self) {
        self.nesting_cases += u64::from(std::mem::replace(&mut self.ended, ENDED_CASES.get()) != self.ended);
        self.cases += 1;
    }

    #[inline]
    pub fn must_end(&self) -> bool {
        let is_habit = self.nesting_cases > NESTING_CASES.max(self.cases / 2);
        IS_TOO_DEEP.get() || is_habit && self.ended.wrapping_sub(self.ended_before) > INNER_CASES
    }

    /// Counts the cases of a run that was not given their number. Setting one up takes as long as a few cases.
    pub fn count(&self, cases: u64) {
        ENDED_CASES.set(ENDED_CASES.get().wrapping_add(cases.max(10)));
    }
}

impl Drop for Nesting {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
        IS_TOO_DEEP.set(IS_TOO_DEEP.get() && DEPTH.get() > 0);
    }
}
