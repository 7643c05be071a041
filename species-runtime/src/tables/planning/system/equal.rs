//! Nodes that have the same counts because they are written alike. Linked grammars have many.

use crate::grammar::{Collection, Kind, Necklace, Node, Order, Pin, Sizes};
use std::collections::HashMap;

/// For each node, the one that is counted in its place. Only the `needed` nodes are looked at.
pub(super) fn representatives(nodes: &[Node], needed: &[usize]) -> Vec<usize> {
    let mut equal = Equal((0..nodes.len()).collect());
    let mut left: Vec<usize> =
        needed.iter().copied().filter(|&node| nodes[node].sizes != Sizes::NONE).collect();
    loop {
        let (before, mut seen) = (left.len(), HashMap::new());
        left.retain(|&node| {
            let essence = equal.essence(nodes, node);
            equal.0[node] = essence.alias().unwrap_or_else(|| *seen.entry(essence).or_insert(node));
            equal.0[node] == node
        });
        if left.len() == before {
            return (0..nodes.len()).map(|node| equal.find(node)).collect();
        }
        // A pass gets through a whole chain only if it meets the parts first, and they may lie on either side.
        left.reverse();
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
                    if nodes[empty].kind == Kind::Unit(0) =>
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
            Kind::Use(target) => Kind::Use(self.find(target)),
            ref kind @ (Kind::Unit(_) | Kind::Pick(_) | Kind::Atoms(..) | Kind::Bag(_) | Kind::Map(_)) => {
                kind.clone()
            }
            Kind::Condition | Kind::Import(_) => unreachable!("a grammar is linked before it is counted"),
        }
    }
}
