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

fn same_size_children(grammar: Grammar<'_>, node: usize) -> impl Iterator<Item = usize> {
    let exists = move |node: usize| grammar.nodes[node].sizes != Sizes::NONE;
    grammar
        .children(node)
        .filter(move |&(child, beside)| beside == 0 && exists(node) && exists(child))
        .map(|edge| edge.0)
}

/// The nodes in post-order.
pub(crate) fn depth_first<I: IntoIterator<Item = usize>>(
    count: usize,
    successors: impl Fn(usize) -> I,
) -> Vec<usize> {
    search(count, successors, |_, _| {})
}

/// Each edge that leads back goes to `closes_cycle`, with the way down: each node on it, and its successors that are
/// still to come. Chains can be long, so it does not recurse.
fn search<I: IntoIterator<Item = usize>>(
    count: usize,
    successors: impl Fn(usize) -> I,
    mut closes_cycle: impl FnMut(&[(usize, I::IntoIter)], usize),
) -> Vec<usize> {
    let mut order = Vec::with_capacity(count);
    let (mut seen, mut open) = (vec![false; count], vec![false; count]);
    let mut path: Vec<(usize, I::IntoIter)> = Vec::new();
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
    reached(edges.len(), edges[start].clone(), |node| edges[node].iter().copied())
}

/// Which of so many nodes are among the `pending` ones, or can be reached from them.
pub(crate) fn reached<I: IntoIterator<Item = usize>>(
    count: usize,
    mut pending: Vec<usize>,
    successors: impl Fn(usize) -> I,
) -> Vec<bool> {
    let mut seen = vec![false; count];
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            pending.extend(successors(node));
        }
    }
    seen
}
