//! What both macros write: the items of a `RecordType` impl, which let the runtime's generic code reach the fields of a type.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::HashSet;

/// One alternative of a type.
pub struct Arm {
    pub node: usize,
    /// Of its variant. Empty for a struct or a tuple.
    pub name: String,
    /// Its pattern, with the [`bindings`] of [`FIELD`].
    pub pattern: TokenStream,
    /// A pattern that need not bind anything.
    pub outline: TokenStream,
    /// Makes it from those bindings.
    pub expression: TokenStream,
    pub factors: Vec<Factor>,
    /// The fields that are no factor, each with the expression of its default.
    pub skipped: Vec<(usize, TokenStream)>,
}

pub struct Factor {
    /// Its class, as the runtime's `Importable`.
    pub class: TokenStream,
    /// Factors with the same have one class.
    pub identity: usize,
    /// The node of the product of this factor and the later ones.
    pub product: usize,
    /// Whether it is a pick that the later factors depend on.
    pub is_dependent: bool,
    /// The index of its field, if it has one.
    pub field: Option<usize>,
    /// The name of that field, or an empty string.
    pub name: String,
    /// The field with its type and variant, if a refusal should name it.
    pub path: Option<String>,
}

/// The prefix of the fields' names in an arm's pattern.
pub const FIELD: &str = "field";

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn binding(prefix: &str, index: usize) -> TokenStream {
    format_ident!("__{prefix}{index}").into_token_stream()
}

/// So many names for the fields in a pattern.
pub fn bindings(prefix: &str, count: usize) -> Vec<TokenStream> {
    (0..count).map(|index| binding(prefix, index)).collect()
}

