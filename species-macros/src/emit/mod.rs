//! Writes the types, and for a sound block the tables and the glue.

mod glue;
mod grammar;
mod imports;
mod threads;
mod traits;
mod types;

use crate::lower::Lowered;
use crate::model::Block;
use proc_macro2::TokenStream;
use quote::quote;

/// After a mistake, the classes get impls that only stand in, so that their uses raise no more errors.
pub fn emit(block: &Block, lowered: &Lowered, mistake: Option<TokenStream>) -> TokenStream {
    if block.rules.is_empty() {
        return TokenStream::new();
    }
    let krate = &block.krate;
    let declarations = block.rules.iter().map(|rule| types::declaration(block, rule));
    let records = glue::Records::new(block, lowered);
    let traits =
        block.rules.iter().enumerate().filter(|(_, rule)| rule.is_recursive || !rule.imports.is_empty());
    let traits = traits.map(|(index, rule)| {
        let is_open_class = !rule.imports.is_empty() && rule.header.parameters.is_empty();
        let arms = is_open_class.then(|| if mistake.is_none() { records.arms_of(index) } else { Vec::new() });
        traits::guarded_impls(block, rule, arms.as_deref())
    });
    let traits: TokenStream = traits.collect();
    let classes = match mistake {
        None => {
            [threads::impls(block), imports::items(block), grammar::classes(block, lowered), records.impls()]
                .into_iter()
                .collect()
        }
        Some(_) => grammar::stand_ins(block, lowered),
    };
    let unknown = mistake.map(|mistake| types::unknown_type_declaration(block, mistake));
    let by_structure = (!block.imports.is_empty()).then(|| {
        quote!(
            use __species::ByStructure as _;
        )
    });
    // Items are not hygienic, so every name in here starts with `__`, which no rule's can.
    quote! {
        #(#declarations)*
        #unknown
        const _: () = {
            use #krate::__private as __species;
            #by_structure
            #traits
            #classes
        };
    }
}
