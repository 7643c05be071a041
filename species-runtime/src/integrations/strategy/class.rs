//! The strategies over a class. Their cases are scripts, and only this file turns them into values.

use super::trials::{Simplifier, Trials, share_of_steps};
use crate::class::EngineOf;
use crate::grammar::link::Linked;
use crate::testing::shrink::{CaseSpace, Shrinker};
use crate::untyped::Forms;
use crate::untyped::{Interpreter, Script};
use crate::{Enumerable, Result};
use proptest::strategy::{NewTree, Strategy};
use proptest::test_runner::TestRunner;
use std::any::type_name;
use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::sync::Arc;

/// A way to draw the scripts of a class.
pub(super) trait Cases: CaseSpace + Send + Sync {
    fn draw(&self, runner: &mut TestRunner) -> Result<Script>;
    /// It is asked only when a case has failed.
    fn forms(&self) -> Arc<Forms>;
}

type Prepared = Arc<(Box<dyn Cases>, Interpreter)>;

/// What to draw from, or the reason why there is nothing.
pub(super) struct OfClass<T>(Result<Prepared, String>, PhantomData<fn() -> T>);

impl<T: Enumerable> OfClass<T> {
    /// `cases` gives `None` if there are none. A message then ends with `among`.
    pub(super) fn new<C: Cases + 'static>(
        linked: Result<Arc<Linked>>,
        among: &str,
        cases: impl FnOnce(Arc<Linked>) -> Result<Option<C>>,
    ) -> Self {
        let source = match linked
            .and_then(|linked| Ok((cases(Arc::clone(&linked))?, Interpreter::new(&linked))))
        {
            Ok((Some(cases), interpreter)) => Ok(Arc::new((Box::new(cases) as Box<dyn Cases>, interpreter))),
            Ok((None, _)) => Err(format!("{} has no structure{among}", type_name::<T>())),
            Err(error) => Err(error.to_string()),
        };
        Self(source, PhantomData)
    }
}

impl<T: Enumerable> Strategy for OfClass<T> {
    type Tree = Trials<ValueSearch<T>>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let source = self.0.clone()?;
        let drawn = source.0.draw(runner).map_err(|error| error.to_string())?;
        let search =
            ValueSearch { source, shrinker: None, patience: share_of_steps(runner), class: PhantomData };
        Ok(Trials::new(search, drawn, runner.config()))
    }
}

impl<T> Clone for OfClass<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<T> Debug for OfClass<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "OfClass<{}>", type_name::<T>())
    }
}

pub(super) struct ValueSearch<T> {
    source: Prepared,
    /// Most cases pass, and never need one.
    shrinker: Option<Shrinker>,
    patience: u32,
    class: PhantomData<fn() -> T>,
}

impl<T: Enumerable> Simplifier for ValueSearch<T> {
    type Case = Script;
    type Value = T;

    fn value(&self, script: &Script) -> T {
        self.source.1.build::<EngineOf<T>>(script)
    }

    fn next(&mut self, failing: &Script, has_failed: Option<bool>) -> Option<Script> {
        let cases = &*self.source.0;
        let shrinker =
            self.shrinker.get_or_insert_with(|| Shrinker::new(cases.forms(), failing, self.patience));
        has_failed.into_iter().for_each(|has_failed| shrinker.hear(has_failed));
        shrinker.next(cases)
    }
}
