//! Makes an edited tree a structure again, and tells how simple it is.

use super::forms::{Form, Forms, Simplicity};
use super::leaf::Leaf;
use super::tree::{Cell, Tree};
use crate::grammar::{Group, Pin};
use std::ops::RangeInclusive;

/// Simpler structures have smaller keys: by cost or by size, then from left to right by shape and picks, then by labels.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Complexity {
    /// It is 0 where only sizes count.
    pub cost: usize,
    choices: Vec<(usize, u128, bool)>,
    labels: Vec<u128>,
}

impl Complexity {
    /// What orders the parts of one structure, whose cost is the same in any order.
    pub fn without_cost(self) -> Self {
        Self { cost: 0, ..self }
    }
}

impl Tree {
    /// `None` if it has no size in the range, has a part out of its bounds, leaves a `Min` with no label, or repeats a key.
    pub fn mended(mut self, forms: &Forms, sizes: RangeInclusive<usize>) -> Option<Self> {
        self.measure(forms, 0);
        if !sizes.contains(&self.0[0].size) || !self.0.iter().all(|cell| cell.fits(forms, cell.node)) {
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
        self.arrange(forms).then_some(self)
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

    /// The number of its choices that are not the plainest.
    pub fn cost(&self, forms: &Forms) -> usize {
        let (mut cost, mut at) = (0, 0);
        while let Some(&Cell { node, choice, size, extent }) = self.0.get(at) {
            cost += match forms.all[node] {
                _ if forms.is_declared[node] => size,
                Form::Pick(ref leaf) => leaf.cost(choice),
                Form::Union { ref extra_costs, .. } => extra_costs[choice as usize],
                Form::Collection { bounds, .. } => choice as usize - bounds.min,
                Form::Unit(_) | Form::Size { .. } | Form::Product { .. } => 0,
            };
            at += if forms.is_declared[node] { extent.max(1) } else { 1 };
        }
        cost
    }

    pub fn key(&self, forms: &Forms) -> Complexity {
        let goes_by_cost = forms.simplicity == Simplicity::Cost;
        let of_cell = |cell: &Cell| {
            let (choice, is_below) = match forms.all[cell.node] {
                Form::Pick(ref leaf) => leaf.key(cell.choice),
                Form::Union { plainest, .. } if goes_by_cost && cell.choice != plainest as u128 => {
                    (cell.choice, true)
                }
                Form::Union { .. } if goes_by_cost => (0, false),
                Form::Union { .. } => (cell.choice, false),
                // Only where components can have size 0 does their number tell more than their sizes.
                Form::Collection { item, .. } if forms.may_be_empty[item] => (cell.choice, false),
                Form::Unit(_) | Form::Size { .. } | Form::Product { .. } | Form::Collection { .. } => {
                    (0, false)
                }
            };
            (cell.size, choice, is_below)
        };
        let labels = self.0.iter().filter(|cell| forms.is_label(cell.node)).map(|cell| cell.choice);
        let cost = if goes_by_cost { self.cost(forms) } else { 0 };
        Complexity { cost, choices: self.0.iter().map(of_cell).collect(), labels: labels.collect() }
    }
}

impl Cell {
    /// Whether it is within the bounds of this node, which is its own or a copy of that. It must be measured.
    #[inline]
    pub fn fits(&self, forms: &Forms, node: usize) -> bool {
        match forms.all[node] {
            Form::Size { bounds, .. } => bounds.allows(self.size),
            Form::Collection { bounds, .. } => bounds.allows(self.choice as usize),
            Form::Unit(_) | Form::Pick(_) | Form::Union { .. } | Form::Product { .. } => true,
        }
    }

    /// Gives a pick its plainest value, and leaves any other cell.
    pub fn reset(&mut self, forms: &Forms) {
        self.choice = forms.leaf(self.node).map_or(self.choice, Leaf::plainest);
    }
}
