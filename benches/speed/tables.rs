//! Large tables and counts, against the time that the textbook takes for the tables of binary trees of size 1,000.

use crate::race::{Row, race, see};
use crate::textbook::Textbook;
use crate::timing::is_wanted;
use rand::SeedableRng;
use rand::rngs::StdRng;
use species::classes::{BinaryTree, IntegerPartition, Subset};
use species::prelude::*;
use std::hint::black_box;

pub fn run() {
    tables::<Subset>("`Subset` 10,000: tables", 10_000);
    tables::<IntegerPartition>("`IntegerPartition` 3,000: tables", 3_000);
    tables::<BinaryTree>("`BinaryTree` 10,000: tables", 10_000);
    twice_the_size();
}

fn tables<S: Species>(work: &str, size: usize) {
    race(
        Row { work, against: "textbook tables of Tree 1,000", items: 1 },
        || see(S::of_size::<BigUint>(black_box(size)).unwrap()),
        || see(Textbook::new(black_box(1_000))),
    );
}

fn twice_the_size() {
    const ITEMS: usize = 16;
    let work = "`BinaryTree` 10,000: `unrank_into`";
    if !is_wanted(work) {
        return;
    }
    let [ours, theirs] = [10_000, 5_000].map(|size| {
        let (trees, mut rng) =
            (BinaryTree::of_size::<BigUint>(black_box(size)).unwrap(), StdRng::seed_from_u64(1));
        let ranks: Vec<_> =
            (0..ITEMS).map(|_| trees.rank(&trees.sample(&mut rng).unwrap()).unwrap()).collect();
        let mut tree = trees.unrank(BigUint::ZERO).unwrap();
        move || ranks.iter().for_each(|rank| trees.unrank_into(rank.clone(), &mut tree).unwrap())
    });
    race(Row { work, against: "itself at 5,000", items: ITEMS }, ours, theirs);
}
