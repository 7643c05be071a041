//! Whole small families, against itertools and against each order's definition written out plainly.

use crate::laws::{assert_lists, assert_refuses_junk};
use itertools::{Itertools, iproduct};
use species::families::*;
use species::prelude::*;

type Listing = Vec<Vec<usize>>;

/// Checks a family in each kind of arithmetic.
macro_rules! check {
    ($family:ident :: $order:ident $arguments:tt, $expected:expr) => {{
        let expected: Listing = $expected;
        assert_lists(&$family::<u32>::$order $arguments.unwrap(), &expected);
        if expected.len() <= 200 {
            assert_lists(&$family::<u128>::$order $arguments.unwrap(), &expected);
            assert_lists(&$family::<BigUint>::$order $arguments.unwrap(), &expected);
        }
    }};
}

fn heap(size: usize, item: &mut [usize], listing: &mut Listing) {
    let Some(last) = size.checked_sub(1) else { return listing.push(item.to_vec()) };
    for counter in 0..last {
        heap(last, item, listing);
        item.swap(if last % 2 == 1 { counter } else { 0 }, last);
    }
    heap(last, item, listing);
}

fn swaps(position: usize, item: &mut [usize], listing: &mut Listing) {
    if position == item.len() {
        listing.push(item.to_vec());
    }
    for other in position..item.len() {
        item.swap(position, other);
        swaps(position + 1, item, listing);
        item.swap(position, other);
    }
}

fn recursion(n: usize, start: usize, recurse: fn(usize, &mut [usize], &mut Listing)) -> Listing {
    let mut listing = Vec::new();
    recurse(start, &mut (0..n).collect_vec(), &mut listing);
    listing
}

fn tuples(radices: &[usize]) -> Listing {
    radices.iter().map(|&radix| 0..radix).multi_cartesian_product().collect()
}

fn by_subset(n: usize, k: usize) -> Listing {
    (0..n).combinations(k).flat_map(|subset| subset.into_iter().permutations(k)).collect()
}

fn binary(n: usize) -> Listing {
    tuples(&vec![2; n]).into_iter().map(|bits| bits.into_iter().positions(|bit| bit == 1).collect()).collect()
}

fn gray(first: usize, n: usize) -> Listing {
    if first == n {
        return vec![vec![]];
    }
    let half = gray(first + 1, n);
    let reflected = half.iter().rev().map(|rest| [&[first], &rest[..]].concat());
    half.iter().cloned().chain(reflected).collect()
}

fn colex(n: usize, k: usize) -> Listing {
    (0..n).combinations(k).sorted_by(|a, b| a.iter().rev().cmp(b.iter().rev())).collect()
}

fn plain_changes(n: usize) -> Listing {
    let Some(top) = n.checked_sub(1) else { return vec![vec![]] };
    let with_top = |(others, turn): (Vec<usize>, usize)| {
        (0..n)
            .map(move |step| if turn % 2 == 0 { top - step } else { step })
            .map(move |place| [&others[..place], &[top], &others[place..]].concat())
    };
    plain_changes(top).into_iter().zip(0..).flat_map(with_top).collect()
}

fn revolving_door(n: usize, k: usize) -> Listing {
    if k == 0 || k > n {
        return vec![vec![]; usize::from(k == 0)];
    }
    let with_last =
        revolving_door(n - 1, k - 1).into_iter().rev().map(|others| [others, vec![n - 1]].concat());
    revolving_door(n - 1, k).into_iter().chain(with_last).collect()
}

/// Every set partition of the elements, with its blocks as copies of each value, sorted and without repeats.
fn multiset_partitions(copies: &[usize]) -> Listing {
    let values = copies.iter().enumerate().flat_map(|(value, &copies)| vec![value; copies]).collect_vec();
    let blocks = |item: Vec<usize>| {
        let mut blocks = vec![vec![0; copies.len()]; item.iter().unique().count()];
        item.iter().zip(&values).for_each(|(&block, &value)| blocks[block][value] += 1);
        blocks.into_iter().sorted().rev().collect_vec()
    };
    let item = |blocks: Vec<Vec<usize>>| {
        iproduct!(0..copies.len(), 0..blocks.len())
            .flat_map(|(value, block)| vec![block; blocks[block][value]])
            .collect()
    };
    partitions(values.len(), None).into_iter().map(blocks).sorted().rev().dedup().map(item).collect()
}

fn anagrams(copies: &[usize]) -> Listing {
    let firsts = copies.iter().positions(|&left| left > 0);
    let listing = firsts.flat_map(|first| {
        let mut rest = copies.to_vec();
        rest[first] -= 1;
        anagrams(&rest).into_iter().map(move |rest| [vec![first], rest].concat())
    });
    if copies.iter().all(|&left| left == 0) { vec![vec![]] } else { listing.collect() }
}

fn partitions(n: usize, blocks: Option<usize>) -> Listing {
    let numbered = |item: &Vec<usize>| {
        let firsts = item.iter().copied().unique().collect_vec();
        firsts.iter().copied().eq(0..blocks.unwrap_or(firsts.len()))
    };
    tuples(&(1..=n).collect_vec()).into_iter().filter(numbered).collect()
}

