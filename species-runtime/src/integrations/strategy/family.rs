//! The strategy over one family, which bisects the ranks.

use super::trials::{Simplifier, Trials, share_of_steps};
use super::with_entropy;
use crate::interface::family::Owned;
use crate::testing::shrink::Bisection;
use crate::{BigUint, Error, Family};
use proptest::strategy::{NewTree, Strategy};
use proptest::test_runner::TestRunner;
use std::fmt::{self, Debug};

#[derive(Clone)]
pub struct OfFamily<F>(pub F);

impl<F: Family<Item: ToOwned<Owned: Debug>>> Strategy for OfFamily<F> {
    type Tree = Trials<RankSearch<F>>;
    type Value = Owned<F>;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let count: BigUint = self.0.count().into();
        if count == BigUint::ZERO {
            return Err(Error::EmptyFamily.to_string().into());
        }
        // A family is drawn from as a class with one size is, and saved seeds rest on that.
        with_entropy(runner.rng(), |entropy| entropy.below(&1_u8.into()));
        let rank = with_entropy(&mut runner.new_rng(), |entropy| entropy.below(&count));
        let steps = share_of_steps(runner);
        let search = RankSearch { family: self.0.clone(), bisection: Bisection::default(), steps };
        Ok(Trials::new(search, rank, runner.config()))
    }
}

impl<F> Debug for OfFamily<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "OfFamily<{}>", std::any::type_name::<F>())
    }
}

pub struct RankSearch<F> {
    family: F,
    bisection: Bisection,
    /// How many more it may take.
    steps: u32,
}

impl<F: Family<Item: ToOwned<Owned: Debug>>> Simplifier for RankSearch<F> {
    type Case = BigUint;
    type Value = Owned<F>;

    fn value(&self, rank: &BigUint) -> Owned<F> {
        let item = rank.clone().try_into().ok().and_then(|rank| self.family.unrank(rank).ok());
        item.expect("a case's rank is below its family's count")
    }

    fn next(&mut self, failing: &BigUint, has_failed: Option<bool>) -> Option<BigUint> {
        if has_failed == Some(false) {
            self.bisection.pass();
        }
        self.steps = self.steps.checked_sub(1)?;
        self.bisection.next(failing)
    }
}
