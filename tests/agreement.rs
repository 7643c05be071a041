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

species! {
    #![unlabelled]
    Summands = Set<Seq<Atom, 1..>>;
    FewSmall = Set<Seq<Atom, 2..=5>, 2..=4>;
    Distinct = PowerSet<Seq<Atom, 1..>>;
    Change = Set<Seq<Atom, 1> + Seq<Atom, 4> + Seq<Atom, 6>, ..=7>;
    Ordered = Seq<Seq<Atom, 1..=4>, 3..>;
    Weak = Seq<Seq<Atom, ..=5>, 4>;
    Hand = Seq<Atom, ..=2> * Seq<Atom, ..=1> * Seq<Atom, ..=4> * Seq<Atom, ..=3>;
}

/// Checks that each size of a class holds the same items as a family, in whatever order.
fn assert_same_items<S: Species, F: Family<Item = [usize], Rank = u64>>(
    family: impl Fn(usize) -> species::Result<F>,
    as_item: fn(S) -> Vec<usize>,
) {
    for n in 0..=14 {
        let declared = S::of_size::<u64>(n).unwrap().iter().map(as_item).sorted().collect_vec();
        assert_eq!(declared, family(n).unwrap().iter().collect_vec());
    }
}

#[test]
fn unlabelled_collections_of_runs_are_sums() {
    fn lengths(parts: &[Vec<()>]) -> Vec<usize> {
        parts.iter().map(Vec::len).collect()
    }
    assert_same_items(|n| IntegerPartitions::lex(n, .., ..), |sum: Summands| lengths(&sum.0));
    assert_same_items(|n| IntegerPartitions::lex(n, 2..=5, 2..=4), |sum: FewSmall| lengths(&sum.0));
    assert_same_items(|n| IntegerPartitions::distinct(n, .., ..), |sum: Distinct| lengths(&sum.0));
    assert_same_items(|n| Compositions::lex(n, ..=4, 3..), |sum: Ordered| lengths(&sum.0));
    assert_same_items(|n| Compositions::weak(n, ..=5, 4), |sum: Weak| lengths(&sum.0));
    assert_same_items(
        |n| IntegerPartitions::from_parts(n, &[1, 4, 6], ..=7),
        |sum: Change| {
            sum.0.into_iter().map(|coin| coin.either(|one| one, Either::into_inner).len()).collect()
        },
    );
    assert_same_items(
        |k| MultisetCombinations::lex(&[2, 1, 4, 3], k),
        |Hand(a, b, c, d)| {
            [a, b, c, d].iter().enumerate().flat_map(|(value, copies)| vec![value; copies.len()]).collect()
        },
    );
}
