//! Strings under patterns, against the regex crate's own matcher.

use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use regex::Regex;
use species::families::{Strings, Words};
use species::prelude::*;
use species::{Error, Rank};

/// One of each kind that an assertion, a class or a flag below tells apart, in the order of `str`.
const LETTERS: &str = "\n\r -Aabé";
const LONGEST: usize = 3;

fn random_pattern(rng: &mut StdRng, depth: usize) -> String {
    const LEAVES: [&str; 28] = [
        "a",
        "b",
        "é",
        " ",
        "",
        r"\n",
        r"\r",
        ".",
        "[ab]",
        "[^a]",
        r"\w",
        r"\W",
        r"\s",
        r"(?-u:\w)",
        r"\p{Lu}",
        "^",
        "$",
        r"\A",
        r"\z",
        r"\b",
        r"\B",
        r"(?-u:\b)",
        r"(?-u:\B)",
        r"\<",
        r"\>",
        r"\b{start-half}",
        r"(?-u:\b{end-half})",
        "[a&&b]",
    ];
    if depth == 0 {
        return LEAVES.choose(rng).unwrap().to_string();
    }
    let [left, right] = [(); 2].map(|()| random_pattern(rng, depth - 1));
    match rng.random_range(0..8) {
        0..3 => left + &right,
        3..5 => format!("({left}|{right})"),
        5..7 => format!("(?:{left}){}", ["*", "+?", "?", "{2}", "{1,2}", "{2,}"].choose(rng).unwrap()),
        _ => format!("(?{}:{left}(?s:.)?{right})", ["i", "m", "s", "mR", "U"].choose(rng).unwrap()),
    }
}

fn assert_lists<R: Rank>(family: &Strings<R>, all: &[String], listed: &[String], context: &str) {
    let mut lent = Vec::new();
    family.iter().for_each_ref(|string| lent.push(string.to_owned()));
    assert_eq!(lent, listed, "{context}");
    assert!(
        family.iter().eq(lent.iter().cloned()) && family.iter().rev().eq(lent.into_iter().rev()),
        "{context}"
    );
    let mut members = listed.iter().enumerate().peekable();
    for string in all {
        let place = members.next_if(|member| member.1 == string).map(|member| member.0);
        let rank = family.rank(string).ok();
        assert_eq!(rank.clone().map(Into::into), place.map(BigUint::from), "{string:?} in {context}");
        let (Some(rank), Some(place)) = (rank, place) else { continue };
        let mut item = family.unrank(rank).unwrap();
        assert_eq!(&item, string, "{context}");
        assert_eq!(family.next(&mut item), Ok(place + 1 < listed.len()));
        assert_eq!(&item, listed.get(place + 1).unwrap_or(string));
    }
}

#[test]
fn random_patterns_agree_with_the_regex_crate() {
    let words = |length| {
        itertools::repeat_n(LETTERS.chars(), length).multi_cartesian_product().map(String::from_iter)
    };
    let (all, mut rng) = ((0..=LONGEST).flat_map(words).collect_vec(), StdRng::seed_from_u64(1));
    let (alphabet, mut matched) = (format!("[{}]*", regex::escape(LETTERS)), 0);
    for round in 0..200 {
        let [required, forbidden] = [3, 2].map(|depth| random_pattern(&mut rng, depth));
        let forbidden = if round % 3 == 0 { &[&forbidden[..]][..] } else { &[] };
        let whole = |pattern: &str| Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
        let (wanted, unwanted) = (whole(&required), forbidden.iter().copied().map(whole).collect_vec());
        let shortest = round % 5 / 2;
        let is_match = |string: &&String| {
            string.chars().count() >= shortest
                && wanted.is_match(string)
                && !unwanted.iter().any(|regex| regex.is_match(string))
        };
        let (listed, context) =
            (all.iter().filter(is_match).cloned().collect_vec(), format!("{required} {forbidden:?}"));
        matched += usize::from(listed.len() > 1);
        let family =
            Strings::<u32>::matching_all(&[&required, &alphabet], forbidden, shortest..=LONGEST).unwrap();
        assert_lists(&family, &all, &listed, &context);

        // A family with long strings keeps its automaton rolled up, and begins alike.
        if round % 4 == 0 {
            let long =
                Strings::<BigUint>::matching_all(&[&required, &alphabet], forbidden, shortest..300).unwrap();
            let start = long.range(..BigUint::from(listed.len())).unwrap();
            assert!(
                start.clone().eq(listed.iter().cloned()) && start.rev().eq(listed.iter().rev().cloned()),
                "{context}"
            );
            assert!(
                all.iter().all(|string| long.rank(string).ok() == family.rank(string).ok().map(Into::into)),
                "{context}"
            );
        }

        // Over all of Unicode, and at greater lengths.
        let family = Strings::<BigUint>::matching(&required, ..40).unwrap();
        assert!(all.iter().all(|string| family.rank(string).is_ok() == wanted.is_match(string)), "{context}");
        for string in family.shuffled(&mut rng).take(3) {
            let rank = family.rank(&string).unwrap();
            for (offset, later) in family.range(rank.clone()..).unwrap().take(3).enumerate() {
                assert!(
                    wanted.is_match(&later) && family.rank(&later) == Ok(&rank + offset),
                    "{later:?} in {context}"
                );
            }
        }
    }
    assert!(matched > 60, "{matched}");
}

