//! Orders and cycles among the nodes.

use super::{Grammar, Sizes};
use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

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

#[inline]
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

/// The nodes, each after all that it reaches unless those reach it too. Also gives the stretches of that order whose
/// nodes all reach each other through a cycle. It is Gabow's search along a path.
pub(super) fn strong_components<I: Iterator<Item = usize>>(
    count: usize,
    successors: impl Fn(usize) -> I,
) -> (Vec<usize>, Vec<Range<usize>>) {
    const UNSEEN: u32 = 0;
    const DONE: u32 = u32::MAX;
    let (mut order, mut cycles) = (Vec::with_capacity(count), Vec::new());
    // The nodes that are in no component yet, the height of each among those, and where each unfinished component starts.
    let (mut open, mut heights, mut starts) = (Vec::new(), vec![UNSEEN; count], Vec::<(u32, bool)>::new());
    let (mut path, mut roots) = (Vec::<(usize, I)>::new(), 0..count);
    loop {
        match path.last_mut().map_or_else(|| roots.next(), |(_, pending)| pending.next()) {
            Some(node) if heights[node] == DONE => {}
            Some(node) if heights[node] == UNSEEN => {
                open.push(node);
                heights[node] = open.len() as u32;
                starts.push((heights[node], false));
                path.push((node, successors(node)));
            }
            Some(node) => {
                while starts.pop_if(|start| start.0 > heights[node]).is_some() {}
                starts.last_mut().into_iter().for_each(|start| start.1 = true);
            }
            None => {
                let Some((node, _)) = path.pop() else { return (order, cycles) };
                if let Some((height, is_cyclic)) = starts.pop_if(|start| start.0 == heights[node]) {
                    let first = order.len();
                    order.extend(open.drain(height as usize - 1..).inspect(|&member| heights[member] = DONE));
                    cycles.extend(is_cyclic.then_some(first..order.len()));
                }
            }
        }
    }
}

/// Items by size, from the largest, and first come first served within one. Many items share few sizes, so it is
/// quicker than a heap.
pub(crate) struct LargestFirst<T> {
    size: usize,
    turn: VecDeque<T>,
    later: BTreeMap<usize, VecDeque<T>>,
}

impl<T> LargestFirst<T> {
    pub fn new() -> Self {
        Self { size: usize::MAX, turn: VecDeque::new(), later: BTreeMap::new() }
    }

    /// The size must be no larger than that of the last item that was taken.
    #[inline]
    pub fn push(&mut self, size: usize, item: T) {
        if size == self.size { &mut self.turn } else { self.later.entry(size).or_default() }.push_back(item);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(usize, T)> {
        if self.turn.is_empty() {
            (self.size, self.turn) = self.later.pop_last()?;
        }
        Some((self.size, self.turn.pop_front()?))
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
