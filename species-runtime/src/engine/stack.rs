//! Keeps deep recursion from overflowing the stack.
//!
//! A check compares the stack pointer with a window of addresses that are safe to run in. A window lasts only
//! as long as the call that opened it, since a thread can change stacks between calls. The first one is
//! small and taken on trust, so small structures never ask the platform, which may be slow to tell or not know.

use super::Construction;
use crate::limits;
use std::cell::Cell;

/// What the code between two checks may use. Only a `Box` or a `Vec` is checked, and a debug build's frames are large.
const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 4 << 20;
/// What a call uses without asking, as any function would.
const TRUSTED: usize = 8 << 10;
/// A stack with less left than this is not worth staying on. One whose end is unknown is taken to have this much.
const LEAST_ROOM: usize = 80 << 10;
/// How far a window reaches above the frame that opened it, so that it covers that frame's caller.
const SLACK: usize = 4 << 10;
/// How many copies of a value the frames between two checks may hold, in a debug build.
const COPIES: usize = 24;
/// What one level of a derived `Clone` takes besides those.
const CLONE_FRAMES: usize = 512;
/// Cloning, comparing or hashing a set or a map takes as much stack as it does for a struct of so many bytes.
pub(crate) const WIDE_CONTAINER: usize = 256;

/// What the code between two checks may use beyond the red zone, if it moves a `T`. For most types that is nothing.
pub(super) const fn bulk<T>() -> usize {
    bulk_of_record::<T>(0)
}

/// The same for an enum. A debug build gives each alternative's fields their own place in the frame.
pub(super) const fn bulk_of_record<T>(alternatives: usize) -> usize {
    let bytes = size_of::<T>().saturating_mul(COPIES + if cfg!(debug_assertions) { alternatives } else { 0 });
    if bytes > RED_ZONE / 8 { bytes } else { 0 }
}

#[derive(Clone, Copy, PartialEq)]
struct Window {
    floor: usize,
    /// 0 while no call is running.
    height: usize,
    /// Whether the platform has been asked, so that leaving the window means that the stack is spent.
    is_final: bool,
}

const CLOSED: Window = Window { floor: 0, height: 0, is_final: false };

thread_local! {
    static WINDOW: Cell<Window> = const { Cell::new(CLOSED) };
    static LARGEST_PART: Cell<usize> = const { Cell::new(limits::SIZE) };
}

impl Window {
    #[inline(always)]
    fn here(room: usize, is_final: bool) -> Self {
        Self { floor: stack_pointer().wrapping_sub(room), height: room + SLACK, is_final }
    }
}

/// Evaluates an expression, on a fresh stack segment if it `nests` or has any [`bulk`], and this one is nearly used up.
/// Unlike a closure, the expression is sure to stay inline on the common path.
macro_rules! guard {
    ($nests:expr, $work:expr) => {
        guard!($nests, 0, $work)
    };
    ($nests:expr, $bulk:expr, $work:expr) => {
        if const { !$nests && $bulk == 0 } || crate::engine::stack::has_room(const { $bulk }) {
            $work
        } else {
            crate::engine::stack::making_room(const { $bulk }, || $work)
        }
    };
}

/// Starts a function again where [`guard`] would change segments. Unlike that, it makes no second copy of a long body.
macro_rules! again_with_room {
    ($nests:expr, $call:expr) => {
        again_with_room!($nests, 0, $call)
    };
    ($nests:expr, $bulk:expr, $call:expr) => {
        if const { $nests || $bulk > 0 } && !crate::engine::stack::has_room(const { $bulk }) {
            return crate::engine::stack::making_room(const { $bulk }, || $call);
        }
    };
}

pub(super) use {again_with_room, guard};

/// Runs `work`, on a fresh stack segment if this one is nearly used up.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn guarded<T>(work: impl FnOnce() -> T) -> T {
    guard!(true, bulk::<T>(), work())
}

/// The stack that the user's code, such as a derived `Clone`, may take on a structure of this size.
/// Its `widest` type has so many bytes, or 0 if there is no such code.
#[inline]
pub(super) fn unchecked_bytes<C: Construction>(widest: usize, size: usize) -> usize {
    match widest {
        0 => 0,
        _ => (CLONE_FRAMES + widest * COPIES / 2).saturating_mul(if C::NESTS { size + 1 } else { 2 }),
    }
}

/// While this lives, the engine reads only the parts of one structure, whose size it knows.
///
/// Measuring and comparing are told no size. Without this, each conversion there would make room for the deepest value
/// of any family, which takes a fresh segment. It must not span a visit, where the user may bring any value.
pub(super) struct SizeBound(());

impl SizeBound {
    #[inline(always)]
    pub fn new(size: usize) -> Self {
        LARGEST_PART.set(size);
        Self(())
    }

    /// The most atoms that the value at hand may have.
    #[inline]
    pub fn get() -> usize {
        LARGEST_PART.get()
    }
}

