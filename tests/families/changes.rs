//! The minimal-change orders say what each step changed.

use species::families::*;
use species::prelude::*;
use std::collections::BTreeSet;

#[test]
fn replaying_the_swaps_gives_the_items() {
    let orders = [(Permutations::<u64>::heap(6), 5), (Permutations::plain_changes(6), 1)];
    for ((family, farthest), start) in itertools::iproduct!(orders, [0, 1, 119, 500]) {
        let mut items = family.unwrap().range(start..).unwrap();
        let (first, swap) = items.next_with_swap().unwrap();
        assert_eq!(swap, None);
        let (mut replayed, mut seen) = (first.to_vec(), 1);
        while let Some((item, swap)) = items.next_with_swap() {
            let (a, b) = swap.unwrap();
            assert!(a < b && b <= a + farthest);
            replayed.swap(a, b);
            assert_eq!(replayed, item);
            seen += 1;
        }
        assert_eq!(start + seen, 720);
    }
}

#[test]
fn replaying_grays_changes_gives_its_items() {
    let family = Subsets::<u64>::gray(7).unwrap();
    for start in [0, 1, 63, 100] {
        let mut items = family.range(start..).unwrap();
        let (first, change) = items.next_with_change().unwrap();
        assert_eq!(change, None);
        let (mut replayed, mut seen) = (BTreeSet::from_iter(first.to_vec()), 1);
        while let Some((item, change)) = items.next_with_change() {
            assert!(match change.unwrap() {
                Change::Added(member) => replayed.insert(member),
                Change::Removed(member) => replayed.remove(&member),
            });
            assert!(replayed.iter().eq(item));
            seen += 1;
        }
        assert_eq!(start + seen, 128);
    }
}

#[test]
fn replaying_the_revolving_doors_exchanges_gives_its_items() {
    for (k, start) in itertools::iproduct!(1..8, [0, 5]) {
        let family = Combinations::<u64>::revolving_door(8, k).unwrap();
        let mut items = family.range(start..).unwrap();
        let (first, exchange) = items.next_with_exchange().unwrap();
        assert_eq!(exchange, None);
        let (mut replayed, mut seen) = (BTreeSet::from_iter(first.to_vec()), 1);
        while let Some((item, exchange)) = items.next_with_exchange() {
            let (left, came) = exchange.unwrap();
            assert!(replayed.insert(came) && replayed.remove(&left));
            assert!(replayed.iter().eq(item));
            seen += 1;
        }
        assert_eq!(start + seen, family.count());
    }
}

#[test]
fn other_orders_report_no_change() {
    let mut combinations = Combinations::<u64>::colex(3, 2).unwrap().iter();
    combinations.next();
    assert_eq!(combinations.next_with_exchange(), Some((&[0, 2][..], None)));
    let mut permutations = Permutations::<u64>::swaps(3).unwrap().iter();
    permutations.next();
    assert_eq!(permutations.next_with_swap(), Some((&[0, 2, 1][..], None)));
    let mut subsets = Subsets::<u64>::binary(3).unwrap().iter();
    subsets.next();
    assert_eq!(subsets.next_with_change(), Some((&[2][..], None)));
}
