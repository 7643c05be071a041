//! Large tables hold only what their own sizes need.

use species::classes::*;
use species::prelude::*;

species! {
    use BinaryTree;

    TwoTrees = BinaryTree * BinaryTree;
    Hands = Seq<Set<Atom, 1..>, 3>;
}

#[test]
fn members_rank_at_their_own_size_and_at_no_other() {
    fn check<S: Species>() {
        let families = [5, 100, 149, 150, 230].map(|size| S::of_size::<BigUint>(size).unwrap());
        for own in &families {
            for rank in [BigUint::ZERO, own.count() / 3_u8, own.count() / 2_u8, own.count() - 1_u8] {
                let value = own.unrank(rank.clone()).unwrap();
                for family in &families {
                    assert_eq!(family.rank(&value).ok(), (family.size() == own.size()).then(|| rank.clone()));
                }
            }
        }
    }
    check::<Permutation>();
    check::<Subset>();
    check::<Derangement>();
    check::<TwoTrees>();
    check::<Hands>();
    check::<IntegerPartition>();
    check::<Composition>();
}

#[test]
fn counting_partitions_takes_little_memory() {
    let counting = allocation_counter::measure(|| {
        let counts = species::all::<IntegerPartition>().counts(11_160).unwrap();
        assert_eq!(&counts[11_160] % 1_000_000_u32, 326_338_u32.into());
    });
    assert!(counting.bytes_max < 10_000_000, "{counting:?}");
}
