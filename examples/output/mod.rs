//! What the examples print with. A copy of one works without it.

/// The standard macro panics once a reader such as `head` has seen all that it wants. This one returns from `main`.
macro_rules! println {
    ($($arguments:tt)*) => {{
        use std::io::{ErrorKind, Write};
        match writeln!(std::io::stdout(), $($arguments)*) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => return Ok(()),
            written => written.expect("cannot print"),
        }
    }};
}
