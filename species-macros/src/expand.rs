//! The pipeline: parse, check, lower, analyse, emit.

use crate::report::Report;
use crate::{analyse, check, emit, lower, parse};
use proc_macro2::TokenStream;

/// Every stage runs even after a mistake, so that all are reported at once and the types still exist.
pub fn expand(input: TokenStream) -> TokenStream {
    let analysed = |writes_literals_in| {
        let mut report = Report::default();
        let block = check::check(parse::parse(input.clone(), writes_literals_in, &mut report), &mut report);
        let lowered = lower::lower(&block, &mut report);
        analyse::analyse(&block, &lowered, &mut report);
        (block, lowered, report)
    };
    let (mut block, mut lowered, mut report) = analysed(true);
    // What depends on a number is refused only when its family is made, even if the number is a literal.
    if report.first().is_some() && block.numbers.iter().any(|number| number.literal.is_some()) {
        (block, lowered, report) = analysed(false);
    }
    let items = emit::emit(&block, &lowered, report.first());
    report.into_tokens().into_iter().chain(items).collect()
}

#[cfg(test)]
mod tests;
