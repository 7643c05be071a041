use super::*;
use crate::grammar::{Bounds, Group, Kind, Necklace, Node, Order, Pin, Sizes, measure};
use std::collections::BTreeSet;

fn measured(kinds: impl IntoIterator<Item = Kind>) -> Vec<Node> {
    let mut nodes: Vec<_> = kinds.into_iter().map(|kind| Node(kind, Sizes::NONE)).collect();
    measure(&mut nodes);
    nodes
}

fn product(left: usize, right: usize) -> Kind {
    Kind::Product(left, right, Pin::Free, Order::default())
}

fn cycle(item: usize, min: usize, max: Option<usize>) -> Kind {
    Kind::Necklace(Necklace { item, bounds: Bounds { min, max } })
}

/// The count of node 0 of an unlabelled grammar, once every kind of number has agreed on it.
fn count(nodes: &[Node], size: usize) -> BigUint {
    let grammar = Grammar { labelled: false, nodes };
    let (tables, _) = Tables::build::<BigUint>(grammar, 0, size..=size, |_| Ok(()), &|_| false).unwrap();
    let count = BigUint::count(&tables, 0, size).into_owned();
    assert_eq!(counts(grammar, 0, size).unwrap()[size], count);
    assert_eq!(*u128::count(&tables, 0, size), count.to_u128().unwrap_or(u128::MAX));
    if let Some(&constant) = constants(grammar, &[0]).counts[0].get(size) {
        assert_eq!(count, constant.into());
    }
    if count != BigUint::ZERO {
        let (rough, exact) = (tables.approx.rows[0][size], Approx::of(&count));
        assert!(rough.a_little_less() < exact && exact.a_little_less() < rough);
    }
    count
}

fn compositions(sum: usize) -> Vec<Vec<usize>> {
    let starting =
        |first| compositions(sum - first).into_iter().map(move |rest| [vec![first], rest].concat());
    if sum == 0 { vec![Vec::new()] } else { (1..=sum).flat_map(starting).collect() }
}

#[test]
fn bounded_cycles_agree_with_a_listing() {
    let least_rotation =
        |parts: &Vec<usize>| (0..parts.len()).map(|at| [&parts[at..], &parts[..at]].concat()).min();
    for size in 0..=12 {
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
    for length in 120..140 {
        let fixed: BigUint = (0..length).map(|turn| BigUint::ONE << num_integer::gcd(turn, length)).sum();
        assert_eq!(count(&nodes, length), fixed / length);
    }
}

#[test]
fn a_cycle_may_hold_itself() {
    let nodes = measured([Kind::Union(vec![1, 2].into()), Kind::Unit(1), cycle(0, 2, None)]);
    assert_eq!([12, 24].map(|size| count(&nodes, size)), [40_327_u64, 176_757_275_833].map(BigUint::from));
    assert!(count(&nodes, 100).bits() > 128);
}
