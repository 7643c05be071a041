//! From tokens to rules. A syntax error spoils one rule at the most.

mod attributes;
mod expression;
mod formula;
mod preamble;
mod range;
mod variables;

pub use preamble::constant;

use crate::ast::{Block, Header, Rule};
use crate::report::{Report, mistake};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, TokenStream, TokenTree};
use species_runtime::grammar::Order;
use species_runtime::limits;
use syn::parse::{ParseStream, Parser as _};
use syn::{Token, bracketed, token};
use variables::Variables;

/// If it `writes_literals_in`, a range takes the value of a number that is a literal, as if that stood there.
pub fn parse(input: TokenStream, writes_literals_in: bool, report: &mut Report) -> Block {
    let tokens: Vec<TokenTree> = input.into_iter().collect();
    let (mut block, order, tokens) = attributes::of_block(&tokens, report);
    let (mut statements, mut has_rule) = (statements(tokens), false);
    // These lines are read first wherever they stand, so that a misplaced one is the only mistake.
    statements.retain(|statement| {
        let Some(keyword) = preamble::keyword(statement) else {
            has_rule = true;
            return true;
        };
        if has_rule {
            report.add(keyword, format!("`{keyword}` lines come before the rules"), "move this line up");
        }
        read(statement, "line", report, |report, input| preamble::line(input, &mut block, report));
        false
    });
    let has_own_size = statements.iter().any(|statement| declares_size(statement));
    for statement in &statements {
        read(statement, "rule", report, |report, input| {
            let variables = Variables::new(&block.numbers, writes_literals_in);
            let mut parser = Parser {
                report,
                variables,
                has_own_size,
                is_ready_made: block.is_ready_made,
                depth: 0,
                is_in_arguments: false,
            };
            parser.statement(input, order, &mut block.rules)
        });
    }
    if let Some(rule) = block.rules.get(limits::RULES) {
        let what = format!("a block has at most {} rules, and this is one more", limits::RULES);
        report.add(&rule.header.name, what, "move classes that do not use each other to another block");
        block.rules.iter_mut().for_each(|rule| rule.alternatives = None);
    }
    block
}

/// The tokens up to and including each semicolon.
fn statements(tokens: &[TokenTree]) -> Vec<Vec<TokenTree>> {
    let mut statements = Vec::new();
    for written in tokens.split_inclusive(is_semicolon) {
        // A number's value is Rust's to read, and its invisible groups keep their precedence.
        if preamble::keyword(written).is_some_and(|keyword| keyword == "let") {
            statements.push(written.to_vec());
        } else {
            let tokens = Vec::from_iter(without_invisible_groups(written.iter().cloned().collect(), 0));
            statements.extend(tokens.split_inclusive(is_semicolon).map(<[_]>::to_vec));
        }
    }
    statements
}

/// Whether the statement is a rule with parameters that is called `Size`.
fn declares_size(statement: &[TokenTree]) -> bool {
    let is_name = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word != "pub");
    let from_name = &statement[statement.iter().position(is_name).unwrap_or(0)..];
    matches!(from_name, [TokenTree::Ident(name), next, ..] if (name == "Size" || name == "r#Size") && is_punct(next, '<'))
}

fn read(
    statement: &[TokenTree],
    what: &str,
    report: &mut Report,
    parse: impl FnOnce(&mut Report, ParseStream<'_>) -> syn::Result<()>,
) {
    let (mut statement, last) = (statement.to_vec(), statement[statement.len() - 1].span());
    // With a semicolon to point at, no error falls on the whole macro call.
    let is_closed = statement.last().is_some_and(is_semicolon);
    if !is_closed {
        let mut semicolon = Punct::new(';', Spacing::Alone);
        semicolon.set_span(last);
        statement.push(semicolon.into());
    }
    match (|input: ParseStream<'_>| parse(report, input)).parse2(statement.into_iter().collect()) {
        Ok(()) if is_closed => {}
        Ok(()) => report.add(last, format!("this {what} has no end"), "add `;` after it"),
        Err(mistake) => report.push(mistake),
    }
}

fn is_semicolon(token: &TokenTree) -> bool {
    is_punct(token, ';')
}

pub fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// A `macro_rules!` fragment arrives in an invisible group. One that holds an operator keeps its precedence.
fn without_invisible_groups(tokens: TokenStream, depth: usize) -> TokenStream {
    let rewrite = |token| match token {
        TokenTree::Group(group) if group.delimiter() != Delimiter::Bracket => {
            // The parser refuses such nesting before it looks inside.
            let inside = if depth > 2 * limits::NESTING {
                TokenStream::new()
            } else {
                without_invisible_groups(group.stream(), depth + 1)
            };
            // A leading minus belongs to a literal.
            let is_operator = |token: TokenTree| "+-*/%".chars().any(|operator| is_punct(&token, operator));
            let has_operator = || inside.clone().into_iter().skip(1).any(is_operator);
            let delimiter = match group.delimiter() {
                Delimiter::None if has_operator() => Delimiter::Parenthesis,
                Delimiter::None => return inside,
                delimiter => delimiter,
            };
            let mut rewritten = Group::new(delimiter, inside);
            rewritten.set_span(group.span());
            TokenTree::from(rewritten).into()
        }
        token => TokenStream::from(token),
    };
    tokens.into_iter().map(rewrite).collect()
}

/// Mistakes that leave the structure clear go to the report at once. The others end the rule.
struct Parser<'a> {
    report: &'a mut Report,
    variables: Variables,
    /// Whether `Size<…>` means a rule of the block.
    has_own_size: bool,
    is_ready_made: bool,
    /// How many brackets are open.
    depth: usize,
    /// Whether the innermost of them is an angle bracket.
    is_in_arguments: bool,
}

