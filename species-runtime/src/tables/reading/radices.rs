//! The mixed radices of long permutations and words, which cost as much to set up as to use.

use crate::BigUint;
use crate::kernels::radix::Radix;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// By row, the radix that was last used there. The macro's tables have no big ranks, and keep none.
pub(crate) struct Radices(Option<Box<Mutex<ByRow>>>);

type ByRow = HashMap<usize, Arc<Radix<BigUint>>>;

impl Radices {
    pub const NONE: Self = Self(None);

    pub fn new() -> Self {
        Self(Some(Box::default()))
    }

    /// A row must always give the same `radices` for a length.
    pub fn get(&self, row: usize, radices: impl ExactSizeIterator<Item = usize>) -> Arc<Radix<BigUint>> {
        // Shorter ones are set up sooner than a lock is won from other threads.
        const SHORTEST_KEPT: usize = 100;
        let kept = self.0.as_ref().filter(|_| radices.len() >= SHORTEST_KEPT);
        let kept = || kept.map(|kept| kept.lock().unwrap_or_else(PoisonError::into_inner));
        let known = kept().and_then(|kept| kept.get(&row).cloned());
        known.filter(|radix| radix.radices().len() == radices.len()).unwrap_or_else(|| {
            let radix = Arc::new(Radix::new(radices.collect()));
            kept().map(|mut kept| kept.insert(row, Arc::clone(&radix)));
            radix
        })
    }
}
