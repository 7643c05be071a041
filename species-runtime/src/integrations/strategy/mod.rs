//! Strategies for proptest, over a family or over a class with a range of sizes.
//!
//! They draw exactly uniformly within a size, and shrink to smaller sizes, then to smaller ranks.
//! A strategy with nothing to draw, or one past a limit, aborts its test with the reason.

mod shrink;

use crate::interface::family::Owned;
use crate::{BigUint, Class, Enumerable, Error, Family, Result, all};
use proptest::strategy::{NewTree, Strategy};
use proptest::test_runner::TestRunner;
use shrink::{Levels, Shrinker, random_below};
use std::fmt::{self, Debug};
use std::ops::{Bound, RangeBounds};
use std::sync::{Arc, Mutex, PoisonError};

/// Draws the items of a family uniformly, and shrinks them to smaller ranks.
pub fn of_family<F>(family: F) -> impl Strategy<Value = <F::Item as ToOwned>::Owned> + Clone + Send + Sync
where
    F: Family<Item: ToOwned<Owned: Debug>>,
{
    Draw(Ok(Arc::new(Single(family))))
}

/// Draws the structures of a class whose sizes lie in a range, which needs an upper end.
///
/// Every size that has a structure is equally likely, and so is every structure of one size.
pub fn of_sizes<S: Enumerable>(
    sizes: impl RangeBounds<usize>,
) -> impl Strategy<Value = S> + Clone + Send + Sync {
    Draw(BySize::<S>::new((sizes.start_bound().cloned(), sizes.end_bound().cloned())).map(Arc::new))
}

/// The levels to draw from, or the reason why there are none.
struct Draw<L>(Result<Arc<L>, String>);

impl<L: Levels> Strategy for Draw<L>
where
    Owned<L::Family>: Debug,
{
    type Tree = Shrinker<L>;
    type Value = Owned<L::Family>;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let levels = self.0.clone()?;
        let level = usize::try_from(random_below(&levels.len().into(), runner.rng()));
        let level = level.expect("a number below a usize is one");
        Shrinker::new(levels, level, runner.new_rng()).map_err(|error| error.to_string().into())
    }
}

impl<L> Clone for Draw<L> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<L: Levels> Debug for Draw<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Draw<{}>", std::any::type_name::<L::Family>())
    }
}

struct Single<F>(F);

impl<F: Family> Levels for Single<F> {
    type Family = F;

    fn len(&self) -> usize {
        1
    }

    fn family(&self, _: usize) -> Result<F> {
        if self.0.count() == 0.into() { Err(Error::EmptyFamily) } else { Ok(self.0.clone()) }
    }
}

struct BySize<S> {
    /// Only those that have a structure.
    sizes: Vec<usize>,
    /// Tables for every size of a wide range could fill the memory, so only the latest are kept.
    latest: Mutex<Option<Class<S, BigUint>>>,
}

impl<S: Enumerable> BySize<S> {
    fn new(range: (Bound<usize>, Bound<usize>)) -> Result<Self, String> {
        let largest = match range.1 {
            Bound::Included(end) => end,
            Bound::Excluded(end) => end.saturating_sub(1),
            Bound::Unbounded => return Err("the range of sizes needs an upper end".to_owned()),
        };
        let all = all::<S>().up_to_size(largest).map_err(|error| error.to_string())?;
        let sizes: Vec<usize> = all.sizes_with_structures().filter(|size| range.contains(size)).collect();
        if sizes.is_empty() {
            return Err(format!("{} has no structure in the range of sizes", std::any::type_name::<S>()));
        }
        Ok(Self { sizes, latest: Mutex::new(None) })
    }
}

impl<S: Enumerable> Levels for BySize<S> {
    type Family = Class<S, BigUint>;

    fn len(&self) -> usize {
        self.sizes.len()
    }

    fn family(&self, level: usize) -> Result<Self::Family> {
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = latest.take().filter(|family| family.size() == self.sizes[level]);
        let family = kept.map_or_else(|| all().of_size(self.sizes[level]), Ok)?;
        Ok(latest.insert(family).clone())
    }
}
