use super::*;
use std::collections::BTreeSet;

fn compositions(sum: usize) -> Vec<Vec<usize>> {
    let starting =
        |first| compositions(sum - first).into_iter().map(move |rest| [vec![first], rest].concat());
    if sum == 0 { vec![Vec::new()] } else { (1..=sum).flat_map(starting).collect() }
}

#[test]
fn bounded_cycles_agree_with_a_listing() {
    let least_rotation =
        |parts: &Vec<usize>| (0..parts.len()).map(|at| [&parts[at..], &parts[..at]].concat()).min();
    for size in [0, 1, 4, 7, 12] {
        let cycles: BTreeSet<_> = compositions(size).iter().filter_map(least_rotation).collect();
        for parts in [(1, None), (2, None), (1, Some(2)), (2, Some(3))].map(|(min, max)| Bounds { min, max })
        {
            for min in [1, 2, 3, 4, 6, 1_000] {
                for max in [None, Some(min), Some(min + 3), Some(1_000)] {
                    let is_allowed = |cycle: &&Vec<usize>| {
                        Bounds { min, max }.allows(cycle.len())
                            && cycle.iter().all(|&part| parts.allows(part))
                    };
                    let nodes = measured([cycle(1, min, max), Kind::Atoms(Group::Seq, parts)]);
                    assert_eq!(count(&nodes, size), cycles.iter().filter(is_allowed).count().into());
                }
            }
        }
    }
}

#[test]
fn necklaces_are_exact_where_their_sums_overflow() {
    let nodes = measured([cycle(1, 1, None), product(2, 3), Kind::Unit(1), Kind::Pick(1)]);
    assert_eq!(count(&nodes, 70), 16_865_594_582_168_158_776_u64.into());
    for length in [127, 128, 134, 135, 136] {
        let fixed: BigUint = (0..length).map(|turn| BigUint::ONE << num_integer::gcd(turn, length)).sum();
        assert_eq!(count(&nodes, length), fixed / length);
    }
}

#[test]
fn a_cycle_may_hold_itself() {
    let nodes = measured([union([1, 2]), Kind::Unit(1), cycle(0, 2, None)]);
    assert_eq!([12, 24].map(|size| count(&nodes, size)), [40_327_u64, 176_757_275_833].map(BigUint::from));
    assert!(count(&nodes, 100).bits() > 128);
}
