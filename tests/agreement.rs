//! Declared classes and classical families agree where the orders say so.

use itertools::Itertools;
use rand::{SeedableRng, rngs::StdRng};
use species::families::*;
use species::prelude::*;

species! {
    Ordering = Seq<Atom>;
    Triple = Set<Atom, 3> * Set<Atom>;
    #[order(labels_first)]
    Podium = Seq<Atom, 3> * Set<Atom>;
    Partition = Set<Set<Atom, 1..>>;
    ThreeBlocks = Set<Set<Atom, 1..>, 3>;
}

/// Checks that equal ranks give equal items: all of them if they are few, and random ones if not.
fn assert_same_order<T: Clone>(
    declared: impl Family<Item = T, Rank = BigUint>,
    classical: impl Family<Item = [usize], Rank = BigUint>,
    as_item: fn(T) -> Vec<usize>,
) {
    assert_eq!(declared.count(), classical.count());
    if classical.count() <= BigUint::from(6000u32) {
        return assert_eq!(declared.iter().map(as_item).collect_vec(), classical.iter().collect_vec());
    }
    let mut rng = StdRng::seed_from_u64(1);
    for _ in 0..20 {
        let item = classical.sample(&mut rng).unwrap();
        assert_eq!(as_item(declared.unrank(classical.rank(&item).unwrap()).unwrap()), item);
    }
}

#[test]
fn sequences_of_atoms_are_permutations() {
    for n in (0..=7).chain([20, 100]) {
        assert_same_order(Ordering::of_size(n).unwrap(), Permutations::lex(n).unwrap(), |value| value.0);
    }
}

#[test]
fn a_bounded_set_and_the_rest_are_combinations() {
    for n in (0..=12).chain([100]) {
        assert_same_order(Triple::of_size(n).unwrap(), Combinations::lex(n, 3).unwrap(), |value| value.0);
    }
}

#[test]
fn a_bounded_sequence_and_the_rest_are_arrangements_by_subset() {
    for n in (0..=9).chain([100]) {
        let arrangements = Arrangements::by_subset(n, 3).unwrap();
        assert_same_order(Podium::of_size(n).unwrap(), arrangements, |value| value.0);
    }
}

#[test]
fn sets_of_sets_are_set_partitions_in_another_order() {
    let sorted_blocks = |family: SetPartitions<u64>| {
        family.iter().map(|item| family.blocks(&item).unwrap()).sorted().collect_vec()
    };
    for n in 0..=8 {
        let any = Partition::of_size::<u64>(n).unwrap().iter().map(|value| value.0);
        assert_eq!(any.sorted().collect_vec(), sorted_blocks(SetPartitions::lex(n).unwrap()));
        let three = ThreeBlocks::of_size::<u64>(n).unwrap().iter().map(|value| value.0);
        assert_eq!(three.sorted().collect_vec(), sorted_blocks(SetPartitions::with_blocks(n, 3).unwrap()));
    }
    let count = Partition::of_size::<BigUint>(200).unwrap().count();
    assert_eq!(SetPartitions::<BigUint>::lex(200).unwrap().count(), count);
}
