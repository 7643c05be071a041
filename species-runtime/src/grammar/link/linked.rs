//! What linking gives.

use super::block::ErasedBlock;
use super::{Linker, Port, faults};
use crate::automata::LetterSet;
use crate::grammar::{Bag, Bounds, Grammar, Kind, Node, Scalar, Sizes, measure, reached};
use crate::{Error, Result};
use std::any::Any;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

/// The tail of a value that breaks a condition. No table has such a row.
pub(crate) const NO_TAIL: u32 = u32::MAX;

/// What linking has decided about a node.
#[derive(Clone, Copy)]
pub(crate) enum Binding {
    /// Nothing was left open, or the node has no structure.
    None,
    /// The node is a condition, and it holds.
    Holds,
    /// The values of a `Pick`, the sizes of a `Size`, or the bounds of a collection that needs nothing else.
    Range(Bounds),
    /// The values of a dependent product's pick, and where theirs start among the [tails](Links::tails).
    /// A product that no structure of the size can hold has only its `Range`.
    Tails { first: usize, len: usize, start: usize },
    /// The bounds of a collection, and the row of its level 1, counted from the base.
    Levels(Bounds, usize),
    /// The bounds of a bag or a map, and its place among the [bags](Links::bags).
    Bag(Bounds, usize),
    /// The place of a field's values, or of its pattern, among the [lists](Links::lists).
    List(usize),
}

impl Binding {
    #[inline]
    pub fn bounds(self) -> Bounds {
        match self {
            Self::Range(bounds) | Self::Levels(bounds, _) | Self::Bag(bounds, _) => bounds,
            Self::Tails { first, len, .. } => Bounds { min: first, max: Some(first + (len - 1)) },
            Self::None | Self::Holds | Self::List(_) => Bounds::EMPTY,
        }
    }
}

/// What the engine reads of a linked grammar, besides the counts.
#[derive(Clone)]
pub(crate) struct Links {
    /// By node.
    pub bindings: Vec<Binding>,
    /// By node: for an import or a use, the base of the block or the copy that it leads into.
    pub bases: Vec<usize>,
    pub bags: Vec<Bag>,
    /// For each value of each dependent product's pick, the node of its tail, or [`NO_TAIL`].
    pub tails: Vec<u32>,
    /// Each is a `Vec` of the values that some field may have, or the grammar of its pattern. They are only ever read.
    pub(super) lists: Vec<Arc<AssertUnwindSafe<Box<dyn Any + Send + Sync>>>>,
    /// Whether a borrower can leave a mark in a value that ranking does not see: in a skipped field, a listed value or a converted one.
    pub may_be_marked: bool,
    /// Whether a bare `usize` or `isize` has all the values of the platform.
    pub has_whole_words: bool,
    /// The bytes of its largest type whose `Clone` does not check the stack, or 0 if it has none.
    pub widest_type: usize,
    /// The name of the class, if it has indices.
    pub indexed_root: Option<&'static str>,
}

impl Links {
    pub const NONE: Self = Self {
        bindings: Vec::new(),
        bases: Vec::new(),
        bags: Vec::new(),
        tails: Vec::new(),
        lists: Vec::new(),
        may_be_marked: false,
        has_whole_words: false,
        widest_type: 0,
        indexed_root: None,
    };

    /// The place of the bag or the map at this node among the bags, unless it has no structure.
    #[inline]
    pub fn bag_index(&self, node: usize) -> Option<usize> {
        if let Binding::Bag(_, index) = self.bindings[node] { Some(index) } else { None }
    }

    /// For the dependent product at this node: its pick's first value, and the tail of each value.
    #[inline]
    pub fn tails_at(&self, node: usize) -> (usize, &[u32]) {
        match self.bindings.get(node) {
            Some(&Binding::Tails { first, len, start }) => (first, &self.tails[start..start + len]),
            _ => (0, &[]),
        }
    }

    /// The values or the pattern at this node, unless nothing was linked.
    #[inline]
    pub fn list<T: Any>(&self, node: usize) -> Option<&T> {
        let Binding::List(index) = *self.bindings.get(node)? else { return None };
        self.lists[index].0.downcast_ref()
    }
}

/// What a node stands for in the program, for code that has no types. All copies of a node share it.
#[derive(Clone, Default)]
#[cfg_attr(not(feature = "check"), allow(dead_code, reason = "only testing reads all of it"))]
pub(crate) struct Origin {
    /// The class that it is, if it is one.
    pub name: Option<&'static str>,
    /// The values of a `Pick`, unless they count from 0.
    pub scalar: Option<Scalar>,
    /// Its first code and its last choice in the cases of a check, if those differ.
    pub case_codes: Option<Box<(u128, u128)>>,
    /// Whether it is a dependent product, and so a union over the values of a pick.
    pub is_dependent: bool,
    /// Whether it comes from a `species!` block.
    pub is_declared: bool,
    /// For a user's enum, the name and the weight of each alternative.
    pub variants: &'static [(&'static str, u32)],
    /// The alternatives that may have a structure in some copy, within the horizon or beyond it. Empty without a horizon.
    pub possible: Vec<usize>,
    /// Whether it comes from a field's pattern, and the characters that a `Pick` there chooses from.
    pub is_pattern: bool,
    pub letters: Option<Arc<LetterSet>>,
}

