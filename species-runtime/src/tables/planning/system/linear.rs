//! Turns long products into recurrences of a few terms, where a factor has such a recurrence itself.
//!
//! If `X = 1 + f·X` with a short `f`, then `X·Y = Y + f·(X·Y)`, whatever Y is. That serves every list, word and
//! composition. If both factors are known through their marked series, as labelled sets are, the mark on their
//! product is on one or the other, which gives the product such an equation too. Nothing is ever subtracted.

use super::{Id, ONE, Rule, System};
use crate::grammar::{Group, Sizes};
use std::collections::HashMap;

/// Up to this size a long product is cheaper than the search for a recurrence.
const SMALL_TOP: usize = 128;

/// One step of a series' recurrence.
enum Linear {
    Short,
    Sum(Vec<Id>),
    /// A short series times another.
    Times(Id, Id),
    Unmarked(Id),
}

/// The products that one long product comes down to.
struct Expansion {
    products: HashMap<(Id, Id), Id>,
    /// Each with its factors, and the first of those is the one to take apart.
    pending: Vec<(Id, Id, Id)>,
}

impl System {
    /// Leaves the products whose `starts`, the least sizes that they are wanted at, are close to the top:
    /// a recurrence would need all the sizes below.
    pub fn shorten_products(&mut self, starts: &[usize]) {
        let is_wanted_widely =
            |id: &Id| starts.get(*id).is_none_or(|start| start + self.few_terms() <= self.top);
        let mut long: Vec<Id> =
            (0..self.series.len()).filter(|&id| self.is_long_product(id)).filter(is_wanted_widely).collect();
        // Each success may make the factor of another product linear.
        while self.top > SMALL_TOP {
            let before = long.len();
            long.retain(|&id| !self.shorten(id));
            if long.len() == before {
                break;
            }
        }
    }

    fn shorten(&mut self, id: Id) -> bool {
        let Rule::Product(left, right) = self.series[id].rule else { return false };
        let first = self.expand(id, left, right, self.few_terms());
        let budget = first.as_ref().map_or(self.few_terms(), |first| first.1 - 1);
        let best = self.expand(id, right, left, budget).or(first);
        best.map(|(rule, _)| self.series[id].rule = rule).is_some()
    }

    /// A new rule for the product `whole`, and how many products that takes, if `budget` is enough.
    fn expand(&mut self, whole: Id, left: Id, right: Id, budget: usize) -> Option<(Rule, usize)> {
        let products = HashMap::from([((left.min(right), left.max(right)), whole)]);
        let mut expansion = Expansion { products, pending: Vec::new() };
        let rule = self.distribute(&mut expansion, left, right)?;
        while let Some((id, left, right)) = expansion.pending.pop() {
            if expansion.products.len() > budget {
                return None;
            }
            self.series[id].rule = self.distribute(&mut expansion, left, right)?;
        }
        Some((rule, expansion.products.len()))
    }

    fn distribute(&mut self, expansion: &mut Expansion, left: Id, right: Id) -> Option<Rule> {
        Some(match self.unfold(left)? {
            Linear::Short => Rule::Product(left, right),
            Linear::Sum(terms) => {
                Rule::Sum(terms.iter().map(|&term| self.defer(expansion, term, right)).collect())
            }
            Linear::Times(short, rest) => Rule::Product(short, self.defer(expansion, rest, right)),
            Linear::Unmarked(marked_left) => {
                let Linear::Unmarked(marked_right) = self.unfold(right)? else {
                    return self.distribute(expansion, right, left);
                };
                let terms = vec![
                    self.defer(expansion, marked_left, right),
                    self.defer(expansion, marked_right, left),
                ];
                Rule::Unmarked(self.sum(terms))
            }
        })
    }

    /// The series of a product, whose rule may have to wait.
    fn defer(&mut self, expansion: &mut Expansion, left: Id, right: Id) -> Id {
        if self.is_short(left) || self.is_short(right) {
            return self.product(left, right);
        }
        *expansion.products.entry((left.min(right), left.max(right))).or_insert_with(|| {
            let id = self.reserve(self.product_sizes(left, right));
            expansion.pending.push((id, left, right));
            id
        })
    }

    fn unfold(&mut self, id: Id) -> Option<Linear> {
        if self.is_short(id) {
            return Some(Linear::Short);
        }
        Some(match self.series[id].rule.clone() {
            Rule::Atoms(group) if self.sizes(id).max >= self.top => {
                self.unfold_atoms(group, self.sizes(id).min)
            }
            Rule::Sum(terms) => Linear::Sum(terms),
            Rule::Product(short, rest) | Rule::Product(rest, short) if self.is_short(short) => {
                Linear::Times(short, rest)
            }
            Rule::Unmarked(marked) => Linear::Unmarked(marked),
            Rule::Marked(plain) => Linear::Sum(match self.unfold(plain)? {
                Linear::Short => return Some(Linear::Short),
                Linear::Sum(terms) => terms.iter().map(|&term| self.marked(term)).collect(),
                Linear::Times(short, rest) => {
                    let marked = (self.marked(short), self.marked(rest));
                    vec![self.product(marked.0, rest), self.product(short, marked.1)]
                }
                Linear::Unmarked(marked) => vec![marked],
            }),
            _ => return None,
        })
    }

    /// A collection of at least `min` atoms.
    fn unfold_atoms(&mut self, group: Group, min: usize) -> Linear {
        let mut at_least = |group: Group, min: usize| self.atoms(group, Sizes { min, max: Sizes::HUGE });
        match (group, min) {
            (_, 0) => Linear::Sum(vec![ONE, at_least(group, 1)]),
            (Group::Seq, _) => {
                let any = at_least(group, 0);
                Linear::Times(self.unit(min), any)
            }
            (Group::Cycle, _) => Linear::Unmarked(at_least(Group::Seq, min)),
            (Group::Set, _) => {
                let (others, atom) = (at_least(group, min - 1), self.unit(1));
                Linear::Unmarked(self.product(atom, others))
            }
        }
    }
}
