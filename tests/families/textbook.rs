//! Worked examples, written with the elements that textbooks use.

use species::families::*;
use species::prelude::*;

fn letters(text: &str) -> Vec<char> {
    text.chars().collect()
}

fn assert_rank<F: Family<Item = [usize], Rank = u64>>(
    family: &F,
    over: &Over<F, char>,
    text: &str,
    rank: u64,
) {
    assert_eq!(over.rank(&letters(text)), Ok(rank));
    assert_eq!(String::from_iter(over.view(&family.unrank(rank).unwrap()).unwrap()), text);
}

fn assert_follows<F: Family<Item = [usize]>>(family: &F, over: &Over<F, char>, earlier: &str, later: &str) {
    let mut item = over.item(&letters(earlier)).unwrap();
    assert_eq!(family.next(&mut item), Ok(true));
    assert_eq!(String::from_iter(over.view(&item).unwrap()), later);
    assert_eq!(family.prev(&mut item), Ok(true));
    assert_eq!(String::from_iter(over.view(&item).unwrap()), earlier);
}

macro_rules! example {
    ($family:expr, $elements:literal: $text:literal is $rank:literal) => {
        assert_rank(&$family.unwrap(), &$family.unwrap().over(&letters($elements)).unwrap(), $text, $rank)
    };
    ($family:expr, $elements:literal: $text:literal then $later:literal) => {
        assert_follows(&$family.unwrap(), &$family.unwrap().over(&letters($elements)).unwrap(), $text, $later)
    };
}

#[test]
fn permutations() {
    example!(Permutations::<u64>::lex(4), "abcd": "cbad" is 14);
    example!(Permutations::<u64>::lex(4), "abcd": "cadb" then "cbad");
    example!(Permutations::<u64>::lex(5), "12345": "24531" is 41);
    example!(Permutations::<u64>::lex(6), "123456": "435621" is 425);
    example!(Permutations::<u64>::lex(6), "123456": "362541" then "364125");
}

#[test]
fn arrangements() {
    example!(Arrangements::<u64>::lex(4, 3), "abcd": "dba" is 20);
    example!(Arrangements::<u64>::lex(6, 4), "abcdef": "fced" then "fdab");
}

#[test]
fn words() {
    example!(Words::<u64>::lex(6, 4), "abcdef": "fafb" is 1111);
    example!(Words::<u64>::lex(4, 3), "abcd": "bad" then "bba");
}

#[test]
fn subsets() {
    example!(Subsets::<u64>::binary(7), "1234567": "12467" is 107);
    example!(Subsets::<u64>::lex(4), "abcd": "bd" is 12);
    example!(Subsets::<u64>::lex(6), "abcdef": "abef" then "abf");
}

#[test]
fn combinations() {
    example!(Combinations::<u64>::lex(10, 3), "123456789X": "378" is 79);
    example!(Combinations::<u64>::lex(6, 4), "123456": "1256" then "1345");
}

#[test]
fn impossible_and_empty_choices() {
    assert_eq!(Combinations::<u64>::lex(3, 5).unwrap().count(), 0);
    assert_eq!(Multicombinations::<u64>::lex(3, 5).unwrap().count(), 21);
    let nothing = Combinations::<u64>::lex(3, 0).unwrap();
    assert_eq!(nothing.iter().collect::<Vec<_>>(), [[0; 0]]);
    assert!(matches!(nothing.unrank(5), Err(species::Error::RankOutOfRange { .. })));
}

#[test]
fn anagrams() {
    assert_eq!(MultisetPermutations::<u64>::lex(&[2, 1]).unwrap().count(), 3);
    example!(MultisetPermutations::<u64>::lex(&[2, 1]), "AB": "BAA" is 2);
    assert_eq!(MultisetPermutations::<u64>::lex(&[4, 1, 2, 4]).unwrap().count(), 34_650);
}
