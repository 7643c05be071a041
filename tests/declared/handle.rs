//! What `all` gives for every kind of class.

use species::classes::{BinaryTree, IntegerPartition, Permutation, SetPartition};
use species::prelude::*;
use species::{All, Class, Error, all, fixed};
use std::ops::Bound;

#[test]
fn a_range_of_sizes_is_its_sizes_in_turn() {
    let family = all::<SetPartition>().of_sizes::<u32>(2..5).unwrap();
    let in_turn: Vec<_> = (2..5).flat_map(|size| SetPartition::of_size::<u32>(size).unwrap()).collect();
    assert!(family.iter().eq(in_turn.iter().cloned()) && family.count() == 2 + 5 + 15);
    let wider = all::<SetPartition>().of_sizes::<BigUint>(2..=70).unwrap();
    for (rank, partition) in (0..).zip(&in_turn) {
        assert_eq!((family.rank(partition), wider.rank(partition)), (Ok(rank), Ok(rank.into())));
    }
    let reason = |blocks| family.rank(&SetPartition(blocks)).unwrap_err().to_string();
    assert!(reason(vec![vec![0]]).ends_with("its size is 1, not in 2..=4"));
    assert!(reason(vec![vec![0, 2]]).ends_with("label 2 is out of range: the labels are 0..2"));
}

#[test]
fn odd_ranges_are_empty_or_refused() {
    let lists = all::<Vec<bool>>();
    let count =
        |range: (Bound<usize>, Bound<usize>)| lists.of_sizes::<u64>(range).map(|family| family.count());
    assert_eq!(count((Bound::Included(5), Bound::Excluded(3))), Ok(0));
    assert_eq!(count((Bound::Unbounded, Bound::Excluded(0))), Ok(0));
    assert_eq!(count((Bound::Excluded(usize::MAX), Bound::Included(3))), Ok(0));
    assert_eq!(count((Bound::Included(0), Bound::Included(63))), Ok(u64::MAX));
    assert!(matches!(count((Bound::Included(0), Bound::Included(64))), Err(Error::CountTooLarge { .. })));
    assert!(matches!(count((Bound::Unbounded, Bound::Included(usize::MAX))), Err(Error::Limit { .. })));
    assert!(lists.of_sizes::<u64>(1..).unwrap_err().to_string().contains("needs an upper end"));
    assert!(lists.of_sizes::<u64>(..0).unwrap().rank(&vec![]).is_err());
}

#[test]
fn a_finite_class_needs_no_upper_end() {
    species! {
        #![unlabelled]
        Letters = PowerSet<Atom * Pick<'a'..='e'>>;
    }
    assert_eq!(all::<Letters>().of_sizes::<u32>(..).unwrap().count(), 32);
    assert_eq!(all::<(bool, Option<Box<u8>>)>().of_sizes::<u32>(..=usize::MAX).unwrap().count(), 2 * 257);
    assert_eq!(all::<Option<Box<bool>>>().of_sizes::<u32>(5..).unwrap().count(), 0);
}

#[test]
fn nth_jumps_across_sizes() {
    let together = all::<BinaryTree>().of_sizes::<u64>(..=9).unwrap();
    let mut walk = BinaryTree::up_to_size(9).unwrap();
    assert_eq!(walk.nth(2_000_000), together.unrank(2_000_000).ok());
    assert_eq!(walk.nth(3), together.unrank(2_000_004).ok());
    assert_eq!(walk.nth(500_000_000), together.unrank(502_000_005).ok());
    assert_eq!((walk.nth(usize::MAX), walk.next()), (None, None));
    let mut lent = Vec::new();
    let mut rest = BinaryTree::up_to_size(4).unwrap();
    rest.nth(40);
    rest.for_each_ref(|tree| lent.push(tree.clone()));
    assert!(together.range(41..135).unwrap().eq(lent));
    assert_eq!(all::<(u128, u32)>().up_to_size(0).unwrap().nth(u32::MAX as usize), Some((0, u32::MAX)));
}

#[test]
fn counts_reach_past_the_sizes_that_rank() {
    assert_eq!(all::<IntegerPartition>().counts(100).unwrap()[100], 190_569_292_u32.into());
    assert_eq!(all::<Vec<()>>().counts(100_000).unwrap(), vec![BigUint::ONE; 100_001]);
    assert!(matches!(all::<Vec<()>>().counts(100_001), Err(Error::Limit { .. })));
}

#[test]
fn the_size_of_a_value_checks_nothing_else() {
    assert_eq!(all::<Permutation>().size_of(&Permutation(vec![7, 7, 7])), Ok(3));
    assert_eq!(all::<(String, Vec<Box<u8>>)>().size_of(&("né".to_owned(), vec![Box::new(0)])), Ok(4));
    let endless = [(); usize::MAX].to_vec();
    assert_eq!(all::<Vec<()>>().size_of(&endless), Ok(usize::MAX));
    assert!(all::<Vec<()>>().of_size::<u64>(2).unwrap().rank(&endless).is_err());
}

#[test]
fn handles_and_families_are_shareable() {
    fn is_shareable<T: Clone + Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    is_shareable::<All<BinaryTree>>();
    is_shareable::<Class<BinaryTree, u64>>();
    is_shareable::<species::OfSizes<String, BigUint>>();
    is_shareable::<species::UpToSize<BinaryTree>>();
    is_shareable::<species::Iter<Class<BinaryTree, u64>>>();
}

#[test]
fn a_static_family_is_the_one_made_at_run_time() {
    species! {
        Pair = Set<Atom, 2> * Set<Atom>;
    }
    static TREES: Class<BinaryTree, u64> = fixed::<BinaryTree, _, 15>();
    static PAIRS: Class<Pair, u32> = fixed::<Pair, _, 100>();
    let trees = BinaryTree::of_size::<u64>(15).unwrap();
    assert_eq!((TREES.count(), TREES.unrank(1 << 60)), (trees.count(), trees.unrank(1 << 60)));
    assert!(
        PAIRS.iter().enumerate().all(|(rank, pair)| PAIRS.rank(&pair) == Ok(rank as u32))
            && PAIRS.count() == 4950
    );
}
