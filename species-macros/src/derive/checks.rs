//! The refusals that only the compiler can decide, by evaluating a constant.

use super::Field;
use super::attributes::{Treatment, Words};
use super::bounds::{is_generic, may_name_self};
use crate::report::assertion;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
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

impl Field<'_> {
    /// Refuses a class that is known not to suit a derived type. Where it depends on a parameter, linking does.
    pub fn check(&self, input: &DeriveInput) -> Option<TokenStream> {
        let Treatment::Enumerated(words @ Words { range: None, values: None, .. }) = &self.treatment else {
            return None;
        };
        let rust_type = self.rust_type;
        let class = if words.replace_parts() {
            self.meaning()?.class
        } else {
            quote_spanned!(self.span()=> <#rust_type as __species::Enumerable>::__SpeciesClass)
        };
        if is_generic(class.clone(), &input.generics) {
            return None;
        }
        let refuse = |flag: TokenStream, why: &str| {
            assertion(
                self.rust_type.span(),
                quote!(!<#class as __species::Importable>::#flag),
                &format!("{} holds {why}", self.title),
            )
        };
        let labels = refuse(
            quote!(HAS_LABELS),
            "a labelled class, and a derived type has no labels: declare the type in a `species!` block that has a `use` for the class",
        );
        let numbers = refuse(
            quote!(NEEDS_NUMBERS),
            "a class that depends on numbers, which a derived type cannot give: give them values in their `let` lines",
        );
        let (constant, assertions) = (format_ident!("__SUITS{}", words.index), quote!(#labels #numbers));
        Some(if may_name_self(class) {
            checked(input, &input.generics, &constant, assertions)
        } else {
            quote!(const _: () = { #assertions };)
        })
    }
}
