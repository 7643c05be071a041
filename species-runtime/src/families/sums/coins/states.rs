//! Finds the states that paying can reach, one coin after another.

use super::purse::{Purse, State};
use crate::families::counting::check_lower_bound;
use crate::interface::rank::Wide;
use crate::{Rank, Result, limits};
use std::cmp::Reverse;

/// For each coin, the states from which more blocks of it may be taken, in falling order; and roughly the count.
pub fn reach<R: Rank>(purse: &Purse) -> Result<(Vec<Vec<State>>, f64)> {
    // A state, and the nodes and counts that may come of it.
    let state_bytes =
        size_of::<State>() + 2 * (size_of::<super::diagram::DiagramNode>() + size_of::<Wide<R>>());
    let (mut levels, mut count, mut held) = (Vec::new(), 0.0, 0);
    // Each state comes with the number of ways to reach it.
    let mut reached = vec![(purse.start(), 1.0)];
    for level in 0..purse.coins.len() {
        let enter = |(state, ways): (State, f64)| Some((purse.enter(level, state)?.1, ways));
        let mut entries: Vec<_> = reached.into_iter().filter_map(enter).collect();
        entries.sort_by_key(|entry| Reverse(entry.0));

        // Taking a block keeps the order, so the list is a merge of the entries with its own successors.
        let (mut entries, mut parent, mut child) = (entries.into_iter().peekable(), 0, None);
        reached = Vec::new();
        loop {
            while let (None, Some(&(state, _))) = (child, reached.get(parent)) {
                child = purse.take_block(level, state);
                parent += 1;
            }
            let entry = entries.next_if(|entry| Some(entry.0) >= child);
            let Some((state, ways)) = entry.or_else(|| Some((child.take()?, reached[parent - 1].1))) else {
                break;
            };
            match reached.last_mut() {
                Some(last) if last.0 == state => last.1 += ways,
                _ => reached.push((state, ways)),
            }
            limits::check_table_bytes_so_far((held + reached.len()) as f64 * state_bytes as f64)?;
        }
        held += reached.len();
        levels.push(reached.iter().map(|&(state, _)| state).collect());
        while let Some((_, ways)) = reached.pop_if(|(state, _)| state.rest == 0) {
            count += ways;
        }
        check_lower_bound::<R>(count)?;
    }
    Ok((levels, count))
}
