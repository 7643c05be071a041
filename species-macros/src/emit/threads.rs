//! `Send` and `Sync`, stated outright where the compiler would pass its recursion limit in deriving them.
//!
//! Each `unsafe impl` shares one item with its proof, so no attribute can remove the one without the other. The proof
//! takes no name on trust: the compiler checks that the fields have the types that the rule gives them, and that each
//! layer of those has the trait whenever its parts do.

use super::types::{Scope, applied, constructor};
use crate::model::{Block, Rule, TUPLE_FIELDS, Term};
use crate::record::bindings;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// Well below the default limit of 128, since a user's own wrappers count too.
const DERIVABLE_LAYERS: usize = 80;

pub fn impls(block: &Block) -> TokenStream {
    let deepest = |rule: &Rule| 1 + rule.terms().map(layers).max().unwrap_or(0);
    if block.rules.iter().map(deepest).sum::<usize>() <= DERIVABLE_LAYERS {
        return TokenStream::new();
    }
    block.rules.iter().map(|rule| proven_impls(block, rule)).collect()
}

/// How many types the compiler passes through on its longest way down. A box or a vector is three.
fn layers(term: &Term) -> usize {
    let own = match term {
        Term::Collection { .. } | Term::Class { is_boxed: true, .. } => 3,
        Term::Union(alternatives) => alternatives.len(),
        Term::Product(product) => product.factors.len().div_ceil(TUPLE_FIELDS - 1),
        _ => 0,
    };
    own + term.children().into_iter().map(layers).max().unwrap_or(0)
}

fn proven_impls(block: &Block, rule: &Rule) -> TokenStream {
    let (conditions, own) = (&rule.header.attributes.conditions, &rule.header.parameters);
    let own_type = applied(&rule.header.name, own);
    let mut terms: Vec<Term> = rule.terms().flat_map(Term::all).cloned().collect();
    let widest = terms.iter().map(|term| term.children().len()).max().unwrap_or(0);
    let parameters: Vec<_> =
        own.iter().cloned().chain((0..widest).map(|index| format_ident!("__Part{index}"))).collect();
    for term in &mut terms {
        term.children_mut()
            .into_iter()
            .zip(own.len()..)
            .for_each(|(part, index)| *part = Term::Parameter(index));
    }
    let scope = Scope { block, parameters: &parameters, private: quote!(__species) };
    let layers: Vec<_> = terms.iter().map(|term| scope.type_of(term)).collect();
    let arms = rule.variants.iter().map(|variant| {
        let fields = bindings("field", variant.fields.len());
        // A bare name could be a binding, which matches anything.
        let (pattern, braces) = (constructor(rule, variant, &fields), fields.is_empty().then(|| quote!({})));
        let types = variant.product.fields().map(|term| scope.type_of(term));
        // A reference could coerce to one of another type.
        quote!(#pattern #braces => { #(let _: *const #types = #fields;)* })
    });
    // A `use` that `cfg` removes need not be `Enumerable`, so its type may lack the traits.
    let imports = rule.imports.iter().map(|&import| &block.imports[import]);
    let unchecked: Vec<_> =
        imports.filter(|import| !import.conditions.is_empty()).map(|import| &import.path).collect();
    let impls = [quote!(__species::Send), quote!(__species::Sync)].map(|name| {
        // Without the lifetime, a bound that does not hold would be an error.
        let bounds = quote!(where #(for<'__a> #unchecked: #name),*);
        quote! {{
            unsafe impl<#(#own: #name),*> #name for #own_type #bounds {}
            fn __has<__T: #name>() {}
            fn __layers<#(#parameters: #name),*>() #bounds { #(__has::<#layers>();)* }
        }}
    });
    quote! {
        #conditions
        const _: () = {
            fn __fields<#(#own),*>(__value: &#own_type) { match __value { #(#arms)* } }
            #(#impls)*
        };
    }
}
