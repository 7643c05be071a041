//! Rules with indices. Each value of a rule's indices is one more copy of its nodes, with a base of its own.
//!
//! They may be infinitely many, so only those that a size can reach are made. That depends on the least sizes of parts
//! that are not yet made. A rule's *general* copy stands in for those: it takes every condition to hold and every range
//! at its widest, so its sizes are lower bounds for all the others.

use super::block::ErasedBlock;
use super::layout::Scope;
use super::{Binding, Linker};
use crate::grammar::{Grammar, Kind, Sizes, measure, reached};
use crate::{Result, limits};
use std::collections::{BTreeMap, HashMap, VecDeque};

/// The base of a use that has no structure, or none that the size can hold.
pub(crate) const NO_COPY: usize = usize::MAX;

/// A copy of a rule that some use asks for.
pub(super) struct RuleCopy {
    block: &'static ErasedBlock,
    /// The base of the block, the rule's own node in it, and unless the copy is general a 0 and the indices.
    key: Box<[usize]>,
    /// The rule's general copy.
    general: usize,
    /// `None` until it is made.
    pub base: Option<usize>,
}

#[derive(Default)]
pub(super) struct Copies {
    pub all: Vec<RuleCopy>,
    by_key: HashMap<Box<[usize]>, usize>,
    /// By node, the copy that a use is not yet connected to.
    pub awaited: Vec<Option<u32>>,
    /// A buffer, so that looking for a copy allocates nothing.
    key: Vec<usize>,
}

impl Copies {
    /// The copy of the rule at this node for the scope's indices. A rule without indices has only the block's own nodes.
    pub fn find(&mut self, scope @ Scope { block, home, indices }: Scope<'_>, rule: usize) -> usize {
        let is_plain = block.indexed.first().is_none_or(|nodes| rule < nodes.0);
        self.key.clear();
        self.key.extend([home, rule]);
        if let (Some(indices), false) = (indices, is_plain) {
            self.key.push(0);
            self.key.extend(indices);
        }
        if let Some(&known) = self.by_key.get(&self.key[..]) {
            return known;
        }
        let key = Box::<[usize]>::from(&self.key[..]);
        let general =
            if key.len() > 2 { self.find(Scope { indices: None, ..scope }, rule) } else { self.all.len() };
        self.by_key.insert(key.clone(), self.all.len());
        self.all.push(RuleCopy { block, key, general, base: is_plain.then_some(home) });
        self.all.len() - 1
    }
}

/// What a search from the root has found.
struct Reached {
    /// By node, whether a structure of the size may hold it.
    nodes: Vec<bool>,
    /// Whether a larger structure could hold more.
    is_cut: bool,
    /// Whether every use that it met had its copy already, so that the sizes which it went by are final.
    is_settled: bool,
}

