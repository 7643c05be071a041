//! The caches of one walk that no digit is using, and how many the walk can afford.

use super::cache::Cache;
use std::any::TypeId;

/// The most structures in one cache, and the fewest that it is worth measuring parts for.
pub(super) const LARGEST_CACHE: usize = 256;
const SMALLEST_LIMIT: usize = 8;
/// All caches together hold up to so many times what one may.
const CACHES: usize = 32;
/// So many ordinary steps allow a cache one more structure, so that filling it never takes much of a walk's time.
const STEPS_A_STRUCTURE: usize = 32;
/// A walk that is known to be shorter gets no structures in advance.
const SHORTEST_WALK: u64 = 256;

/// Multisets need a cache for each size and each limit on their components, so only a walk of this length gets any.
const LONG_WALK: u64 = 1 << 14;

/// Which structures a cache holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Contents {
    pub size: usize,
    pub count: usize,
    pub base: usize,
    /// Of the construction, and of how it is swapped.
    pub types: TypeId,
}

pub(super) struct IdleCaches {
    caches: Vec<(Contents, Box<dyn Cache>)>,
    /// The ordinary steps so far, and those that are counted in advance.
    steps: usize,
    structures: usize,
    /// The ordinary steps that must pass before the walk counts as long.
    until_long: u64,
}

impl IdleCaches {
    /// For a walk of at least so many steps. A cache costs its length and divides the ordinary steps by it, hence the root.
    pub fn new(steps: u64) -> Self {
        let advance =
            if steps < SHORTEST_WALK { 0 } else { steps.isqrt().min(LARGEST_CACHE as u64) as usize };
        let until_long = if steps < LONG_WALK { LONG_WALK } else { 0 };
        Self { caches: Vec::new(), steps: advance * STEPS_A_STRUCTURE, structures: 0, until_long }
    }

    #[inline]
    pub fn count_step(&mut self) {
        self.steps = (self.steps + 1).min(LARGEST_CACHE * STEPS_A_STRUCTURE);
        self.until_long = self.until_long.saturating_sub(1);
    }

    #[inline]
    pub fn is_long(&self) -> bool {
        self.until_long == 0
    }

    /// The most structures that a cache may have by now.
    #[inline]
    pub fn affordable(&self) -> usize {
        Some(self.steps / STEPS_A_STRUCTURE).filter(|&most| most >= SMALLEST_LIMIT).unwrap_or(0)
    }

    /// An idle cache, or one from `fill` if the walk can afford it.
    pub fn take(
        &mut self,
        contents: Contents,
        fill: &mut dyn FnMut() -> Option<Box<dyn Cache>>,
    ) -> Option<Box<dyn Cache>> {
        if let Some(index) = self.caches.iter().rposition(|idle| idle.0 == contents) {
            return Some(self.caches.swap_remove(index).1);
        }
        self.structures =
            Some(self.structures + contents.count).filter(|&all| all <= CACHES * self.affordable())?;
        fill()
    }

    /// The cache must have come round to its first structure.
    #[inline]
    pub fn put_back(&mut self, contents: Contents, cache: Box<dyn Cache>) {
        self.caches.push((contents, cache));
    }
}
