//! The value of a `range` or a `len`.

use super::settings::Setting;
use crate::fragments::with_parentheses;
use crate::parse::is_punct;
use crate::report::Report;
use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use species_runtime::limits;

/// A range, or a lone value that is both its ends. The ends are Rust's to read.
pub struct Range {
    pub word: Ident,
    pub start: Option<TokenStream>,
    pub end: Option<TokenStream>,
    pub is_inclusive: bool,
}

pub fn range(Setting { word, value }: &Setting) -> Range {
    let tokens = value.as_deref().unwrap_or_default();
    let side = |tokens: &[TokenTree]| match tokens {
        [] => None,
        [only] => Some(only.to_token_stream()),
        _ => Some(with_parentheses(tokens)),
    };
    let is_dots = |pair: &[TokenTree]| {
        matches!(&pair[0], TokenTree::Punct(dot) if dot.as_char() == '.' && dot.spacing() == Spacing::Joint)
            && is_punct(&pair[1], '.')
    };
    let Some(dots) = tokens.windows(2).position(is_dots) else {
        return Range { word: word.clone(), start: side(tokens), end: side(tokens), is_inclusive: true };
    };
    let is_inclusive = tokens.get(dots + 2).is_some_and(|token| is_punct(token, '='));
    Range {
        word: word.clone(),
        start: side(&tokens[..dots]),
        end: side(&tokens[dots + 2 + usize::from(is_inclusive)..]),
        is_inclusive,
    }
}

/// The value of an end that is a plain literal.
fn literal(end: &Option<TokenStream>) -> Option<i128> {
    match syn::parse2(end.clone()?).ok()? {
        syn::Lit::Int(integer) => integer.base10_parse().ok(),
        syn::Lit::Char(character) => Some(u32::from(character.value()).into()),
        _ => None,
    }
}

fn check_not_empty(range: &Range, report: &mut Report) {
    let start = if range.start.is_some() { literal(&range.start) } else { Some(0) };
    if start
        .zip(literal(&range.end))
        .is_some_and(|(start, end)| start > end || start == end && !range.is_inclusive)
    {
        report.add(
            &range.word,
            format!("this `{}` is empty, so the field has no value", range.word),
            "`a..b` leaves `b` out, and `a..=b` takes it in",
        );
    }
}

pub fn check_range(range: &Range, report: &mut Report) {
    if range.start.is_none() || range.end.is_none() {
        return report.add(
            &range.word,
            "a `range` needs both its ends",
            "write `range = 0..10`, or `range = 1..=u8::MAX`",
        );
    }
    check_not_empty(range, report);
}

pub fn check_len(len: &Range, report: &mut Report) {
    check_not_empty(len, report);
    let last = literal(&len.end).map(|end| end.saturating_sub((!len.is_inclusive).into()));
    if last.max(literal(&len.start)) > Some(limits::BOUND as i128) {
        report.add(
            &len.word,
            format!("a bound is at most {}", limits::BOUND),
            "lower it, or leave an upper bound out, as in `2..`",
        );
    }
}
