//! The changes to one part of a tree. What they give must still be mended, and need not be simpler.

use super::CaseSpace;
use super::passes::Pass;
use crate::engine::guarded;
use crate::untyped::{Cell, Form, Forms, Tree};
use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum TreeEdit {
    /// Puts the first of the smallest structures in its place, as far as the range of sizes allows.
    Least,
    /// Puts the first structure of the same size in its place.
    First,
    /// Puts this descendant in its place.
    Hoist(usize),
    /// Drops up to `len` components.
    Drop { start: usize, len: usize },
    /// Drops up to `len` characters of a string under a pattern, if it then still matches.
    Cut { start: usize, len: usize },
    /// Takes another alternative, with the old parts that suit it, passing over so many of them.
    Switch { alternative: usize, skipped: usize },
    /// Trades places with this later part.
    Exchange(usize),
    /// Takes over the components of this later collection, and drops the component that held it.
    Merge(usize),
    /// Gives the picks in up to `len` cells their simplest values.
    Reset { start: usize, len: usize },
    /// Makes all integers consecutive and keeps their order, with so many of them below 0.
    Renumber(i128),
    /// Gives a pick and its companions this value.
    Choose(u128),
    /// Takes an alternative that is only a pick, with this value.
    Literal { alternative: usize, choice: u128 },
    /// Brings an integer so much nearer to its plainest value, and adds what it loses to another.
    Transfer { partner: usize, amount: u128 },
    /// Drops the component with this index, and lowers the integers that could be indexes of later ones.
    DropIndexed(usize),
    /// Puts the components of a list in order, from the simplest.
    SortComponents,
    /// Puts the labels from this one on in increasing order.
    Sort,
}

/// One cell of a tree, with what editing it needs.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub forms: &'a Forms,
    pub space: &'a dyn CaseSpace,
    pub tree: &'a Tree,
    pub at: usize,
    pub pass: Pass,
    /// Once they have been looked for.
    pub companions: &'a OnceCell<Vec<usize>>,
}

