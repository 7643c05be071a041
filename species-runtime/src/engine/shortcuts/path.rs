//! The boxes and components that the last step went through, so that the next can start at the deepest.
//!
//! A part stays on the path while nothing that changes faster lies outside it. Labels that come last always do,
//! so only classes without labels keep a path.

use crate::engine::constructions::unlabelled;
use crate::engine::labels::Labels;
use crate::engine::{Construction, End, First, Maker, Step};

/// A part in an allocation of its own, and how to step it.
struct Stop<L: Labels> {
    value: *mut (),
    base: usize,
    step: unsafe fn(&mut Maker<'_, L>, *mut ()) -> Step<L>,
}

/// From the outermost part inwards. Whoever moves or frees a part on it must [`cut`](Self::cut) it first.
pub(crate) struct Path<L: Labels> {
    /// It never grows, so without room it stays empty.
    stops: Vec<Stop<L>>,
    /// A part that has just been found spent, or null, and its size.
    spent: (*mut (), usize),
}

impl<L: Labels> Path<L> {
    #[inline]
    pub const fn new() -> Self {
        Self { stops: Vec::new(), spent: (std::ptr::null_mut(), 0) }
    }

    #[inline]
    pub(super) fn make_room(&mut self, size: usize) {
        if !L::LABELLED {
            self.stops.reserve(size);
        }
    }

    #[inline]
    pub fn depth(&self) -> usize {
        if L::LABELLED { 0 } else { self.stops.len() }
    }

    /// Forgets what was noted since the path had this depth.
    #[inline]
    pub fn cut(&mut self, depth: usize) {
        if !L::LABELLED {
            self.stops.truncate(depth);
        }
    }
}

/// Steps a part, and leaves it on the path if it moves.
///
/// # Safety
/// `value` comes straight from the box or vector that owns it, of which the caller has a unique borrow.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::engine) unsafe fn step_on_path<C: Construction, L: Labels, E: End>(
    maker: &mut Maker<'_, L>,
    value: *mut C::Value,
) -> Step<L> {
    unsafe fn erased<C: Construction, L: Labels>(maker: &mut Maker<'_, L>, value: *mut ()) -> Step<L> {
        // SAFETY: the stop was made from a pointer to this type, and `resume`'s caller vouches that it is live.
        C::step::<L, First>(maker, unsafe { &mut *value.cast() })
    }
    let (is_noted, depth) =
        (!L::LABELLED && !E::LAST && C::NESTS && size_of::<C::Value>() > 0, maker.path.depth());
    if is_noted {
        if maker.path.spent.0 == value.cast() {
            maker.path.spent.0 = std::ptr::null_mut();
            return Step::Spent(unlabelled(&mut maker.labels, maker.path.spent.1));
        }
        if depth < maker.path.stops.capacity() {
            maker.path.stops.push(Stop { value: value.cast(), base: maker.base, step: erased::<C, L> });
        }
    }
    // SAFETY: the caller's borrow covers it.
    let step = C::step::<L, E>(maker, unsafe { &mut *value });
    if is_noted && !matches!(step, Step::Moved) {
        maker.path.cut(depth);
    }
    step
}

/// Steps the deepest part on the path that can move. False if there is none, and the root must step.
///
/// # Safety
/// The value that the path was noted in has since been changed only by steps with this maker, and is not borrowed.
#[inline]
pub(super) unsafe fn resume<L: Labels>(maker: &mut Maker<'_, L>) -> bool {
    if L::LABELLED {
        return false;
    }
    while let Some(&Stop { value, base, step }) = maker.path.stops.last() {
        maker.base = base;
        // SAFETY: steps cut the path before they move or free a part on it, so this one is live.
        let Step::Spent(set) = (unsafe { step(maker, value) }) else { return true };
        maker.path.stops.pop();
        maker.path.spent = (value, L::len(set));
    }
    maker.base = 0;
    false
}
