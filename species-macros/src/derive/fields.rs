//! The class of each field, and the impls that carry its attributes.

use super::Field;
use super::attributes::{Range, Treatment};
use crate::report::shown_at;
use crate::shape::number;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{DeriveInput, Generics};

impl Field<'_> {
    /// Tokens with this span put the compiler's errors on the field's type.
    pub fn span(&self) -> Span {
        shown_at(self.rust_type.span())
    }

    /// `None` if it is skipped.
    pub fn class(&self) -> Option<TokenStream> {
        let (rust_type, index, at) = (self.rust_type, number(self.index), self.span());
        let own = quote_spanned!(at=> __species::Within<Self, #index>);
        Some(match &self.treatment {
            Treatment::Skipped => return None,
            Treatment::Listed(_) => quote_spanned!(at=> __species::Listed<#rust_type, Self, #index>),
            Treatment::Enumerated { range: None, len: None } => {
                quote_spanned!(at=> <#rust_type as __species::Enumerable>::__SpeciesClass)
            }
            Treatment::Enumerated { len: None, .. } => {
                quote_spanned!(at=> <#rust_type as __species::Ranged>::Class<#own>)
            }
            Treatment::Enumerated { range, .. } => {
                let inside = if range.is_some() {
                    quote!(__species::Narrowed<#own>)
                } else {
                    quote!(__species::Whole)
                };
                quote_spanned!(at=> <#rust_type as __species::Lengthy<#inside>>::Class<#own>)
            }
        })
    }

    /// The impls of the whole type that hold this field's attributes.
    pub fn attribute_impls(&self, input: &DeriveInput, generics: &Generics) -> TokenStream {
        let (name, (parameters, arguments, bounds)) = (&input.ident, generics.split_for_impl());
        let (rust_type, index, title) = (self.rust_type, number(self.index), &self.title);
        let implement = |attribute: TokenStream, item: TokenStream| {
            quote_spanned!(self.span()=> impl #parameters __species::#attribute for #name #arguments #bounds {
                const NAME: &'static __species::str = #title;
                #item
            })
        };
        let (range, len) = match &self.treatment {
            Treatment::Skipped => return TokenStream::new(),
            Treatment::Listed(values) => {
                let item = quote! {
                    const IS_COPY: __species::bool = {
                        use __species::Unproved as _;
                        __species::Probe::<#rust_type>::IS_COPY
                    };
                    fn values() -> __species::Vec<#rust_type> { __species::listed(#values) }
                };
                return implement(quote!(Values<#rust_type, #index>), item);
            }
            Treatment::Enumerated { range, len } => (range, len),
        };
        let range = range.as_ref().map(|Range { start, end, is_inclusive, .. }| {
            let leaf = quote_spanned!(self.span()=> <#rust_type as __species::Ranged>::Leaf);
            implement(
                quote_spanned!(self.span()=> Range<#leaf, #index>),
                quote_spanned!(self.span()=> const ENDS: (#leaf, #leaf, __species::bool) = (#start, #end, #is_inclusive);),
            )
        });
        let len = len.as_ref().map(|Range { start, end, is_inclusive, .. }| {
            let (start, end) = (
                start.clone().unwrap_or(quote!(0)),
                end.as_ref().map_or(quote!(None), |end| quote!(Some(#end))),
            );
            let bounds = quote!(__species::grammar::Bounds);
            implement(
                quote!(Length<#index>),
                quote!(const BOUNDS: #bounds = #bounds::of_range(#start, __species::#end, #is_inclusive);),
            )
        });
        quote!(#range #len)
    }
}
