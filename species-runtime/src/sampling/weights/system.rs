//! A grammar as equations between power series: exponential ones if it has labels, and else ordinary ones.
//!
//! A long series costs memory and a product of two costs time, so aliases, atoms and choices of one size make none.
//! They only scale and shift another, and all products of the same two series are one.

use super::collections::ComponentSizes;
use super::{Picks, Weight};
use crate::engine::guarded;
use crate::grammar::{Grammar, Group, Kind, Node, Pin, Sizes};
use crate::sampling::is_symmetric;
use std::collections::HashMap;
use std::ops::Range;

/// `factor * z^shift` times a series.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub factor: Weight,
    pub shift: usize,
    pub series: usize,
}

pub(super) const ZERO: Term = Term { factor: Weight::ONE, shift: 0, series: 0 };
pub(super) const ONE: Term = Term { series: 1, ..ZERO };

pub(super) enum WeightRule {
    /// Every coefficient is 1.
    Ones,
    /// 1/n!
    Sets,
    /// 1/n
    Cycles,
    /// The exact counts of this node.
    Known(usize),
    /// The coefficients of a term, at the sizes where this node has a structure.
    WhereKnown(usize, Term),
    Sum(Vec<Term>),
    /// Each coefficient times its size.
    Pointed(Term),
    /// Divided by the size if `is_pinned`, and with 1 added if it `may_end`.
    Product {
        factors: [Term; 2],
        is_pinned: bool,
        may_end: bool,
    },
}

pub(super) struct WeightSeries {
    pub rule: WeightRule,
    /// All other coefficients are 0, or are never read.
    pub sizes: Range<usize>,
}

pub(super) struct WeightSystem<'a> {
    pub grammar: Grammar<'a>,
    pub top: usize,
    picks: Picks,
    variables: &'a [f64],
    pub series: Vec<WeightSeries>,
    /// By node.
    pub terms: Vec<Option<Term>>,
    pub collections: Vec<ComponentSizes>,
    products: HashMap<[usize; 2], usize>,
    /// The unions, `Size`s and collections that have a series, and no rule yet. Every cycle of nodes passes one.
    undefined: Vec<(usize, Term)>,
}

impl<'a> WeightSystem<'a> {
    pub fn new(grammar: Grammar<'a>, top: usize, picks: Picks, variables: &'a [f64]) -> Self {
        let count = grammar.nodes.len();
        let mut system = Self {
            grammar,
            top,
            picks,
            variables,
            series: Vec::from([0..0, 0..1].map(|sizes| WeightSeries { rule: WeightRule::Ones, sizes })),
            terms: vec![None; count],
            collections: vec![ComponentSizes::Levels(Vec::new()); count],
            products: HashMap::new(),
            undefined: Vec::new(),
        };
        (0..count).for_each(|node| _ = system.term(node));
        while let Some((node, own)) = system.undefined.pop() {
            match grammar.nodes[node].kind {
                Kind::Collection(collection) => system.collections[node] = system.collection(collection, own),
                ref union => {
                    system.series[own.series].rule =
                        WeightRule::Sum(system.all(&Vec::from_iter(union.parts())))
                }
            }
        }
        system
    }

    pub fn add(&mut self, rule: WeightRule, Sizes { min, max }: Sizes) -> Term {
        self.series.push(WeightSeries { rule, sizes: min..max.min(self.top) + 1 });
        Term { series: self.series.len() - 1, ..ONE }
    }

    pub fn sizes(&self, term: Term) -> Sizes {
        match self.series[term.series].sizes {
            Range { start, end } if start < end => {
                Sizes { min: start + term.shift, max: end - 1 + term.shift }
            }
            _ => Sizes::NONE,
        }
    }

    fn all(&mut self, nodes: &[usize]) -> Vec<Term> {
        nodes.iter().map(|&node| self.term(node)).collect()
    }

    pub fn term(&mut self, node: usize) -> Term {
        let term = self.terms[node].unwrap_or_else(|| guarded(|| self.translate(node)));
        *self.terms[node].insert(term)
    }

