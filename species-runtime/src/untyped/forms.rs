//! A grammar as sampling and editing see it, with all collections alike.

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
        /// If it is a dependent product, the value that its pick has in the first alternative.
        first_value: Option<usize>,
    },
    Size {
        item: usize,
        bounds: Bounds,
    },
    Product {
        parts: [usize; 2],
        pin: Pin,
        boustrophedon: bool,
    },
    Collection {
        item: usize,
        bounds: Bounds,
        group: Group,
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
    /// By node, whether it has a structure of size 0.
    pub may_be_empty: Vec<bool>,
    /// By node, whether it is part of a field's pattern.
    pub is_pattern: Vec<bool>,
    /// By node, one that stands for all its copies.
    pub templates: Vec<usize>,
    /// By node, the stack that dropping it takes, with the most that any aliases on the way to it take.
    pub frames: Vec<usize>,
    pub root: usize,
    pub labelled: bool,
    /// Whether it has a dependent product.
    pub has_dependents: bool,
    /// Whether the cost of some part is its size, so that a tree must be measured for it.
    pub has_declared: bool,
    pub simplicity: Simplicity,
}

/// From what each move of a pattern adds to the shortest match. One that an earlier move could stand in for costs 1 more.
fn pattern_extra_costs(excesses: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut seen = HashSet::new();
    excesses.map(|excess| excess + usize::from(!seen.insert(excess))).collect()
}

impl Forms {
    /// The forms for editing, whose parts lead past aliases.
    pub fn new(linked: &Linked, simplicity: Simplicity) -> Self {
        let is_declared = |node: usize| linked.origin(node).is_declared;
        // The cost of what a declared class imports is its size, so that alias stays.
        Self::skipping(linked, simplicity, &|alias, target| !is_declared(alias) || is_declared(target))
    }

    /// The forms for sampling, in which an alias is a product with `Empty`, and so keeps its own frame.
    pub fn with_aliases(linked: &Linked) -> Self {
        Self::skipping(linked, Simplicity::Size, &|_, _| false)
    }

    fn skipping(linked: &Linked, simplicity: Simplicity, is_skipped: &dyn Fn(usize, usize) -> bool) -> Self {
        let (nodes, labelled) = (linked.grammar().nodes, linked.grammar().labelled);
        let (atom, empty) = (nodes.len(), nodes.len() + 1);
        let mut frames = [&linked.frames[..], &[0; 2]].concat();
        // A pick with one value is still a pick, as it is in the other copies of its rule.
        let alias_at = |node: usize| nodes[node].kind.alias().filter(|_| !linked.origin(node).is_dependent);
        let mut meant = Vec::from_iter(0..frames.len());
        for (node, meant) in meant.iter_mut().enumerate().take(atom) {
            let mut frame = linked.frames[node];
            while let Some(target) = alias_at(*meant).filter(|&target| is_skipped(*meant, target)) {
                (*meant, frame) = (target, frame + linked.frames[target]);
            }
            frames[*meant] = frames[*meant].max(frame);
        }
        let exists = Vec::from_iter(nodes.iter().map(|node| node.sizes != Sizes::NONE).chain([true; 2]));
        let collection = |item: usize, bounds: Bounds, group, boustrophedon, symmetry| {
            let bounds = if exists[item] { bounds } else { Bounds { max: Some(0), ..bounds } };
            Form::Collection { item: meant[item], bounds, group, boustrophedon, symmetry }
        };
        let set = |item, bounds, symmetry| collection(item, bounds, Group::Set, false, Some(symmetry));
        let alias = |target: usize| Form::Product {
            parts: [empty, meant[target]],
            pin: Pin::Free,
            boustrophedon: false,
        };
        let form = |node: usize| match nodes[node].kind {
            Kind::Unit(size) => Form::Unit(size),
            Kind::Variable(_) => Form::Unit(0),
            Kind::Pick(last) => Form::Pick(Box::new(Leaf::new(linked, node, last, simplicity))),
            Kind::Use(target) => alias(target),
            Kind::Size(item, bounds) => Form::Size { item: meant[item], bounds },
            Kind::Union(ref parts) if alias_at(node).is_some() => alias(parts[0]),
            Kind::Union(ref parts) => {
                let least = |part: usize| (!exists[part], nodes[part].sizes.min);
                let plainest = (0..parts.len()).min_by_key(|&index| least(parts[index])).unwrap_or(0);
                let extra_costs = if linked.origin(node).is_pattern {
                    pattern_extra_costs(
                        parts.iter().map(|&part| nodes[part].sizes.min - nodes[node].sizes.min),
                    )
                } else {
                    (0..parts.len()).map(|index| (index != plainest).into()).collect()
                };
                Form::Union {
                    alternatives: parts.iter().map(|&part| meant[part]).collect(),
                    plainest,
                    extra_costs,
                    first_value: linked.origin(node).is_dependent.then(|| linked.links.tails_at(node).0),
                }
            }
            Kind::Product(left, right, pin, order) => {
                Form::Product { parts: [meant[left], meant[right]], pin, boustrophedon: order.boustrophedon }
            }
            Kind::Atoms(group, bounds) => collection(atom, bounds, group, false, None),
            Kind::Collection(Collection { item, bounds, group, boustrophedon, .. }) => {
                collection(item, bounds, group, boustrophedon, None)
            }
            Kind::Bag(bag) => {
                set(bag.item, bag.bounds, if bag.distinct { Symmetry::Set } else { Symmetry::Multiset })
            }
            Kind::Map(map) => set(node + Map::ENTRY, map.bounds, Symmetry::Map),
            Kind::Necklace(cycle) => {
                collection(cycle.item, cycle.bounds, Group::Cycle, false, Some(Symmetry::Necklace))
            }
            Kind::Dependent(_) | Kind::Condition | Kind::Import(_) => unreachable!("linking leaves none"),
        };
        let origins = || (0..atom).map(|node| linked.origin(node));
        Self {
            all: (0..atom).map(form).chain([Form::Unit(1), Form::Unit(0)]).collect(),
            is_declared: origins().map(|origin| origin.is_declared).chain([true; 2]).collect(),
            is_pattern: origins().map(|origin| origin.is_pattern).chain([false; 2]).collect(),
            templates: linked
                .templates
                .iter()
                .map(|&template| template as usize)
                .chain([atom, empty])
                .collect(),
            may_be_empty: nodes.iter().map(|node| node.sizes.min == 0).chain([false, true]).collect(),
            root: meant[linked.root],
            has_dependents: origins().any(|origin| origin.is_dependent),
            has_declared: origins().any(|origin| origin.is_declared),
            exists,
            frames,
            labelled,
            simplicity,
        }
    }

    /// The node of the atom in a collection of bare atoms.
    pub fn bare_atom(&self) -> usize {
        self.all.len() - 2
    }

    #[inline]
    pub fn is_label(&self, node: usize) -> bool {
        self.labelled && matches!(self.all[node], Form::Unit(1))
    }

    /// The tails of a dependent product, and the value that its pick has in the first.
    pub fn tails(&self, node: usize) -> Option<(&[usize], usize)> {
        let Form::Union { ref alternatives, first_value, .. } = self.all[node] else { return None };
        Some((alternatives, first_value?))
    }

    pub fn leaf(&self, node: usize) -> Option<&Leaf> {
        if let Form::Pick(leaf) = &self.all[node] { Some(leaf) } else { None }
    }
}
