//! Rules with indices. Each value of a rule's indices is one more copy of its nodes, with a base of its own.
//!
//! They may be infinitely many, so only those that a size can reach are made. That depends on the least sizes of parts
//! that are not yet made. A rule's *general* copy stands in for those: it takes every condition to hold and every range
//! at its widest, so its sizes are lower bounds for all the others.

use super::block::ErasedBlock;
use super::layout::Scope;
use super::linked::Origin;
use super::{Binding, Linker, Note};
use crate::grammar::{Bounds, Grammar, Kind, LargestFirst, Sizes, measure, reached};
use crate::{Result, limits};
use rustc_hash::FxBuildHasher;
use std::collections::HashMap;
use std::rc::Rc;

/// The base of a use that has no structure, or none that the size can hold.
pub(crate) const NO_COPY: usize = usize::MAX;

/// A copy of a rule that some use asks for.
pub(super) struct RuleCopy {
    block: &'static ErasedBlock,
    /// The base of the block, the rule's own node in it, and unless the copy is general a 0 and the indices.
    key: Rc<[usize]>,
    /// The rule's general copy.
    general: usize,
    /// `None` until it is made.
    pub base: Option<usize>,
}

#[derive(Default)]
pub(super) struct Copies {
    pub all: Vec<RuleCopy>,
    by_key: HashMap<Rc<[usize]>, usize, FxBuildHasher>,
    /// By node, the copy that a use is not yet connected to.
    pub awaited: Vec<Option<u32>>,
    /// Buffers, so that looking for a copy allocates nothing.
    key: Vec<usize>,
    pub indices: Vec<usize>,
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
        let key = Rc::<[usize]>::from(&self.key[..]);
        let general = if key.len() > 2 { self.general(scope, rule) } else { self.all.len() };
        self.by_key.insert(key.clone(), self.all.len());
        self.all.push(RuleCopy { block, key, general, base: is_plain.then_some(home) });
        self.all.len() - 1
    }

    /// The general copy of the rule at this node.
    pub fn general(&mut self, scope: Scope<'_>, rule: usize) -> usize {
        self.find(Scope { indices: None, ..scope }, rule)
    }

    pub fn key_of(&self, copy: usize) -> (&'static ErasedBlock, Rc<[usize]>) {
        (self.all[copy].block, Rc::clone(&self.all[copy].key))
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
    /// Whether it came to its end before it had made too many copies.
    is_whole: bool,
}

