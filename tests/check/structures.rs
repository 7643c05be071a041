//! Long collections, whole words, and the shrinking of numbers that depend on each other.

use species::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// Checks that each of a few seeds finds a failure, and shrinks it to `least` within so many trials.
fn shrinks_to<T: Enumerable + PartialEq>(least: T, most_trials: u64, holds: impl Fn(&T) -> bool) {
    for seed in 0..4 {
        let mut calls = 0;
        let failure = species::all::<T>()
            .checker()
            .cases(10_000)
            .seed(seed)
            .run(|value| (calls += 1, holds(value)).1)
            .unwrap_err();
        assert_eq!(failure.value(), Some(&least));
        assert!(calls - failure.cases() <= most_trials, "{} trials for {least:?}", calls - failure.cases());
    }
}

#[test]
fn a_default_run_holds_long_collections() {
    fn assert_long<T: Enumerable>(len: impl Fn(&T) -> usize) {
        let mut lengths = Vec::new();
        species::all::<T>().checker().cases(10_000).run(|value| lengths.push(len(value))).unwrap();
        lengths.sort_unstable();
        assert!(lengths[9950] > 100 && lengths[9995] > 500 && lengths[5000] < 10, "{:?}", &lengths[9950..]);
    }
    assert_long(Vec::<Option<bool>>::len);
    assert_long(BTreeSet::<u16>::len);
    assert_long(BTreeMap::<u32, String>::len);
}

#[test]
fn operations_grow_a_structure_though_one_clears_it() {
    #[derive(Clone, Debug, PartialEq, Enumerable)]
    enum Operation {
        Insert(u16),
        Remove(u16),
        Read,
        Clear,
    }
    let failure = species::all::<Vec<Operation>>().checker().cases(10_000).run(|operations| {
        let mut set = BTreeSet::new();
        operations.iter().all(|operation| match *operation {
            Operation::Insert(key) => (set.insert(key), true).1,
            Operation::Remove(key) => (set.remove(&key), true).1,
            Operation::Read => set.len() < 70,
            Operation::Clear => (set.clear(), true).1,
        })
    });
    assert_eq!(failure.unwrap_err().value().unwrap().len(), 71);
}

#[test]
fn a_failure_that_recurs_at_an_interval_shrinks_to_its_first() {
    shrinks_to(vec![false; 60], 5_000, |list: &Vec<bool>| list.len() < 60 || list.len() % 23 != 14);
}

#[test]
fn words_have_all_their_bits() {
    shrinks_to((1, usize::MAX), 2_000, |(a, b): &(usize, usize)| a.checked_add(*b).is_some());
    shrinks_to(vec![isize::MIN], 2_000, |list: &Vec<isize>| {
        list.iter().all(|number| number.checked_abs().is_some())
    });
}

#[test]
fn numbers_shrink_in_few_trials_and_keep_what_they_share() {
    shrinks_to((5000, 0), 500, |&(a, _): &(u32, u32)| a < 5000);
    shrinks_to((10, 9), 2_000, |&(a, b): &(u32, u32)| a < 10 || a.abs_diff(b) != 1);
    shrinks_to((-1000, -997), 2_000, |&(a, b): &(i64, i64)| a > -1000 || !(1..=3).contains(&a.abs_diff(b)));
    shrinks_to((0, 100_000), 2_000, |&(a, b): &(u32, u32)| a.saturating_add(b) < 100_000);
    shrinks_to((-1, i16::MIN), 2_000, |&(a, b): &(i16, i16)| a > 0 || b > 0 || a.checked_add(b).is_some());
}

#[test]
fn a_declared_tree_is_drawn_large_and_shares_its_keys() {
    use species::classes::SearchTree;
    species! {
        #![unlabelled]
        Tree[low, high] = Leaf() + Node { Atom * key: Pick<low..high> * left: Tree[low, key] * right: Tree[key + 1, high] };
        Keys = Tree[1000, 1024];
    }
    fn holds(tree: &Tree, sought: u64) -> bool {
        matches!(tree, Tree::Node { key, left, right } if *key as u64 == sought || holds(left, sought) || holds(right, sought))
    }
    let (mut found, mut largest) = (0, 0);
    species::all::<(Keys, u64)>()
        .checker()
        .cases(2_000)
        .run(|(keys, key)| found += u32::from(holds(&keys.0, *key)))
        .unwrap();
    let trees = SearchTree::with(0, 24);
    trees.checker().cases(2_000).run(|tree| largest = largest.max(trees.size_of(tree).unwrap())).unwrap();
    assert!(found > 100 && largest > 12, "{found} keys were found, and the largest tree has {largest} nodes");
}