#[test]
fn permutations() {
    for n in 0..=7 {
        check!(Permutations::lex(n), (0..n).permutations(n).collect());
        check!(Permutations::heap(n), recursion(n, n, heap));
        check!(Permutations::swaps(n), recursion(n, 0, swaps));
        check!(Permutations::plain_changes(n), plain_changes(n));
    }
}

#[test]
fn arrangements() {
    for (n, k) in iproduct!(0..=6, 0..=7).chain([(64, 2), (65, 2), (300, 1)]) {
        check!(Arrangements::lex(n, k), (0..n).permutations(k).collect());
        check!(Arrangements::by_subset(n, k), by_subset(n, k));
    }
}

#[test]
fn words_and_tuples() {
    for (letters, length) in iproduct!(0..=4, 0..=4) {
        check!(Words::lex(letters, length), tuples(&vec![letters; length]));
    }
    for radices in (0..=3).flat_map(|length| tuples(&vec![4; length])) {
        check!(Tuples::lex(&radices), tuples(&radices));
    }
}

#[test]
fn subsets() {
    for n in 0..=8 {
        check!(Subsets::binary(n), binary(n));
        check!(Subsets::gray(n), gray(0, n));
        check!(Subsets::lex(n), (0..n).powerset().sorted().collect());
    }
}

#[test]
fn combinations() {
    for (n, k) in iproduct!(0..=9, 0..=10).chain([(130, 129), (40, 38)]) {
        check!(Combinations::lex(n, k), (0..n).combinations(k).collect());
        check!(Combinations::colex(n, k), colex(n, k));
        check!(Combinations::revolving_door(n, k), revolving_door(n, k));
    }
    for (n, k) in iproduct!(0..=5, 0..=6) {
        check!(Multicombinations::lex(n, k), (0..n).combinations_with_replacement(k).collect());
    }
}

#[test]
fn multiset_permutations() {
    let short = (0..=3).flat_map(|length| tuples(&vec![4; length]));
    for copies in short.chain([vec![9, 2], vec![2, 9], vec![1, 7, 1], vec![1, 1, 5, 1], vec![1; 5]]) {
        check!(MultisetPermutations::lex(&copies), anagrams(&copies));
    }
}

#[test]
fn set_partitions() {
    for n in 0..=7 {
        check!(SetPartitions::lex(n), partitions(n, None));
        for k in 0..=n + 1 {
            check!(SetPartitions::with_blocks(n, k), partitions(n, Some(k)));
        }
    }
}

#[test]
fn partitions_of_multisets() {
    let short = (0..=2).flat_map(|length| tuples(&vec![4; length]));
    for copies in
        short.chain([vec![7], vec![2, 0, 2, 2], vec![1, 4, 2], vec![4, 2, 1], vec![1; 5], vec![1, 2, 1, 2]])
    {
        let (all, length) = (multiset_partitions(&copies), copies.iter().sum::<usize>());
        for (fewest, most) in
            iproduct!(0..=length + 1, 0..=length).filter(|(fewest, most)| most + 1 >= *fewest)
        {
            let is_within = |item: &&Vec<usize>| (fewest..=most).contains(&item.iter().unique().count());
            let family = MultisetPartitions::<u32>::largest_first(&copies, fewest..=most).unwrap();
            assert_lists(&family, &all.iter().filter(is_within).cloned().collect_vec());
        }
        check!(MultisetPartitions::largest_first(&copies, ..), all);
    }
}

#[test]
fn only_members_are_accepted() {
    fn check<F: Family<Item = [usize]>>(family: species::Result<F>, any_order: bool) {
        // The tests above vouch for the listing.
        let family = family.unwrap();
        assert_refuses_junk(&family, &family.iter().collect_vec(), any_order);
    }
    for n in [0, 3] {
        for order in
            [Permutations::<u64>::lex, Permutations::heap, Permutations::swaps, Permutations::plain_changes]
        {
            check(order(n), false);
        }
        for order in [Subsets::<u64>::binary, Subsets::gray, Subsets::lex] {
            check(order(n), true);
        }
        check(SetPartitions::<u64>::lex(n), false);
        check(Tuples::<u64>::lex(&[2, n, 1]), false);
        check(MultisetPermutations::<u64>::lex(&[1, 0, n]), false);
    }
    for (n, k) in [(4, 3), (3, 0), (2, 3), (65, 1)] {
        check(Arrangements::<u64>::lex(n, k), false);
        check(Arrangements::<u64>::by_subset(n, k), false);
        check(Words::<u64>::lex(n, k), false);
        check(Combinations::<u64>::lex(n, k), true);
        check(Combinations::<u64>::colex(n, k), true);
        check(Combinations::<u64>::revolving_door(n, k), true);
        check(Multicombinations::<u64>::lex(n, k), true);
        check(SetPartitions::<u64>::with_blocks(n, k), false);
    }
}
