//! The `#[species(…)]` attributes of a derived type, its variants and its fields.

use crate::fragments::with_parentheses;
use crate::parse::is_punct;
use crate::report::{Report, nearest};
use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use species_runtime::limits;

/// One `word` or `word = value`.
struct Setting {
    word: Ident,
    value: Option<Vec<TokenTree>>,
}

/// What an attribute stands on.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Type,
    Variant,
    Field,
}

/// Each word, where it may stand, and how it is written.
const WORDS: [(&str, &[Owner], &str); 5] = [
    ("range", &[Owner::Field], "range = 0..10"),
    ("len", &[Owner::Field], "len = ..=3"),
    ("values", &[Owner::Field], "values = [0.5, 1.0]"),
    ("skip", &[Owner::Field, Owner::Variant], "skip"),
    ("crate", &[Owner::Type], "crate = my_name"),
];

/// A range, or a lone value that is both its ends. The ends are Rust's to read.
pub struct Range {
    pub word: Ident,
    pub start: Option<TokenStream>,
    pub end: Option<TokenStream>,
    pub is_inclusive: bool,
}

/// What a field's attributes make of it.
pub enum Treatment {
    Enumerated { range: Option<Range>, len: Option<Range> },
    Listed(TokenStream),
    Skipped,
}

pub fn crate_path(attributes: &[syn::Attribute], report: &mut Report) -> TokenStream {
    let path = settings(attributes, Owner::Type, report).pop().and_then(|Setting { word, value }| {
        let path = syn::parse::Parser::parse2(syn::Path::parse_mod_style, TokenStream::from_iter(value?));
        path.map_err(|_| {
            report.add(
                &word,
                "expected the path of the `species` crate",
                "write `crate = my_name`, without quotes",
            )
        })
        .ok()
    });
    path.map_or(quote!(::species), ToTokens::into_token_stream)
}

pub fn is_skipped(variant: &syn::Variant, report: &mut Report) -> bool {
    let is_skipped = !settings(&variant.attrs, Owner::Variant, report).is_empty();
    if is_skipped {
        variant.fields.iter().for_each(|field| _ = settings(&field.attrs, Owner::Field, report));
    }
    is_skipped
}

pub fn treatment(field: &syn::Field, report: &mut Report) -> Treatment {
    let settings = settings(&field.attrs, Owner::Field, report);
    if let Some(whole) = settings.iter().find(|setting| setting.word == "values" || setting.word == "skip") {
        for other in settings.iter().filter(|other| other.word != whole.word) {
            report.add(
                &other.word,
                format!("`{}` cannot go with `{}`", other.word, whole.word),
                "keep one of the two",
            );
        }
        let Some(values) = &whole.value else { return Treatment::Skipped };
        if matches!(&values[..], [TokenTree::Group(list)] if list.stream().is_empty()) {
            report.add(&whole.word, "this list is empty, so the field has no value", "list at least one");
        }
        return Treatment::Listed(with_parentheses(values));
    }
    let [range, len] =
        ["range", "len"].map(|word| settings.iter().find(|setting| setting.word == word).map(range));
    if let Some(range) = &range {
        check_range(range, report);
    }
    if let Some(len) = &len {
        check_len(len, report);
    }
    Treatment::Enumerated { range, len }
}

fn settings(attributes: &[syn::Attribute], owner: Owner, report: &mut Report) -> Vec<Setting> {
    let mut settings: Vec<Setting> = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("species")) {
        let syn::Meta::List(list) = &attribute.meta else {
            report.add(
                attribute.bracket_token.span.join(),
                "this attribute says nothing",
                "write `#[species(skip)]`, for example",
            );
            continue;
        };
        for item in items(&Vec::from_iter(list.tokens.clone())) {
            match setting(item, owner, report) {
                Some(Setting { word, .. }) if settings.iter().any(|earlier| earlier.word == word) => {
                    report.add(&word, format!("`{word}` is given twice"), "keep one of the two");
                }
                setting => settings.extend(setting),
            }
        }
    }
    settings
}

/// Splits at the commas, but for those between generic arguments.
fn items(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    let (mut depth, mut follows_colon) = (0_usize, false);
    let is_end = move |token: &TokenTree| {
        depth += usize::from(is_punct(token, '<') && (depth > 0 || follows_colon));
        depth = depth.saturating_sub(is_punct(token, '>').into());
        follows_colon = is_punct(token, ':');
        depth == 0 && is_punct(token, ',')
    };
    tokens.split(is_end).filter(|item| !item.is_empty())
}

fn setting(item: &[TokenTree], owner: Owner, report: &mut Report) -> Option<Setting> {
    let item = unwrapped(item.to_vec());
    let text = item[0].to_string();
    let (TokenTree::Ident(word), Some(&(_, owners, example))) =
        (&item[0], WORDS.iter().find(|known| known.0 == text))
    else {
        let all = || {
            "a field takes `range`, `len`, `values` or `skip`, a variant `skip`, and the type `crate`"
                .to_owned()
        };
        let near = nearest(&text, WORDS.map(|known| known.0));
        report.add(
            item[0].span(),
            format!("unknown attribute `{text}`"),
            near.map_or_else(all, |near| format!("did you mean `{near}`?")),
        );
        return None;
    };
    if !owners.contains(&owner) {
        let place = match owners {
            [Owner::Type] => "the type",
            [_] => "a field",
            _ => "a field or a variant",
        };
        report.add(word, format!("`{word}` does not belong here"), format!("put it on {place}"));
        return None;
    }
    let value = match &item[1..] {
        [] if text == "skip" => None,
        [equals, value @ ..] if text != "skip" && is_punct(equals, '=') && !value.is_empty() => {
            Some(unwrapped(value.to_vec()))
        }
        _ => {
            report.add(
                word,
                format!("this is not how `{word}` is written"),
                format!("write `#[species({example})]`, for example"),
            );
            return None;
        }
    };
    Some(Setting { word: word.clone(), value })
}

/// Takes off the invisible group that a `macro_rules!` fragment arrives in.
fn unwrapped(tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    match &tokens[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None && !group.stream().is_empty() => {
            unwrapped(group.stream().into_iter().collect())
        }
        _ => tokens,
    }
}

fn range(Setting { word, value }: &Setting) -> Range {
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

fn check_range(range: &Range, report: &mut Report) {
    if range.start.is_none() || range.end.is_none() {
        return report.add(
            &range.word,
            "a `range` needs both its ends",
            "write `range = 0..10`, or `range = 1..=u8::MAX`",
        );
    }
    check_not_empty(range, report);
}

fn check_len(len: &Range, report: &mut Report) {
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
