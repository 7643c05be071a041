//! Rules with indices, against the same class unrolled by hand.

use crate::race::{Row, race, see};
use crate::work::{Call, compare};
use species::classes::{BoundedTree, ClosedTerm};
use species::prelude::*;
use std::hint::black_box;

species! {
    #![unlabelled]
    T0 = Leaf();
    T1 = Leaf() + Node(Atom * T0 * T0);
    T2 = Leaf() + Node(Atom * T1 * T1);
    T3 = Leaf() + Node(Atom * T2 * T2);
    T4 = Leaf() + Node(Atom * T3 * T3);
    T5 = Leaf() + Node(Atom * T4 * T4);
    T6 = Leaf() + Node(Atom * T5 * T5);
}

// The types above hold no pointer. Here an alternative that no size reaches gives each subtree a box, as one type must.
species! {
    #![unlabelled]
    B0 = Leaf() + Never(Seq<Atom, 100> * B6);
    B1 = Leaf() + Node(Atom * B0 * B0);
    B2 = Leaf() + Node(Atom * B1 * B1);
    B3 = Leaf() + Node(Atom * B2 * B2);
    B4 = Leaf() + Node(Atom * B3 * B3);
    B5 = Leaf() + Node(Atom * B4 * B4);
    B6 = Leaf() + Node(Atom * B5 * B5);
}

species! {
    #![unlabelled]
    Walk[h] = End(If[h == 0]) + Up(Atom * Walk[h + 1]) + Down(Atom * Walk[h - 1]);
}

pub fn run() {
    let calls = [(Call::Unrank, 2000), (Call::UnrankInto, 2000), (Call::Rank, 2000), (Call::Step, 160_000)];
    for size in black_box([15, 40]) {
        let (name, indexed) =
            (format!("trees of height 6, {size}"), BoundedTree::with(6).of_size::<u64>(size).unwrap());
        compare(
            &name,
            &indexed,
            "a rule for each height, in boxes",
            &B6::of_size::<u64>(size).unwrap(),
            &calls,
        );
        compare(
            &name,
            &indexed,
            "a rule for each height, with no box",
            &T6::of_size::<u64>(size).unwrap(),
            &calls,
        );
    }
    tables("closed terms", species::all::<ClosedTerm>, 200);
    tables("walks", || Walk::with(0), 1000);
}

fn tables<T: Enumerable>(name: &str, all: fn() -> species::All<T>, size: usize) {
    let build = |size| move || see(all().of_size::<BigUint>(black_box(size)).unwrap());
    let (work, against) = (&format!("{name}, {size}: tables"), &format!("itself at {}", size / 2));
    race(Row { work, against, items: 1 }, build(size), build(size / 2));
}
