//! Joins the grammars of blocks and types into one, and puts numbers in their places.
//!
//! Each [`Block`] keeps its own numbering, and gets a stretch of the linked nodes from some *base* on. So the
//! engine's node numbers stay constants, and only the base changes where a value crosses into another block.

mod block;
mod faults;
mod formula;
mod indices;

pub use block::{Amount, Block, Formulas, Variable, Variants};
pub use formula::Operation;
pub(crate) use indices::NO_COPY;

use super::{Bag, Bounds, Grammar, Kind, Node, Scalar, ScalarKind, Sizes, measure, reachable};
use crate::automata::LetterSet;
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

/// What linking has decided about a node.
#[derive(Clone, Copy)]
pub(crate) struct Binding {
    /// For an import or a use, the base of its block or its copy. For a collection, the row of level 1 from its own block's base.
    /// For a bag or a list of values, its place among those. For a `Pick`, the first value.
    pub index: usize,
    /// Of a collection's components, or a `Pick`'s values. Those of a condition are empty unless it holds.
    pub bounds: Bounds,
}

/// What the engine reads of a linked grammar, besides the counts.
#[derive(Clone)]
pub(crate) struct Links {
    /// By node.
    pub bindings: Vec<Binding>,
    pub bags: Vec<Bag>,
    /// Each a `Vec` of the values that some field may have, or the grammar of its pattern. They are only ever read.
    pub lists: Vec<Arc<AssertUnwindSafe<Box<dyn Any + Send + Sync>>>>,
    /// Whether a borrower can leave a mark in a value that ranking does not see: in a skipped field, a listed value or a converted one.
    pub may_be_marked: bool,
    /// The bytes of its largest type whose `Clone` does not check the stack, or 0 if it has none.
    pub widest_type: usize,
    /// The name of the class, if it has indices.
    pub indexed_root: Option<&'static str>,
}

impl Links {
    pub const NONE: Self = Self {
        bindings: Vec::new(),
        bags: Vec::new(),
        lists: Vec::new(),
        may_be_marked: false,
        widest_type: 0,
        indexed_root: None,
    };
}

/// A well-founded class with all that it uses. Its own block has the base 0.
pub(crate) struct Linked {
    labelled: bool,
    nodes: Vec<Node>,
    pub root: usize,
    /// By node, the stack that dropping it takes.
    pub frames: Vec<usize>,
    /// By node.
    #[cfg_attr(not(feature = "proptest"), expect(dead_code, reason = "only testing reads it"))]
    pub origins: Vec<Origin>,
    pub links: Links,
    /// If it lacks some values of indices, the size up to which it has every structure.
    pub horizon: Option<usize>,
}

/// What a node stands for in the program, for code that has no types.
#[derive(Clone)]
#[cfg_attr(not(feature = "check"), allow(dead_code, reason = "only testing reads it"))]
pub(crate) struct Origin {
    /// The class that it is, if it is one.
    pub name: Option<&'static str>,
    /// Only that of a `Pick` has a meaning.
    pub scalar: Scalar,
    /// Whether it comes from a `species!` block.
    pub is_declared: bool,
    /// For a user's enum, the name and the weight of each alternative.
    pub variants: &'static [(&'static str, u32)],
    /// The node that it is a copy of, for other values of indices, or else its own.
    pub template: usize,
    /// Whether it comes from a field's pattern, and the characters that a `Pick` there chooses from.
    pub is_pattern: bool,
    pub letters: Option<Arc<LetterSet>>,
}

impl Default for Origin {
    fn default() -> Self {
        Self {
            name: None,
            scalar: Scalar::INDEX,
            is_declared: false,
            variants: &[],
            template: 0,
            is_pattern: false,
            letters: None,
        }
    }
}

impl Linked {
    /// `root` imports the class. `numbers` are values for its block's numbers, by their index.
    /// Indices are followed as far as structures of this `size` reach, up to so many nodes.
    pub fn new(
        name: &'static str,
        root: fn(&mut Linker<'_>) -> Port,
        numbers: &[(usize, usize)],
        size: usize,
        most_nodes: usize,
    ) -> Result<Self> {
        let mut linker = Linker {
            nodes: Vec::new(),
            notes: Vec::new(),
            bases: HashMap::new(),
            copies: HashMap::new(),
            numbers,
            links: Links::NONE,
        };
        let port = root(&mut linker);
        let labelled = port.atoms == 0 && linker.notes[port.node].labelled;
        let mut root = port.node;
        if port.atoms > 0 {
            root = linker.add(Kind::NOTHING, false);
            linker.connect(root, port);
        }
        linker.resolve(root, name)?;
        let is_open = linker
            .notes
            .iter()
            .any(|note| !note.owner.is_empty() && (note.used.is_some() || note.deferred.is_some()));
        let horizon = (is_open && linker.expand(root, size, most_nodes)?).then_some(size);
        linker.empty_unreached(root);

        let Linker { mut nodes, notes, links, .. } = linker;
        measure(&mut nodes);
        faults::check(&nodes, &notes)?;
        for node in nodes.iter_mut().filter(|node| node.sizes == Sizes::NONE) {
            node.kind = Kind::NOTHING;
        }
        let (frames, origins) = notes.into_iter().map(|note| (note.frame, note.origin)).unzip();
        Ok(Self { labelled, nodes, root, frames, origins, links, horizon })
    }

    pub fn grammar(&self) -> Grammar<'_> {
        Grammar { labelled: self.labelled, nodes: &self.nodes }
    }
}

