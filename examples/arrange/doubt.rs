//! Finds elements that may not mean what they say, such as `abcd`, `52` and `1 2 ... 9`.

use crate::arguments::{Choice, Kind};
use crate::element::{Element, is_blank};
use crate::notation::{is_bracket, is_mark, is_quoted};
use itertools::Itertools;

/// Each holds what is unclear, and how to write each meaning.
pub enum Doubt {
    /// The elements were probably meant in another way. A count would not show that, so it is refused.
    Grave(String),
    /// They may well be meant as they are read.
    Slight(String),
}

pub fn find(choice: &Choice, groups: &[Vec<Element>]) -> Option<Doubt> {
    // Choosing nothing gives the same answer from any elements.
    if choice.n.is_some() || choice.k() == Ok(Some(0)) {
        return None;
    }
    let (text, elements) = (choice.elements.join(" "), groups.concat());
    if let Some(range) = range(&elements).filter(|range| !is_quoted(range, &text)) {
        return Some(Doubt::Grave(format!(
            "{range} is one element, not a range: write out every element, or -n N for the numbers 1 to N, \
             or \"'{range}'\" for that one element"
        )));
    }
    match &elements[..] {
        [word] if *word == Element::new(text.trim_matches(is_blank)) => {
            lone_word(choice, word).map(Doubt::Grave)
        }
        _ => lone_mark(&elements, &text).or_else(|| unbracketed(choice, &text, &elements)).map(Doubt::Slight),
    }
}

/// The `、` of `a 、 b`.
fn lone_mark(elements: &[Element], text: &str) -> Option<String> {
    let is_text = |element: &Element| element.as_str().contains(char::is_alphanumeric);
    let (before, mark, after) = elements.iter().tuple_windows().find(|(before, mark, after)| {
        is_mark(mark.as_str()) && is_text(before) && is_text(after) && !is_quoted(mark, text)
    })?;
    Some(format!("{mark} alone is an element: to separate with it, write {before}{mark}{after}"))
}

/// What brackets would have made clear.
fn unbracketed(choice: &Choice, text: &str, elements: &[Element]) -> Option<String> {
    if text.contains(is_bracket) {
        return None;
    }
    if elements.is_empty() {
        return Some("there are no elements: write '[]' if that is meant".into());
    }
    if matches!(choice.family, Kind::Tuples) {
        return Some(
            "without brackets a tuple has one position: write a group for each, as '[a b] [x y z]'".into(),
        );
    }
    // Each of these is only in doubt among others.
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
    let is_number = |word: &&str| word.split_once(',').is_some_and(|(a, b)| is_digits(a) && is_digits(b));
    let is_phrase = |argument: &&str| argument.contains(' ') && !argument.contains([',', ';']);
    let number = text.split_whitespace().find(is_number).filter(|number| *number != text.trim());
    let arguments = choice.elements.iter().map(|argument| argument.trim());
    let several = number.or_else(|| arguments.filter(|argument| *argument != text.trim()).find(is_phrase))?;
    let joined = several.split([' ', ',']).filter(|part| !part.is_empty()).join("_");
    (!choice.letters).then(|| format!("{several:?} is several elements: for one, write {joined}"))
}

/// The dots of `1 2 ... 9`, or a lone `1..9` or `a…z`.
fn range(elements: &[Element]) -> Option<&Element> {
    let is_end = |text: &str| text.parse::<i64>().is_ok() || text.parse().is_ok_and(char::is_alphabetic);
    let is_range = |text: &str| {
        let mut sides = ["...", "..=", "..", "…"].into_iter().filter_map(|dots| text.split_once(dots));
        sides.any(|(from, to)| is_end(from) && is_end(to))
    };
    match elements {
        [only] => is_range(only.as_str()).then_some(only),
        _ => elements.iter().tuple_windows().find_map(|(from, dots, to)| {
            let is_dots = matches!(dots.as_str(), ".." | "..." | "…");
            (is_dots && is_end(from.as_str()) && is_end(to.as_str())).then_some(dots)
        }),
    }
}

/// A word alone may stand for its letters, and a number for that many elements.
fn lone_word(choice: &Choice, word: &Element) -> Option<String> {
    let number = crate::number::small(word.as_str()).ok();
    let is_fraction_or_negative =
        word.as_str().parse().is_ok_and(f64::is_finite) && word.as_str().contains(['.', '-']);
    if is_fraction_or_negative {
        return None;
    }
    let letters = match choice.family {
        Kind::MultisetPermutations => word.letters().unique().count(),
        _ => word.letters().count(),
    };
    let meanings = [
        number.map(|n| (n, format!("-n {n} for the numbers 1 to {n}"))),
        Some((letters, format!("--letters {word} for its characters"))),
    ];
    let (sizes, ways): (Vec<_>, Vec<_>) = meanings.into_iter().flatten().filter(|&(n, _)| n > 1).unzip();
    let advice = format!("{word} is only one element: write {}, or '[{word}]' for that one", ways.join(", "));
    sizes.into_iter().any(|n| !counts_like_one(choice, n)).then_some(advice)
}

/// Whether n elements, for n above 1, give the same count as one does.
fn counts_like_one(choice: &Choice, n: usize) -> bool {
    match (choice.family, choice.k().ok().flatten()) {
        (Kind::SetPartitions | Kind::MultisetPartitions, Some(1)) => true,
        (
            Kind::Arrangements
            | Kind::Combinations
            | Kind::MultisetCombinations
            | Kind::SetPartitions
            | Kind::MultisetPartitions,
            Some(k),
        ) => k > n,
        _ => false,
    }
}
