//! Fields under `matches`, against the regex crate's own matcher.

use crate::listed;
use itertools::Itertools;
use regex::Regex;
use species::prelude::*;
use std::collections::BTreeMap;

const NUMBER: &str = r"-?(0|[1é][01]*)(\.1+)?";

#[derive(Clone, Debug, PartialEq, Enumerable)]
struct Number(#[species(matches = NUMBER)] String);

#[derive(Clone, Debug, PartialEq, Enumerable)]
struct Short(#[species(matches = NUMBER, len = 2..4)] Box<str>);

fn numbers(lengths: std::ops::Range<usize>) -> Vec<String> {
    let words = |length| {
        itertools::repeat_n("-.01é".chars(), length).multi_cartesian_product().map(String::from_iter)
    };
    let regex = Regex::new(&format!("^{NUMBER}$")).unwrap();
    lengths.flat_map(words).filter(|word| regex.is_match(word)).collect()
}

#[test]
fn sizes_are_lengths_and_the_order_is_that_of_str() {
    assert_eq!(listed::<Number>(..6).into_iter().map(|number| number.0).collect_vec(), numbers(0..6));
    assert_eq!(
        listed::<Short>(..).into_iter().map(|short| short.0.into_string()).collect_vec(),
        numbers(2..4)
    );
    let family = species::all::<Number>().of_size::<BigUint>(200).unwrap();
    let middle = family.count() / 3_u8;
    for (offset, number) in family.range(middle.clone()..).unwrap().take(40).enumerate() {
        assert_eq!(family.rank(&number), Ok(&middle + offset));
    }
}

#[derive(Clone, Debug, PartialEq, Enumerable)]
struct Table(
    #[species(key(matches = "[ab]c?"), each(each(matches = "x|yy")))] BTreeMap<String, Option<String>>,
);

#[test]
fn patterns_reach_keys_and_values() {
    // Each of four keys is absent, or has one of three values.
    assert_eq!(listed::<Table>(..).len(), 4_usize.pow(4));
}

#[test]
fn states_that_finish_alike_count_as_one_towards_the_limit() {
    #[derive(Clone, Debug, Enumerable)]
    struct Any(#[species(matches = "[ab]*a[ab]{12}|[ab]*")] String);
    assert_eq!(species::all::<Any>().of_size::<u64>(20).unwrap().count(), 1 << 20);
}

#[test]
fn mistakes_name_their_place() {
    #[derive(Clone, Debug, Enumerable)]
    struct Unclosed(#[species(matches = "[a")] String);
    let error = species::all::<Unclosed>().counts(1).unwrap_err();
    assert!(
        error.to_string().starts_with("in the field `0` of `Unclosed`, the pattern is not valid"),
        "{error}"
    );
    assert!(matches!(error, species::Error::InvalidPattern { span, .. } if span == (0..1)));

    #[derive(Clone, Debug, Enumerable)]
    struct Long(#[species(each(matches = "a{30000}"))] Vec<String>);
    let error = species::all::<Long>().counts(1).unwrap_err().to_string();
    assert!(error.starts_with("in the field `0` of `Long`, the number of states and moves"), "{error}");

    let error = species::all::<Number>()
        .of_size::<u64>(2)
        .unwrap()
        .rank(&Number("01".into()))
        .unwrap_err()
        .to_string();
    assert!(error.contains("Number") && error.ends_with("does not match its pattern"), "{error}");
}

#[cfg(feature = "check")]
#[test]
fn costs_are_lengths_and_shrinking_keeps_to_the_pattern() {
    #[derive(Clone, Debug, PartialEq, Enumerable)]
    struct Repeats(#[species(matches = "x(abc)*")] String);
    let costs =
        species::all::<Repeats>().simplest_first().unwrap().take(3).map(|(cost, text)| (cost, text.0.len()));
    assert!(costs.eq([(0, 1), (3, 4), (6, 7)]));

    #[derive(Clone, Debug, PartialEq, Enumerable)]
    struct Address(#[species(matches = r"[a-z].{0,20}@\w+\.(com|org)")] String);
    let regex = Regex::new(r"^[a-z].{0,20}@\w+\.(com|org)$").unwrap();
    for seed in 0..5 {
        let mut all_match = true;
        let outcome = species::all::<Address>().checker().seed(seed).run(|Address(text)| {
            all_match &= regex.is_match(text);
            !(text.contains("\"\\") && text.ends_with('g'))
        });
        assert!(all_match);
        assert_eq!(outcome.unwrap_err().value().unwrap().0, "a\"\\@0.org");
    }
}
