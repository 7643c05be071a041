//! The `RecordType` impls, which let the runtime's generic code reach the fields of each type.

use super::types::{Scope, constructor, tuple};
use crate::lower::{Construction, Factor, Lowered, RecordType};
use crate::model::{Block, Term};
use crate::record::{self, Arm, FIELD, Glue, bindings, number};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use species_runtime::grammar::Kind;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

pub struct Records<'a> {
    scope: Scope<'a>,
    lowered: &'a Lowered,
    /// By node, whether it holds a dependent product or a `Size`.
    is_constrained: Vec<bool>,
}

impl<'a> Records<'a> {
    pub fn new(block: &'a Block, lowered: &'a Lowered) -> Self {
        let is_constraint =
            |&node: &usize| matches!(lowered.nodes[node].kind, Kind::Dependent(_) | Kind::Size(..));
        let is_constrained = lowered.holders((0..lowered.nodes.len()).filter(is_constraint));
        Self { scope: Scope { block, parameters: &[], private: quote!(__species) }, lowered, is_constrained }
    }

    pub fn impls(&self) -> TokenStream {
        let open = self.lowered.holders(self.lowered.imports.iter().map(|import| import.0));
        self.lowered
            .records
            .iter()
            .enumerate()
            .map(|(index, record)| self.record(index, open[record.node]))
            .collect()
    }

    /// The alternatives of a rule without parameters.
    pub fn arms_of(&self, rule: usize) -> Vec<Arm> {
        self.lowered
            .records
            .iter()
            .filter(|record| record.term.rule() == Some(rule))
            .flat_map(|record| self.arms(record))
            .collect()
    }

