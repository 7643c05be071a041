//! Partitions, compositions and choices from a multiset, against brute force.

use crate::elements::assert_says;
use crate::laws::{assert_lists, assert_refuses_junk};
use itertools::{Itertools, iproduct};
use rand::{RngExt, SeedableRng, rngs::StdRng};
use species::families::*;
use species::prelude::*;
use std::ops::{Bound, RangeInclusive};

const MAX: usize = usize::MAX;

/// Every list of these parts that sums to n, in dictionary order. Each part must `follow` the one before it.
fn sums(n: usize, parts: &[usize], follows: fn(&usize, &usize) -> bool) -> Vec<Vec<usize>> {
    let (mut found, mut waiting) = (Vec::new(), vec![(Vec::new(), n)]);
    while let Some((prefix, rest)) = waiting.pop() {
        let next = parts
            .iter()
            .filter(|&part| *part <= rest && prefix.last().is_none_or(|last| follows(part, last)));
        waiting.extend(next.map(|&part| ([&prefix[..], &[part]].concat(), rest - part)));
        found.extend((rest == 0).then_some(prefix));
    }
    found.into_iter().sorted().collect()
}

fn within(
    all: &[Vec<usize>],
    parts: &RangeInclusive<usize>,
    length: &RangeInclusive<usize>,
) -> Vec<Vec<usize>> {
    let fits =
        |item: &&Vec<usize>| length.contains(&item.len()) && item.iter().all(|part| parts.contains(part));
    all.iter().filter(fits).cloned().collect()
}

/// Ranges of every kind: free, bounded at one end or both, of one number, and backwards.
fn ranges(ends: &[usize]) -> Vec<RangeInclusive<usize>> {
    let pairs =
        iproduct!(ends, ends.iter().chain(&[MAX])).filter(|(start, end)| **start <= end.saturating_add(1));
    pairs.map(|(&start, &end)| start..=end).collect()
}

fn up_to(n: usize) -> Vec<usize> {
    (1..=n).collect()
}

#[test]
fn partitions_within_all_small_bounds() {
    for n in [0, 1, 2, 3, 5, 8, 12, 15] {
        let (any, distinct) = (sums(n, &up_to(n), usize::ge), sums(n, &up_to(n), usize::gt));
        for (parts, length) in iproduct!(ranges(&[0, 2, 3, 4, 6, 9]), ranges(&[0, 1, 2, 3, 5, 8])) {
            let family = IntegerPartitions::<u32>::lex(n, parts.clone(), length.clone()).unwrap();
            assert_lists(&family, &within(&any, &parts, &length));
            let family = IntegerPartitions::<u32>::distinct(n, parts.clone(), length.clone()).unwrap();
            assert_lists(&family, &within(&distinct, &parts, &length));
        }
    }
}

#[test]
fn partitions_within_random_narrow_bounds() {
    let mut rng = StdRng::seed_from_u64(1);
    for _ in 0..300 {
        let (least, shortest) = (rng.random_range(1..12), rng.random_range(0..8));
        let length = shortest..=shortest + [0, 1, 3, 99][rng.random_range(0..4)];
        let parts = least..=least + rng.random_range(0..5);
        let n = rng.random_range(0..=10 * least);
        let all = sums(n, &parts.clone().collect_vec(), usize::ge);
        let family = IntegerPartitions::<BigUint>::lex(n, parts.clone(), length.clone()).unwrap();
        assert_lists(&family, &within(&all, &parts, &length));

        let parts = least..=least + rng.random_range(0..11);
        let n = rng.random_range(0..=parts.clone().sum());
        let all = sums(n, &parts.clone().collect_vec(), usize::gt);
        let family = IntegerPartitions::<BigUint>::distinct(n, parts.clone(), length.clone()).unwrap();
        assert_lists(&family, &within(&all, &parts, &length));
    }
}

#[test]
fn partitions_from_random_lists() {
    let mut rng = StdRng::seed_from_u64(2);
    for _ in 0..600 {
        let divisor = [1, 1, 2, 6][rng.random_range(0..4)];
        let coins =
            (0..rng.random_range(0..6)).map(|_| divisor * rng.random_range(1..16)).unique().collect_vec();
        let n = divisor * rng.random_range(0..40) + usize::from(rng.random_ratio(1, 8));
        let (all, shortest) = (sums(n, &coins, usize::ge), rng.random_range(0..9));
        for length in [0..=MAX, shortest..=MAX, 0..=shortest, shortest..=shortest + rng.random_range(0..3)] {
            let family = IntegerPartitions::<u64>::from_parts(n, &coins, length.clone()).unwrap();
            assert_lists(&family, &within(&all, &(0..=MAX), &length));
        }
    }
}

#[test]
fn compositions_within_all_small_bounds() {
    for n in [0, 1, 2, 3, 5, 8] {
        let all = sums(n, &up_to(n), |_, _| true);
        for (parts, length) in iproduct!(ranges(&[0, 1, 2, 3, 5]), ranges(&[0, 1, 2, 3, 4, 6])) {
            let family = Compositions::<u32>::lex(n, parts.clone(), length.clone()).unwrap();
            assert_lists(&family, &within(&all, &parts, &length));
        }
    }
    for (n, parts) in iproduct!(12..=24, [3..=4, 3..=5, 4..=9, 5..=6]) {
        let all = sums(n, &parts.clone().collect_vec(), |_, _| true);
        for length in [0..=MAX, 5..=MAX, 0..=5, 4..=6] {
            let family = Compositions::<BigUint>::lex(n, parts.clone(), length.clone()).unwrap();
            assert_lists(&family, &within(&all, &parts, &length));
        }
    }
}

