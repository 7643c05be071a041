//! Mends the tokens of a type that `syn` would refuse, or would print with another meaning.

use crate::fragments::with_parentheses;
use crate::parse::is_punct;
use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};

pub fn mended(tokens: TokenStream) -> TokenStream {
    let tokens = Vec::from_iter(tokens);
    let mend = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) if !is_passed_on(&tokens[..index]) => {
            let mut rewritten = Group::new(group.delimiter(), mended(group.stream()));
            rewritten.set_span(group.span());
            rewritten.into()
        }
        TokenTree::Ident(word) if is_name_in_2015(word, tokens.get(index + 1)) => {
            Ident::new_raw(&word.to_string(), word.span()).into()
        }
        _ => token.clone(),
    };
    with_parentheses(&tokens.iter().enumerate().map(mend).collect::<Vec<_>>())
}

/// Whether a group after these tokens is an attribute or a macro's input. Left unopened, it keeps its meaning.
fn is_passed_on(before: &[TokenTree]) -> bool {
    match before {
        [.., TokenTree::Ident(_), last] if is_punct(last, '!') => true,
        _ => before.last().is_some_and(|last| is_punct(last, '#')),
    }
}

/// `syn` takes these for keywords in every edition.
fn is_name_in_2015(word: &Ident, next: Option<&TokenTree>) -> bool {
    let names_field = matches!(next, Some(TokenTree::Punct(colon)) if colon.as_char() == ':' && colon.spacing() == Spacing::Alone);
    word == "async" || word == "await" || word == "try" || word == "dyn" && names_field
}
