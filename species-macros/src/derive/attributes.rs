//! What the `#[species(…)]` attributes of a derived type, its variants and its fields mean.

use super::ranges::{Range, check_len, check_range, range};
use super::settings::{self, Owner, Setting, settings};
use crate::fragments::with_parentheses;
use crate::report::Report;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::ops::RangeFrom;

const MOST_WEIGHT: u32 = 1_000_000;

/// What a field's attributes make of it.
#[allow(clippy::large_enum_variant, reason = "nearly every field is enumerated")]
pub enum Treatment {
    Enumerated(Words),
    /// With the expression of its value, unless that is its default.
    Skipped(Option<TokenStream>),
}

/// The words on a field, or on what it holds. With `via`, the others are the mirror's.
#[derive(Default)]
pub struct Words {
    /// It tells them from all others in the type.
    pub index: usize,
    pub values: Option<TokenStream>,
    pub matches: Option<TokenStream>,
    pub via: Option<syn::Type>,
    pub each: Option<Box<Words>>,
    pub key: Option<Box<Words>>,
    pub range: Option<Range>,
    pub len: Option<Range>,
}

impl Words {
    /// Whether they put anything in the place of a part's own class.
    pub fn replace_parts(&self) -> bool {
        self.values.is_some()
            || self.matches.is_some()
            || self.via.is_some()
            || self.each.is_some()
            || self.key.is_some()
    }
}

/// The path of the crate, and the type's mirror if it has one.
pub fn of_type(attributes: &[syn::Attribute], report: &mut Report) -> (TokenStream, Option<syn::Type>) {
    let settings = settings(attributes, Owner::Type, report);
    let path = find(&settings, "crate").and_then(|Setting { word, value }| {
        let path =
            syn::parse::Parser::parse2(syn::Path::parse_mod_style, TokenStream::from_iter(value.clone()?));
        let help = "write `crate = my_name`, without quotes";
        path.map_err(|_| report.add(word, "expected the path of the `species` crate", help)).ok()
    });
    (path.map_or(quote!(::species), ToTokens::into_token_stream), mirror(&settings, report))
}

/// The weight of a variant, or `None` if it is skipped.
pub fn weight(variant: &syn::Variant, report: &mut Report) -> Option<TokenStream> {
    let own = settings(&variant.attrs, Owner::Variant, report);
    if let Some(skip) = find(&own, "skip") {
        refuse_beside(skip, &own, report);
        variant.fields.iter().for_each(|field| _ = settings(&field.attrs, Owner::Field, report));
        return None;
    }
    let Some(Setting { word, value: Some(value) }) = find(&own, "weight") else { return Some(quote!(1)) };
    match syn::parse2::<syn::LitInt>(TokenStream::from_iter(value.clone()))
        .and_then(|weight| weight.base10_parse())
    {
        Ok(weight @ 1..=MOST_WEIGHT) => return Some(Literal::u32_unsuffixed(weight).into_token_stream()),
        Ok(0) => report.add(word, "a weight of 0 would leave the variant out", "write `skip` for that"),
        _ => report.add(
            word,
            format!("a weight is a whole number from 1 to {MOST_WEIGHT}"),
            "write `weight = 5`, for example",
        ),
    }
    Some(quote!(1))
}

/// `indexes` numbers the words of the whole type.
pub fn treatment(field: &syn::Field, indexes: &mut RangeFrom<usize>, report: &mut Report) -> Treatment {
    let settings = settings(&field.attrs, Owner::Field, report);
    match find(&settings, "skip") {
        Some(skip) => {
            refuse_beside(skip, &settings, report);
            Treatment::Skipped(skip.value.as_deref().map(with_parentheses))
        }
        None => Treatment::Enumerated(words(&settings, indexes, report)),
    }
}

fn find<'a>(settings: &'a [Setting], word: &str) -> Option<&'a Setting> {
    settings.iter().find(|setting| setting.word == word)
}

/// `whole` says all there is to say of a value.
fn refuse_beside(whole: &Setting, settings: &[Setting], report: &mut Report) {
    for other in settings
        .iter()
        .filter(|other| other.word != whole.word && (other.word != "via" || whole.word == "skip"))
    {
        report.add(
            &other.word,
            format!("`{}` cannot go with `{}`", other.word, whole.word),
            "keep one of the two",
        );
    }
}

fn mirror(settings: &[Setting], report: &mut Report) -> Option<syn::Type> {
    let Setting { word, value } = find(settings, "via")?;
    let mirror = syn::parse2(TokenStream::from_iter(value.clone()?));
    mirror
        .map_err(|_| {
            report.add(word, "expected the type of the mirror", "write `via = Mirror`, without quotes")
        })
        .ok()
}

fn words(settings: &[Setting], indexes: &mut RangeFrom<usize>, report: &mut Report) -> Words {
    let mut words = Words {
        index: indexes.next().unwrap_or_default(),
        via: mirror(settings, report),
        ..Words::default()
    };
    if let Some(whole @ Setting { value: Some(values), .. }) = find(settings, "values") {
        refuse_beside(whole, settings, report);
        if matches!(&values[..], [TokenTree::Group(list)] if list.stream().is_empty()) {
            report.add(&whole.word, "this list is empty, so the field has no value", "list at least one");
        }
        return Words { values: Some(with_parentheses(values)), ..words };
    }
    if let Some(Setting { word, value: Some(pattern) }) = find(settings, "matches") {
        if !cfg!(feature = "regex") {
            report.add(
                word,
                "`matches` needs the feature `regex`",
                "run `cargo add species --features regex`",
            );
        }
        for other in ["range", "each", "key"].into_iter().filter_map(|other| find(settings, other)) {
            report.add(
                &other.word,
                format!("`{}` cannot go with `matches`", other.word),
                "say it in the pattern",
            );
        }
        words.matches = Some(with_parentheses(pattern));
    }
    [words.each, words.key] = ["each", "key"].map(|word| {
        let mut inner = Vec::new();
        settings::add(&mut inner, find(settings, word)?.value.as_deref()?, Owner::Held, report);
        Some(Box::new(self::words(&inner, indexes, report)))
    });
    words.range = find(settings, "range").map(range).inspect(|range| check_range(range, report));
    words.len = find(settings, "len").map(range).inspect(|len| check_len(len, report));
    words
}
