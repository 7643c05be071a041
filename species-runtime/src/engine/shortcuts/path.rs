//! The boxes and components that the last step went through, so that the next can start at the deepest.
//!
//! A part stays on the path while nothing that changes faster lies outside it.

use super::{Dials, Notes};
use crate::engine::constructions::unlabelled;
use crate::engine::labels::{Collector, Labels};
use crate::engine::{Construction, End, First, Maker, Step};

/// A part in an allocation of its own, and how to step it.
struct Stop<L: Labels> {
    value: *mut (),
    base: usize,
    step: unsafe fn(&mut Maker<'_, L>, *mut ()) -> Step<L>,
    dials: unsafe fn(&mut Maker<'_, L>, &mut Dials, *mut ()),
}

/// From the outermost part inwards. Whoever moves or frees a part on it must [`cut`](Self::cut) it first.
pub(super) struct Path<L: Labels> {
    /// It never grows. Parts past its room are left out.
    stops: Vec<Stop<L>>,
    /// A part that has just been found spent.
    spent: Spent,
    /// Those that the step will meet after it, from the last.
    also_spent: Vec<Spent>,
}

/// A part that the next step need not enter.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Spent {
    /// An address that tells it from every other part.
    pub key: usize,
    pub size: usize,
    /// Where it starts, if it is the end of a vector.
    pub start: usize,
}

const NOT_SPENT: Spent = Spent { key: 0, size: 0, start: 0 };

impl<L: Labels> Path<L> {
    #[inline]
    pub fn new(room: usize) -> Self {
        Self { stops: Vec::with_capacity(room), spent: NOT_SPENT, also_spent: Vec::new() }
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

    /// Notes a spent part, which the next step meets before those that are noted already.
    #[inline]
    pub fn note_spent(&mut self, spent: Spent) {
        let later = std::mem::replace(&mut self.spent, spent);
        if later.key != 0 {
            self.also_spent.push(later);
        }
    }

    /// Takes the note on this part, if it is spent.
    #[inline]
    pub fn take_spent(&mut self, key: usize) -> Option<Spent> {
        (self.spent.key == key)
            .then(|| std::mem::replace(&mut self.spent, self.also_spent.pop().unwrap_or(NOT_SPENT)))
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
    #[inline]
    unsafe fn dials<C: Construction, L: Labels>(maker: &mut Maker<'_, L>, dials: &mut Dials, value: *mut ()) {
        if const { !L::LABELLED } {
            // SAFETY: as above.
            C::dials(maker, dials, unsafe { &mut *value.cast() });
        }
    }
    // Dials and cues write within the part, and know it only by address.
    let address = value.expose_provenance();
    if const { E::LAST || !C::NESTS || size_of::<C::Value>() == 0 } {
        // SAFETY: the caller's borrow covers it.
        return C::step::<L, E>(maker, unsafe { &mut *value });
    }
    let depth = maker.path_depth();
    if let Some(Notes { path, .. }) = &mut maker.notes {
        if let Some(Spent { size, .. }) = path.take_spent(address) {
            // SAFETY: the caller's borrow covers it.
            return Step::Spent(spent_set::<C, L>(maker, unsafe { &mut *value }, size));
        }
        if depth < path.stops.capacity() {
            path.stops.push(Stop {
                value: value.cast(),
                base: maker.base,
                step: erased::<C, L>,
                dials: dials::<C, L>,
            });
        }
    }
    // SAFETY: the caller's borrow covers it.
    let step = C::step::<L, E>(maker, unsafe { &mut *value });
    if !matches!(step, Step::Moved) {
        maker.cut_path(depth);
    }
    step
}

/// A store may keep sets only in the order they are made, so the labels are collected again.
#[inline]
fn spent_set<C: Construction, L: Labels>(
    maker: &mut Maker<'_, L>,
    value: &mut C::Value,
    size: usize,
) -> L::Set {
    if !L::LABELLED {
        return unlabelled(&mut maker.labels, size);
    }
    let mut collector = Collector::new(&mut maker.labels);
    C::atoms(&mut collector, value);
    collector.finish()
}

#[inline]
fn deepest<'a, L: Labels>(maker: &'a Maker<'_, L>) -> Option<&'a Stop<L>> {
    maker.notes.as_ref()?.path.stops.last()
}

/// Steps the deepest part on the path that can move. Gives whether a deeper one was spent first.
/// `None` if there is none, and the root must step.
///
/// # Safety
/// The value that the path was noted in has since been changed only by steps with these notes, and is not borrowed.
#[inline]
pub(in crate::engine) unsafe fn resume<L: Labels>(maker: &mut Maker<'_, L>) -> Option<bool> {
    let mut carried = false;
    while let Some(&Stop { value, base, step, .. }) = deepest(maker) {
        maker.base = base;
        // SAFETY: steps cut the path before they move or free a part on it, so this one is live.
        let Step::Spent(set) = (unsafe { step(maker, value) }) else { return Some(carried) };
        carried = true;
        maker.labels.clear();
        if let Some(Notes { path, .. }) = &mut maker.notes {
            path.stops.pop();
            path.spent = Spent { key: value.addr(), size: L::len(set), start: 0 };
        }
    }
    maker.base = 0;
    None
}

/// Searches for dials within the deepest part on the path, or else the root.
///
/// # Safety
/// As for `resume`.
#[inline]
pub(in crate::engine) unsafe fn find_dials<C: Construction, L: Labels>(
    maker: &mut Maker<'_, L>,
    dials: &mut Dials,
    root: &mut C::Value,
) {
    let Some(&Stop { value, base, dials: search, .. }) = deepest(maker) else {
        maker.base = 0;
        return C::dials(maker, dials, root);
    };
    maker.base = base;
    // SAFETY: the part is live, as in `resume`.
    unsafe { search(maker, dials, value) };
}
