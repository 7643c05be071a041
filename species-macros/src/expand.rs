//! The pipeline: parse, check, lower, analyse, emit.

use crate::report::Report;
use crate::{analyse, check, emit, lower, parse};
use proc_macro2::TokenStream;

/// Every stage runs even after a mistake, so that all are reported at once and the types still exist.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let block = check::check(parse::parse(input, &mut report), &mut report);
    let lowered = lower::lower(&block, &mut report);
    analyse::analyse(&block, &lowered, &mut report);
    let items = emit::emit(&block, &lowered, report.first());
    report.into_tokens().into_iter().chain(items).collect()
}

#[cfg(test)]
mod tests;
