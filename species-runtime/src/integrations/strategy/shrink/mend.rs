//! Makes an edited tree a structure again, and tells how simple it is.

use super::Judge;
use super::forms::{Distinct, Form, Forms};
use super::tree::{Cell, Tree};
use crate::grammar::{Group, Pin};

/// Simpler structures have smaller keys: by size, then from left to right by shape and picks, then by labels.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct SortKey {
    shape: Vec<(usize, u128, bool)>,
    labels: Vec<u128>,
}

impl Cell {
    /// For a pick, the index of its simplest value.
    pub fn simplest(&self, forms: &Forms) -> Option<u128> {
        if let Form::Pick { simplest, .. } = forms.all[self.node] { Some(simplest) } else { None }
    }

    /// How far a pick is from its simplest value, and whether it is below that.
    pub fn offset(&self, forms: &Forms) -> (u128, bool) {
        let simplest = self.simplest(forms).unwrap_or(0);
        (self.choice.abs_diff(simplest), self.choice < simplest)
    }
}

impl Tree {
    /// `None` if it has no size in the range, leaves a `Min` with no label, or repeats a key.
    pub fn mended(mut self, forms: &Forms, judge: &dyn Judge) -> Option<Self> {
        self.measure(forms);
        if !judge.sizes().contains(&self.0[0].size) {
            return None;
        }
        if forms.labelled {
            self.close_up(forms);
            let smallest = self.obey_pins(forms)?;
            let order = self.order(|cell, parts| match forms.all[cell.node] {
                Form::Collection { group: Group::Set, .. } => parts.sort_by_key(|&part| smallest[part]),
                Form::Collection { group: Group::Cycle, .. } => {
                    parts.rotate_left(
                        (0..parts.len()).min_by_key(|&index| smallest[parts[index]]).unwrap_or(0),
                    );
                }
                _ => {}
            });
            self.0 = order.into_iter().map(|at| self.0[at]).collect();
        }
        self.sort_keys(forms).then_some(self)
    }

    /// Puts the entries of Rust's sets and maps in one order, from the innermost out. False if two have the same key.
    pub fn sort_keys(&mut self, forms: &Forms) -> bool {
        let mut is_distinct = true;
        for at in (0..self.0.len()).rev() {
            let Form::Collection { distinct: Some(distinct), .. } = forms.all[self.0[at].node] else {
                continue;
            };
            let key = |entry: usize| {
                let cells = &self.0[self.span(entry + usize::from(distinct == Distinct::Keys))];
                cells.iter().map(|cell| (cell.size, cell.offset(forms)))
            };
            let mut entries: Vec<usize> = self.parts(at).collect();
            entries.sort_by(|&a, &b| key(a).cmp(key(b)));
            is_distinct &= entries.windows(2).all(|pair| key(pair[0]).ne(key(pair[1])));
            let cells: Vec<Cell> =
                entries.iter().flat_map(|&entry| &self.0[self.span(entry)]).copied().collect();
            self.0[at + 1..][..cells.len()].copy_from_slice(&cells);
        }
        is_distinct
    }

    /// The cells that hold a label, from this one on.
    pub fn labels_from(&self, forms: &Forms, start: usize) -> Vec<usize> {
        (start..self.0.len()).filter(|&at| forms.is_label(self.0[at].node)).collect()
    }

    /// Renumbers the labels from 0, in their order.
    fn close_up(&mut self, forms: &Forms) {
        let mut atoms = self.labels_from(forms, 0);
        atoms.sort_by_key(|&at| self.0[at].choice);
        atoms.into_iter().zip(0..).for_each(|(at, label)| self.0[at].choice = label);
    }

    /// Trades labels until each `Min` holds its product's smallest. Gives every cell's smallest label, and its cell.
    fn obey_pins(&mut self, forms: &Forms) -> Option<Vec<(u128, usize)>> {
        const NONE: (u128, usize) = (u128::MAX, 0);
        let mut smallest = vec![NONE; self.0.len()];
        let find = |tree: &Self, whole: usize, smallest: &mut [(u128, usize)]| {
            for at in tree.span(whole).rev() {
                let own = if forms.is_label(tree.0[at].node) { (tree.0[at].choice, at) } else { NONE };
                smallest[at] = tree.parts(at).map(|part| smallest[part]).fold(own, Ord::min);
            }
        };
        find(self, 0, &mut smallest);
        for at in 0..self.0.len() {
            let pinned = match forms.all[self.0[at].node] {
                Form::Product { pin: Pin::Left, .. } => at + 1,
                Form::Product { pin: Pin::Right, .. } => self.span(at + 1).end,
                _ => continue,
            };
            let (held, due) = (Some(smallest[pinned]).filter(|&held| held != NONE)?, smallest[at]);
            if held != due {
                (self.0[held.1].choice, self.0[due.1].choice) = (due.0, held.0);
                find(self, at, &mut smallest);
            }
        }
        Some(smallest)
    }

    pub fn key(&self, forms: &Forms) -> SortKey {
        let of_cell = |cell: &Cell| {
            let (choice, is_below) = match forms.all[cell.node] {
                Form::Pick { .. } => cell.offset(forms),
                Form::Union(_) | Form::Collection { may_be_empty: true, .. } => (cell.choice, false),
                _ => (0, false),
            };
            (cell.size, choice, is_below)
        };
        let labels = self.0.iter().filter(|cell| forms.is_label(cell.node)).map(|cell| cell.choice);
        SortKey { shape: self.0.iter().map(of_cell).collect(), labels: labels.collect() }
    }
}
