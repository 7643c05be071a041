//! Tests of `check` and its three sources of cases.

mod costs;
mod dependent;
mod draws;
mod faults;
mod keys;
mod limits;
mod printing;
mod runs;
mod settings;
mod structures;

use faults::Fault;
use species::prelude::*;

#[derive(Clone, Debug, Enumerable)]
enum Never {}

fn finds<T: Enumerable>(fault: &Fault<T>) {
    for seed in 0..5 {
        let checker = species::all::<T>().checker().cases(10_000).seed(seed).filter(fault.is_valid);
        let failure = checker.run(fault.holds).expect_err(fault.name);
        assert!(failure.value().is_some_and(fault.is_least), "{}: {failure}", fault.name);
    }
}

#[test]
fn faults_in_leaves_are_found_and_fully_shrunk() {
    finds(&faults::QUOTE);
    finds(&faults::ABS);
    finds(&faults::EQUAL);
    finds(&faults::NAN);
}

#[test]
fn faults_in_shapes_are_found_and_fully_shrunk() {
    finds(&faults::MAP);
    finds(&faults::QUEUE);
    finds(&faults::CHAIN);
    finds(&faults::DELETION);
}

fn shrunk<T: Enumerable>(seed: u64, holds: impl FnMut(&T) -> bool) -> T {
    species::all::<T>().checker().cases(10_000).seed(seed).run(holds).unwrap_err().value().unwrap().clone()
}

#[test]
fn parts_that_must_be_equal_shrink_together() {
    for seed in 0..5 {
        let (name, table) = shrunk(seed, |(name, table): &(String, Vec<String>)| {
            name.chars().count() < 6 || !table.contains(name)
        });
        assert_eq!((name.as_str(), table), ("aaaaaa", vec!["aaaaaa".to_owned()]));
        let pair = shrunk(seed, |&(narrow, wide): &(u32, i64)| narrow < 70_000 || i64::from(narrow) != wide);
        assert_eq!(pair, (70_000, 70_000));
    }
}
