//! Sets and maps that need several different keys.

use crate::draws::{drawn, from_bytes};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};
use species::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Enumerable)]
struct Edge(#[species(len = 2)] BTreeSet<u8>);

#[derive(Clone, Debug, Enumerable)]
struct Graph(#[species(len = 2..)] BTreeSet<Edge>);

#[derive(Clone, Debug, Enumerable)]
struct Weights(#[species(len = 3..)] BTreeMap<Edge, bool>);

species! {
    #![unlabelled]
    Pair = PowerSet<Atom * Pick<0..5>, 2>;
    Pairs = PowerSet<Pair, 3..>;
}

/// Tests the values of every source: a check, the strategy, and a fuzzer's bytes.
fn holds_for_all_sources<T: Enumerable>(holds: impl Fn(&T) -> bool) {
    species::all::<T>().checker().cases(2_000).seed(0).run(&holds).unwrap();
    let mut rng = StdRng::seed_from_u64(0);
    let fuzzed = (0..200).map(|len| {
        let mut bytes = vec![0; len];
        rng.fill_bytes(&mut bytes[..len / 2]);
        from_bytes(&bytes)
    });
    drawn(500).into_iter().chain(fuzzed).for_each(|value| assert!(holds(&value), "{value:?}"));
}

#[test]
fn keys_that_are_sets_themselves_stay_apart() {
    holds_for_all_sources(|Graph(edges)| edges.len() >= 2 && edges.iter().all(|edge| edge.0.len() == 2));
    holds_for_all_sources(|Weights(edges)| edges.len() >= 3 && edges.keys().all(|edge| edge.0.len() == 2));
    let family = species::all::<Pairs>().of_sizes::<u64>(..=20).unwrap();
    holds_for_all_sources(|pairs: &Pairs| family.unrank(family.rank(pairs).unwrap()).unwrap() == *pairs);
}

#[test]
fn a_repeated_key_leaves_the_others_as_they_were_drawn() {
    #[derive(Clone, Debug, Enumerable)]
    struct Twenty(#[species(len = 20)] BTreeSet<u32>);

    let failure = species::all::<Twenty>().checker().seed(0).run(|set| set.0.iter().all(|&key| key < 1_000));
    let failure = failure.unwrap_err();
    assert!(failure.cases() < 20, "{failure}");
    assert_eq!(failure.value().unwrap().0, (0..19).chain([1_000]).collect());
}
