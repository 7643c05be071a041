//! Nodes that have the same counts because they are written alike. Linked grammars have many.

use crate::grammar::{Collection, Kind, Necklace, Node, Order, Pin, Sizes, depth_first};
use rustc_hash::FxBuildHasher;
use std::collections::HashMap;
use std::hash::BuildHasher;

/// For each node, the one that is counted in its place. Only the `needed` nodes are looked at.
pub(super) fn representatives(nodes: &[Node], needed: &[usize]) -> Vec<usize> {
    let (mut equal, mut is_left) = (Equal((0..nodes.len()).collect()), vec![false; nodes.len()]);
    needed.iter().for_each(|&node| is_left[node] = nodes[node].sizes != Sizes::NONE);
    // Parts come before their wholes, so one pass is enough unless there is a cycle.
    let mut left = depth_first(nodes.len(), |node| nodes[node].kind.parts());
    left.retain(|&node| is_left[node]);
    let mut has_cycle = false;
    loop {
        // By hash, the first node that had it. An entry is small, and a rare clash only leaves two equal nodes apart.
        let (before, mut seen) = (left.len(), HashMap::with_hasher(FxBuildHasher));
        left.retain(|&node| {
            has_cycle |= nodes[node].kind.parts().any(|part| is_left[part]);
            is_left[node] = false;
            let essence = equal.essence(nodes, node);
            equal.0[node] = essence.alias().unwrap_or_else(|| {
                let first = *seen.entry(FxBuildHasher.hash_one(&essence)).or_insert(node);
                if first != node && equal.essence(nodes, first) == essence { first } else { node }
            });
            equal.0[node] == node
        });
        if !has_cycle || left.len() == before {
            return (0..nodes.len()).map(|node| equal.find(node)).collect();
        }
    }
}

/// Each node points to an equal one, and a representative to itself.
struct Equal(Vec<usize>);

impl Equal {
    fn find(&mut self, mut node: usize) -> usize {
        while self.0[node] != node {
            self.0[node] = self.0[self.0[node]];
            node = self.0[node];
        }
        node
    }

    /// The node's kind, with representatives for its parts, and without what matters only to the order.
    fn essence(&mut self, nodes: &[Node], node: usize) -> Kind {
        match nodes[node].kind {
            Kind::Union(ref alternatives) => {
                let filled =
                    alternatives.iter().filter(|&&alternative| nodes[alternative].sizes != Sizes::NONE);
                Kind::Union(filled.map(|&alternative| self.find(alternative)).collect())
            }
            Kind::Product(left, right, pin, _) => match (self.find(left), self.find(right), pin) {
                (empty, other, Pin::Free) | (other, empty, Pin::Free)
                    if matches!(nodes[empty].kind, Kind::Unit(0)) =>
                {
                    Kind::Use(other)
                }
                (left, right, _) => Kind::Product(left, right, pin, Order::default()),
            },
            Kind::Collection(collection) => {
                let item = self.find(collection.item);
                Kind::Collection(Collection { item, boustrophedon: false, rest: 0, ..collection })
            }
            Kind::Necklace(Necklace { item, bounds }) => {
                Kind::Necklace(Necklace { item: self.find(item), bounds })
            }
            Kind::Size(item, bounds) => Kind::Size(self.find(item), bounds),
            Kind::Use(target) => Kind::Use(self.find(target)),
            ref kind @ (Kind::Unit(_)
            | Kind::Pick(_)
            | Kind::Atoms(..)
            | Kind::Bag(_)
            | Kind::Map(_)
            | Kind::Variable(_)) => kind.clone(),
            Kind::Dependent(_) | Kind::Condition | Kind::Import(_) => {
                unreachable!("a grammar is linked before it is counted")
            }
        }
    }
}
