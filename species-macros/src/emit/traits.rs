//! The standard traits, where deriving them would fail on deep values or deep types.

use super::types::{applied, constructor};
use crate::model::{Block, Rule, Variant};
use crate::record::{Arm, FIELD, bindings};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

/// `Debug`, `Clone`, `PartialEq` and `Hash` for a type that is recursive, or may be so through an import: as derived,
/// but safe at any depth.
///
/// An import need not implement `Eq` and `Hash`. A class has them all the same, by its `arms`, and a rule with
/// parameters has them if its imports do.
pub fn guarded_impls(block: &Block, rule: &Rule, arms: Option<&[Arm]>) -> TokenStream {
    let (conditions, parameters) = (&rule.header.attributes.conditions, &rule.header.parameters);
    let own_type = applied(&rule.header.name, parameters);
    let header = |name: &str| {
        let is_optional = arms.is_none() && !["Debug", "Clone"].contains(&name);
        let name = quote::format_ident!("{name}");
        let generics = (!parameters.is_empty()).then(|| quote!(<#(#parameters: __species::#name),*>));
        // Without the lifetime, a bound that does not hold would be an error.
        let imports = rule.imports.iter().filter(|_| is_optional).map(|&import| &block.imports[import].path);
        quote!(#conditions #[automatically_derived] impl #generics __species::#name for #own_type where #(for<'__a> #imports: __species::#name),*)
    };
    let implement = |name: &str, signature: TokenStream, body: TokenStream| {
        let header = header(name);
        quote!(#header { #[inline] #signature { __species::guarded(|| #body) } })
    };
    let matching = |arm: &dyn Fn(&Variant, &[TokenStream]) -> TokenStream| {
        let arms = rule.variants.iter().map(|variant| {
            let fields = bindings("field", variant.fields.len());
            let (pattern, body) = (constructor(rule, variant, &fields), arm(variant, &fields));
            quote!(#pattern => #body)
        });
        quote!(match self { #(#arms),* })
    };

    let debug = matching(&|variant, fields| debug_arm(rule, variant, fields));
    let clone = matching(&|variant, fields| {
        constructor(
            rule,
            variant,
            &fields.iter().map(|field| quote!(__species::Clone::clone(#field))).collect::<Vec<_>>(),
        )
    });
    let equal = rule.variants.iter().map(|variant| comparison(rule, variant, |_, a, b| quote!(#a == #b)));
    let has_choice = rule.variants.len() > 1;
    let unequal = has_choice.then(|| quote!(_ => false));
    let hash_variant =
        has_choice.then(|| quote!(__species::Hash::hash(&__species::discriminant(self), __state);));
    let (equal, hash_fields) = match arms {
        // After a mistake there are no arms, and nothing will run.
        Some([]) => (vec![quote!(_ => true)], quote!({})),
        Some(arms) => by_field(rule, arms),
        None => {
            (equal.collect(), matching(&|_, fields| quote!({ #(__species::Hash::hash(#fields, __state);)* })))
        }
    };
    let reflexive = (!rule.imports.is_empty()).then(|| header("Eq")).into_iter();
    [
        quote!(#(#reflexive {})*),
        implement(
            "Debug",
            quote!(fn fmt(&self, __out: &mut __species::fmt::Formatter<'_>) -> __species::fmt::Result),
            debug,
        ),
        implement("Clone", quote!(fn clone(&self) -> Self), clone),
        implement(
            "PartialEq",
            quote!(fn eq(&self, __other: &Self) -> __species::bool),
            quote!(match (self, __other) { #(#equal,)* #unequal }),
        ),
        implement(
            "Hash",
            quote!(fn hash<__H: __species::Hasher>(&self, __state: &mut __H)),
            quote!({ #hash_variant #hash_fields }),
        ),
    ]
    .into_iter()
    .collect()
}

/// The arm of a `match` on two values. `equal` compares the fields at an index.
fn comparison(
    rule: &Rule,
    variant: &Variant,
    equal: impl Fn(usize, &TokenStream, &TokenStream) -> TokenStream,
) -> TokenStream {
    let [own, other] = ["field", "other"].map(|prefix| bindings(prefix, variant.fields.len()));
    let patterns = [&own, &other].map(|fields| constructor(rule, variant, fields));
    let tests = own.iter().zip(&other).enumerate().map(|(index, (a, b))| equal(index, a, b));
    let body = if own.is_empty() { quote!(true) } else { quote!(#(#tests)&&*) };
    quote!((#(#patterns),*) => #body)
}

/// The arms of `eq` and the body of `hash`, where each field uses its type's impls if it has them.
fn by_field(rule: &Rule, arms: &[Arm]) -> (Vec<TokenStream>, TokenStream) {
    let functions = |arm: &Arm, name: &str| {
        let classes = arm.factors.iter().filter(|factor| factor.field.is_some()).map(|factor| &factor.class);
        Vec::from_iter(classes.map(|class| {
            let name = quote::format_ident!("{name}", span = class.span());
            quote::quote_spanned!(class.span()=> __species::Field::<#class>::#name)
        }))
    };
    let equal = rule.variants.iter().zip(arms).map(|(variant, arm)| {
        let functions = functions(arm, "equal");
        comparison(rule, variant, |index, a, b| {
            let equal = &functions[index];
            quote!(#equal(#a, #b))
        })
    });
    let hash = arms.iter().map(|arm @ Arm { pattern, factors, .. }| {
        let (functions, fields) = (functions(arm, "hash"), bindings(FIELD, factors.len()));
        quote!(#pattern => { #(#functions(#fields, __state);)* })
    });
    (equal.collect(), quote!(match self { #(#hash)* }))
}

fn debug_arm(rule: &Rule, variant: &Variant, fields: &[TokenStream]) -> TokenStream {
    let name = if rule.is_enum { &variant.name } else { &rule.header.name }.unraw().to_string();
    let names: Vec<String> =
        variant.fields.iter().filter_map(|field| Some(field.name.as_ref()?.unraw().to_string())).collect();
    if names.is_empty() {
        quote!(__out.debug_tuple(#name) #(.field(#fields))* .finish())
    } else {
        quote!(__out.debug_struct(#name) #(.field(#names, #fields))* .finish())
    }
}
