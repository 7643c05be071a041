//! Cases from a range of sizes, each size as likely as the next.

use super::class::{Cases, OfClass};
use super::with_entropy;
use crate::grammar::link::Linked;
use crate::sampling::{Draft, Entropy, Exact, Method, Picks, Recursive};
use crate::testing::shrink::CaseSpace;
use crate::untyped::Script;
use crate::untyped::{Forms, Simplicity};
use crate::{All, Enumerable, Result};
use proptest::test_runner::TestRunner;
use std::ops::{Range, RangeBounds, RangeInclusive};
use std::sync::{Arc, OnceLock};

struct BySize {
    linked: Arc<Linked>,
    /// Only those that have a structure.
    sizes: Vec<usize>,
    method: Method,
    /// Made when a case first fails. It is `None` past the limit on tables.
    shapes: OnceLock<Option<Recursive>>,
}

pub(super) fn by_size<T: Enumerable>(
    all: &All<T>,
    sizes: impl RangeBounds<usize>,
    picks: Picks,
) -> OfClass<T> {
    let range = all.sizes(sizes);
    let linked = range.clone().and_then(|range| all.linked(*range.end().min(&crate::limits::SIZE)));
    OfClass::new(linked, " in the range of sizes", |linked| {
        let range = range?;
        let sizes = Vec::from_iter(
            all.up_to_size(*range.end())?.sizes_with_structures().filter(|size| range.contains(size)),
        );
        let Some((&first, &last)) = sizes.first().zip(sizes.last()) else { return Ok(None) };
        let method = match picks {
            Picks::InFull => Method::Exact(Exact::new(Arc::clone(&linked), &[linked.root], first..=last)?),
            Picks::AsOne => Method::Recursive(Recursive::new(Arc::clone(&linked), last, picks)?.into()),
        };
        Ok(Some(BySize { linked, sizes, method, shapes: OnceLock::new() }))
    })
}

impl CaseSpace for BySize {
    fn sizes(&self) -> RangeInclusive<usize> {
        self.sizes[0]..=self.sizes[self.sizes.len() - 1]
    }

    fn first(&self, node: usize, mut sizes: Range<usize>) -> Option<Script> {
        let new = || Recursive::new(Arc::clone(&self.linked), *self.sizes().end(), Picks::AsOne).ok();
        let shapes = match &self.method {
            Method::Recursive(shapes) => shapes,
            Method::Exact(_) => self.shapes.get_or_init(new).as_ref()?,
        };
        let (size, mut draft) = (sizes.find(|&size| shapes.has(node, size))?, Draft::default());
        shapes.draw(node, size, &mut Entropy::new(&mut |bytes| bytes.fill(0)), &mut draft).ok()?;
        Some(draft.script)
    }
}

impl Cases for BySize {
    fn draw(&self, runner: &mut TestRunner) -> Result<Script> {
        let index = with_entropy(runner.rng(), |entropy| entropy.below(&self.sizes.len().into()));
        let size = self.sizes[usize::try_from(index).expect("a number below a usize is one")];
        let mut draft = Draft::default();
        with_entropy(&mut runner.new_rng(), |entropy| self.method.draw(size, entropy, &mut draft))
            .map(|()| draft.script)
    }

    fn forms(&self) -> Arc<Forms> {
        Arc::new(Forms::new(&self.linked, Simplicity::Size))
    }
}
