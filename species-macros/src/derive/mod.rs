//! `#[derive(Enumerable)]`. It sees one type, and leaves each field's class to that field's type.

mod attributes;
mod bounds;
mod checks;
mod emit;
mod fields;
mod input;
mod packed;
mod ranges;
mod settings;

use crate::report::Report;
use attributes::{Treatment, Words};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput};

/// A variant of an enum, or the whole of a struct.
struct Variant<'a> {
    /// `None` for a struct.
    name: Option<&'a Ident>,
    /// `None` if it is skipped.
    fields: Option<Vec<Field<'a>>>,
    /// A `u32` that multiplies its chance in a fair draw.
    weight: TokenStream,
}

struct Field<'a> {
    /// `None` for the whole of a type that has a mirror.
    member: Option<syn::Member>,
    rust_type: &'a syn::Type,
    treatment: Treatment,
    /// What a message calls it.
    title: String,
    /// `None` if it is skipped.
    meaning: Option<fields::Meaning>,
}

pub fn expand(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input::mended(input)) {
        Ok(input) => input,
        Err(mistake) => return mistake.into_compile_error(),
    };
    let mut report = Report::default();
    let (krate, via) = attributes::of_type(&input.attrs, &mut report);
    // The compiler's errors about the whole then fall on the mirror.
    let own: syn::Type =
        syn::parse_quote_spanned!(via.as_ref().map_or(input.ident.span(), Spanned::span)=> Self);
    let variants = match via {
        Some(_) => vec![mirrored(&input, &own, via, &mut report)],
        None => variants(&input, &mut report),
    };
    let generics = bounds::with_bounds(&input, &variants);
    let items = if report.first().is_none() {
        emit::impls(&input, &generics, &variants)
    } else {
        emit::stand_in(&input, &generics)
    };
    let mistakes = report.into_tokens();
    quote! {
        #mistakes
        const _: () = {
            use #krate::__private as __species;
            #items
        };
    }
}

/// A type with a mirror is its own one field.
fn mirrored<'a>(
    input: &DeriveInput,
    own: &'a syn::Type,
    via: Option<syn::Type>,
    report: &mut Report,
) -> Variant<'a> {
    let of_fields =
        |fields: &syn::Fields| fields.iter().flat_map(|field| field.attrs.clone()).collect::<Vec<_>>();
    let inner = match &input.data {
        Data::Struct(data) => of_fields(&data.fields),
        Data::Enum(data) => data
            .variants
            .iter()
            .flat_map(|variant| [variant.attrs.clone(), of_fields(&variant.fields)].concat())
            .collect(),
        Data::Union(data) => of_fields(&syn::Fields::Named(data.fields.clone())),
    };
    for attribute in inner.iter().filter(|attribute| attribute.path().is_ident("species")) {
        report.add(
            attribute.bracket_token.span.join(),
            "this has no effect, since the type has a mirror",
            "put it on the mirror",
        );
    }
    let treatment = Treatment::Enumerated(Words { via, ..Words::default() });
    let whole = Field::new(None, own, treatment, format!("`{}`", title(input, None)));
    Variant { name: None, fields: Some(vec![whole]), weight: quote!(1) }
}

fn variants<'a>(input: &'a DeriveInput, report: &mut Report) -> Vec<Variant<'a>> {
    let mut indexes = 0..;
    let mut fields = |fields: &'a syn::Fields, name: Option<&Ident>, report: &mut Report| {
        let each = fields.iter().zip(fields.members()).map(|(field, member)| {
            let own = field
                .ident
                .as_ref()
                .map_or_else(|| quote!(#member).to_string(), |name| name.unraw().to_string());
            let title = format!("the field `{own}` of `{}`", title(input, name));
            Field::new(Some(member), &field.ty, attributes::treatment(field, &mut indexes, report), title)
        });
        each.collect()
    };
    match &input.data {
        Data::Struct(data) => {
            vec![Variant { name: None, fields: Some(fields(&data.fields, None, report)), weight: quote!(1) }]
        }
        Data::Enum(data) => (data.variants.iter())
            .map(|variant| {
                let (name, weight) = (Some(&variant.ident), attributes::weight(variant, report));
                let fields = weight.is_some().then(|| fields(&variant.fields, name, report));
                Variant { name, fields, weight: weight.unwrap_or_default() }
            })
            .collect(),
        Data::Union(data) => {
            report.add(
                data.union_token.span,
                "a union does not tell which field it holds, so it cannot be ranked",
                "use an enum",
            );
            Vec::new()
        }
    }
}

/// The path of a variant, or the name of a struct.
fn title(input: &DeriveInput, variant: Option<&Ident>) -> String {
    let own = input.ident.unraw();
    variant.map_or_else(|| own.to_string(), |variant| format!("{own}::{}", variant.unraw()))
}
