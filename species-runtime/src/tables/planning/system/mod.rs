//! A grammar's counts as a system of equations between power series.
//!
//! The coefficient of a series at a size is a number of structures. Every construction comes down to a few rules,
//! so that each kind of number needs only those.

mod equal;
mod linear;
mod map;
mod map_rows;
mod symmetric;
mod translate;

pub use map_rows::MapRows;

use crate::grammar::{Bag, Group, Sizes};
use std::collections::HashMap;
use std::ops::{Range, RangeInclusive};

/// The index of a series.
pub type Id = usize;

pub const ZERO: Id = 0;
pub const ONE: Id = 1;

/// How a series' coefficient follows from others, at the sizes that the series can have. At the rest it is 0.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Rule {
    /// A sequence, set or cycle of atoms. Where these count the same, it is a sequence.
    Atoms(Group),
    Pick(u128),
    /// The second variable, u, of a count by a statistic. Where a rule below has `X(z^d)`, that is then `X(z^d, u^d)`.
    Variable,
    Sum(Vec<Id>),
    /// The same coefficients, at this series' own sizes alone.
    Within(Id),
    Difference(Id, Id),
    Product(Id, Id),
    /// With a mark on one atom: each coefficient times its size.
    Marked(Id),
    /// Each coefficient divided by its size.
    Unmarked(Id),
    /// The sum of `weight(d) · X(z^d)`, over each series X and each d in its range.
    Powers(TermFactor, Vec<(Id, RangeInclusive<usize>)>),
    /// The sum of `weight(d) · X(z^d) · Y(z)`, where Y is each series of the range in turn, and d counts up from 2.
    Repeats(TermFactor, Id, Range<Id>),
    /// The ways to take `count` of the structures of `item`, which have one size, from the ways to take one fewer.
    Choices {
        item: Id,
        count: usize,
        one_fewer: Id,
    },
    /// What may follow `level` components. Read from the bag's own table where there is one, and else a copy of `recurrence`.
    Bag {
        bag: Bag,
        level: usize,
        item: Id,
        recurrence: Id,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum TermFactor {
    One,
    /// 1 where d is odd, and -1 where it is even.
    Alternating,
    /// Euler's φ.
    Totient,
}

pub struct Series {
    pub rule: Rule,
    pub sizes: Sizes,
}

pub struct System {
    pub labelled: bool,
    /// The equations hold up to this size.
    pub top: usize,
    pub series: Vec<Series>,
    /// By the index of their keys among the bags.
    pub maps: Vec<Option<MapRows>>,
    known: HashMap<(Rule, usize, usize), Id>,
}

impl System {
    fn new(labelled: bool, top: usize) -> Self {
        let mut system = Self { labelled, top, series: Vec::new(), maps: Vec::new(), known: HashMap::new() };
        system.reserve(Sizes::NONE);
        system.unit(0);
        system
    }

    pub fn sizes(&self, id: Id) -> Sizes {
        self.series[id].sizes
    }

    /// So many terms for each coefficient cost about as much in big integers as a long product does in residues.
    fn few_terms(&self) -> usize {
        32 + self.top / 256
    }

    /// Whether a product with this series has only a few terms.
    pub fn is_short(&self, id: Id) -> bool {
        let Sizes { min, max } = self.sizes(id);
        max.min(self.top) < min + self.few_terms()
    }

    pub fn is_long_product(&self, id: Id) -> bool {
        matches!(self.series[id].rule, Rule::Product(left, right) if !self.is_short(left) && !self.is_short(right))
    }

    /// Whether big integers would be slow for this series, or would need a sign.
    pub fn needs_residues(&self, id: Id) -> bool {
        match &self.series[id].rule {
            Rule::Difference(..) | Rule::Repeats(..) | Rule::Powers(TermFactor::Alternating, _) => true,
            Rule::Powers(_, terms) => terms.iter().any(|term| self.is_long_product(term.0)),
            _ => self.is_long_product(id),
        }
    }

    /// The series that has the same coefficients at smaller sizes, and how much smaller those are.
    pub fn unshifted(&self, mut id: Id) -> (Id, usize) {
        let mut shift = 0;
        while let (Rule::Product(left, right), false) = (&self.series[id].rule, self.labelled) {
            let is_shift = |&(unit, _): &(Id, Id)| {
                let Series { rule, sizes } = &self.series[unit];
                matches!(rule, Rule::Atoms(_)) && sizes.min == sizes.max
            };
            let Some((unit, rest)) = [(*left, *right), (*right, *left)].into_iter().find(is_shift) else {
                break;
            };
            (id, shift) = (rest, shift + self.sizes(unit).min);
        }
        (id, shift)
    }

    /// A series whose rule is set later, so that it can be part of that rule.
    fn reserve(&mut self, Sizes { min, max }: Sizes) -> Id {
        let sizes = Sizes { min: min.min(Sizes::HUGE), max: max.min(Sizes::HUGE) };
        self.series.push(Series { rule: Rule::Sum(Vec::new()), sizes });
        self.series.len() - 1
    }

    fn is_empty(&self, sizes: Sizes) -> bool {
        sizes.min > sizes.max.min(self.top)
    }

    /// Equal series are shared.
    fn add(&mut self, rule: Rule, sizes: Sizes) -> Id {
        if self.is_empty(sizes) {
            return ZERO;
        }
        let next = self.series.len();
        let id = *self.known.entry((rule.clone(), sizes.min, sizes.max.min(Sizes::HUGE))).or_insert(next);
        if id == next {
            self.reserve(sizes);
            self.series[id].rule = rule;
        }
        id
    }

    fn atoms(&mut self, group: Group, sizes: Sizes) -> Id {
        self.add(Rule::Atoms(if self.labelled && sizes.max > 1 { group } else { Group::Seq }), sizes)
    }

    fn unit(&mut self, size: usize) -> Id {
        self.atoms(Group::Seq, Sizes { min: size, max: size })
    }

    fn sum(&mut self, mut terms: Vec<Id>) -> Id {
        terms.retain(|&term| term != ZERO);
        let sizes = terms.iter().map(|&term| self.sizes(term));
        let sizes = sizes.fold(Sizes::NONE, Sizes::or);
        if let [only] = terms[..] { only } else { self.add(Rule::Sum(terms), sizes) }
    }

    fn product_sizes(&self, left: Id, right: Id) -> Sizes {
        let (left, right) = (self.sizes(left), self.sizes(right));
        Sizes { min: left.min + right.min, max: left.max + right.max }
    }

    fn product(&mut self, left: Id, right: Id) -> Id {
        match (left.min(right), left.max(right)) {
            (ONE, other) => other,
            (left, right) => self.add(Rule::Product(left, right), self.product_sizes(left, right)),
        }
    }

    pub fn marked(&mut self, id: Id) -> Id {
        let Sizes { min, max } = self.sizes(id);
        self.add(Rule::Marked(id), Sizes { min: min.max(1), max })
    }

    fn unmarked(&mut self, id: Id) -> Id {
        self.add(Rule::Unmarked(id), self.sizes(id))
    }
}
