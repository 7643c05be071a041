//! The `species!` macro and the derive of `Enumerable`. Use them through the `species` crate, which documents them.

mod analyse;
mod ast;
mod check;
mod derive;
mod emit;
mod expand;
mod fragments;
mod frames;
mod lower;
mod model;
mod parse;
mod record;
mod report;

// Rustdoc appends these comments to those of the re-exports in `species`, so each is written as a last sentence.

/// The whole language is in the manual of `species`, in `docs/language.md`.
#[proc_macro]
pub fn species(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand(input.into()).into()
}

/// The order of a derived type's values is in the manual of `species`, in `docs/deriving.md`.
#[proc_macro_derive(Enumerable, attributes(species))]
pub fn derive_enumerable(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive::expand(input.into()).into()
}