impl Linker<'_> {
    /// Connects a use to the copy that it awaits if that is made, and else to the general copy.
    pub(super) fn connect_use(&mut self, node: usize) {
        let Some(own) = self.copies.awaited[node].map(|copy| copy as usize) else { return };
        let copy = if self.copies.all[own].base.is_some() { own } else { self.copies.all[own].general };
        let base = self.base_of(copy);
        (self.nodes[node].kind, self.links.bases[node]) =
            (Kind::Use(base + self.copies.all[copy].key[1]), base);
        self.copies.awaited[node].take_if(|_| copy == own);
    }

    /// The base of a copy, which is laid out if it is not yet. Only a general one then has yet to be resolved.
    pub(super) fn base_of(&mut self, copy: usize) -> usize {
        if let Some(base) = self.copies.all[copy].base {
            return base;
        }
        let ((block, key), general) = (self.copies.key_of(copy), self.copies.all[copy].general);
        let scope = Scope { block, home: key[0], indices: key.get(3..) };
        // The copy may use itself, so its base is known before it is made.
        self.copies.all[copy].base = Some(self.nodes.len() - key[1]);
        self.make(scope, key[1], self.copies.all[general].base.filter(|_| general != copy))
    }

    /// Lays out a copy of the rule at this node, and gives its base. It is measured if there is a `general` copy, with this base.
    pub(super) fn make(&mut self, scope: Scope<'_>, rule: usize, general: Option<usize>) -> usize {
        let locals = scope.block.nodes_of(rule).expect("only a rule with indices has copies");
        let base = self.lay_out_copy(scope, locals.clone());
        if let Some(general) = general {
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

    /// Refuses too many parts, with so many more values of picks. A value takes far less memory than a node.
    pub(super) fn check_parts(&self, values: u128) -> Result<()> {
        let parts =
            self.nodes.len() as u128 + (self.links.tails.len() as u128 + values) / limits::VALUES_A_PART;
        let what = "the number of parts that the rules have, for all values of their indices that this size reaches,";
        limits::check_so_far(what, parts, self.most_nodes as u128)
    }

    /// Makes the copies that a structure of this size can hold, and empties all other uses.
    /// Gives whether larger structures may be missing. Unless it `is_thorough`, it may keep copies that no structure holds.
    pub(super) fn expand(&mut self, root: usize, size: usize, is_thorough: bool) -> Result<bool> {
        let reached = loop {
            self.check_parts(0)?;
            // New copies raise the least sizes, and may so rule out the rest. Growth by a factor keeps that work linear.
            measure(&mut self.nodes);
            let reached =
                self.search(root, size, (8 * self.nodes.len()).max(1 << 10).min(self.most_nodes))?;
            let has_mistake = || self.deferred.keys().any(|&node| reached.nodes[node]);
            if reached.is_settled || !is_thorough && reached.is_whole && !reached.is_cut && !has_mistake() {
                break reached;
            }
        };
        if let Some(node) = self.deferred.keys().copied().filter(|&node| reached.nodes[node]).min() {
            return Err(self.deferred[&node].clone());
        }
        let is_cut = self.has_endless_pick || reached.is_cut && size < self.nodes[root].sizes.max;
        if is_cut {
            self.note_possible_variants(root);
        }
        for node in (0..self.nodes.len()).filter(|&node| !reached.nodes[node]) {
            let is_mistaken = self.deferred.contains_key(&node);
            if is_mistaken {
                self.links.bindings[node] = Binding::None;
            }
            if is_mistaken || self.note(node).is_use {
                (self.nodes[node].kind, self.links.bases[node]) = (Kind::NOTHING, NO_COPY);
            }
        }
        Ok(is_cut)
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
        let mut reached = Reached {
            nodes: vec![false; self.nodes.len()],
            is_cut: false,
            is_settled: true,
            is_whole: false,
        };
        // Each entry belongs to a stretch of the search that takes no atom. `uses` counts those in each.
        let (mut pending, mut uses) = (LargestFirst::new(), vec![0_u32]);
        pending.push(size, (root as u32, 0_u32));
        while let Some((left, (node, stretch))) = pending.pop() {
            let node = node as usize;
            if reached.nodes[node] {
                continue;
            }
            let sizes = self.nodes[node].sizes;
            reached.is_cut |= left < sizes.min && sizes != Sizes::NONE;
            reached.nodes[node] = left >= sizes.min;
            if left < sizes.min || self.deferred.contains_key(&node) {
                continue;
            }
            let &mut Note { is_use, origin: Origin { is_declared, is_dependent, .. }, .. } = self.note(node);
            if is_use {
                uses[stretch as usize] += 1;
                let what = "the number of uses of rules with indices that follow each other with no atom to pay for them";
                limits::check_so_far(what, uses[stretch as usize].into(), limits::FREE_USES as u128)?;
            }
            let owner = if is_dependent { self.unlisted.get(&node).copied() } else { None };
            if owner.is_some() || self.copies.awaited[node].is_some() {
                reached.is_settled = false;
                if self.nodes.len() > most_nodes {
                    return Ok(reached);
                }
                self.copies.awaited[node].map(|copy| self.base_of(copy as usize));
                self.connect_use(node);
                if let Some(owner) = owner {
                    self.unlisted.remove(&node);
                    self.list_values(node, owner, size)?;
                }
                reached.nodes.resize(self.nodes.len(), false);
            }
            let most = if let Kind::Size(_, Bounds { max: Some(most), .. }) = self.nodes[node].kind {
                most
            } else {
                left
            };
            for (part, beside) in (Grammar { labelled: false, nodes: &self.nodes }).children(node) {
                // A check counts only the atoms of declared classes, and only those can make indices grow.
                let beside = if is_declared || beside >= Sizes::HUGE { beside } else { 0 };
                match left.min(most).checked_sub(beside) {
                    None => reached.is_cut |= beside < Sizes::HUGE,
                    Some(_) if reached.nodes[part] || Some(part) == self.nothing => {}
                    Some(left) if beside == 0 && !is_dependent => pending.push(left, (part as u32, stretch)),
                    Some(left) => {
                        pending.push(left, (part as u32, uses.len() as u32));
                        // The tails of a pick's values stand side by side, and do not follow each other.
                        uses.push(if is_dependent { uses[stretch as usize] } else { 0 });
                    }
                }
            }
        }
        Ok(Reached { is_whole: true, ..reached })
    }
}
