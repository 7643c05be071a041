//! The expressions of indices and of the ends of ranges, and the conditions of `If`.

use super::{Variables, is_punct};
use crate::report::{Location, mistake};
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenTree};
use species_runtime::grammar::formula::Operation::{self, *};
use species_runtime::limits;

const HELP: &str = "an index is made of numbers, `+ - * / %`, `min(a, b)`, `max(a, b)` and parentheses";

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Number,
    Condition,
}

type Operators = &'static [(&'static str, Operation)];

/// The operators from the loosest, each group with the type that it takes and the type that it gives.
const LEVELS: [(Operators, Type, Type); 5] = [
    (&[("||", Or)], Type::Condition, Type::Condition),
    (&[("&&", And)], Type::Condition, Type::Condition),
    (
        &[("==", Equal), ("!=", Unequal), ("<=", AtMost), (">=", AtLeast), ("<", Less), (">", Greater)],
        Type::Number,
        Type::Condition,
    ),
    (&[("+", Add), ("-", Subtract)], Type::Number, Type::Number),
    (&[("*", Multiply), ("/", Divide), ("%", Remainder)], Type::Number, Type::Number),
];

/// The loosest level that gives a number.
const SUMS: usize = 3;

/// The expressions between the commas of a group, one after another, and how many they are.
pub fn list(group: &Group, wanted: Type, variables: &Variables) -> syn::Result<(Vec<Operation>, usize)> {
    let mut reader = Reader { variables, formula: Vec::new(), depth: 0 };
    let all = reader.inside(group)?;
    all.iter().try_for_each(|part| part.must_be(wanted))?;
    Ok((reader.formula, all.len()))
}

/// The number that these tokens start with, and how many of them it takes. `end` is what follows them.
pub fn leading_number(
    tokens: &[TokenTree],
    end: Span,
    variables: &Variables,
) -> syn::Result<(Vec<Operation>, usize)> {
    let (mut reader, mut rest) = (Reader { variables, formula: Vec::new(), depth: 0 }, Rest(tokens, end));
    reader.binary(SUMS, &mut rest)?.must_be(Type::Number)?;
    Ok((reader.formula, tokens.len() - rest.0.len()))
}

/// An expression that has been read.
#[derive(Clone, Copy)]
struct Read(Type, Location);

impl Read {
    fn must_be(self, wanted: Type) -> syn::Result<()> {
        match (self.0, wanted) {
            (Type::Condition, Type::Number) => Err(mistake(
                self.1,
                "this is a condition, and a number belongs here",
                "a condition stands in a factor of its own, as in `If[a < b && b < c] * …`",
            )),
            (Type::Number, Type::Condition) => Err(mistake(
                self.1,
                "this is a number, and a condition belongs here",
                "compare it, as in `k > 0`",
            )),
            _ => Ok(()),
        }
    }
}

struct Reader<'a> {
    variables: &'a Variables,
    formula: Vec<Operation>,
    depth: usize,
}

/// The tokens that are left of a group, and where that ends.
struct Rest<'a>(&'a [TokenTree], Span);

impl Rest<'_> {
    fn takes(&mut self, operator: &str) -> bool {
        let is_joint =
            |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
        let is_next = self.0.get(..operator.len()).is_some_and(|tokens| {
            tokens.iter().zip(operator.chars()).all(|(token, wanted)| is_punct(token, wanted))
                && tokens[..tokens.len() - 1].iter().all(is_joint)
        });
        is_next.then(|| self.0 = &self.0[operator.len()..]).is_some()
    }

    fn span(&self) -> Span {
        self.0.first().map_or(self.1, TokenTree::span)
    }
}

