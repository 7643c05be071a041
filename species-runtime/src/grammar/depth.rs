//! The largest size at which dropping any value of a class is safe on a 2 MiB stack.
//!
//! The types have no `Drop` impl, which would forbid moving fields out of them, so their drop recurses.
//! At size 10,000 that leaves about 200 bytes an atom: enough for lists and trees, but not for a class
//! that wraps each atom in many layers.

use super::{Grammar, reached};
use crate::limits;

/// The stack less what the caller and the allocator need.
pub const STACK_BYTES: usize = (2 << 20) - (96 << 10);
/// The frames that dropping a `Box` takes in a debug build for x86-64. Debug information makes them larger, and counts.
pub const BOX_BYTES: usize = 48;
/// The same for an `Arc`.
pub const ARC_BYTES: usize = 160;
/// The same for a `Vec`.
pub const VEC_BYTES: usize = 144;
/// The same for a `VecDeque`.
pub(crate) const DEQUE_BYTES: usize = 272;
/// The same for a `BTreeMap` or a `BTreeSet`.
pub(crate) const BTREE_BYTES: usize = 800;
/// The same for a `HashMap` or a `HashSet`.
pub(crate) const HASH_BYTES: usize = 544;
/// The same for an array.
pub const ARRAY_BYTES: usize = 80;
/// Paths are measured exactly over this many atoms, and longer ones as a row of such stretches.
const STRETCH: usize = 64;

/// The same for a struct or an enum. It takes more if a second field may have to be dropped while unwinding.
pub const fn record_bytes(alternatives: usize, most_dropped_fields: usize) -> usize {
    match (alternatives, most_dropped_fields) {
        (_, 2..) => 48,
        (1, _) => 16,
        _ => 32,
    }
}

/// For each of the `classes`, which are nodes. `frames` has the bytes that each node adds to the stack.
/// A size past the `wanted` one may be given as that.
pub fn droppable_sizes(
    grammar: Grammar<'_>,
    frames: &[usize],
    classes: &[usize],
    wanted: usize,
) -> Vec<usize> {
    let order = grammar.counting_order();
    // By atoms and node: the most bytes on a path down from the node that passes by at most so many atoms.
    let mut deepest: Vec<Vec<u32>> = Vec::new();
    for atoms in 0..STRETCH {
        deepest.push(vec![0; frames.len()]);
        for &node in &order {
            let below = grammar
                .children(node)
                .filter_map(|(child, beside)| Some(deepest[atoms.checked_sub(beside)?][child]));
            deepest[atoms][node] = below.max().unwrap_or(0).saturating_add(frames[node] as u32);
        }
        // Mostly the paths that pass by no atom settle it, which saves a large grammar much time and memory.
        let each = || deepest[0].iter().copied().max().unwrap_or(0) as usize;
        if atoms == 0 && each().saturating_mul(wanted + 2 * STRETCH) <= STACK_BYTES {
            return vec![wanted; classes.len()];
        }
    }
    let children = |node: usize| grammar.children(node).map(|edge| edge.0);
    let size = |&class: &usize| {
        let stretches =
            deepest[STRETCH - 1].iter().zip(reached(frames.len(), children(class).collect(), children));
        let stretch = stretches
            .filter_map(|(&bytes, is_inside)| is_inside.then_some(bytes as usize))
            .max()
            .unwrap_or(0);
        ((STACK_BYTES / stretch.max(1)).saturating_sub(1) * STRETCH).min(limits::SIZE)
    };
    classes.iter().map(size).collect()
}
