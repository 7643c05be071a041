//! Declares classes, then counts, unranks, ranks, iterates and samples them.

#[macro_use]
mod output;

use rand::SeedableRng;
use rand::rngs::StdRng;
use species::prelude::*;

species! {
    /// Binary trees whose leaves carry the labels.
    pub Tree = Leaf(Atom) + Node(Tree * Tree);

    /// The labels in non-empty blocks.
    pub Partition = Set<Set<Atom, 1..>>;
}

impl Tree {
    fn height(&self) -> usize {
        match self {
            Self::Leaf(_) => 0,
            Self::Node(left, right) => 1 + left.height().max(right.height()),
        }
    }
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    println!("Counts, known at compile time");
    println!("  trees:      {:?}", &Tree::COUNTS[..8]);
    println!("  partitions: {:?}", &Partition::COUNTS[..8]);

    println!("Unranking and ranking, on machine words");
    let trees = Tree::of_size::<u64>(4)?;
    let mut tree = trees.unrank(57)?;
    println!("  tree {} of {}: {tree:?}", trees.rank(&tree)?, trees.count());
    trees.next(&mut tree)?;
    println!("  tree {} of {}: {tree:?}", trees.rank(&tree)?, trees.count());

    println!("Iterating");
    for (rank, Partition(blocks)) in Partition::of_size::<u32>(3)?.iter().enumerate() {
        println!("  partition {rank}: {blocks:?}");
    }
    let mut by_height = [0; 6];
    Tree::of_size::<u64>(6)?.iter().for_each_ref(|tree| by_height[tree.height()] += 1);
    println!("  trees of size 6, by height: {by_height:?}");

    println!("Sampling");
    let mut rng = StdRng::seed_from_u64(1);
    println!("  a partition of size 10: {:?}", Partition::of_size::<u64>(10)?.sample(&mut rng)?.0);

    println!("Size 1,000, on big integers");
    if let Err(error) = Tree::of_size::<u64>(1000) {
        println!("  with u64: {error}");
    }
    let trees = Tree::of_size::<BigUint>(1000)?;
    println!("  the count of trees has {} digits", trees.count().to_string().len());
    let tree = trees.sample(&mut rng)?;
    let rank = trees.rank(&tree)?;
    println!(
        "  a random one has height {} and a rank that starts {}…",
        tree.height(),
        &rank.to_string()[..12]
    );
    println!("  unranking gives it back: {}", trees.unrank(rank.clone())? == tree);
    let heights: Vec<usize> = trees.range(rank..)?.take(3).map(|tree| tree.height()).collect();
    println!("  it and the next two differ only in labels, so their heights are {heights:?}");
    Ok(())
}