impl Reader<'_> {
    fn inside(&mut self, group: &Group) -> syn::Result<Vec<Read>> {
        let (tokens, mut all) = (Vec::from_iter(group.stream()), Vec::new());
        let mut rest = Rest(&tokens, group.span_close());
        while !rest.0.is_empty() {
            all.push(self.binary(0, &mut rest)?);
            if !rest.0.is_empty() && !rest.takes(",") {
                let help = if is_punct(&rest.0[0], '=') { "compare with `==`" } else { HELP };
                return Err(mistake(rest.span(), "expected an operator or `,`", help));
            }
        }
        Ok(all)
    }

    fn binary(&mut self, level: usize, rest: &mut Rest<'_>) -> syn::Result<Read> {
        let Some(&(operators, takes, gives)) = LEVELS.get(level) else { return self.unary(rest) };
        let mut left = self.binary(level + 1, rest)?;
        while let Some(&(_, operation)) = operators.iter().find(|operator| rest.takes(operator.0)) {
            let right = self.binary(level + 1, rest)?;
            left.must_be(takes).and(right.must_be(takes))?;
            self.formula.push(operation);
            left = Read(gives, Location(left.1.0, right.1.1));
        }
        Ok(left)
    }

    fn unary(&mut self, rest: &mut Rest<'_>) -> syn::Result<Read> {
        let start = rest.span();
        if self.depth == limits::NESTING {
            return Err(mistake(
                start,
                format!("this is nested more than {} deep", limits::NESTING),
                "simplify it",
            ));
        }
        self.depth += 1;
        let prefixes = [("-", Negate, Type::Number), ("!", Not, Type::Condition)];
        let read = match prefixes.into_iter().find(|prefix| rest.takes(prefix.0)) {
            Some((_, operation, takes)) => {
                let operand = self.unary(rest)?;
                operand.must_be(takes)?;
                self.formula.push(operation);
                Read(takes, Location(start, operand.1.1))
            }
            None => self.primary(rest)?,
        };
        self.depth -= 1;
        Ok(read)
    }

    fn primary(&mut self, rest: &mut Rest<'_>) -> syn::Result<Read> {
        let (at, expected) = (rest.span(), |at| mistake(at, "expected a number", HELP));
        let (operation, last) = match (rest.0.split_off_first(), rest.0.first()) {
            // A `macro_rules!` fragment has no delimiter, and keeps its precedence all the same.
            (Some(TokenTree::Group(group)), _)
                if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
            {
                let [Read(own, _)] = self.inside(group)?[..] else { return Err(expected(at)) };
                return Ok(Read(own, at.into()));
            }
            (Some(TokenTree::Ident(list)), Some(TokenTree::Group(group)))
                if group.delimiter() == Delimiter::Bracket =>
            {
                rest.0 = &rest.0[1..];
                let index = self.variables.list(list)?;
                let [place] = self.inside(group)?[..] else {
                    return Err(mistake(
                        group.span(),
                        "a list takes one place",
                        format!("write `{list}[i]`"),
                    ));
                };
                place.must_be(Type::Number)?;
                (Element(index), group.span())
            }
            (Some(TokenTree::Ident(word)), Some(TokenTree::Group(group)))
                if word == "len" && group.delimiter() == Delimiter::Parenthesis =>
            {
                rest.0 = &rest.0[1..];
                let help = "write `len(list)`";
                let list = syn::parse2(group.stream())
                    .map_err(|_| mistake(group.span(), "`len` takes the name of a list", help))?;
                (Length(self.variables.list(&list)?), group.span())
            }
            (Some(TokenTree::Ident(word)), Some(TokenTree::Group(group)))
                if group.delimiter() == Delimiter::Parenthesis =>
            {
                rest.0 = &rest.0[1..];
                let function = [("min", Min), ("max", Max)].into_iter().find(|function| word == function.0);
                let function =
                    function.ok_or_else(|| mistake(at, format!("unknown function `{word}`"), HELP))?;
                let [a, b] = self.inside(group)?[..] else {
                    return Err(mistake(
                        group.span(),
                        format!("`{word}` takes two numbers"),
                        format!("write `{word}(a, b)`"),
                    ));
                };
                a.must_be(Type::Number).and(b.must_be(Type::Number))?;
                (function.1, group.span())
            }
            (Some(TokenTree::Ident(name)), _) => (self.variables.number(name)?, at),
            (Some(TokenTree::Literal(literal)), _) => match syn::Lit::new(literal.clone()) {
                syn::Lit::Int(integer) if ["", "usize"].contains(&integer.suffix()) => {
                    let too_large =
                        |_| mistake(at, "this number is too large", "indices are worked out in `i128`");
                    (Literal(integer.base10_parse().map_err(too_large)?), at)
                }
                _ => return Err(mistake(at, "expected a whole number without a suffix", HELP)),
            },
            _ => return Err(expected(at)),
        };
        self.formula.push(operation);
        Ok(Read(Type::Number, Location(at, last)))
    }
}
