//! Sums and choices from a multiset that are too large to list: published counts, plain recurrences, closed
//! forms, and the edges of the rank types and the limits.

use crate::elements::assert_says;
use crate::laws::assert_consistent;
use itertools::{Itertools, iproduct};
use species::families::*;
use species::prelude::*;
use std::ops::RangeInclusive;

const MAX: usize = usize::MAX;
const LONGEST: usize = 1_000_000;

#[track_caller]
fn check<F: Family<Item = [usize]>>(family: species::Result<F>, count: impl ToString) {
    let family = family.unwrap();
    assert_eq!(family.count().to_string(), count.to_string());
    assert_consistent(&family, if count.to_string() == "0" { 0 } else { 3 });
}

#[test]
fn published_counts() {
    check(IntegerPartitions::<u32>::lex(50, .., 10..), 158_414);
    check(IntegerPartitions::<u32>::from_parts(100, &[25, 1, 50, 10, 5], ..), 292);
    check(IntegerPartitions::<u32>::from_parts(200, &[1, 2, 5, 10, 20, 50, 100, 200], ..), 73_682);
    check(Compositions::<u32>::weak(200, .., 5), 70_058_751);
    check(Compositions::<u64>::lex(50, ..=5, ..=16), 11_662_471_411_u64);
    check(MultisetCombinations::<u32>::lex(&[4; 13], 5), 6175);
    check(IntegerPartitions::<u32>::distinct(100, .., ..), 444_793);
    check(IntegerPartitions::<u128>::lex(1000, .., ..), "24061467864032622473692149727991");
}

/// Counts by the plain recurrence over each part, the length and the sum.
fn by_length(n: usize, parts: impl Iterator<Item = usize>, longest: usize, repeats: bool) -> Vec<u128> {
    let mut ways = vec![vec![0; n + 1]; longest + 1];
    ways[0][0] = 1;
    for (part, step) in iproduct!(parts, 1..=longest) {
        let length = if repeats { step } else { longest + 1 - step };
        (part..=n).for_each(|sum| ways[length][sum] += ways[length - 1][sum - part]);
    }
    ways.iter().map(|ways| ways[n]).collect()
}

#[test]
fn bounded_partitions_match_a_plain_recurrence() {
    let all = by_length(200, 1..=200, 200, true);
    for shortest in [2, 10, 40, 120] {
        check(IntegerPartitions::<u64>::lex(200, .., shortest..), all[shortest..].iter().sum::<u128>());
    }
    let cases: [(usize, RangeInclusive<usize>, usize); 6] = [
        (150, 1..=25, 150),
        (300, 2..=70, 30),
        (400, 5..=150, 80),
        (4000, 900..=1500, 4),
        (3000, 1..=1100, 4),
        (2400, 3..=6, 800),
    ];
    for (n, parts, longest) in cases {
        let [any, distinct] = [true, false].map(|repeats| by_length(n, parts.clone(), longest, repeats));
        let odd = parts.clone().filter(|part| part % 2 == 1).take(12).collect_vec();
        let listed = by_length(n, odd.iter().copied(), longest, true);
        for length in
            [0..=longest, longest * 2 / 3..=longest, 0..=longest * 3 / 4, longest * 3 / 4..=longest * 3 / 4]
        {
            let count = |counts: &[u128]| counts[length.clone()].iter().sum::<u128>();
            check(IntegerPartitions::<u64>::lex(n, parts.clone(), length.clone()), count(&any));
            check(IntegerPartitions::<BigUint>::lex(n, parts.clone(), length.clone()), count(&any));
            check(IntegerPartitions::<u64>::distinct(n, parts.clone(), length.clone()), count(&distinct));
            check(IntegerPartitions::<u64>::from_parts(n, &odd, length.clone()), count(&listed));
        }
    }
}

