//! Writes the types, and for a sound block the tables and the glue.

mod glue;
mod grammar;
mod traits;
mod types;

use crate::lower::Lowered;
use crate::model::Block;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// After a mistake, the classes get impls that only stand in, so that their uses raise no more errors.
pub fn emit(block: &Block, lowered: &Lowered, mistake: Option<TokenStream>) -> TokenStream {
    if block.rules.is_empty() {
        return TokenStream::new();
    }
    let krate = &block.krate;
    let declarations = block.rules.iter().map(|rule| types::declaration(block, rule));
    let traits = block.rules.iter().filter(|rule| rule.is_recursive).map(traits::guarded_impls);
    let thread_safety = mistake.is_none().then(|| traits::thread_safety(block));
    let classes = match mistake {
        None => [grammar::classes(block, lowered), glue::shapes(block, lowered)].into_iter().collect(),
        Some(_) => grammar::stand_ins(block),
    };
    let unknown = mistake.map(|mistake| types::unknown_type_declaration(block, mistake));
    // Items are not hygienic, so every name in here starts with `__`, which no rule's can.
    quote! {
        #(#declarations)*
        #unknown
        const _: () = {
            use #krate::__private as __species;
            #(#traits)*
            #thread_safety
            #classes
        };
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
