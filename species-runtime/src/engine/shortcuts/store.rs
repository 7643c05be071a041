//! The shelves of one walk, and how many it can afford.

use super::shelf::Shelf;
use std::any::TypeId;

/// The most structures on one shelf.
pub(super) const SHELF: usize = 256;
/// All shelves together hold up to so many times what one may.
const SHELVES: usize = 32;
/// So many ordinary steps earn a shelf one more structure, so that stocking never takes much of a walk's time.
const PRICE: usize = 32;
/// A walk that is known to be shorter must earn all its structures.
const SHORTEST_WALK: u64 = 256;

/// Which structures a shelf holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Contents {
    pub size: usize,
    pub base: usize,
    /// Of the construction and the socket.
    pub types: TypeId,
}

/// The shelves that no dial is using.
pub(super) struct Store {
    idle: Vec<(Contents, Box<dyn Shelf>)>,
    /// Ordinary steps so far, and those given in advance.
    credit: usize,
    stocked: usize,
}

impl Store {
    /// For a walk of at least so many steps. A shelf costs its length and divides the ordinary steps by it, hence the root.
    pub fn new(steps: u64) -> Self {
        let advance = if steps < SHORTEST_WALK { 0 } else { steps.isqrt().min(SHELF as u64) as usize };
        Self { idle: Vec::new(), credit: advance * PRICE, stocked: 0 }
    }

    /// Counts an ordinary step.
    #[inline]
    pub fn earn(&mut self) {
        self.credit = (self.credit + 1).min(SHELF * PRICE);
    }

    /// The most structures that a shelf may have by now.
    #[inline]
    pub fn most(&self) -> usize {
        self.credit / PRICE
    }

    /// An idle shelf, or one of `count` structures from `stock` if the walk can afford it.
    pub fn take(
        &mut self,
        contents: Contents,
        count: usize,
        stock: &mut dyn FnMut(usize) -> Option<Box<dyn Shelf>>,
    ) -> Option<Box<dyn Shelf>> {
        if let Some(index) = self.idle.iter().rposition(|idle| idle.0 == contents) {
            return Some(self.idle.swap_remove(index).1);
        }
        self.stocked = Some(self.stocked + count).filter(|&stocked| stocked <= SHELVES * self.most())?;
        stock(count)
    }

    /// The shelf must have come round to its first structure.
    #[inline]
    pub fn put_back(&mut self, contents: Contents, shelf: Box<dyn Shelf>) {
        self.idle.push((contents, shelf));
    }
}
