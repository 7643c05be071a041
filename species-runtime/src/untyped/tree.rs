//! A structure as a tree that can be edited, from its script and back. It can be deep, so it lies in one flat list.

use super::forms::{Form, Forms, SizePlace};
use crate::engine::guarded;
use crate::untyped::script::{Reader, Script};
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

/// Each cell is followed by its parts, in the order of the script.
#[derive(Clone, Default)]
pub struct Tree(pub Vec<Cell>);

impl Tree {
    pub fn read(forms: &Forms, node: usize, script: &Script) -> Self {
        let mut tree = Self::default();
        tree.read_part(forms, node, script.size, &script.reader());
        tree
    }

    fn read_part(&mut self, forms: &Forms, node: usize, size: usize, reader: &Reader<'_>) {
        let at = self.0.len();
        self.0.push(Cell::default());
        let mut part = |node, size| guarded(|| self.read_part(forms, node, size, reader));
        let next_size = |sizing| if let SizePlace::Fixed(size) = sizing { size } else { reader.word() };
        let choice = match forms.all[node] {
            Form::Unit(_) if forms.is_label(node) => reader.word() as u128,
            Form::Unit(_) => 0,
            Form::Pick(ref leaf) => reader.pick(leaf.last),
            Form::Union { ref alternatives, .. } => {
                let index = reader.word();
                part(alternatives[index], size);
                index as u128
            }
            Form::Product { parts: [left, right], sizing, .. } => {
                let taken = next_size(sizing);
                part(left, taken);
                part(right, size - taken);
                0
            }
            Form::Collection { item, sizing: SizePlace::BeforeAll, .. } => {
                let sizes: Vec<usize> = reader.beads(size).collect();
                sizes.iter().for_each(|&size| part(item, size));
                sizes.len() as u128
            }
            Form::Collection { item, bounds, sizing, may_be_empty, .. } => {
                let (mut level, mut left) = (0, size);
                while left > 0
                    || level < bounds.min
                    || may_be_empty && bounds.is_open(level) && reader.word() != 0
                {
                    let taken = next_size(sizing);
                    part(item, taken);
                    (level, left) = (level + 1, left - taken);
                }
                level as u128
            }
        };
        self.0[at] = Cell { node, choice, size, extent: self.0.len() - at };
    }

    pub fn script(&self, forms: &Forms) -> Script {
        let mut script = Script { size: self.0[0].size, words: Vec::new() };
        self.write_part(forms, 0, &mut script);
        script
    }

    fn write_part(&self, forms: &Forms, at: usize, script: &mut Script) {
        let Cell { node, choice, size, .. } = self.0[at];
        let write = |part: usize, sizing, script: &mut Script| {
            if sizing == Some(SizePlace::BeforeEach) {
                script.push(self.0[part].size);
            }
            guarded(|| self.write_part(forms, part, script));
        };
        match forms.all[node] {
            Form::Unit(_) => script.words.extend(forms.is_label(node).then_some(choice as u32)),
            Form::Pick(ref leaf) => script.push_pick(choice, leaf.last),
            Form::Union { .. } => {
                script.push(choice as usize);
                write(at + 1, None, script);
            }
            Form::Product { sizing, .. } => {
                self.parts(at)
                    .zip([Some(sizing), None])
                    .for_each(|(part, sizing)| write(part, sizing, script));
            }
            Form::Collection { bounds, sizing, may_be_empty, .. } => {
                if sizing == SizePlace::BeforeAll {
                    self.parts(at).for_each(|part| script.push(self.0[part].size));
                }
                let mut left = size;
                for (level, part) in self.parts(at).map(Some).chain([None]).enumerate() {
                    if left == 0 && may_be_empty && bounds.is_open(level) {
                        script.push(part.is_some().into());
                    }
                    let Some(part) = part else { break };
                    write(part, Some(sizing), script);
                    left -= self.0[part].size;
                }
            }
        }
    }

    /// The cells of a part, as a structure of another copy of its node. Picks are lowered as far as they must be.
    /// `None` if that copy has no such structure.
    pub fn moved(&self, forms: &Forms, at: usize, node: usize) -> Option<Vec<Cell>> {
        let (mut cells, mut nodes) = (self.0[self.span(at)].to_vec(), vec![node]);
        for cell in cells.iter_mut().filter(|_| self.0[at].node != node) {
            let is_copy =
                |&node: &usize| forms.exists[node] && forms.templates[node] == forms.templates[cell.node];
            cell.node = nodes.pop().filter(is_copy)?;
            match forms.all[cell.node] {
                Form::Unit(_) => {}
                Form::Pick(ref leaf) => cell.choice = cell.choice.min(leaf.last),
                Form::Union { ref alternatives, .. } => nodes.push(alternatives[cell.choice as usize]),
                Form::Product { parts: [left, right], .. } => nodes.extend([right, left]),
                Form::Collection { item, bounds, .. } => {
                    bounds
                        .allows(cell.choice as usize)
                        .then(|| nodes.extend(std::iter::repeat_n(item, cell.choice as usize)))?;
                }
            }
        }
        Some(cells)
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

    /// Works out all sizes and extents, after an edit.
    pub fn measure(&mut self, forms: &Forms) {
        for at in (0..self.0.len()).rev() {
            let (mut size, parts) = match forms.all[self.0[at].node] {
                Form::Unit(size) => (size, 0),
                Form::Pick(_) => (0, 0),
                Form::Union { .. } => (0, 1),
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
