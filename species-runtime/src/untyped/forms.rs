//! A grammar as editing sees it: without aliases, and with all collections alike.

use super::leaf::Leaf;
use crate::grammar::link::Linked;
use crate::grammar::{Bounds, Collection, Group, Kind, Map, Pin, Sizes};
use std::collections::HashSet;

pub enum Form {
    /// So many atoms. With labels, at most one.
    Unit(usize),
    Pick(Box<Leaf>),
    Union {
        alternatives: Vec<usize>,
        /// The index of the one that holds the first structure.
        plainest: usize,
        /// By alternative, what taking it adds to the cost. That is 0 for the plainest alone.
        extra_costs: Vec<usize>,
    },
    Product {
        parts: [usize; 2],
        pin: Pin,
        sizing: SizePlace,
        boustrophedon: bool,
    },
    Collection {
        item: usize,
        bounds: Bounds,
        group: Group,
        sizing: SizePlace,
        may_be_empty: bool,
        boustrophedon: bool,
        symmetry: Option<Symmetry>,
    },
}

/// What makes two lists of unlabelled components the same structure.
#[derive(Clone, Copy, PartialEq)]
pub enum Symmetry {
    Necklace,
    Multiset,
    /// A multiset with no repeat.
    Set,
    /// Each component is a key times a value, and no key is repeated.
    Map,
}

/// Where a script has the sizes of a left part, or of components.
#[derive(Clone, Copy, PartialEq)]
pub enum SizePlace {
    /// Nowhere, since each has this size.
    Fixed(usize),
    BeforeEach,
    BeforeAll,
}

/// What makes a structure simple.
#[derive(Clone, Copy, PartialEq)]
pub enum Simplicity {
    Size,
    Cost,
}

pub struct Forms {
    /// By node, and then one for the atom in a collection of bare atoms, and one for `Empty`.
    pub all: Vec<Form>,
    /// By node: whether it has a structure, and whether it is part of a declared class.
    pub exists: Vec<bool>,
    pub is_declared: Vec<bool>,
    /// By node, whether it is part of a field's pattern.
    pub is_pattern: Vec<bool>,
    /// By node, one that stands for all its copies.
    pub templates: Vec<usize>,
    pub root: usize,
    pub labelled: bool,
    pub simplicity: Simplicity,
}

/// From what each move of a pattern adds to the shortest match. One that an earlier move could stand in for costs 1 more.
fn pattern_extra_costs(excesses: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut seen = HashSet::new();
    excesses.map(|excess| excess + usize::from(!seen.insert(excess))).collect()
}

impl Forms {
    pub fn new(linked: &Linked, simplicity: Simplicity) -> Self {
        let (nodes, labelled) = (linked.grammar().nodes, linked.grammar().labelled);
        let (atom, empty) = (nodes.len(), nodes.len() + 1);
        let is_declared =
            Vec::from_iter(linked.origins.iter().map(|origin| origin.is_declared).chain([true; 2]));
        let alias = |node: usize| match &nodes[node].kind {
            Kind::Union(alternatives) if alternatives.len() == 1 => Some(alternatives[0]),
            _ => None,
        };
        // The cost of what a declared class imports is its size, so that alias stays.
        let meant = |mut node: usize| {
            while let Some(only) = alias(node).filter(|&only| !is_declared[node] || is_declared[only]) {
                node = only;
            }
            node
        };
        let sizing = |node: usize| match nodes[node].kind {
            Kind::Unit(size) => SizePlace::Fixed(size),
            _ => SizePlace::BeforeEach,
        };
        let collection =
            |item: usize, bounds: Bounds, group, sizing, boustrophedon, symmetry| Form::Collection {
                item: if item == atom { atom } else { meant(item) },
                bounds: if item != atom && nodes[item].sizes == Sizes::NONE {
                    Bounds { max: Some(0), ..bounds }
                } else {
                    bounds
                },
                group,
                sizing,
                may_be_empty: item != atom && nodes[item].sizes.min == 0,
                boustrophedon,
                symmetry,
            };
        let set = |item, bounds, symmetry| {
            collection(item, bounds, Group::Set, SizePlace::BeforeEach, false, Some(symmetry))
        };
        let form = |node: usize| match nodes[node].kind {
            Kind::Unit(size) => Form::Unit(size),
            Kind::Pick(last) => Form::Pick(Box::new(Leaf::new(&linked.origins[node], last, simplicity))),
            _ if alias(node).is_some() => {
                let parts = [empty, alias(node).map_or(empty, meant)];
                Form::Product { parts, pin: Pin::Free, sizing: SizePlace::Fixed(0), boustrophedon: false }
            }
            Kind::Union(_) | Kind::Import(_) => {
                let parts = nodes[node].kind.parts();
                let plainest =
                    (0..parts.len()).min_by_key(|&index| nodes[parts[index]].sizes.min).unwrap_or(0);
                let extra_costs = if linked.origins[node].is_pattern {
                    pattern_extra_costs(
                        parts.iter().map(|&part| nodes[part].sizes.min - nodes[node].sizes.min),
                    )
                } else {
                    (0..parts.len()).map(|index| (index != plainest).into()).collect()
                };
                Form::Union { alternatives: parts.into_iter().map(meant).collect(), plainest, extra_costs }
            }
            Kind::Product(left, right, pin, order) => {
                let parts = [left, right].map(meant);
                Form::Product { parts, pin, sizing: sizing(left), boustrophedon: order.boustrophedon }
            }
            Kind::Atoms(group, bounds) => collection(atom, bounds, group, SizePlace::Fixed(1), false, None),
            Kind::Collection(Collection { item, bounds, group, boustrophedon, .. }) => {
                collection(item, bounds, group, sizing(item), boustrophedon, None)
            }
            Kind::Bag(bag) => {
                set(bag.item, bag.bounds, if bag.distinct { Symmetry::Set } else { Symmetry::Multiset })
            }
            Kind::Map(map) => set(node + Map::ENTRY, map.bounds, Symmetry::Map),
            Kind::Necklace(cycle) => collection(
                cycle.item,
                cycle.bounds,
                Group::Cycle,
                SizePlace::BeforeAll,
                false,
                Some(Symmetry::Necklace),
            ),
        };
        let all = (0..nodes.len()).map(form).chain([Form::Unit(1), Form::Unit(0)]).collect();
        let exists = nodes.iter().map(|node| node.sizes != Sizes::NONE).chain([true; 2]).collect();
        let root = meant(linked.root);
        let is_pattern = linked.origins.iter().map(|origin| origin.is_pattern).chain([false; 2]).collect();
        let templates = linked.origins.iter().map(|origin| origin.template).chain([atom, empty]).collect();
        Self { all, exists, is_declared, is_pattern, templates, root, labelled, simplicity }
    }

    #[inline]
    pub fn is_label(&self, node: usize) -> bool {
        self.labelled && matches!(self.all[node], Form::Unit(1))
    }

    pub fn leaf(&self, node: usize) -> Option<&Leaf> {
        if let Form::Pick(leaf) = &self.all[node] { Some(leaf) } else { None }
    }
}
