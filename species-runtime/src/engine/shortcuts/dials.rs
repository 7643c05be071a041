//! Steps that only swap ready-made parts into an unlabelled value.
//!
//! The fastest digits of a tree lie in a few small subtrees, which run through the same structures again and again.
//! Each becomes a *dial*, with a shelf of those structures, and the dials turn as an odometer's do.

use super::path::{Path, Spent};
use super::shelf::{Shelf, Slot, Socket, Whole, stock};
use super::store::{Contents, SHELF, Store};
use crate::engine::labels::Labels;
use crate::engine::{Construction, Maker};
use crate::tables::{Counted, Tables};
use std::any::TypeId;

/// The most steps to wait, after searches that found nothing.
const LONGEST_PAUSE: u32 = 255;

struct Dial {
    slot: Slot,
    /// What the path knows it by.
    key: usize,
    contents: Contents,
    shelf: Box<dyn Shelf>,
}

/// The dials of one walk.
pub struct Dials {
    /// From the fastest.
    mounted: Vec<Dial>,
    store: Store,
    /// During a search: how many states the mounted dials have together, and the part at hand if it is small enough.
    states: usize,
    small: Option<Passed>,
    /// Whether the search has met a part that could be a dial.
    has_met: bool,
    pause: u32,
    waiting: u32,
}

/// Parts in which every digit is a dial's.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Passed {
    size: usize,
    count: usize,
}

impl Passed {
    pub const NOTHING: Self = Self { size: 0, count: 1 };

    /// Whether `row` has no other structure of this size, so that the next digit lies further left.
    #[inline]
    pub fn fills(self, tables: &Tables, row: usize) -> bool {
        *u128::count(tables, row, self.size) == self.count as u128
    }

    #[inline]
    pub fn and(self, other: Self) -> Self {
        Self { size: self.size + other.size, count: self.count * other.count }
    }
}

impl Dials {
    /// No dial has this size or more, so a part need not be measured further.
    pub(in crate::engine) const TOO_LARGE: usize = 17;

    /// For a walk of at least so many steps.
    pub(super) fn new(steps: u64) -> Self {
        let store = Store::new(steps);
        Self {
            mounted: Vec::new(),
            waiting: if store.most() == 0 { LONGEST_PAUSE } else { 0 },
            store,
            states: 1,
            small: None,
            has_met: false,
            pause: 0,
        }
    }

    /// Steps the dials. False if there are none, or if all have wrapped round and must be unmounted.
    ///
    /// # Safety
    /// Since the search, the value has been changed only by this. It is not borrowed, and its provenance is exposed.
    #[inline]
    pub(super) unsafe fn turn(&mut self) -> bool {
        // SAFETY: the slots are live, and `mount` chose each shelf by its slot's type.
        self.mounted.iter_mut().any(|dial| unsafe { dial.shelf.turn(dial.slot) })
    }

    /// Turns the fastest dial and visits, until it is about to wrap round, at most `most` times. Gives how many times.
    ///
    /// # Safety
    /// As for `turn`, and the value is only read elsewhere, and only during `visit`.
    #[inline]
    pub(super) unsafe fn sweep(&mut self, most: u64, visit: &mut dyn FnMut()) -> u64 {
        // SAFETY: as in `turn`.
        self.mounted.first_mut().map_or(0, |dial| unsafe { dial.shelf.sweep(dial.slot, most, visit) })
    }

    /// Tells the next step that the dials are spent.
    #[inline]
    pub(in crate::engine) fn unmount<L: Labels>(&mut self, maker: &mut Maker<'_, L>) {
        if let (false, Some(notes)) = (self.mounted.is_empty(), &mut maker.notes) {
            self.unmount_all(&mut notes.path);
        }
    }

    fn unmount_all<L: Labels>(&mut self, path: &mut Path<L>) {
        while let Some(Dial { slot, key, contents, shelf }) = self.mounted.pop() {
            path.note_spent(Spent { key, size: contents.size, start: slot.start });
            self.store.put_back(contents, shelf);
        }
    }

