//! A `macro_rules!` fragment arrives in an invisible group, which the compiler forgets once a macro hands it back.

use crate::parse::is_punct;
use crate::report::shown_at;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// Gives parentheses to each of these tokens that is an invisible group, where its expression could fall apart.
pub fn with_parentheses(tokens: &[TokenTree]) -> TokenStream {
    let rewrite = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) if needs_parentheses(group, tokens.get(index + 1)) => {
            let mut visible = Group::new(Delimiter::Parenthesis, group.stream());
            visible.set_span(shown_at(group.span()));
            visible.into()
        }
        _ => token.clone(),
    };
    tokens.iter().enumerate().map(rewrite).collect()
}

/// The group does not tell which kind of fragment it holds. A generic argument, a lifetime, a visibility and a
/// statement must stay bare.
fn needs_parentheses(group: &Group, next: Option<&TokenTree>) -> bool {
    if group.delimiter() != Delimiter::None {
        return false;
    }
    match &Vec::from_iter(group.stream())[..] {
        [TokenTree::Group(inner)] => needs_parentheses(inner, next),
        [] | [_] => false,
        [minus, TokenTree::Literal(_)] if is_punct(minus, '-') => {
            next.is_some_and(|next| is_punct(next, '.'))
        }
        [first, ..] if ["'", "pub", "let", "fn"].contains(&first.to_string().as_str()) => false,
        [TokenTree::Ident(_), TokenTree::Ident(second), ..] if second == "fn" => false,
        [.., last] if is_punct(last, ';') => false,
        // `A + B` and `&A` read as types too, and parentheses do a type no harm.
        _ => matches!(
            syn::parse2(group.stream()),
            Err(_) | Ok(syn::Type::TraitObject(_) | syn::Type::Reference(_))
        ),
    }
}
