//! Set partitions built from atoms, with bounds on the blocks and on their number.

#[macro_use]
mod output;

use species::prelude::*;

species! {
    /// Any number of non-empty blocks.
    pub Partition = Set<Set<Atom, 1..>>;

    /// Exactly three of them.
    pub ThreeBlocks = Set<Set<Atom, 1..>, 3>;

    /// Blocks of two.
    pub Pairing = Set<Set<Atom, 2>>;
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    println!("Bell numbers: {:?}", &Partition::COUNTS[..9]);
    println!("three blocks: {:?}", &ThreeBlocks::COUNTS[..9]);
    println!("pairings:     {:?}", &Pairing::COUNTS[..9]);

    let partitions = Partition::of_size::<u64>(4)?;
    for (rank, Partition(blocks)) in partitions.iter().enumerate() {
        println!("{rank:>2}: {blocks:?}");
    }
    let shuffled = Partition(vec![vec![3, 1], vec![2, 0]]);
    println!("{:?} has rank {}", shuffled.0, partitions.rank(&shuffled)?);
    Ok(())
}
