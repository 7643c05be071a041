//! The `species!` macro. Use it through the `species` crate, which documents it.

mod analyse;
mod ast;
mod check;
mod emit;
mod expand;
mod frames;
mod lower;
mod model;
mod parse;
mod report;

/// Declares combinatorial classes.
#[proc_macro]
pub fn species(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand(input.into()).into()
}
