//! The `use` and `let` lines.

use super::{is_punct, name};
use crate::ast::{Block, Import, Number};
use crate::fragments::with_parentheses;
use crate::report::{Report, mistake, shown_at};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use species_runtime::limits;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Token, braced, token};

/// The `use` or `let` that a statement starts with, past any attributes and visibility.
pub fn keyword(statement: &[TokenTree]) -> Option<&Ident> {
    let mut words = statement
        .iter()
        .filter_map(|token| if let TokenTree::Ident(word) = token { Some(word) } else { None });
    words.find(|word| *word != "pub").filter(|word| *word == "use" || *word == "let")
}

pub fn line(input: ParseStream<'_>, block: &mut Block, report: &mut Report) -> syn::Result<()> {
    let attributes = syn::Attribute::parse_outer(input)?;
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let at = input.span();
    if !matches!(input.parse()?, syn::Visibility::Inherited) {
        report.add(at, "this name is known only in the block", "remove the visibility");
    }
    if input.parse::<Option<Token![use]>>()?.is_some() {
        let root = input.parse::<Option<Token![::]>>()?.into_token_stream();
        tree(input, root, &quote!(#(#conditions)*), &mut block.imports, 0)?;
    } else {
        input.parse::<Token![let]>()?;
        for condition in conditions {
            report.add(
                condition.pound_token.span,
                "`cfg` cannot remove a number",
                "put it on the constant that gives the value",
            );
        }
        number(input, &mut block.numbers, report)?;
    }
    input
        .parse::<Token![;]>()
        .map(drop)
        .map_err(|_| mistake(input.span(), "expected `;`", "end the line here"))
}

fn tree(
    input: ParseStream<'_>,
    mut path: TokenStream,
    conditions: &TokenStream,
    imports: &mut Vec<Import>,
    depth: usize,
) -> syn::Result<()> {
    const HELP: &str = "name each type, as in `use a::B;` or `use a::{B, C as D};`";
    loop {
        if input.peek(token::Brace) && depth < limits::NESTING {
            let inside;
            braced!(inside in input);
            while !inside.is_empty() {
                tree(&inside, path.clone(), conditions, imports, depth + 1)?;
                if !inside.is_empty() && inside.parse::<Token![,]>().is_err() {
                    return Err(mistake(inside.span(), "expected `,`", HELP));
                }
            }
            return Ok(());
        }
        let is_root = input.peek(Token![crate])
            || input.peek(Token![self])
            || input.peek(Token![super])
            || is_dollar_crate(input);
        let segment = if is_root && input.peek2(Token![::]) {
            Ident::parse_any(input)?
        } else {
            name(input, "a type", HELP)?
        };
        segment.to_tokens(&mut path);
        match input.parse::<Option<Token![::]>>()? {
            Some(separator) => separator.to_tokens(&mut path),
            None => {
                let is_renamed = input.parse::<Option<Token![as]>>()?.is_some();
                let name = if is_renamed { name(input, "the type", HELP)? } else { segment };
                imports.push(Import { name, path, conditions: conditions.clone() });
                if input.peek(Token![<]) {
                    let help =
                        "declare an alias outside the block, as in `type Bits = Vec<bool>;`, and use that";
                    return Err(mistake(input.span(), "`use` takes no arguments", help));
                }
                return Ok(());
            }
        }
    }
}

fn is_dollar_crate(input: ParseStream<'_>) -> bool {
    input.cursor().ident().is_some_and(|(word, _)| word == "$crate")
}

fn number(input: ParseStream<'_>, numbers: &mut Vec<Number>, report: &mut Report) -> syn::Result<()> {
    const HELP: &str =
        "write `let k;` for a number that is given at run time, or `let k = 2 * N;` for a constant";
    let name = name(input, "a number", HELP)?;
    if numbers.iter().any(|number| number.name.unraw() == name.unraw()) {
        report.add(&name, format!("the number `{name}` is declared twice"), "rename one of them");
    }
    let is_list = input.peek(token::Bracket);
    numbers.push(Number { name, value: None, literal: None, is_list });
    if is_list
        && let group = input.parse::<Group>()?
        && !group.stream().is_empty()
    {
        return Err(mistake(
            group.span(),
            "a list is declared without its length",
            "leave the brackets empty",
        ));
    }
    if input.parse::<Option<Token![:]>>()?.is_some() {
        let at = input.span();
        if is_list || !input.parse::<Ident>().is_ok_and(|written| written == "usize") {
            let help = "leave the type out. A list is declared as `let list[];`";
            return Err(mistake(at, "a number is a `usize`", help));
        }
    }
    if let Some(equals) = input.parse::<Option<Token![=]>>()? {
        let mut value = TokenStream::new();
        while !input.peek(Token![;]) {
            input.parse::<TokenTree>()?.to_tokens(&mut value);
        }
        if value.is_empty() {
            return Err(mistake(equals.span, "expected a value after `=`", HELP));
        }
        if let [earlier @ .., own] = &mut numbers[..] {
            let literal = syn::parse2::<syn::LitInt>(value.clone())
                .ok()
                .filter(|literal| !is_list && ["", "usize"].contains(&literal.suffix()));
            // The macro cannot know how wide `usize` is on the target.
            own.literal = literal
                .and_then(|literal| literal.base10_parse::<u32>().ok())
                .map(|literal| literal as usize);
            own.value = Some(with_constants(value, earlier, report));
        }
    }
    Ok(())
}

/// The name of the constant that holds a number's value.
pub fn constant(index: usize) -> Ident {
    format_ident!("__NUMBER{index}")
}

/// Puts the constants of `earlier` numbers in the place of their names.
fn with_constants(value: TokenStream, earlier: &[Number], report: &mut Report) -> TokenStream {
    let tokens = Vec::from_iter(value);
    let is_joint =
        |index: usize| tokens.get(index).is_some_and(|token| is_punct(token, ':') || is_punct(token, '.'));
    let rewrite = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => {
            let mut rewritten =
                Group::new(group.delimiter(), with_constants(group.stream(), earlier, report));
            rewritten.set_span(shown_at(group.span()));
            rewritten.into()
        }
        TokenTree::Ident(word)
            if !is_joint(index.wrapping_sub(1))
                && !tokens.get(index + 1).is_some_and(|next| is_punct(next, ':')) =>
        {
            let Some(number) = earlier.iter().position(|number| number.name.unraw() == word.unraw()) else {
                return token.clone();
            };
            if earlier[number].value.is_none() {
                let help = "give this number at run time too, and work it out where you call `with`";
                report.add(word, format!("`{word}` is given at run time, so a constant cannot use it"), help);
            }
            constant(number).into()
        }
        _ => token.clone(),
    };
    with_parentheses(&tokens.iter().enumerate().map(rewrite).collect::<Vec<_>>())
}
