//! Permutations built from atoms in two ways: as a sequence, and as a set of cycles.

#[macro_use]
mod output;

use species::prelude::*;

species! {
    /// The image of each label in turn.
    pub Permutation = Seq<Atom>;

    /// Each label maps to the next of its cycle.
    pub Cycles = Set<Cycle<Atom>>;
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    let permutations = Permutation::of_size::<u64>(3)?;
    println!("rank  sequence   cycles of the same rank, and the rank of what they map");
    for (rank, Cycles(cycles)) in (0..).zip(Cycles::of_size::<u64>(3)?.iter()) {
        let mut images = vec![0; 3];
        for cycle in &cycles {
            for (&label, &image) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                images[label] = image;
            }
        }
        let as_sequence = permutations.rank(&Permutation(images))?;
        println!("{rank:>4}  {:?}  {cycles:?}, {as_sequence}", permutations.unrank(rank)?.0);
    }
    println!("the millionth of size 10: {:?}", Permutation::of_size::<u64>(10)?.unrank(999_999)?.0);
    Ok(())
}
