//! `#[derive(Enumerable)]`. It sees one type, and leaves each field's class to that field's type.

mod attributes;
mod bounds;
mod checks;
mod emit;
mod fields;
mod input;
mod packed;

use crate::report::Report;
use attributes::Treatment;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput};

/// A variant of an enum, or the whole of a struct.
struct Variant<'a> {
    /// `None` for a struct.
    name: Option<&'a Ident>,
    /// `None` if it is skipped.
    fields: Option<Vec<Field<'a>>>,
}

struct Field<'a> {
    /// Its place among all fields of the type.
    index: usize,
    member: syn::Member,
    rust_type: &'a syn::Type,
    treatment: Treatment,
    /// What a message calls it.
    title: String,
}

pub fn expand(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input::mended(input)) {
        Ok(input) => input,
        Err(mistake) => return mistake.into_compile_error(),
    };
    let mut report = Report::default();
    let krate = attributes::crate_path(&input.attrs, &mut report);
    let variants = variants(&input, &mut report);
    for lifetime in input.generics.lifetimes() {
        let help = "own the data, as in a `String` or a `Box`; a `&'static str` can list its `values`";
        report.add(
            lifetime.lifetime.span(),
            "a type that borrows cannot be enumerated, since unranking has nothing to borrow from",
            help,
        );
    }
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

fn variants<'a>(input: &'a DeriveInput, report: &mut Report) -> Vec<Variant<'a>> {
    let mut indexes = 0..;
    let mut fields = |fields: &'a syn::Fields, name: Option<&Ident>, report: &mut Report| {
        let each = fields.iter().zip(fields.members()).zip(&mut indexes).map(|((field, member), index)| {
            let own = field
                .ident
                .as_ref()
                .map_or_else(|| quote!(#member).to_string(), |name| name.unraw().to_string());
            let title = format!("the field `{own}` of `{}`", title(input, name));
            Field {
                index,
                member,
                rust_type: &field.ty,
                treatment: attributes::treatment(field, report),
                title,
            }
        });
        each.collect()
    };
    match &input.data {
        Data::Struct(data) => vec![Variant { name: None, fields: Some(fields(&data.fields, None, report)) }],
        Data::Enum(data) => (data.variants.iter())
            .map(|variant| {
                let name = Some(&variant.ident);
                Variant {
                    name,
                    fields: (!attributes::is_skipped(variant, report))
                        .then(|| fields(&variant.fields, name, report)),
                }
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
