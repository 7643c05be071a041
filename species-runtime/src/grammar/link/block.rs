//! What a block tells the linker.

use super::formula::Operation;
use super::{Linker, Port};
use crate::grammar::{Imported, Kind, Node, Scalar};
use crate::limits;
use std::ops::Range;

/// The grammar of one `species!` block, one derived type or one standard type.
pub trait Block: 'static {
    /// Its nodes. Their sizes are only bounds where they depend on an import or a number.
    const NODES: &'static [Node];
    /// By node, the stack that dropping it takes. Missing entries are 0.
    const FRAMES: &'static [usize] = &[];
    /// What the last node takes besides.
    const LAST_FRAME: usize = 0;
    /// Whether it is a `species!` block.
    const IS_DECLARED: bool = false;
    /// The path of the module that such a block stands in.
    const MODULE: &'static str = "";
    /// By node, the name and the weight of each alternative of the user's enums.
    const VARIANTS: Variants = &[];
    /// Whether atoms carry labels.
    const LABELLED: bool = false;
    /// Whether it is a type with a field that is no factor.
    const SKIPS_FIELDS: bool = false;
    /// The value of each `let` line that has one. A number is a list of one.
    const NUMBERS: Numbers = &[];
    /// Where the nodes of each rule with indices start, with its own, and where they end. They follow all others.
    /// The tail of a dependent product is such a rule too, and comes with the names of its indices.
    const INDEXED: Indexed = &[];
    /// By node: a condition, the indices of a use, or the first and the last number of a range that holds a number.
    /// A dependent product has three: its pick's range, the conditions on a value, and the indices of that value's tail.
    /// Each has the name of its rule.
    const FORMULAS: Formulas = &[];
    /// The values of each `Pick` that has a sign, by node.
    const SCALARS: &'static [(usize, Scalar)] = &[];
    /// What a message calls the bounds of its collections, and the largest that they may be.
    const MOST_COMPONENTS: (&'static str, usize) = ("a bound on the number of components", limits::BOUND);
    /// The field whose attribute bounds its collections, for messages.
    const FIELD: &'static str = "";

    /// The name of the class at this node, if it is one.
    fn name(_node: usize) -> Option<&'static str> {
        None
    }

    /// The class that stands at this node, which is an import.
    fn import(node: usize, linker: &mut Linker<'_>) -> Port {
        link_import(&Self::NODES[node], linker)
    }
}

fn link_import(node: &Node, linker: &mut Linker<'_>) -> Port {
    let Kind::Import(Imported { link: Some(link), .. }) = node.kind else {
        unreachable!("a block links its other imports itself")
    };
    link(linker)
}

/// The type of [`Block::VARIANTS`].
pub type Variants = &'static [(usize, &'static [(&'static str, u32)])];

/// The type of [`Block::NUMBERS`].
pub type Numbers = &'static [Option<&'static [usize]>];

/// The type of [`Block::INDEXED`].
pub type Indexed = &'static [(usize, usize, &'static str)];

/// The type of [`Block::FORMULAS`].
pub type Formulas = &'static [(usize, &'static str, &'static [Operation])];

/// Whether the linker decides what the node is.
pub(crate) const fn has_formula(mut formulas: Formulas, node: usize) -> bool {
    while let [first, rest @ ..] = formulas
        && first.0 != node
    {
        formulas = rest;
    }
    !formulas.is_empty()
}

pub(super) type Importer = fn(usize, &mut Linker<'_>) -> Port;

/// A [`Block`] as a value, so that the code that lays it out is compiled only once.
pub(super) struct ErasedBlock {
    pub nodes: &'static [Node],
    pub frames: &'static [usize],
    pub last_frame: usize,
    pub is_declared: bool,
    pub module: &'static str,
    pub variants: Variants,
    pub labelled: bool,
    pub skips_fields: bool,
    pub numbers: Numbers,
    pub indexed: Indexed,
    pub formulas: Formulas,
    pub scalars: &'static [(usize, Scalar)],
    pub most_components: (&'static str, usize),
    pub name: fn(usize) -> Option<&'static str>,
    pub import: Importer,
}

impl ErasedBlock {
    pub const fn of<B: Block>() -> Self {
        Self {
            nodes: B::NODES,
            frames: B::FRAMES,
            last_frame: B::LAST_FRAME,
            is_declared: B::IS_DECLARED,
            module: B::MODULE,
            variants: B::VARIANTS,
            labelled: B::LABELLED,
            skips_fields: B::SKIPS_FIELDS,
            numbers: B::NUMBERS,
            indexed: B::INDEXED,
            formulas: B::FORMULAS,
            scalars: B::SCALARS,
            most_components: B::MOST_COMPONENTS,
            name: B::name,
            import: B::import,
        }
    }

    /// The nodes of the rule with indices whose own node this is.
    pub fn nodes_of(&self, rule: usize) -> Option<Range<usize>> {
        self.indexed.iter().find(|nodes| nodes.0 == rule).map(|nodes| nodes.0..nodes.1)
    }

    /// The formulas of this node, and then those of all later ones.
    pub fn formulas_from(&self, node: usize) -> Formulas {
        &self.formulas[self.formulas.partition_point(|formula| formula.0 < node)..]
    }
}
