//! Words under a state machine, against filtering all words.

use crate::laws::{assert_consistent, assert_lists, assert_refuses_junk};
use itertools::Itertools;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use species::families::{Sequences, Words};
use species::prelude::*;
use species::{Error, Rank};
use std::collections::HashSet;

#[test]
fn random_machines_list_what_they_accept() {
    let mut rng = StdRng::seed_from_u64(1);
    for _ in 0..150 {
        let (letters, length, states) =
            (rng.random_range(0..5), rng.random_range(0..6), rng.random_range(1..5_usize));
        let moves = Vec::from_iter((0..2 * states * letters).map(|_| rng.random_range(0..states + 1)));
        let accepted = rng.random_range(0..16);
        let next = |&state: &usize, position: usize, letter: usize| {
            Some(moves[(position % 2 * states + state) * letters + letter]).filter(|&target| target < states)
        };
        let accepts = |&state: &usize| accepted >> state & 1 == 1;
        let is_accepted = |word: &Vec<usize>| {
            let end = word
                .iter()
                .enumerate()
                .try_fold(0, |state, (position, &letter)| next(&state, position, letter));
            end.is_some_and(|state| accepts(&state))
        };
        let listed = itertools::repeat_n(0..letters, length)
            .multi_cartesian_product()
            .filter(is_accepted)
            .collect_vec();

        let mut asked = HashSet::new();
        let once = |state: &usize, position, letter| {
            assert!(asked.insert((*state, position, letter)));
            next(state, position, letter)
        };
        let family = Sequences::<u32>::lex(letters, length, 0, once, accepts).unwrap();
        assert_lists(&family, &listed);
        assert_lists(&Sequences::<BigUint>::lex(letters, length, 0, next, accepts).unwrap(), &listed);
        if length == 3 {
            assert_refuses_junk(&family, &listed, false);
        }
    }
}

/// These are long enough for each depth of the table of tails, and the first has ranks that are digits.
#[test]
fn long_words_under_a_rule_on_neighbours() {
    type Rule = fn(&[usize]) -> bool;
    let rules: [(usize, usize, Rule); 4] = [
        (8, 4, |three| three[0] != three[1]),
        (4, 7, |three| three[0] + three[1] != 3),
        (3, 8, |three| three[0] + three[1] + three[2] < 5),
        (2, 13, |three| three != [1, 1, 1]),
    ];
    for (letters, length, allows) in rules {
        let next = |&[a, b]: &[usize; 2], position, c| (position < 2 || allows(&[a, b, c])).then_some([b, c]);
        let all = itertools::repeat_n(0..letters, length).multi_cartesian_product();
        let listed = all.filter(|word| word.windows(3).all(allows)).collect_vec();
        assert_lists(&Sequences::<u64>::lex(letters, length, [0, 0], next, |_| true).unwrap(), &listed);
    }
}

#[test]
fn published_counts() {
    let queens = |&(columns, rising, falling): &(u32, u32, u32), _, column: usize| {
        let queen = 1 << column;
        ((columns | rising | falling) & queen == 0).then_some((
            columns | queen,
            (rising | queen) << 1 & 0xff,
            (falling | queen) >> 1,
        ))
    };
    let queens = Sequences::<u32>::lex(8, 8, (0, 0, 0), queens, |_| true).unwrap();
    assert_eq!((queens.count(), queens.unrank(0).unwrap()), (92, vec![0, 4, 7, 5, 2, 6, 1, 3]));

    let take = |&(mut left): &[u8; 4], _, letter: usize| {
        left[letter] = left[letter].checked_sub(1)?;
        Some(left)
    };
    let words = Sequences::<u32>::lex(4, 3, [4, 1, 2, 4], take, |_| true)
        .unwrap()
        .over(&['i', 'm', 'p', 's'])
        .unwrap();
    assert_eq!(words.count(), 53);
    let refusal = words.rank(&['m', 'i', 'm']).unwrap_err().to_string();
    assert!(refusal.ends_with("no member goes on with the element 'm' at position 2"), "{refusal}");
}

/// Bits, of which not all are 0.
fn not_all_zero<R: Rank>(length: usize) -> species::Result<Sequences<R>> {
    Sequences::lex(2, length, false, |&has_one, _, bit| Some(has_one || bit == 1), |&has_one| has_one)
}

#[test]
fn a_word_serves_up_to_its_last_count() {
    assert_eq!(not_all_zero::<u64>(64).unwrap().unrank(u64::MAX - 1).unwrap(), [1; 64]);
    assert_eq!(not_all_zero::<u128>(128).unwrap().rank(&[1; 128]), Ok(u128::MAX - 1));
    assert!(matches!(not_all_zero::<u64>(65), Err(Error::CountTooLarge { needs: "u128", .. })));
    let all_bits = Sequences::<u128>::lex(2, 128, (), |_, _, _| Some(()), |_| true);
    assert!(matches!(all_bits, Err(Error::CountTooLarge { count: None, .. })));
}

#[test]
fn long_words_have_the_ranks_of_their_digits() {
    let (words, family) = (Words::<BigUint>::lex(2, 700).unwrap(), not_all_zero::<BigUint>(700).unwrap());
    assert_consistent(&family, 20);
    for word in words.shuffled(StdRng::seed_from_u64(1)).take(20) {
        assert_eq!(family.rank(&word).unwrap() + 1_u8, words.rank(&word).unwrap());
    }
}

#[test]
fn machines_that_explode_meet_a_limit() {
    let is_limit = |family: species::Result<Sequences<BigUint>>| matches!(family, Err(Error::Limit { .. }));
    assert!(is_limit(Sequences::lex(usize::MAX, 1, (), |_, _, _| Some(()), |_| true)));
    assert!(is_limit(Sequences::lex(2, usize::MAX, (), |_, _, _| Some(()), |_| true)));
    // A large state meets its limit sooner.
    let never_again =
        |(count, padding): &(usize, String), _, letter| Some((2 * count + letter, padding.clone()));
    assert!(is_limit(Sequences::lex(2, 50, (0, " ".repeat(20_000)), never_again, |_| true)));
}
