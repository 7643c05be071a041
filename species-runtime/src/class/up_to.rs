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
///
/// If the type's own code panics in a call, that call has not used up its structure, and the walk can go on.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct UpToSize<S> {
    all: All<S>,
    walker: Walker<S>,
    /// The sizes that have not been started.
    sizes: RangeInclusive<usize>,
    current: Option<Current<S>>,
    /// How `nth` has reached ranks in counts past `u128`. A walk that never jumps does not compile that.
    unrank_big: Option<UnrankBig<S>>,
}

type UnrankBig<S> = fn(&All<S>, usize, u128) -> Result<S>;

/// The structure that was reached last.
#[derive(Clone)]
struct Current<S> {
    walk: Walk<S>,
    rank: u128,
    progress: Progress,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    GivenOut,
    /// It was given out, and then a panic cut a step short.
    Scrambled,
}

impl<S: fmt::Debug> fmt::Debug for Current<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut current = f.debug_struct("Current");
        current
            .field("value", self.walk.get())
            .field("size", &self.walk.size())
            .field("rank", &self.rank)
            .finish()
    }
}

/// A jump of fewer steps than this is quicker to walk.
const SHORTEST_JUMP: usize = 32;

impl<S: Enumerable> UpToSize<S> {
    pub(super) fn of(all: All<S>, size: usize) -> Result<Self> {
        let walker = Walker::up_to(size, &|size| all.linked(size))?;
        Ok(Self { walker, all, sizes: 0..=size, current: None, unrank_big: None })
    }

    #[cfg(feature = "proptest")]
    pub(crate) fn sizes_with_structures(&self) -> impl Iterator<Item = usize> {
        self.sizes.clone().filter(|&size| self.walker.word_count(size) > 0)
    }

    /// Lends the next structure, which is stepped in place.
    pub fn next_ref(&mut self) -> Option<&S> {
        let current = self.reach_next()?;
        current.progress = Progress::GivenOut;
        Some(current.walk.get())
    }

    /// Lends every remaining structure to `visit`.
    pub fn for_each_ref(mut self, mut visit: impl FnMut(&S)) {
        self.reach_next();
        while let Some(Current { walk, rank, .. }) = &mut self.current {
            visit(walk.get());
            let mut left = self.walker.word_count(walk.size()) - 1 - *rank;
            while let steps @ 1.. = u64::try_from(left).unwrap_or(u64::MAX)
                && self.walker.run(walk, steps, &mut visit) == 0
            {
                left -= u128::from(steps);
            }
            self.start_next_size();
        }
    }

    /// The next structure, which is not yet given out.
    #[inline]
    fn reach_next(&mut self) -> Option<&mut Current<S>> {
        if self.current.as_ref().is_some_and(|current| current.progress == Progress::Scrambled) {
            self.restore();
        }
        let is_reached = self.current.as_mut().is_some_and(|current| {
            // The count ends a size even if the user's conversions lead the steps in a circle.
            if current.progress == Progress::GivenOut
                && current.rank + 1 < self.walker.word_count(current.walk.size())
            {
                current.progress = Progress::Scrambled;
                if self.walker.step(&mut current.walk) {
                    (current.rank, current.progress) = (current.rank + 1, Progress::Waiting);
                }
            }
            current.progress == Progress::Waiting
        });
        if !is_reached {
            self.start_next_size();
        }
        self.current.as_mut()
    }

    fn start_next_size(&mut self) {
        let mut sizes = self.sizes.clone();
        let size = sizes.find(|&size| self.walker.word_count(size) > 0);
        let first =
            size.map(|size| Current { walk: self.first_of(size), rank: 0, progress: Progress::Waiting });
        (self.sizes, self.current) = (sizes, first);
    }

    fn first_of(&self, size: usize) -> Walk<S> {
        self.walker.start(size, self.walker.build(size, First::default()))
    }

    /// `None` if the count passes `u128`, and no tables can be had for it.
    fn walk_at(&self, size: usize, rank: u128) -> Option<Walk<S>> {
        let value = match self.walker.word_count(size) {
            u128::MAX => self.unrank_big?(&self.all, size, rank).ok()?,
            _ => self.walker.build(size, rank),
        };
        Some(self.walker.start(size, value))
    }

    /// Makes a scrambled structure again. Where it cannot be unranked, it was reached by steps alone.
    #[cold]
    fn restore(&mut self) {
        let Some(Current { walk, rank, .. }) = &self.current else { return };
        let (size, rank) = (walk.size(), *rank);
        let walk = self.walk_at(size, rank).unwrap_or_else(|| {
            let mut walk = self.first_of(size);
            (0..rank).for_each(|_| _ = self.walker.step(&mut walk));
            walk
        });
        self.current = Some(Current { walk, rank, progress: Progress::GivenOut });
    }

    /// Moves on so many places from this one. False if that would take tables past the limit.
    fn jump(&mut self, mut size: usize, rank: u128, places: usize) -> bool {
        let (mut rank, mut sizes) = (rank + places as u128, self.sizes.clone());
        while let Some(later) = rank.checked_sub(self.walker.word_count(size)) {
            let Some(next) = sizes.next() else {
                (self.sizes, self.current) = (sizes, None);
                return true;
            };
            (size, rank) = (next, later);
        }
        self.unrank_big = Some(|all, size, rank| all.of_size::<BigUint>(size)?.unrank(rank.into()));
        let Some(walk) = self.walk_at(size, rank) else { return false };
        (self.sizes, self.current) = (sizes, Some(Current { walk, rank, progress: Progress::Waiting }));
        true
    }
}

impl<S: Enumerable> Iterator for UpToSize<S> {
    type Item = S;

    fn next(&mut self) -> Option<S> {
        let current = self.reach_next()?;
        let value = current.walk.cloned();
        current.progress = Progress::GivenOut;
        Some(value)
    }

    fn nth(&mut self, skipped: usize) -> Option<S> {
        let (size, rank) = self.reach_next().map(|current| (current.walk.size(), current.rank))?;
        // Past `u128` a jump builds tables of its own, at a cost that grows with the size.
        let shortest =
            SHORTEST_JUMP * if self.walker.word_count(size) == u128::MAX { 32 + size * size } else { 1 };
        if skipped < shortest || !self.jump(size, rank, skipped) {
            (0..skipped).try_for_each(|_| self.next_ref().map(|_| ()))?;
        }
        self.next()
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
