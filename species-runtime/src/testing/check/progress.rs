//! The clock of a run: its time limit, and a line of progress on a terminal.

use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

/// A shorter run shows nothing.
const QUIET: Duration = Duration::from_secs(2);
const INTERVAL: Duration = Duration::from_millis(250);

pub(super) struct Clock {
    /// `None` if nothing needs the time, which some platforms cannot tell.
    started: Option<Instant>,
    limit: Option<Duration>,
    /// When the next line is due, if there is a terminal.
    due: Option<Duration>,
}

impl Clock {
    pub fn start(limit: Option<Duration>, is_shown: bool) -> Self {
        let due = (is_shown && stderr().is_terminal()).then_some(QUIET);
        Self { started: limit.or(due).map(|_| Instant::now()), limit, due }
    }

    /// Whether there is time left. It shows the `line` if one is due.
    #[inline]
    pub fn tick(&mut self, line: impl FnOnce() -> String) -> bool {
        let Some(elapsed) = self.started.map(|started| started.elapsed()) else { return true };
        if self.due.is_some_and(|due| elapsed >= due) {
            self.due = Some(elapsed + INTERVAL);
            // Unlike `eprint!`, this gets past a test's capture, and does not panic.
            _ = write!(stderr(), "\r\x1b[K{} s: {}", elapsed.as_secs(), line());
        }
        self.limit.is_none_or(|limit| elapsed < limit)
    }
}

impl Drop for Clock {
    fn drop(&mut self) {
        if self.due.is_some_and(|due| due > QUIET) {
            _ = write!(stderr(), "\r\x1b[K");
        }
    }
}
