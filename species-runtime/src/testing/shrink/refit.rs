//! Mends what depends on an edit. A part that moves to another copy of its rule keeps as much as that copy allows, and
//! a part that leaves its bounds takes the pick that they depend on along.
//!
//! ```text
//! { len: Pick<0..9> * items: Seq<A, len> }
//!
//! len goes from 5 to 3    the last two items are dropped
//! an item is dropped      len goes from 5 to 4
//! ```

use super::edits::Site;
use crate::engine::guarded;
use crate::untyped::{Cell, Form, Tree};

/// So many of the picks round a part are tried, from the nearest.
const NEAREST_PICKS: usize = 3;

impl Site<'_> {
    /// The part at `at` of a measured tree, as a structure of `node`. `None` if none is found.
    pub fn refitted(&self, tree: &Tree, at: usize, node: usize) -> Option<Vec<Cell>> {
        let mut cells = Vec::new();
        self.refit(tree, Some(at), node, &mut cells).map(|()| cells)
    }

    /// The tree in which the dependent product at `at` takes the value with this index.
    pub fn with_value(&self, tree: &Tree, at: usize, index: usize) -> Option<Tree> {
        let (tails, _) = self.forms.tails(tree.0[at].node)?;
        let (own, tail) =
            (Cell { choice: index as u128, ..tree.0[at] }, self.refitted(tree, at + 1, tails[index])?);
        Some(Tree([&tree.0[..at], &[own], &tail, &tree.0[tree.span(at).end..]].concat()))
    }

    /// Adds a structure of `node` to `cells`: the old part as far as it suits, and else the first structure.
    fn refit(&self, tree: &Tree, old: Option<usize>, node: usize, cells: &mut Vec<Cell>) -> Option<()> {
        let (forms, start) = (self.forms, cells.len());
        forms.exists[node].then_some(())?;
        let old = old.filter(|&at| forms.templates[tree.0[at].node] == forms.templates[node]);
        if old.and_then(|at| guarded(|| self.keep(tree, at, node, cells))).is_none() {
            cells.truncate(start);
            cells.extend(self.first(node, 0..self.tree.0[0].size + 1)?);
        }
        Some(())
    }

    /// Adds the cell at `at` with `node`, which is a copy of its own, and refits its parts.
    fn keep(&self, tree: &Tree, at: usize, node: usize, cells: &mut Vec<Cell>) -> Option<()> {
        let (forms, old, start) = (self.forms, tree.0[at], cells.len());
        if old.node == node {
            cells.extend(&tree.0[tree.span(at)]);
            return Some(());
        }
        let (choice, parts) = match forms.all[node] {
            Form::Unit(_) => (old.choice, Vec::new()),
            Form::Pick(ref leaf) => (leaf.nearest(forms.leaf(old.node)?.code(old.choice)), Vec::new()),
            Form::Union { ref alternatives, .. } => {
                let index = self.counterpart(old, node)?;
                (index as u128, vec![alternatives[index]])
            }
            Form::Size { item, .. } => (0, vec![item]),
            Form::Product { parts, .. } => (0, parts.into()),
            Form::Collection { item, bounds, .. } => {
                let len = (old.choice as usize).min(bounds.max.unwrap_or(usize::MAX)).max(bounds.min);
                (len as u128, vec![item; len])
            }
        };
        cells.push(Cell { node, choice, ..old });
        let mut old_parts = tree.parts(at);
        parts.into_iter().try_for_each(|part| self.refit(tree, old_parts.next(), part, cells))?;
        let Form::Size { bounds, .. } = forms.all[node] else { return Some(()) };
        bounds.allows(forms.atoms(&cells[start..])).then_some(())
    }

    /// The alternative of the union `node` that stands for a cell's: the same one, or for a pick the nearest value.
    fn counterpart(&self, old: Cell, node: usize) -> Option<usize> {
        let Some((tails, first)) = self.forms.tails(node) else { return Some(old.choice as usize) };
        let value = self.forms.tails(old.node)?.1 + old.choice as usize;
        let live = (0..tails.len()).filter(|&index| self.forms.exists[tails[index]]);
        live.min_by_key(|index| (first + index).abs_diff(value))
    }

    /// Whether the site lies in the tail of a pick, which may then follow it out of its bounds.
    pub fn follows_pick(&self) -> bool {
        let is_round = |at: usize| {
            self.forms.tails(self.tree.0[at].node).is_some() && self.tree.span(at).contains(&self.at)
        };
        self.forms.has_dependents && (0..self.at).rev().any(is_round)
    }

    /// If a part of the edited tree is out of its bounds, gives a pick round it the nearest value that allows it.
    pub fn with_pick_mended(&self, mut tree: Tree) -> Option<Tree> {
        let forms = self.forms;
        if !forms.has_dependents {
            return Some(tree);
        }
        tree.measure(forms, 0);
        let Some(misfit) = tree.0.iter().position(|cell| !cell.fits(forms, cell.node)) else {
            return Some(tree);
        };
        let inner = |&at: &usize| tree.parts(at).find(|&part| tree.span(part).contains(&misfit));
        let path = Vec::from_iter(std::iter::successors(Some(0), inner));
        let picks =
            (0..path.len()).rev().filter_map(|depth| Some((depth, forms.tails(tree.0[path[depth]].node)?.0)));
        picks.take(NEAREST_PICKS).find_map(|(depth, tails)| {
            let own = tree.0[path[depth]].choice as usize;
            let allows = |&index: &usize| {
                self.follow(&tree, &path[depth + 1..], tails[index])
                    .is_some_and(|node| tree.0[misfit].fits(forms, node))
            };
            self.with_value(&tree, path[depth], (0..own).rev().chain(own + 1..tails.len()).find(allows)?)
        })
    }

    /// The node that the last cell of a path would have, if its first had this one.
    fn follow(&self, tree: &Tree, path: &[usize], node: usize) -> Option<usize> {
        let forms = self.forms;
        let is_copy = |node: usize, at: usize| {
            forms.exists[node] && forms.templates[node] == forms.templates[tree.0[at].node]
        };
        path.windows(2).try_fold(Some(node).filter(|&node| is_copy(node, path[0]))?, |node, step| {
            let part = match forms.all[node] {
                Form::Union { ref alternatives, .. } => {
                    alternatives[self.counterpart(tree.0[step[0]], node)?]
                }
                Form::Product { parts, .. } => parts[usize::from(step[1] > step[0] + 1)],
                Form::Size { item, .. } | Form::Collection { item, .. } => item,
                Form::Unit(_) | Form::Pick(_) => return None,
            };
            is_copy(part, step[1]).then_some(part)
        })
    }
}