/// What the linker knows of a node, besides its construction.
#[derive(Default)]
struct Note {
    labelled: bool,
    frame: usize,
    origin: Origin,
    /// The nearest class that it lies in. Empty until the node is reached.
    owner: &'static str,
    /// For an import: its block's way to find it, and its number there.
    import: Option<(block::Importer, usize)>,
    /// It counts only if the class uses the node.
    error: Option<Box<Error>>,
    /// The same, where it counts only if a structure of the size can hold the node.
    deferred: Option<Box<Error>>,
    used: Option<Box<indices::Use>>,
}

/// Gathers the blocks that a class uses.
pub struct Linker<'a> {
    nodes: Vec<Node>,
    notes: Vec<Note>,
    bases: HashMap<TypeId, usize>,
    /// The base of each copy of a rule with indices: by the base of its block, its node there, and the indices.
    copies: HashMap<(usize, usize, Option<Vec<usize>>), usize>,
    numbers: &'a [(usize, usize)],
    links: Links,
}

impl Linker<'_> {
    /// A node of the block `B`.
    pub fn enter<B: Block>(&mut self, node: usize) -> Port {
        self.enter_erased(TypeId::of::<B>(), const { &block::ErasedBlock::of::<B>() }, node)
    }

    fn enter_erased(&mut self, id: TypeId, block: &'static block::ErasedBlock, node: usize) -> Port {
        let base = match self.bases.get(&id) {
            Some(&base) => base,
            None => {
                self.bases.insert(id, self.nodes.len());
                self.lay_out_block(block, node)
            }
        };
        Port { node: base + node, base, atoms: 0, frame: 0 }
    }

    /// A construction that holds no other, and that is ranked without tables.
    pub(crate) fn leaf(&mut self, kind: Kind) -> Port {
        Port { node: self.add(kind, false), base: 0, atoms: 0, frame: 0 }
    }

    /// The choices `0..=last`, if there are any.
    pub(crate) fn pick(&mut self, scalar: Scalar, last: Option<u128>) -> Port {
        let port = self.leaf(last.map_or(Kind::NOTHING, Kind::Pick));
        self.notes[port.node].origin.scalar = scalar;
        port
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
        self.links.bindings[node].index = self.links.lists.len();
        match values {
            Ok(values) => self.links.lists.push(Arc::new(AssertUnwindSafe(Box::new(values)))),
            Err(error) => self.notes[node].error = Some(error.into()),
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
            self.notes[node].origin =
                Origin { is_pattern: true, scalar, letters, template: node, ..Origin::default() };
            self.links.bindings[node].index = self.links.lists.len();
        }
        let port =
            Port { node: pattern.node(pattern.automaton.start), base: pattern.base, atoms: 0, frame: 0 };
        self.links.lists.push(Arc::new(AssertUnwindSafe(Box::new(pattern))));
        port
    }

    fn add(&mut self, kind: Kind, labelled: bool) -> usize {
        self.nodes.push(Node { sizes: Sizes::NONE, ..Node::new(kind) });
        let origin = Origin { template: self.notes.len(), ..Origin::default() };
        self.notes.push(Note { labelled, origin, ..Note::default() });
        self.links.bindings.push(Binding { index: 0, bounds: Bounds::EMPTY });
        self.nodes.len() - 1
    }

    /// Makes `node` stand for the class at `port`.
    fn connect(&mut self, node: usize, port: Port) {
        self.nodes[node].kind = match port.atoms {
            0 => Kind::Union(vec![port.node].into()),
            atoms => Kind::plain_product(self.add(Kind::Unit(atoms), false), port.node),
        };
        self.notes[node].frame += port.frame;
        self.links.bindings[node].index = port.base;
    }

    /// Follows every import that `root` can reach, and connects each use to a general copy.
    fn resolve(&mut self, root: usize, name: &'static str) -> Result<()> {
        let mut pending = vec![(root, name)];
        while let Some((node, outer)) = pending.pop() {
            let note = &mut self.notes[node];
            if !note.owner.is_empty() {
                continue;
            }
            note.owner = note.origin.name.unwrap_or(outer);
            note.error.take().map_or(Ok(()), |error| Err(*error))?;
            if let Some((import, local)) = note.import {
                let port = import(local, self);
                self.connect(node, port);
            }
            if let Some(used) = self.notes[node].used.take() {
                let (port, _) = self.copy(&used, None);
                self.connect(node, port);
                self.notes[node].used = Some(used);
            }
            let bag = match &mut self.nodes[node].kind {
                Kind::Bag(bag) => Some((*bag, &mut bag.index)),
                Kind::Map(map) => Some((
                    Bag { distinct: true, item: map.key, bounds: map.bounds, index: 0, list: None },
                    &mut map.index,
                )),
                _ => None,
            };
            if let Some((bag, index)) = bag {
                (*index, self.links.bindings[node].index) = (self.links.bags.len(), self.links.bags.len());
                self.links.bags.push(Bag { index: *index, ..bag });
            }
            pending
                .extend(self.nodes[node].kind.parts().into_iter().map(|part| (part, self.notes[node].owner)));
        }
        Ok(())
    }

    fn empty_unreached(&mut self, root: usize) {
        let is_reached = reachable(&Vec::from_iter(self.nodes.iter().map(|node| node.kind.parts())), root);
        for node in (0..self.nodes.len()).filter(|&node| node != root && !is_reached[node]) {
            self.nodes[node].kind = Kind::NOTHING;
        }
    }
}
