//! Families too large to list, against closed forms and the laws.

use crate::laws::assert_consistent;
use itertools::Itertools;
use rand::{SeedableRng, rngs::StdRng};
use species::families::*;
use species::prelude::*;

const MAX: usize = usize::MAX;

fn binomial(n: usize, k: usize) -> BigUint {
    (0..k).fold(BigUint::ONE, |value, i| value * n.saturating_sub(i) / (i + 1))
}

/// Checks the laws, and random items against a formula for their ranks.
fn assert_ranks<F: Family<Item = [usize]>>(
    family: species::Result<F>,
    formula: impl Fn(&[usize]) -> BigUint,
) {
    let (family, mut rng) = (family.unwrap(), StdRng::seed_from_u64(2));
    assert_consistent(&family, 3);
    for _ in 0..3 {
        let item = family.sample(&mut rng).unwrap();
        let rank = family.rank(&item).unwrap();
        assert_eq!(family.unrank(rank.clone()).as_ref(), Ok(&item));
        assert_eq!(rank.into(), formula(&item));
    }
}

#[test]
fn published_counts() {
    assert_eq!(Combinations::<u64>::lex(66, 33).unwrap().count(), 7_219_428_434_016_265_740);
    assert_eq!(Combinations::<u64>::lex(4_000_000_000, 2).unwrap().count(), 7_999_999_998_000_000_000);
    assert_eq!(SetPartitions::<u64>::lex(25).unwrap().count(), 4_638_590_332_229_999_353);
    assert_eq!(SetPartitions::<u64>::with_blocks(20, 10).unwrap().count(), 5_917_584_964_655);
    let bell = SetPartitions::<BigUint>::lex(50).unwrap().count();
    assert_eq!(bell.to_string(), "185724268771078270438257767181908917499221852770");
}

#[test]
fn colex_ranks_are_sums_of_binomials() {
    let sum = |item: &[usize]| item.iter().zip(1..).map(|(&member, size)| binomial(member, size)).sum();
    for (n, k) in [(60, 30), (67, 33), (4_000_000_000, 2), (100_000, 4), (1000, 7)] {
        assert_ranks(Combinations::<u64>::colex(n, k), sum);
    }
    for (n, k) in [(131, 65), (MAX, 2), (5000, 12)] {
        assert_ranks(Combinations::<u128>::colex(n, k), sum);
    }
    for (n, k) in [(150, 60), (1000, 500), (3000, 100), (MAX, 30), (4_000_000_000, 100)] {
        assert_ranks(Combinations::<BigUint>::colex(n, k), sum);
    }
}

#[test]
fn revolving_door_ranks_follow_their_recursion() {
    let rank = |item: &[usize]| {
        item.iter()
            .zip(1..)
            .fold(BigUint::ZERO, |below, (&member, size)| binomial(member + 1, size) - 1_u8 - below)
    };
    for (n, k) in [(67, 33), (4_000_000_000, 2), (100_000, 4)] {
        assert_ranks(Combinations::<u64>::revolving_door(n, k), rank);
    }
    assert_ranks(Combinations::<u128>::revolving_door(MAX, 2), rank);
    for (n, k) in [(150, 60), (1000, 501), (3000, 100), (MAX, 30)] {
        assert_ranks(Combinations::<BigUint>::revolving_door(n, k), rank);
    }
}

/// These ranks do not depend on n, while the way that it is computed does.
#[test]
fn dense_and_sparse_combinations_agree() {
    for order in [Combinations::<BigUint>::colex, Combinations::revolving_door] {
        let sparse = order(1_000_000, 1500).unwrap();
        assert_ranks(order(4000, 1500), |item| sparse.rank(item).unwrap());
    }
}

#[test]
fn lex_ranks_count_the_later_combinations() {
    for (n, k) in [(60, 30), (66, 33), (4_000_000_000, 2)] {
        assert_ranks(Combinations::<u64>::lex(n, k), |item| {
            let later = item.iter().enumerate().map(|(i, member)| binomial(n - 1 - member, k - i));
            binomial(n, k) - 1u8 - later.sum::<BigUint>()
        });
    }
}

#[test]
fn multicombinations_may_span_more_than_a_word() {
    let pairs = Multicombinations::<u128>::lex(MAX, 2).unwrap();
    assert_eq!(pairs.count(), MAX as u128 * (MAX as u128 + 1) / 2);
    assert_eq!(pairs.rank(&[1, 1]), Ok(MAX as u128));
    assert_consistent(&pairs, 20);
    assert_consistent(&Multicombinations::<BigUint>::lex(MAX, 9).unwrap(), 20);
}

#[test]
fn arrangement_ranks_are_lehmer_codes() {
    let lehmer = |n: usize| {
        move |item: &[usize]| {
            item.iter().enumerate().fold(BigUint::ZERO, |rank, (i, value)| {
                rank * (n - i) + (value - item[..i].iter().filter(|&earlier| earlier < value).count())
            })
        }
    };
    assert_ranks(Permutations::<u64>::lex(20), lehmer(20));
    assert_ranks(Permutations::<u128>::lex(34), lehmer(34));
    for n in [64, 65, 1000] {
        assert_ranks(Permutations::<BigUint>::lex(n), lehmer(n));
    }
    for (n, k) in [(64, 10), (70, 69), (1000, 300), (MAX, 50)] {
        assert_ranks(Arrangements::<BigUint>::lex(n, k), lehmer(n));
        assert_consistent(&Arrangements::<BigUint>::by_subset(n, k).unwrap(), 3);
    }
}

