//! Classes that are declared from atoms, against the classical families and against their own other calls.

use crate::race::{Row, race, see};
use crate::timing::is_wanted;
use crate::work::Call::{Rank, Step, UnrankInto};
use crate::work::{compare, random_ranks, refilling, stepping, stepping_from, walks_from};
use species::classes::{
    BinaryTree, CatalanTree, DyckWord, IntegerPartition, Permutation, RootedTree, SetPartition, Subset,
};
use species::families::{Combinations, Permutations, SetPartitions, Subsets, Words};
use species::prelude::*;
use std::hint::black_box;

species! {
    Eight = Set<Atom, 8> * Set<Atom>;
    Five = Set<Atom, 5> * Set<Atom>;
    Signed = Seq<Atom * Pick<0..2>>;
}

species! {
    #![unlabelled]
    Word = Seq<Atom * Pick<0..4>>;
    Bits = End() + Zero(Atom * Bits) + One(Atom * AfterOne);
    AfterOne = End() + Zero(Atom * Bits);
    Expression = Number(Atom * Pick<0..3>) + Negate(Atom * Expression) + Binary(Atom * Pick<0..2> * Expression * Expression);
}

const STEPS: usize = 320_000;

fn words<S: Species>(size: usize) -> species::Class<S, u64> {
    S::of_size(black_box(size)).unwrap()
}

fn big<S: Species>(size: usize) -> species::Class<S, BigUint> {
    S::of_size(black_box(size)).unwrap()
}

pub fn run() {
    let (few, many) = ([(Rank, 4), (UnrankInto, 4)], [(Rank, 4000), (UnrankInto, 4000)]);
    let lex = |n| Permutations::<u64>::lex(black_box(n)).unwrap();
    compare("`Permutation` 20", &words::<Permutation>(20), "`Permutations::lex`", &lex(20), &many);
    compare("`Permutation` 12", &words::<Permutation>(12), "`Permutations::lex`", &lex(12), &[(Step, STEPS)]);
    compare(
        "`Permutation` 10,000",
        &big::<Permutation>(10_000),
        "`Permutations::lex`",
        &Permutations::<BigUint>::lex(10_000).unwrap(),
        &few,
    );
    compare(
        "labelled `Seq<Atom * Pick<0..2>>` 10,000",
        &big::<Signed>(10_000),
        "`Permutations::lex`",
        &Permutations::<BigUint>::lex(10_000).unwrap(),
        &few,
    );
    let four = Words::<u64>::lex(4, black_box(24)).unwrap();
    compare(
        "`Seq<Atom * Pick<0..4>>` 24",
        &words::<Word>(24),
        "`Words::lex`",
        &four,
        &[many[0], many[1], (Step, STEPS)],
    );
    compare(
        "`Seq<Atom * Pick<0..4>>` 10,000",
        &big::<Word>(10_000),
        "`Words::lex`",
        &Words::<BigUint>::lex(4, 10_000).unwrap(),
        &few,
    );
    let eight = Combinations::<u64>::lex(black_box(30), 8).unwrap();
    compare(
        "`Set<Atom, 8> * Set<Atom>` 30",
        &words::<Eight>(30),
        "`Combinations::lex`",
        &eight,
        &[(Step, STEPS)],
    );
    compare(
        "`Subset` 24",
        &words::<Subset>(24),
        "`Subsets::lex`",
        &Subsets::<u64>::lex(black_box(24)).unwrap(),
        &[(Step, STEPS)],
    );
    compare(
        "`Set<Atom, 5> * Set<Atom>` 1,000",
        &words::<Five>(1000),
        "itself at 52",
        &words::<Five>(52),
        &[(Step, STEPS)],
    );
    let partitions = SetPartitions::<u64>::lex(black_box(25)).unwrap();
    compare("`SetPartition` 25", &words::<SetPartition>(25), "`SetPartitions::lex`", &partitions, &many[..1]);

    step_or_unrank("`CatalanTree` 15", &words::<CatalanTree>(15));
    step_or_unrank("`DyckWord` 15", &words::<DyckWord>(15));
    step_or_unrank("strings without 11 as a list, 40", &words::<Bits>(40));
    step_or_unrank("expressions, 10", &words::<Expression>(10));
    step_or_unrank("`IntegerPartition` 70", &words::<IntegerPartition>(70));
    step_or_unrank("`RootedTree` 18", &words::<RootedTree>(18));

    let work = "`CatalanTree` 1,000: step from rank 0";
    if is_wanted(work) {
        let (large, small) = (big::<CatalanTree>(1000), words::<CatalanTree>(15));
        let (ours, theirs) =
            (stepping_from(&large, vec![BigUint::ZERO], STEPS), stepping_from(&small, vec![0], STEPS));
        race(Row { work, against: "itself at 15", items: STEPS }, ours, theirs);
    }

    let work = "`CatalanTree` 15: step in walks of 200";
    if is_wanted(work) {
        let trees = words::<CatalanTree>(15);
        let short = stepping_from(&trees, random_ranks(&trees, STEPS / 200), 200);
        race(
            Row { work, against: "itself in walks of 20,000", items: STEPS },
            short,
            stepping(&trees, STEPS),
        );
    }

    one_by_one("`CatalanTree` 15", &words::<CatalanTree>(15));
    one_by_one("`BinaryTree` 1,000", &big::<BinaryTree>(1000));
    one_by_one("`Subset` 24", &words::<Subset>(24));
    one_by_one("`SetPartition` 12", &words::<SetPartition>(12));
}

fn step_or_unrank(name: &str, family: &impl Family) {
    let work = &format!("{name}: step");
    if is_wanted(work) {
        race(
            Row { work, against: "its own `unrank_into`", items: STEPS },
            stepping(family, STEPS),
            refilling(family, STEPS),
        );
    }
}

fn one_by_one(name: &str, family: &impl Family) {
    let work = &format!("{name}: `next_ref`");
    if is_wanted(work) {
        let walks = walks_from(family, random_ranks(family, 16), STEPS / 16);
        let lend_each = || {
            for mut walk in walks.iter().cloned() {
                while let Some(item) = walk.next_ref() {
                    see(item);
                }
            }
        };
        race(
            Row { work, against: "its own `for_each_ref`", items: STEPS },
            lend_each,
            stepping(family, STEPS),
        );
    }
}
