//! The refusals that only the compiler can decide, by evaluating a constant.

use super::Field;
use super::attributes::{Treatment, Words};
use super::bounds::{is_generic, may_name_self};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use std::collections::HashSet;
use syn::spanned::Spanned;
use syn::{DeriveInput, Generics};

/// A constant of the type, in which `Self` has its meaning. That of a generic type is evaluated only where it is used.
pub fn checked(
    input: &DeriveInput,
    generics: &Generics,
    constant: &Ident,
    assertions: TokenStream,
) -> TokenStream {
    let (name, (parameters, arguments, bounds)) = (&input.ident, generics.split_for_impl());
    let evaluation = generics.params.is_empty().then(|| quote!(const _: () = #name::#constant;));
    quote! {
        impl #parameters #name #arguments #bounds { const #constant: () = { #assertions }; }
        #evaluation
    }
}

/// Refuses each class that is known not to suit a derived type. Where it depends on a parameter, linking does.
pub fn of_fields<'a>(
    input: &DeriveInput,
    fields: impl Iterator<Item = &'a Field<'a>>,
) -> impl Iterator<Item = TokenStream> {
    let (mut seen, mut free, mut own) = (HashSet::new(), TokenStream::new(), TokenStream::new());
    for field in fields {
        let Some(class) = field.checked_class().filter(|class| !is_generic(class.clone(), &input.generics))
        else {
            continue;
        };
        if !seen.insert(class.to_string()) {
            continue;
        }
        let [labels, numbers] = [
            "a labelled class, and a derived type has no labels: declare the type in a `species!` block that has a `use` for the class",
            "a class that depends on numbers, which a derived type cannot give: give them values in their `let` lines",
        ]
        .map(|why| format!("{} holds {why}", field.title));
        let check =
            quote_spanned!(field.rust_type.span()=> __species::check_field::<#class>(#labels, #numbers););
        if may_name_self(class) { &mut own } else { &mut free }.extend(check);
    }
    let own = (!own.is_empty()).then(|| checked(input, &input.generics, &format_ident!("__SUITS"), own));
    own.into_iter().chain((!free.is_empty()).then(|| quote!(const _: () = { #free };)))
}

impl Field<'_> {
    /// `None` if no declared class can be in it.
    fn checked_class(&self) -> Option<TokenStream> {
        let Treatment::Enumerated(words @ Words { range: None, values: None, .. }) = &self.treatment else {
            return None;
        };
        let rust_type = self.rust_type;
        if words.replace_parts() {
            return Some(self.meaning.as_ref()?.class.clone());
        }
        Some(quote_spanned!(self.span()=> <#rust_type as __species::Enumerable>::__SpeciesClass))
    }
}
