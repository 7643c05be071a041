//! What a block tells the linker, and how its nodes are laid out among the others.

use super::formula::{OVERFLOW, Operation, evaluate};
use super::indices::{NO_COPY, Use, failure};
use super::{Linker, Port};
use crate::grammar::{Bag, Bounds, Collection, Group, Imported, Kind, Map, Necklace, Node, Scalar};
use crate::{Error, Result, limits};
use std::ops::Range;

/// The grammar of one `species!` block, one derived type or one standard type.
pub trait Block: 'static {
    /// Their sizes are only bounds where they depend on an import or a number.
    const NODES: &'static [Node];
    /// By node, the stack that dropping it takes. Missing entries are 0.
    const FRAMES: &'static [usize] = &[];
    /// What the last node takes besides.
    const LAST_FRAME: usize = 0;
    /// Whether it is a `species!` block.
    const IS_DECLARED: bool = false;
    /// By node, the name and the weight of each alternative of the user's enums.
    const VARIANTS: Variants = &[];
    /// Whether atoms carry labels.
    const LABELLED: bool = false;
    /// Whether it is a type with a field that is no factor.
    const SKIPS_FIELDS: bool = false;
    /// The value of each `let` line that has one.
    const NUMBERS: &'static [Option<usize>] = &[];
    /// The nodes whose range holds a number.
    const VARIABLES: &'static [Variable] = &[];
    /// Where the nodes of each rule with indices start, with its own, and where they end. They follow all others.
    const INDEXED: &'static [(usize, usize)] = &[];
    /// By node: the condition of a `Unit`, or the indices of a use, which is a union of the rule alone. Each has its rule's name.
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

/// The type of [`Block::FORMULAS`].
pub type Formulas = &'static [(usize, &'static str, &'static [Operation])];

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
    /// The number of the `let` line with this index. Past those come the indices of the rule at hand.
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
    last_frame: usize,
    is_declared: bool,
    variants: Variants,
    labelled: bool,
    skips_fields: bool,
    numbers: &'static [Option<usize>],
    variables: &'static [Variable],
    indexed: &'static [(usize, usize)],
    formulas: Formulas,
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
            last_frame: B::LAST_FRAME,
            is_declared: B::IS_DECLARED,
            variants: B::VARIANTS,
            labelled: B::LABELLED,
            skips_fields: B::SKIPS_FIELDS,
            numbers: B::NUMBERS,
            variables: B::VARIABLES,
            indexed: B::INDEXED,
            formulas: B::FORMULAS,
            scalars: B::SCALARS,
            most_components: B::MOST_COMPONENTS,
            name: B::name,
            import: B::import,
        }
    }

    /// Those of the rule with indices whose own node this is.
    pub fn nodes_of(&self, rule: usize) -> Option<Range<usize>> {
        self.indexed.iter().find(|nodes| nodes.0 == rule).map(|nodes| nodes.0..nodes.1)
    }
}

/// Where the numbers of some nodes come from.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    /// The base of the block itself.
    pub home: usize,
    /// `None` for a general copy, whose numbers stay open.
    pub indices: Option<&'a [usize]>,
}

