//! Searches a declared class and two classical families on every core. Needs the feature `rayon`.

#[macro_use]
mod output;

use rayon::prelude::*;
use species::families::{Combinations, Permutations};
use species::prelude::*;
use std::collections::BTreeMap;

species! {
    /// A permutation without fixed points, as its cycles.
    pub Derangement = Set<Cycle<Atom, 2..>>;
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    // Each piece of the range keeps a tally of its own, so threads share nothing until the end.
    let by_cycles = Derangement::of_size::<u64>(8)?
        .par_iter()
        .fold_ref(BTreeMap::new, |tally, Derangement(cycles)| *tally.entry(cycles.len()).or_insert(0) += 1)
        .reduce(BTreeMap::new, |mut tally, other| {
            other.into_iter().for_each(|(cycles, count)| *tally.entry(cycles).or_insert(0) += count);
            tally
        });
    println!("derangements of 8, by their number of cycles: {by_cycles:?}");

    // The iterator is indexed, so a position in it is a rank.
    let boards = Permutations::<usize>::lex(8)?;
    if let Some(rank) = boards.par_iter().map_ref(is_peaceful).position_first(|found| found) {
        println!(
            "the first solution of eight queens is {}, of rank {rank}",
            boards.display(&boards.unrank(rank)?)
        );
    }

    // Any range of ranks will do, in a family of any size.
    let hands = Combinations::<BigUint>::lex(1000, 20)?;
    let middle = hands.count() / 2_u8;
    let some = hands.range(middle.clone()..middle + 10_000_u32)?;
    let even = some.into_par_iter().filter(|hand| hand.iter().sum::<usize>() % 2 == 0).count();
    println!("{even} of 10000 hands from the middle of {} have an even sum", hands.count());
    Ok(())
}

/// Whether no two queens share a diagonal, given the column of each row's.
fn is_peaceful(columns: &[usize]) -> bool {
    (0..columns.len()).all(|row| (0..row).all(|above| columns[row].abs_diff(columns[above]) != row - above))
}
