//! Random grammars, with the aliases, equal nodes and empty nodes that linking leaves, against their definitions.

use super::*;
use crate::grammar::infinite_cycles;
use crate::numbers::arithmetic::big_binomial;
use std::collections::HashMap;

/// Large enough for products to be shortened, or else transformed.
const TOP: usize = 150;
const DEFINED: usize = 14;

struct Dice(u64);

impl Dice {
    fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % end
    }

    fn kind(&mut self, labelled: bool, node: usize, nodes: usize) -> Kind {
        let mut part =
            || if self.below(5) == 0 { self.below(nodes) } else { node + 1 + self.below(nodes - node) };
        let (a, b, c) = (part(), part(), part());
        let min = [0, 0, 1, 1, 2, 3, 4][self.below(7)];
        let max = [None, None, None, Some(min), Some(min + 3), Some(200)][self.below(6)];
        let group = if labelled { [Group::Seq, Group::Set, Group::Cycle][self.below(3)] } else { Group::Seq };
        let least = if group == Group::Cycle { min.max(1) } else { min };
        match self.below(if node < 2 { 10 } else { 17 }) {
            0 if min > 0 => Kind::Size(a, Bounds { min: 2 * (min - 1), max: max.map(|max| 2 * max) }),
            0 => union([a]),
            1 => union([a, b, c]),
            2 => union([a, nodes]),
            3 if labelled => Kind::Product(a, b, [Pin::Left, Pin::Right][self.below(2)], Order::default()),
            3 | 4 => product(a, b),
            5 => product(nodes, a),
            6 | 7 if !labelled => bag(self.below(2) == 0, a, min, max),
            8 if !labelled => cycle(a, min.max(1), max.map(|max| max.max(1))),
            6..=9 => collection(group, a, least, max.map(|max| max.max(least))),
            10 => Kind::Unit(self.below(if labelled { 2 } else { 4 })),
            11 => Kind::Pick([1, 2, u128::from(u16::MAX)][self.below(3)]),
            12 => Kind::NOTHING,
            _ => atoms(group, least, max.map(|max| max.max(least))),
        }
    }
}

fn is_well_founded(grammar: Grammar<'_>) -> bool {
    let may_be_empty = |kind: &Kind| {
        matches!(
            kind,
            Kind::Collection(Collection { group: Group::Seq, bounds: Bounds { max: Some(..10), .. }, .. })
        )
    };
    let is_sound = |Node { kind, .. }: &Node| {
        kind.components().is_none_or(|(item, _)| grammar.nodes[item].sizes.min > 0 || may_be_empty(kind))
    };
    grammar.nodes.iter().all(is_sound) && infinite_cycles(grammar).is_empty()
}

/// Counts as the constructions are defined.
struct Definition<'a> {
    grammar: Grammar<'a>,
    counts: HashMap<(usize, usize), BigUint>,
    sequences: HashMap<(usize, usize, usize), BigUint>,
}