#[cfg(target_pointer_width = "64")]
#[test]
fn few_parts_of_a_huge_sum_match_closed_forms() {
    for n in [1_000_003, 10_usize.pow(12) + 4, MAX] {
        let wide = n as u128;
        check(IntegerPartitions::<u64>::lex(n, .., ..=2), wide / 2 + 1);
        check(IntegerPartitions::<u64>::distinct(n, .., 2..=2), (wide - 1) / 2);
        check(IntegerPartitions::<u128>::lex(n, .., 3..=3), (wide * wide + 6) / 12);
        check(IntegerPartitions::<BigUint>::distinct(n, .., 3..=3), ((wide - 3).pow(2) + 6) / 12);
        check(Compositions::<u64>::lex(n, .., ..=2), n);
        check(Compositions::<u128>::weak(n, .., 2), wide + 1);
        check(Compositions::<u128>::lex(n, .., ..=3), wide + (wide - 1) * (wide - 2) / 2);
        // Three dice with the faces 0 to 2h, whose sum is the likeliest.
        let h = wide / 3;
        check(Compositions::<u128>::weak(n / 3 * 3, ..=n / 3 * 2, 3), 3 * h * (h + 1) + 1);
        // The triangles with this perimeter: Alcuin's sequence.
        let odd = wide % 2 * 3;
        check(
            IntegerPartitions::<u128>::lex(n, ..n.div_ceil(2), 3..=3),
            (BigUint::from(wide + odd).pow(2) + 24_u8) / 48_u8,
        );
    }
    check(Compositions::<u64>::weak(MAX - 1, .., 2), MAX);
}

#[cfg(target_pointer_width = "64")]
#[test]
fn a_huge_sum_with_few_items_is_listed() {
    use crate::laws::assert_lists;

    let (third, big) = (MAX / 3, 10_usize.pow(17));
    let near = |offsets: [isize; 3]| offsets.map(|offset| third.wrapping_add_signed(offset)).to_vec();
    let partitions = [near([-1, -1, 2]), near([-1, 0, 1]), near([0, 0, 0])];
    assert_lists(&IntegerPartitions::<u32>::lex(MAX, third - 1.., 3..).unwrap(), &partitions);
    assert_lists(&IntegerPartitions::<u32>::distinct(MAX, ..=third + 1, ..=3).unwrap(), &partitions[1..2]);
    let orderings =
        partitions.iter().flat_map(|parts| parts.iter().copied().permutations(3)).unique().sorted();
    assert_lists(&Compositions::<u32>::lex(MAX, third - 1.., 3..).unwrap(), &orderings.collect_vec());

    let coins =
        |n, parts: &[usize], longest| IntegerPartitions::<u32>::from_parts(n, parts, ..=longest).unwrap();
    assert_lists(&coins(6 * big, &[3 * big, 2 * big], MAX), &[vec![2 * big; 3], vec![3 * big; 2]]);
    assert_lists(&coins(2 * big, &[1, big - 2, big], 4), &[vec![1, 1, big - 2, big], vec![big, big]]);
    assert_lists(&coins(MAX, &[2, MAX - 2, MAX], MAX), &[vec![2, MAX - 2], vec![MAX]]);
    assert_lists(&coins(MAX, &[2, 4, 6], MAX), &[]);
    assert_lists(&coins(MAX, &[1, 5, 10], LONGEST), &[]);
    assert_lists(&IntegerPartitions::<u32>::distinct(MAX, ..LONGEST, ..).unwrap(), &[]);
    assert_lists(&Compositions::<u32>::weak(MAX - 1, 1.., MAX).unwrap(), &[]);
    assert_lists(&MultisetCombinations::<u32>::lex(&[MAX - 2, 1], MAX).unwrap(), &[]);
}

