//! Prints a case that has run for so long that it may never return.

use super::run::Case;
use crate::untyped::Script;
use std::io::{Write, stderr};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const LONG: Duration = Duration::from_secs(10);
/// The watching thread looks so often. The cases themselves never read a clock.
const INTERVAL: Duration = Duration::from_millis(250);
/// Printing a value recurses, with no check on the stack.
const STACK_BYTES: usize = 16 << 20;

#[derive(Default)]
struct Running {
    /// How many cases have started and ended. It is odd while one runs.
    events: u64,
    example: Option<usize>,
    script: Script,
    is_over: bool,
}

#[derive(Default)]
pub(super) struct Watchdog {
    running: Mutex<Running>,
    ended: Condvar,
}

/// Ends the watch, also if the run unwinds.
struct Watch<'a>(&'a Watchdog);

impl Drop for Watch<'_> {
    fn drop(&mut self) {
        self.0.running().is_over = true;
        self.0.ended.notify_one();
    }
}

impl Watchdog {
    /// Calls `run` while another thread watches, if one can be started. `show` builds a case anew, and writes it.
    pub fn over<T>(show: &(dyn Fn(Case<'_>) -> String + Sync), run: impl FnOnce(&Self) -> T) -> T {
        let watchdog = Self::default();
        std::thread::scope(|scope| {
            let _watch = Watch(&watchdog);
            // A run within a case of another is part of that case, which is watched.
            if !super::nesting::is_within_run() {
                _ = std::thread::Builder::new()
                    .stack_size(STACK_BYTES)
                    .spawn_scoped(scope, || watchdog.watch(show));
            }
            run(&watchdog)
        })
    }

    fn running(&self) -> MutexGuard<'_, Running> {
        self.running.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline]
    pub fn during<T>(&self, case: Case<'_>, run: impl FnOnce() -> T) -> T {
        let mut running = self.running();
        running.events += 1;
        running.example = match case {
            Case::Example(index) => Some(index),
            Case::Written(script) => {
                running.script.copy(script);
                None
            }
        };
        drop(running);
        let outcome = run();
        self.running().events += 1;
        outcome
    }

    fn watch(&self, show: &dyn Fn(Case<'_>) -> String) {
        let (mut seen, mut age) = (0, Duration::ZERO);
        loop {
            let waited = self.ended.wait_timeout_while(self.running(), INTERVAL, |running| !running.is_over);
            let running = waited.unwrap_or_else(PoisonError::into_inner).0;
            age = if std::mem::replace(&mut seen, running.events) == seen {
                age + INTERVAL
            } else {
                Duration::ZERO
            };
            if running.is_over {
                return;
            }
            if age == LONG && seen % 2 == 1 {
                let (example, script) = (running.example, running.script.clone());
                drop(running);
                let value = show(example.map_or(Case::Written(&script), Case::Example));
                // Unlike `eprint!`, this gets past a test's capture, which a hang would never give up.
                _ = writeln!(
                    stderr(),
                    "\nThis case has run for {} seconds, and is still running:\n\n    {value}\n",
                    LONG.as_secs()
                );
            }
        }
    }
}
