//! A class over a range of sizes, as one [`Family`].

use super::driver::{Driver, Link, is_flat};
use super::{EngineOf, Enumerable, notation_of};
use crate::engine::{Construction, End, First, Last, Walk};
use crate::interface::family::{Sealed, Trusted, iterable};
use crate::interface::rank::{self, Wide, to_rank};
use crate::numbers::Number;
use crate::{Family, Rank, Result};
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The values of `T` in a range of sizes, with ranks of type `R`: the smallest first, and each size in rank order.
/// [`All::of_sizes`](super::All::of_sizes) makes it.
#[derive(Clone)]
pub struct OfSizes<T, R: rank::Repr> {
    driver: Driver<T>,
    sizes: RangeInclusive<usize>,
    /// The first rank of each size, and then the count.
    starts: Arc<[Wide<R>]>,
}

impl<T: Enumerable, R: Rank> OfSizes<T, R> {
    pub(super) fn of(sizes: RangeInclusive<usize>, link: Link<'_>) -> Result<Self> {
        let (driver, _) = Driver::new::<R>(sizes.clone(), link)?;
        let mut starts = vec![Wide::<R>::ZERO];
        for (index, size) in sizes.clone().enumerate() {
            starts.push(driver.count::<Wide<R>>(size).plus(&starts[index]));
        }
        Ok(Self { driver, sizes, starts: starts.into() })
    }

    #[inline]
    fn total(&self) -> &Wide<R> {
        &self.starts[self.starts.len() - 1]
    }

    /// The size that holds a rank, and the rank within it.
    #[inline]
    fn split(&self, rank: Wide<R>) -> (usize, Wide<R>) {
        if const { is_flat::<T>() } {
            return (0, rank);
        }
        let index = self.starts[1..].partition_point(|end| *end <= rank);
        (self.sizes.start() + index, rank.minus(&self.starts[index]))
    }

    #[inline]
    fn fill(&self, rank: Wide<R>, value: &mut T) {
        let (size, rank) = self.split(rank);
        self.driver.fill(size, rank, value);
    }

    #[inline]
    fn locate(&self, value: &T) -> Result<Wide<R>> {
        let (size, rank) = self.driver.locate::<Wide<R>>(self.sizes.clone(), value)?;
        Ok(if const { is_flat::<T>() } { rank } else { rank.plus(&self.starts[size - self.sizes.start()]) })
    }

    /// Goes on to the nearest size that has a value, away from the end `E`.
    #[cold]
    fn change_size<E: End>(&self, walk: &mut Walk<T>) {
        let walker = &self.driver.walker;
        let is_filled = |size: &usize| walker.word_count(*size) > 0;
        let next = if E::LAST {
            (0..walk.size()).rfind(is_filled)
        } else {
            (walk.size() + 1..=*self.sizes.end()).find(is_filled)
        };
        // There is none only if the user's keys or conversions have cut a size short.
        let size = next.unwrap_or(walk.size());
        *walk = walker.start(size, walker.build(size, E::default()));
    }
}

impl<T, R: rank::Repr> Sealed for OfSizes<T, R> {}

iterable!([T: Enumerable, R: Rank] OfSizes<T, R>);

impl<T: Enumerable, R: Rank> Family for OfSizes<T, R> {
    type Rank = R;
    type Item = T;
    type __SpeciesWalk = Walk<T>;

    fn count(&self) -> R {
        to_rank(self.total().clone())
    }

    #[inline]
    fn unrank(&self, rank: R) -> Result<T> {
        let (size, rank) = self.split(rank::below(rank, self.total())?);
        Ok(self.driver.build(size, rank))
    }

    #[inline]
    fn unrank_into(&self, rank: R, item: &mut T) -> Result<()> {
        rank::below(rank, self.total()).map(|rank| self.fill(rank, item))
    }

    #[inline]
    fn rank(&self, item: &T) -> Result<R> {
        self.locate(item).map(to_rank)
    }

    fn next(&self, item: &mut T) -> Result<bool> {
        let next = self.locate(item)?.plus(&Number::ONE);
        Ok((next < *self.total()).then(|| self.fill(next, item)).is_some())
    }

    fn prev(&self, item: &mut T) -> Result<bool> {
        let rank = self.locate(item)?;
        Ok((rank > Number::ZERO).then(|| self.fill(rank.minus(&Number::ONE), item)).is_some())
    }

    fn display(&self, item: &T) -> crate::Notation {
        notation_of(item)
    }

    fn __species_walk(&self, _: Trusted, item: T) -> Walk<T> {
        self.driver.walker.start(EngineOf::<T>::size(&item), item)
    }

    #[inline]
    fn __species_item(_: Trusted, walk: &Walk<T>) -> &T {
        walk.get()
    }

    #[inline]
    fn __species_cloned(_: Trusted, walk: &Walk<T>) -> T {
        walk.cloned()
    }

    #[inline]
    fn __species_step_forward(&self, _: Trusted, walk: &mut Walk<T>) {
        if !self.driver.walker.step(walk) && const { !is_flat::<T>() } {
            self.change_size::<First>(walk);
        }
    }

    fn __species_step_back(&self, _: Trusted, walk: &mut Walk<T>) {
        if !self.driver.walker.step_back(walk) {
            self.change_size::<Last>(walk);
        }
    }

    #[inline]
    fn __species_run(&self, _: Trusted, walk: &mut Walk<T>, mut steps: u64, visit: &mut impl FnMut(&T)) {
        while let Some(left) = self.driver.walker.run(walk, steps, visit).checked_sub(1) {
            self.change_size::<First>(walk);
            visit(walk.get());
            steps = left;
        }
    }
}

impl<T: Enumerable, R: Rank> fmt::Debug for OfSizes<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut family = f.debug_struct("OfSizes");
        family.field("of", &format_args!("{}", std::any::type_name::<T>()));
        family.field("sizes", &self.sizes).field("count", self.total()).finish()
    }
}
