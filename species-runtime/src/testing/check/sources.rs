//! The three sources of cases, taken in turn.

use super::fair::{Aim, FairDraws, Growth, Scratch, Source};
use super::proof::Proof;
use super::run::CASES;
use super::simplest::ByCost;
use super::variants::Variants;
use crate::Result;
use crate::untyped::Script;

/// A source keeps its turn until it has given a case, or so many rejected values.
const RETRIES: u32 = 16;
/// A type with few values of each cost would soon give deeper ones than a property expects.
pub(super) const MAX_COST: usize = 1_000;

/// Where a value came from.
#[derive(Clone, Copy, PartialEq)]
enum Provenance {
    Simplest,
    Aimed,
    Fair,
    Grown,
}

pub(super) struct Sources<'a> {
    draws: &'a FairDraws,
    pub by_cost: ByCost,
    pub variants: Variants,
    growth: Growth,
    scratch: Scratch,
    /// `None` unless all values fit the run.
    proof: Option<Proof>,
    /// False once the simplest values have met a limit.
    has_simplest: bool,
    /// The cost of the last of them.
    last_cost: Option<usize>,
    /// Whether some variant has yet to have its first turn.
    is_first_round: bool,
    turn: u64,
    retries: u32,
    last: Provenance,
    /// The cost of the value that was written last.
    pub cost: usize,
}

impl<'a> Sources<'a> {
    /// The sources for a run of at most so many cases.
    pub fn new(draws: &'a FairDraws, cases: u64) -> Result<Self> {
        let mut by_cost = ByCost::new(&draws.subject)?;
        Ok(Self {
            proof: by_cost
                .is_finite()
                .then(|| by_cost.count_below(MAX_COST + 1, cases))
                .flatten()
                .map(|values| Proof::new(values, cases)),
            draws,
            by_cost,
            variants: Variants::new(&draws.subject),
            growth: Growth::default(),
            scratch: Scratch::default(),
            has_simplest: true,
            last_cost: None,
            is_first_round: true,
            turn: 0,
            retries: 0,
            last: Provenance::Simplest,
            cost: 0,
        })
    }

    /// Whether every value has been given out, and the cost up to which that is so.
    #[inline]
    pub fn coverage(&mut self) -> (bool, Option<usize>) {
        let next_cost = self.has_simplest.then(|| self.by_cost.next_cost(MAX_COST).ok()).flatten();
        self.has_simplest = next_cost.is_some();
        if next_cost == Some(None) { (true, self.last_cost) } else { (false, self.by_cost.complete()) }
    }

    /// Writes the next value, once `coverage` has said that there is one. False if it is one that was given before.
    /// A strict filter refuses many.
    #[inline]
    pub fn write(&mut self, is_strict: bool, source: &mut Source<'_, '_>, script: &mut Script) -> bool {
        let forms = self.draws.forms();
        // Picks add nothing to the cost of a declared class, so one low cost can hold thousands of tiny values.
        let is_stuck = forms.has_dependents && self.proof.is_none() && self.by_cost.left() > CASES / 10;
        let is_drawn = self.turn % 2 == 1 || is_stuck && !self.turn.is_multiple_of(8);
        if !self.has_simplest || is_drawn && self.proof.as_ref().is_none_or(Proof::allows_draw) {
            self.draw(is_strict, source, script);
            let proof = self.proof.as_mut().filter(|_| self.has_simplest);
            if proof.is_none_or(|proof| proof.admits_draw(forms, script, self.by_cost.cost())) {
                return true;
            }
        }
        let cost = self.by_cost.write(script).ok();
        (self.has_simplest, self.last_cost, self.last) = (cost.is_some(), cost, Provenance::Simplest);
        self.cost = cost.unwrap_or(0);
        self.has_simplest && !self.proof.as_mut().is_some_and(|proof| proof.was_drawn(forms, script))
    }

    fn draw(&mut self, is_strict: bool, source: &mut Source<'_, '_>, script: &mut Script) {
        if is_strict
            && self.turn % 4 == 1
            && let Some(grown) = self.growth.next(self.draws, source, &mut self.scratch)
        {
            grown.write(self.draws.forms(), script);
            (self.last, self.cost) = (Provenance::Grown, grown.cost(self.draws.forms()));
            return;
        }
        let is_aimed = self.turn % if self.is_first_round { 4 } else { 8 } == 3;
        let aim = match is_aimed.then(|| self.variants.next_route()).flatten() {
            Some((route, true)) => Aim::Plainest(route),
            Some((route, false)) => {
                self.is_first_round = false;
                Aim::Small(route)
            }
            None => Aim::Any,
        };
        let (forms, is_fair) = (self.draws.forms(), matches!(aim, Aim::Any));
        self.draws.write(aim, source, &mut self.scratch, script);
        if forms.has_declared {
            self.scratch.tree.measure(forms, 0);
        }
        (self.last, self.cost) =
            (if is_fair { Provenance::Fair } else { Provenance::Aimed }, self.scratch.tree.cost(forms));
    }

    /// Whether the last value was a fair draw.
    pub fn is_fair(&self) -> bool {
        self.last == Provenance::Fair
    }

    /// The filter has refused the last value.
    pub fn note_rejection(&mut self) {
        self.retries = (self.retries + 1) % RETRIES;
        self.turn += u64::from(self.retries == 0);
    }

    /// The last value was a case, and passed.
    #[inline]
    pub fn note_case(&mut self, is_strict: bool, script: &Script) {
        self.variants.see(script);
        if is_strict && self.last != Provenance::Simplest {
            self.growth.accept(self.draws, script, self.last == Provenance::Grown);
        }
        (self.turn, self.retries) = (self.turn + 1, 0);
    }
}
