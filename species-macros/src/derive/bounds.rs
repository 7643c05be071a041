//! The `where` clause of a generic type's impls.
//!
//! Bounding a field's whole type would send the compiler round in circles on a recursive type. So, as in other
//! derives, it is the parameters that are bounded, if an enumerated field names them.

use super::Variant;
use super::attributes::Treatment;
use crate::parse::is_punct;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, Generics, parse_quote};

pub fn with_bounds(input: &DeriveInput, variants: &[Variant<'_>]) -> Generics {
    let mut generics = input.generics.clone();
    if generics.params.is_empty() {
        return generics;
    }
    let parameters: Vec<&Ident> = input.generics.type_params().map(|parameter| &parameter.ident).collect();
    let predicates = &mut generics.make_where_clause().predicates;
    let shareable = quote!(__species::Send + __species::Sync + 'static);
    predicates.push(parse_quote!(Self: __species::Clone + __species::Debug + #shareable));
    predicates.extend(
        parameters.iter().map(|parameter| -> syn::WherePredicate { parse_quote!(#parameter: #shareable) }),
    );
    // Nothing is there for a value to borrow from.
    predicates.extend(input.generics.lifetimes().map(|parameter| -> syn::WherePredicate {
        let lifetime = &parameter.lifetime;
        parse_quote!(#lifetime: 'static)
    }));
    let mut add = |rust_type: &TokenStream, bound: &TokenStream| {
        predicates.extend(syn::parse2::<syn::WherePredicate>(quote!(#rust_type: #bound)));
    };
    for field in variants.iter().flat_map(|variant| &variant.fields).flatten() {
        let (own, meaning) = (field.rust_type.to_token_stream(), field.meaning.clone().unwrap_or_default());
        let is_default = matches!(field.treatment, Treatment::Skipped(None));
        for (rust_type, bound) in
            meaning.bounds.into_iter().chain(is_default.then(|| (own, quote!(__species::Default))))
        {
            if is_generic(quote!(#rust_type #bound), &input.generics) {
                add(&rust_type, &bound);
            }
        }
        for rust_type in meaning.enumerated {
            for held in held(rust_type.clone(), &parameters) {
                add(held.as_ref().unwrap_or(&rust_type), &quote!(__species::Enumerable));
            }
        }
    }
    generics
}

/// Whether a type may name a parameter, or `Self` where that has some.
pub fn is_generic(rust_type: TokenStream, generics: &Generics) -> bool {
    let types = generics.type_params().map(|parameter| &parameter.ident);
    let lifetimes = generics.lifetimes().map(|parameter| &parameter.lifetime.ident);
    let names: Vec<&Ident> =
        types.chain(lifetimes).chain(generics.const_params().map(|parameter| &parameter.ident)).collect();
    !names.is_empty()
        && (may_name_self(rust_type.clone()) || mentions(rust_type, &|word| names.contains(&word)))
}

/// A macro may expand to any name.
pub fn may_name_self(rust_type: TokenStream) -> bool {
    let is_sign =
        |token: &TokenTree| is_punct(token, '!') || matches!(token, TokenTree::Ident(word) if word == "Self");
    has_token(rust_type, &is_sign)
}

pub fn mentions(tokens: TokenStream, is_sought: &dyn Fn(&Ident) -> bool) -> bool {
    has_token(tokens, &|token| matches!(token, TokenTree::Ident(word) if is_sought(word)))
}

fn has_token(tokens: TokenStream, is_sought: &dyn Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => has_token(group.stream(), is_sought),
        _ => is_sought(&token),
    })
}

/// The parameters that a type holds, and their associated types. `None` stands for a `<T as Trait>::Name`.
fn held(tokens: TokenStream, parameters: &[&Ident]) -> Vec<Option<TokenStream>> {
    let (tokens, mut found, mut next) = (Vec::from_iter(tokens), Vec::new(), 0);
    while let Some(token) = tokens.get(next) {
        let start = next;
        next += 1;
        match token {
            TokenTree::Group(group) => found.extend(held(group.stream(), parameters)),
            TokenTree::Ident(word) if word == "PhantomData" => next += arguments(&tokens[next..]).len(),
            TokenTree::Ident(word)
                if parameters.contains(&word)
                    && !tokens[..start].last().is_some_and(|last| is_punct(last, ':')) =>
            {
                let is_in_path =
                    |token: &&TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':');
                let end = start + tokens[start..].iter().take_while(is_in_path).count();
                if tokens[start..end].iter().any(|token| token.to_string() == "as") {
                    found.push(None);
                    continue;
                }
                next = end + arguments(&tokens[end..]).len();
                found.push(Some(tokens[start..next].iter().cloned().collect()));
            }
            _ => {}
        }
    }
    found
}

/// The generic arguments that these tokens start with, in their angle brackets.
fn arguments(tokens: &[TokenTree]) -> &[TokenTree] {
    let (mut depth, mut follows_minus) = (0_usize, false);
    let is_inside = |token: &&TokenTree| {
        depth += usize::from(is_punct(token, '<'));
        let is_inside = depth > 0;
        depth -= usize::from(is_inside && is_punct(token, '>') && !follows_minus);
        follows_minus = is_punct(token, '-');
        is_inside
    };
    &tokens[..tokens.iter().take_while(is_inside).count()]
}
