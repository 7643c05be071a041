//! Counts by a name against plain counts, and weighted samplers against uniform ones.

use crate::race::{Row, race, see};
use crate::timing::is_wanted;
use rand::{SeedableRng, rngs::StdRng};
use species::all;
use species::prelude::*;
use std::hint::black_box;

species! {
    #![unlabelled]
    Motzkin = Leaf(Atom) + One(Atom * Motzkin) + Two(Atom * Motzkin * Motzkin);
    Rooted = Leaf(Atom) + Inner(Atom * Set<Rooted, 1..>);
    Rna = End() + Free(Atom * Rna) + Pair(Atom * Atom * Size<Rna, 3..> * Rna);
}

species! {
    Permutation = Set<Loop>;
    Loop = Cycle<Atom>;
}

pub fn run() {
    counts::<Motzkin>("unary-binary trees of 200 by leaves", 200, "Leaf");
    counts::<Rooted>("rooted trees of 100 by leaves", 100, "Leaf");
    counts::<Rna>("RNA structures of 200 by pairs", 200, "Pair");
    counts::<Permutation>("permutations of 200 by cycles", 200, "Loop");
    // Weights that leave few forks give a tree that is too deep to drop.
    [("One", 1e-6), ("One", 10.0), ("Two", 1e-2), ("Two", 1e6)].into_iter().for_each(weighted);
}

fn counts<T: Enumerable>(class: &str, size: usize, name: &str) {
    race(
        Row { work: &format!("{class}: `counts_by`"), against: "our `counts`", items: 1 },
        || see(all::<T>().counts_by(black_box(size), name).unwrap()),
        || see(all::<T>().counts(black_box(size)).unwrap()),
    );
}

fn weighted((name, weight): (&str, f64)) {
    const SIZE: usize = 100_001;
    let [set_up, draw] = ["set-up", "a sample"]
        .map(|part| format!("unary-binary trees of 100,001, `{name}` weighted {weight:e}: {part}"));
    let ours = || all::<Motzkin>().weighted_sampler(SIZE, &[(name, weight)]).unwrap();
    let theirs = || all::<Motzkin>().sampler(SIZE).unwrap();
    let row = |work| Row { work, against: "our `sampler`", items: 1 };
    race(row(&set_up), || see(ours()), || see(theirs()));
    if is_wanted(&draw) {
        let [ours, theirs] = [ours(), theirs()].map(|sampler| {
            let mut rng = StdRng::seed_from_u64(1);
            move || see(sampler.sample(&mut rng).unwrap())
        });
        race(row(&draw), ours, theirs);
    }
}
