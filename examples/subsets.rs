//! Subsets and combinations built from atoms: the labels are dealt between two sets.

#[macro_use]
mod output;

use species::prelude::*;

species! {
    /// Any number of the labels.
    pub Subset = { chosen: Set<Atom> * rest: Set<Atom> };

    /// Exactly five of them.
    pub Hand = { cards: Set<Atom, 5> * deck: Set<Atom> };
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    for (rank, Subset { chosen, rest }) in Subset::of_size::<u64>(3)?.iter().enumerate() {
        println!("{rank}: {chosen:?}, leaving {rest:?}");
    }

    let hands = Hand::of_size::<u32>(52)?;
    let cards = vec![51, 8, 21, 34, 47]; // a set may come in any order
    let deck = (0..52).filter(|card| !cards.contains(card)).collect();
    let rank = hands.rank(&Hand { cards, deck })?;
    println!("hand {rank} of {} is {:?}", hands.count(), hands.unrank(rank)?.cards);
    Ok(())
}
