//! A class at one size, as a [`Family`].

use super::driver::{Driver, Link};
use super::{Enumerable, notation_of};
use crate::engine::Walk;
use crate::interface::family::{Sealed, Trusted, iterable};
use crate::interface::rank::{self, Wide, to_rank};
use crate::numbers::Number;
use crate::{Family, Rank, Result};
use std::fmt;

/// The structures of the class `S` of one size, with ranks of type `R`. [`All::of_size`](super::All::of_size),
/// [`Species::of_size`](super::Species::of_size) and [`fixed`](super::fixed()) make it.
#[derive(Clone)]
pub struct Class<S, R: rank::Repr> {
    pub(super) driver: Driver<S>,
    pub(super) count: Wide<R>,
    pub(super) size: usize,
}

impl<S: Enumerable, R: Rank> Class<S, R> {
    pub(super) fn of(size: usize, link: Link<'_>) -> Result<Self> {
        Driver::new::<R>(size..=size, link).map(|(driver, count)| Self { driver, count, size })
    }

    /// The size of every structure in this family.
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    fn fill(&self, rank: Wide<R>, value: &mut S) {
        self.driver.fill(self.size, rank, value);
    }

    #[inline]
    fn locate(&self, value: &S) -> Result<Wide<R>> {
        self.driver.locate(self.size..=self.size, value).map(|(_, rank)| rank)
    }
}

impl<S, R: rank::Repr> Sealed for Class<S, R> {}

iterable!([S: Enumerable, R: Rank] Class<S, R>);

impl<S: Enumerable, R: Rank> Family for Class<S, R> {
    type Rank = R;
    type Item = S;
    type __SpeciesWalk = Walk<S>;

    fn count(&self) -> R {
        to_rank(self.count.clone())
    }

    #[inline]
    fn unrank(&self, rank: R) -> Result<S> {
        rank::below(rank, &self.count).map(|rank| self.driver.build(self.size, rank))
    }

    #[inline]
    fn unrank_into(&self, rank: R, item: &mut S) -> Result<()> {
        rank::below(rank, &self.count).map(|rank| self.fill(rank, item))
    }

    #[inline]
    fn rank(&self, item: &S) -> Result<R> {
        self.locate(item).map(to_rank)
    }

    // Ranking checks the item and sees through any order of its sets, which a step in place would not.
    fn next(&self, item: &mut S) -> Result<bool> {
        let next = self.locate(item)?.plus(&Number::ONE);
        Ok((next < self.count).then(|| self.fill(next, item)).is_some())
    }

    fn prev(&self, item: &mut S) -> Result<bool> {
        let rank = self.locate(item)?;
        Ok((rank > Number::ZERO).then(|| self.fill(rank.minus(&Number::ONE), item)).is_some())
    }

    fn display(&self, item: &S) -> crate::Notation {
        notation_of(item)
    }

    fn __species_walk(&self, _: Trusted, item: S) -> Walk<S> {
        self.driver.walker.start(self.size, item)
    }

    #[inline]
    fn __species_item(_: Trusted, walk: &Walk<S>) -> &S {
        walk.get()
    }

    #[inline]
    fn __species_cloned(_: Trusted, walk: &Walk<S>) -> S {
        walk.cloned()
    }

    #[inline]
    fn __species_step_forward(&self, _: Trusted, walk: &mut Walk<S>) {
        self.driver.walker.step(walk);
    }

    fn __species_step_back(&self, _: Trusted, walk: &mut Walk<S>) {
        self.driver.walker.step_back(walk);
    }

    #[inline]
    fn __species_run(&self, _: Trusted, walk: &mut Walk<S>, steps: u64, visit: &mut impl FnMut(&S)) {
        self.driver.walker.run(walk, steps, visit);
    }
}

impl<S, R: Rank> fmt::Debug for Class<S, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut class = f.debug_struct("Class");
        class.field("of", &format_args!("{}", std::any::type_name::<S>()));
        class.field("size", &self.size).field("count", &self.count).finish()
    }
}
