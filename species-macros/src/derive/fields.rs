//! The class of each field, and the impls that carry its attributes.

use super::Field;
use super::attributes::{Treatment, Words};
use super::ranges::Range;
use crate::record::number;
use crate::report::shown_at;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

/// What a field's words come to.
#[derive(Clone, Default)]
pub struct Meaning {
    pub class: TokenStream,
    /// The traits of the whole type that hold its attributes, each with its items.
    pub attributes: Vec<(TokenStream, TokenStream)>,
    /// What a generic type needs: these types are enumerated, and those have some other bound.
    pub enumerated: Vec<TokenStream>,
    pub bounds: Vec<(TokenStream, TokenStream)>,
}

impl<'a> Field<'a> {
    pub fn new(
        member: Option<syn::Member>,
        rust_type: &'a syn::Type,
        treatment: Treatment,
        title: String,
    ) -> Self {
        let mut field = Self { member, rust_type, treatment, title, meaning: None };
        if let Treatment::Enumerated(words) = &field.treatment {
            let mut meaning = Meaning::default();
            meaning.class = field.class(rust_type.to_token_stream(), words, field.span(), &mut meaning);
            field.meaning = Some(meaning);
        }
        field
    }

    /// Tokens with this span put the compiler's errors on the field's type.
    pub fn span(&self) -> Span {
        shown_at(self.rust_type.span())
    }

    fn class(&self, rust_type: TokenStream, words: &Words, at: Span, meaning: &mut Meaning) -> TokenStream {
        let Some(mirror) = &words.via else { return self.narrowed(rust_type, words, at, meaning) };
        let at = shown_at(mirror.span());
        meaning.bounds.push((rust_type.clone(), quote!(__species::Clone + 'static)));
        meaning.bounds.push((quote!(#mirror), quote!(__species::MirrorOf<#rust_type>)));
        let (index, converted) =
            (number(words.index), quote_spanned!(at=> <#mirror as __species::MirrorOf<#rust_type>>));
        let items = quote_spanned! {at=>
            #[inline]
            fn into_original(__mirror: #mirror) -> #rust_type { #converted::into_original(__mirror) }
            #[inline]
            fn of_original(__value: &#rust_type) -> __species::Option<#mirror> { #converted::of_original(__value) }
        };
        meaning.attributes.push((quote!(Mirror<#rust_type, #mirror, #index>), items));
        let class = self.narrowed(quote!(#mirror), words, at, meaning);
        quote_spanned!(at=> __species::Via<#rust_type, #class, Self, #index>)
    }

    /// With the field's name, for messages.
    fn named(&self, items: TokenStream) -> TokenStream {
        let title = &self.title;
        quote_spanned!(self.span()=> const NAME: &'static __species::str = #title; #items)
    }

    /// Under `range` and `len`.
    fn narrowed(
        &self,
        rust_type: TokenStream,
        words: &Words,
        at: Span,
        meaning: &mut Meaning,
    ) -> TokenStream {
        let (mut class, index) = (self.assembled(&rust_type, words, at, meaning), number(words.index));
        let own = quote_spanned!(at=> __species::Within<Self, #index>);
        if let Some(Range { start, end, is_inclusive, .. }) = &words.range {
            let ranged = quote_spanned!(at=> <#class as __species::Ranged<#rust_type>>);
            let item = quote_spanned! {at=>
                const CODES: __species::Option<(__species::u128, __species::u128)> = {
                    let __coder = __species::coder::<#ranged::Leaf>();
                    __species::codes::<#ranged::Leaf>(__coder.code(#start), __coder.code(#end), #is_inclusive)
                };
            };
            meaning.attributes.push((quote!(Range<#index>), self.named(item)));
            class = quote_spanned!(at=> #ranged::Class<#own>);
        }
        if let Some(Range { start, end, is_inclusive, .. }) = &words.len {
            let (start, end) = (
                start.clone().unwrap_or(quote!(0)),
                end.as_ref().map_or(quote!(None), |end| quote!(Some(#end))),
            );
            let bounds = quote!(__species::grammar::Bounds);
            let item =
                quote!(const BOUNDS: #bounds = #bounds::of_range(#start, __species::#end, #is_inclusive););
            meaning.attributes.push((quote!(Length<#index>), self.named(item)));
            class = quote_spanned!(at=> <#class as __species::Lengthy<#rust_type>>::Class<#own>);
        }
        class
    }

    /// From its `values` or its pattern, or from the classes of what it holds.
    fn assembled(
        &self,
        rust_type: &TokenStream,
        words: &Words,
        at: Span,
        meaning: &mut Meaning,
    ) -> TokenStream {
        if let Some(values) = &words.values {
            let item = quote_spanned! {at=>
                const IS_COPY: __species::bool = {
                    use __species::Unproved as _;
                    __species::Probe::<#rust_type>::IS_COPY
                };
                const LIST: __species::List = __species::Probe::<#rust_type>::list(&|| #values);
            };
            let (index, shareable) =
                (number(words.index), quote!(__species::Send + __species::Sync + 'static));
            meaning.attributes.push((quote!(Values<#index>), self.named(item)));
            meaning.bounds.push((
                rust_type.clone(),
                quote!(__species::Clone + __species::Debug + __species::PartialEq + #shareable),
            ));
            return quote_spanned!(at=> __species::Listed<#rust_type, Self, #index>);
        }
        if let Some(pattern) = &words.matches {
            let (index, item) =
                (number(words.index), quote!(const PATTERN: &'static __species::str = #pattern;));
            meaning.attributes.push((quote!(Pattern<#index>), self.named(item)));
            meaning.bounds.push((rust_type.clone(), quote!(__species::Matchable)));
            return quote_spanned!(at=> <#rust_type as __species::Matchable>::Class<Self, #index>);
        }
        let mut inner = |rust_type, words: Option<&Words>| {
            self.class(rust_type, words.unwrap_or(&Words::default()), at, meaning)
        };
        match (words.key.as_deref(), words.each.as_deref()) {
            (None, None) => {
                meaning.enumerated.push(rust_type.clone());
                quote_spanned!(at=> <#rust_type as __species::Enumerable>::__SpeciesClass)
            }
            (None, each) => {
                let container = quote_spanned!(at=> <#rust_type as __species::Container>);
                let held = inner(quote_spanned!(at=> #container::Held), each);
                quote_spanned!(at=> #container::Class<#held>)
            }
            (key, each) => {
                let map = quote_spanned!(at=> <#rust_type as __species::WithKeys>);
                let (key, held) = (
                    inner(quote_spanned!(at=> #map::Key), key),
                    inner(quote_spanned!(at=> #map::Held), each),
                );
                quote_spanned!(at=> #map::Class<#key, #held>)
            }
        }
    }
}
