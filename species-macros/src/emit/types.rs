//! The Rust type of each rule and each term, and the patterns that take them apart.

use crate::ast::Attributes;
use crate::model::{Block, Rule, TUPLE_FIELDS, Term, Variant};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// Where a type is written.
pub struct Scope<'a> {
    pub block: &'a Block,
    pub parameters: &'a [Ident],
    /// The path of the hidden module.
    pub private: TokenStream,
}

impl Scope<'_> {
    pub fn type_of(&self, term: &Term) -> TokenStream {
        let private = &self.private;
        let types = |terms: Vec<&Term>| terms.into_iter().map(|term| self.type_of(term)).collect::<Vec<_>>();
        match term {
            Term::Atom => quote!(#private::Label),
            Term::Unit(_) | Term::If(_) => quote!(()),
            Term::Invalid => unknown_type(self.block).into_token_stream(),
            Term::Pick(pick) => {
                let primitive = format_ident!("{}", pick.primitive);
                quote!(#private::#primitive)
            }
            Term::Size(item, _) => self.type_of(item),
            Term::Import(import) => self.block.imports[*import].path.clone(),
            Term::Parameter(index) => self.parameters[*index].to_token_stream(),
            Term::Class { rule, is_boxed, .. } => {
                let class = applied(&self.block.rules[*rule].header.name, &types(term.children()));
                if *is_boxed { quote!(#private::Box<#class>) } else { class }
            }
            Term::Union(_) => {
                let alternatives = types(term.children()).into_iter().rev();
                alternatives.reduce(|right, left| quote!(#private::Either<#left, #right>)).unwrap_or_default()
            }
            Term::Product(product) => tuple(&types(product.fields().collect())),
            Term::Collection { item, .. } => {
                let item = self.type_of(item);
                quote!(#private::Vec<#item>)
            }
        }
    }
}

/// The name of the compiler's own unknown type, which it raises no error about. See [`unknown_type_declaration`].
fn unknown_type(block: &Block) -> Ident {
    format_ident!("__Unknown{}", block.rules[0].header.name)
}

/// What depends on a failed expansion is unknown. The mistake has been reported already, and is shown only once.
pub fn unknown_type_declaration(block: &Block, mistake: TokenStream) -> TokenStream {
    let name = unknown_type(block);
    quote!(type #name = <[(); #mistake] as ::core::iter::IntoIterator>::Item;)
}

pub fn applied(name: &Ident, arguments: &[impl ToTokens]) -> TokenStream {
    if arguments.is_empty() { quote!(#name) } else { quote!(#name<#(#arguments),*>) }
}

/// A type, a pattern or an expression. A tuple of one is that one, and a long one keeps its tail in its last place.
pub fn tuple(parts: &[TokenStream]) -> TokenStream {
    match parts {
        [only] => only.clone(),
        _ if parts.len() <= TUPLE_FIELDS => quote!((#(#parts),*)),
        _ => {
            let (head, tail) = (&parts[..TUPLE_FIELDS - 1], tuple(&parts[TUPLE_FIELDS - 1..]));
            quote!((#(#head,)* #tail))
        }
    }
}

/// A pattern or an expression for a variant of the rule.
pub fn constructor(rule: &Rule, variant: &Variant, parts: &[TokenStream]) -> TokenStream {
    let (rule_name, name) = (&rule.header.name, &variant.name);
    let path = if rule.is_enum { quote!(#rule_name::#name) } else { quote!(#rule_name) };
    let names = variant.fields.iter().map(|field| &field.name);
    match variant.fields.first() {
        None => path,
        Some(field) if field.name.is_some() => quote!(#path { #(#names: #parts),* }),
        Some(_) => quote!(#path(#(#parts),*)),
    }
}

pub fn declaration(block: &Block, rule: &Rule) -> TokenStream {
    let (krate, header) = (&block.krate, &rule.header);
    let scope = Scope { block, parameters: &header.parameters, private: quote!(#krate::__private) };
    let (private, attributes, visibility) = (&scope.private, &header.attributes.all, &header.visibility);
    let name = applied(&header.name, &header.parameters);
    let derived: &[&str] = match (rule.imports.is_empty(), rule.is_recursive) {
        (false, _) => &[],
        (true, true) => &["Eq"],
        (true, false) => &["Debug", "Clone", "PartialEq", "Eq", "Hash"],
    };
    let derived = derived.iter().map(|name| format_ident!("{name}"));
    let item = match rule.variants.as_slice() {
        [] => {
            let (conditions, unknown, bare) =
                (&header.attributes.conditions, unknown_type(block), &header.name);
            let parameters = &header.parameters;
            // The constant stands for a struct's constructor.
            return quote! {
                #conditions #visibility type #name = <(#unknown, #(#parameters),*) as ::core::ops::Deref>::Target;
                #conditions #visibility const #bare: #unknown = #unknown::UNKNOWN;
            };
        }
        [only] if !rule.is_enum => {
            let (fields, is_named) = fields(&scope, only, &quote!(pub));
            if is_named { quote!(struct #name #fields) } else { quote!(struct #name #fields;) }
        }
        variants => {
            let variants = variants.iter().map(|variant| {
                let attributes =
                    documented(&variant.attributes, || format!("The alternative `{}`.", variant.name));
                let (name, (fields, _)) = (&variant.name, fields(&scope, variant, &TokenStream::new()));
                quote!(#attributes #name #fields)
            });
            quote!(enum #name { #(#variants),* })
        }
    };
    quote!(#[derive(#(#private::#derived),*)] #attributes #visibility #item)
}

/// Also tells whether they have names.
fn fields(scope: &Scope<'_>, variant: &Variant, visibility: &TokenStream) -> (TokenStream, bool) {
    let fields = variant.fields.iter().zip(variant.product.fields()).map(|(field, term)| {
        let (attributes, field_type) = (&field.attributes, scope.type_of(term));
        match &field.name {
            Some(name) => {
                let attributes = documented(attributes, || format!("The factor `{name}`."));
                quote!(#attributes #visibility #name: #field_type)
            }
            None => {
                let attributes = &attributes.all;
                quote!(#attributes #visibility #field_type)
            }
        }
    });
    match variant.fields.first() {
        None => (TokenStream::new(), false),
        Some(field) if field.name.is_some() => (quote!({ #(#fields),* }), true),
        Some(_) => (quote!((#(#fields),*)), false),
    }
}

/// A rule fits on a line, so `missing_docs` should not ask for a comment on each of its parts.
fn documented(attributes: &Attributes, fallback: impl FnOnce() -> String) -> TokenStream {
    let (all, docs) = (&attributes.all, (!attributes.has_docs).then(fallback).into_iter());
    quote!(#(#[doc = #docs])* #all)
}
