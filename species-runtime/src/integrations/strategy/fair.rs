//! The fair draws of a check, as a strategy.

use super::class::{Cases, OfClass};
use super::with_entropy;
use crate::testing::check::{FairDraws, Source};
use crate::untyped::Forms;
use crate::untyped::Script;
use crate::{All, Enumerable, Result, all};
use proptest::strategy::Strategy;
use proptest::test_runner::TestRunner;
use std::sync::Arc;

/// Draws values as [`check`](crate::check()) does. Each variant of an enum has the same chance, however many values it
/// has, and numbers are mostly small and often extreme. A failing value shrinks to a simpler one.
pub fn fair<T: Enumerable>() -> impl Strategy<Value = T> + Clone + Send + Sync {
    all::<T>().fair_strategy()
}

impl<T: Enumerable> All<T> {
    /// [`strategy::fair`](fair), also for a class that was given numbers by `with`.
    pub fn fair_strategy(&self) -> impl Strategy<Value = T> + Clone + Send + Sync + use<T> {
        OfClass::new(self.linked_for_cases(), "", FairDraws::of)
    }
}

impl Cases for FairDraws {
    fn draw(&self, runner: &mut TestRunner) -> Result<Script> {
        Ok(with_entropy(runner.rng(), |entropy| self.draw(&mut Source::Random(entropy))))
    }

    fn forms(&self) -> Arc<Forms> {
        Arc::clone(self.forms())
    }
}
