//! The series of sequences, and of labelled sets and cycles.

use super::system::{ONE, Rule, System, Term, ZERO};
use crate::grammar::{Bounds, Collection, Group, Pin, Sizes};

/// From this bound on, halving takes fewer products than levels do.
const HALVED: usize = 4;

/// How the sizes of a collection's components are found.
#[derive(Clone)]
pub(crate) enum Components {
    /// One by one. For each level: its series, the next level's, and the pin between a component and that.
    /// The last level stands for all later ones.
    Levels(Vec<(Term, Term, Pin)>),
    /// All at once, as a sequence. The whole of it is the last of these.
    Runs(Vec<(Term, Run)>),
}

/// Some sequences of components. The numbers are other runs.
#[derive(Clone, Copy)]
pub(crate) enum Run {
    Empty,
    Single,
    Either([usize; 2]),
    Both([usize; 2]),
}

const EMPTY: usize = 0;
const SINGLE: usize = 1;

impl System<'_> {
    /// Gives the rule to its `own` series.
    pub fn collection(&mut self, mut collection: Collection, own: Term) -> Components {
        let Collection { group, item, bounds: written, .. } = collection;
        // An upper bound that no size up to the top can pass is as good as none.
        let least = self.grammar.nodes[item].1.min;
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
                return Components::Levels(self.levels(&collection, own));
            }
        };
        let mut runs = Runs {
            all: vec![(ONE, Run::Empty), (self.term(item), Run::Single)],
            powers: vec![(0, EMPTY), (1, SINGLE)],
            system: self,
        };
        let further = match bounds.max {
            Some(most) => runs.fewer_than(most - bounds.min + 1),
            None => runs.any(),
        };
        let needed = runs.exactly(bounds.min);
        let whole = runs.both(needed, further);
        let (whole, all) = (runs.all[whole].0, runs.all);
        let factor = orders.fold(whole.factor, |factor, divisor| factor.scaled(1, divisor));
        self.series[own.series].rule = Rule::Sum(vec![Term { factor, ..whole }]);
        Components::Runs(all)
    }

    /// Each level is a component times the next level, or else the end.
    fn levels(&mut self, collection: &Collection, mut own: Term) -> Vec<(Term, Term, Pin)> {
        let (nodes, item, mut levels) = (self.grammar.nodes, self.term(collection.item), Vec::new());
        let (Sizes { min, max }, bounds) = (nodes[collection.item].1, collection.bounds);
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
                    self.add(Rule::Ones, sizes)
                }
            };
            let (is_pinned, may_end) = (pin != Pin::Free, bounds.allows(level));
            let factors = [if is_pinned { pointed } else { item }, next];
            self.series[own.series].rule = Rule::Product { factors, is_pinned, may_end };
            levels.push((own, next, pin));
            own = next;
        }
        levels
    }
}

struct Runs<'a, 'g> {
    system: &'a mut System<'g>,
    all: Vec<(Term, Run)>,
    /// The runs of exactly some number of components.
    powers: Vec<(usize, usize)>,
}

impl Runs<'_, '_> {
    fn both(&mut self, first: usize, second: usize) -> usize {
        let term = self.system.product([self.all[first].0, self.all[second].0], Pin::Free);
        self.all.push((term, Run::Both([first, second])));
        self.all.len() - 1
    }

    fn either(&mut self, first: usize, second: usize) -> usize {
        let terms = [self.all[first].0, self.all[second].0];
        let [a, b] = terms.map(|term| self.system.sizes(term));
        let term =
            self.system.add(Rule::Sum(terms.into()), Sizes { min: a.min.min(b.min), max: a.max.max(b.max) });
        self.all.push((term, Run::Either([first, second])));
        self.all.len() - 1
    }

    fn exactly(&mut self, count: usize) -> usize {
        if let Some(&(_, run)) = self.powers.iter().find(|power| power.0 == count) {
            return run;
        }
        let first = if count % 2 == 1 { 1 } else { count / 2 };
        let [first, second] = [first, count - first].map(|count| self.exactly(count));
        let run = self.both(first, second);
        self.powers.push((count, run));
        run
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
        let (any, term) = (self.all.len(), self.system.add(Rule::Ones, Sizes::ANY));
        self.all.push((term, Run::Either([EMPTY, any + 1])));
        let long = self.both(SINGLE, any);
        self.system.series[term.series].rule = Rule::Sum(vec![ONE, self.all[long].0]);
        any
    }
}
