//! Orders and cycles among the nodes.

use super::{Grammar, Sizes};

/// Cycles of nodes that each hold the next with nothing beside it. Each gives some size infinitely many structures.
pub fn infinite_cycles(grammar: Grammar<'_>) -> Vec<Vec<usize>> {
    let mut cycles = Vec::new();
    search(
        grammar.nodes.len(),
        |node| same_size_children(grammar, node),
        |path, start| {
            cycles.push(path.iter().map(|step| step.0).skip_while(|&step| step != start).collect());
        },
    );
    cycles
}

impl Grammar<'_> {
    /// All nodes, each after those whose count at the same size it needs.
    pub fn counting_order(&self) -> Vec<usize> {
        depth_first(self.nodes.len(), |node| same_size_children(*self, node))
    }
}

fn same_size_children(grammar: Grammar<'_>, node: usize) -> Vec<usize> {
    let exists = |node: usize| grammar.nodes[node].sizes != Sizes::NONE;
    let children = grammar.children(node).into_iter();
    children
        .filter(|&(child, beside)| beside == 0 && exists(node) && exists(child))
        .map(|edge| edge.0)
        .collect()
}

/// The nodes in post-order.
pub(crate) fn depth_first(count: usize, successors: impl Fn(usize) -> Vec<usize>) -> Vec<usize> {
    search(count, successors, |_, _| {})
}

/// A node on the way down, and its successors that are still to come.
type Step = (usize, std::vec::IntoIter<usize>);

/// Each edge that leads back goes to `closes_cycle`, with the way down. Chains can be long, so it does not recurse.
fn search(
    count: usize,
    successors: impl Fn(usize) -> Vec<usize>,
    mut closes_cycle: impl FnMut(&[Step], usize),
) -> Vec<usize> {
    let mut order = Vec::new();
    let (mut seen, mut open) = (vec![false; count], vec![false; count]);
    let mut path: Vec<Step> = Vec::new();
    let mut roots = 0..count;
    loop {
        let next = match path.last_mut() {
            Some((_, pending)) => pending.next(),
            None => roots.next(),
        };
        match next {
            Some(node) if open[node] => closes_cycle(&path, node),
            Some(node) if seen[node] => {}
            Some(node) => {
                (seen[node], open[node]) = (true, true);
                path.push((node, successors(node).into_iter()));
            }
            None => {
                let Some((node, _)) = path.pop() else { return order };
                open[node] = false;
                order.push(node);
            }
        }
    }
}

/// Which nodes of a graph can be reached from `start` in one step or more.
pub fn reachable(edges: &[Vec<usize>], start: usize) -> Vec<bool> {
    let (mut seen, mut pending) = (vec![false; edges.len()], edges[start].clone());
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            pending.extend(&edges[node]);
        }
    }
    seen
}