/// A class that was asked for or imported: its block, the base of that, and its node there.
pub(super) type Entry = (&'static ErasedBlock, usize, usize);

/// A well-founded class with all that it uses. Its own block has the base 0.
#[derive(Clone)]
#[cfg_attr(not(feature = "check"), allow(dead_code, reason = "only testing reads all of it"))]
pub(crate) struct Linked {
    labelled: bool,
    pub nodes: Vec<Node>,
    pub root: usize,
    /// By node, the stack that dropping it takes.
    pub frames: Vec<usize>,
    /// By node, its *template*: a number that it shares with its copies for other values of indices.
    pub templates: Vec<u32>,
    /// By template.
    pub origins: Vec<Origin>,
    pub(super) entries: Vec<Entry>,
    pub links: Links,
    /// If it lacks some values of indices, the size up to which it has every structure.
    pub horizon: Option<usize>,
}

impl Linked {
    /// The class in which a bare `usize` or `isize` has all the values of the platform. It is fit for scripts alone.
    #[cfg(feature = "check")]
    pub fn with_whole_words(self: Arc<Self>) -> Arc<Self> {
        if self.origins.iter().all(|origin| origin.case_codes.is_none()) {
            return self;
        }
        let mut wide = Arc::unwrap_or_clone(self);
        for (node, &template) in wide.nodes.iter_mut().zip(&wide.templates) {
            let origin = &mut wide.origins[template as usize];
            if let (Some(codes), Some(scalar), Kind::Pick(last)) =
                (&origin.case_codes, &mut origin.scalar, &mut node.kind)
            {
                (scalar.first, *last) = **codes;
            }
            node.flat_count = None;
        }
        wide.links.has_whole_words = true;
        Arc::new(wide)
    }

    /// `root` imports the class. `numbers` are values for its block's numbers, by their index.
    /// Indices are followed as far as structures of this `size` reach, up to so many nodes.
    pub fn new(
        name: &'static str,
        root: fn(&mut Linker<'_>) -> Port,
        numbers: &[(usize, Vec<usize>)],
        size: usize,
        most_nodes: usize,
    ) -> Result<Self> {
        let link = |is_thorough| Self::link(name, root, Linker::new(numbers, most_nodes), size, is_thorough);
        // A mistake counts only where a structure can hold it, and finding that out takes one more search.
        link(false).or_else(
            |error| if matches!(error, Error::InvalidClass { .. }) { link(true) } else { Err(error) },
        )
    }

    fn link(
        name: &'static str,
        root: fn(&mut Linker<'_>) -> Port,
        mut linker: Linker<'_>,
        size: usize,
        is_thorough: bool,
    ) -> Result<Self> {
        let port = root(&mut linker);
        let labelled = port.atoms == 0 && linker.note(port.node).labelled;
        let mut root = port.node;
        if port.atoms > 0 {
            let kind = linker.leading_to(port);
            root = linker.add(Kind::NOTHING, false);
            (linker.note(root).frame, linker.note(root).imported) = (port.frame, Some((kind, port.base)));
        }
        linker.resolve(root, name)?;
        let horizon = (linker.is_open && linker.expand(root, size, is_thorough)?).then_some(size);

        let Linker { mut nodes, templates, notes, entries, links, .. } = linker;
        let is_reached = reached(nodes.len(), vec![root], |node| nodes[node].kind.parts());
        nodes.iter_mut().zip(is_reached).filter(|node| !node.1).for_each(|node| node.0.kind = Kind::NOTHING);
        let has_cycle = measure(&mut nodes);
        faults::check(&nodes, &|node| &notes[templates[node] as usize], has_cycle)?;
        nodes.iter_mut().filter(|node| node.sizes == Sizes::NONE).for_each(|node| node.kind = Kind::NOTHING);
        let frames = templates.iter().map(|&template| notes[template as usize].frame).collect();
        let origins = notes.into_iter().map(|note| note.origin).collect();
        Ok(Self { labelled, nodes, root, frames, templates, origins, entries, links, horizon })
    }

    pub fn grammar(&self) -> Grammar<'_> {
        Grammar { labelled: self.labelled, nodes: &self.nodes }
    }

    #[cfg(any(feature = "proptest", feature = "sampler"))]
    pub fn origin(&self, node: usize) -> &Origin {
        &self.origins[self.templates[node] as usize]
    }
}