#[test]
fn weak_compositions_within_all_small_bounds() {
    for (n, k) in iproduct!(0..=7, 0..=5) {
        let lists = itertools::repeat_n(0..=n, k).multi_cartesian_product();
        let all = lists.filter(|list| list.iter().sum::<usize>() == n).collect_vec();
        for parts in ranges(&[0, 1, 2, 3, 5]) {
            let family = Compositions::<u128>::weak(n, parts.clone(), k).unwrap();
            assert_lists(&family, &within(&all, &parts, &(k..=k)));
        }
    }
}

#[test]
fn choices_from_all_small_multisets() {
    for copies in
        (0..=4).flat_map(|values| itertools::repeat_n([0, 1, 2, 3], values).multi_cartesian_product())
    {
        let members =
            copies.iter().enumerate().flat_map(|(value, &copies)| vec![value; copies]).collect_vec();
        for k in 0..=members.len() + 1 {
            let expected = members.iter().copied().combinations(k).unique().sorted().collect_vec();
            assert_lists(&MultisetCombinations::<u32>::lex(&copies, k).unwrap(), &expected);
        }
    }
    let unlimited = MultisetCombinations::<BigUint>::lex(&[MAX; 4], 5).unwrap();
    assert_lists(&unlimited, &(0..4).combinations_with_replacement(5).collect_vec());
}

#[test]
fn only_members_are_ranked_and_stepped() {
    fn check(family: species::Result<impl Family<Item = [usize], Rank = u64>>, any_order: bool) {
        let family = family.unwrap();
        assert_refuses_junk(&family, &family.iter().collect_vec(), any_order);
    }
    for n in [0, 4, 6, 65] {
        check(IntegerPartitions::lex(n, .., ..=3), true);
        check(IntegerPartitions::lex(n, 2..=3, 2..), true);
        check(IntegerPartitions::distinct(n, .., ..=3), true);
        check(IntegerPartitions::from_parts(n, &[64, 3, 1], 2..), true);
        check(IntegerPartitions::from_parts(n, &[2, 64], ..), true);
        check(Compositions::lex(n, ..=2, ..=3), false);
        check(Compositions::weak(n, .., 3), false);
        check(MultisetCombinations::lex(&[2, 0, 1, 3], n), true);
    }
    check(IntegerPartitions::lex(MAX, MAX.., ..), true);
    check(IntegerPartitions::distinct(MAX, MAX.., ..), true);
    check(Compositions::lex(MAX, .., ..=1), false);
}

#[test]
fn every_form_of_range_is_read() {
    use Bound::*;
    let count = |parts, length| Compositions::<u32>::lex(6, parts, length).unwrap().count();
    let free = (Unbounded, Unbounded);
    assert_eq!(count((Excluded(1), Excluded(4)), free), 2);
    assert_eq!(count(free, (Excluded(4), Included(MAX))), 6);
    for empty in [(Excluded(MAX), Unbounded), (Unbounded, Excluded(0)), (Included(MAX), Included(0))] {
        assert_eq!([count(empty, free), count(free, empty)], [0, 0]);
        assert_eq!(IntegerPartitions::<u32>::lex(0, empty, ..).unwrap().count(), 1);
        assert_eq!(IntegerPartitions::<u32>::from_parts(0, &[1, 3], empty).unwrap().count(), 0);
        assert_eq!(IntegerPartitions::<u32>::from_parts(9, &[1, 3], empty).unwrap().count(), 0);
        assert_eq!([0, 2].map(|k| Compositions::<u32>::weak(0, empty, k).unwrap().count()), [1, 0]);
    }
}

#[test]
fn errors_say_what_is_wrong() {
    assert_says(IntegerPartitions::<u32>::from_parts(0, &[3, 0], ..), "a part cannot be 0");
    assert_says(IntegerPartitions::<u32>::from_parts(2, &[5, 1, 5], ..), "the part 5 is repeated");
    let family = IntegerPartitions::<u32>::distinct(12, ..=9, 3..=3).unwrap();
    assert_says(family.rank(&[1, 2, 3]), "its sum is 6, not 12");
    assert_says(family.rank(&[MAX, 13]), "its sum is more than 12");
    assert_says(family.rank(&[10, 2]), "the part 10 is not allowed");
    assert_says(family.rank(&[5, 2, 5]), "the part 5 is repeated");
    assert_says(family.rank(&[7, 5]), "its length is 2, but the least is 3");
    assert_says(family.rank(&[1, 2, 3, 6]), "its length is 4, but the most is 3");
    assert_says(Compositions::<u32>::lex(1, 2.., ..).unwrap().rank(&[1]), "the family is empty");
}

#[test]
fn notation_shows_whether_order_matters() {
    assert_eq!(
        IntegerPartitions::<u32>::lex(4, .., ..).unwrap().display(&[1, 1, 2]).to_string(),
        "{1, 1, 2}"
    );
    assert_eq!(Compositions::<u32>::weak(2, .., 2).unwrap().display(&[2, 0]).to_string(), "[2, 0]");
    assert_eq!(MultisetCombinations::<u32>::lex(&[2], 2).unwrap().display(&[0, 0]).to_string(), "{0, 0}");
}
