//! Every value once, by cost.

use super::costs::{Costs, Indexed};
use super::reach::{Footprint, Reach, footprints, reaches};
use super::sizes::BySize;
use crate::class::EngineOf;
use crate::grammar::depth::{STACK_BYTES, droppable_sizes};
use crate::grammar::link::Linked;
use crate::untyped::{Forms, Simplicity};
use crate::untyped::{Interpreter, Script};
use crate::{All, Enumerable, Result, limits};
use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::sync::Arc;

/// A class, as all sources of cases see it.
#[derive(Clone)]
pub(super) struct Subject {
    pub linked: Arc<Linked>,
    pub forms: Arc<Forms>,
    pub reaches: Arc<[Reach]>,
    /// By node, what its plainest structure takes.
    pub footprints: Arc<[Footprint]>,
    /// Only a class that holds a `Size` has it.
    pub by_size: Option<Arc<BySize>>,
}

impl Subject {
    /// Refuses a class whose plainest value would not fit in memory, or could not be dropped.
    pub fn new(linked: Arc<Linked>) -> Result<Self> {
        let (linked, by_size) = BySize::of(linked)?;
        let forms = Forms::new(&linked, Simplicity::Cost);
        let footprints: Arc<[Footprint]> = footprints(&forms).into();
        let Footprint { parts, stack } = footprints[forms.root];
        limits::check_so_far(
            "the number of parts in its plainest value",
            parts as u128,
            limits::CASE_PARTS as u128,
        )?;
        limits::check(
            "in bytes, the stack that dropping its plainest value takes",
            stack as u128,
            STACK_BYTES as u128,
        )?;
        let (reaches, by_size) = (reaches(&linked, &forms).into(), by_size.map(Arc::new));
        Ok(Self { reaches, footprints, by_size, forms: Arc::new(forms), linked })
    }

    /// Whether `part` is a tail of the dependent product `node` that is as small as any. A draw may take it for nothing.
    pub fn is_least_tail(&self, node: usize, part: usize) -> bool {
        self.forms.tails(node).is_some()
            && self.linked.nodes[part].sizes.min == self.linked.nodes[node].sizes.min
    }

    pub fn costs(&self, roots: &[usize]) -> Costs {
        Costs::new(&self.linked, &self.forms, &self.reaches, roots)
    }
}

/// The scripts of a class, by cost.
pub(super) struct ByCost {
    costs: Costs,
    root: usize,
    /// No value costs more.
    max_cost: usize,
    /// It is worked out only for a value that is not plainly small.
    largest_size: Option<usize>,
    linked: Arc<Linked>,
    /// The cost at hand, its count, and how many of those are still to come.
    cost: usize,
    count: u64,
    left: u64,
    /// Indexes go round in strides, so that a cost which is cut short has had values of all kinds.
    index: u64,
    stride: u64,
}

/// Values up to this size are safe to drop, whatever the type.
const SMALL: usize = 64;

impl ByCost {
    pub fn new(subject: &Subject) -> Result<Self> {
        let root = subject.forms.root;
        let (costs, max_cost, linked) = (
            subject.costs(&[root]),
            subject.linked.horizon.map_or(subject.reaches[root].cost, |_| usize::MAX),
            Arc::clone(&subject.linked),
        );
        let mut scripts = Self {
            costs,
            root,
            max_cost,
            largest_size: None,
            linked,
            cost: 0,
            count: 0,
            left: 0,
            index: 0,
            stride: 0,
        };
        scripts.start(0).map(|()| scripts)
    }

    fn start(&mut self, cost: usize) -> Result<()> {
        let count = self.costs.count(self.root, cost)?;
        let golden = (count as f64 * 0.618) as u64;
        let stride = (golden..count).find(|&stride| num_integer::gcd(stride, count) == 1).unwrap_or(0);
        (self.cost, self.count, self.left, self.index, self.stride) = (cost, count, count, 0, stride);
        Ok(())
    }

    /// The cost of the next value, or `None` if there is none. It is an error if that passes `most`, or a limit.
    #[inline]
    pub fn next_cost(&mut self, most: usize) -> Result<Option<usize>> {
        while self.left == 0 {
            if self.cost >= self.max_cost {
                return Ok(None);
            }
            limits::check(
                "the cost",
                self.cost as u128 + 1,
                self.linked.horizon.unwrap_or(most).min(most) as u128,
            )?;
            self.start(self.cost + 1)?;
        }
        Ok(Some(self.cost))
    }