#[test]
fn repetitions_and_forbidden_tails_agree_with_the_regex_crate() {
    fn repeated(rng: &mut StdRng, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return ["a", "b", ".", "[ab]", "[^a]", r"\b", "a|"].choose(rng).unwrap().to_string();
        };
        let between = ["", "", "|"].choose(rng).unwrap();
        let counts = ["", "*", "{0,2}", "{1,3}", "{2,4}", "{2,}", "{3,}"];
        (0..2).map(|_| format!("(?:{}){}", repeated(rng, depth), counts.choose(rng).unwrap())).join(between)
    }
    let words =
        |length| itertools::repeat_n("\nab".chars(), length).multi_cartesian_product().map(String::from_iter);
    let (all, mut rng) = ((0..=6).flat_map(words).collect_vec(), StdRng::seed_from_u64(2));
    let whole = |pattern: &str| Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
    let tails = ["", ".*", ".+", ".*$", "(?s:.*)", "a*", r".*\b", "(a.*){1,2}"];
    for round in 0..150 {
        let required = repeated(&mut rng, 2);
        let mut forbid = || {
            format!(
                "{}(?:{})b{}",
                [".*a", "a"][round % 2],
                repeated(&mut rng, 1),
                tails.choose(&mut rng).unwrap()
            )
        };
        let forbidden = (0..round % 4).map(|_| forbid()).collect_vec();
        let (wanted, unwanted) =
            (whole(&required), forbidden.iter().map(|pattern| whole(pattern)).collect_vec());
        let listed = all
            .iter()
            .filter(|string| wanted.is_match(string) && !unwanted.iter().any(|regex| regex.is_match(string)));
        let forbidden = forbidden.iter().map(String::as_str).collect_vec();
        let family = Strings::<u32>::matching_all(&[&required, "[\nab]*"], &forbidden, ..=6).unwrap();
        assert!(family.iter().eq(listed.cloned()), "{required} {forbidden:?}");
    }
}

#[test]
fn many_forbidden_words_are_as_one_alternation() {
    let words = ["cat", "dog", "bird", "fish", "cow", "pig", "hen", "fox", "owl", "bat", "rat", "ant"];
    for (required, [before, after]) in
        [("[a-z]*", [".*", ".*"]), ("(?s).*", ["^.*", ".+$"]), ("[a-z ]*", [r".*\b", r"\b.*"])]
    {
        let made = |words: &[&str]| {
            let forbidden = words.iter().map(|word| format!("{before}({word}){after}")).collect_vec();
            Strings::<BigUint>::matching_all(
                &[required],
                &forbidden.iter().map(String::as_str).collect_vec(),
                32..=32,
            )
            .unwrap()
        };
        let (each, joined) = (made(&words), made(&[&words.join("|")]));
        let rank = joined.count() / 7_u8;
        assert_eq!((each.count(), each.unrank(rank.clone())), (joined.count(), joined.unrank(rank)));
    }
    // Only the strings that are already lost would need many states.
    let short = Strings::<u32>::matching_all(&["b|c(a|b)*a(a|b){40}"], &["c.*"], ..200).unwrap();
    assert!(short.iter().eq(["b"]));
}

