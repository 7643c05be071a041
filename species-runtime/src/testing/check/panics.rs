//! Catches a property's panics without printing them, so that a failure reads once.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::cell::{Cell, RefCell};
use std::io::{Write, stderr};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::Once;

/// What the hook keeps of a panic within a property.
struct Caught {
    /// Its place and its message, as the end of a sentence about the property.
    text: String,
    backtrace: Backtrace,
}

thread_local! {
    /// Whether this thread is within a property.
    static IS_WITHIN: Cell<bool> = const { Cell::new(false) };
    /// The last two panics within that, since one in a destructor may follow the property's own.
    static CAUGHT: RefCell<Vec<Caught>> = const { RefCell::new(Vec::new()) };
}

/// What a property did that makes it fail.
pub(super) struct Complaint {
    /// The end of a sentence about the property.
    pub text: String,
    backtrace: Option<Backtrace>,
}

impl Complaint {
    /// The property's own frames at its panic, if `RUST_BACKTRACE` asks for them.
    pub fn backtrace(&self) -> Option<String> {
        let whole =
            self.backtrace.as_ref().filter(|trace| trace.status() == BacktraceStatus::Captured)?.to_string();
        let lines = Vec::from_iter(whole.lines());
        let end = lines.iter().position(|line| line.contains("run_erased")).unwrap_or(lines.len());
        let start = lines[..end]
            .iter()
            .position(|line| line.contains("__rust_end_short_backtrace"))
            .map_or(0, |at| at + 1);
        let own = lines[start..end].iter().skip_while(|line| line.trim_start().starts_with("at "));
        Some(Vec::from_iter(own.copied()).join("\n"))
    }
}

/// Puts a hook before the one that there is, which still gets every panic outside a property.
pub(super) fn install_hook() {
    static INSTALLED: Once = Once::new();
    // Where a panic aborts, its own message is the only one that there will be.
    if cfg!(panic = "unwind") && !std::thread::panicking() {
        INSTALLED.call_once(|| {
            let outer = panic::take_hook();
            panic::set_hook(Box::new(move |panic| if IS_WITHIN.get() { keep(panic) } else { outer(panic) }));
        });
    }
}

fn keep(panic: &PanicHookInfo<'_>) {
    let place = panic.location().map(|place| format!(" at {place}")).unwrap_or_default();
    let text = format!("panicked{place}:\n{}", message(panic.payload()));
    let own = Caught { text, backtrace: Backtrace::capture() };
    let mut all = CAUGHT.try_with(RefCell::take).unwrap_or_default();
    all.push(own);
    // Only `Debug` tells that the process is about to abort. What a test has captured is lost then.
    if format!("{panic:?}").contains("can_unwind: false") {
        for Caught { text, backtrace } in &all {
            let frames = (backtrace.status() == BacktraceStatus::Captured).then(|| backtrace.to_string());
            _ = write!(stderr(), "A property {text}\n{}", frames.unwrap_or_default());
        }
    }
    all.drain(..all.len().saturating_sub(2));
    _ = CAUGHT.try_with(|caught| caught.replace(all));
}

fn message(payload: &dyn std::any::Any) -> &str {
    let text =
        payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
    text.unwrap_or("(not with a message)")
}

/// Runs a property, which gives its complaint if it has one. A panic is a complaint too.
#[inline]
pub(super) fn complaint(property: &mut dyn FnMut() -> Option<String>) -> Option<Complaint> {
    let was_within = IS_WITHIN.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(property));
    IS_WITHIN.set(was_within);
    let last = CAUGHT.try_with(|all| all.take().pop()).ok().flatten();
    match outcome {
        Ok(text) => text.map(|text| Complaint { text, backtrace: None }),
        // A panic that was raised on another thread, and only resumed on this one, has passed no hook here.
        Err(payload) => Some(match last.filter(|last| last.text.ends_with(message(&*payload))) {
            Some(Caught { text, backtrace }) => Complaint { text, backtrace: Some(backtrace) },
            None => Complaint { text: format!("panicked:\n{}", message(&*payload)), backtrace: None },
        }),
    }
}
