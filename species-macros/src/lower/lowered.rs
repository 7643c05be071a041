//! A block as the runtime's grammar, with the records that tie its nodes to Rust types.

use crate::ast::{Collector, EMPTY_RANGE, Pick};
use crate::model::Term;
use crate::report::Location;
use species_runtime::grammar::formula::Operation;
use species_runtime::grammar::{self, Grammar, Node, Sizes};
use std::ops::Range;

#[derive(Default)]
pub struct Lowered {
    pub labelled: bool,
    pub nodes: Vec<Node>,
    pub records: Vec<RecordType>,
    /// The node of each collection, and how it was written.
    pub collections: Vec<(usize, Collector, Location)>,
    /// The node of each factor marked `Min`.
    pub pinned: Vec<(usize, Location)>,
    /// Each node that is an import, and the index of its `use`.
    pub imports: Vec<(usize, usize)>,
    /// The node of each `Pick` of a signed type, and the code of its first value.
    pub signed: Vec<(usize, u128)>,
    /// The nodes of each rule with indices and of each tail, from its own on. A tail comes with the names of its indices.
    pub indexed: Vec<(Range<usize>, String)>,
    pub formulas: Vec<Formula>,
}

/// A condition, the indices of a use, the ends of a range, or one of the three that a dependent product has.
pub struct Formula {
    pub node: usize,
    /// The rule that it was first met in.
    pub rule: usize,
    pub operations: Vec<Operation>,
}

/// A rule with its arguments, a tuple or an `Either`.
pub struct RecordType {
    /// With no parameter left in it, and no box round it.
    pub term: Term,
    pub node: usize,
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    pub node: usize,
    pub factors: Vec<Factor>,
}

#[derive(Clone)]
pub struct Factor {
    /// The node of the product of this factor and the later ones.
    pub product: usize,
    pub construction: Construction,
    pub has_field: bool,
}

/// The runtime's type of the same name.
#[derive(Clone)]
pub enum Construction {
    Atom,
    Unit(usize),
    Pick(usize, Pick),
    /// Its node, and the index of its `use`.
    Import(usize, usize),
    Condition(usize),
    /// The node of a use that leads to other rows, and the rule.
    Instance(usize, Box<Construction>),
    /// The pick of a dependent product, and the index of its tail. The glue has a method for it, and no type.
    Dependent(usize),
    Size(usize, Box<Construction>),
    Record(usize),
    Boxed(usize),
    Atoms(usize, Box<Construction>),
    Collection(usize, Box<Construction>),
    Bag(usize, Box<Construction>),
    Necklace(usize, Box<Construction>),
}

impl Lowered {
    pub fn grammar(&self) -> Grammar<'_> {
        Grammar { labelled: self.labelled, nodes: &self.nodes }
    }

    /// For each node, whether it is or holds one of `targets`.
    pub fn holders(&self, targets: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut inside = vec![Vec::new(); self.nodes.len()];
        for (node, Node { kind, .. }) in self.nodes.iter().enumerate() {
            kind.parts().for_each(|part| inside[part].push(node));
        }
        inside.push(targets.into_iter().collect());
        grammar::reachable(&inside, self.nodes.len())
    }

    /// The nodes whose own structures depend on a number or an index. A range that literals leave empty has none.
    fn undecided(&self) -> impl Iterator<Item = usize> {
        let is_decided = |formula: &&Formula| {
            self.nodes[formula.node].sizes == Sizes::NONE && formula.operations == EMPTY_RANGE
        };
        (self.formulas.iter().filter(move |formula| !is_decided(formula)).map(|formula| formula.node))
            .chain(self.indexed.iter().map(|nodes| nodes.0.start))
    }

    /// For each node, whether it depends on a number or an index.
    pub fn numbered(&self) -> Vec<bool> {
        self.holders(self.undecided())
    }

    /// For each node, whether it holds a node that the linker fills in.
    pub fn holds_formula(&self) -> Vec<bool> {
        self.holders(self.formulas.iter().map(|formula| formula.node))
    }

    /// For each node, its count if it is flat.
    pub fn flat_counts(&self) -> Vec<Option<u128>> {
        let (open, holds_formula) = (self.open(), self.holds_formula());
        let (mut nodes, mut pending) = (self.nodes.clone(), Vec::from_iter(0..self.nodes.len()));
        pending.retain(|&node| !open[node] && !holds_formula[node] && nodes[node].sizes.max == 0);
        loop {
            let before = pending.len();
            pending.retain(|&node| {
                nodes[node].flat_count = grammar::flat_count(&nodes, node);
                nodes[node].flat_count.is_none()
            });
            if pending.len() == before {
                return nodes.into_iter().map(|node| node.flat_count).collect();
            }
        }
    }

    /// For each node, whether only linking can count it.
    pub fn open(&self) -> Vec<bool> {
        self.holders(self.undecided().chain(self.imports.iter().map(|import| import.0)))
    }
}