impl Definition<'_> {
    fn count(&mut self, node: usize, size: usize) -> BigUint {
        let Grammar { labelled, nodes } = self.grammar;
        if let Some(count) = self.counts.get(&(node, size)) {
            return count.clone();
        }
        let lengths = |bounds: Bounds| bounds.min..=bounds.max.unwrap_or(size).min(size.max(10));
        let symmetries = |group: Group, len: usize| match group {
            Group::Set if labelled => factorial(len),
            Group::Cycle => len.into(),
            _ => BigUint::ONE,
        };
        let count: BigUint = match nodes[node].kind {
            _ if size < nodes[node].sizes.min => BigUint::ZERO,
            Kind::Unit(only) => (size == only).into(),
            Kind::Pick(last) => if size == 0 { last + 1 } else { 0 }.into(),
            Kind::Union(ref alternatives) => alternatives.iter().map(|&node| self.count(node, size)).sum(),
            Kind::Atoms(_, bounds) if !bounds.allows(size) => BigUint::ZERO,
            Kind::Atoms(group, _) if labelled => factorial(size) / symmetries(group, size),
            Kind::Atoms(..) => BigUint::ONE,
            Kind::Product(left, right, pin, _) => {
                let (least, spared) = pin.least(nodes[left].sizes.min, nodes[right].sizes.min);
                let block = |part: usize| {
                    let (free, chosen) = pin.choice(size, part);
                    self.label_sets(free, chosen) * self.count(left, part) * self.count(right, size - part)
                };
                (least..=size - spared).map(block).sum()
            }
            Kind::Collection(Collection { group, item, bounds, .. }) => {
                lengths(bounds).map(|len| self.sequences(item, len, size) / symmetries(group, len)).sum()
            }
            Kind::Necklace(Necklace { item, bounds }) => {
                let of_length = |len: usize| {
                    let periods = (0..len).map(|turn| num_integer::gcd(turn, len));
                    let fitting = periods.filter(|period| (size * period).is_multiple_of(len));
                    fitting.map(|period| self.sequences(item, period, size * period / len)).sum::<BigUint>()
                        / len
                };
                lengths(bounds).map(of_length).sum()
            }
            Kind::Bag(bag) => lengths(bag.bounds).map(|len| self.bags(&bag, len, size, 1)).sum(),
            Kind::Size(item, bounds) if bounds.allows(size) => self.count(item, size),
            Kind::Size(..) => BigUint::ZERO,
            Kind::Import(_)
            | Kind::Map(_)
            | Kind::Use(_)
            | Kind::Dependent(_)
            | Kind::Condition
            | Kind::Variable(_) => {
                unreachable!("none is drawn")
            }
        };
        self.counts.insert((node, size), count.clone());
        count
    }

    fn label_sets(&self, free: usize, chosen: usize) -> BigUint {
        if self.grammar.labelled { big_binomial(chosen, free - chosen) } else { BigUint::ONE }
    }

    fn sequences(&mut self, item: usize, len: usize, size: usize) -> BigUint {
        let least = self.grammar.nodes[item].sizes.min;
        if len == 0 || len * least > size {
            return (len == 0 && size == 0).into();
        }
        if !self.sequences.contains_key(&(item, len, size)) {
            let block = |first| {
                self.label_sets(size, first)
                    * self.count(item, first)
                    * self.sequences(item, len - 1, size - first)
            };
            let count = (least..=size - (len - 1) * least).map(block).sum();
            self.sequences.insert((item, len, size), count);
        }
        self.sequences[&(item, len, size)].clone()
    }

    /// Those of `len` components, none smaller than `least`.
    fn bags(&mut self, bag: &Bag, len: usize, size: usize, least: usize) -> BigUint {
        if len == 0 || len * least > size {
            return (len == 0 && size == 0).into();
        }
        let (variety, mut ways, mut count) = (self.count(bag.item, least), BigUint::ONE, BigUint::ZERO);
        for taken in 0..=len {
            count += &ways * self.bags(bag, len - taken, size - taken * least, least + 1);
            ways = ways
                * if bag.distinct { variety.clone().max(taken.into()) - taken } else { &variety + taken }
                / (taken + 1);
        }
        count
    }
}

#[test]
fn random_grammars_count_as_defined() {
    let (mut dice, mut checked) = (Dice(1), 0);
    while checked < 120 {
        let (labelled, len) = (dice.below(2) == 0, 2 + dice.below(7));
        let kinds: Vec<Kind> = (0..len).map(|node| dice.kind(labelled, node, len)).collect();
        let nodes = measured(kinds.into_iter().chain([Kind::Unit(1)]));
        let grammar = Grammar { labelled, nodes: &nodes };
        if !is_well_founded(grammar) || nodes[0].sizes.max < DEFINED && dice.below(20) > 0 {
            continue;
        }
        let mut definition = Definition { grammar, counts: HashMap::new(), sequences: HashMap::new() };
        let defined: Vec<BigUint> = (0..=DEFINED).map(|size| definition.count(0, size)).collect();
        assert_eq!(agreed_counts(grammar, TOP)[..=DEFINED], defined, "{grammar:?}");
        assert_eq!(agreed_counts(grammar, DEFINED / 2), defined[..=DEFINED / 2], "{grammar:?}");
        checked += 1;
    }
}