    /// After an ordinary step, runs a search from the right, unless the last ones found nothing.
    /// A pause ends only at a step that `carried` out of a part, since that is when parts start again.
    #[inline]
    pub(in crate::engine) fn search(&mut self, carried: bool, search: impl FnOnce(&mut Self)) {
        self.store.earn();
        if self.waiting > 0 {
            self.waiting -= u32::from(carried || self.waiting > 1);
            if self.waiting > 0 {
                return;
            }
        }
        (self.states, self.small, self.has_met) = (1, None, false);
        search(self);
        self.pause = if self.has_met { 0 } else { (2 * self.pause + 1).min(LONGEST_PAUSE) };
        self.waiting = self.pause / 2;
    }

    /// Whether the structures of this size at `row` fit a shelf.
    #[inline]
    pub(in crate::engine) fn suits(&self, tables: &Tables, row: usize, size: usize) -> bool {
        size < Self::TOO_LARGE && *u128::count(tables, row, size) <= self.store.most() as u128
    }

    /// Searches a part, which is counted at `row`, through `enter`. `None` if the search ends in it.
    #[inline]
    pub(in crate::engine) fn pass(
        &mut self,
        tables: &Tables,
        row: usize,
        size: usize,
        enter: impl FnOnce(&mut Self),
    ) -> Option<Passed> {
        let before = self.states;
        let count = if size >= Self::TOO_LARGE { 0 } else { *u128::count(tables, row, size) };
        let part = Passed { size, count: usize::try_from(count).unwrap_or(0) };
        if count != 1 {
            // Beside so many states, one ordinary step costs nothing.
            if before >= SHELF {
                return None;
            }
            self.small = (2..=self.store.most()).contains(&part.count).then_some(part);
            enter(self);
        }
        (before.checked_mul(part.count) == Some(self.states)).then_some(part)
    }

    /// Makes a dial of the part at hand if it is small, and else searches within it.
    ///
    /// # Safety
    /// `slot` comes straight from the box or vector that owns it, of which the caller has a unique borrow.
    #[inline]
    pub(in crate::engine) unsafe fn enter<C: Construction, L: Labels>(
        &mut self,
        maker: &mut Maker<'_, L>,
        slot: *mut C::Value,
    ) {
        // The path tells spent parts only among these.
        if const { !C::NESTS || size_of::<C::Value>() == 0 } {
            return;
        }
        // SAFETY: the caller's borrow covers it.
        let value = unsafe { &mut *slot };
        // Writes must go through the owner's pointer: the search's own borrows end when the value is lent.
        let key = slot.expose_provenance();
        if self.small.is_some() {
            self.mount::<C, Whole, L>(maker, C::size(value), value, 0, key);
        } else {
            C::dials(maker, self, value);
        }
    }

    /// Makes a dial of the part at hand, which has this size and lies in `holder`, if it is small and at its start.
    #[inline]
    pub(in crate::engine) fn mount<C: Construction, S: Socket<C>, L: Labels>(
        &mut self,
        maker: &mut Maker<'_, L>,
        size: usize,
        holder: &mut C::Value,
        start: usize,
        key: usize,
    ) {
        let contents = Contents { size, base: maker.base, types: TypeId::of::<(C, S)>() };
        let slot = Slot { holder: std::ptr::from_mut(holder).addr(), start };
        // SAFETY: the holder is live, and the shelf is of its type.
        unsafe { self.mount_any(slot, key, contents, &mut |count| stock::<C, S, L>(maker, size, count)) };
    }

    /// # Safety
    /// The slot's holder is a live value of the types in `contents`, for which `stock` makes a shelf.
    unsafe fn mount_any(
        &mut self,
        slot: Slot,
        key: usize,
        contents: Contents,
        stock: &mut dyn FnMut(usize) -> Option<Box<dyn Shelf>>,
    ) {
        let Some(Passed { count, .. }) = self.small.take() else { return };
        let Some(shelf) = self.store.take(contents, count, stock) else { return };
        self.has_met = true;
        // SAFETY: the caller vouches for the type.
        if unsafe { shelf.starts_with(slot) } {
            self.states *= count;
            self.mounted.push(Dial { slot, key, contents, shelf });
        } else {
            self.store.put_back(contents, shelf);
        }
    }
}
