//! The boxes and components that the last step went through, so that the next can start at the deepest.
//!
//! A part stays on the path while nothing that changes faster lies outside it.

use crate::engine::constructions::unlabelled;
use crate::engine::labels::{Collector, Labels};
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
        self.stops.reserve(size);
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.stops.len()
    }

    /// Forgets what was noted since the path had this depth.
    #[inline]
    pub fn cut(&mut self, depth: usize) {
        self.stops.truncate(depth);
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
    #[inline]
    unsafe fn erased<C: Construction, L: Labels>(maker: &mut Maker<'_, L>, value: *mut ()) -> Step<L> {
        // SAFETY: the stop was made from a pointer to this type, and `resume`'s caller vouches that it is live.
        C::step::<L, First>(maker, unsafe { &mut *value.cast() })
    }
    if const { E::LAST || !C::NESTS || size_of::<C::Value>() == 0 } {
        // SAFETY: the caller's borrow covers it.
        return C::step::<L, E>(maker, unsafe { &mut *value });
    }
    let depth = maker.path.depth();
    if maker.path.spent.0 == value.cast() {
        maker.path.spent.0 = std::ptr::null_mut();
        // SAFETY: the caller's borrow covers it.
        return Step::Spent(spent_set::<C, L>(maker, unsafe { &mut *value }));
    }
    if depth < maker.path.stops.capacity() {
        maker.path.stops.push(Stop { value: value.cast(), base: maker.base, step: erased::<C, L> });
    }
    // SAFETY: the caller's borrow covers it.
    let step = C::step::<L, E>(maker, unsafe { &mut *value });
    if !matches!(step, Step::Moved) {
        maker.path.cut(depth);
    }
    step
}

/// A store may keep sets only in the order they are made, so the labels are collected again.
#[inline]
fn spent_set<C: Construction, L: Labels>(maker: &mut Maker<'_, L>, value: &mut C::Value) -> L::Set {
    if !L::LABELLED {
        return unlabelled(&mut maker.labels, maker.path.spent.1);
    }
    let mut collector = Collector::new(&mut maker.labels);
    C::atoms(&mut collector, value);
    collector.finish()
}

/// Steps the deepest part on the path that can move. False if there is none, and the root must step.
///
/// # Safety
/// The value that the path was noted in has since been changed only by steps with this maker, and is not borrowed.
#[inline]
pub(in crate::engine) unsafe fn resume<L: Labels>(maker: &mut Maker<'_, L>) -> bool {
    while let Some(&Stop { value, base, step }) = maker.path.stops.last() {
        maker.base = base;
        // SAFETY: steps cut the path before they move or free a part on it, so this one is live.
        let Step::Spent(set) = (unsafe { step(maker, value) }) else { return true };
        maker.labels.clear();
        maker.path.stops.pop();
        maker.path.spent = (value, L::len(set));
    }
    maker.base = 0;
    false
}
