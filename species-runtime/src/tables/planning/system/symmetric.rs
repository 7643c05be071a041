//! The series of unlabelled sets, power sets and cycles.
//!
//! Each is found with a mark on one atom, which breaks the symmetry, and is then divided by its size.
//! None reads its item at its own size, unless one component is enough.

use super::{Id, ONE, Rule, System, TermFactor};
use crate::grammar::{Bounds, Sizes};
use std::ops::RangeInclusive;

impl System {
    /// By Burnside's lemma: the marked cycles are the sum, over d, of φ(d) times the sequences that are repeated
    /// d times and have the mark in their first component.
    pub(super) fn necklace(&mut self, item: Id, bounds: Bounds, sizes: Sizes) -> Rule {
        let Bounds { min, max } = self.binding(item, bounds);
        let (head, mut tail, mut terms) = (self.marked(item), ONE, Vec::new());
        if max.is_none() {
            // A sequence of a given length now stands for the longer ones too.
            tail = self.reserve(Sizes::ANY);
            self.series[tail].rule = Rule::Sum(vec![ONE, self.product(item, tail)]);
        }
        for len in 1..=max.unwrap_or(min) {
            let most_repeats = match max {
                Some(max) => max / len,
                None => (min - 1).checked_div(len - 1).unwrap_or(Sizes::HUGE),
            };
            if min.div_ceil(len) <= most_repeats {
                terms.push((self.product(head, tail), min.div_ceil(len)..=most_repeats));
            }
            tail = self.product(item, tail);
        }
        Rule::Unmarked(self.add(Rule::Powers(TermFactor::Totient, terms), sizes))
    }

    pub(super) fn bag(&mut self, item: Id, bounds: Bounds, distinct: bool) -> Id {
        let bounds = self.binding(item, bounds);
        if bounds.last_level() < 2 || !matches!(self.series[item].rule, Rule::Atoms(_)) {
            return self.bag_by_marking(item, bounds, distinct);
        }
        let mut by_length = self.partitions_by_length(self.sizes(item), bounds.last_level(), distinct);
        let enough = by_length.split_off(bounds.min.min(by_length.len()));
        if bounds.max.is_some() {
            return self.sum(enough);
        }
        let (all, too_short) =
            (self.bag_by_marking(item, Bounds { min: 0, max: None }, distinct), self.sum(by_length));
        self.add(Rule::Difference(all, too_short), self.sizes(all))
    }

    /// The mark is on copy number d of some component, and those d copies are followed by a bag d levels on.
    /// In a power set the signs alternate, which cancels all bags that hold a second copy.
    pub(super) fn bag_by_marking(&mut self, item: Id, bounds: Bounds, distinct: bool) -> Id {
        let (weight, last) =
            (if distinct { TermFactor::Alternating } else { TermFactor::One }, bounds.last_level());
        let (head, first) = (self.marked(item), self.series.len());
        (0..=last).for_each(|level| _ = self.reserve_level(item, bounds, level));
        for level in 0..=last {
            let (id, to_last) = (first + level, last - level);
            let copies =
                self.powers(weight, head, to_last.max(1)..=bounds.max.map_or(Sizes::HUGE, |_| to_last));
            let mut marked = vec![self.product(copies, first + last)];
            if to_last > 1 {
                marked.push(self.product(head, id + 1));
            }
            if to_last > 2 {
                let sizes = Sizes { min: self.sizes(id).min.max(1), ..self.sizes(id) };
                marked.push(self.add(Rule::Repeats(weight, head, id + 2..first + last), sizes));
            }
            let marked = self.sum(marked);
            let empty = (level >= bounds.min).then_some(ONE);
            self.series[id].rule = Rule::Sum(empty.into_iter().chain([self.unmarked(marked)]).collect());
        }
        first
    }

    fn powers(&mut self, weight: TermFactor, id: Id, repeats: RangeInclusive<usize>) -> Id {
        let Sizes { min, max } = self.sizes(id);
        let sizes =
            Sizes { min: min.saturating_mul(*repeats.start()), max: max.saturating_mul(*repeats.end()) };
        self.add(Rule::Powers(weight, vec![(id, repeats)]), sizes)
    }

    /// The bags of 0, 1, … `most` components, where there is one component of each of these sizes.
    /// They are Gaussian binomials, so each is the one before times `z^shift (1 - z^cut) / (1 - z^len)`.
    fn partitions_by_length(&mut self, parts: Sizes, most: usize, distinct: bool) -> Vec<Id> {
        let (variety, mut by_length) = (parts.max - parts.min + 1, vec![ONE]);
        for len in 1..=if distinct { most.min(variety) } else { most } {
            let (shift, cut) = if distinct {
                (parts.min + len - 1, variety + 1 - len)
            } else {
                (parts.min, variety + len - 1)
            };
            let [shift, cut, step] = [shift, cut, len].map(|size| self.unit(size));
            let mut grown = self.product(shift, by_length[len - 1]);
            let sizes = Sizes { min: self.sizes(grown).min, max: parts.max.saturating_mul(len) };
            if self.is_empty(sizes) {
                break;
            }
            if parts.max < self.top {
                let too_large = self.product(cut, grown);
                grown = self.add(Rule::Difference(grown, too_large), sizes);
            }
            let id = self.reserve(sizes);
            self.series[id].rule = Rule::Sum(vec![grown, self.product(step, id)]);
            by_length.push(id);
        }
        by_length
    }
}
