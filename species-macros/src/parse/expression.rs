//! The right-hand side of a rule.

use super::formula::{self, Type};
use super::range::SIZE_HELP;
use super::variables::Field;
use super::{Parser, is_punct, name};
use crate::ast::{Alternative, Attributes, Bound, CONSTRUCTIONS, Collector, Expression, Factor, Form, Pick};
use crate::report::{Location, mistake};
use proc_macro2::{Group, Ident, TokenTree};
use species_runtime::grammar::Bounds;
use species_runtime::limits;
use syn::buffer::Cursor;
use syn::parse::ParseStream;
use syn::{Token, braced, parenthesized, token};

/// The tokens from `start` to where `input` stands.
pub fn between(start: Cursor<'_>, input: ParseStream<'_>) -> Location {
    let (mut cursor, mut last) = (start, start.span());
    while let Some((token, next)) = cursor.token_tree().filter(|_| cursor != input.cursor()) {
        (cursor, last) = (next, token.span());
    }
    Location(start.span(), last)
}

pub fn expected_operator(input: ParseStream<'_>, closer: &str) -> syn::Error {
    let help = "write `A * B` for a product and `A + B` for a union";
    mistake(input.span(), format!("expected `*`, `+` or {closer}"), help)
}

fn takes<T: syn::parse::Parse>(input: ParseStream<'_>) -> bool
where
    Option<T>: syn::parse::Parse,
{
    matches!(input.parse::<Option<T>>(), Ok(Some(_)))
}

fn finished(input: ParseStream<'_>, closer: &str) -> syn::Result<()> {
    if input.is_empty() { Ok(()) } else { Err(expected_operator(input, closer)) }
}

/// The names before the colons among these tokens.
fn field_names(cursor: Cursor<'_>) -> impl Iterator<Item = Ident> {
    let tokens = Vec::from_iter(cursor.token_stream());
    let named = tokens.windows(2).filter_map(|pair| match pair {
        [TokenTree::Ident(name), colon] if is_punct(colon, ':') => Some(name.clone()),
        _ => None,
    });
    Vec::from_iter(named).into_iter()
}

/// One expression, or several under `form`.
fn joined(mut parts: Vec<Expression>, form: fn(Vec<Expression>) -> Form) -> Expression {
    match parts.as_slice() {
        [first, .., last] => Expression { at: Location(first.at.0, last.at.1), form: form(parts) },
        _ => parts.remove(0),
    }
}

impl Parser<'_> {
    /// Takes a `+`. A `|` can mean nothing else, so it is reported and taken as one, and the type keeps its variants.
    fn plus(&mut self, input: ParseStream<'_>) -> bool {
        let at = input.span();
        let is_slip = takes::<Token![|]>(input);
        if is_slip {
            self.report.add(at, "expected `+`, found `|`", "alternatives are joined by `+`");
        }
        is_slip || takes::<Token![+]>(input)
    }

    /// Takes a `*`, or likewise a comma, unless commas separate arguments here.
    fn times(&mut self, input: ParseStream<'_>) -> bool {
        let at = input.span();
        if self.is_in_arguments || !takes::<Token![,]>(input) {
            return takes::<Token![*]>(input);
        }
        let is_last =
            input.is_empty() || input.peek(Token![;]) || self.depth == 0 && super::starts_rule(input);
        let help = if is_last { "remove it" } else { "factors are joined by `*`, not by commas" };
        self.report.add(at, "a comma has no meaning here", help);
        !is_last
    }

    pub(super) fn alternatives(&mut self, input: ParseStream<'_>) -> syn::Result<Vec<Alternative>> {
        let mut alternatives = vec![self.alternative(input)?];
        while self.plus(input) {
            alternatives.push(self.alternative(input)?);
        }
        Ok(alternatives)
    }

    fn alternative(&mut self, input: ParseStream<'_>) -> syn::Result<Alternative> {
        let attributes = self.attributes(input, None)?;
        let is_construction =
            input.cursor().ident().is_some_and(|(word, _)| CONSTRUCTIONS.iter().any(|name| word == name));
        let is_named = input.peek(syn::Ident)
            && (input.peek2(token::Brace) || input.peek2(token::Paren) && !is_construction);
        let name: Option<Ident> = if is_named { Some(input.parse()?) } else { None };
        let (inside, has_braces);
        has_braces = input.peek(token::Brace);
        let factors = if has_braces {
            braced!(inside in input);
            self.variables.fields = field_names(inside.cursor()).map(|name| (name, Field::Later)).collect();
            let factors = self.nested(&inside, Self::named_factors);
            self.variables.fields.clear();
            factors?
        } else if is_named {
            parenthesized!(inside in input);
            self.nested(&inside, Self::fields)?
        } else {
            return Ok(Alternative { attributes, name, factors: self.factors(input)?, has_braces });
        };
        if input.peek(Token![*]) {
            let help = "move the other factors inside, as in `Node(A * B)`";
            return Err(mistake(
                input.span(),
                "a named alternative, or one in braces, cannot be a factor",
                help,
            ));
        }
        Ok(Alternative { attributes, name, factors, has_braces })
    }

    /// The inside of `Name(…)`.
    fn fields(&mut self, input: ParseStream<'_>) -> syn::Result<Vec<Factor>> {
        if input.is_empty() {
            return Ok(Vec::new());
        }
        let mut factors = self.factors(input)?;
        if self.plus(input) {
            let attributes = std::mem::take(&mut factors[0].attributes);
            let first = joined(factors.into_iter().map(|factor| factor.expression).collect(), Form::Product);
            factors =
                vec![Factor { attributes, name: None, expression: self.union_after(Some(first), input)? }];
        }
        finished(input, "`)`").map(|()| factors)
    }

    fn factors(&mut self, input: ParseStream<'_>) -> syn::Result<Vec<Factor>> {
        let mut factors = Vec::new();
        while factors.is_empty() || self.times(input) {
            let attributes: Attributes = self.attributes(input, None)?;
            factors.push(Factor { attributes, name: None, expression: self.primary(input)? });
        }
        Ok(factors)
    }

    /// The inside of `{…}`.
    fn named_factors(&mut self, input: ParseStream<'_>) -> syn::Result<Vec<Factor>> {
        const HELP: &str = "a field is a name, `:` and a class, as in `{ left: A * right: (B * C) }`";
        let mut factors = Vec::new();
        while if factors.is_empty() { !input.is_empty() } else { self.times(input) } {
            let attributes = self.attributes(input, None)?;
            let is_named = input.peek2(Token![:]) && !input.peek2(Token![::]);
            let name = is_named.then(|| name(input, "a field", HELP)).transpose()?;
            if is_named {
                input.parse::<Token![:]>()?;
            } else if input.peek(syn::Ident) && input.peek2(syn::Ident) {
                return Err(mistake(input.span(), "expected a field's name and `:`", HELP));
            }
            let expression = self.primary(input)?;
            if let Some(field) =
                self.variables.fields.iter_mut().find(|field| Some(&field.0) == name.as_ref())
            {
                field.1 = match &expression.form {
                    // After a mistake it passes for a pick, so that its uses raise no more.
                    Form::Pick(Pick { primitive: "usize", .. }) | Form::Invalid => Field::Pick(factors.len()),
                    Form::Pick(pick) => Field::OtherPick(pick.primitive),
                    Form::Name(name, _) if name == "bool" => Field::OtherPick("bool"),
                    _ => Field::NoPick,
                };
            }
            factors.push(Factor { attributes, name, expression });
        }
        if input.peek(Token![+]) {
            return Err(mistake(
                input.span(),
                "a union in a field needs parentheses",
                "write `field: (A + B)`",
            ));
        }
        finished(input, "`}`").map(|()| factors)
    }

    fn union_after(&mut self, first: Option<Expression>, input: ParseStream<'_>) -> syn::Result<Expression> {
        let mut alternatives = Vec::from_iter(first);
        loop {
            let mut factors = vec![self.primary(input)?];
            while self.times(input) {
                factors.push(self.primary(input)?);
            }
            alternatives.push(joined(factors, Form::Product));
            if !self.plus(input) {
                return Ok(joined(alternatives, Form::Union));
            }
        }
    }

    fn union(&mut self, input: ParseStream<'_>) -> syn::Result<Expression> {
        self.union_after(None, input)
    }

    fn nested<T>(
        &mut self,
        input: ParseStream<'_>,
        parse: impl FnOnce(&mut Self, ParseStream<'_>) -> syn::Result<T>,
    ) -> syn::Result<T> {
        if self.depth == limits::NESTING {
            let what = format!("brackets are nested more than {} deep here", limits::NESTING);
            return Err(mistake(input.span(), what, "give an inner part a rule of its own"));
        }
        let was_in_arguments = std::mem::take(&mut self.is_in_arguments);
        self.depth += 1;
        let parsed = parse(self, input);
        self.depth -= 1;
        self.is_in_arguments = was_in_arguments;
        parsed
    }

    fn primary(&mut self, input: ParseStream<'_>) -> syn::Result<Expression> {
        let start = input.cursor();
        if input.peek(token::Paren) {
            let inside;
            parenthesized!(inside in input);
            if inside.is_empty() {
                return Err(mistake(
                    start.span(),
                    "`()` is no class",
                    "write `Empty` for the one structure of size 0",
                ));
            }
            let expression = self.nested(&inside, Self::union)?;
            return finished(&inside, "`)`").map(|()| expression);
        }
        let word = name(
            input,
            "a class",
            "write `Atom`, `Empty`, a rule's name, or a construction such as `Seq<Atom>`",
        )?;
        let is_construction = CONSTRUCTIONS.iter().any(|name| word == name);
        let form = if takes::<Token![<]>(input) {
            self.nested(input, |parser, input| parser.application(word, input))?
        } else if input.peek(token::Paren) || input.peek(token::Brace) {
            input.parse::<TokenTree>()?;
            self.misplaced_brackets(&word, is_construction)
        } else if input.peek(token::Bracket) && !is_construction {
            let group = input.parse()?;
            self.indexed(word, &group).unwrap_or_else(|mistake| {
                self.report.push(mistake);
                Form::Invalid
            })
        } else if input.peek(token::Bracket) {
            input.parse::<TokenTree>()?;
            self.misplaced_brackets(&word, true)
        } else if input.peek(Token![::]) {
            return Err(mistake(
                &word,
                "a rule names a class by one word",
                "bring it in before the rules, as in `use path::to::Name;`",
            ));
        } else if is_construction {
            let example = if word == "Pick" { "0..10" } else { "Atom" };
            self.report.add(
                &word,
                format!("`{word}` needs an argument"),
                format!("write `{word}<{example}>`, for example"),
            );
            Form::Invalid
        } else {
            Form::Name(word, Vec::new())
        };
        Ok(Expression { form, at: between(start, input) })
    }

    /// `word[…]`.
    fn indexed(&self, word: Ident, group: &Group) -> syn::Result<Form> {
        if word != "If" {
            return formula::list(group, Type::Number, &self.variables)
                .map(|(formula, count)| Form::Indexed(word, formula, count));
        }
        match formula::list(group, Type::Condition, &self.variables)? {
            (condition, 1) => Ok(Form::If(condition)),
            _ => Err(mistake(group.span(), "`If` takes one condition", "join several with `&&` or `||`")),
        }
    }

    fn misplaced_brackets(&mut self, word: &Ident, is_construction: bool) -> Form {
        let meant = crate::check::synonym(&word.to_string()).filter(|meant| CONSTRUCTIONS.contains(meant));
        match meant.map(str::to_owned).or(is_construction.then(|| word.to_string())) {
            _ if word == "If" => {
                self.report.add(word, "a condition stands in square brackets", "write `If[…]`");
            }
            Some(meant) => self.report.add(
                word,
                "a construction takes its argument in angle brackets",
                format!("write `{meant}<…>`"),
            ),
            None => {
                let help =
                    format!("give the union a rule of its own, or write `{word}<…>` to pass arguments");
                self.report.add(word, "only the alternatives at the top of a rule can have names", help);
            }
        }
        Form::Invalid
    }

    /// What follows `word<`.
    fn application(&mut self, word: Ident, input: ParseStream<'_>) -> syn::Result<Form> {
        self.is_in_arguments = true;
        let form = if word == "Pick" {
            self.pick(input)?.map_or(Form::Invalid, Form::Pick)
        } else if word == "Min" {
            Form::Min(Box::new(self.union(input)?))
        } else if word == "Size" && !self.has_own_size {
            let item = Box::new(self.union(input)?);
            let has_range = takes::<Token![,]>(input) && !input.peek(Token![>]);
            if !has_range && input.peek(Token![>]) {
                self.report.add(&word, "`Size` needs a range of sizes", SIZE_HELP);
            }
            let sizes = if has_range { self.sizes(input)? } else { None };
            sizes.map_or(Form::Invalid, |sizes| Form::Size(item, sizes))
        } else if let Some(collector) = Collector::ALL.into_iter().find(|collector| word == collector.name())
        {
            let item = Box::new(self.union(input)?);
            let has_bound = takes::<Token![,]>(input) && !input.peek(Token![>]);
            let least = usize::from(collector == Collector::Cycle);
            let bounds = if has_bound {
                self.bounds(input, least)?
            } else {
                Some(Bound { widest: Bounds { min: least, max: None }, formula: None })
            };
            bounds.map_or(Form::Invalid, |bounds| Form::Collection(collector, item, bounds))
        } else {
            let mut arguments = vec![self.union(input)?];
            while takes::<Token![,]>(input) && !input.peek(Token![>]) {
                // A misspelt collection may have a bound here. The name is then the mistake to report.
                if input.peek(syn::LitInt) || input.peek(Token![..]) || input.peek2(Token![..]) {
                    let at = input.span().into();
                    self.bounds(input, 0)?;
                    arguments.push(Expression { form: Form::Bound, at });
                } else {
                    arguments.push(self.union(input)?);
                }
            }
            Form::Name(word, arguments)
        };
        takes::<Token![,]>(input);
        if takes::<Token![>]>(input) {
            Ok(form)
        } else {
            Err(mistake(input.span(), "expected `>`", "close the `<` that comes before"))
        }
    }
}
