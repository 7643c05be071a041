//! Derived types and classes with numbers, against the same class written out in one block.

use crate::race::{Row, race, see};
use crate::work::{Call, compare};
use exhaustigen::Gen;
use species::prelude::*;
use std::hint::black_box;
use std::sync::Arc;

#[derive(Clone, Debug, Enumerable)]
enum E {
    X,
    Y,
    Neg(Box<E>),
    Add(Box<E>, Box<E>),
    Mul(Box<E>, Box<E>),
}

#[derive(Clone, Debug, Enumerable)]
enum Shared {
    X,
    Y,
    Neg(Arc<Shared>),
    Add(Arc<Shared>, Arc<Shared>),
    Mul(Arc<Shared>, Arc<Shared>),
}

#[derive(Clone, Debug, Enumerable)]
struct Rose(#[species(range = 0..3)] u8, Option<bool>, Vec<Rose>);

species! {
    #![unlabelled]
    Twin = X() + Y() + Neg(Atom * Twin) + Add((Atom * Twin) * (Atom * Twin)) + Mul((Atom * Twin) * (Atom * Twin));
    RoseTwin = Pick<0..3u8> * (Empty + bool) * Seq<Atom * RoseTwin>;
}

species! {
    let k;
    Cycles = Set<Cycle<Atom>, k>;
    FiveCycles = Set<Cycle<Atom>, 5>;
    Groups = Set<Set<Atom, k>>;
    Triples = Set<Set<Atom, 3>>;
}

const CALLS: [(Call, usize); 3] = [(Call::Unrank, 4000), (Call::Rank, 4000), (Call::Step, 160_000)];

pub fn run() {
    let (twin, size) = ("its twin in one block", black_box(14));
    let derived = species::all::<E>().of_size::<u64>(size).unwrap();
    compare("derived expressions, 14", &derived, twin, &Twin::of_size::<u64>(size).unwrap(), &CALLS);
    let shared = species::all::<Shared>().of_size::<u64>(size).unwrap();
    compare("expressions that hold `Arc`s, 14", &shared, "the same with `Box`es", &derived, &CALLS);
    let roses = species::all::<Rose>().of_size::<u64>(size - 2).unwrap();
    compare("derived rose trees, 12", &roses, twin, &RoseTwin::of_size::<u64>(size - 2).unwrap(), &CALLS);
    walk_expressions();

    let literal = "the same with the literal";
    let cycles = Cycles::with(black_box(5)).of_size::<u64>(size).unwrap();
    compare(
        "permutations of 14 with k = 5 cycles",
        &cycles,
        literal,
        &FiveCycles::of_size::<u64>(size).unwrap(),
        &CALLS,
    );
    let groups = Groups::with(black_box(3)).of_size::<u64>(size + 4).unwrap();
    compare("18 in groups of k = 3", &groups, literal, &Triples::of_size::<u64>(size + 4).unwrap(), &CALLS);
}

/// An expression with exactly so many boxes.
fn generated(choices: &mut Gen, size: usize) -> E {
    match (size, choices.r#gen([1, 0, 2][size.min(2)])) {
        (0, 0) => E::X,
        (0, _) => E::Y,
        (_, 0) => E::Neg(Box::new(generated(choices, size - 1))),
        (_, operator) => {
            let left_size = choices.r#gen(size - 2);
            let [left, right] =
                [left_size, size - 2 - left_size].map(|size| Box::new(generated(choices, size)));
            if operator == 1 { E::Add(left, right) } else { E::Mul(left, right) }
        }
    }
}

fn walk_expressions() {
    let size = black_box(9);
    let expressions = species::all::<E>().of_size::<usize>(size).unwrap();
    race(
        Row {
            work: "derived expressions, 9: `for_each_ref`",
            against: "exhaustigen",
            items: expressions.count(),
        },
        || expressions.iter().for_each_ref(|expression| see(expression)),
        || {
            let (mut choices, mut count) = (Gen::new(), 0);
            while !choices.done() {
                see(generated(&mut choices, size));
                count += 1;
            }
            assert_eq!(count, expressions.count(), "both sides do the same work");
        },
    );
    race(
        Row {
            work: "derived expressions, 9: a plain `for`",
            against: "its own `for_each_ref`",
            items: expressions.count(),
        },
        || expressions.iter().for_each(see),
        || expressions.iter().for_each_ref(|expression| see(expression)),
    );
}
