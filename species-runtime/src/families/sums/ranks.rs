//! Ranks and unranks in dictionary order, given a way to count tails.
//!
//! A part that is the least it can be has nothing before it, so a run of those costs no counting to rank and
//! one search to unrank.

use super::bounds::{SumBounds, SumTail};
use crate::families::search::last_true;
use crate::numbers::Number;

impl SumBounds {
    /// The item must be a member.
    pub fn rank<N: Number>(self, item: &[usize], count: impl Fn(SumTail) -> N) -> N {
        let (mut rank, mut tail) = (N::ZERO, self.whole());
        for &part in item {
            if part > tail.least {
                rank.add(&count(tail));
                rank.sub(&count(SumTail { least: part, ..tail }));
            }
            tail = self.after(tail, part);
        }
        rank
    }

    pub fn unrank<N: Number>(self, mut rank: N, item: &mut Vec<usize>, count: impl Fn(SumTail) -> N) {
        item.clear();
        let mut tail = self.whole();
        loop {
            let start = tail;
            let is_within = |run| self.after_run(start, run).is_some_and(|tail| count(tail) > rank);
            for _ in 0..last_true(0, self.longest - tail.used, is_within) {
                item.push(tail.least);
                tail = self.after(tail, tail.least);
            }
            if self.is_complete(tail) {
                return;
            }
            let from_here = count(tail).minus(&rank);
            let from = |least| count(SumTail { least, ..tail });
            let part =
                last_true(tail.least + 1, self.greatest.min(tail.rest), |part| from(part) >= from_here);
            rank = from(part).minus(&from_here);
            item.push(part);
            tail = self.after(tail, part);
        }
    }

    #[inline]
    fn after(self, tail: SumTail, part: usize) -> SumTail {
        let least = if self.sorted { part.saturating_add(self.stride) } else { self.least };
        SumTail { used: tail.used + 1, rest: tail.rest - part, least }
    }

    /// What is left after one or more parts that are each the least they can be, if those fit.
    #[inline]
    fn after_run(self, tail: SumTail, run: usize) -> Option<SumTail> {
        let rest = (tail.rest as u128).checked_sub(self.floor(run, tail.least))? as usize;
        let last = tail.least + self.stride * (run - 1);
        (last <= self.greatest).then(|| SumTail { used: tail.used + run, rest, ..self.after(tail, last) })
    }
}
