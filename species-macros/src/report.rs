//! Collects mistakes, each with its own tokens and a line on how to mend it.

use proc_macro2::{Ident, Span, TokenStream};
use std::fmt::Display;
use std::hash::{Hash, Hasher};

/// The first and the last token of something. It takes no part in comparisons, so equal terms stay equal.
#[derive(Clone, Copy, Debug)]
pub struct Location(pub Span, pub Span);

impl PartialEq for Location {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Location {}

impl Hash for Location {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl From<Span> for Location {
    fn from(span: Span) -> Self {
        Self(span, span)
    }
}

impl From<&Ident> for Location {
    fn from(name: &Ident) -> Self {
        name.span().into()
    }
}

pub fn mistake(at: impl Into<Location>, what: impl Display, help: impl Display) -> syn::Error {
    // Spans cannot be joined on stable Rust, but an error can stretch over two tokens.
    let Location(first, last) = at.into();
    let ends = [Ident::new("first", first), Ident::new("last", last)];
    syn::Error::new_spanned(quote::quote!(#(#ends)*), format!("{what}\nhelp: {help}"))
}

/// A span that shows these tokens in an error, but that lints know as the macro's own.
pub fn shown_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// A statement that reports a mistake which only the compiler can find, by evaluating `holds`.
pub fn assertion(at: Span, holds: TokenStream, message: &str) -> TokenStream {
    // With the user's span, `::core` would be sought in the root of an edition 2015 crate.
    quote::quote_spanned!(at=> __species::assert!(#holds, "{}", #message);)
}

#[derive(Default)]
pub struct Report {
    mistakes: Vec<syn::Error>,
}

impl Report {
    pub fn add(&mut self, at: impl Into<Location>, what: impl Display, help: impl Display) {
        self.push(mistake(at, what, help));
    }

    pub fn push(&mut self, mistake: syn::Error) {
        self.mistakes.push(mistake);
    }

    pub fn first(&self) -> Option<TokenStream> {
        Some(self.mistakes.first()?.clone().into_iter().next()?.into_compile_error())
    }

    /// The compiler shows a mistake once, even if every use of a rule with parameters repeats it.
    pub fn into_tokens(self) -> TokenStream {
        self.mistakes.into_iter().flat_map(syn::Error::into_compile_error).collect()
    }
}

/// The candidate that `word` is most likely a slip for.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let distance = |candidate: &str| strsim::osa_distance(&word.to_lowercase(), &candidate.to_lowercase());
    let close = candidates.into_iter().map(|candidate| (distance(candidate), candidate));
    close
        .filter(|(distance, _)| *distance <= (word.chars().count() + 1) / 3)
        .min()
        .map(|(_, candidate)| candidate)
}
