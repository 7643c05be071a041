//! From a grammar's nodes to series.

use super::{Id, ONE, Rule, System, ZERO, equal};
use crate::grammar::{Bounds, Collection, Grammar, Group, Kind, Node, Pin, Sizes};
use std::collections::HashMap;

impl System {
    /// The system of the `needed` nodes up to this size, and the series of each row. Other nodes count as empty.
    pub fn of(grammar: Grammar<'_>, needed: &[usize], top: usize) -> (Self, Vec<Id>) {
        let (nodes, mut system) = (grammar.nodes, Self::new(grammar.labelled, top));
        let representatives = equal::representatives(nodes, needed);
        let counted: Vec<usize> = needed
            .iter()
            .copied()
            .filter(|&node| representatives[node] == node && !system.is_empty(nodes[node].sizes))
            .collect();
        let mut own = vec![ZERO; nodes.len()];
        counted.iter().for_each(|&node| own[node] = system.declare(&nodes[node]));
        let mut rows: Vec<Id> = representatives.iter().map(|&node| own[node]).collect();

        let mut levels = HashMap::new();
        for node in counted {
            let id = rows[node];
            system.series[id].rule = match nodes[node].kind {
                Kind::Unit(_) | Kind::Pick(_) | Kind::Atoms(..) | Kind::Variable(_) => continue,
                Kind::Union(_) | Kind::Use(_) => Rule::Sum(
                    nodes[node].kind.parts().map(|node| rows[node]).filter(|&id| id != ZERO).collect(),
                ),
                Kind::Size(item, _) => Rule::Within(rows[item]),
                Kind::Product(left, right, pin, _) => system.pinned(rows[left], rows[right], pin),
                Kind::Collection(collection) => {
                    levels.insert(node, system.levels(id, collection, rows[collection.item]));
                    continue;
                }
                Kind::Bag(bag) => {
                    let item = rows[bag.item];
                    Rule::Bag { bag, level: 0, item, recurrence: system.bag(item, bag.bounds, bag.distinct) }
                }
                Kind::Necklace(necklace) => {
                    system.necklace(rows[necklace.item], necklace.bounds, nodes[node].sizes)
                }
                Kind::Map(map) => system.map(map, grammar, &mut rows),
                Kind::Dependent(_) | Kind::Condition | Kind::Import(_) => {
                    unreachable!("a grammar is linked before it is counted")
                }
            };
        }
        for &node in needed {
            let Kind::Collection(Collection { bounds, rest, .. }) = nodes[node].kind else { continue };
            rows.resize(rows.len().max(rest + bounds.last_level()), ZERO);
            let levels = levels.get(&representatives[node]).map_or(&[][..], Vec::as_slice);
            for level in 1..=bounds.last_level() {
                rows[rest + level - 1] = levels.get(level).or(levels.last()).copied().unwrap_or(ZERO);
            }
        }
        (system, rows)
    }

    /// The series of a node, which has its rule already if the node has no parts.
    fn declare(&mut self, Node { kind, sizes, .. }: &Node) -> Id {
        match *kind {
            Kind::Unit(size) => self.unit(size),
            Kind::Pick(last) => self.add(Rule::Pick(last), *sizes),
            Kind::Variable(_) => self.add(Rule::Variable, *sizes),
            Kind::Atoms(group, _) => self.atoms(group, *sizes),
            _ => self.reserve(*sizes),
        }
    }

    /// The factors of a product, with a mark on the part that holds the smallest label.
    ///
    /// One in n of the marks is on that label, so the product of these counts each structure of size n n times.
    pub fn factors(&mut self, left: Id, right: Id, pin: Pin) -> [Id; 2] {
        match pin {
            Pin::Free => [left, right],
            Pin::Left => [self.marked(left), right],
            Pin::Right => [left, self.marked(right)],
        }
    }

    fn pinned(&mut self, left: Id, right: Id, pin: Pin) -> Rule {
        let [left, right] = self.factors(left, right, pin);
        if pin == Pin::Free { Rule::Product(left, right) } else { Rule::Unmarked(self.product(left, right)) }
    }

    /// Without an upper bound that no size can reach, which would cost a series for each component.
    pub(super) fn binding(&self, item: Id, bounds: Bounds) -> Bounds {
        let fitting = self.top.checked_div(self.sizes(item).min);
        Bounds { max: bounds.max.filter(|&max| fitting.is_none_or(|fitting| max < fitting)), ..bounds }
    }

    /// A series for what may follow the first `level` components.
    pub(super) fn reserve_level(&mut self, item: Id, bounds: Bounds, level: usize) -> Id {
        let Sizes { min, max } = self.sizes(item);
        self.reserve(Sizes {
            min: bounds.min.saturating_sub(level).saturating_mul(min),
            max: bounds.max.map_or(Sizes::HUGE, |most| (most - level).saturating_mul(max)),
        })
    }

    /// The series of each level of a collection, of which `whole` becomes the first.
    fn levels(&mut self, whole: Id, Collection { group, bounds, .. }: Collection, item: Id) -> Vec<Id> {
        let bounds = self.binding(item, bounds);
        let last = bounds.last_level();
        let later = (1..=last).map(|level| self.reserve_level(item, bounds, level));
        let levels: Vec<Id> = std::iter::once(whole).chain(later).collect();
        for (level, &id) in levels.iter().enumerate() {
            let is_pinned = group == Group::Set || group == Group::Cycle && level == 0;
            let longer =
                self.pinned(item, levels[last.min(level + 1)], if is_pinned { Pin::Left } else { Pin::Free });
            self.series[id].rule = if bounds.max == Some(level) {
                Rule::Sum(vec![ONE])
            } else if level >= bounds.min {
                let sizes = Sizes { min: self.sizes(item).min, ..self.sizes(id) };
                Rule::Sum(vec![ONE, self.add(longer, sizes)])
            } else {
                longer
            };
        }
        levels
    }
}
