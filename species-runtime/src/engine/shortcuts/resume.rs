//! Starts each ordinary step at the deepest part that holds all the fastest digits.
//!
//! The resume points are the root, and boxes and components that each lie in the one before. No digit outside a point
//! changes faster than one inside it, so stepping the deepest is stepping the whole, until that one is spent.
//!
//! ```text
//! Node(a, Node(b, c))   the points are the root, the inner node, and c
//! step                  moves c, and reads nothing else
//! step                  finds c spent, drops its point, and steps the inner node
//! ```

use super::arcs::EnteredArcs;
use super::handle::Handle;
use super::orderings::Orderings;
use super::recordings::Recordings;
use super::relabelling::Relabelling;
use super::search::Search;
use super::spent::SpentPart;
use super::subtrees::Odometer;
use crate::engine::labels::Labels;
use crate::engine::stack::SizeBound;
use crate::engine::{Construction, First, Maker, Spares, Step};
use crate::tables::Tables;
use std::marker::PhantomData;

/// After searches that found nothing, at most so many ordinary steps pass before the next.
const LONGEST_PAUSE: u32 = 127;
/// A search that adds fewer resume points has cost more than they will save.
const FEWEST_POINTS: usize = 3;
/// A carry out of so large a part ends a pause, since it may leave the fastest digits far below.
const LARGE_PART: usize = 16;

/// A part that can be stepped alone.
#[derive(Clone, Copy)]
pub(in crate::engine) struct ResumePoint {
    part: *mut dyn Resumable,
    base: usize,
    /// So many of the entered `Arc`s lie outside it.
    arcs: usize,
}

impl ResumePoint {
    #[inline]
    pub fn new<C: Construction, L: Labels>(part: *mut C::Value, base: usize, arcs: usize) -> Self {
        Self { part: part.cast::<ValueOf<C, L>>(), base, arcs }
    }
}

trait Resumable {
    /// Gives the size if it is spent.
    fn step(&mut self, at: &Search<'_>) -> Option<usize>;
    fn search(&mut self, search: &mut Search<'_>, owner: *mut ());
}

#[repr(transparent)]
struct ValueOf<C: Construction, L>(C::Value, PhantomData<L>);

impl<C: Construction, L: Labels> Resumable for ValueOf<C, L> {
    #[inline]
    fn step(&mut self, at: &Search<'_>) -> Option<usize> {
        let maker = &mut Maker::<L> { spent: &at.shortcuts.spent, ..at.maker() };
        match C::step::<L, First>(maker, &mut self.0) {
            Step::Moved => None,
            Step::Spent(set) => Some(L::len(set)),
        }
    }

    #[inline]
    fn search(&mut self, search: &mut Search<'_>, owner: *mut ()) {
        C::search::<L>(search, Handle { value: &mut self.0, owner });
    }
}

/// All that one walk keeps between its steps.
pub(super) struct Shortcuts {
    /// From the root inwards.
    pub points: Vec<ResumePoint>,
    pub arcs: EnteredArcs,
    pub odometer: Odometer,
    pub relabelling: Relabelling,
    /// Only a walk that lends its items in a loop has these two.
    pub orderings: Option<Orderings>,
    pub recordings: Option<Recordings>,
    spent: Vec<SpentPart>,
    size: usize,
    /// How long the last pause between searches was, and how much of it is left.
    pause: u32,
    waiting: u32,
}

impl Shortcuts {
    /// For a value of this size, and a walk of at least so many steps.
    pub fn new(root: ResumePoint, size: usize, steps: u64) -> Self {
        Self {
            points: vec![root],
            arcs: EnteredArcs::default(),
            odometer: Odometer::new(steps),
            relabelling: Relabelling::default(),
            orderings: None,
            recordings: None,
            spent: Vec::new(),
            size,
            pause: 0,
            waiting: 0,
        }
    }

    /// How many parts it points to, in an unlabelled value.
    #[inline]
    pub fn pointers(&self) -> usize {
        self.points.len() + self.odometer.len()
    }

    /// Takes a step of an unlabelled value with the odometer. False if an ordinary step is due.
    ///
    /// # Safety
    /// Since `new`, only these shortcuts have changed the value, and it is not borrowed.
    #[inline]
    pub unsafe fn turn(&mut self) -> bool {
        // SAFETY: `step` cuts off the `Arc`s in the part that it steps, and the digits are turned only if all are unshared.
        unsafe {
            if !self.arcs.are_unshared() {
                self.go_back_to_root();
            }
            self.odometer.turn()
        }
    }

    /// Drops every other pointer. A borrower who has kept one clone is likely to keep more, so the searches pause.
    #[cold]
    fn go_back_to_root(&mut self) {
        self.points.truncate(1);
        self.arcs.truncate(0);
        self.odometer.abandon_digits();
        (self.pause, self.waiting) = (2 * LONGEST_PAUSE, LONGEST_PAUSE);
    }

    /// Takes an ordinary step, and searches from there. False if the value was the last.
    ///
    /// # Safety
    /// As for `turn`, which must have been called since the last loan of an unlabelled value.
    pub unsafe fn step(&mut self, tables: &Tables, spares: &Spares) -> bool {
        let _bound = SizeBound::new(self.size);
        self.spent.clear();
        self.odometer.remove_digits(&mut self.spent);
        if self.relabelling.end() {
            self.spent.push(SpentPart::LABEL_SETS);
        }
        self.orderings.iter_mut().for_each(|orderings| orderings.found = None);
        self.recordings.iter_mut().for_each(|recordings| recordings.found = None);
        let search = &mut Search::new(tables, spares, self.size, self);
        while let Some(&ResumePoint { part, base, arcs }) = search.shortcuts.points.last() {
            search.shortcuts.arcs.truncate(arcs);
            // SAFETY: the other points lie outside this one, and nothing else points into it. It was cast from a value
            // of its own type, and no step since has borrowed its owner.
            let resumable = unsafe { &mut *part };
            search.base = base;
            let Some(size) = resumable.step(search) else {
                if let Some(left) = search.shortcuts.waiting.checked_sub(1) {
                    self.waiting = left;
                } else {
                    let depth = search.shortcuts.points.len();
                    resumable.search(search, part.cast());
                    let has_paid = search.has_met || search.shortcuts.points.len() >= depth + FEWEST_POINTS;
                    self.pause = if has_paid { 0 } else { (2 * self.pause + 1).min(2 * LONGEST_PAUSE) };
                    self.waiting = self.pause / 2;
                }
                return true;
            };
            let Self { points, spent, waiting, .. } = search.shortcuts;
            points.pop();
            spent.clear();
            spent.push(SpentPart::whole(part.addr(), size));
            if size >= LARGE_PART {
                *waiting = 0;
            }
        }
        false
    }
}