impl Linker<'_> {
    /// Connects a use to the copy that it awaits if that is made, and else to the general copy.
    pub(super) fn connect_use(&mut self, node: usize) {
        let Some(own) = self.copies.awaited[node].map(|copy| copy as usize) else { return };
        let copy = if self.copies.all[own].base.is_some() { own } else { self.copies.all[own].general };
        let base = self.copies.all[copy].base.unwrap_or_else(|| self.make(copy));
        (self.nodes[node].kind, self.links.bases[node]) =
            (Kind::Use(base + self.copies.all[copy].key[1]), base);
        self.copies.awaited[node].take_if(|_| copy == own);
    }

    /// Lays a copy out, and gives its base. Only a general one has yet to be resolved.
    fn make(&mut self, copy: usize) -> usize {
        let RuleCopy { block, ref mut key, general, .. } = self.copies.all[copy];
        let key = std::mem::take(key);
        let locals = block.nodes_of(key[1]).expect("only a rule with indices has copies");
        let base = self.lay_out_copy(Scope { block, home: key[0], indices: key.get(3..) }, locals.clone());
        (self.copies.all[copy].key, self.copies.all[copy].base) = (key, Some(base));
        if let Some(general) = self.copies.all[general].base.filter(|_| general != copy) {
            locals
                .clone()
                .for_each(|local| self.nodes[base + local].sizes = self.nodes[general + local].sizes);
            // Parts come before their wholes, but for the rule's own node.
            for node in locals.clone().skip(1).chain([locals.start]).map(|local| base + local) {
                self.attach(node);
                let (own, sizes) = (Sizes::of(&self.nodes, node), &mut self.nodes[node].sizes);
                *sizes =
                    if own == Sizes::NONE { own } else { Sizes { min: own.min.max(sizes.min), ..*sizes } };
            }
        }
        base
    }

    /// Makes the copies that a structure of this size can hold, in at most so many nodes, and empties all other uses.
    /// Gives whether larger structures may be missing.
    pub(super) fn expand(&mut self, root: usize, size: usize, most_nodes: usize) -> Result<bool> {
        let reached = loop {
            let before = self.nodes.len();
            let what = "the number of parts that the rules have, for all values of their indices that this size reaches,";
            limits::check_so_far(what, before as u128, most_nodes as u128)?;
            // New copies raise the least sizes, and may so rule out the rest. Doubling keeps that work linear.
            measure(&mut self.nodes);
            let reached = self.search(root, size, (2 * before).max(1 << 10).min(most_nodes))?;
            if reached.is_settled {
                break reached;
            }
        };
        if let Some(node) = self.deferred.keys().copied().filter(|&node| reached.nodes[node]).min() {
            return Err(self.deferred[&node].clone());
        }
        if reached.is_cut {
            self.note_possible_variants(root);
        }
        for node in (0..self.nodes.len()).filter(|&node| !reached.nodes[node]) {
            if self.note(node).is_use || self.deferred.contains_key(&node) {
                (self.nodes[node].kind, self.links.bindings[node], self.links.bases[node]) =
                    (Kind::NOTHING, Binding::None, NO_COPY);
            }
        }
        Ok(reached.is_cut)
    }

    /// General copies still stand in for all that lies beyond the horizon, and so show the variants there.
    fn note_possible_variants(&mut self, root: usize) {
        let live = |node: usize| {
            self.nodes[node].kind.parts().enumerate().filter(|part| self.nodes[part.1].sizes != Sizes::NONE)
        };
        let is_reached = reached(self.nodes.len(), vec![root], |node| live(node).map(|part| part.1));
        for node in (0..self.nodes.len()).filter(|&node| is_reached[node]) {
            let origin = &mut self.notes[self.templates[node] as usize].origin;
            for (index, _) in live(node).take(origin.variants.len()) {
                if !origin.possible.contains(&index) {
                    origin.possible.push(index);
                }
            }
        }
    }

    /// Dijkstra's search, by the atoms that are left. It makes copies as it meets them, up to so many nodes.
    fn search(&mut self, root: usize, size: usize, most_nodes: usize) -> Result<Reached> {
        let mut reached = Reached { nodes: vec![false; self.nodes.len()], is_cut: false, is_settled: true };
        // Each entry belongs to a stretch of the search that takes no atom. `uses` counts those in each.
        let (mut pending, mut uses) = (BTreeMap::from([(size, VecDeque::from([(root, 0)]))]), vec![0]);
        while let Some((left, mut turn)) = pending.pop_last() {
            while let Some((node, stretch)) = turn.pop_front() {
                let sizes = self.nodes[node].sizes;
                reached.is_cut |= left < sizes.min && sizes != Sizes::NONE && !reached.nodes[node];
                if left < sizes.min
                    || std::mem::replace(&mut reached.nodes[node], true)
                    || self.deferred.contains_key(&node)
                {
                    continue;
                }
                if self.note(node).is_use {
                    uses[stretch] += 1;
                    let what = "the number of uses of rules with indices that follow each other with no atom to pay for them";
                    limits::check_so_far(what, uses[stretch], limits::FREE_USES as u128)?;
                }
                if let Some(copy) = self.copies.awaited[node].map(|copy| copy as usize) {
                    reached.is_settled = false;
                    if self.nodes.len() > most_nodes {
                        return Ok(reached);
                    }
                    if self.copies.all[copy].base.is_none() {
                        self.make(copy);
                        reached.nodes.resize(self.nodes.len(), false);
                    }
                    self.connect_use(node);
                }
                // A check counts only the atoms of declared classes, and only those can make indices grow.
                let is_declared = self.note(node).origin.is_declared;
                for (part, beside) in (Grammar { labelled: false, nodes: &self.nodes }).children(node) {
                    match left.checked_sub(beside) {
                        _ if beside == 0 || !is_declared && beside < Sizes::HUGE => {
                            turn.push_back((part, stretch))
                        }
                        Some(left) => {
                            pending.entry(left).or_default().push_back((part, uses.len()));
                            uses.push(0);
                        }
                        None => reached.is_cut |= beside < Sizes::HUGE,
                    }
                }
            }
        }
        Ok(reached)
    }
}
