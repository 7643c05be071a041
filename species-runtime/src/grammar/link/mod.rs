//! Joins the grammars of blocks and types into one, and puts numbers in their places.
//!
//! Each [`Block`] keeps its own numbering, and gets a stretch of the linked nodes from some *base* on. So the
//! engine's node numbers stay constants, and only the base changes where a value crosses into another block.

mod block;
mod dependent;
mod faults;
mod indices;
mod layout;
mod linked;
mod statistics;

pub(crate) use block::has_formula;
pub use block::{Block, Formulas, Indexed, Numbers, Variants};
pub(crate) use indices::NO_COPY;
pub(crate) use linked::{Binding, Linked, Links, NO_TAIL};
#[cfg(feature = "check")]
pub(crate) use statistics::without_paths;

use super::formula;
use super::{Bag, Kind, Map, Node, Scalar, ScalarKind, Sizes};
use crate::{Error, Result};
use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

/// Where an imported class lies in the linked grammar.
#[derive(Clone, Copy)]
pub struct Port {
    node: usize,
    /// The base of its block.
    base: usize,
    /// The atoms of the boxes round it, and the stack that dropping those takes.
    atoms: usize,
    frame: usize,
}

impl Port {
    /// The same class, with so many more unlabelled atoms and bytes of stack.
    pub(crate) fn wrapped(self, atoms: usize, frame: usize) -> Self {
        Self { atoms: self.atoms + atoms, frame: self.frame + frame, ..self }
    }
}

/// What the linker knows of a node and of all its copies, besides their constructions.
#[derive(Default)]
struct Note {
    labelled: bool,
    frame: usize,
    origin: linked::Origin,
    /// The nearest class that it lies in. It is empty until the node is reached.
    owner: &'static str,
    /// For an import that is not yet followed: its block's way to find it, and its number there.
    import: Option<(block::Importer, usize)>,
    /// For one that is: its construction, and the base that it leads to.
    imported: Option<(Kind, usize)>,
    /// Whether it is a use of a rule with indices, a use by one, or a dependent product.
    is_use: bool,
    /// A mistake that counts only if the class uses the node.
    error: Option<Box<Error>>,
}

/// Gathers the blocks that a class uses.
pub struct Linker<'a> {
    nodes: Vec<Node>,
    /// By node, the place of its note.
    templates: Vec<u32>,
    notes: Vec<Note>,
    /// By node, whether its imports and uses have been followed.
    is_resolved: Vec<bool>,
    /// By node, the mistakes that count only if a structure of the size can hold it.
    deferred: HashMap<usize, Error>,
    /// Whether the class holds a use or such a mistake, so that it depends on the size.
    is_open: bool,
    blocks: HashMap<TypeId, usize>,
    entries: Vec<linked::Entry>,
    copies: indices::Copies,
    /// By node, for a dependent product whose values are not yet listed: the copy that it lies in.
    unlisted: HashMap<usize, usize>,
    /// A node with no structure, once one is needed.
    nothing: Option<usize>,
    has_endless_pick: bool,
    most_nodes: usize,
    numbers: &'a [(usize, Vec<usize>)],
    /// The values of the last formula.
    values: Vec<Result<i128, formula::Failure>>,
    links: Links,
}

impl<'a> Linker<'a> {
    fn new(numbers: &'a [(usize, Vec<usize>)], most_nodes: usize) -> Self {
        Self {
            nodes: Vec::new(),
            templates: Vec::new(),
            notes: Vec::new(),
            is_resolved: Vec::new(),
            deferred: HashMap::new(),
            is_open: false,
            blocks: HashMap::new(),
            entries: Vec::new(),
            copies: indices::Copies::default(),
            unlisted: HashMap::new(),
            nothing: None,
            has_endless_pick: false,
            most_nodes,
            numbers,
            values: Vec::new(),
            links: Links::NONE,
        }
    }

    /// A node of the block `B`.
    pub fn enter<B: Block>(&mut self, node: usize) -> Port {
        self.enter_erased(TypeId::of::<B>(), const { &block::ErasedBlock::of::<B>() }, node)
    }

    fn enter_erased(&mut self, id: TypeId, block: &'static block::ErasedBlock, node: usize) -> Port {
        let base = match self.blocks.get(&id) {
            Some(&base) => base,
            None => {
                self.blocks.insert(id, self.nodes.len());
                self.lay_out_block(block, node)
            }
        };
        self.entries.push((block, base, node));
        Port { node: base + node, base, atoms: 0, frame: 0 }
    }

    /// A construction that holds no other, and that is ranked without tables.
    pub(crate) fn leaf(&mut self, kind: Kind) -> Port {
        Port { node: self.add(kind, false), base: 0, atoms: 0, frame: 0 }
    }

    /// The choices `0..=last`, if there are any.
    pub(crate) fn pick(&mut self, scalar: Scalar, last: Option<u128>) -> Port {
        let port = self.leaf(last.map_or(Kind::NOTHING, Kind::Pick));
        self.note(port.node).origin.scalar = Some(scalar);
        port
    }

