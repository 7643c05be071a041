//! The counts that the compiler can know.

use super::{Kind, Node};
use std::borrow::Cow;

/// The count of a node whose parts are known to be flat, if that makes it flat too and the count fits.
pub const fn flat_count(nodes: &[Node], node: usize) -> Option<u128> {
    match nodes[node].kind {
        Kind::Unit(0) => Some(1),
        Kind::Pick(last) => last.checked_add(1),
        Kind::Product(left, right, ..) => match (nodes[left].flat_count, nodes[right].flat_count) {
            (Some(left), Some(right)) => left.checked_mul(right),
            // Beside an empty factor, the other's count need not fit.
            (Some(0), None) if nodes[right].sizes.max == 0 => Some(0),
            (None, Some(0)) if nodes[left].sizes.max == 0 => Some(0),
            _ => None,
        },
        Kind::Union(Cow::Borrowed(alternatives)) => flat_sum(nodes, alternatives),
        Kind::Union(Cow::Owned(ref alternatives)) => flat_sum(nodes, alternatives.as_slice()),
        Kind::Import(_) => nodes[node].flat_count,
        _ => None,
    }
}

const fn flat_sum(nodes: &[Node], mut alternatives: &[usize]) -> Option<u128> {
    let mut sum = Some(0_u128);
    while let [first, rest @ ..] = alternatives {
        let (Some(before), Some(count)) = (sum, nodes[*first].flat_count) else { return None };
        (sum, alternatives) = (before.checked_add(count), rest);
    }
    sum
}
