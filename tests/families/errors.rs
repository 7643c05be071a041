//! Counts at the edge of a rank type, and the limits.

use crate::elements::assert_says;
use crate::laws::assert_consistent;
use species::families::*;
use species::prelude::*;

const MAX: usize = usize::MAX;
const LONGEST: usize = 1_000_000;

#[test]
fn a_count_may_equal_the_largest_word() {
    fn check<F: Family<Item = [usize]>>(family: species::Result<F>, count: F::Rank) {
        let family = family.unwrap();
        assert_eq!(family.count(), count);
        assert_consistent(&family, 20);
    }
    check(Tuples::lex(&[3, 5, 17, 257, 65537]), u32::MAX);
    check(Tuples::lex(&[3, 5, 17, 257, 65537, 641, 6_700_417]), u64::MAX);
    #[cfg(target_pointer_width = "64")]
    check(Tuples::lex(&[MAX, 274_177, 67_280_421_310_721]), u128::MAX);
    for order in [Combinations::lex, Combinations::colex, Combinations::revolving_door] {
        check(order(MAX, 1), MAX);
    }
    for order in [Arrangements::lex, Arrangements::by_subset] {
        check(order(MAX, 1), MAX);
    }
    check(Multicombinations::lex(MAX, 1), MAX);
    check(Words::lex(MAX, 1), MAX);
    check(SetPartitions::with_blocks(33, 2), u32::MAX);
    check(SetPartitions::with_blocks(65, 2), u64::MAX);
    check(SetPartitions::with_blocks(129, 2), u128::MAX);
}

#[test]
fn a_count_too_large_names_the_type_that_would_do() {
    assert_says(Subsets::<u32>::gray(32), "the count 4294967296 is too large for u32: use u64");
    assert_says(Permutations::<u64>::lex(21), "51090942171709440000 is too large for u64: use u128");
    assert_says(Arrangements::<u32>::by_subset(21, 20), "51090942171709440000 is too large for u32");
    assert_says(Combinations::<u64>::lex(68, 34), "28453041475240576740 is too large for u64");
    assert_says(SetPartitions::<u64>::lex(26), "49631246523618756274 is too large for u64");
    assert_says(Subsets::<u128>::binary(128), "use BigUint");
    assert_says(SetPartitions::<u128>::with_blocks(130, 2), "use BigUint");
}

/// Computing any of these counts would take far longer than the whole suite.
#[test]
fn a_word_is_refused_for_a_gigantic_family() {
    assert_says(Permutations::<u128>::heap(LONGEST), "use BigUint");
    assert_says(Arrangements::<u64>::lex(MAX, LONGEST), "use BigUint");
    assert_says(Arrangements::<u64>::by_subset(MAX, LONGEST), "use BigUint");
    assert_says(Words::<u64>::lex(MAX, LONGEST), "use BigUint");
    assert_says(Combinations::<u64>::lex(MAX, LONGEST), "use BigUint");
    assert_says(Multicombinations::<u64>::lex(MAX, LONGEST), "use BigUint");
    assert_says(MultisetPermutations::<u64>::lex(&[1000; 1000]), "use BigUint");
    assert_says(SetPartitions::<u64>::lex(LONGEST), "use BigUint");
    assert_says(SetPartitions::<u64>::with_blocks(LONGEST, LONGEST / 2), "use BigUint");
}

#[test]
fn items_past_the_length_limit_are_refused() {
    for length in [LONGEST + 1, MAX] {
        let message = format!("the length of an item is {length}, past the limit of 1000000");
        assert_says(Permutations::<BigUint>::lex(length), &message);
        assert_says(Arrangements::<BigUint>::lex(MAX, length), &message);
        assert_says(Arrangements::<BigUint>::by_subset(MAX, length), &message);
        assert_says(Words::<u64>::lex(1, length), &message);
        assert_says(Subsets::<BigUint>::lex(length), &message);
        assert_says(Combinations::<u64>::colex(length, length), &message);
        assert_says(Multicombinations::<u64>::lex(1, length), &message);
        assert_says(MultisetPermutations::<u64>::lex(&[length - 1, 1]), &message);
        assert_says(SetPartitions::<u64>::with_blocks(length, 1), &message);
    }
    assert_says(Tuples::<u64>::lex(&vec![1; LONGEST + 1]), "past the limit");
    assert_says(MultisetPermutations::<u64>::lex(&[MAX, MAX, 2]), "past the limit");
}

#[test]
fn tables_past_the_limit_are_refused() {
    for n in [4000, LONGEST] {
        assert_says(SetPartitions::<BigUint>::lex(n), "the estimated size of the tables");
    }
    for k in [2, LONGEST / 2, LONGEST - 1000] {
        assert_says(SetPartitions::<BigUint>::with_blocks(LONGEST, k), "the estimated size of the tables");
    }
}

#[test]
fn an_impossible_choice_is_empty_however_large() {
    let counts = [
        Combinations::<u32>::lex(MAX - 1, MAX).unwrap().count(),
        Multicombinations::lex(0, MAX).unwrap().count(),
        Arrangements::lex(5, MAX).unwrap().count(),
        Arrangements::by_subset(5, MAX).unwrap().count(),
        Words::lex(0, MAX).unwrap().count(),
        Tuples::lex(&[MAX, MAX, MAX, 0]).unwrap().count(),
        SetPartitions::with_blocks(5, MAX).unwrap().count(),
    ];
    assert_eq!(counts, [0; 7]);
    assert_eq!(Combinations::<u32>::lex(MAX, 0).unwrap().count(), 1);
    assert_eq!(Arrangements::<u32>::lex(MAX, 0).unwrap().iter().collect::<Vec<_>>(), [[0; 0]]);
}

#[test]
fn a_failed_unranking_keeps_the_item() {
    let mut item = vec![9, 9];
    assert_says(Permutations::<u64>::lex(3).unwrap().unrank_into(6, &mut item), "rank 6 is out of range");
    assert_eq!(item, [9, 9]);
}
