//! Catches a property's panics without printing them, so that a failure reads once.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    /// How many properties this thread is within.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    /// Where the last panic within one was raised.
    static PLACE: Cell<Option<String>> = const { Cell::new(None) };
}

/// How many properties are running on this thread.
pub(super) fn depth() -> usize {
    DEPTH.get()
}

/// Puts a hook before the one that there is, which still gets every panic outside a property.
pub(super) fn install_hook() {
    static INSTALLED: Once = Once::new();
    // Where a panic aborts, its own message is the only one that there will be.
    if cfg!(panic = "unwind") && !std::thread::panicking() {
        INSTALLED.call_once(|| {
            let outer = panic::take_hook();
            panic::set_hook(Box::new(move |panic| match DEPTH.get() {
                0 => outer(panic),
                _ => _ = PLACE.try_with(|place| place.set(panic.location().map(ToString::to_string))),
            }));
        });
    }
}

/// Runs a property, which gives its complaint if it has one. A panic is a complaint too.
#[inline]
pub(super) fn complaint(property: &mut dyn FnMut() -> Option<String>) -> Option<String> {
    DEPTH.set(DEPTH.get() + 1);
    let outcome = panic::catch_unwind(AssertUnwindSafe(property));
    DEPTH.set(DEPTH.get() - 1);
    let place = PLACE.try_with(Cell::take).ok().flatten();
    outcome.unwrap_or_else(|payload| {
        let text =
            payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
        let place = place.map(|place| format!(" at {place}")).unwrap_or_default();
        Some(format!("panicked{place}:\n{}", text.unwrap_or("(not with a message)")))
    })
}
