//! The series of sequences, and of labelled sets and cycles.

use super::system::{ONE, Term, WeightRule, WeightSystem, ZERO};
use crate::grammar::{Bounds, Collection, Group, Pin, Sizes};

/// From this bound on, halving takes fewer products than levels do.
const HALVED: usize = 4;

/// How the sizes of a collection's components are found.
#[derive(Clone)]
pub(crate) enum ComponentSizes {
    /// One by one. For each level: its series, the next level's, and the pin between a component and that.
    /// The last level stands for all later ones.
    Levels(Vec<(Term, Term, Pin)>),
    /// All at once, as a sequence. The whole of it is the last of these.
    AtOnce(Vec<(Term, Sequences)>),
}

/// Some sequences of components. The numbers are the indexes of others.
#[derive(Clone, Copy)]
pub(crate) enum Sequences {
    Empty,
    Single,
    Either([usize; 2]),
    Both([usize; 2]),
}

const EMPTY: usize = 0;
const SINGLE: usize = 1;

impl WeightSystem<'_> {
    /// Gives the rule to its `own` series.
    pub fn collection(&mut self, mut collection: Collection, own: Term) -> ComponentSizes {
        let Collection { group, item, bounds: written, .. } = collection;
        // An upper bound that no size up to the top can pass is as good as none.
        let least = self.grammar.nodes[item].sizes.min;
        let bounds = Bounds {
            max: written.max.filter(|most| (most + 1).saturating_mul(least) <= self.top),
            ..written
        };
        // So many sequences make one set or cycle.
        let (bounds, orders) = match group {
            Group::Seq if bounds.last_level() >= HALVED => (bounds, 1..=1),
            Group::Set if written.max == Some(written.min) && written.min >= HALVED => {
                (written, 1..=written.min)
            }
            Group::Cycle if written.max == Some(written.min) && written.min >= HALVED => {
                (written, written.min..=written.min)
            }
            _ => {
                collection.bounds = bounds;
                return ComponentSizes::Levels(self.levels(&collection, own));
            }
        };
        let mut halving = Halving {
            all: vec![(ONE, Sequences::Empty), (self.term(item), Sequences::Single)],
            powers: vec![(0, EMPTY), (1, SINGLE)],
            system: self,
        };
        let further = match bounds.max {
            Some(most) => halving.fewer_than(most - bounds.min + 1),
            None => halving.any(),
        };
        let needed = halving.exactly(bounds.min);
        let whole = halving.both(needed, further);
        let (whole, all) = (halving.all[whole].0, halving.all);
        let factor = orders.fold(whole.factor, |factor, divisor| factor.scaled(1, divisor));
        self.series[own.series].rule = WeightRule::Sum(vec![Term { factor, ..whole }]);
        ComponentSizes::AtOnce(all)
    }

    /// Each level is a component times the next level, or else the end.
    fn levels(&mut self, collection: &Collection, mut own: Term) -> Vec<(Term, Term, Pin)> {
        let (nodes, item, mut levels) = (self.grammar.nodes, self.term(collection.item), Vec::new());
        let (Sizes { min, max }, bounds) = (nodes[collection.item].sizes, collection.bounds);
        let pointed = if collection.group == Group::Seq { item } else { self.pointed(item) };
        for level in 0..=bounds.last_level() {
            let pin = collection.group.pin(level);
            let next = match bounds.max {
                None if level == bounds.min => own,
                Some(most) if level == most => ZERO,
                most => {
                    let left = self.top.saturating_sub((level + 1).saturating_mul(min));
                    let sizes = Sizes {
                        min: bounds.min.saturating_sub(level + 1).saturating_mul(min),
                        max: most.map_or(left, |most| (most - level - 1).saturating_mul(max).min(left)),
                    };
                    self.add(WeightRule::Ones, sizes)
                }
            };
            let (is_pinned, may_end) = (pin != Pin::Free, bounds.allows(level));
            let factors = [if is_pinned { pointed } else { item }, next];
            self.series[own.series].rule = WeightRule::Product { factors, is_pinned, may_end };
            levels.push((own, next, pin));
            own = next;
        }
        levels
    }
}

/// Builds the sequences within a bound from those of half the length.
struct Halving<'a, 'g> {
    system: &'a mut WeightSystem<'g>,
    all: Vec<(Term, Sequences)>,
    /// A number of components, and the index of the sequences with exactly so many.
    powers: Vec<(usize, usize)>,
}

impl Halving<'_, '_> {
    fn both(&mut self, first: usize, second: usize) -> usize {
        let term = self.system.product([self.all[first].0, self.all[second].0], Pin::Free);
        self.all.push((term, Sequences::Both([first, second])));
        self.all.len() - 1
    }

    fn either(&mut self, first: usize, second: usize) -> usize {
        let terms = [self.all[first].0, self.all[second].0];
        let [a, b] = terms.map(|term| self.system.sizes(term));
        let term = self
            .system
            .add(WeightRule::Sum(terms.into()), Sizes { min: a.min.min(b.min), max: a.max.max(b.max) });
        self.all.push((term, Sequences::Either([first, second])));
        self.all.len() - 1
    }

    fn exactly(&mut self, count: usize) -> usize {
        if let Some(&(_, index)) = self.powers.iter().find(|power| power.0 == count) {
            return index;
        }
        let first = if count % 2 == 1 { 1 } else { count / 2 };
        let [first, second] = [first, count - first].map(|count| self.exactly(count));
        let index = self.both(first, second);
        self.powers.push((count, index));
        index
    }

    fn fewer_than(&mut self, count: usize) -> usize {
        if count == 1 {
            return EMPTY;
        }
        let (short, head, tail) = if count % 2 == 1 {
            (EMPTY, SINGLE, self.fewer_than(count - 1))
        } else {
            let half = self.fewer_than(count / 2);
            (half, self.exactly(count / 2), half)
        };
        let long = self.both(head, tail);
        self.either(short, long)
    }

    fn any(&mut self) -> usize {
        let (any, term) = (self.all.len(), self.system.add(WeightRule::Ones, Sizes::ANY));
        self.all.push((term, Sequences::Either([EMPTY, any + 1])));
        let long = self.both(SINGLE, any);
        self.system.series[term.series].rule = WeightRule::Sum(vec![ONE, self.all[long].0]);
        any
    }
}