#[test]
fn a_count_may_only_just_fit() {
    check(IntegerPartitions::<u32>::lex(127, .., ..), 3_913_864_295_u32);
    assert_says(
        IntegerPartitions::<u32>::lex(128, .., ..),
        "the count 4351078600 is too large for u32: use u64",
    );
    check(IntegerPartitions::<u64>::lex(416, .., ..), 17_873_792_969_689_876_004_u64);
    assert_says(
        IntegerPartitions::<u64>::lex(417, .., ..),
        "18987964267331664557 is too large for u64: use u128",
    );
    check(Compositions::<u64>::lex(65, .., 2..), u64::MAX);
    check(Compositions::<u128>::lex(129, .., 2..), u128::MAX);
    assert_says(Compositions::<u128>::lex(129, .., ..), "use BigUint");

    // The last size that fits each type, and the first that does not, found with big integers.
    macro_rules! edges {
        ($($word:ty),*; $sizes:expr, |$n:ident| $family:ident::$constructor:ident $arguments:tt) => {$(
            let big = |$n: usize| $family::<BigUint>::$constructor $arguments.unwrap().count();
            let word = |$n: usize| $family::<$word>::$constructor $arguments;
            let sizes = $sizes.collect_vec();
            let edge = sizes.partition_point(|&n| big(n) <= <$word>::MAX.into());
            check(word(sizes[edge - 1]), big(sizes[edge - 1]));
            assert_says(word(sizes[edge]), "is too large for");
        )*};
    }
    edges!(u64, u128; 1..1500, |n| IntegerPartitions::lex(n, .., ..));
    edges!(u64; 1..900, |n| IntegerPartitions::lex(n, ..=45, ..=45));
    edges!(u64; 1..900, |n| IntegerPartitions::distinct(n, .., 5..));
    edges!(u64, u128; 1..200, |n| Compositions::lex(n, ..=3, ..));
    edges!(u64, u128; 1..100, |n| Compositions::weak(2 * n, ..=4, n));
    edges!(u64, u128; 1..100, |n| MultisetCombinations::lex(&vec![3; n], n));
    edges!(u64; 1..2000, |n| IntegerPartitions::from_parts(n, &(1..60).step_by(2).collect_vec(), ..));
}

/// Computing any of these counts would take far longer than the whole suite.
#[test]
fn a_word_is_refused_for_a_gigantic_family() {
    let coins = (1..500).step_by(2).collect_vec();
    for n in [50_000, LONGEST] {
        assert_says(IntegerPartitions::<u128>::lex(n, .., ..), "use BigUint");
        assert_says(IntegerPartitions::<u64>::lex(n, 3..=2000, 100..=n / 9), "use BigUint");
        assert_says(IntegerPartitions::<u64>::distinct(n, .., ..), "use BigUint");
        assert_says(IntegerPartitions::<u64>::from_parts(n, &coins, ..), "use BigUint");
        assert_says(Compositions::<u64>::lex(n, ..=2, ..), "use BigUint");
        assert_says(Compositions::<u64>::weak(n, ..=9, n), "use BigUint");
        assert_says(MultisetCombinations::<u64>::lex(&vec![9; n], n), "use BigUint");
    }
    assert_says(IntegerPartitions::<u64>::lex(MAX, .., ..=9), "use BigUint");
    assert_says(Compositions::<u64>::lex(MAX, .., ..=LONGEST), "use BigUint");
    assert_says(Compositions::<u64>::weak(MAX, .., LONGEST), "use BigUint");
}

#[test]
fn the_limits_hold() {
    for n in [LONGEST + 1, MAX] {
        let message = format!("the length of an item is {n}, past the limit of 1000000");
        assert_says(IntegerPartitions::<BigUint>::lex(n, .., ..), &message);
        assert_says(IntegerPartitions::<u64>::from_parts(n, &[1, 5, 10], ..), &message);
        assert_says(Compositions::<u64>::lex(n, ..=1, ..), &message);
        assert_says(Compositions::<u64>::weak(0, .., n), &message);
        assert_says(MultisetCombinations::<u64>::lex(&[MAX, MAX], n), &message);
    }
    let message = "the estimated size of the tables";
    assert_says(IntegerPartitions::<BigUint>::lex(LONGEST, .., ..), message);
    assert_says(IntegerPartitions::<BigUint>::distinct(MAX, .., ..=1000), message);
    assert_says(Compositions::<BigUint>::lex(LONGEST, ..=9, ..), message);
    assert_says(MultisetCombinations::<BigUint>::lex(&[1000; 2000], LONGEST), message);
}
