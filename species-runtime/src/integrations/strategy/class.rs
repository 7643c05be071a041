//! The strategy over a class and a range of sizes. Its cases are scripts, and only this file turns them into values.

use super::shrink::{Judge, Shrinker};
use super::trials::{Simplifier, Trials, share_of_steps};
use super::with_entropy;
use crate::class::EngineOf;
use crate::engine::script::{Performer, Script};
use crate::grammar::link::Linked;
use crate::sampling::{Draft, Exact, Method, Picks, Recursive, is_symmetric};
use crate::{All, BigUint, Enumerable, Family, OfSizes, Result};
use proptest::strategy::{NewTree, Strategy};
use proptest::test_runner::TestRunner;
use std::any::type_name;
use std::fmt::{self, Debug};
use std::ops::{RangeBounds, RangeInclusive};
use std::sync::{Arc, OnceLock};

/// What to draw from, or the reason why there is nothing.
pub struct OfClass<T>(Result<Arc<CaseSource<T>>, String>);

struct CaseSource<T> {
    all: All<T>,
    linked: Arc<Linked>,
    /// Only those that have a structure.
    sizes: Vec<usize>,
    method: Method,
    performer: Performer,
    /// Made when a case first fails. These two are `None` past the limit on tables.
    shapes: OnceLock<Option<Recursive>>,
    family: OnceLock<Option<OfSizes<T, BigUint>>>,
}

impl<T: Enumerable> OfClass<T> {
    pub fn new(all: All<T>, sizes: impl RangeBounds<usize>, picks: Picks) -> Self {
        Self(match all.sizes(sizes).and_then(|range| CaseSource::new(all, range, picks)) {
            Ok(Some(source)) => Ok(Arc::new(source)),
            Ok(None) => Err(format!("{} has no structure in the range of sizes", type_name::<T>())),
            Err(error) => Err(error.to_string()),
        })
    }
}

impl<T: Enumerable> CaseSource<T> {
    fn new(all: All<T>, range: RangeInclusive<usize>, picks: Picks) -> Result<Option<Self>> {
        let (linked, listing) = (all.linked()?, all.up_to_size(*range.end())?);
        let sizes: Vec<usize> = listing.sizes_with_structures().filter(|size| range.contains(size)).collect();
        let Some((&first, &last)) = sizes.first().zip(sizes.last()) else { return Ok(None) };
        let method = match picks {
            Picks::InFull => Method::Exact(Exact::new(Arc::clone(&linked), &[linked.root], first..=last)?),
            Picks::AsOne => Method::Recursive(Recursive::new(Arc::clone(&linked), last, picks)?),
        };
        let performer = Performer::new(&linked)?;
        Ok(Some(Self {
            all,
            linked,
            sizes,
            method,
            performer,
            shapes: OnceLock::new(),
            family: OnceLock::new(),
        }))
    }

    fn build(&self, script: &Script) -> T {
        self.performer.build::<EngineOf<T>>(script)
    }

    /// The order of a declared set or cycle goes by ranks, so ranking is what puts an edited one right.
    fn needs_ranking(&self) -> bool {
        self.linked.grammar().nodes.iter().any(|node| is_symmetric(node) && node.0.list().is_none())
    }

    /// `None` if it is no member.
    fn canonical(&self, value: &T) -> Option<T> {
        let family = self.family.get_or_init(|| self.all.of_sizes(self.sizes()).ok()).as_ref()?;
        family.rank(value).and_then(|rank| family.unrank(rank)).ok()
    }
}

impl<T: Enumerable> Judge for CaseSource<T> {
    fn sizes(&self) -> RangeInclusive<usize> {
        self.sizes[0]..=self.sizes[self.sizes.len() - 1]
    }

    fn shapes(&self) -> Option<&Recursive> {
        let new = || Recursive::new(Arc::clone(&self.linked), *self.sizes().end(), Picks::AsOne).ok();
        match &self.method {
            Method::Recursive(shapes) => Some(shapes),
            Method::Exact(_) => self.shapes.get_or_init(new).as_ref(),
        }
    }

    fn is_member(&self, script: &Script) -> bool {
        !self.needs_ranking() || self.canonical(&self.build(script)).is_some()
    }
}

impl<T: Enumerable> Strategy for OfClass<T> {
    type Tree = Trials<ValueSearch<T>>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let source = self.0.clone()?;
        let index = with_entropy(runner.rng(), |entropy| entropy.below(&source.sizes.len().into()));
        let size = source.sizes[usize::try_from(index).expect("a number below a usize is one")];
        let mut draft = Draft::default();
        with_entropy(&mut runner.new_rng(), |entropy| source.method.draw(size, entropy, &mut draft))
            .map_err(|error| error.to_string())?;
        let drawn = Case { script: draft.script, is_edited: false };
        let search = ValueSearch { source, shrinker: None, patience: share_of_steps(runner) };
        Ok(Trials::new(search, drawn, runner.config()))
    }
}

impl<T> Clone for OfClass<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Debug for OfClass<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "OfClass<{}>", type_name::<T>())
    }
}

pub struct Case {
    script: Script,
    is_edited: bool,
}

pub struct ValueSearch<T> {
    source: Arc<CaseSource<T>>,
    /// Most cases pass, and never need one.
    shrinker: Option<Shrinker>,
    patience: u32,
}

impl<T: Enumerable> Simplifier for ValueSearch<T> {
    type Case = Case;
    type Value = T;

    fn value(&self, Case { script, is_edited }: &Case) -> T {
        let value = self.source.build(script);
        if *is_edited && self.source.needs_ranking() {
            self.source.canonical(&value).expect("only members are tried")
        } else {
            value
        }
    }

    fn next(&mut self, failing: &Case, has_failed: Option<bool>) -> Option<Case> {
        let source = &*self.source;
        let new = || Shrinker::new(&source.linked, &failing.script, self.patience);
        let shrinker = self.shrinker.get_or_insert_with(new);
        has_failed.into_iter().for_each(|has_failed| shrinker.hear(has_failed));
        shrinker.next(source).map(|script| Case { script, is_edited: true })
    }
}