    fn translate(&mut self, node: usize) -> Term {
        let whole @ &Node { ref kind, sizes, .. } = &self.grammar.nodes[node];
        match *kind {
            _ if sizes.min > self.top => ZERO,
            Kind::Unit(shift) => Term { shift, ..ONE },
            Kind::Variable(index) => Term { factor: Weight::of_float(self.variables[index]), ..ONE },
            Kind::Pick(last) if self.picks == Picks::InFull => {
                Term { factor: Weight::new(last as f64 + 1.0, 0), ..ONE }
            }
            Kind::Atoms(Group::Set, _) if self.grammar.labelled => self.add(WeightRule::Sets, sizes),
            Kind::Atoms(Group::Cycle, _) if self.grammar.labelled => self.add(WeightRule::Cycles, sizes),
            Kind::Atoms(..) => self.add(WeightRule::Ones, sizes),
            Kind::Product(left, right, pin, _) => {
                let factors = [self.term(left), self.term(right)];
                self.product(factors, pin)
            }
            Kind::Use(target) => self.term(target),
            Kind::Union(ref alternatives) if alternatives.len() == 1 => self.term(alternatives[0]),
            // With one size it lies on no cycle, unless that passes a `Size`.
            Kind::Union(ref alternatives) if sizes.min == sizes.max => {
                let mut terms = self.all(alternatives);
                terms.retain(|term| term.series != ZERO.series);
                if terms.iter().any(|term| term.series != ONE.series) {
                    return self.add(WeightRule::Sum(terms), sizes);
                }
                let factor = terms.iter().fold(Weight::ZERO, |sum, term| sum.plus(term.factor));
                Term { factor, shift: sizes.min, ..ONE }
            }
            Kind::Union(_) | Kind::Size(..) | Kind::Collection(_) => {
                let own = self.add(WeightRule::Ones, sizes);
                self.undefined.push((node, own));
                own
            }
            _ if is_symmetric(whole) => {
                let list = kind.list().filter(|_| self.picks == Picks::AsOne).map(|list| self.term(list));
                self.add(
                    list.map_or(WeightRule::Known(node), |list| WeightRule::WhereKnown(node, list)),
                    sizes,
                )
            }
            Kind::Pick(_)
            | Kind::Bag(_)
            | Kind::Necklace(_)
            | Kind::Map(_)
            | Kind::Dependent(_)
            | Kind::Condition
            | Kind::Import(_) => ONE,
        }
    }

    pub fn pointed(&mut self, term: Term) -> Term {
        let sizes = self.sizes(term);
        if term.series == ONE.series && term.shift > 0 {
            return Term { factor: term.factor.scaled(term.shift, 1), ..term };
        }
        self.add(WeightRule::Pointed(term), Sizes { min: sizes.min.max(1), ..sizes })
    }

    pub fn product(&mut self, [left, right]: [Term; 2], pin: Pin) -> Term {
        let factors = match pin {
            Pin::Free => [left, right].map(|term| Term { series: term.series, ..ONE }),
            Pin::Left => [self.pointed(left), right],
            Pin::Right => [left, self.pointed(right)],
        };
        let [a, b] = factors.map(|term| self.sizes(term));
        let sizes = Sizes { min: a.min + b.min, max: a.max + b.max };
        let rule = WeightRule::Product { factors, is_pinned: pin != Pin::Free, may_end: false };
        let series = match [left.series.min(right.series), left.series.max(right.series)] {
            _ if sizes.min > self.top => return ZERO,
            _ if pin != Pin::Free => return self.add(rule, sizes),
            [one, other] if one == ONE.series => other,
            pair => self.products.get(&pair).copied().unwrap_or_else(|| {
                self.products.insert(pair, self.series.len());
                self.add(rule, sizes).series
            }),
        };
        Term { factor: left.factor.times(right.factor), shift: left.shift + right.shift, series }
    }
}
