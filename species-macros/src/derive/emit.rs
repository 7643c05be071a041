//! A derived type's grammar, whose leaves are imports, and its impls.

use super::attributes::Treatment;
use super::{Field, Variant, checks, packed, title};
use crate::parse::is_punct;
use crate::record::{Arm, FIELD, Factor, Glue, bindings, has_drop, number, unevaluated};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use species_runtime::grammar::depth::record_bytes;
use std::collections::{BTreeMap, HashMap};
use syn::ext::IdentExt;
use syn::{DeriveInput, Generics};

/// Each node comes after its parts, so the type's own is last.
#[derive(Default)]
struct Nodes {
    all: Vec<TokenStream>,
    /// The nodes that can be shared, by their text.
    known: HashMap<String, usize>,
    /// The class at each node that is an import.
    imports: BTreeMap<usize, TokenStream>,
}

impl Nodes {
    /// Nodes with one `text` are shared.
    fn add(&mut self, text: Option<String>, node: impl FnOnce() -> TokenStream) -> usize {
        let push = || {
            self.all.push(node());
            self.all.len() - 1
        };
        match text {
            Some(text) => *self.known.entry(text).or_insert_with(push),
            None => push(),
        }
    }

    /// `None` if the field is skipped.
    fn factor(&mut self, place: usize, field: &Field<'_>) -> Option<Factor> {
        let class = &field.meaning.as_ref()?.class;
        let text = is_told_by_text(class.clone()).then(|| class.to_string());
        let node = self.add(text, || quote_spanned!(field.span()=> __species::import_node::<#class>()));
        let name = if let Some(syn::Member::Named(name)) = &field.member {
            name.unraw().to_string()
        } else {
            String::new()
        };
        // A field takes the class of the first at its node, so two types in one node could not compile.
        let class = self.imports.entry(node).or_insert_with(|| class.clone()).clone();
        Some(Factor {
            class,
            identity: node,
            product: node,
            is_dependent: false,
            field: Some(place),
            name,
            path: None,
        })
    }

    fn arm(&mut self, variant: &Variant<'_>, fields: &[Field<'_>], is_packed: bool) -> Arm {
        let mut factors: Vec<Factor> =
            fields.iter().enumerate().filter_map(|(place, field)| self.factor(place, field)).collect();
        if factors.is_empty() {
            let product = self.add(Some(String::new()), || quote!(__species::UNIT));
            factors.push(Factor {
                is_dependent: false,
                path: None,
                class: quote!(__species::Unit<0>),
                identity: product,
                product,
                field: None,
                name: String::new(),
            });
        }
        for place in (1..factors.len()).rev() {
            let [left, right] = [place - 1, place].map(|place| number(factors[place].product));
            factors[place - 1].product =
                self.add(Some(format!("{left} {right}")), || quote!(__species::product(#left, #right)));
        }
        let skipped = fields.iter().enumerate().filter_map(|(place, field @ Field { rust_type, .. })| {
            Some((
                place,
                match &field.treatment {
                    Treatment::Enumerated(_) => return None,
                    Treatment::Skipped(None) => {
                        quote_spanned!(field.span()=> <#rust_type as __species::Default>::default())
                    }
                    Treatment::Skipped(Some(value)) => {
                        quote_spanned!(field.span()=> __species::identity::<#rust_type>(#value))
                    }
                },
            ))
        });
        let (path, members, bindings) =
            (path(variant), fields.iter().map(|field| &field.member), bindings(FIELD, fields.len()));
        let whole = match fields {
            [Field { member: None, .. }] => quote!(#(#bindings)*),
            _ => quote!(#path { #(#members: #bindings),* }),
        };
        let name = variant.name.map(|name| name.unraw().to_string()).unwrap_or_default();
        Arm {
            node: factors[0].product,
            name,
            pattern: if is_packed { quote!((#(#bindings,)*)) } else { whole.clone() },
            outline: variant.name.map_or(quote!(_), |name| quote!(Self::#name { .. })),
            expression: whole,
            factors,
            skipped: skipped.collect(),
        }
    }
}

/// Whether all tokens that print like these mean the same. `$crate` and a leading `::` depend on the crate that wrote
/// them, the locals of a block on the macro that did, and a macro's output on anything.
fn is_told_by_text(tokens: TokenStream) -> bool {
    let mut follows_segment = false;
    tokens.into_iter().all(|token| {
        let is_told = match &token {
            TokenTree::Group(group) => {
                group.delimiter() != Delimiter::Brace && is_told_by_text(group.stream())
            }
            TokenTree::Ident(word) => word != "$crate",
            TokenTree::Punct(_) => !is_punct(&token, '!') && (follows_segment || !is_punct(&token, ':')),
            TokenTree::Literal(_) => true,
        };
        follows_segment = match &token {
            TokenTree::Ident(word) => word != "as",
            _ => is_punct(&token, '>') || is_punct(&token, ':'),
        };
        is_told
    })
}

fn path(variant: &Variant<'_>) -> TokenStream {
    variant.name.map_or(quote!(Self), |name| quote!(Self::#name))
}

pub fn impls(input: &DeriveInput, generics: &Generics, variants: &[Variant<'_>]) -> TokenStream {
    let (name, (parameters, arguments, bounds)) = (&input.ident, generics.split_for_impl());
    let first = variants.first().and_then(|first| first.fields.as_deref());
    let is_mirrored = matches!(first, Some([Field { member: None, .. }]));
    let packed = first.filter(|_| packed::is_packed(input) && !is_mirrored);
    let mut nodes = Nodes::default();
    let arms: Vec<Arm> = variants
        .iter()
        .filter_map(|variant| Some(nodes.arm(variant, variant.fields.as_ref()?, packed.is_some())))
        .collect();
    let variants_by_node = (matches!(input.data, syn::Data::Enum(_)) && !is_mirrored).then(|| {
        let (alternatives, names) =
            (arms.iter().map(|arm| number(arm.node)), arms.iter().map(|arm| &arm.name));
        let union = number(nodes.add(None, || quote!(__species::union(&[#(#alternatives),*]))));
        let weights =
            variants.iter().filter(|variant| variant.fields.is_some()).map(|variant| &variant.weight);
        quote!((#union, &[#((#names, #weights)),*]))
    });
    let skipped: Vec<_> = (variants.iter().filter(|variant| variant.fields.is_none()))
        .map(|variant| {
            let path = path(variant);
            (quote!(#path { .. }), title(input, variant.name))
        })
        .collect();
    let matched = |value, is_mutable| match packed {
        Some(fields) => packed::borrowed(fields, &value, is_mutable),
        None => value,
    };
    let glue = Glue {
        own: quote!(Self),
        is_derived: true,
        matched: &matched,
        arms: &arms,
        skipped: &skipped,
        has_equality: false,
    };

    let fields = || variants.iter().flat_map(|variant| &variant.fields).flatten();
    let attributes = fields().flat_map(|field| {
        let (parameters, arguments) = (&parameters, &arguments);
        field.meaning.iter().flat_map(|meaning| &meaning.attributes).map(move |(attribute, items)| {
            quote_spanned!(field.span()=> impl #parameters __species::#attribute for #name #arguments #bounds { #items })
        })
    });
    let checks =
        checks::of_fields(input, fields()).chain(packed.map(|fields| packed::check(input, generics, fields)));
    let (all, has_drop) = (&nodes.all, has_drop(&quote!(Self)));
    let nodes = unevaluated(quote!(__species::bounded([#(#all),*])));
    let widest = variants.iter().flat_map(|variant| &variant.fields).map(Vec::len).max().unwrap_or(0);
    let frame = number(record_bytes(variants.len(), if is_mirrored { 2 } else { widest }));
    let skips_fields = arms.iter().any(|arm| !arm.skipped.is_empty());
    quote! {
        #[automatically_derived]
        impl #parameters __species::Enumerable for #name #arguments #bounds {
            type __SpeciesClass = __species::Derived<Self>;
        }
        #[automatically_derived]
        unsafe impl #parameters __species::RecordType for #name #arguments #bounds {
            type Value = Self;
            const NODES: &'static [__species::grammar::Node] = #nodes;
            const TYPE: __species::TypeFacts = __species::TypeFacts::derived(#has_drop, #frame, &[#variants_by_node], #skips_fields);
            #glue
        }
        #(#attributes)*
        #(#checks)*
    }
}

/// After a mistake, this keeps the type's uses from raising more errors.
pub fn stand_in(input: &DeriveInput, generics: &Generics) -> TokenStream {
    let (name, (parameters, arguments, bounds)) = (&input.ident, generics.split_for_impl());
    quote! {
        impl #parameters __species::Enumerable for #name #arguments #bounds {
            type __SpeciesClass = __species::StandIn<Self>;
        }
    }
}