impl Arm {
    /// Each factor's method, and its node.
    fn calls(&self) -> impl DoubleEndedIterator<Item = (TokenStream, Literal, &Factor)> {
        self.factors.iter().enumerate().map(|(place, factor @ Factor { class, .. })| {
            let method = if place + 1 == self.factors.len() {
                quote!(last::<#class>)
            } else {
                quote!(factor::<#class>)
            };
            (method, number(factor.product), factor)
        })
    }

    /// Its node, if it has no field. Such arms differ only in their patterns.
    fn bare_node(&self) -> Option<usize> {
        (self.skipped.is_empty() && matches!(self.factors[..], [Factor { field: None, .. }]))
            .then_some(self.node)
    }

    fn construction(&self) -> TokenStream {
        let mut leave = None;
        let steps = Vec::from_iter(self.calls().map(|(method, product, factor)| {
            let binding = factor.field.map(|field| binding(FIELD, field)).into_iter();
            if !factor.is_dependent {
                return quote!(#(let #binding =)* __builder.#method(#product););
            }
            let outer =
                leave.replace(quote!(__builder.leave(__outer);)).map_or(quote!(__outer), |_| quote!(_));
            quote!(let (#(#binding)*, #outer) = __builder.dependent(#product);)
        }));
        let (skipped, defaults): (Vec<_>, Vec<_>) =
            self.skipped.iter().map(|(field, default)| (binding(FIELD, *field), default)).unzip();
        // Clippy would call a last `()` needless.
        let is_unit = self.name.is_empty()
            && self.factors.iter().all(|factor| factor.field.is_none())
            && self.expression.to_string() == "()";
        let expression = (!is_unit).then_some(&self.expression);
        quote!({ #(#steps)* #leave #(let #skipped = #defaults;)* #expression })
    }

    /// The calls that pass the factors to a visitor. Those after a dependent pick stand in a closure.
    fn chain(&self, is_mutable: bool, is_forward: bool) -> TokenStream {
        let mut later: Option<TokenStream> = None;
        for (method, product, factor) in self.calls().rev() {
            let nothing = if is_mutable { quote!(&mut ()) } else { quote!(&()) };
            let field = factor.field.map_or(nothing, |field| binding(FIELD, field));
            let mut call = match later.take_if(|_| factor.is_dependent) {
                Some(tail) => {
                    quote!(__visitor.dependent(#product, #field, #[cfg_attr(not(debug_assertions), inline(always))] |__visitor| #tail))
                }
                None => quote!(__visitor.#method(#product, #field)),
            };
            if let Some(path) = factor.path.as_ref().filter(|_| !is_mutable) {
                call = quote!((#call || __visitor.stopped_at(#path)));
            }
            later = Some(match later {
                Some(later) if is_forward => quote!(#call && #later),
                Some(later) => quote!(#later && #call),
                None => call,
            });
        }
        later.unwrap_or_default()
    }

    fn visit(&self, is_mutable: bool) -> TokenStream {
        let backward = self.chain(is_mutable, false);
        let skipped = self.skipped.iter().filter(|_| is_mutable).map(|(field, default)| {
            let field = binding(FIELD, *field);
            quote!(__visitor.skipped_field(#field, || #default);)
        });
        if is_mutable && self.factors.len() > 1 {
            let forward = self.chain(is_mutable, true);
            quote!({ #(#skipped)* if __V::IS_FORWARD { #forward } else { #backward } })
        } else {
            quote!({ #(#skipped)* #backward })
        }
    }

    fn description(&self) -> TokenStream {
        let (node, name, factors) = (number(self.node), &self.name, number(self.factors.len()));
        quote!((#node, #name, #factors))
    }
}

/// A constant reference to a value. Without the `let`, a lint would evaluate it in every `cargo check`.
pub fn unevaluated(value: TokenStream) -> TokenStream {
    quote!(&{ let __value = #value; __value })
}

/// All that an impl says about its type.
pub struct Glue<'a> {
    /// The type of the values.
    pub own: TokenStream,
    /// What the patterns match, given a reference to a value and whether that is mutable.
    pub matched: &'a dyn Fn(TokenStream, bool) -> TokenStream,
    pub arms: &'a [Arm],
    /// The variants that are left out, each with its pattern and its name.
    pub skipped: &'a [(TokenStream, String)],
    /// Whether `==` tells if two values are the same structure.
    pub has_equality: bool,
    /// Whether all its fields are imports.
    pub is_derived: bool,
}

impl ToTokens for Glue<'_> {
    // SAFETY: each pattern binds every field once, and each binding is passed once.
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { own, matched, arms, skipped, .. } = self;
        // The compiler's time grows with the code, so the variants without fields share one arm.
        let bare = arms.iter().find(|arm| arm.bare_node().is_some());
        let others = Vec::from_iter(
            arms.iter().filter(|arm| bare.is_none_or(|bare| arm.bare_node() != bare.bare_node())),
        );
        let (left_out, names): (Vec<_>, Vec<_>) =
            skipped.iter().map(|(pattern, name)| (pattern, name)).unzip();
        // A reference to a type with no variant is not known to be empty.
        let value = if arms.is_empty() && skipped.is_empty() { quote!(*__value) } else { quote!(__value) };
        let [value, mutable] = [false, true].map(|is_mutable| matched(value.clone(), is_mutable));
        let (indexes, past, descriptions) =
            ((0..arms.len()).map(number), number(arms.len()), arms.iter().map(Arm::description));
        let alternatives = arms.iter().map(|arm| &arm.outline);

        // With no arm for "all others", the optimiser sees that an index and a variant without fields are the same number.
        let (choices, constructions) = ((0..arms.len()).map(number), arms.iter().map(Arm::construction));
        let construct = match arms {
            [only] => only.construction(),
            _ => quote!(match __index { #(#choices => #constructions)* _ => __species::no_alternative() }),
        };
        let [inspections, changes] = [false, true].map(|is_mutable| {
            let own = others.iter().map(|arm| (&arm.pattern, arm.visit(is_mutable)));
            let (own, shared) = (
                own.map(|(pattern, body)| quote!(#pattern => #body)),
                bare.iter().map(|arm| arm.visit(is_mutable)),
            );
            quote!(#(#own)* #(_ => #shared)*)
        });
        let same = (self.has_equality).then(|| {
            quote!(#[inline] fn same(__value: &#own, __other: &#own) -> __species::bool { __value == __other })
        });
        let mut seen = HashSet::new();
        let factors = others.iter().flat_map(|arm| &arm.factors);
        let classes =
            Vec::from_iter(factors.filter(|factor| seen.insert(factor.identity)).map(|factor| &factor.class));
        let points = (!self.is_derived)
            .then(|| quote!(const POINTS: __species::bool = #(__species::points::<#classes>() ||)* false;));
        let nests = (!classes.is_empty())
            .then(|| quote!(const NESTS: __species::bool = #(__species::nests::<#classes>())||*;));
        let factors = arms.iter().flat_map(|arm| &arm.factors).map(|factor| &factor.name);
        let described = unevaluated(
            quote!(__species::Record::<Self>::alternatives([#(#descriptions),*], &[#(#factors),*])),
        );
        // The visitors' state stays in registers only if these become part of their callers.
        let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
        tokens.extend(quote! {
            const ALTERNATIVES: &'static [__species::Alternative] = #described;
            #points
            #nests
            #inline
            fn alternative(__value: &#own) -> __species::usize { match #value { #(#alternatives => #indexes,)* #(#left_out => #past,)* } }
            #same
            #inline
            fn construct(__index: __species::usize, __builder: &mut impl __species::Build) -> #own { #construct }
            #inline
            fn change<__V: __species::VisitMut>(__value: &mut #own, __visitor: &mut __V) -> __species::bool {
                match #mutable { #(#left_out => false,)* #changes }
            }
            #inline
            fn inspect(__value: &#own, __visitor: &mut impl __species::Visit) -> __species::bool {
                match #value { #(#left_out => __visitor.skipped_variant(#names),)* #inspections }
            }
        });
    }
}

/// An expression that tells whether the user has implemented `Drop` for a type.
pub fn has_drop(own: &TokenStream) -> TokenStream {
    quote!({ use __species::Unproved as _; __species::Probe::<#own>::HAS_DROP })
}
