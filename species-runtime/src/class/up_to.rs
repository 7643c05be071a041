//! Walking a class through all sizes up to one.

use super::driver::Walker;
use super::{All, Enumerable};
use crate::engine::{First, Walk};
use crate::{BigUint, Family, Result};
use std::fmt;
use std::iter::FusedIterator;
use std::ops::RangeInclusive;

/// Every structure of a class up to a size, smallest first. [`All::up_to_size`] and
/// [`Species::up_to_size`](super::Species::up_to_size) make it. `nth` jumps.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct UpToSize<S> {
    all: All<S>,
    walker: Walker<S>,
    /// The sizes that have not been started.
    sizes: RangeInclusive<usize>,
    current: Option<Current<S>>,
}

/// The structure that was given out last.
#[derive(Clone)]
struct Current<S> {
    value: Walk<S>,
    size: usize,
    rank: u128,
}

impl<S: Clone> Current<S> {
    fn new(value: S, size: usize, rank: u128) -> Self {
        Self { value: Walk::new(size, value), size, rank }
    }
}

impl<S: fmt::Debug> fmt::Debug for Current<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut current = f.debug_struct("Current");
        current.field("value", self.value.get()).field("size", &self.size).field("rank", &self.rank).finish()
    }
}

/// A jump of fewer steps than this is quicker to walk.
const SHORTEST_JUMP: usize = 32;

impl<S: Enumerable> UpToSize<S> {
    pub(super) fn of(all: All<S>, size: usize) -> Result<Self> {
        Ok(Self { walker: Walker::up_to(size, &|| all.linked())?, all, sizes: 0..=size, current: None })
    }

    #[cfg(feature = "proptest")]
    pub(crate) fn sizes_with_structures(&self) -> impl Iterator<Item = usize> {
        self.sizes.clone().filter(|&size| self.walker.word_count(size) > 0)
    }

    /// Lends the next structure, which is stepped in place.
    pub fn next_ref(&mut self) -> Option<&S> {
        let walker = &self.walker;
        let step = |current: &mut Current<S>| {
            current.rank += 1;
            walker.step(&mut current.value)
        };
        if !self.current.as_mut().is_some_and(step) {
            self.start_next_size();
        }
        self.current.as_ref().map(|current| current.value.get())
    }

    /// Lends every remaining structure to `visit`.
    pub fn for_each_ref(mut self, mut visit: impl FnMut(&S)) {
        if self.current.is_none() {
            self.next_ref().map(&mut visit);
        }
        while let Some(Current { value, .. }) = &mut self.current {
            while self.walker.run(value, u64::MAX, &mut visit) == 0 {}
            self.start_next_size();
            self.current.iter().for_each(|first| visit(first.value.get()));
        }
    }

    fn start_next_size(&mut self) {
        let size = self.sizes.find(|&size| self.walker.word_count(size) > 0);
        self.current = size.map(|size| Current::new(self.walker.build(size, First::default()), size, 0));
    }

    /// Moves on so many places from the current structure. False if that would take tables past the limit.
    fn jump(&mut self, places: usize) -> bool {
        let Some(Current { mut size, rank, .. }) = self.current else { return true };
        let (mut rank, mut sizes) = (rank + places as u128, self.sizes.clone());
        while let Some(later) = rank.checked_sub(self.walker.word_count(size)) {
            let Some(next) = sizes.next() else {
                (self.sizes, self.current) = (sizes, None);
                return true;
            };
            (size, rank) = (next, later);
        }
        let value = match self.walker.word_count(size) {
            u128::MAX => self.all.of_size::<BigUint>(size).and_then(|family| family.unrank(rank.into())),
            _ => Ok(self.walker.build(size, rank)),
        };
        value.map(|value| (self.sizes, self.current) = (sizes, Some(Current::new(value, size, rank)))).is_ok()
    }
}

impl<S: Enumerable> Iterator for UpToSize<S> {
    type Item = S;

    fn next(&mut self) -> Option<S> {
        self.next_ref().cloned()
    }

    fn nth(&mut self, skipped: usize) -> Option<S> {
        self.next_ref()?;
        let size = self.current.as_ref()?.size;
        // Past `u128` a jump builds tables of its own, at a cost that grows with the size.
        let shortest =
            SHORTEST_JUMP * if self.walker.word_count(size) == u128::MAX { 32 + size * size } else { 1 };
        if skipped < shortest || !self.jump(skipped) {
            (0..skipped).try_for_each(|_| self.next_ref().map(|_| ()))?;
        }
        self.current.as_ref().map(|current| current.value.cloned())
    }
}

impl<S: Enumerable> FusedIterator for UpToSize<S> {}

impl<S: fmt::Debug> fmt::Debug for UpToSize<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UpToSize")
            .field("current", &self.current)
            .field("sizes", &self.sizes)
            .finish_non_exhaustive()
    }
}