#[test]
fn a_repetition_that_can_start_in_many_places_keeps_only_the_best() {
    let addresses = Strings::<BigUint>::matching(r"[^\s]{1,64}@[^\s]{1,255}", 300..=300).unwrap();
    // Each has an `@` in one of the 21 places that leave neither side too long.
    let letters = BigUint::from(('\0'..=char::MAX).filter(|letter| !letter.is_whitespace()).count());
    assert_eq!(addresses.count(), (letters.pow(21) - (&letters - 1_u8).pow(21)) * letters.pow(279));
    let count = |pattern| Strings::<u128>::matching(pattern, 100..=100).unwrap().count();
    assert_eq!(count("[ab]*a[ab]{0,40}"), (1 << 100) - (1 << 59));
    assert_eq!(count("[ab]*a[ab]{40,}"), (1 << 100) - (1 << 40));
}

#[test]
fn known_counts() {
    let count = |pattern, longest| Strings::<BigUint>::matching(pattern, ..=longest).unwrap().count();
    assert_eq!(count("(a|ab)(c|bc)", usize::MAX), 3_u8.into());
    assert_eq!(count("[ -~]{12}", 100), BigUint::from(95_u8).pow(12));
    assert_eq!(count("([A-Z][a-zA-Z0-9]*)*", 3) - count("([A-Z][a-zA-Z0-9]*)*", 2), 99_944_u32.into());
    assert_eq!(count("(?s).", 1), ('\0'..=char::MAX).count().into());
    // Only what the lengths can reach is built.
    assert_eq!(count("(a|b)*a(a|b){40}", 43), BigUint::from(7_u64 << 40));
    assert_eq!(Strings::<u32>::matching_all(&[], &["."], ..2).unwrap().iter().collect_vec(), ["", "\n"]);
}

#[test]
fn long_strings_have_the_ranks_of_their_digits() {
    let words = Words::<BigUint>::lex(26, 300).unwrap();
    // The second hides that it is one run after another.
    for pattern in ["[a-z]*", "([a-z]{2})*|[a-z]*a"] {
        let strings = Strings::<BigUint>::matching(pattern, 300..=300).unwrap();
        for word in words.shuffled(StdRng::seed_from_u64(1)).take(5) {
            let (rank, string) = (
                words.rank(&word).unwrap(),
                word.iter().map(|&digit| char::from(b'a' + digit as u8)).join(""),
            );
            assert_eq!(
                (strings.rank(&string).unwrap(), strings.unrank(rank.clone()).unwrap()),
                (rank, string)
            );
        }
    }
}

#[test]
fn refusals() {
    let made = |pattern: &str| Strings::<u64>::matching(pattern, ..).unwrap_err().to_string();
    let family = Strings::<u64>::matching("(aé)+", 1..=4).unwrap();
    let ranked = ["", "aéaéa", "aéa", "aéab"].map(|string| family.rank(string).unwrap_err().to_string());
    let long = format!("{}[z-a]", "é".repeat(60));
    let patterns = [
        "a+",
        "(a",
        r"(a)\1",
        r"(?-u:\xff)",
        r"\p{Latn}\p{Nonsense}",
        &long,
        "[a-z]{20}",
        "a{99999999999}",
        "((a{999}){999}){999}",
        "(?=.*a).{8}",
        "a(?<!b)",
    ];
    insta::assert_snapshot!(patterns.map(made).into_iter().chain(ranked).join("\n"));
}

#[test]
fn patterns_that_explode_meet_a_limit() {
    let classes = r"\pL".repeat(6_000);
    for (pattern, longest) in [
        ("(a|b)*a(a|b){40}", 200),
        ("((a{999}){999}){999}", 5),
        (&classes, 5),
        ("a*", usize::MAX),
        (".*", 100_000),
    ] {
        assert!(
            matches!(Strings::<BigUint>::matching(pattern, ..=longest), Err(Error::Limit { .. })),
            "{pattern}"
        );
    }
}