    /// A class is its own record. The others need a marker, since one Rust type may serve several nodes.
    fn marker(&self, index: usize) -> Option<TokenStream> {
        let is_class = matches!(&self.lowered.records[index].term, Term::Class { arguments, .. } if arguments.is_empty());
        let marker = format_ident!("__Record{index}");
        (!is_class).then(|| quote!(#marker))
    }

    fn implementor(&self, index: usize) -> TokenStream {
        self.marker(index).unwrap_or_else(|| self.scope.type_of(&self.lowered.records[index].term))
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
            Construction::Pick(node, pick) if pick.formula.is_some() => {
                let node = number(*node);
                quote!(__species::Pick<__species::usize, __species::Numbered<#node>>)
            }
            Construction::Pick(_, pick) => {
                let (primitive, ends) = (
                    self.scope.type_of(&Term::Pick(pick.clone())),
                    [pick.first, pick.last].map(Literal::u128_unsuffixed),
                );
                quote!(__species::Pick<#primitive, __species::Literals<#(#ends),*>>)
            }
            Construction::Condition(node) => {
                let node = number(*node);
                quote!(__species::Condition<#node>)
            }
            Construction::Instance(node, rule) => {
                let (node, rule) = (number(*node), self.construction(rule));
                quote!(__species::Import<__Block, #node, __species::Instance<#rule>>)
            }
            Construction::Record(record) => {
                let record = self.implementor(*record);
                quote!(__species::Record<#record>)
            }
            Construction::Boxed(record) => {
                let record = self.implementor(*record);
                quote!(__species::Boxed<__species::Record<#record>>)
            }
            // This stands only where a field's class is asked for, to compare and to hash it.
            Construction::Dependent(_) => {
                quote!(__species::Pick<__species::usize, __species::Literals<0, 0>>)
            }
            Construction::Size(node, item) => collection(quote!(Size), *node, item),
            Construction::Atoms(node, item) => collection(quote!(Atoms), *node, item),
            Construction::Collection(node, item) => collection(quote!(Collection), *node, item),
            Construction::Necklace(node, item) => collection(quote!(Necklace), *node, item),
            Construction::Import(node, import) => {
                let (node, class) =
                    (number(*node), super::imports::class(&self.scope.block.imports[*import]));
                quote_spanned!(class.span()=> __species::Import<__Block, #node, #class>)
            }
            Construction::Bag(node, item) => collection(quote!(Bag), *node, item),
        }
    }

    /// The pattern, which is also the expression, of an alternative with these fields.
    fn pattern(&self, record: &RecordType, alternative: usize, fields: &[TokenStream]) -> TokenStream {
        match &record.term {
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

    /// The name of an alternative, and those of its fields.
    fn names(&self, record: &RecordType, index: usize) -> (String, Vec<String>) {
        match &record.term {
            Term::Class { rule, .. } => {
                let rule = &self.scope.block.rules[*rule];
                let variant = &rule.variants[index];
                let fields =
                    variant.fields.iter().filter_map(|field| Some(field.name.as_ref()?.unraw().to_string()));
                (
                    if rule.is_enum { variant.name.unraw().to_string() } else { String::new() },
                    fields.collect(),
                )
            }
            Term::Union(all) => (all[index].0.clone(), Vec::new()),
            _ => (String::new(), Vec::new()),
        }
    }

    fn arms(&self, record: &RecordType) -> Vec<Arm> {
        let mut identities = 0..;
        let arms = record.alternatives.iter().enumerate().map(|(index, alternative)| {
            let ((variant, names), mut fields) = (self.names(record, index), 0..);
            let factor = |factor: &Factor| {
                let field = factor.has_field.then(|| fields.next()).flatten();
                let name = field.and_then(|field| names.get(field).cloned()).unwrap_or_default();
                let construction = self.construction(&factor.construction);
                let path = (record.term.rule())
                    .filter(|_| !name.is_empty() && self.is_constrained[record.node])
                    .map(|rule| {
                        let rule = self.scope.block.rules[rule].header.name.unraw();
                        if variant.is_empty() {
                            format!("{rule}.{name}")
                        } else {
                            format!("{rule}::{variant}.{name}")
                        }
                    });
                record::Factor {
                    class: quote_spanned!(construction.span()=> __species::Own<#construction>),
                    identity: identities.next().unwrap_or_default(),
                    product: factor.product,
                    is_dependent: matches!(factor.construction, Construction::Dependent(_)),
                    field,
                    name,
                    path,
                }
            };
            let factors = alternative.factors.iter().map(factor).collect();
            let pattern = self.pattern(record, index, &bindings(FIELD, fields.start));
            Arm {
                node: alternative.node,
                name: variant,
                outline: pattern.clone(),
                expression: pattern.clone(),
                pattern,
                factors,
                skipped: Vec::new(),
            }
        });
        arms.collect()
    }

    fn record(&self, index: usize, holds_import: bool) -> TokenStream {
        let (record, block) = (&self.lowered.records[index], self.scope.block);
        let condition = |term: &Term| match *term {
            Term::Class { rule, .. } => block.rules[rule].header.attributes.conditions.clone(),
            Term::Import(import) => block.imports[import].conditions.clone(),
            _ => TokenStream::new(),
        };
        let conditions: TokenStream = record.term.all().into_iter().map(condition).collect();
        let marker = self.marker(index).map(|marker| quote!(#conditions struct #marker;));
        let (implementor, value) = (self.implementor(index), self.scope.type_of(&record.term));
        let glue = Glue {
            // In an enum's impl, `Self::Value` could also mean a variant.
            own: if marker.is_some() { quote!(Self::Value) } else { quote!(Self) },
            is_derived: false,
            matched: &|value, _| value,
            arms: &self.arms(record),
            skipped: &[],
            has_equality: !holds_import,
        };
        let has_drop =
            matches!(record.term, Term::Class { .. }).then(|| record::has_drop(&value)).into_iter();
        quote! {
            #marker
            #conditions
            #[automatically_derived]
            unsafe impl __species::RecordType for #implementor {
                type Value = #value;
                const NODES: &'static [__species::grammar::Node] = __NODES;
                #(const HAS_DROP: __species::bool = #has_drop;)*
                #glue
            }
        }
    }
}