impl Linker<'_> {
    /// Adds a whole block. Gives its base.
    pub(super) fn lay_out_block(&mut self, block: &'static ErasedBlock, node: usize) -> usize {
        // Only the class that is asked for can be given numbers. It comes first, so its copy is the block's own nodes.
        let home = self.nodes.len();
        let given = self.numbers.iter().filter(|given| home == 0 && given.0 >= block.numbers.len());
        let indices = Vec::from_iter(given.map(|given| given.1));
        if !indices.is_empty() {
            self.links.indexed_root = (block.name)(node);
            self.copies.insert((home, node, Some(indices.clone())), home);
        }
        self.lay_out(block, 0..block.nodes.len(), Scope { home, indices: Some(&indices) })
    }

    /// Adds these nodes of a block, then an empty node for each row of their collections' levels. Gives their base.
    pub(super) fn lay_out(
        &mut self,
        block: &'static ErasedBlock,
        locals: Range<usize>,
        scope: Scope<'_>,
    ) -> usize {
        let (base, mut rows) = (self.nodes.len() - locals.start, locals.end);
        let first_indexed = block.indexed.first().map_or(usize::MAX, |nodes| nodes.0);
        self.links.may_be_marked |= block.skips_fields;
        for local in locals.clone() {
            let (node, written) = (self.add(Kind::NOTHING, block.labelled), &block.nodes[local].kind);
            let note = &mut self.notes[node];
            (note.origin.is_declared, note.origin.template) = (block.is_declared, scope.home + local);
            (note.origin.name, note.frame) =
                ((block.name)(local), block.frames.get(local).copied().unwrap_or(0));
            note.frame += if local + 1 == block.nodes.len() { block.last_frame } else { 0 };
            note.import = matches!(written, Kind::Import(_)).then_some((block.import, local));
            let formula = block.formulas.binary_search_by_key(&local, |formula| formula.0).ok();
            let kind = match formula {
                Some(formula) => self.with_formula(block, base, formula, scope),
                None if scope.indices.is_none() => Ok(written.clone()),
                None => self.with_numbers(block, base, local, scope),
            };
            match kind {
                Ok(kind) => self.nodes[node].kind = shifted(kind, base),
                // Whether a structure of the size can hold it is not yet known.
                Err(error) if formula.is_some() || local >= first_indexed => {
                    (self.nodes[node].kind, self.notes[node].deferred) =
                        (shifted(written.clone(), base), Some(error.into()));
                }
                Err(error) => self.notes[node].error = Some(error.into()),
            }
            if let Kind::Collection(collection) = &self.nodes[node].kind
                && local < first_indexed
                && !Variable::is_at(block.variables, local)
            {
                rows = rows.max(collection.rest - base + collection.bounds.last_level());
            }
        }
        for &(local, scalar) in block.scalars.iter().filter(|scalar| locals.contains(&scalar.0)) {
            self.notes[base + local].origin.scalar = scalar;
        }
        for &(local, variants) in block.variants.iter().filter(|variants| locals.contains(&variants.0)) {
            self.notes[base + local].origin.variants = variants;
        }
        for variable in block
            .variables
            .iter()
            .filter(|variable| locals.contains(&variable.node) && scope.indices.is_some())
        {
            let node = base + variable.node;
            if let (Kind::Collection(collection), None) =
                (&mut self.nodes[node].kind, &self.notes[node].deferred)
            {
                (collection.rest, self.links.bindings[node].index) = (base + rows, rows);
                rows += collection.bounds.last_level();
            }
        }
        (locals.end..rows).for_each(|_| _ = self.add(Kind::NOTHING, block.labelled));
        base
    }

    fn number(&self, block: &ErasedBlock, scope: Scope<'_>, index: usize) -> Option<usize> {
        let given =
            || self.numbers.iter().find(|given| scope.home == 0 && given.0 == index).map(|given| given.1);
        match block.numbers.get(index) {
            Some(value) => value.or_else(given),
            None => scope.indices?.get(index - block.numbers.len()).copied(),
        }
    }

    /// The construction of the node that has the formula with this index. A use is connected when it is reached.
    fn with_formula(
        &mut self,
        block: &'static ErasedBlock,
        base: usize,
        formula: usize,
        scope: Scope<'_>,
    ) -> Result<Kind> {
        let (local, name, formula) = block.formulas[formula];
        let values =
            scope.indices.map(|_| evaluate(formula, |index| self.number(block, scope, index))).transpose();
        let (note, binding) = (&mut self.notes[base + local], &mut self.links.bindings[base + local]);
        let failed = |why| failure(name, scope.indices.unwrap_or_default(), why);
        let Kind::Union(rule) = &block.nodes[local].kind else {
            let holds = values.map_err(failed)?.is_none_or(|values| values == [1]);
            binding.bounds = if holds { Bounds::ANY } else { Bounds::EMPTY };
            return Ok(if holds { Kind::Unit(0) } else { Kind::NOTHING });
        };
        binding.index = NO_COPY;
        if !matches!(&values, Ok(Some(values)) if values.iter().any(|&value| value < 0)) {
            let used =
                note.used.insert(Box::new(Use { block, home: scope.home, rule: rule[0], indices: None }));
            let fitted = |values: Vec<i128>| {
                values.into_iter().map(|value| value.try_into().map_err(|_| OVERFLOW)).collect()
            };
            used.indices = values.and_then(|values| values.map(fitted).transpose()).map_err(failed)?;
        }
        Ok(Kind::NOTHING)
    }

    /// A node's construction, with its range filled in and checked.
    fn with_numbers(
        &mut self,
        block: &ErasedBlock,
        base: usize,
        local: usize,
        scope: Scope<'_>,
    ) -> Result<Kind> {
        let range = block.variables.iter().find(|variable| variable.node == local).map(|variable| {
            variable.range(|index| self.number(block, scope, index)).ok_or_else(|| {
                Error::invalid_class(
                    "it uses a class that needs numbers, which only that class's own `with` can give",
                )
            })
        });
        let (mut kind, range) = (block.nodes[local].kind.clone(), range.transpose()?);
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
        Kind::Unit(_) | Kind::Pick(_) | Kind::Atoms(..) | Kind::Import(_) => {}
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
