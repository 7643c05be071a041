//! Reads `#[species(…)]` into its words, each in a place where it may stand.

use crate::parse::is_punct;
use crate::report::{Report, nearest};
use proc_macro2::{Delimiter, Ident, TokenTree};

/// One `word`, `word = value` or `word(value)`.
pub struct Setting {
    pub word: Ident,
    pub value: Option<Vec<TokenTree>>,
}

/// What a word stands on.
#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    Type,
    Variant,
    Field,
    /// What a field holds, in `each` or `key`.
    Held,
}

const VALUE: &[Owner] = &[Owner::Field, Owner::Held];

/// Each word, where it may stand, and how it is written.
const WORDS: [(&str, &[Owner], &str); 10] = [
    ("range", VALUE, "range = 0..10"),
    ("len", VALUE, "len = ..=3"),
    ("values", VALUE, "values = [0.5, 1.0]"),
    ("matches", VALUE, "matches = \"[a-z]+\""),
    ("each", VALUE, "each(range = 0..10)"),
    ("key", VALUE, "key(len = 1)"),
    ("via", &[Owner::Field, Owner::Held, Owner::Type], "via = Mirror"),
    ("skip", &[Owner::Field, Owner::Variant], "skip"),
    ("weight", &[Owner::Variant], "weight = 5"),
    ("crate", &[Owner::Type], "crate = my_name"),
];

pub fn settings(attributes: &[syn::Attribute], owner: Owner, report: &mut Report) -> Vec<Setting> {
    let mut settings = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("species")) {
        match &attribute.meta {
            syn::Meta::List(list) => add(&mut settings, &Vec::from_iter(list.tokens.clone()), owner, report),
            _ => report.add(
                attribute.bracket_token.span.join(),
                "this attribute says nothing",
                "write `#[species(skip)]`, for example",
            ),
        }
    }
    settings
}

/// Adds the settings in these tokens.
pub fn add(settings: &mut Vec<Setting>, tokens: &[TokenTree], owner: Owner, report: &mut Report) {
    for item in items(tokens) {
        match setting(item, owner, report) {
            Some(Setting { word, .. }) if settings.iter().any(|earlier| earlier.word == word) => {
                report.add(&word, format!("`{word}` is given twice"), "keep one of the two");
            }
            setting => settings.extend(setting),
        }
    }
}

/// Splits at the commas, but for those between generic arguments.
fn items(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    let (mut depth, mut follows_colon, mut is_type) = (0_usize, false, None);
    let is_end = move |token: &TokenTree| {
        let in_type = *is_type.get_or_insert_with(|| token.to_string() == "via");
        depth += usize::from(is_punct(token, '<') && (depth > 0 || follows_colon || in_type));
        depth = depth.saturating_sub(is_punct(token, '>').into());
        follows_colon = is_punct(token, ':');
        let is_end = depth == 0 && is_punct(token, ',');
        is_type = is_type.filter(|_| !is_end);
        is_end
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
            "a field takes `range`, `len`, `values`, `matches`, `each`, `key`, `via` or `skip`, a variant `skip` or `weight`, and the type `via` or `crate`"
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
        let names = [(Owner::Field, "a field"), (Owner::Variant, "a variant"), (Owner::Type, "the type")];
        let places: Vec<&str> =
            names.iter().filter(|name| owners.contains(&name.0)).map(|name| name.1).collect();
        report.add(
            word,
            format!("`{word}` does not belong here"),
            format!("put it on {}", places.join(" or ")),
        );
        return None;
    }
    let nests = example.ends_with(')');
    let value = match &item[1..] {
        [] if text == "skip" => None,
        [TokenTree::Group(words)]
            if nests && words.delimiter() == Delimiter::Parenthesis && !words.stream().is_empty() =>
        {
            Some(unwrapped(words.stream().into_iter().collect()))
        }
        [equals, value @ ..]
            if !nests
                && (text != "skip" || owner == Owner::Field)
                && is_punct(equals, '=')
                && !value.is_empty() =>
        {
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
