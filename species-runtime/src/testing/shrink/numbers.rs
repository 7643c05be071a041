//! The edits for numbers that depend on each other: by their difference, by their sum, or as indexes into a list.

use super::edits::{Site, TreeEdit};
use crate::untyped::{Form, Leaf, Tree};

/// An amount moves to at most so many other integers, from the nearest in the tree.
const PARTNERS: usize = 4;
/// An integer hops over those that are within so many cells of it.
const NEIGHBOURS: usize = 8;

impl Site<'_> {
    pub fn integer(&self, at: usize) -> Option<&Leaf> {
        self.forms.leaf(self.tree.0[at].node).filter(|leaf| leaf.is_integer())
    }

    /// The site, and the integers on its side of the plainest that are up to twice as far out. None if it is alone.
    pub fn near_integers(&self) -> Vec<usize> {
        let offset = |at: usize| self.integer(at).map(|leaf| leaf.offset(self.tree.0[at].choice));
        let Some((own, side)) = offset(self.at) else { return Vec::new() };
        let is_near = |&at: &usize| {
            offset(at)
                .is_some_and(|other| other.1 == side && (own..=own.saturating_mul(2)).contains(&other.0))
        };
        let near = Vec::from_iter((0..self.tree.0.len()).filter(is_near));
        if near.iter().any(|&at| offset(at) != Some((own, side))) { near } else { Vec::new() }
    }

    /// The tree in which each of the site's companions is so much nearer to its plainest value.
    pub fn shifted(&self, amount: u128, is_below: bool) -> Tree {
        let mut tree = self.tree.clone();
        for &at in self.companions() {
            tree.0[at].choice =
                if is_below { tree.0[at].choice + amount } else { tree.0[at].choice - amount };
        }
        tree
    }

    /// For each partner: the site gives up all that it has, all but 1, or as much as takes the partner to its end.
    pub fn transfers(&self) -> Vec<TreeEdit> {
        let own = self.cell().choice;
        let Some(leaf) = self.integer(self.at).filter(|leaf| leaf.plainest() != own) else {
            return Vec::new();
        };
        let (distance, is_below) = leaf.offset(own);
        let is_partner =
            |&at: &usize| self.integer(at).is_some_and(|other| other.plainest() != self.tree.0[at].choice);
        let later =
            (self.at + 1..self.tree.0.len()).filter(|&at| self.integer(at).is_some()).take(PARTNERS / 2);
        let earlier = (0..self.at).rev().filter(is_partner).take(PARTNERS / 2);
        let to_partner = |partner: usize| {
            let choice = self.tree.0[partner].choice;
            let room =
                if is_below { choice } else { self.integer(partner).map_or(0, |other| other.last - choice) };
            let amounts = [distance, distance - 1, room]
                .into_iter()
                .filter(move |amount| (1..=distance).contains(amount));
            amounts.map(move |amount| TreeEdit::Transfer { partner, amount })
        };
        later.chain(earlier).flat_map(to_partner).collect()
    }

    /// The site's choices on the other side of a slightly smaller integer. A bisection stops at the gap between them.
    pub fn hops(&self) -> impl Iterator<Item = u128> {
        let code = |at: usize| Some(self.integer(at)?.code(self.tree.0[at].choice));
        let others = (self.at.saturating_sub(NEIGHBOURS)..self.tree.0.len().min(self.at + NEIGHBOURS))
            .filter_map(code);
        let mirrored = move |other: u128| {
            self.integer(self.at)?.choice_of(other.wrapping_mul(2).wrapping_sub(code(self.at)?))
        };
        others.filter_map(mirrored).take(PARTNERS)
    }

    /// The partner wraps round at the end of its range, as a sum that overflows does.
    pub fn transferred(&self, partner: usize, amount: u128) -> Option<Tree> {
        let (mut tree, last) = (self.tree.clone(), self.integer(partner)?.last);
        let change =
            if self.integer(self.at)?.offset(self.cell().choice).1 { amount.wrapping_neg() } else { amount };
        tree.0[self.at].choice = self.cell().choice.wrapping_sub(change);
        let sum = tree.0[partner].choice.wrapping_add(change);
        let is_whole_type = last & last.wrapping_add(1) == 0;
        tree.0[partner].choice =
            if is_whole_type { sum & last } else { Some(sum).filter(|&sum| sum <= last)? };
        Some(tree)
    }

    /// Whether the site is a list whose integers could all be indexes into it.
    pub fn may_hold_indexes(&self) -> bool {
        let len = self.cell().choice;
        let mut codes = self
            .tree
            .span(self.at)
            .filter_map(|at| Some(self.integer(at)?.code(self.tree.0[at].choice)))
            .peekable();
        matches!(self.forms.all[self.cell().node], Form::Collection { symmetry: None, .. })
            && codes.peek().is_some()
            && codes.all(|code| code < len)
    }

    /// Lowers each index that lies past one which is gone.
    pub fn close_gap(&self, tree: &mut Tree, gone: usize) {
        for cell in &mut tree.0 {
            let leaf = self.forms.leaf(cell.node).filter(|leaf| leaf.is_integer());
            let is_later = leaf
                .is_some_and(|leaf| (gone as u128 + 1..self.cell().choice).contains(&leaf.code(cell.choice)));
            cell.choice = cell.choice.saturating_sub(is_later.into());
        }
    }
}
