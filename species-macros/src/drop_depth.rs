//! The largest size at which dropping any value of a class is safe on a 2 MiB stack.
//!
//! The types have no `Drop` impl, which would forbid moving fields out of them, so their drop recurses.
//! At size 10,000 that leaves about 200 bytes an atom: enough for lists and trees, but not for a class
//! that wraps each atom in many layers.

use crate::lower::{Construction, Factor, Lowered};
use crate::model::{Term, reachable};
use species_runtime::grammar::Kind;
use species_runtime::limits;

/// The stack less what the caller and the allocator need.
const STACK_BYTES: usize = (2 << 20) - (96 << 10);
/// The frames that dropping takes in a debug build for x86-64.
const STRUCT_BYTES: usize = 16;
const ENUM_BYTES: usize = 32;
/// Of either, if a second field may have to be dropped while unwinding.
const UNWINDING_BYTES: usize = 48;
const BOX_BYTES: usize = 48;
const VEC_BYTES: usize = 144;
/// Paths are measured exactly over this many atoms, and longer ones as a row of such stretches.
const STRETCH: usize = 64;

/// For each of the `classes`, which are nodes.
pub fn droppable_sizes(lowered: &Lowered, classes: &[usize]) -> Vec<usize> {
    let (grammar, frames) = (lowered.grammar(), frames(lowered));
    let edges: Vec<_> = (0..frames.len()).map(|node| grammar.children(node)).collect();
    let order = grammar.counting_order();
    // By atoms and node: the most bytes on a path down from the node that passes by at most so many atoms.
    let mut deepest: Vec<Vec<usize>> = Vec::new();
    for atoms in 0..STRETCH {
        deepest.push(vec![0; frames.len()]);
        for &node in &order {
            let below = edges[node]
                .iter()
                .filter_map(|&(child, beside)| Some(deepest[atoms.checked_sub(beside)?][child]));
            deepest[atoms][node] = frames[node] + below.max().unwrap_or(0);
        }
    }
    let children: Vec<Vec<usize>> =
        edges.iter().map(|edges| edges.iter().map(|edge| edge.0).collect()).collect();
    let size = |&class: &usize| {
        let stretches = deepest[STRETCH - 1].iter().zip(reachable(&children, class));
        let stretch =
            stretches.filter_map(|(&bytes, is_inside)| is_inside.then_some(bytes)).max().unwrap_or(0);
        ((STACK_BYTES / stretch.max(1)).saturating_sub(1) * STRETCH).min(limits::SIZE)
    };
    classes.iter().map(size).collect()
}

/// The bytes that each node adds to the stack.
fn frames(lowered: &Lowered) -> Vec<usize> {
    let mut frames: Vec<usize> = lowered
        .nodes
        .iter()
        .map(|node| if matches!(node.0, Kind::Collection(_) | Kind::Bag(_)) { VEC_BYTES } else { 0 })
        .collect();
    let mut is_boxed = vec![false; lowered.shapes.len()];
    for factor in lowered
        .shapes
        .iter()
        .flat_map(|shape| &shape.alternatives)
        .flat_map(|alternative| &alternative.factors)
    {
        if let Construction::Boxed(shape) = factor.construction {
            is_boxed[shape] = true;
        }
    }
    for (shape, is_boxed) in lowered.shapes.iter().zip(is_boxed) {
        let layers = match &shape.term {
            Term::Union(alternatives) => alternatives.len() - 1,
            Term::Product(product) => {
                product.fields().count().saturating_sub(1).div_ceil(crate::emit::TUPLE_FIELDS - 1)
            }
            _ => 1,
        };
        let has_drop = |factor: &&Factor| {
            !matches!(factor.construction, Construction::Atom | Construction::Unit(_) | Construction::Pick(_))
        };
        let layer = match shape.alternatives.as_slice() {
            all if all.iter().any(|alternative| alternative.factors.iter().filter(has_drop).count() > 1) => {
                UNWINDING_BYTES
            }
            [_] => STRUCT_BYTES,
            _ => ENUM_BYTES,
        };
        frames[shape.node] += layers * layer + usize::from(is_boxed) * BOX_BYTES;
    }
    frames
}
