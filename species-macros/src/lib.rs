//! The `species!` macro and the derive of `Enumerable`. Use them through the `species` crate, which documents them.

mod analyse;
mod ast;
mod check;
mod derive;
mod emit;
mod expand;
mod frames;
mod lower;
mod model;
mod parse;
mod report;
mod shape;

/// Declares combinatorial classes.
#[proc_macro]
pub fn species(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand(input.into()).into()
}

/// Makes a struct or an enum enumerable.
#[proc_macro_derive(Enumerable, attributes(species))]
pub fn derive_enumerable(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive::expand(input.into()).into()
}
