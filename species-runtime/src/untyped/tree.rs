//! A structure as a tree that can be edited, from its script and back. It can be deep, so it lies in one flat list.

use super::forms::{Form, Forms};
use super::script::Script;
use std::ops::Range;

/// One part of a structure.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Cell {
    pub node: usize,
    /// Its label, the index of its alternative or of its pick, or its number of components.
    pub choice: u128,
    pub size: usize,
    /// How many cells it takes, with its parts.
    pub extent: usize,
}

impl Cell {
    /// A cell that is not yet measured.
    #[inline]
    pub fn new(node: usize, choice: u128) -> Self {
        Self { node, choice, size: 0, extent: 0 }
    }
}

impl Forms {
    /// The size of the parts in these cells, which need not be measured.
    pub fn atoms(&self, cells: &[Cell]) -> usize {
        cells.iter().map(|cell| if let Form::Unit(atoms) = self.all[cell.node] { atoms } else { 0 }).sum()
    }

    /// Adds the nodes of the parts that this choice calls for, from the last to the first.
    #[inline]
    pub(super) fn push_parts(&self, node: usize, choice: u128, waiting: &mut Vec<usize>) {
        match self.all[node] {
            Form::Unit(_) | Form::Pick(_) => {}
            Form::Union { ref alternatives, .. } => waiting.push(alternatives[choice as usize]),
            Form::Size { item, .. } => waiting.push(item),
            Form::Product { parts: [left, right], .. } => waiting.extend([right, left]),
            Form::Collection { item, .. } => waiting.extend(std::iter::repeat_n(item, choice as usize)),
        }
    }
}

/// Each cell is followed by its parts, in the order of the script.
#[derive(Clone, Default)]
pub struct Tree(pub Vec<Cell>);

impl Tree {
    pub fn read(forms: &Forms, node: usize, script: &Script) -> Self {
        let (mut tree, mut waiting, reader) = (Self::default(), vec![node], script.reader());
        while let Some(node) = waiting.pop() {
            let choice = match forms.all[node] {
                Form::Unit(_) if forms.is_label(node) => reader.label() as u128,
                Form::Unit(_) | Form::Size { .. } | Form::Product { .. } => 0,
                Form::Pick(ref leaf) => reader.pick(leaf.last),
                Form::Union { ref alternatives, .. } => reader.alternative(alternatives.len()) as u128,
                Form::Collection { .. } => reader.collection() as u128,
            };
            tree.0.push(Cell::new(node, choice));
            forms.push_parts(node, choice, &mut waiting);
        }
        tree.measure(forms, 0);
        tree
    }

    /// Overwrites a script with its own.
    pub fn write(&self, forms: &Forms, script: &mut Script) {
        script.restart(0);
        for &Cell { node, choice, .. } in &self.0 {
            match forms.all[node] {
                Form::Unit(atoms) => {
                    script.size += atoms;
                    if forms.is_label(node) {
                        script.label(choice as usize);
                    }
                }
                Form::Size { .. } | Form::Product { .. } => {}
                Form::Pick(ref leaf) => script.pick(choice, leaf.last),
                Form::Union { ref alternatives, .. } => {
                    script.alternative(choice as usize, alternatives.len())
                }
                Form::Collection { .. } => _ = script.collection(choice as usize),
            }
        }
    }

    pub fn script(&self, forms: &Forms) -> Script {
        let mut script = Script::default();
        self.write(forms, &mut script);
        script
    }

    /// The cell and all inside it.
    pub fn span(&self, at: usize) -> Range<usize> {
        at..at + self.0[at].extent
    }

    /// The cells directly inside one.
    pub fn parts(&self, at: usize) -> impl Iterator<Item = usize> {
        let inside = move |part: usize| Some(part).filter(|&part| part < self.span(at).end);
        std::iter::successors(inside(at + 1), move |&part| inside(self.span(part).end))
    }

    /// Works out the sizes and extents from this cell on, after an edit.
    pub fn measure(&mut self, forms: &Forms, start: usize) {
        for at in (start..self.0.len()).rev() {
            let (mut size, parts) = match forms.all[self.0[at].node] {
                Form::Unit(size) => (size, 0),
                Form::Pick(_) => (0, 0),
                Form::Union { .. } | Form::Size { .. } => (0, 1),
                Form::Product { .. } => (0, 2),
                Form::Collection { .. } => (0, self.0[at].choice),
            };
            let mut extent = 1;
            for _ in 0..parts {
                size += self.0[at + extent].size;
                extent += self.0[at + extent].extent;
            }
            (self.0[at].size, self.0[at].extent) = (size, extent);
        }
    }

    /// All cells, each before its parts, which `arrange` may put in another order.
    pub fn order(&self, arrange: impl Fn(&Cell, &mut [usize])) -> Vec<usize> {
        let (mut order, mut waiting) = (Vec::with_capacity(self.0.len()), vec![0]);
        while let Some(at) = waiting.pop() {
            order.push(at);
            let start = waiting.len();
            waiting.extend(self.parts(at));
            arrange(&self.0[at], &mut waiting[start..]);
            waiting[start..].reverse();
        }
        order
    }
}
