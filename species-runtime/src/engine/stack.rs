//! Keeps deep recursion from overflowing the stack.

use std::cell::Cell;

/// What the code between two checks may use. Only a `Box` or a `Vec` is checked, and a debug build's frames are large.
const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 4 << 20;

thread_local! {
    /// The start and length of a range of stack addresses that are known to lie above the red zone.
    static ROOMY: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

/// Evaluates an expression, on a fresh stack segment if it `nests` and this one is nearly used up.
/// Unlike a closure, the expression is sure to stay inline on the common path.
macro_rules! guard {
    ($nests:expr, $work:expr) => {
        if !$nests || crate::engine::stack::has_room() {
            $work
        } else {
            crate::engine::stack::making_room(|| $work)
        }
    };
}

pub(super) use guard;

/// Runs `work`, on a fresh stack segment if this one is nearly used up.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn guarded<T>(work: impl FnOnce() -> T) -> T {
    if has_room() { work() } else { making_room(work) }
}

#[inline]
pub(super) fn has_room() -> bool {
    let (start, length) = ROOMY.get();
    stack_address().wrapping_sub(start) < length
}

#[cold]
pub(super) fn making_room<T>(work: impl FnOnce() -> T) -> T {
    let (mut work, mut result) = (Some(work), None);
    with_room(&mut || result = work.take().map(|work| work()));
    result.expect("the work ran once")
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

#[cold]
fn with_room(work: &mut dyn FnMut()) {
    // The slack covers the caller's frame, so that the same call passes the quick check next time.
    const SLACK: usize = 4 << 10;
    let mut note_room_and_work = || {
        let room = stacker::remaining_stack().unwrap_or(0).saturating_sub(RED_ZONE);
        ROOMY.set((stack_address().wrapping_sub(room), room + SLACK));
        work();
    };
    // Where the platform does not tell, it cannot switch stacks either.
    if stacker::remaining_stack().is_none_or(|left| left > RED_ZONE + SLACK) {
        note_room_and_work();
    } else {
        let outer = ROOMY.get();
        stacker::grow(SEGMENT, note_room_and_work);
        ROOMY.set(outer);
    }
}