impl Drop for SizeBound {
    #[inline(always)]
    fn drop(&mut self) {
        LARGEST_PART.set(limits::SIZE);
    }
}

/// Runs `work`, which may take so much stack with no check.
#[inline]
pub(crate) fn with_bytes<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    if bytes <= TRUSTED || has_room(bytes) { work() } else { making_room(bytes, work) }
}

/// Keeps the first window open while it lives, which spares the checks of one call from each opening their own.
pub(crate) struct Entry {
    is_outermost: bool,
}

impl Entry {
    #[inline(always)]
    pub fn new() -> Self {
        let is_outermost = WINDOW.with(|window| window.get().height == 0);
        if is_outermost {
            WINDOW.set(Window::here(TRUSTED, false));
        }
        Self { is_outermost }
    }
}

impl Drop for Entry {
    #[inline(always)]
    fn drop(&mut self) {
        if self.is_outermost {
            WINDOW.set(CLOSED);
        }
    }
}

#[inline]
pub(super) fn has_room(bulk: usize) -> bool {
    // Miri's locals lie anywhere, and its stack has no end.
    cfg!(miri)
        || WINDOW.with(|window| {
            (bulk..window.get().height).contains(&stack_pointer().wrapping_sub(window.get().floor))
        })
}

/// A closure, and then its result. Every check compiles one, and this takes half the code of a closure that wraps it.
enum Job<F, T> {
    Waiting(F),
    Running,
    Done(T),
}

trait Work {
    fn run(&mut self);
}

impl<F: FnOnce() -> T, T> Work for Job<F, T> {
    #[inline]
    fn run(&mut self) {
        if let Self::Waiting(work) = std::mem::replace(self, Self::Running) {
            *self = Self::Done(work());
        }
    }
}

#[cold]
#[inline]
pub(super) fn making_room<T>(bulk: usize, work: impl FnOnce() -> T) -> T {
    let mut job = Job::Waiting(work);
    with_room(bulk, &mut job);
    let Job::Done(result) = job else { unreachable!("the job has run") };
    result
}

fn with_room(bulk: usize, work: &mut dyn Work) {
    let entry = Entry::new();
    if entry.is_outermost && bulk == 0 {
        return work.run();
    }
    // The frames on the way back to the check hold copies too, so it must pass with room to spare.
    let bulk = bulk.saturating_mul(2);
    match (stacker::remaining_stack(), WINDOW.get().is_final) {
        (Some(left), _) if left.saturating_sub(bulk) > 2 * RED_ZONE => within(left - RED_ZONE, work),
        // A small stack cannot spare a whole red zone, so it keeps half of itself.
        (Some(left @ LEAST_ROOM..), false) if left / 2 > bulk => within(left / 2, work),
        (None, false) if LEAST_ROOM / 2 > bulk => within(LEAST_ROOM / 2, work),
        _ => {
            let segment = SEGMENT.saturating_add(bulk);
            stacker::grow(segment, || within(segment - RED_ZONE, work));
        }
    }
}

fn within(room: usize, work: &mut dyn Work) {
    struct Restore {
        own: Window,
        outer: Window,
    }

    impl Drop for Restore {
        fn drop(&mut self) {
            // Coroutines can end calls out of order, and the outer window's stack may then be gone.
            WINDOW.set(if WINDOW.get() == self.own { self.outer } else { CLOSED });
        }
    }

    let own = Window::here(room, true);
    let _restore = Restore { own, outer: WINDOW.replace(own) };
    work.run();
}

/// Drops a value that cannot be taken apart, and whose drop so recurses unchecked, through as many atoms as
/// `size_up_to` finds.
pub(super) fn drop_whole<T>(value: T, size_up_to: impl FnOnce(&T, usize) -> usize) {
    const ATOM_BYTES: usize = 2 << 10;
    const MOST_ATOMS: usize = SEGMENT / 2 / ATOM_BYTES;
    // Near the start of a call, the stack is as good as the caller's own.
    if WINDOW.get().is_final {
        let needed = size_up_to(&value, MOST_ATOMS).min(MOST_ATOMS) * ATOM_BYTES;
        stacker::maybe_grow(needed, SEGMENT, || drop(value));
    }
}

/// A local's address will not do, since a sanitizer keeps locals off the stack.
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
#[inline(always)]
fn stack_pointer() -> usize {
    let pointer;
    // SAFETY: the instruction only copies a register.
    unsafe {
        std::arch::asm!("mov {}, rsp", out(reg) pointer, options(pure, nomem, nostack, preserves_flags))
    };
    pointer
}

#[cfg(not(all(target_arch = "x86_64", target_pointer_width = "64", not(miri))))]
psm::psm_stack_information! {
    yes {
        #[inline(always)]
        fn stack_pointer() -> usize {
            psm::stack_pointer().addr()
        }
    }
    no {
        #[inline(always)]
        fn stack_pointer() -> usize {
            let local = 0_u8;
            std::hint::black_box(&raw const local).addr()
        }
    }
}
