//! What both macros write: the items of a `Shape` impl, which let the runtime's generic code reach the fields of a type.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::HashSet;

/// One alternative of a type.
pub struct Arm {
    pub node: usize,
    /// Of its variant. Empty for a struct or a tuple.
    pub name: String,
    /// Its pattern, with the [`bindings`] of each of [`SIDES`].
    pub patterns: [TokenStream; 2],
    /// Makes it from the bindings of the first side.
    pub expression: TokenStream,
    pub factors: Vec<Factor>,
    /// The fields that are no factor, each with the expression of its default.
    pub skipped: Vec<(usize, TokenStream)>,
}

pub struct Factor {
    pub construction: TokenStream,
    /// The node of the product of this factor and the later ones.
    pub product: usize,
    /// The index of its field, if it has one.
    pub field: Option<usize>,
    /// The name of that field, or an empty string.
    pub name: String,
}

/// The prefixes of the fields' names in a pattern, and in a second one beside it.
pub const SIDES: [&str; 2] = ["field", "other"];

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
    /// Each factor's method, with its first argument if it takes one.
    fn calls(&self) -> impl DoubleEndedIterator<Item = (TokenStream, Option<Literal>, &Factor)> {
        self.factors.iter().enumerate().map(|(place, factor @ Factor { construction, .. })| {
            if place + 1 == self.factors.len() {
                (quote!(last::<#construction>), None, factor)
            } else {
                (quote!(factor::<#construction>), Some(number(factor.product)), factor)
            }
        })
    }

    fn construction(&self) -> TokenStream {
        let steps = self.calls().map(|(method, product, factor)| {
            let binding = factor.field.map(|field| binding(SIDES[0], field)).into_iter();
            quote!(#(let #binding =)* __builder.#method(#product);)
        });
        let (skipped, defaults): (Vec<_>, Vec<_>) =
            self.skipped.iter().map(|(field, default)| (binding(SIDES[0], *field), default)).unzip();
        let expression = &self.expression;
        quote!({ #(#steps)* #(let #skipped = #defaults;)* #expression })
    }

    fn visit(&self, is_forward: bool, is_mutable: bool) -> TokenStream {
        let mut calls: Vec<_> = (self.calls())
            .map(|(method, product, factor)| {
                let nothing = if is_mutable { quote!(&mut ()) } else { quote!(&()) };
                let (product, field) =
                    (product.iter(), factor.field.map_or(nothing, |field| binding(SIDES[0], field)));
                quote!(__visitor.#method(#(#product,)* #field))
            })
            .collect();
        if !is_forward {
            calls.reverse();
        }
        let skipped = self.skipped.iter().filter(|_| is_mutable).map(|(field, default)| {
            let field = binding(SIDES[0], *field);
            quote!(__visitor.skipped_field(#field, || #default);)
        });
        quote!({ #(#skipped)* #(#calls)&&* })
    }

    /// The arm of a `match` on two values. `equal` gives the function that compares a construction's values.
    pub fn comparison(&self, equal: impl Fn(&TokenStream) -> TokenStream) -> TokenStream {
        let fields = self.factors.iter().filter_map(|factor| {
            let (equal, [a, b]) = (
                equal(&factor.construction),
                [binding(SIDES[0], factor.field?), binding(SIDES[1], factor.field?)],
            );
            Some(quote!(#equal(#a, #b)))
        });
        let (fields, [a, b]) = (Vec::from_iter(fields), &self.patterns);
        if fields.is_empty() { quote!((#a, #b) => true) } else { quote!((#a, #b) => #(#fields)&&*) }
    }

    fn description(&self) -> TokenStream {
        let (node, name, factors) =
            (number(self.node), &self.name, self.factors.iter().map(|factor| &factor.name));
        quote!(__species::Alternative { node: #node, name: #name, factors: &[#(#factors),*] })
    }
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
    /// Whether it is the user's type, who may implement `Drop` for it.
    pub may_have_drop: bool,
}

impl ToTokens for Glue<'_> {
    // SAFETY: each pattern binds every field once, and each binding is passed once.
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { own, matched, arms, skipped, .. } = self;
        let patterns: Vec<_> = arms.iter().map(|arm| &arm.patterns[0]).collect();
        let (left_out, names): (Vec<_>, Vec<_>) =
            skipped.iter().map(|(pattern, name)| (pattern, name)).unzip();
        // A reference to a type with no variant is not known to be empty.
        let value = if arms.is_empty() && skipped.is_empty() { quote!(*__value) } else { quote!(__value) };
        let [value, mutable] = [false, true].map(|is_mutable| matched(value.clone(), is_mutable));
        let (indexes, past, descriptions) =
            ((0..arms.len()).map(number), number(arms.len()), arms.iter().map(Arm::description));

        let choices = (1..arms.len()).map(|next| number(next - 1).into_token_stream()).chain([quote!(_)]);
        let none = arms.is_empty().then(|| quote!(::core::unreachable!()));
        let constructions = arms.iter().map(Arm::construction).chain(none);
        let [forward, backward] = [true, false].map(|is_forward| {
            let bodies = arms.iter().map(|arm| arm.visit(is_forward, true));
            quote!(match #mutable { #(#patterns => #bodies)* #(#left_out => false,)* })
        });
        let inspections = arms.iter().map(|arm| arm.visit(false, false));
        let same = if self.has_equality {
            quote!(__value == __other)
        } else {
            let comparisons = arms
                .iter()
                .map(|arm| arm.comparison(|construction| quote!(__species::same::<#construction>)));
            let unequal = (arms.len() + skipped.len() != 1).then(|| quote!(_ => false));
            let [value, other] = [quote!(__value), quote!(__other)].map(|value| matched(value, false));
            quote!(match (#value, #other) { #(#comparisons,)* #((#left_out, #left_out) => true,)* #unequal })
        };
        let has_drop = self.may_have_drop.then(|| {
            quote! {
                const HAS_DROP: __species::bool = {
                    use __species::Unproved as _;
                    __species::Probe::<#own>::HAS_DROP
                };
            }
        });
        // Text tells these apart, since each type from elsewhere comes with the number of its node.
        let mut seen = HashSet::new();
        let kinds: Vec<_> = (arms.iter().flat_map(|arm| &arm.factors))
            .map(|factor| &factor.construction)
            .filter(|construction| seen.insert(construction.to_string()))
            .collect();
        // The visitors' state stays in registers only if these become part of their callers.
        let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
        tokens.extend(quote! {
            const ALTERNATIVES: &'static [__species::Alternative] = &[#(#descriptions),*];
            const POINTS: __species::bool = #(__species::points::<#kinds>() ||)* false;
            const NESTS: __species::bool = #(__species::nests::<#kinds>() ||)* false;
            #has_drop
            #inline
            fn alternative(__value: &#own) -> __species::usize { match #value { #(#patterns => #indexes,)* #(#left_out => #past,)* } }
            #[inline]
            fn same(__value: &#own, __other: &#own) -> __species::bool { #same }
            #inline
            fn construct(__index: __species::usize, __builder: &mut impl __species::Build) -> #own {
                match __index { #(#choices => #constructions),* }
            }
            #inline
            fn forward(__value: &mut #own, __visitor: &mut impl __species::VisitMut) -> __species::bool { #forward }
            #inline
            fn backward(__value: &mut #own, __visitor: &mut impl __species::VisitMut) -> __species::bool { #backward }
            #inline
            fn inspect(__value: &#own, __visitor: &mut impl __species::Visit) -> __species::bool {
                match #value { #(#patterns => #inspections)* #(#left_out => __visitor.skipped_variant(#names),)* }
            }
        });
    }
}

/// `Block::import`, from the arms of a `match` on the node.
pub fn import_function(arms: impl Iterator<Item = TokenStream>) -> TokenStream {
    quote! {
        fn import(__node: __species::usize, __linker: &mut __species::Linker<'_>) -> __species::Port {
            match __node { #(#arms)* _ => ::core::unreachable!() }
        }
    }
}
