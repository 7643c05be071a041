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
    for field in variants.iter().flat_map(|variant| &variant.fields).flatten() {
        let rust_type = field.rust_type;
        if !is_generic(rust_type, &input.generics) {
            continue;
        }
        match field.treatment {
            Treatment::Skipped => predicates.push(parse_quote!(#rust_type: __species::Default)),
            Treatment::Listed(_) => {
                predicates.push(parse_quote!(#rust_type: __species::Clone + __species::Debug + __species::PartialEq + #shareable));
            }
            Treatment::Enumerated { .. } => {
                let held = held(rust_type.to_token_stream(), &parameters).into_iter();
                for held in held.map(|held| held.unwrap_or_else(|| rust_type.to_token_stream())) {
                    predicates
                        .extend(syn::parse2::<syn::WherePredicate>(quote!(#held: __species::Enumerable)));
                }
            }
        }
    }
    generics
}

/// Whether a type names a parameter, or `Self` where that has some.
pub fn is_generic(rust_type: &syn::Type, generics: &Generics) -> bool {
    let types = generics.type_params().map(|parameter| &parameter.ident);
    let names: Vec<&Ident> = types.chain(generics.const_params().map(|parameter| &parameter.ident)).collect();
    !names.is_empty()
        && mentions(rust_type.to_token_stream(), &|word| word == "Self" || names.contains(&word))
}

fn mentions(tokens: TokenStream, is_sought: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => is_sought(&word),
        TokenTree::Group(group) => mentions(group.stream(), is_sought),
        _ => false,
    })
}

/// The parameters that a type holds, and their associated types. `None` stands for a `<T as Trait>::Name`.
fn held(tokens: TokenStream, parameters: &[&Ident]) -> Vec<Option<TokenStream>> {
    let (tokens, mut found) = (Vec::from_iter(tokens), Vec::new());
    // How deep this is in the arguments of a `PhantomData`, which holds nothing.
    let mut phantom = 0_usize;
    for (index, token) in tokens.iter().enumerate() {
        let before = index.checked_sub(1).map(|before| &tokens[before]);
        let follows = |character| before.is_some_and(|before| is_punct(before, character));
        match token {
            _ if is_punct(token, '<')
                && (phantom > 0 || before.is_some_and(|before| before.to_string() == "PhantomData")) =>
            {
                phantom += 1
            }
            _ if phantom > 0 => phantom -= usize::from(is_punct(token, '>') && !follows('-')),
            TokenTree::Group(group) => found.extend(held(group.stream(), parameters)),
            TokenTree::Ident(word) if parameters.contains(&word) && !follows(':') => {
                let path = tokens[index..]
                    .iter()
                    .take_while(|token| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':'));
                let path: TokenStream = path.cloned().collect();
                found.push((!mentions(path.clone(), &|word| word == "as")).then_some(path));
            }
            _ => {}
        }
    }
    found
}
