//! The interface that declared classes and classical families share.

use crate::interface::rank::{Wide, to_number};
use crate::numbers::Number;
use crate::{Error, Iter, Notation, Rank, Result};
use std::ops::{Bound, RangeBounds};

/// The owned form of a family's item.
pub(crate) type Owned<F> = <<F as Family>::Item as ToOwned>::Owned;
/// The integer that a family's ranks are computed in.
pub(crate) type NumberOf<F> = Wide<<F as Family>::Rank>;
/// An item that an iterator over a family steps.
pub(crate) type WalkOf<F> = <F as Family>::__SpeciesWalk;

/// Keeps [`Family`] from being implemented outside this crate, so that it can grow.
pub trait Sealed {}

/// Keeps the hidden methods of [`Family`], which trust their arguments, from being called outside this crate.
pub struct Trusted(pub(crate) ());

/// Lets a `for` loop take a family, or a reference to one.
macro_rules! iterable {
    ([$($generics:tt)*] $family:ty) => {
        impl<$($generics)*> IntoIterator for &$family {
            type Item = <$crate::Iter<$family> as Iterator>::Item;
            type IntoIter = $crate::Iter<$family>;

            fn into_iter(self) -> Self::IntoIter {
                $crate::Family::iter(self)
            }
        }

        impl<$($generics)*> IntoIterator for $family {
            type Item = <$crate::Iter<Self> as Iterator>::Item;
            type IntoIter = $crate::Iter<Self>;

            fn into_iter(self) -> Self::IntoIter {
                $crate::Family::iter(&self)
            }
        }
    };
}

pub(crate) use iterable;

/// A finite list of items in a fixed order, such as all permutations of 10 or all trees with 4 leaves.
///
/// An item's *rank* is its place in the list, from `0` to `count() - 1`. The list is never stored: [`rank`](Self::rank)
/// and [`unrank`](Self::unrank) work out a place or an item directly.
///
/// A family is cheap to clone: clones share its tables. A call that fails leaves its arguments as they were.
pub trait Family: Clone + Send + Sync + Sealed {
    /// The type of ranks and of the count.
    type Rank: Rank;
    /// An [`Enumerable`](crate::Enumerable) type, or `[usize]` or `str` in the classical families.
    type Item: ?Sized + ToOwned<Owned: Clone + Send + Sync>;

    /// The number of items, which may be 0.
    fn count(&self) -> Self::Rank;

    /// The item that has this rank.
    ///
    /// # Errors
    /// [`Error::RankOutOfRange`] unless the rank is below the count.
    fn unrank(&self, rank: Self::Rank) -> Result<<Self::Item as ToOwned>::Owned>;

    /// Overwrites `item`, which need not be a member, with the item of this rank, reusing its allocations.
    ///
    /// # Errors
    /// [`Error::RankOutOfRange`] unless the rank is below the count.
    fn unrank_into(&self, rank: Self::Rank, item: &mut <Self::Item as ToOwned>::Owned) -> Result<()>;

    /// The rank of this item.
    ///
    /// # Errors
    /// [`Error::NotAMember`] if the family does not hold it.
    fn rank(&self, item: &Self::Item) -> Result<Self::Rank>;

    /// Turns `item` into the one after it. At the last item, leaves it unchanged and returns `false`.
    ///
    /// Each call checks the whole item, so [`iter`](Self::iter) is the faster way to walk.
    ///
    /// # Errors
    /// [`Error::NotAMember`] if the family does not hold `item`.
    fn next(&self, item: &mut <Self::Item as ToOwned>::Owned) -> Result<bool>;

    /// Turns `item` into the one before it. At the first item, leaves it unchanged and returns `false`.
    ///
    /// # Errors
    /// [`Error::NotAMember`] if the family does not hold `item`.
    fn prev(&self, item: &mut <Self::Item as ToOwned>::Owned) -> Result<bool>;

    /// All items, in rank order. `for item in &family` does the same.
    fn iter(&self) -> Iter<Self> {
        Iter::new(self.clone(), Number::ZERO, to_number(self.count()))
    }

