//! Large counts, against closed forms and other recurrences.

use super::*;
use crate::Error;
use crate::numbers::arithmetic::big_binomial;

fn last_count<const N: usize>(labelled: bool, kinds: [Kind; N], size: usize) -> Result<BigUint> {
    Ok(counts(Grammar { labelled, nodes: &measured(kinds) }, 0, size)?.swap_remove(size))
}

#[test]
fn trees_follow_their_closed_forms() {
    let binary = measured([union([1, 2]), Kind::Unit(1), product(0, 0)]);
    let cayley = measured([product(1, 2), Kind::Unit(1), collection(Group::Set, 0, 0, None)]);
    let [binary, cayley] =
        [binary, cayley].map(|nodes| agreed_counts(Grammar { labelled: true, nodes: &nodes }, 300));
    for size in 1..=300 {
        assert_eq!(binary[size], big_binomial(size - 1, size - 1) * factorial(size - 1));
        assert_eq!(cayley[size], BigUint::from(size).pow(size as u32 - 1));
    }
}

#[test]
fn the_partitions_of_11_160_have_their_published_digits() {
    let count = last_count(false, [bag(false, 1, 0, None), atoms(Group::Seq, 1, None)], 11_160).unwrap();
    assert_eq!(count % 1_000_000_u32, 326_338_u32.into());
}

#[test]
fn partitions_obey_euler_and_conjugation() {
    let size = 700;
    let partitions = |distinct, min, max, largest| {
        last_count(false, [bag(distinct, 1, min, max), atoms(Group::Seq, 1, largest)], size).unwrap()
    };
    let odd_parts = [
        bag(false, 1, 0, None),
        product(2, 3),
        Kind::Unit(1),
        collection(Group::Seq, 4, 0, None),
        Kind::Unit(2),
    ];
    assert_eq!(partitions(true, 0, None, None), last_count(false, odd_parts, size).unwrap());
    assert_eq!(partitions(false, 0, Some(50), None), partitions(false, 0, None, Some(50)));
    assert_eq!(partitions(false, 0, Some(20), Some(60)), partitions(false, 0, Some(60), Some(20)));
    assert_eq!(
        partitions(false, 0, Some(50), None) + partitions(false, 51, None, None),
        partitions(false, 0, None, None)
    );
}

#[test]
fn sizes_past_16_bits_are_counted() {
    let hands = [product(1, 2), atoms(Group::Set, 9, Some(9)), atoms(Group::Set, 0, None)];
    assert_eq!(last_count(true, hands, 100_000), Ok(big_binomial(9, 100_000 - 9)));
}

#[test]
fn counts_past_the_limit_are_refused() {
    assert!(matches!(last_count(true, [atoms(Group::Seq, 0, None)], 100_000), Err(Error::Limit { .. })));
}

#[test]
fn a_finite_class_has_nothing_past_its_largest_size() {
    let nodes = measured([collection(Group::Seq, 1, 3, Some(6)), Kind::Unit(3)]);
    let counts = counts(Grammar { labelled: false, nodes: &nodes }, 0, 100_000).unwrap();
    assert_eq!(Vec::from_iter((0..=100_000).filter(|&size| counts[size] != BigUint::ZERO)), [9, 12, 15, 18]);
}
