//! Strategies for proptest, over a family or over a class with a range of sizes.
//!
//! | For | Use |
//! |---|---|
//! | finding bugs, in any type | `fair`, with the feature `check` |
//! | values of given sizes, with every shape of a size equally likely | [`of_shapes`] |
//! | the same, with every value of a size equally likely | [`of_sizes`] |
//! | these, for a class that takes numbers | `All::fair_strategy`, [`All::shape_strategy`], [`All::strategy`] |
//! | permutations, combinations and other families | [`of_family`] |
//!
//! A class's failing value is itself shrunk, and stays a member within the range of sizes.
//! A strategy with nothing to draw, or one past a limit, aborts its test with the reason.

mod class;
#[cfg(feature = "check")]
mod fair;
mod family;
mod sized;
mod trials;

#[cfg(feature = "check")]
pub use fair::fair;

use crate::sampling::{Entropy, Picks};
use crate::{All, Enumerable, Family, all};
use family::OfFamily;
use proptest::prelude::Rng;
use proptest::strategy::Strategy;
use proptest::test_runner::TestRng;
use sized::by_size;
use std::fmt::Debug;
use std::ops::RangeBounds;

/// Draws the items of a family exactly uniformly, and shrinks them to smaller ranks.
///
/// For a class, [`of_sizes`] shrinks far better, also with only one size.
pub fn of_family<F>(family: F) -> impl Strategy<Value = <F::Item as ToOwned>::Owned> + Clone + Send + Sync
where
    F: Family<Item: ToOwned<Owned: Debug>>,
{
    OfFamily(family)
}

/// Draws the values of a class whose sizes lie in a range, which needs an upper end unless the class is finite.
///
/// Every size that has a value is equally likely, and so is every value of one size. So where a field has many
/// values, as a `u32` does, nearly every draw has as many such fields as it can. [`of_shapes`] avoids that.
pub fn of_sizes<S: Enumerable>(
    sizes: impl RangeBounds<usize>,
) -> impl Strategy<Value = S> + Clone + Send + Sync {
    by_size(&all(), sizes, Picks::InFull)
}

/// Like [`of_sizes`], except that a `Pick`, an integer, a `char` or a list of `values` counts as one way, and its
/// value is drawn uniformly afterwards. So every shape of one size is equally likely, up to rounding.
///
/// That does not hold inside an unlabelled `Set`, `PowerSet` or `Cycle`, where every value of a pick counts.
pub fn of_shapes<S: Enumerable>(
    sizes: impl RangeBounds<usize>,
) -> impl Strategy<Value = S> + Clone + Send + Sync {
    by_size(&all(), sizes, Picks::AsOne)
}

impl<T: Enumerable> All<T> {
    /// [`strategy::of_sizes`](of_sizes), also for a class that was given numbers by `with`.
    pub fn strategy<R: RangeBounds<usize>>(
        &self,
        sizes: R,
    ) -> impl Strategy<Value = T> + Clone + Send + Sync + use<T, R> {
        by_size(self, sizes, Picks::InFull)
    }

    /// [`strategy::of_shapes`](of_shapes), also for a class that was given numbers by `with`.
    pub fn shape_strategy<R: RangeBounds<usize>>(
        &self,
        sizes: R,
    ) -> impl Strategy<Value = T> + Clone + Send + Sync + use<T, R> {
        by_size(self, sizes, Picks::AsOne)
    }
}

/// It names only proptest's own random traits, whose version of `rand` changes in minor releases.
fn with_entropy<T>(rng: &mut TestRng, work: impl FnOnce(&mut Entropy<'_>) -> T) -> T {
    work(&mut Entropy::new(&mut |bytes| rng.fill_bytes(bytes)))
}