#[test]
fn arrangements_of_many_elements_carry_far() {
    for (n, k) in [(66, 66), (66, 65), (70, 66)] {
        let family = Arrangements::<BigUint>::lex(n, k).unwrap();
        assert!(family.iter().take(2000).eq((0..n).permutations(k).take(2000)));
        assert!(family.iter().rev().take(2000).eq((0..n).rev().permutations(k).take(2000)));
    }
}

#[test]
fn word_and_subset_ranks_are_numerals() {
    for (letters, length) in [(10, 19), (10, 20), (3, 1000), (MAX, 5)] {
        let numeral = |item: &[usize]| item.iter().fold(BigUint::ZERO, |rank, &digit| rank * letters + digit);
        assert_ranks(Words::<BigUint>::lex(letters, length), numeral);
    }
    for n in [127, 128, 129, 700] {
        let vector = |item: &[usize]| item.iter().map(|member| BigUint::ONE << (n - 1 - member)).sum();
        assert_ranks(Subsets::<BigUint>::binary(n), vector);
        assert_consistent(&Subsets::<BigUint>::gray(n).unwrap(), 5);
        assert_consistent(&Subsets::<BigUint>::lex(n).unwrap(), 5);
    }
}

#[test]
fn two_kinds_of_copies_rank_as_combinations() {
    let zeros = |item: &[usize]| item.iter().positions(|&value| value == 0).collect_vec();
    let combination =
        |n, k| move |item: &[usize]| Combinations::lex(n, k).unwrap().rank(&zeros(item)).unwrap();
    assert_ranks(MultisetPermutations::<u64>::lex(&[33, 34]), combination(67, 33));
    assert_ranks(MultisetPermutations::<u128>::lex(&[65, 66]), combination(131, 65));
    assert_ranks(MultisetPermutations::<BigUint>::lex(&[300, 700]), combination(1000, 300));
    for n in [20, 21, 34, 35, 200] {
        let ordering = |item: &[usize]| Permutations::lex(n).unwrap().rank(item).unwrap();
        assert_ranks(MultisetPermutations::<BigUint>::lex(&vec![1; n]), ordering);
    }
}

#[test]
fn a_board_with_word_ranks_allocates_nothing() {
    for copies in [&[8, 8, 8, 4][..], &[20, 0, 20, 20], &[1, 3000, 2]] {
        let family = MultisetPermutations::<u128>::lex(copies).unwrap();
        let (rank, mut board) = (family.count() / 3, family.unrank(0).unwrap());
        let work = || assert_eq!(family.unrank_into(rank, &mut board).and(family.rank(&board)), Ok(rank));
        assert_eq!(allocation_counter::measure(work).count_total, 0);
    }
}

/// The last item of a block is followed by a swap at a high position, which random ranks never reach.
#[test]
fn swap_orders_agree_with_stepping_at_every_level() {
    for order in [Permutations::<BigUint>::heap, Permutations::swaps, Permutations::plain_changes] {
        let family = order(24).unwrap();
        let mut block = BigUint::ONE;
        for level in 1..24usize {
            block *= level;
            for rank in (1..=level).map(|round| &block * round) {
                let mut item = family.unrank(&rank - 1u8).unwrap();
                assert_eq!(family.next(&mut item), Ok(true));
                assert_eq!(family.unrank(rank), Ok(item));
            }
        }
        assert_consistent(&order(3000).unwrap(), 2);
    }
}

#[test]
fn set_partitions_of_a_thousand() {
    let family = SetPartitions::<BigUint>::lex(1000).unwrap();
    let count = family.count().to_string();
    assert_eq!((&count[..10], count.len()), ("2989901335", 1928));
    assert_consistent(&family, 3);
    for k in [2, 150, 295] {
        assert_consistent(&SetPartitions::<BigUint>::with_blocks(300, k).unwrap(), 5);
    }
}

#[test]
fn long_items_with_small_counts() {
    const N: usize = 20_000;
    let pairs = (N * (N - 1) / 2) as u64;
    fn check<F: Family<Item = [usize], Rank = u64>>(family: species::Result<F>, count: u64) {
        let family = family.unwrap();
        assert_eq!(family.count(), count);
        assert_consistent(&family, 1);
    }
    check(Combinations::lex(N, N - 2), pairs);
    check(Combinations::colex(N, N - 2), pairs);
    check(Combinations::revolving_door(N, N - 2), pairs);
    check(Multicombinations::lex(3, N - 2), pairs);
    check(MultisetPermutations::lex(&[1, N - 2, 1]), 2 * pairs);
    check(SetPartitions::with_blocks(N, N - 1), pairs);
    check(SetPartitions::with_blocks(N, 1), 1);
    check(Words::lex(1, N), 1);
}