    /// The items whose ranks lie in the range, in rank order.
    ///
    /// # Errors
    /// [`Error::InvalidRange`] if the range runs backwards or past the count.
    fn range(&self, ranks: impl RangeBounds<Self::Rank>) -> Result<Iter<Self>> {
        let count = to_number(self.count());
        // A gap between ranks, as a rank and whether the gap comes after it: adding 1 could overflow.
        let gap = |rank: &Self::Rank, after: bool| (to_number(rank.clone()), after);
        let start = match ranks.start_bound() {
            Bound::Included(rank) => gap(rank, false),
            Bound::Excluded(rank) => gap(rank, true),
            Bound::Unbounded => (Number::ZERO, false),
        };
        let end = match ranks.end_bound() {
            Bound::Included(rank) => gap(rank, true),
            Bound::Excluded(rank) => gap(rank, false),
            Bound::Unbounded => (count.clone(), false),
        };
        let within = |(rank, after): &(NumberOf<Self>, bool)| {
            (*rank < count || *rank == count && !after)
                .then(|| rank.clone().plus(&Number::of((*after).into())))
        };
        match (within(&start), within(&end)) {
            (Some(start), Some(end)) if start <= end => Ok(Iter::new(self.clone(), start, end)),
            _ => {
                let [start, end] = [start, end].map(|(rank, after)| rank.to_big() + u8::from(after));
                Err(Error::InvalidRange { start, end, count: count.to_big() })
            }
        }
    }

    /// Cuts the family into `of` consecutive ranges, and gives the one with this index, from 0. This is the way to share a
    /// search among jobs or machines.
    ///
    /// Their lengths differ by at most one, and the longer ones come first.
    ///
    /// # Errors
    /// [`Error::InvalidShard`] unless `index < of`.
    fn shard(&self, index: usize, of: usize) -> Result<Iter<Self>> {
        if index >= of {
            return Err(Error::InvalidShard { index, of });
        }
        let (length, longer) = to_number(self.count()).div_rem(&Number::of(of));
        let start =
            |index: usize| length.times(&Number::of(index)).plus(&Number::of(index.min(longer.to_index())));
        Ok(Iter::new(self.clone(), start(index), start(index + 1)))
    }

    /// An item drawn exactly uniformly.
    ///
    /// # Errors
    /// [`Error::EmptyFamily`] if the count is 0.
    #[cfg(feature = "rand")]
    fn sample<G: rand::Rng + ?Sized>(&self, rng: &mut G) -> Result<<Self::Item as ToOwned>::Owned> {
        let count = to_number(self.count());
        if count == Number::ZERO {
            return Err(Error::EmptyFamily);
        }
        self.unrank(crate::interface::rank::to_rank(crate::interface::rank::uniform_below(&count, rng)))
    }

    /// Every item once, in an exactly uniform order. Pass the generator itself, or `&mut` it.
    ///
    /// Memory grows with the items taken, not with the count, so `.take(k)` samples any family without
    /// replacement.
    #[cfg(feature = "rand")]
    fn shuffled<G: rand::Rng>(&self, rng: G) -> crate::Shuffled<Self, G> {
        crate::Shuffled::of(self.clone(), rng)
    }

    /// All items, as a parallel iterator of rayon's. For a range or a shard, call `into_par_iter` on it.
    #[cfg(feature = "rayon")]
    fn par_iter(&self) -> crate::parallel::ParIter<Self> {
        rayon::iter::IntoParallelIterator::into_par_iter(self.iter())
    }

    /// The item in mathematical notation: a subset as `{0, 2}`, a set partition as `{{0, 2}, {1}}`.
    fn display(&self, item: &Self::Item) -> Notation;

    /// An item, with what stepping it remembers.
    #[doc(hidden)]
    type __SpeciesWalk: Clone + Send + Sync;

    /// Starts at an item that was just unranked. One walk only ever moves in one direction.
    #[doc(hidden)]
    fn __species_walk(&self, _: Trusted, item: Owned<Self>) -> Self::__SpeciesWalk;

    #[doc(hidden)]
    fn __species_item(_: Trusted, walk: &Self::__SpeciesWalk) -> &Self::Item;

    #[doc(hidden)]
    fn __species_cloned(_: Trusted, walk: &Self::__SpeciesWalk) -> Owned<Self>;

    /// Steps an item that is not the last.
    #[doc(hidden)]
    fn __species_step_forward(&self, _: Trusted, walk: &mut Self::__SpeciesWalk);

    /// Steps an item that is not the first.
    #[doc(hidden)]
    fn __species_step_back(&self, _: Trusted, walk: &mut Self::__SpeciesWalk);

    /// Steps forward and visits the new item, `steps` times. That many items follow the one at hand.
    /// After this, the walk serves only further runs.
    #[doc(hidden)]
    fn __species_run(
        &self,
        _: Trusted,
        walk: &mut Self::__SpeciesWalk,
        steps: u64,
        visit: &mut impl FnMut(&Self::Item),
    );
}
