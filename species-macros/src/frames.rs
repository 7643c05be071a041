//! The stack that dropping each node of a block takes.

use crate::lower::{Construction, Factor, Lowered};
use crate::model::{TUPLE_FIELDS, Term};
use species_runtime::grammar::depth::{BOX_BYTES, VEC_BYTES, record_bytes};

/// The bytes that each node adds to the stack.
pub fn frames(lowered: &Lowered) -> Vec<usize> {
    let mut frames: Vec<usize> = lowered
        .nodes
        .iter()
        .map(|node| if node.kind.components().is_some() { VEC_BYTES } else { 0 })
        .collect();
    let mut is_boxed = vec![false; lowered.records.len()];
    for factor in lowered
        .records
        .iter()
        .flat_map(|record| &record.alternatives)
        .flat_map(|alternative| &alternative.factors)
    {
        let mut construction = &factor.construction;
        while let Construction::Instance(_, inner) | Construction::Size(_, inner) = construction {
            construction = inner;
        }
        if let Construction::Boxed(record) = *construction {
            is_boxed[record] = true;
        }
    }
    for (record, is_boxed) in lowered.records.iter().zip(is_boxed) {
        let layers = match &record.term {
            Term::Union(alternatives) => alternatives.len() - 1,
            Term::Product(product) => product.fields().count().saturating_sub(1).div_ceil(TUPLE_FIELDS - 1),
            _ => 1,
        };
        let has_drop = |factor: &&Factor| {
            !matches!(
                factor.construction,
                Construction::Atom
                    | Construction::Unit(_)
                    | Construction::Pick(..)
                    | Construction::Dependent(_)
                    | Construction::Condition(_)
            )
        };
        let drops =
            record.alternatives.iter().map(|alternative| alternative.factors.iter().filter(has_drop).count());
        let layer = record_bytes(record.alternatives.len(), drops.max().unwrap_or(0));
        frames[record.node] += layers * layer + usize::from(is_boxed) * BOX_BYTES;
    }
    frames
}
