//! A grammar as shrinking sees it: without aliases, and with all collections alike.

use crate::grammar::link::Linked;
use crate::grammar::{Bounds, Collection, Group, Kind, Map, Pin};

pub(super) enum Form {
    /// So many atoms. With labels, at most one.
    Unit(usize),
    /// The last choice, and the simplest.
    Pick {
        last: u128,
        simplest: u128,
    },
    Union(Vec<usize>),
    Product {
        parts: [usize; 2],
        pin: Pin,
        sizing: SizePlace,
    },
    Collection {
        item: usize,
        bounds: Bounds,
        group: Group,
        sizing: SizePlace,
        may_be_empty: bool,
        /// What must differ between components, if anything.
        distinct: Option<Distinct>,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Distinct {
    Components,
    /// Their left parts.
    Keys,
}

/// Where a script has the sizes of a left part, or of components.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SizePlace {
    /// Nowhere, since each has this size.
    Fixed(usize),
    BeforeEach,
    BeforeAll,
}

pub(super) struct Forms {
    /// By node, and then one for the atom in a collection of bare atoms.
    pub all: Vec<Form>,
    pub root: usize,
    pub labelled: bool,
}

impl Forms {
    pub fn new(linked: &Linked) -> Self {
        let (nodes, labelled) = (linked.grammar().nodes, linked.grammar().labelled);
        let meant = |mut node: usize| {
            while let Kind::Union(alternatives) = &nodes[node].0
                && let [only] = alternatives[..]
            {
                node = only;
            }
            node
        };
        let sizing = |node: usize| match nodes[node].0 {
            Kind::Unit(size) => SizePlace::Fixed(size),
            _ => SizePlace::BeforeEach,
        };
        let collection = |item: usize, bounds, group, sizing, distinct| Form::Collection {
            item: meant(item),
            bounds,
            group,
            sizing,
            may_be_empty: nodes[item].1.min == 0,
            distinct,
        };
        let form = |node: usize| match nodes[node].0 {
            Kind::Unit(size) => Form::Unit(size),
            Kind::Pick(last) => Form::Pick { last, simplest: linked.scalars[node].zero(last) },
            Kind::Union(_) | Kind::Import { .. } => {
                Form::Union(nodes[node].0.parts().into_iter().map(meant).collect())
            }
            Kind::Product(left, right, pin, _) => {
                Form::Product { parts: [left, right].map(meant), pin, sizing: sizing(left) }
            }
            Kind::Atoms(group, bounds) => Form::Collection {
                item: nodes.len(),
                bounds,
                group,
                sizing: SizePlace::Fixed(1),
                may_be_empty: false,
                distinct: None,
            },
            Kind::Collection(Collection { item, bounds, group, .. }) => {
                collection(item, bounds, group, sizing(item), None)
            }
            Kind::Bag(bag) => {
                let distinct = bag.list.map(|_| Distinct::Components);
                collection(bag.item, bag.bounds, Group::Set, SizePlace::BeforeEach, distinct)
            }
            Kind::Map(map) => collection(
                node + Map::ENTRY,
                map.bounds,
                Group::Set,
                SizePlace::BeforeEach,
                Some(Distinct::Keys),
            ),
            Kind::Necklace(necklace) => {
                collection(necklace.item, necklace.bounds, Group::Cycle, SizePlace::BeforeAll, None)
            }
        };
        let all = (0..nodes.len()).map(form).chain([Form::Unit(1)]).collect();
        Self { all, root: meant(linked.root), labelled }
    }

    pub fn is_label(&self, node: usize) -> bool {
        self.labelled && matches!(self.all[node], Form::Unit(1))
    }

    pub fn is_pick(&self, node: usize) -> bool {
        matches!(self.all[node], Form::Pick { .. })
    }
}