    /// Every value of this cost or less has been given out.
    pub fn complete(&self) -> Option<usize> {
        self.cost.checked_sub((self.left > 0).into())
    }

    /// Writes the value whose cost `next_cost` gave, and gives that again.
    #[inline]
    pub fn write(&mut self, script: &mut Script) -> Result<usize> {
        script.restart(0);
        script.size = self.costs.write(self.root, Indexed { cost: self.cost, index: self.index }, script)?;
        if script.size > SMALL {
            let linked = &self.linked;
            let largest = *self.largest_size.get_or_insert_with(|| {
                droppable_sizes(linked.grammar(), &linked.frames, &[linked.root], limits::SIZE)[0]
            });
            // Only recursion can make a value too deep to drop.
            let most = if self.max_cost == usize::MAX { largest } else { usize::MAX };
            limits::check("the size", script.size as u128, most as u128)?;
        }
        let before_end = self.count - self.stride;
        self.index =
            if self.index >= before_end { self.index - before_end } else { self.index + self.stride };
        self.left -= 1;
        Ok(self.cost)
    }

    /// The cost at hand.
    pub fn cost(&self) -> usize {
        self.cost
    }

    /// How many values of that cost are still to come.
    pub fn left(&self) -> u64 {
        self.left
    }

    /// How many values that cost less than `end` are still to come, if they are at most `most`.
    pub fn count_below(&mut self, end: usize, most: u64) -> Option<u64> {
        // A count of `u64::MAX` stands for any that is larger.
        let is_within = |sum: &u64| *sum <= most && *sum < u64::MAX;
        let mut later = self.cost + 1..end.min(self.max_cost.saturating_add(1));
        let add = |sum: u64, cost| sum.checked_add(self.costs.count(self.root, cost).ok()?).filter(is_within);
        later.try_fold(Some(self.left).filter(is_within)?, add)
    }

    pub fn is_finite(&self) -> bool {
        self.max_cost < usize::MAX
    }
}

/// Every value of a class once, with its cost, from [`All::simplest_first`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct SimplestFirst<T> {
    scripts: Option<ByCost>,
    interpreter: Interpreter,
    /// The next value, with its cost once it is written. A panic while it is built leaves it here.
    script: Script,
    cost: Option<usize>,
    class: PhantomData<fn() -> T>,
}

impl<T: Enumerable> All<T> {
    /// Lists every value once, from the simplest, with its *cost*. The cost counts the choices in a value that are not the
    /// plainest one, so the empty list costs 0, `[0]` costs 1, and `[1]` costs 2. The order within one cost may change
    /// between releases.
    ///
    /// It ends when a finite type has no more values, and else at the limits: a cost of 10,000, a value too deep to drop, or
    /// where indices grow, a cost of at most 400 past the least.
    ///
    /// ```
    /// # use species_runtime as species;
    /// let lists = species::all::<Vec<bool>>().simplest_first()?;
    /// assert!(lists.map(|(cost, _)| cost).take(7).eq([0, 1, 2, 2, 3, 3, 3]));
    /// # Ok::<(), species::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`](crate::Error::Limit) if even the first value passes a limit.
    pub fn simplest_first(&self) -> Result<SimplestFirst<T>> {
        let linked = self.linked_for_cases()?;
        let (interpreter, mut scripts) = (Interpreter::new(&linked), ByCost::new(&Subject::new(linked)?)?);
        scripts.next_cost(limits::SIZE)?;
        Ok(SimplestFirst {
            scripts: Some(scripts),
            interpreter,
            script: Script::up_to(limits::CASE_PARTS),
            cost: None,
            class: PhantomData,
        })
    }
}

impl<T: Enumerable> Iterator for SimplestFirst<T> {
    type Item = (usize, T);

    fn next(&mut self) -> Option<(usize, T)> {
        if self.cost.is_none() {
            let scripts = self.scripts.as_mut()?;
            self.cost = scripts
                .next_cost(limits::SIZE)
                .ok()
                .flatten()
                .filter(|_| scripts.write(&mut self.script).is_ok());
            self.scripts.take_if(|_| self.cost.is_none());
        }
        let item = (self.cost?, self.interpreter.build::<EngineOf<T>>(&self.script));
        self.cost = None;
        Some(item)
    }
}

impl<T: Enumerable> FusedIterator for SimplestFirst<T> {}

impl<T> fmt::Debug for SimplestFirst<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let complete = self.scripts.as_ref().and_then(ByCost::complete);
        f.debug_struct("SimplestFirst").field("complete", &complete).finish_non_exhaustive()
    }
}
