//! What a block tells the linker, and how its nodes are laid out among the others.

use super::{Linker, Port};
use crate::grammar::{Bag, Bounds, Collection, Group, Kind, Map, Necklace, Node, Scalar};
use crate::{Error, Result, limits};

/// The grammar of one `species!` block, one derived type or one standard type.
pub trait Block: 'static {
    /// Their sizes are only bounds where they depend on an import or a number.
    const NODES: &'static [Node];
    /// By node, the stack that dropping it takes. Missing entries are 0.
    const FRAMES: &'static [usize] = &[];
    /// Whether it is a `species!` block.
    const IS_DECLARED: bool = false;
    /// By node, the name and the weight of each alternative of the user's enums.
    const VARIANTS: Variants = &[];
    /// Whether atoms carry labels.
    const LABELLED: bool = false;
    /// For a standard type: whether a part is known to hold labels, which a type or a block that uses it refuses.
    const HAS_LABELLED_PART: bool = false;
    /// Whether it is a type with a field that is no factor.
    const SKIPS_FIELDS: bool = false;
    /// The value of each `let` line that has one.
    const NUMBERS: &'static [Option<usize>] = &[];
    /// The nodes whose range holds a number.
    const VARIABLES: &'static [Variable] = &[];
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
    fn import(_node: usize, linker: &mut Linker<'_>) -> Port {
        linker.leaf(Kind::NOTHING)
    }
}

/// The type of [`Block::VARIANTS`].
pub type Variants = &'static [(usize, &'static [(&'static str, u32)])];

/// A bound or a `Pick` whose range holds a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    /// The collection or the `Pick`.
    pub node: usize,
    /// The start of the range.
    pub start: Amount,
    /// Its end, if it has one.
    pub end: Option<Amount>,
    /// Whether the end belongs to it.
    pub is_inclusive: bool,
}

/// One end of a [`Variable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Amount {
    /// As it was written.
    Literal(usize),
    /// The number of the `let` line with this index.
    Number(usize),
}

impl Variable {
    /// Whether one of `all` is at this node.
    pub(crate) const fn is_at(mut all: &[Self], node: usize) -> bool {
        while let [first, rest @ ..] = all {
            if first.node == node {
                return true;
            }
            all = rest;
        }
        false
    }

    fn range(&self, number: impl Fn(usize) -> Option<usize>) -> Option<Bounds> {
        let value = |amount| match amount {
            Amount::Literal(value) => Some(value),
            Amount::Number(index) => number(index),
        };
        let end = self.end.map_or(Some(None), |end| value(end).map(Some))?;
        Some(Bounds::of_range(value(self.start)?, end, self.is_inclusive))
    }
}

