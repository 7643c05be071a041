//! The counts and small tables that the macro emits.

use crate::grammar::{Grammar, Kind, Node};
use crate::tables::evaluating::filling::Filling;
use crate::tables::evaluating::words::Row;
use crate::tables::planning::plan::{Plan, needed_sizes};

/// The macro counts up to this size.
const LAST_CONSTANT_SIZE: usize = 128;
/// The macro emits at most so many entries for ranking, to keep builds quick.
const CONSTANT_ENTRIES: f64 = 20_000.0;

/// What the macro emits for a block.
#[derive(Debug)]
pub struct Constants {
    /// For each class, its counts up to the last before one overflows.
    pub counts: Vec<Vec<u128>>,
    /// For each class, how many sizes from 0 the rows serve.
    pub served: Vec<usize>,
    /// The entries of a word table.
    pub entries: Vec<u128>,
    /// Where each row lies among those.
    pub rows: Vec<Row>,
}

/// Counts the `classes`, which are nodes of a well-founded grammar.
pub fn constants(grammar: Grammar<'_>, classes: &[usize]) -> Constants {
    let roots: Vec<_> = classes.iter().map(|&class| (class, 0..=LAST_CONSTANT_SIZE)).collect();
    let plan = Plan::for_ranking(grammar, &roots);
    let mut filling = Filling::new(&plan, &plan.schedule);
    let mut counts = vec![Vec::new(); classes.len()];
    for size in 0..=LAST_CONSTANT_SIZE {
        filling.advance(size, &mut |_| None);
        for (counts, &class) in counts.iter_mut().zip(classes).filter(|(counts, _)| counts.len() == size) {
            counts.extend(filling.entry(&plan.rows[class], size));
        }
        if counts.iter().all(|counts| counts.len() <= size) {
            break;
        }
    }

    let has_bags = grammar.nodes.iter().any(|node| matches!(node.kind, Kind::Bag(_)));
    // A bag's table grows with the square of the size, so it is never emitted.
    let bagless = |&class: &usize| {
        let is_bag = |(top, node): (Option<usize>, &Node)| top.is_some() && matches!(node.kind, Kind::Bag(_));
        !has_bags
            || !needed_sizes(grammar, &[(class, 0..=LAST_CONSTANT_SIZE)])
                .into_iter()
                .zip(grammar.nodes)
                .any(is_bag)
    };
    let mut served: Vec<usize> = classes
        .iter()
        .zip(&counts)
        .map(|(class, counts)| if bagless(class) { counts.len() } else { 0 })
        .collect();
    loop {
        let roots = classes
            .iter()
            .zip(&served)
            .filter_map(|(&class, served)| Some((class, 0..=served.checked_sub(1)?)));
        let plan = Plan::for_ranking(grammar, &roots.collect::<Vec<_>>());
        if plan.entries() <= CONSTANT_ENTRIES {
            let (entries, rows) = Filling::whole(&plan).rows(&plan.rows);
            return Constants { counts, served, entries, rows };
        }
        served.iter_mut().for_each(|served| *served = (*served).min(plan.system.top * 3 / 4));
    }
}
