//! Which entries a family needs, and in what order they can be computed.

use super::bag::BagPlan;
use super::necklace::NecklacePlan;
use crate::grammar::{Bounds, Grammar, Group, Kind, Split};
use std::collections::BinaryHeap;

/// The work of filling tables: for each size in turn, each task whose `top` is not passed adds one entry.
pub(super) struct Plan<'a> {
    pub labelled: bool,
    pub rows: usize,
    pub tasks: Vec<Task<'a>>,
    /// By the bag's index. `None` for a bag that is not needed.
    pub bags: Vec<Option<BagPlan>>,
    pub necklaces: Vec<NecklacePlan>,
    /// The greatest `top`.
    pub top: usize,
}

pub(super) struct Task<'a> {
    pub row: usize,
    /// The largest size that the row is read at.
    pub top: usize,
    pub rule: Rule<'a>,
}

/// How a row's entry follows from other entries.
pub(super) enum Rule<'a> {
    Unit(usize),
    Pick(u128),
    Sum(&'a [usize]),
    /// A product, plus the empty collection if `or_empty`.
    Product {
        split: Split,
        or_empty: bool,
    },
    Atoms(Group, Bounds),
    Bag(usize),
    Necklace(usize),
}

impl<'a> Plan<'a> {
    /// Plans for each of the `roots`, a node and a size, and for all smaller sizes of that node.
    pub fn new(grammar: Grammar<'a>, roots: &[(usize, usize)]) -> Self {
        let nodes = grammar.nodes;
        let tops = needed_sizes(grammar, roots);
        let mut plan = Self {
            labelled: grammar.labelled,
            rows: nodes.len(),
            tasks: Vec::new(),
            bags: Vec::new(),
            necklaces: Vec::new(),
            top: 0,
        };
        // Inner levels of a collection may need their item at the same size, while the item needs level 0.
        let mut afterwards = Vec::new();
        for node in grammar.counting_order() {
            let Some(top) = tops[node] else { continue };
            plan.top = plan.top.max(top);
            let rule = match &nodes[node].0 {
                Kind::Unit(size) => Rule::Unit(*size),
                Kind::Pick(last) => Rule::Pick(*last),
                Kind::Union(alternatives) => Rule::Sum(alternatives),
                Kind::Product(..) => Rule::Product { split: Split::of_product(nodes, node), or_empty: false },
                Kind::Atoms(group, bounds) => Rule::Atoms(*group, *bounds),
                Kind::Import { .. } => unreachable!("a grammar is linked before it is counted"),
                Kind::Necklace(necklace) => {
                    plan.necklaces.push(NecklacePlan::new(*necklace, nodes[necklace.item].1, top));
                    Rule::Necklace(plan.necklaces.len() - 1)
                }
                Kind::Bag(bag) => {
                    plan.bags.resize(plan.bags.len().max(bag.index + 1), None);
                    plan.bags[bag.index] = Some(BagPlan { bag: *bag, top, item_max: nodes[bag.item].1.max });
                    Rule::Bag(bag.index)
                }
                Kind::Collection(collection) => {
                    let (bounds, item) = (collection.bounds, nodes[collection.item].1);
                    plan.rows = plan.rows.max(collection.rest + bounds.last_level());
                    for level in (0..=bounds.last_level()).rev() {
                        let Some(top) = top.checked_sub(level.saturating_mul(item.min)) else { continue };
                        let top =
                            bounds.max.map_or(top, |max| top.min((max - level).saturating_mul(item.max)));
                        let split = Split::of_level(nodes, node, collection, level);
                        let rule = match bounds.max {
                            Some(max) if max == level => Rule::Unit(0),
                            _ => Rule::Product { split, or_empty: level >= bounds.min },
                        };
                        let tasks =
                            if level == 0 || item.min == 0 { &mut plan.tasks } else { &mut afterwards };
                        tasks.push(Task { row: split.row, top, rule });
                    }
                    continue;
                }
            };
            plan.tasks.push(Task { row: node, top, rule });
        }
        plan.tasks.append(&mut afterwards);
        plan
    }

    /// How many entries the tables will have.
    pub fn entries(&self) -> f64 {
        let rows: f64 = self.tasks.iter().map(|task| task.top as f64 + 1.0).sum();
        rows + self.bags.iter().flatten().map(BagPlan::entries).sum::<f64>()
            + self.necklaces.iter().map(NecklacePlan::entries).sum::<f64>()
    }

    pub fn has_bags(&self) -> bool {
        !self.bags.is_empty()
    }
}

/// The largest size that each node can have inside one of the roots.
fn needed_sizes(grammar: Grammar<'_>, roots: &[(usize, usize)]) -> Vec<Option<usize>> {
    let mut tops = vec![None; grammar.nodes.len()];
    let capped = |node: usize, size: usize| (size.min(grammar.nodes[node].1.max), node);
    let mut pending: BinaryHeap<_> = roots.iter().map(|&(node, size)| capped(node, size)).collect();
    // Sizes only shrink along an edge, so the first visit of a node has its largest.
    while let Some((size, node)) = pending.pop() {
        if tops[node].is_none() {
            tops[node] = Some(size);
            let children = grammar.children(node).into_iter();
            pending.extend(
                children.filter_map(|(child, beside)| Some(capped(child, size.checked_sub(beside)?))),
            );
        }
    }
    tops
}