pub(super) type Importer = fn(usize, &mut Linker<'_>) -> Port;

/// A [`Block`] as a value, so that the code that lays it out is compiled only once.
pub(super) struct ErasedBlock {
    nodes: &'static [Node],
    frames: &'static [usize],
    is_declared: bool,
    variants: Variants,
    labelled: bool,
    skips_fields: bool,
    numbers: &'static [Option<usize>],
    variables: &'static [Variable],
    scalars: &'static [(usize, Scalar)],
    most_components: (&'static str, usize),
    name: fn(usize) -> Option<&'static str>,
    import: Importer,
}

impl ErasedBlock {
    pub const fn of<B: Block>() -> Self {
        Self {
            nodes: B::NODES,
            frames: B::FRAMES,
            is_declared: B::IS_DECLARED,
            variants: B::VARIANTS,
            labelled: B::LABELLED,
            skips_fields: B::SKIPS_FIELDS,
            numbers: B::NUMBERS,
            variables: B::VARIABLES,
            scalars: B::SCALARS,
            most_components: B::MOST_COMPONENTS,
            name: B::name,
            import: B::import,
        }
    }
}

impl Linker<'_> {
    /// Adds a block's nodes, then an empty node for each row of its collections' levels. Gives its base.
    pub(super) fn lay_out(&mut self, block: &ErasedBlock) -> usize {
        let base = self.nodes.len();
        let mut rows = block.nodes.len();
        self.links.may_be_marked |= block.skips_fields;
        for (local, Node(kind, _)) in block.nodes.iter().enumerate() {
            let node = self.add(Kind::NOTHING, block.labelled);
            let note = &mut self.notes[node];
            note.origin.is_declared = block.is_declared;
            (note.origin.name, note.frame) =
                ((block.name)(local), block.frames.get(local).copied().unwrap_or(0));
            note.import = matches!(kind, Kind::Import { .. }).then_some((block.import, local));
            match self.with_numbers(block, base, local) {
                Ok(kind) => self.nodes[node].0 = shifted(kind, base),
                Err(error) => self.notes[node].error = Some(error),
            }
            if let Kind::Collection(collection) = &self.nodes[node].0
                && !Variable::is_at(block.variables, local)
            {
                rows = rows.max(collection.rest - base + collection.bounds.last_level());
            }
        }
        block.scalars.iter().for_each(|&(local, scalar)| self.notes[base + local].origin.scalar = scalar);
        block
            .variants
            .iter()
            .for_each(|&(local, variants)| self.notes[base + local].origin.variants = variants);
        for variable in block.variables {
            if let Kind::Collection(collection) = &mut self.nodes[base + variable.node].0 {
                (collection.rest, self.links.bindings[base + variable.node].index) = (base + rows, rows);
                rows += collection.bounds.last_level();
            }
        }
        (block.nodes.len()..rows).for_each(|_| _ = self.add(Kind::NOTHING, block.labelled));
        base
    }

    /// A node's construction, with its range filled in and checked.
    fn with_numbers(&mut self, block: &ErasedBlock, base: usize, local: usize) -> Result<Kind> {
        // Only the class that is asked for can be given numbers, and its block comes first.
        let given =
            |index| self.numbers.iter().find(|given| base == 0 && given.0 == index).map(|given| given.1);
        let range = block.variables.iter().find(|variable| variable.node == local).map(|variable| {
            variable.range(|index| block.numbers[index].or_else(|| given(index))).ok_or_else(|| {
                Error::invalid_class(
                    "it uses a class that needs numbers, which only that class's own `with` can give",
                )
            })
        });
        let (mut kind, range) = (block.nodes[local].0.clone(), range.transpose()?);
        let binding = &mut self.links.bindings[base + local];
        let (bounds, least) = match &mut kind {
            Kind::Atoms(group, bounds) | Kind::Collection(Collection { group, bounds, .. }) => {
                (bounds, usize::from(*group == Group::Cycle))
            }
            Kind::Bag(Bag { bounds, .. }) | Kind::Map(Map { bounds, .. }) => (bounds, 0),
            Kind::Necklace(Necklace { bounds, .. }) => (bounds, 1),
            _ => {
                let Some(range) = range else { return Ok(kind) };
                binding.bounds = range;
                let last = range.max.and_then(|max| max.checked_sub(range.min));
                return Ok(last.map_or(Kind::NOTHING, |last| Kind::Pick(last as u128)));
            }
        };
        let range = range.unwrap_or(*bounds);
        *bounds = Bounds { min: range.min.max(least), ..range };
        binding.bounds = *bounds;
        if bounds.is_empty() {
            return Ok(Kind::NOTHING);
        }
        let (what, most) = block.most_components;
        limits::check(what, bounds.last_level() as u128, most as u128).map(|()| kind)
    }
}

fn shifted(mut kind: Kind, base: usize) -> Kind {
    match &mut kind {
        Kind::Unit(_) | Kind::Pick(_) | Kind::Atoms(..) | Kind::Import { .. } => {}
        Kind::Union(alternatives) => alternatives.to_mut().iter_mut().for_each(|node| *node += base),
        Kind::Product(left, right, ..) | Kind::Collection(Collection { item: left, rest: right, .. }) => {
            (*left, *right) = (*left + base, *right + base);
        }
        Kind::Necklace(Necklace { item, .. }) => *item += base,
        Kind::Bag(Bag { item, list, .. }) => (*item, *list) = (*item + base, list.map(|list| list + base)),
        Kind::Map(Map { key, value, list, .. }) => {
            [key, value, list].into_iter().for_each(|node| *node += base)
        }
    }
    kind
}
