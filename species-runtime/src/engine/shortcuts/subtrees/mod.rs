//! Steps that only swap cached subtrees into an unlabelled value.
//!
//! The fastest digits of a tree lie in a few small subtrees, which run through the same structures again and again.
//! Each becomes one digit of an odometer, with a cache of those structures. A digit is added only at its first
//! structure and removed only when it has come round to it again, so an idle cache always lacks just that one.
//!
//! ```text
//! Node(big, Node(a, b))   a and b have size 3, so each has a cache of the 5 trees of that size
//! 24 steps                swap the next tree into b, and every fifth time into a too
//! the 25th                swaps both first trees back, and an ordinary step passes over them
//! ```

mod cache;
mod idle;

pub(super) use cache::{Head, Tail, WholeArc, WholeValue};

use super::handle::Handle;
use super::search::Search;
use super::spent::SpentPart;
use crate::engine::Construction;
use crate::engine::labels::Labels;
use crate::tables::Tables;
use cache::{Cache, Slot, Swap};
use idle::{Contents, IdleCaches, LARGEST_CACHE};
use std::any::TypeId;

/// No cached subtree has this size or more, so a part need not be measured further.
pub(super) const TOO_LARGE: usize = 17;
/// With a type of more bytes in the class, the caches could take much memory.
const WIDEST_TYPE: usize = 1 << 10;

struct Digit {
    slot: Slot,
    spent: SpentPart,
    contents: Contents,
    cache: Box<dyn Cache>,
}

/// The cached subtrees of one walk.
pub(super) struct Odometer {
    /// From the fastest.
    digits: Vec<Digit>,
    /// How many the digits have together.
    states: usize,
    idle: IdleCaches,
}

impl Odometer {
    /// For a walk of at least so many steps.
    pub fn new(steps: u64) -> Self {
        Self { digits: Vec::new(), states: 1, idle: IdleCaches::new(steps) }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.digits.is_empty()
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.digits.len()
    }

    /// Leaves the value as it is, so their caches are incomplete and go with them.
    pub fn abandon_digits(&mut self) {
        self.states = 1;
        self.digits.clear();
    }

    /// Beside more states than this, one ordinary step costs nothing.
    #[inline]
    pub fn has_room(&self) -> bool {
        self.states < LARGEST_CACHE
    }

    /// The most values that a new digit may have. What a borrower has marked must not come round again.
    #[inline]
    pub fn largest_radix(&self, tables: &Tables) -> usize {
        if tables.links.may_be_marked || tables.links.widest_type > WIDEST_TYPE {
            0
        } else {
            self.idle.affordable()
        }
    }

    #[inline]
    pub fn serves_multisets(&self) -> bool {
        self.idle.is_long()
    }

    /// Takes a step. False if there are no digits, or if all have wrapped round, so that an ordinary step is due.
    ///
    /// # Safety
    /// Since the last search, only this odometer has changed the value, and it is not borrowed.
    #[inline]
    pub unsafe fn turn(&mut self) -> bool {
        // SAFETY: the digits do not overlap, so their slots are live. Each cache was chosen by its slot's type.
        self.digits.iter_mut().any(|digit| unsafe { digit.cache.turn(digit.slot) })
    }

    /// Turns the fastest digit and visits, until it is about to wrap round, at most `most` times. Gives how many times.
    ///
    /// # Safety
    /// As for `turn`, and `visit` only reads the value.
    #[inline]
    pub unsafe fn sweep(&mut self, most: u64, visit: &mut dyn FnMut()) -> u64 {
        // SAFETY: as in `turn`.
        self.digits.first_mut().map_or(0, |digit| unsafe { digit.cache.sweep(digit.slot, most, visit) })
    }

    /// Before an ordinary step, which is told that they are spent.
    #[inline]
    pub fn remove_digits(&mut self, spent: &mut Vec<SpentPart>) {
        self.idle.count_step();
        if !self.digits.is_empty() {
            self.states = 1;
            for digit in self.digits.drain(..) {
                spent.push(digit.spent);
                self.idle.put_back(digit.contents, digit.cache);
            }
        }
    }
}

impl Search<'_> {
    /// Makes a digit of the `count` structures of this size that lie in `holder` from `start` on, if it holds the first.
    #[inline]
    pub(super) fn add_digit<C: Construction, S: Swap<C>, L: Labels>(
        &mut self,
        holder: Handle<'_, C::Value>,
        start: usize,
        size: usize,
        count: usize,
    ) -> Option<()> {
        let (contents, maker) = (
            Contents { size, count, base: self.base, types: TypeId::of::<(C, S)>() },
            &mut self.maker::<L>(),
        );
        let slot = Slot { holder: holder.keep().cast(), start };
        self.add_any_digit(
            (slot, S::spent(slot, size), contents),
            &mut || cache::fill::<C, S, L>(maker, size, count),
            &|first| first.downcast_ref().is_some_and(|first| S::holds(holder.get(), start, first)),
        )
    }

    fn add_any_digit(
        &mut self,
        (slot, spent, contents): (Slot, SpentPart, Contents),
        fill: &mut dyn FnMut() -> Option<Box<dyn Cache>>,
        holds: &dyn Fn(&dyn std::any::Any) -> bool,
    ) -> Option<()> {
        let odometer = &mut self.shortcuts.odometer;
        let cache = odometer.has_room().then(|| odometer.idle.take(contents, fill))??;
        self.has_met = true;
        if !holds(cache.first()) {
            odometer.idle.put_back(contents, cache);
            return None;
        }
        odometer.states *= contents.count;
        odometer.digits.push(Digit { slot, spent, contents, cache });
        Some(())
    }
}
