//! The *tail* of a dependent product is the factors after its pick. It becomes a rule without a name, whose indices are
//! the numbers that it reads, so that the linker can copy it as it does any rule with indices.
//!
//! ```text
//! Fold[i, j] = Pair { partner: Pick<i..j> * If[partner > i + 3] * Fold[partner + 1, j] }
//!
//! the conditions on a value   partner > i + 3
//! the tail                    [j, partner] = Fold[partner + 1, j]
//! ```

use crate::model::{Factor, Product, Term};
use species_runtime::grammar::formula::Operation;
use std::collections::BTreeSet;

/// A tail, and what its product must work out for each value of the pick.
pub struct Lifted {
    pub tail: Product,
    /// The tail's own `If`s, one after another. A value that breaks one needs no copy.
    pub conditions: Vec<Operation>,
    /// The indices of the rule at hand that the tail reads, by their numbers in formulas. The pick is its last, if it is read.
    pub indices: Vec<usize>,
    pub reads_pick: bool,
}

/// The tail after the factor at `place`, which formulas know as `picked`. Numbers below `lets` are the block's.
pub fn lift(product: &Product, place: usize, picked: usize, lets: usize) -> Lifted {
    let (mut tail, mut conditions) = (Product { factors: Vec::new(), pinned: None, ..*product }, Vec::new());
    let empty = Factor { term: Term::Unit(0), has_field: false, picked: None };
    for (index, factor) in product.factors.iter().enumerate().skip(place + 1) {
        let pinned = product.pinned.filter(|pinned| pinned.0 == index);
        let reads_later_pick =
            |operation: &Operation| matches!(*operation, Operation::Picked(other) if other != picked);
        match &factor.term {
            Term::If(condition)
                if !factor.has_field && pinned.is_none() && !condition.iter().any(reads_later_pick) =>
            {
                conditions.extend(condition);
            }
            _ => {
                tail.pinned = pinned.map(|(_, at)| (tail.factors.len(), at)).or(tail.pinned);
                tail.factors.push(factor.clone());
            }
        }
    }
    // Only a product can ask a factor for a label.
    if tail.factors.is_empty() || tail.factors.len() == 1 && tail.pinned.is_some() {
        tail.factors.push(empty);
    }

    let (mut indices, mut reads_pick) = (BTreeSet::new(), false);
    visit_operations(&mut tail, &mut |operation| match *operation {
        Operation::Number(index) if index >= lets => _ = indices.insert(index),
        other => reads_pick |= other == Operation::Picked(picked),
    });
    let indices = Vec::from_iter(indices);
    visit_operations(&mut tail, &mut |operation| match *operation {
        Operation::Number(index) if index >= lets => {
            *operation = Operation::Number(lets + indices.partition_point(|&other| other < index));
        }
        Operation::Picked(place) if place == picked => *operation = Operation::Number(lets + indices.len()),
        _ => {}
    });
    Lifted { tail, conditions, indices, reads_pick }
}

fn visit_operations(product: &mut Product, visit: &mut dyn FnMut(&mut Operation)) {
    product.factors.iter_mut().for_each(|factor| factor.term.visit_operations(visit));
}
