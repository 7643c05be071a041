//! What the calls allocate.

use allocation_counter::measure;
use species::classes::*;
use species::prelude::*;

species! {
    Pair = Set<Atom, 2> * Set<Atom>;
}

#[test]
fn word_ranks_allocate_only_their_results() {
    let trees = BinaryTree::of_size::<u64>(15).unwrap();
    let mut tree = None;
    let unranking = measure(|| tree = BinaryTree::of_size::<u64>(15).unwrap().unrank(trees.count() / 3).ok());
    assert_eq!(unranking.count_total, 28, "one box for every node but the root");
    let mut tree = tree.unwrap();
    assert_eq!(measure(|| assert!(trees.rank(&tree).is_ok())).count_total, 0);

    let mut reshape =
        || (1..200).for_each(|part| trees.unrank_into(trees.count() / 200 * part, &mut tree).unwrap());
    reshape();
    assert_eq!(measure(reshape).count_total, 0, "boxes are reused when the shape changes");
}

#[test]
fn past_the_bit_masks_too() {
    let pairs = Pair::of_size::<u32>(500).unwrap();
    let mut pair = pairs.unrank(0).unwrap();
    let calls = measure(|| {
        pairs.unrank_into(100_000, &mut pair).unwrap();
        assert_eq!((pairs.next(&mut pair), pairs.rank(&pair)), (Ok(true), Ok(100_001)));
    });
    assert_eq!(calls.count_total, 0);
}

#[test]
fn lending_allocates_for_growth_and_not_for_each_item() {
    fn check<S: Species>(size: usize) {
        let (family, mut items) = (S::of_size::<u64>(size).unwrap(), 0);
        let walk = measure(|| family.iter().for_each_ref(|_| items += 1));
        assert!(
            items > 5_000 && walk.count_total < 100,
            "{} allocations for {items} items",
            walk.count_total
        );
    }
    check::<BinaryTree>(6);
    check::<CayleyTree>(6);
    check::<SetPartition>(9);
    check::<Derangement>(8);
    check::<RootedTree>(13);
    check::<Pair>(120);
}

#[test]
fn tables_past_the_limit_are_refused_before_the_memory_is_taken() {
    let refusal = measure(|| {
        assert!(matches!(RootedTree::of_size::<BigUint>(7_900), Err(species::Error::Limit { .. })))
    });
    assert!(refusal.bytes_max < 50_000_000, "{refusal:?}");
}

#[test]
fn large_tables_are_shared_and_then_freed() {
    let whole = measure(|| {
        let family = BinaryTree::of_size::<BigUint>(300).unwrap();
        let cloning = measure(|| drop(family.clone()));
        assert!(cloning.bytes_total < 1_000, "only the count is copied");
    });
    assert!(whole.bytes_max > 100_000 && whole.bytes_current == 0, "{whole:?}");
}
