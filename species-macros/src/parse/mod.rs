//! From tokens to rules. A syntax error spoils one rule at the most.

mod attributes;
mod expression;
mod range;

use crate::ast::{Block, Header, Rule};
use crate::report::{Report, mistake};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, TokenStream, TokenTree};
use species_runtime::grammar::Order;
use species_runtime::limits;
use syn::Token;
use syn::parse::{ParseStream, Parser as _};

pub fn parse(input: TokenStream, report: &mut Report) -> Block {
    let tokens: Vec<TokenTree> = without_invisible_groups(input, 0).into_iter().collect();
    let (mut block, order, tokens) = attributes::of_block(&tokens, report);
    for statement in tokens.split_inclusive(is_semicolon) {
        let mut statement = statement.to_vec();
        let last = statement[statement.len() - 1].span();
        // With a semicolon to point at, no error falls on the whole macro call.
        let is_closed = statement.last().is_some_and(is_semicolon);
        if !is_closed {
            let mut semicolon = Punct::new(';', Spacing::Alone);
            semicolon.set_span(last);
            statement.push(semicolon.into());
        }
        let mut parser = Parser { report, depth: 0, is_in_arguments: false };
        let rules = |input: ParseStream<'_>| parser.statement(input, order, &mut block.rules);
        match rules.parse2(statement.into_iter().collect()) {
            Ok(()) if is_closed => {}
            Ok(()) => report.add(last, "this rule has no end", "add `;` after it"),
            Err(mistake) => report.push(mistake),
        }
    }
    if let Some(rule) = block.rules.get(limits::RULES) {
        let what = format!("a block has at most {} rules, and this is one more", limits::RULES);
        report.add(&rule.header.name, what, "move classes that do not use each other to another block");
        block.rules.iter_mut().for_each(|rule| rule.alternatives = None);
    }
    block
}

fn is_semicolon(token: &TokenTree) -> bool {
    is_punct(token, ';')
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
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
            let has_operator =
                || inside.clone().into_iter().any(|token| is_punct(&token, '+') || is_punct(&token, '*'));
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
                header: Header { attributes, visibility, name, parameters: Vec::new() },
                order,
                alternatives: None,
            });
            parameters(input, &mut rules[index].header.parameters)?;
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
    input.peek(Token![#]) || input.peek(Token![pub]) || input.peek(syn::Ident) && input.peek2(Token![=])
}

fn name(input: ParseStream<'_>, of: &str, help: &str) -> syn::Result<Ident> {
    let at = input.span();
    input.parse().map_err(|_| mistake(at, format!("expected the name of {of}"), help))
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
