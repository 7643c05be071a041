//! Free trees and alkanes as lists of edges. Nothing here recurses, since a tree may be a long path.

use super::{Alkane, FreeTree, RootedTree, check_depth};
use crate::Result;
use species_runtime::refusals::not_a_member;

impl FreeTree {
    /// The tree with these edges, whose nodes are `0..=edges.len()`. Two lists give equal values, and so equal ranks,
    /// exactly if their trees are isomorphic.
    ///
    /// ```
    /// use species::classes::FreeTree;
    /// use species::prelude::*;
    ///
    /// let path = FreeTree::from_edges(&[(0, 1), (1, 2), (2, 3)])?;
    /// assert_eq!(path, FreeTree::from_edges(&[(2, 0), (3, 1), (0, 3)])?);
    /// let star = FreeTree::from_edges(&[(0, 1), (0, 2), (0, 3)])?;
    /// let trees = FreeTree::of_size::<u32>(4)?;
    /// assert_eq!((trees.rank(&star)?, trees.rank(&path)?), (0, 1));
    /// # Ok::<(), species::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) if the edges are no tree on those nodes, and
    /// [`Error::Limit`](crate::Error::Limit) if a node is over 10,000 edges from the centroid.
    pub fn from_edges(edges: &[(usize, usize)]) -> Result<Self> {
        let nodes = edges.len() + 1;
        let mut neighbours = vec![Vec::new(); nodes];
        for &(a, b) in edges {
            if a.max(b) >= nodes {
                let (count, node) = (edges.len(), a.max(b));
                return Err(not_a_member(format_args!(
                    "a tree with {count} edge(s) has the nodes 0..{nodes}, and not {node}"
                )));
            }
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let whole = Rooting::from(&neighbours, &[0]);
        if let Some(node) = whole.sizes.iter().position(|&size| size == 0) {
            return Err(not_a_member(format_args!("the edges are no tree: no path leads from 0 to {node}")));
        }

        // The nodes whose subtrees hold at least half of all lie on one path from the root, and the last is a centroid.
        let centroid =
            (0..nodes).filter(|&node| 2 * whole.sizes[node] >= nodes).min_by_key(|&node| whole.sizes[node]);
        let centroid = centroid.unwrap_or_default();
        if let Some(other) = whole.parents[centroid].filter(|_| 2 * whole.sizes[centroid] == nodes) {
            return Ok(Self::Bicentroid {
                nodes,
                halves: Rooting::from(&neighbours, &[centroid, other]).trees()?,
            });
        }
        let RootedTree(branches) = Rooting::from(&neighbours, &[centroid]).trees()?.remove(0);
        Ok(Self::Centroid { nodes, branches })
    }

    /// Its edges. A centroid is node 0, and each edge leads from a lesser node to the next new one.
    pub fn edges(&self) -> Vec<(usize, usize)> {
        let (Self::Centroid { branches: trees, .. } | Self::Bicentroid { halves: trees, .. }) = self;
        edges(trees, matches!(self, Self::Bicentroid { .. }), |tree| &tree.0)
    }
}

impl Alkane {
    /// The bonds between its carbons, which are numbered as in [`FreeTree::edges`].
    pub fn edges(&self) -> Vec<(usize, usize)> {
        let (Self::Centroid { branches: groups, .. } | Self::Bicentroid { halves: groups, .. }) = self;
        edges(groups, matches!(self, Self::Bicentroid { .. }), |group| &group.0)
    }
}

/// The edges of the trees round node 0. If they `are_halves`, the root of the first is that node itself.
fn edges<T>(trees: &[T], are_halves: bool, children: fn(&T) -> &[T]) -> Vec<(usize, usize)> {
    let (own, others) = trees
        .split_first()
        .filter(|_| are_halves)
        .map_or((&[][..], trees), |(first, others)| (children(first), others));
    let (mut edges, mut pending) =
        (Vec::new(), Vec::from_iter(own.iter().chain(others).rev().map(|tree| (0, tree))));
    while let Some((parent, tree)) = pending.pop() {
        let node = edges.len() + 1;
        edges.push((parent, node));
        pending.extend(children(tree).iter().rev().map(|child| (node, child)));
    }
    edges
}

/// A graph, seen as trees that hang from some of its nodes.
struct Rooting {
    parents: Vec<Option<usize>>,
    /// By node, the size of its subtree, or 0 if no root leads to it.
    sizes: Vec<usize>,
    depth: usize,
}

impl Rooting {
    fn from(neighbours: &[Vec<usize>], roots: &[usize]) -> Self {
        let (mut parents, mut sizes) = (vec![None; neighbours.len()], vec![0; neighbours.len()]);
        let (mut order, mut next) = (Vec::from_iter(roots.iter().map(|&root| (root, 0))), 0);
        roots.iter().for_each(|&root| sizes[root] = 1);
        while let Some(&(node, depth)) = order.get(next) {
            for &child in &neighbours[node] {
                if sizes[child] == 0 {
                    (parents[child], sizes[child]) = (Some(node), 1);
                    order.push((child, depth + 1));
                }
            }
            next += 1;
        }
        for &(node, _) in order.iter().rev() {
            parents[node].into_iter().for_each(|parent: usize| sizes[parent] += sizes[node]);
        }
        Self { parents, sizes, depth: order[next - 1].1 }
    }

    /// The trees at the roots, with every set in the order that `unrank` gives: by size, and then by rank.
    fn trees(&self) -> Result<Vec<RootedTree>> {
        check_depth(self.depth)?;
        let mut by_size = Vec::from_iter(0..self.sizes.len());
        by_size.sort_by_key(|&node| self.sizes[node]);
        // By node, each child so far: its size, its place among the different subtrees of that size, and its tree.
        let mut children: Vec<Vec<(usize, usize, RootedTree)>> = vec![Vec::new(); self.sizes.len()];
        let mut roots = Vec::new();
        for nodes in by_size.chunk_by(|&a, &b| self.sizes[a] == self.sizes[b]) {
            // A set's rank goes by its runs of one size, from the largest: their size, their length, and their members.
            let keyed = |&node: &usize| {
                let runs = children[node].chunk_by(|a, b| a.0 == b.0).rev();
                let key = runs.flat_map(|run| {
                    [run[0].0, run.len()].into_iter().chain(run.iter().rev().map(|child| child.1))
                });
                (Vec::from_iter(key), node)
            };
            let mut sorted = Vec::from_iter(nodes.iter().map(keyed));
            sorted.sort_unstable();
            for (place, equal) in sorted.chunk_by(|a, b| a.0 == b.0).enumerate() {
                for &(_, node) in equal {
                    let tree = RootedTree(children[node].drain(..).map(|child| child.2).collect());
                    match self.parents[node] {
                        Some(parent) => children[parent].push((self.sizes[node], place, tree)),
                        None => roots.push(tree),
                    }
                }
            }
        }
        Ok(roots)
    }
}
