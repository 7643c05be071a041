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
    let mut output = emit::emit(&block, report.is_empty().then_some(&lowered));
    output.extend(report.into_tokens());
    output
}

#[cfg(test)]
mod tests;
