//! Rules with indices. Each value of a rule's indices is one more copy of its nodes, with a base of its own.
//!
//! They may be infinitely many, so only those that a size can reach are made. That depends on the least sizes of parts
//! that are not yet made. A rule's *general* copy stands in for those: it takes every condition to hold and every range
//! at its widest, so its sizes are lower bounds for all the others.

use super::block::{ErasedBlock, Scope};
use super::{Linker, Port};
use crate::grammar::{Bounds, Grammar, Kind, Sizes, measure};
use crate::{Error, Result, limits};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The base of a use that has no structure, or none that the size can hold.
pub(crate) const NO_COPY: usize = usize::MAX;

/// A use of a rule with indices, or by one.
pub(super) struct Use {
    pub block: &'static ErasedBlock,
    /// The base of that block.
    pub home: usize,
    /// The rule's own node in the block.
    pub rule: usize,
    /// `None` in a general copy, and once it is connected to its own.
    pub indices: Option<Vec<usize>>,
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
    /// The copy of a rule for these indices, or its general one, and whether it is new.
    pub(super) fn copy(&mut self, used: &Use, indices: Option<Vec<usize>>) -> (Port, bool) {
        let &Use { block, home, rule, .. } = used;
        let port = |base| Port { node: base + rule, base, atoms: 0, frame: 0 };
        let Some(nodes) = block.nodes_of(rule) else { return (port(home), false) };
        let key = (home, rule, indices);
        if let Some(&base) = self.copies.get(&key) {
            return (port(base), false);
        }
        let base = self.lay_out(block, nodes, Scope { home, indices: key.2.as_deref() });
        self.copies.insert(key, base);
        (port(base), true)
    }

    /// Makes the copies that a structure of this size can hold, in at most so many nodes, and empties all other uses.
    /// Gives whether larger structures may be missing.
    pub(super) fn expand(&mut self, root: usize, size: usize, most_nodes: usize) -> Result<bool> {
        let reached = loop {
            let before = self.nodes.len();
            let what = "the number of parts that the rules have, for all values of their indices that this size reaches,";
            limits::check(what, before as u128, most_nodes as u128)?;
            // New copies raise the least sizes, and may so rule out the rest. Doubling keeps that work linear.
            measure(&mut self.nodes);
            let reached = self.search(root, size, (2 * before).max(1 << 10).min(most_nodes))?;
            if reached.is_settled {
                break reached;
            }
        };
        for (node, is_reached) in reached.nodes.into_iter().enumerate() {
            let note = &mut self.notes[node];
            match note.deferred.take() {
                Some(error) if is_reached => return Err(*error),
                None if is_reached || note.used.is_none() => continue,
                _ => self.nodes[node].kind = Kind::NOTHING,
            }
            let binding = &mut self.links.bindings[node];
            binding.bounds = Bounds::EMPTY;
            binding.index = if note.used.is_some() { NO_COPY } else { binding.index };
        }
        Ok(reached.is_cut)
    }

    /// Dijkstra's search, by the atoms that are left. It makes copies as it meets them, up to so many nodes.
    fn search(&mut self, root: usize, size: usize, most_nodes: usize) -> Result<Reached> {
        let mut reached = Reached { nodes: Vec::new(), is_cut: false, is_settled: true };
        // Each entry belongs to a stretch of the search that takes no atom. `uses` counts those in each.
        let (mut pending, mut uses, mut turns) =
            (BinaryHeap::from([(size, Reverse(0), root, 0)]), vec![0], 1_usize..);
        while let Some((left, _, node, stretch)) = pending.pop() {
            reached.nodes.resize(self.nodes.len(), false);
            let least = self.nodes[node].sizes.min;
            reached.is_cut |= left < least && least < Sizes::HUGE && !reached.nodes[node];
            if left < least
                || std::mem::replace(&mut reached.nodes[node], true)
                || self.notes[node].deferred.is_some()
            {
                continue;
            }
            if let Some(used) = &self.notes[node].used {
                reached.is_settled &= used.indices.is_none();
                uses[stretch] += 1;
                let what = "the number of uses of rules with indices that follow each other with no atom to pay for them";
                limits::check(what, uses[stretch], limits::FREE_USES as u128)?;
                if self.nodes.len() > most_nodes {
                    break;
                }
                self.instantiate(node)?;
            }
            for (part, beside) in (Grammar { labelled: false, nodes: &self.nodes }).children(node) {
                // A check counts only the atoms of declared classes, and only those can make indices grow.
                let beside =
                    if self.notes[node].origin.is_declared || beside >= Sizes::HUGE { beside } else { 0 };
                reached.is_cut |= left < beside && beside < Sizes::HUGE;
                let Some(left) = left.checked_sub(beside) else { continue };
                uses.extend((beside > 0).then_some(0));
                pending.push((
                    left,
                    Reverse(turns.next().unwrap_or(0)),
                    part,
                    if beside > 0 { uses.len() - 1 } else { stretch },
                ));
            }
        }
        reached.nodes.resize(self.nodes.len(), false);
        Ok(reached)
    }

    /// Connects a use to its own copy, in place of the general one.
    fn instantiate(&mut self, node: usize) -> Result<()> {
        let Some(mut used) = self.notes[node].used.take_if(|used| used.indices.is_some()) else {
            return Ok(());
        };
        let (indices, general) = (used.indices.take(), self.links.bindings[node].index);
        let (port, is_new) = self.copy(&used, indices);
        if let (true, Some(locals)) = (is_new, used.block.nodes_of(used.rule)) {
            for local in locals.clone() {
                let (own, general) = (port.base + local, general + local);
                self.nodes[own].sizes = self.nodes[general].sizes;
                // An import is the same in every copy, and may be costly to link.
                if self.notes[own].import.take().is_some() {
                    self.nodes[own].kind = self.nodes[general].kind.clone();
                    (self.links.bindings[own], self.notes[own].frame) =
                        (self.links.bindings[general], self.notes[general].frame);
                }
            }
            self.resolve(port.node, "")?;
            // Parts come before their wholes, but for the rule's own node.
            locals.skip(1).chain([used.rule]).for_each(|local| self.raise_least(port.base + local));
        }
        self.connect(node, port);
        self.notes[node].used = Some(used);
        Ok(())
    }

    /// By what the node's own numbers and its parts show.
    fn raise_least(&mut self, node: usize) {
        let least = |node: usize| self.nodes[node].sizes.min;
        let own = match &self.nodes[node].kind {
            Kind::Union(alternatives) => {
                alternatives.iter().map(|&part| least(part)).min().unwrap_or(Sizes::HUGE)
            }
            Kind::Product(left, right, ..) => least(*left) + least(*right),
            Kind::Atoms(_, bounds) => bounds.min,
            kind => kind.components().map_or(0, |(item, bounds)| least(item).saturating_mul(bounds.min)),
        };
        self.nodes[node].sizes.min = own.max(least(node)).min(Sizes::HUGE);
    }
}

/// The error of a formula in a rule with these indices.
pub(super) fn failure(rule: &str, indices: &[usize], why: &str) -> Error {
    let indices = if indices.is_empty() { String::new() } else { format!("{indices:?}") };
    Error::invalid_class(format!("in `{rule}{indices}`, the formula of an index or a condition {why}"))
}
