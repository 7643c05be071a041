//! The odds of each form, as the recursive method walks them.

use super::at_once::SizesAtOnce;
use super::is_symmetric;
use super::odds::{ProductOdds, UnionOdds};
use super::weights::{ComponentSizes, Picks, Weights};
use crate::grammar::link::Linked;
use crate::grammar::{Bounds, Group, Pin};
use crate::untyped::{Form, Forms};

/// The way to the next node that has something to write, past aliases, `Size`s and unlabelled atoms.
#[derive(Clone, Copy)]
pub(super) struct NextNode {
    pub node: usize,
    /// The atoms on the way.
    pub atoms: usize,
    /// The stack that dropping the nodes on the way takes, with the last.
    pub bytes: usize,
}

pub(super) enum Decision {
    /// The part has no label and no choice.
    None,
    Atom,
    /// A collection of bare atoms.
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
        may_be_empty: bool,
    },
    /// An unlabelled set, cycle or map that is drawn from exact tables.
    Symmetric,
    /// One of those that can have no component.
    NoComponents,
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
    pub fn to(forms: &Forms, node: usize) -> Self {
        let mut next = Self { node, atoms: 0, bytes: forms.frames[node] };
        loop {
            let (node, atoms) = match forms.all[next.node] {
                Form::Product { parts: [left, right], .. } if !forms.is_label(left) => {
                    let Form::Unit(atoms) = forms.all[left] else { return next };
                    (right, atoms)
                }
                Form::Size { item, .. } => (item, 0),
                Form::Unit(_) | Form::Pick(_) | Form::Union { .. } => return next,
                Form::Product { .. } | Form::Collection { .. } => return next,
            };
            next = Self { node, atoms: next.atoms + atoms, bytes: next.bytes + forms.frames[node] };
        }
    }
}

impl Decision {
    pub fn at(linked: &Linked, forms: &Forms, weights: &Weights, picks: Picks, node: usize) -> Self {
        let next = |node| NextNode::to(forms, node);
        match forms.all[node] {
            Form::Unit(_) if forms.is_label(node) => Self::Atom,
            // The way to a node leads past a `Size`.
            Form::Unit(_) | Form::Size { .. } => Self::None,
            Form::Pick(ref leaf) => Self::Pick(leaf.last),
            Form::Union { ref alternatives, .. } => Self::Union {
                choice: UnionOdds {
                    whole: weights.row(node),
                    alternatives: alternatives.iter().map(|&node| weights.row(node)).collect(),
                },
                alternatives: alternatives.iter().map(|&node| next(node)).collect(),
            },
            Form::Product { parts: [left, right], pin, .. } if matches!(forms.all[left], Form::Unit(_)) => {
                Self::AtomThen { pin, right: next(right) }
            }
            Form::Product { parts: [left, right], pin, .. } => Self::Product {
                odds: ProductOdds {
                    whole: weights.row(node),
                    left: weights.row(left),
                    right: weights.row(right),
                    pin,
                },
                left: next(left),
                right: next(right),
            },
            Form::Collection { item, group, .. } if item == forms.bare_atom() => Self::Atoms(group),
            Form::Collection { item, group, bounds, symmetry: None, .. } => {
                let level = |&(whole, right, pin)| ProductOdds {
                    whole: weights.of_term(whole),
                    left: weights.row(item),
                    right: weights.of_term(right),
                    pin,
                };
                let sizing = match &weights.collections[node] {
                    ComponentSizes::Levels(levels) => Sizing::Levels(levels.iter().map(level).collect()),
                    ComponentSizes::AtOnce(sequences) => Sizing::AtOnce(SizesAtOnce::new(sequences, weights)),
                };
                Self::Collection {
                    sizing,
                    group,
                    bounds,
                    item: next(item),
                    may_be_empty: forms.may_be_empty[item],
                }
            }
            Form::Collection { .. } => match (&linked.grammar().nodes[node], picks) {
                (own, _) if !is_symmetric(own) => Self::NoComponents,
                (own, Picks::AsOne) => own.kind.list().map_or(Self::Symmetric, |list| Self::Keyed { list }),
                (_, Picks::InFull) => Self::Symmetric,
            },
        }
    }
}
