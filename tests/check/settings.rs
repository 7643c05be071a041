//! `size`, `examples` and `classify`, and what a report says of its cases.

use species::classes::{FreeTree, Necklace, SearchTree, SetPartition};
use species::prelude::*;
use species::{All, Checker};
use std::collections::{BTreeMap, HashSet};
use std::num::NonZero;

fn checker<'a, T: Enumerable>() -> Checker<'a, T> {
    species::all::<T>().checker().cases(2_000).seed(0)
}

#[test]
fn the_size_sets_how_far_draws_go() {
    let longest = |size| {
        let mut longest = 0;
        checker::<Vec<u64>>().size(size).run(|list| longest = longest.max(list.len())).unwrap();
        longest
    };
    assert!((20..40).contains(&longest(20)) && (5000..8000).contains(&longest(5000)));
    for size in [0, 1, 2] {
        checker::<(Vec<Vec<bool>>, String)>().size(size).run(|_| ()).unwrap();
    }
}

/// An example is shrunk only if the case that was made of it is the same value, and that is what is tried second.
fn assert_examples_are_read<T: Enumerable>(all: All<T>) {
    let mut values = Vec::new();
    all.checker().cases(60).run(|value| values.push(value.clone())).unwrap();
    for example in values.into_iter().rev().step_by(2) {
        let mut tried = Vec::new();
        let failure = all.checker().cases(1).examples([example]).run(|value| {
            tried.extend((tried.len() < 2).then(|| value.clone()));
            false
        });
        assert!(!failure.unwrap_err().to_string().contains("not shrunk"), "{:?}", tried[0]);
        let family = all.of_size::<BigUint>(0).unwrap();
        assert_eq!(family.display(&tried[0]).to_string(), family.display(&tried[1]).to_string());
    }
}

#[test]
fn an_example_of_any_class_becomes_a_case() {
    #[derive(Clone, Debug, Enumerable)]
    enum Mixed {
        #[species(skip)]
        #[expect(dead_code, reason = "it only takes a place among the variants")]
        Skipped,
        Listed(#[species(values = ["x", "y"])] &'static str, #[species(skip)] u8),
        Numbers(NonZero<i8>, f32, usize, [Option<char>; 2]),
        Text(#[species(len = ..=5)] String, Box<Mixed>),
        Keyed(#[species(len = ..=5)] BTreeMap<i8, std::time::Duration>, #[species(len = ..=5)] HashSet<bool>),
    }
    assert_examples_are_read(species::all::<Mixed>());
    assert_examples_are_read(species::all::<SetPartition>());
    assert_examples_are_read(species::all::<FreeTree>());
    assert_examples_are_read(Necklace::with(3));
    assert_examples_are_read(SearchTree::with(2, 9));
    #[cfg(feature = "regex")]
    {
        #[derive(Clone, Debug, Enumerable)]
        struct Names(
            #[species(matches = "[a-z]+(-[0-9])?")] String,
            #[species(matches = "x*")] std::path::PathBuf,
        );
        assert_examples_are_read(species::all::<Names>());
    }
}

#[test]
fn examples_come_first_and_shrink() {
    let holds = |list: &Vec<usize>| !list.contains(&987_654_321);
    let failure = checker().examples([vec![1], vec![5, 987_654_321, usize::MAX]]).run(holds).unwrap_err();
    assert_eq!((failure.cases(), failure.value()), (2, Some(&vec![987_654_321])));
    assert_eq!(
        checker().examples([vec![1], vec![2]]).filter(|list| *list != [2]).run(holds).unwrap().cases(),
        2_001
    );

    #[derive(Clone, Debug, PartialEq, Enumerable)]
    struct Digit(#[species(range = 0..10)] u8);
    let failure = checker().examples([Digit(77)]).run(|digit| digit.0 < 10).unwrap_err();
    assert!(failure.value() == Some(&Digit(77)) && failure.to_string().contains("not shrunk"), "{failure}");
}

#[test]
fn a_report_counts_labels_and_costs() {
    let checker = checker::<(bool, Option<bool>)>().classify(|pair| pair.1.is_some()).classify(|_| "any");
    let report = checker.run(|_| ()).unwrap();
    assert_eq!(report.classes(), [("any".to_owned(), 6), ("true".to_owned(), 4), ("false".to_owned(), 2)]);
    insta::assert_snapshot!(report, @r"
    6 cases passed; every value was tried
    cases by cost: 0: 1, 1: 2, 2-3: 3
    100.0% any (6 cases)
     66.7% true (4 cases)
     33.3% false (2 cases)
    ");
}

#[test]
fn a_report_warns_only_of_a_filter_that_starves_the_run() {
    let warns = |filter: fn(&Vec<u32>) -> bool| {
        checker().filter(filter).run(|_| ()).unwrap().to_string().contains("warning")
    };
    assert!(warns(|list| list.is_sorted_by(|a, b| a.checked_mul(2) == Some(*b) && *a > 0)));
    assert!(!warns(|list| list.len() % 2 == 0) && !warns(|_| true));
}
