//! Checks of classes whose parts depend on each other.

use species::All;
use species::classes::{FreeTree, SearchTree};
use species::prelude::*;

species! {
    #![unlabelled]
    Counted = { len: Pick<0..60> * items: Seq<Atom * Pick<0..1000>, len> };
    Sized = { atoms: Pick<0..60> * rows: Size<Seq<Seq<Atom * Pick<0..1000>, 1..>>, atoms> };
    Evens = Odd(Size<Seq<Atom * Atom>, 3>) + Far(Size<Seq<Seq<Atom, 150>>, 1..>);
    Few = Set<Size<Seq<Atom * bool>, 1..=2>, ..=2>;
}

fn shrinks_to<T: Enumerable>(all: &All<T>, holds: fn(&T) -> bool, least: &str) {
    for seed in 0..5 {
        let failure = all.checker().seed(seed).cases(10_000).run(holds).unwrap_err();
        assert_eq!(format!("{:?}", failure.value().unwrap()), least);
    }
}

fn keys(tree: &SearchTree) -> Vec<usize> {
    let SearchTree::Node { key, left, right } = tree else { return Vec::new() };
    [keys(left), vec![*key], keys(right)].concat()
}

#[test]
fn a_pick_follows_the_part_that_shrinks() {
    let holds = |list: &Counted| list.items.iter().filter(|&&item| item > 900).count() < 3;
    shrinks_to(&species::all(), holds, "Counted { len: 3, items: [901, 901, 901] }");
    let holds =
        |table: &Sized| table.rows.iter().filter(|row| row.iter().any(|&item| item > 900)).count() < 3;
    shrinks_to(&species::all(), holds, "Sized { atoms: 3, rows: [[901], [901], [901]] }");
}

#[test]
fn the_later_parts_follow_the_pick_that_shrinks() {
    let holds = |tree: &SearchTree| keys(tree).iter().filter(|&&key| key >= 20).count() < 4;
    for seed in 0..5 {
        let failure = SearchTree::with(0, 40).checker().seed(seed).run(holds).unwrap_err();
        assert_eq!(keys(failure.value().unwrap()), [20, 21, 22, 23]);
    }
}

#[test]
fn a_size_is_met_where_it_can_be() {
    let report =
        species::all::<Evens>().checker().cases(50).run(|value| matches!(value, Evens::Far(_))).unwrap();
    assert_eq!(report.cases(), 50);
    let report = species::all::<Few>().checker().run(|_| true).unwrap();
    assert_eq!((report.is_exhaustive(), report.cases()), (true, 1 + 6 + 21));

    let mut largest = 0;
    let is_whole = |tree: &FreeTree| {
        largest = largest.max(tree.edges().len());
        FreeTree::from_edges(&tree.edges()).as_ref() == Ok(tree)
    };
    species::all::<FreeTree>().checker().cases(500).run(is_whole).unwrap();
    assert!(largest > 20, "{largest}");
}