impl Site<'_> {
    pub fn cell(&self) -> &Cell {
        &self.tree.0[self.at]
    }

    /// How many atoms the tree can lose.
    pub fn slack(&self) -> usize {
        self.tree.0[0].size - self.space.sizes().start()
    }

    /// `None` if it is plain that nothing would be gained.
    pub fn apply(&self, edit: TreeEdit) -> Option<Tree> {
        let mut edited = self.edited(edit)?;
        if self.pass == Pass::PruneEqual {
            let old_len = self.tree.0.len();
            let end = self.tree.span(self.at).end + edited.0.len() - old_len;
            let (cells, mut later) = (edited.0[self.at..end].to_vec(), self.tree.span(self.at).end);
            edited.0.truncate(end);
            for &twin in self.companions().iter().skip(1) {
                edited.0.extend(self.tree.0[later..twin].iter().chain(&cells));
                later = self.tree.span(twin).end;
            }
            edited.0.extend(&self.tree.0[later..]);
        }
        self.with_pick_mended(edited)
    }

    fn edited(&self, edit: TreeEdit) -> Option<Tree> {
        let (&Self { forms, tree, at, .. }, &Cell { node, size, .. }) = (self, self.cell());
        match edit {
            TreeEdit::Least => self.replaced(self.first(node, size.saturating_sub(self.slack())..size)?),
            TreeEdit::First => self.replaced(self.first(node, size..size + 1)?),
            TreeEdit::Hoist(descendant) => self.replaced(self.refitted(tree, descendant, node)?),
            TreeEdit::Drop { start, len } => {
                let dropped: Vec<usize> = tree.parts(at).skip(start).take(len).collect();
                let cells = *dropped.first()?..tree.span(*dropped.last()?).end;
                (dropped.iter().map(|&part| tree.0[part].size).sum::<usize>() <= self.slack())
                    .then_some(())?;
                Some(without(tree.clone(), at, dropped.len(), cells))
            }
            TreeEdit::Cut { start, len } => {
                let mut codes = tree.characters(forms, at);
                codes.drain(start..codes.len().min(start + len));
                self.replaced(forms.matched(node, &codes)?)
            }
            TreeEdit::Switch { alternative, .. } if forms.tails(node).is_some() => {
                self.with_value(tree, at, alternative)
            }
            TreeEdit::Switch { alternative, skipped } => {
                let Form::Union { alternatives, .. } = &forms.all[node] else { return None };
                let mut cells = vec![Cell { choice: alternative as u128, ..*self.cell() }];
                self.assemble(
                    alternatives[alternative],
                    &mut (at + 1..tree.span(at).end),
                    &mut { skipped },
                    &mut cells,
                )?;
                self.replaced(cells)
            }
            TreeEdit::Exchange(other) => {
                let (own, other) = (tree.span(at), tree.span(other));
                let earlier = self.refitted(tree, other.start, node)?;
                let later = self.refitted(tree, at, tree.0[other.start].node)?;
                Some(Tree(
                    [&tree.0[..at], &earlier, &tree.0[own.end..other.start], &later, &tree.0[other.end..]]
                        .concat(),
                ))
            }
            TreeEdit::Merge(other) => self.merged(other),
            TreeEdit::Reset { start, len } => {
                let mut tree = tree.clone();
                let cells = tree.0.iter_mut().skip(start).take(len);
                cells.for_each(|cell| cell.reset(forms));
                Some(tree)
            }
            TreeEdit::Renumber(below) => {
                let (mut tree, integers) = (tree.clone(), self.integers());
                for cell in &mut tree.0 {
                    let Some(leaf) = forms.leaf(cell.node).filter(|leaf| leaf.is_integer()) else { continue };
                    let place = integers.partition_point(|&other| other < leaf.code(cell.choice) as i128);
                    cell.choice = leaf.choice_of((place as i128 - below) as u128).unwrap_or(cell.choice);
                }
                Some(tree)
            }
            TreeEdit::Choose(choice) => Some(self.with_choice(choice)),
            TreeEdit::Literal { alternative, choice } => {
                let Form::Union { alternatives, .. } = &forms.all[node] else { return None };
                let pick = Cell { node: alternatives[alternative], choice, ..Cell::default() };
                self.replaced(vec![Cell { choice: alternative as u128, ..*self.cell() }, pick])
            }
            TreeEdit::Transfer { partner, amount } => self.transferred(partner, amount),
            TreeEdit::DropIndexed(start) => {
                let mut shorter = self.edited(TreeEdit::Drop { start, len: 1 })?;
                self.close_gap(&mut shorter, start);
                Some(shorter)
            }
            TreeEdit::SortComponents => {
                let mut parts =
                    Vec::from_iter(tree.parts(at).map(|part| Tree(tree.0[tree.span(part)].to_vec())));
                parts.sort_by_cached_key(|part| part.key(forms).without_cost());
                self.replaced(
                    [*self.cell()].into_iter().chain(parts.into_iter().flat_map(|part| part.0)).collect(),
                )
            }
            TreeEdit::Sort => {
                let atoms = tree.labels_from(forms, at);
                let mut labels: Vec<u128> = atoms.iter().map(|&atom| tree.0[atom].choice).collect();
                (!labels.is_sorted()).then(|| labels.sort_unstable())?;
                let mut tree = tree.clone();
                atoms.into_iter().zip(labels).for_each(|(atom, label)| tree.0[atom].choice = label);
                Some(tree)
            }
        }
    }

    /// The different codes of the tree's integers, in increasing order.
    pub fn integers(&self) -> Vec<i128> {
        let code = |cell: &Cell| {
            Some(self.forms.leaf(cell.node).filter(|leaf| leaf.is_integer())?.code(cell.choice) as i128)
        };
        Vec::from_iter(BTreeSet::from_iter(self.tree.0.iter().filter_map(code)))
    }

    /// The tree in which the site's pick has this choice, and its companions the same value if they can.
    pub fn with_choice(&self, choice: u128) -> Tree {
        let (mut tree, code) =
            (self.tree.clone(), self.forms.leaf(self.cell().node).map(|leaf| leaf.code(choice)));
        for &pick in self.companions() {
            let cell = &mut tree.0[pick];
            cell.choice =
                self.forms.leaf(cell.node).and_then(|leaf| leaf.choice_of(code?)).unwrap_or(cell.choice);
        }
        tree
    }

    fn replaced(&self, cells: Vec<Cell>) -> Option<Tree> {
        let (before, old) = self.tree.0.split_at(self.at);
        let (old, after) = old.split_at(self.cell().extent);
        (cells != old).then(|| Tree([before, &cells, after].concat()))
    }

    /// The space's first structure of `node`. It takes the smallest labels of the site, and then new ones.
    pub fn first(&self, node: usize, sizes: Range<usize>) -> Option<Vec<Cell>> {
        let Tree(mut cells) = Tree::read(self.forms, node, &self.space.first(node, sizes)?);
        let is_label = |cell: &Cell| self.forms.is_label(cell.node);
        let old = self.tree.0[self.tree.span(self.at)].iter().filter(|cell| is_label(cell));
        let mut labels: Vec<u128> = old.map(|cell| cell.choice).collect();
        labels.sort_unstable();
        cells.iter_mut().filter(|cell| is_label(cell)).for_each(|cell| {
            cell.choice = labels.get(cell.choice as usize).copied().unwrap_or(u32::MAX.into())
        });
        let mut plain = Tree(cells.clone());
        plain.0.iter_mut().for_each(|cell| cell.reset(self.forms));
        Some(if plain.arrange(self.forms) { plain.0 } else { cells })
    }

    /// Adds a structure of `node` to `cells`, from the parts among the `spare` cells where they suit.
    fn assemble(
        &self,
        node: usize,
        spare: &mut Range<usize>,
        skipped: &mut usize,
        cells: &mut Vec<Cell>,
    ) -> Option<()> {
        let templates = &self.forms.templates;
        let is_data = self.forms.labelled || !matches!(self.forms.all[node], Form::Unit(_));
        while let Some(found) =
            spare.clone().find(|&cell| is_data && templates[self.tree.0[cell].node] == templates[node])
        {
            spare.start = self.tree.span(found).end;
            if *skipped == 0 {
                cells.extend(self.refitted(self.tree, found, node)?);
                return Some(());
            }
            *skipped -= 1;
        }
        if let Form::Product { parts, .. } = self.forms.all[node] {
            cells.push(Cell { node, ..Cell::default() });
            return parts
                .into_iter()
                .try_for_each(|part| guarded(|| self.assemble(part, spare, skipped, cells)));
        }
        self.first(node, 0..self.cell().size + 1).map(|least| cells.extend(least))
    }

    fn merged(&self, other: usize) -> Option<Tree> {
        let Self { forms, tree, at, .. } = *self;
        (tree.0[other].node == tree.0[at].node).then_some(())?;
        let is_collection = |cell: usize| matches!(forms.all[tree.0[cell].node], Form::Collection { .. });
        let outer = (0..at).rfind(|&cell| is_collection(cell) && tree.span(cell).contains(&other))?;
        let holder = tree.parts(outer).find(|&part| part > at && tree.span(part).contains(&other))?;
        let mut merged = without(tree.clone(), outer, 1, tree.span(holder));
        merged.0[at].choice += tree.0[other].choice;
        let (end, components) = (tree.span(at).end, &tree.0[tree.span(other)][1..]);
        merged.0.splice(end..end, components.iter().copied());
        Some(merged)
    }
}

/// Takes so many components, which lie in `cells`, out of a collection.
fn without(mut tree: Tree, collection: usize, components: usize, cells: Range<usize>) -> Tree {
    tree.0[collection].choice -= components as u128;
    tree.0.drain(cells);
    tree
}