    /// Notes the code of the first value that a pick has in the cases of a check, and how many follow it.
    pub(crate) fn widens_in_cases(&mut self, pick: &Port, codes: (u128, u128)) {
        self.note(pick.node).origin.case_codes = Some(Box::new(codes));
    }

    /// Notes that the class holds a type of so many bytes, whose `Clone` does not check the stack.
    pub(crate) fn holds(&mut self, bytes: usize) {
        self.links.widest_type = self.links.widest_type.max(bytes);
    }

    /// Notes that the class holds a type which may have state that ranking does not see.
    pub(crate) fn may_be_marked(&mut self) {
        self.links.may_be_marked = true;
    }

    /// A choice among these values, which the engine finds at the base.
    pub(crate) fn list<T: Any + Send + Sync>(&mut self, values: Result<Vec<T>>) -> Port {
        let last = values.as_ref().ok().and_then(|values| values.len().checked_sub(1));
        let node =
            self.pick(Scalar { kind: ScalarKind::Listed, first: 0 }, last.map(|last| last as u128)).node;
        self.links.bindings[node] = Binding::List(self.links.lists.len());
        match values {
            Ok(values) => self.links.lists.push(Arc::new(AssertUnwindSafe(Box::new(values)))),
            Err(error) => self.note(node).error = Some(error.into()),
        }
        Port { node, base: node, atoms: 0, frame: 0 }
    }

    /// The strings of a pattern, whose grammar the engine finds at any of its nodes.
    #[cfg(feature = "regex")]
    pub(crate) fn pattern(&mut self, automaton: Result<crate::automata::Automaton>) -> Port {
        let pattern = match automaton {
            Ok(automaton) => super::pattern::PatternGrammar { automaton, base: self.nodes.len() },
            Err(error) => return self.list::<()>(Err(error)),
        };
        for (kind, letters) in pattern.nodes() {
            let (node, scalar) = (self.add(kind, false), Scalar { kind: ScalarKind::Char, first: 0 });
            self.note(node).origin =
                linked::Origin { is_pattern: true, scalar: Some(scalar), letters, ..Default::default() };
            self.links.bindings[node] = Binding::List(self.links.lists.len());
        }
        let port =
            Port { node: pattern.node(pattern.automaton.start), base: pattern.base, atoms: 0, frame: 0 };
        self.links.lists.push(Arc::new(AssertUnwindSafe(Box::new(pattern))));
        port
    }

    /// Adds a node with a note of its own.
    fn add(&mut self, kind: Kind, labelled: bool) -> usize {
        self.notes.push(Note { labelled, ..Note::default() });
        self.add_copy(kind, self.notes.len() as u32 - 1)
    }

    fn add_copy(&mut self, kind: Kind, template: u32) -> usize {
        self.nodes.push(Node { sizes: Sizes::NONE, ..Node::new(kind) });
        self.templates.push(template);
        self.is_resolved.push(false);
        self.copies.awaited.push(None);
        self.links.bindings.push(Binding::None);
        self.links.bases.push(NO_COPY);
        self.nodes.len() - 1
    }

    fn note(&mut self, node: usize) -> &mut Note {
        &mut self.notes[self.templates[node] as usize]
    }

    /// The construction of a node that stands for the class at `port`.
    fn leading_to(&mut self, port: Port) -> Kind {
        match port.atoms {
            0 => Kind::Use(port.node),
            atoms => Kind::plain_product(self.add(Kind::Unit(atoms), false), port.node),
        }
    }

    /// Follows every import that `root` can reach, and connects each use to a general copy.
    fn resolve(&mut self, root: usize, name: &'static str) -> Result<()> {
        let mut pending = vec![(root, name)];
        while let Some((node, outer)) = pending.pop() {
            if std::mem::replace(&mut self.is_resolved[node], true) {
                continue;
            }
            self.is_open |= self.note(node).is_use || self.deferred.contains_key(&node);
            let note = self.note(node);
            let owner = note.origin.name.unwrap_or(outer);
            note.owner = owner;
            note.error.take().map_or(Ok(()), |error| Err(*error))?;
            if let Some((import, local)) = note.import.take() {
                let port = import(local, self);
                self.note(node).imported = Some((self.leading_to(port), port.base));
                self.note(node).frame += port.frame;
            }
            self.attach(node);
            pending.extend(self.nodes[node].kind.parts().map(|part| (part, owner)));
        }
        Ok(())
    }

    /// Connects an import or a use, and gives a bag or a map its place among the bags.
    fn attach(&mut self, node: usize) {
        if let Some((kind, base)) = self.note(node).imported.clone() {
            (self.nodes[node].kind, self.links.bases[node]) = (kind, base);
        }
        self.connect_use(node);
        let index = self.links.bags.len();
        let bag = if let Kind::Bag(bag) = &mut self.nodes[node].kind {
            bag.index = index;
            *bag
        } else if let Kind::Map(Map { key, bounds, index: own, .. }) = &mut self.nodes[node].kind {
            *own = index;
            Bag { distinct: true, item: *key, bounds: *bounds, index, list: None }
        } else {
            return;
        };
        self.links.bindings[node] = Binding::Bag(bag.bounds, index);
        self.links.bags.push(bag);
    }
}