impl Parser<'_> {
    /// Everything up to a semicolon: one rule, or more if semicolons were forgotten.
    fn statement(
        &mut self,
        input: ParseStream<'_>,
        default: Order,
        rules: &mut Vec<Rule>,
    ) -> syn::Result<()> {
        loop {
            let mut order = default;
            let attributes = self.attributes(input, Some(&mut order))?;
            let visibility = input.parse()?;
            let name =
                name(input, "a rule", "a rule looks like `pub Tree = Leaf(Atom) + Node(Tree * Tree);`")?;
            let index = rules.len();
            rules.push(Rule {
                header: Header { attributes, visibility, name, parameters: Vec::new(), indices: Vec::new() },
                order,
                alternatives: None,
            });
            parameters_or_indices(input, &mut rules[index].header)?;
            self.variables.enter_rule(&rules[index].header.indices);
            if input.parse::<Token![=]>().is_err() {
                return Err(mistake(input.span(), "expected `=`", "a rule looks like `Pair = Atom * Atom;`"));
            }
            let start = input.cursor();
            let alternatives = self.alternatives(input)?;
            let is_last = input.parse::<Option<Token![;]>>()?.is_some();
            if !is_last && !starts_rule(input) {
                return Err(expression::expected_operator(input, "`;`"));
            }
            rules[index].alternatives = Some(alternatives);
            if is_last {
                return Ok(());
            }
            self.report.add(expression::between(start, input).1, "this rule has no end", "add `;` after it");
        }
    }
}

fn starts_rule(input: ParseStream<'_>) -> bool {
    input.peek(Token![#])
        || input.peek(Token![pub])
        || input.peek(syn::Ident)
            && (input.peek2(Token![=]) || input.peek2(token::Bracket) && input.peek3(Token![=]))
}

fn name(input: ParseStream<'_>, of: &str, help: &str) -> syn::Result<Ident> {
    let at = input.span();
    input.parse().map_err(|_| mistake(at, format!("expected the name of {of}"), help))
}

fn parameters_or_indices(input: ParseStream<'_>, header: &mut Header) -> syn::Result<()> {
    const HELP: &str = "indices are plain names, as in `Walk[x, y] = …;`";
    parameters(input, &mut header.parameters)?;
    if !input.peek(token::Bracket) {
        return Ok(());
    }
    let (at, inside);
    at = bracketed!(inside in input).span.join();
    while header.indices.is_empty() || !inside.is_empty() {
        header.indices.push(name(&inside, "an index", HELP)?);
        if !inside.is_empty() && inside.parse::<Option<Token![,]>>()?.is_none() {
            return Err(mistake(inside.span(), "expected `,` or `]`", HELP));
        }
    }
    parameters(input, &mut header.parameters)?;
    if !header.parameters.is_empty() {
        header.indices.clear();
        return Err(mistake(
            at,
            "a rule has parameters or indices, not both",
            "write a rule with indices for each argument, or pass a rule with indices as the argument",
        ));
    }
    if header.name == "If" {
        return Err(mistake(
            &header.name,
            "`If[…]` is a condition, so a rule with indices cannot have this name",
            "choose another name",
        ));
    }
    Ok(())
}

fn parameters(input: ParseStream<'_>, parameters: &mut Vec<Ident>) -> syn::Result<()> {
    const HELP: &str = "parameters are plain names, as in `Pair<A, B> = A * B;`";
    if input.parse::<Option<Token![<]>>()?.is_some() {
        while input.parse::<Option<Token![>]>>()?.is_none() {
            parameters.push(name(input, "a parameter", HELP)?);
            if !input.peek(Token![>]) && input.parse::<Option<Token![,]>>()?.is_none() {
                return Err(mistake(input.span(), "expected `,` or `>`", HELP));
            }
        }
    }
    Ok(())
}
