//! The `Shape` impls, which let the runtime's generic code reach the fields of each type.

use super::number;
use super::types::{Scope, bindings, constructor, tuple};
use crate::lower::{Alternative, Construction, Factor, Lowered, Shape};
use crate::model::{Block, Term};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

pub fn shapes(block: &Block, lowered: &Lowered) -> TokenStream {
    let glue = Glue { scope: Scope { block, parameters: &[], private: quote!(__species) }, lowered };
    (0..lowered.shapes.len()).map(|index| glue.shape(index)).collect()
}

struct Glue<'a> {
    scope: Scope<'a>,
    lowered: &'a Lowered,
}

/// One alternative, ready to be written into each method.
struct Arm {
    pattern: TokenStream,
    /// For each factor: the visitor's method, its first argument, and the field's binding if it has one.
    calls: Vec<(TokenStream, Option<Literal>, Option<TokenStream>)>,
}

impl Glue<'_> {
    /// A class is its own shape. The others need a marker, since one Rust type may serve several nodes.
    fn marker(&self, index: usize) -> Option<TokenStream> {
        let is_class =
            matches!(&self.lowered.shapes[index].term, Term::Class { arguments, .. } if arguments.is_empty());
        let marker = format_ident!("__Shape{index}");
        (!is_class).then(|| quote!(#marker))
    }

    fn implementor(&self, index: usize) -> TokenStream {
        self.marker(index).unwrap_or_else(|| self.scope.type_of(&self.lowered.shapes[index].term))
    }

    fn construction(&self, construction: &Construction) -> TokenStream {
        let collection = |name: TokenStream, node: usize, item: &Construction| {
            let (node, item) = (number(node), self.construction(item));
            quote!(__species::#name<__Block, #node, #item>)
        };
        match construction {
            Construction::Atom => quote!(__species::Atom),
            Construction::Unit(size) => {
                let size = number(*size);
                quote!(__species::Unit<#size>)
            }
            Construction::Pick(pick) => {
                let (primitive, ends) = (
                    self.scope.type_of(&Term::Pick(*pick)),
                    [pick.first, pick.last].map(Literal::u128_unsuffixed),
                );
                quote!(__species::Pick<#primitive, #(#ends),*>)
            }
            Construction::Record(shape) => {
                let shape = self.implementor(*shape);
                quote!(__species::Record<#shape>)
            }
            Construction::Boxed(shape) => {
                let shape = self.implementor(*shape);
                quote!(__species::Boxed<#shape>)
            }
            Construction::Atoms(node, item) => collection(quote!(Atoms), *node, item),
            Construction::Collection(node, item) => collection(quote!(Collection), *node, item),
            Construction::Bag(node, item) => collection(quote!(Bag), *node, item),
        }
    }

    /// The pattern, which is also the expression, of an alternative with these fields.
    fn pattern(&self, shape: &Shape, alternative: usize, fields: &[TokenStream]) -> TokenStream {
        match &shape.term {
            Term::Class { rule, .. } => {
                let rule = &self.scope.block.rules[*rule];
                constructor(rule, &rule.variants[alternative], fields)
            }
            Term::Union(all) => {
                let inner = if alternative + 1 < all.len() {
                    quote!(__species::Either::Left(#(#fields)*))
                } else {
                    tuple(fields)
                };
                (0..alternative).fold(inner, |inner, _| quote!(__species::Either::Right(#inner)))
            }
            _ => tuple(fields),
        }
    }

    fn arm(&self, shape: &Shape, index: usize, alternative: &Alternative) -> Arm {
        let fields = bindings("field", alternative.factors.iter().filter(|factor| factor.has_field).count());
        let mut unused = fields.iter().cloned();
        let call = |(place, factor): (usize, &Factor)| {
            let (construction, field) =
                (self.construction(&factor.construction), factor.has_field.then(|| unused.next()).flatten());
            if place + 1 == alternative.factors.len() {
                (quote!(last::<#construction>), None, field)
            } else {
                (quote!(factor::<#construction>), Some(number(factor.product)), field)
            }
        };
        Arm {
            calls: alternative.factors.iter().enumerate().map(call).collect(),
            pattern: self.pattern(shape, index, &fields),
        }
    }

    fn description(&self, shape: &Shape, index: usize, alternative: &Alternative) -> TokenStream {
        let (name, mut names) = match &shape.term {
            Term::Class { rule, .. } => {
                let rule = &self.scope.block.rules[*rule];
                let names = rule.variants[index]
                    .fields
                    .iter()
                    .filter_map(|field| Some(field.name.as_ref()?.unraw().to_string()));
                (
                    if rule.is_enum { rule.variants[index].name.unraw().to_string() } else { String::new() },
                    names.collect(),
                )
            }
            Term::Union(all) => (all[index].0.clone(), Vec::new()),
            _ => (String::new(), Vec::new()),
        };
        names.reverse();
        let factors = alternative
            .factors
            .iter()
            .map(|factor| factor.has_field.then(|| names.pop()).flatten().unwrap_or_default());
        let node = number(alternative.node);
        quote!(__species::Alternative { node: #node, name: #name, factors: &[#(#factors),*] })
    }

    fn shape(&self, index: usize) -> TokenStream {
        let shape = &self.lowered.shapes[index];
        let each = || shape.alternatives.iter().enumerate();
        let arms: Vec<Arm> = each().map(|(index, alternative)| self.arm(shape, index, alternative)).collect();
        let descriptions = each().map(|(index, alternative)| self.description(shape, index, alternative));
        let (patterns, indexes): (Vec<_>, Vec<_>) =
            arms.iter().enumerate().map(|(index, arm)| (&arm.pattern, number(index))).unzip();

        let choices = indexes[..indexes.len() - 1].iter().map(|index| quote!(#index)).chain([quote!(_)]);
        let constructions = arms.iter().map(|Arm { pattern, calls }| {
            let steps = calls.iter().map(|(method, product, field)| {
                let binding = field.iter();
                quote!(#(let #binding =)* __builder.#method(#product);)
            });
            quote!({ #(#steps)* #pattern })
        });
        let visit = |is_forward: bool, nothing: TokenStream| {
            let bodies = arms.iter().map(|arm| {
                let mut calls: Vec<_> = arm
                    .calls
                    .iter()
                    .map(|(method, product, field)| {
                        let (product, field) = (product.iter(), field.as_ref().unwrap_or(&nothing));
                        quote!(__visitor.#method(#(#product,)* #field))
                    })
                    .collect();
                if !is_forward {
                    calls.reverse();
                }
                quote!(#(#calls)&&*)
            });
            quote!(match __value { #(#patterns => #bodies),* })
        };
        let (forward, backward) = (visit(true, quote!(&mut ())), visit(false, quote!(&mut ())));
        let inspect = visit(false, quote!(&()));
        let has_drop = matches!(shape.term, Term::Class { .. }).then(|| {
            quote! {
                const HAS_DROP: __species::bool = {
                    use __species::NoDrop as _;
                    __species::DropProbe::<<Self as __species::Shape>::Value>::HAS_DROP
                };
            }
        });

        let rules = shape.term.all().into_iter().filter_map(Term::rule);
        let conditions: TokenStream =
            rules.map(|rule| self.scope.block.rules[rule].header.attributes.conditions.clone()).collect();
        let marker = self.marker(index).map(|marker| quote!(#conditions struct #marker;));
        let (implementor, value) = (self.implementor(index), self.scope.type_of(&shape.term));
        // In an enum's impl, `Self::Value` could also mean a variant.
        let own = if marker.is_some() { quote!(Self::Value) } else { quote!(Self) };
        // The visitors' state stays in registers only if these become part of their callers.
        let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
        // SAFETY: each pattern binds every field once, and each binding is passed once.
        quote! {
            #marker
            #conditions
            #[automatically_derived]
            unsafe impl __species::Shape for #implementor {
                type Value = #value;
                const NODES: &'static [__species::grammar::Node] = __NODES;
                const ALTERNATIVES: &'static [__species::Alternative] = &[#(#descriptions),*];
                #has_drop
                #inline
                fn alternative(__value: &#own) -> __species::usize { match __value { #(#patterns => #indexes),* } }
                #inline
                fn construct(__index: __species::usize, __builder: &mut impl __species::Build) -> #own {
                    match __index { #(#choices => #constructions),* }
                }
                #inline
                fn forward(__value: &mut #own, __visitor: &mut impl __species::VisitMut) -> __species::bool { #forward }
                #inline
                fn backward(__value: &mut #own, __visitor: &mut impl __species::VisitMut) -> __species::bool { #backward }
                #inline
                fn inspect(__value: &#own, __visitor: &mut impl __species::Visit) -> __species::bool { #inspect }
            }
        }
    }
}
