//! Declared classes, against plain Rust, the textbook method and hand-tuned crates.

use crate::race::{Row, race, see};
use crate::textbook::{self, Textbook};
use crate::work::random_ranks;
use permutohedron::LexicalPermutation;
use set_partitions::{ArrayVecSetPartition, SmallSubsets, VecSetPartition, VecSubsets};
use species::prelude::*;
use std::hint::black_box;

species! {
    Tree = Leaf(Atom) + Node(Tree * Tree);
    Permutation = Seq<Atom>;
    Partition = Set<Set<Atom, 1..>>;
}

pub fn run() {
    small_trees();
    walk_trees();
    large_trees();
    walk_permutations();
    walk_partitions();
}

/// The baseline clones a hand-written type, since the generated `Clone` also checks the stack.
fn plain(tree: &Tree) -> textbook::Tree {
    match tree {
        Tree::Leaf(label) => textbook::Tree::Leaf(*label),
        Tree::Node(left, right) => textbook::Tree::Node(Box::new(plain(left)), Box::new(plain(right))),
    }
}

fn small_trees() {
    let trees = Tree::of_size::<u64>(black_box(15)).unwrap();
    // Too many shapes for a branch predictor to learn.
    let ranks = random_ranks(&trees, 4_000);
    let values: Vec<Tree> = ranks.iter().map(|&rank| trees.unrank(rank).unwrap()).collect();
    let plain: Vec<_> = values.iter().map(plain).collect();
    let clone = || plain.iter().for_each(|tree| see(tree.clone()));
    let row = |work| Row { work, against: "cloning and dropping the same trees", items: ranks.len() };

    let unrank = || ranks.iter().for_each(|&rank| see(trees.unrank(rank).unwrap()));
    race(row("Tree 15, u64: `unrank` and drop"), unrank, clone);
    let mut reused = Tree::Leaf(0);
    let unrank_into = || {
        for &rank in &ranks {
            trees.unrank_into(rank, &mut reused).unwrap();
            see(&reused);
        }
    };
    race(row("Tree 15, u64: `unrank_into`"), unrank_into, clone);
    race(
        row("Tree 15, u64: `rank`"),
        || values.iter().for_each(|tree| see(trees.rank(tree).unwrap())),
        clone,
    );
}

fn walk_trees() {
    let trees = Tree::of_size::<usize>(black_box(7)).unwrap();
    race(
        Row { work: "Tree 7: `for_each_ref`", against: "our `unrank` of every rank", items: trees.count() },
        || trees.iter().for_each_ref(|tree| see(tree)),
        || (0..trees.count()).for_each(|rank| see(trees.unrank(rank).unwrap())),
    );
}

fn large_trees() {
    let size = black_box(1000);
    race(
        Row { work: "Tree 1,000: tables", against: "textbook", items: 1 },
        || see(Tree::of_size::<BigUint>(size).unwrap()),
        || see(Textbook::new(size)),
    );
    let work = "Tree 1,000: `unrank`";
    if !crate::timing::is_wanted(work) {
        return;
    }
    let (trees, textbook) = (Tree::of_size::<BigUint>(size).unwrap(), Textbook::new(size));
    let (ranks, labels) = (random_ranks(&trees, 16), Vec::from_iter(0..size));
    let both = (trees.unrank(ranks[0].clone()).unwrap(), textbook.unrank(&labels, ranks[0].clone()));
    assert_eq!(format!("{:?}", both.0), format!("{:?}", both.1), "both sides do the same work");
    race(
        Row { work, against: "textbook", items: ranks.len() },
        || ranks.iter().for_each(|rank| see(trees.unrank(rank.clone()).unwrap())),
        || ranks.iter().for_each(|rank| see(textbook.unrank(&labels, rank.clone()))),
    );
}

fn walk_permutations() {
    let size = black_box(10);
    let permutations = Permutation::of_size::<usize>(size).unwrap();
    let (work, against) = ("declared `Seq<Atom>`, 10: `for_each_ref`", "permutohedron `next_permutation`");
    race(
        Row { work, against, items: permutations.count() },
        || permutations.iter().for_each_ref(|permutation| see(permutation)),
        || {
            let mut item = Vec::from_iter(0..size as u8);
            see(&item);
            while item.next_permutation() {
                see(&item);
            }
        },
    );
}

fn walk_partitions() {
    let size = black_box(12);
    let partitions = Partition::of_size::<usize>(size).unwrap();
    let work = "declared `Set<Set<Atom, 1..>>`, 12: `for_each_ref`";
    let row = |against| Row { work, against, items: partitions.count() };
    let ours = || partitions.iter().for_each_ref(|partition| see(partition));
    race(row("set-partitions, blocks in `Vec<Vec<usize>>`"), ours, || {
        let mut item = VecSetPartition::<usize, VecSubsets<usize>>::with_size(size);
        see(item.subsets());
        while item.increment() {
            see(item.subsets());
        }
    });
    race(row("set-partitions, blocks in fixed byte arrays"), ours, || {
        let mut item = ArrayVecSetPartition::<u8, SmallSubsets, 16>::try_with_size(size).unwrap();
        see(item.subsets());
        while item.increment() {
            see(item.subsets());
        }
    });
}
