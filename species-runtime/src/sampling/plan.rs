//! The grammar as the recursive method walks it: each node with the rows that its decision reads.

use super::at_once::SizesAtOnce;
use super::is_symmetric;
use super::odds::{ProductOdds, UnionOdds};
use super::weights::{ComponentSizes, Picks, Weights};
use crate::grammar::link::Linked;
use crate::grammar::{Bounds, Group, Kind, Pin};

/// The way to the next node that has something to write, past aliases and unlabelled atoms.
#[derive(Clone, Copy)]
pub(super) struct NextNode {
    pub node: usize,
    /// The atoms on the way.
    pub atoms: usize,
    /// The stack that dropping the nodes on the way takes, with the last.
    pub bytes: usize,
}

pub(super) enum Decision {
    /// There is one structure of each size, and it has no label.
    None,
    Atom,
    Atoms(Group),
    Pick(u128),
    Union {
        choice: UnionOdds,
        alternatives: Vec<NextNode>,
    },
    /// A product whose left part is a labelled atom.
    AtomThen {
        pin: Pin,
        right: NextNode,
    },
    Product {
        odds: ProductOdds,
        left: NextNode,
        right: NextNode,
    },
    Collection {
        sizing: Sizing,
        group: Group,
        bounds: Bounds,
        item: NextNode,
        is_unit: bool,
        may_be_empty: bool,
    },
    Symmetric,
    /// A set or a map that is drawn by shape, as this sequence of its entries.
    Keyed {
        list: usize,
    },
}

/// How the sizes of a collection's components are drawn.
pub(super) enum Sizing {
    /// One by one. The last level stands for all later ones.
    Levels(Vec<ProductOdds>),
    AtOnce(SizesAtOnce),
}

impl NextNode {
    pub fn to(linked: &Linked, node: usize) -> Self {
        let grammar = linked.grammar();
        let mut next = Self { node, atoms: 0, bytes: 0 };
        loop {
            next.bytes += linked.frames[next.node];
            next.node = match grammar.nodes[next.node].kind {
                Kind::Union(ref alternatives) if alternatives.len() == 1 => alternatives[0],
                Kind::Product(left, right, ..) => match grammar.nodes[left].kind {
                    Kind::Unit(atoms) if atoms == 0 || !grammar.labelled => {
                        next.atoms += atoms;
                        right
                    }
                    _ => return next,
                },
                _ => return next,
            };
        }
    }
}

impl Decision {
    pub fn at(linked: &Linked, weights: &Weights, picks: Picks, node: usize) -> Self {
        let (grammar, next) = (linked.grammar(), |node| NextNode::to(linked, node));
        let is_unit = |node: usize| matches!(grammar.nodes[node].kind, Kind::Unit(_));
        match grammar.nodes[node].kind {
            Kind::Unit(1) if grammar.labelled => Self::Atom,
            Kind::Atoms(group, _) if grammar.labelled => Self::Atoms(group),
            Kind::Pick(last) => Self::Pick(last),
            Kind::Union(ref alternatives) => Self::Union {
                choice: UnionOdds {
                    whole: weights.row(node),
                    alternatives: alternatives.iter().map(|&node| weights.row(node)).collect(),
                },
                alternatives: alternatives.iter().map(|&node| next(node)).collect(),
            },
            Kind::Product(left, right, pin, _) if is_unit(left) => Self::AtomThen { pin, right: next(right) },
            Kind::Product(left, right, pin, _) => Self::Product {
                odds: ProductOdds {
                    whole: weights.row(node),
                    left: weights.row(left),
                    right: weights.row(right),
                    pin,
                },
                left: next(left),
                right: next(right),
            },
            Kind::Collection(collection) => {
                let level = |&(whole, right, pin)| ProductOdds {
                    whole: weights.of_term(whole),
                    left: weights.row(collection.item),
                    right: weights.of_term(right),
                    pin,
                };
                Self::Collection {
                    sizing: match &weights.collections[node] {
                        ComponentSizes::Levels(levels) => Sizing::Levels(levels.iter().map(level).collect()),
                        ComponentSizes::AtOnce(sequences) => {
                            Sizing::AtOnce(SizesAtOnce::new(sequences, weights))
                        }
                    },
                    group: collection.group,
                    bounds: collection.bounds,
                    item: next(collection.item),
                    is_unit: is_unit(collection.item),
                    may_be_empty: grammar.nodes[collection.item].sizes.min == 0,
                }
            }
            ref kind if is_symmetric(&grammar.nodes[node]) => kind
                .list()
                .filter(|_| picks == Picks::AsOne)
                .map_or(Self::Symmetric, |list| Self::Keyed { list }),
            _ => Self::None,
        }
    }
}
