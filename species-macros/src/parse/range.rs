//! Bounds on collections, and the ranges of `Pick` and `Size`.

use super::expression::between;
use super::formula::leading_number;
use super::{Parser, Variables, is_punct};
use crate::ast::{Bound, EMPTY_RANGE, Pick};
use crate::report::{Location, mistake};
use proc_macro2::TokenTree;
use species_runtime::grammar::formula::{self, Operation};
use species_runtime::grammar::{Bounds, Sizes, char_code};
use species_runtime::{BigUint, limits};
use syn::parse::ParseStream;
use syn::{Lit, Token};

/// A range or a single literal, as written.
#[derive(Clone)]
struct Range {
    start: Option<End>,
    end: Option<End>,
    is_inclusive: bool,
    has_dots: bool,
    at: Location,
}

#[derive(Clone)]
struct End {
    /// The value, or a character's code, plus [`zero`], so that negative values need no sign.
    shifted: BigUint,
    suffix: String,
    /// The expression that gives the value instead, unless it is a literal.
    formula: Option<Vec<Operation>>,
}

/// Far enough from both ends for any primitive type.
fn zero() -> BigUint {
    BigUint::ONE << 130
}

/// The tokens that an end could take.
fn candidates(input: ParseStream<'_>) -> Vec<TokenTree> {
    let tokens = std::iter::successors(input.cursor().token_tree(), |(_, rest)| rest.token_tree());
    tokens
        .map(|(token, _)| token)
        .take_while(|token| !".>,;".chars().any(|end| is_punct(token, end)))
        .collect()
}

fn is_literal(tokens: &[TokenTree]) -> bool {
    let tokens = if tokens.first().is_some_and(|first| is_punct(first, '-')) { &tokens[1..] } else { tokens };
    let is_operator = |token: &TokenTree| "+-*/%".chars().any(|operator| is_punct(token, operator));
    matches!(tokens, [TokenTree::Literal(_), rest @ ..] if !rest.first().is_some_and(is_operator))
}

fn end(input: ParseStream<'_>, variables: &Variables, help: &str) -> syn::Result<Option<End>> {
    if input.peek(Token![..]) || input.peek(Token![>]) || input.peek(Token![,]) {
        return Ok(None);
    }
    let (at, tokens) = (input.span(), candidates(input));
    if !tokens.is_empty() && !is_literal(&tokens) {
        let (formula, taken) = leading_number(&tokens, tokens[tokens.len() - 1].span(), variables)?;
        (0..taken).try_for_each(|_| input.parse::<TokenTree>().map(drop))?;
        return Ok(Some(End { shifted: zero(), suffix: "usize".to_owned(), formula: Some(formula) }));
    }
    let (text, suffix) = match input.parse() {
        Ok(Lit::Int(integer)) => (integer.base10_digits().to_owned(), integer.suffix().to_owned()),
        Ok(Lit::Char(character)) => (char_code(character.value()).to_string(), "char".to_owned()),
        Ok(Lit::Byte(byte)) => (byte.value().to_string(), "u8".to_owned()),
        _ => {
            return Err(mistake(at, "expected a literal, or the name of a number", help));
        }
    };
    let magnitude = text.trim_start_matches('-').parse().unwrap_or_else(|_| zero()).min(zero() >> 1);
    Ok(Some(End {
        shifted: if text.starts_with('-') { zero() - magnitude } else { zero() + magnitude },
        suffix,
        formula: None,
    }))
}

fn range(input: ParseStream<'_>, variables: &Variables, help: &str) -> syn::Result<Range> {
    let cursor = input.cursor();
    let start = end(input, variables, help)?;
    let has_dots = input.peek(Token![..]);
    let (end, is_inclusive) = if input.parse::<Option<Token![..=]>>()?.is_some() {
        let at = input.span();
        (
            Some(end(input, variables, help)?.ok_or_else(|| mistake(at, "`..=` needs a last value", help))?),
            true,
        )
    } else if input.parse::<Option<Token![..]>>()?.is_some() {
        (end(input, variables, help)?, false)
    } else if start.is_some() {
        (start.clone(), true)
    } else {
        return Err(mistake(input.span(), "expected a range", help));
    };
    Ok(Range { start, end, is_inclusive, has_dots, at: between(cursor, input) })
}

impl Range {
    fn first(&self) -> BigUint {
        self.start.as_ref().map_or_else(zero, |start| start.shifted.clone())
    }

    fn last(&self) -> Option<BigUint> {
        self.end.as_ref().map(|end| &end.shifted - u8::from(!self.is_inclusive))
    }

    /// The range as the linker takes it, if it holds a number.
    fn formula(&self) -> Result<Option<Vec<Operation>>, Refusal> {
        if self.start.iter().chain(&self.end).all(|end| end.formula.is_none()) {
            return Ok(None);
        }
        let amount = |end: &End| {
            let magnitude = usize::try_from(end.shifted.clone().max(zero()) - zero()).ok();
            let literal = magnitude.filter(|_| ["", "usize"].contains(&end.suffix.as_str()));
            let literal = literal.map(|value| if end.shifted < zero() { -1 } else { value as i128 });
            match end.formula.clone().or(literal.map(|value| vec![Operation::Literal(value)])) {
                Some(formula) => Ok(formula),
                None => refuse(
                    "a range that holds a number is one of `usize`",
                    "write its other end as a plain `usize`",
                ),
            }
        };
        let mut formula = self.start.as_ref().map_or(Ok(vec![Operation::Literal(0)]), amount)?;
        formula.extend(self.end.as_ref().map_or(Ok(vec![Operation::NO_END]), amount)?);
        if self.end.is_some() && !self.is_inclusive {
            formula.extend([Operation::Literal(1), Operation::Subtract]);
        }
        Ok(Some(formula))
    }

    /// With the values of the ends that literals decide. Beside a formula, a negative start is 0.
    fn written_in(&self, variables: &Variables) -> Self {
        let (mut range, mut values) = (self.clone(), Vec::new());
        for end in range.start.iter_mut().chain(&mut range.end) {
            let operations = end.formula.as_deref().unwrap_or_default();
            formula::evaluate(operations, |index| variables.literal(index), None, &mut values);
            // The macro cannot know how wide `usize` is on the target.
            if let [Ok(value @ ..=0xffff_ffff)] = values[..] {
                (end.shifted, end.formula) = (zero() - 1_u8 + (value.max(-1) + 1) as u64, None);
            }
        }
        if let (Some(start), Ok(Some(_))) = (&mut range.start, self.formula()) {
            start.shifted = start.shifted.clone().max(zero());
        }
        range
    }

    /// The range as the linker takes it, if only literal numbers or arithmetic make it empty. That is no mistake.
    fn emptied(&self, variables: &Variables, least: usize) -> Option<Vec<Operation>> {
        let (written, _) = (self.written_in(variables), self.formula().ok()??);
        (written.formula() == Ok(None) && written.last()? < written.first().max(zero() + least))
            .then(|| EMPTY_RANGE.into())
    }

    fn suffixes(&self) -> impl Iterator<Item = &str> {
        self.start.iter().chain(&self.end).map(|end| end.suffix.as_str())
    }
}

/// The name and the width of each integer type. The widths of `usize` and `isize` are the largest they have.
const INTEGERS: [(&str, u32); 12] = [
    ("usize", 64),
    ("u8", 8),
    ("u16", 16),
    ("u32", 32),
    ("u64", 64),
    ("u128", 128),
    ("isize", 64),
    ("i8", 8),
    ("i16", 16),
    ("i32", 32),
    ("i64", 64),
    ("i128", 128),
];

type Refusal = (String, String);

fn refuse<T>(what: impl Into<String>, help: impl Into<String>) -> Result<T, Refusal> {
    Err((what.into(), help.into()))
}

const BOUND_HELP: &str = "a bound looks like `3`, `2..`, `..4` or `1..=3`";
pub const SIZE_HELP: &str = "write `Size<A, 3>`, `Size<A, 1..>` or `Size<A, ..=n / 2>`, for example";
const PICK_HELP: &str = "write a range such as `Pick<0..26>`, `Pick<-1..=1i8>` or `Pick<'a'..='z'>`";

fn bound(mut range: Range, least: usize) -> Result<Bound, Refusal> {
    let formula = range.formula()?;
    if formula.is_some() {
        range.end.take_if(|end| end.formula.is_some());
        // With a number, an empty bound is a class with no structure.
        if range.last().is_some_and(|last| last < zero() + least) {
            return Ok(Bound { widest: Bounds::EMPTY, formula });
        }
    }
    Ok(Bound { widest: bounds(&range, least)?, formula })
}

fn bounds(range: &Range, least: usize) -> Result<Bounds, Refusal> {
    if range.first() < zero() || range.suffixes().any(|suffix| !["", "usize"].contains(&suffix)) {
        return refuse("a bound is a plain number of components", BOUND_HELP);
    }
    let first = range.first().max(zero() + least);
    if range.last().is_some_and(|last| last < first) {
        let help = if range.last() == Some(zero()) && least > 0 {
            "a cycle has at least one component"
        } else {
            "`a..b` leaves `b` out, and `a..=b` takes it in"
        };
        return refuse("this bound is empty: it allows no number of components", help);
    }
    let small = |shifted: BigUint| match usize::try_from(shifted - zero()) {
        Ok(bound) if bound <= limits::BOUND => Ok(bound),
        _ => refuse(
            format!("a bound is at most {}", limits::BOUND),
            "lower it, or leave an upper bound out, as in `2..`",
        ),
    };
    Ok(Bounds { min: small(first)?, max: range.last().map(small).transpose()? })
}

fn sizes(range: &Range) -> Result<Bound, Refusal> {
    if let formula @ Some(_) = range.formula()? {
        return Ok(Bound { widest: Bounds::ANY, formula });
    }
    if range.first() < zero() || range.suffixes().any(|suffix| !["", "usize"].contains(&suffix)) {
        return refuse("a size is a plain number of atoms", SIZE_HELP);
    }
    if range.last().is_some_and(|last| last < range.first()) {
        return refuse(
            "this range is empty: it allows no size",
            "`a..b` leaves `b` out, and `a..=b` takes it in",
        );
    }
    let reachable =
        |shifted: BigUint| usize::try_from(shifted - zero()).ok().filter(|&size| size < Sizes::HUGE);
    let (min, max) = (reachable(range.first()).unwrap_or(Sizes::HUGE), range.last().and_then(reachable));
    Ok(Bound { widest: Bounds { min, max }, formula: None })
}

fn pick(range: &Range) -> Result<Pick, Refusal> {
    if let formula @ Some(_) = range.formula()?
        && range.has_dots
        && range.start.is_some()
        && range.end.is_some()
    {
        return Ok(Pick { primitive: "usize", first: 0, last: u64::MAX.into(), formula });
    }
    let suffix = range.suffixes().find(|suffix| !suffix.is_empty()).unwrap_or("usize");
    if range.suffixes().any(|other| other != suffix && (suffix == "char" || !other.is_empty())) {
        return refuse("the ends of this range have different types", PICK_HELP);
    }
    let (primitive, lowest, past_highest) = match INTEGERS.into_iter().find(|(name, _)| *name == suffix) {
        Some((name, bits)) if name.starts_with('u') => (name, zero(), zero() + (BigUint::ONE << bits)),
        Some((name, bits)) => {
            (name, zero() - (BigUint::ONE << (bits - 1)), zero() + (BigUint::ONE << (bits - 1)))
        }
        None if suffix == "char" => ("char", zero(), zero() + char_code(char::MAX) + 1_u8),
        None => return refuse(format!("`{suffix}` is no integer type"), PICK_HELP),
    };
    let (first, Some(last), true) = (range.first(), range.last(), range.has_dots && range.start.is_some())
    else {
        return refuse("a `Pick` needs both ends of its range", PICK_HELP);
    };
    if last < first {
        return refuse(
            "this range is empty, so there is nothing to pick",
            "`a..b` leaves `b` out, and `a..=b` takes it in",
        );
    }
    if first < lowest || last >= past_highest {
        return refuse(
            format!("this range does not fit `{primitive}`"),
            "give one end the suffix of a type that holds it, as in `-1..=1i8`",
        );
    }
    // `zero` is a multiple of 2^128, so the low bits are the two's complement that the runtime uses.
    let low_bits = |number: BigUint| u128::try_from(number & BigUint::from(u128::MAX)).unwrap_or(0);
    Ok(Pick { primitive, last: low_bits(last - &first), first: low_bits(first), formula: None })
}

impl Parser<'_> {
    /// `least` is the fewest components that the collection can have at all.
    pub(super) fn bounds(&mut self, input: ParseStream<'_>, least: usize) -> syn::Result<Option<Bound>> {
        let range = range(input, &self.variables, BOUND_HELP)?;
        Ok(self.bound(&range, least, |range| bound(range.clone(), least)))
    }

    pub(super) fn sizes(&mut self, input: ParseStream<'_>) -> syn::Result<Option<Bound>> {
        let range = range(input, &self.variables, SIZE_HELP)?;
        Ok(self.bound(&range, 0, sizes))
    }

    fn bound(
        &mut self,
        range: &Range,
        least: usize,
        read: impl Fn(&Range) -> Result<Bound, Refusal>,
    ) -> Option<Bound> {
        if let formula @ Some(_) = range.emptied(&self.variables, least) {
            return Some(Bound { widest: Bounds::EMPTY, formula });
        }
        let bound = read(&range.written_in(&self.variables)).or_else(|_| read(range));
        bound.map_err(|(what, help)| self.report.add(range.at, what, help)).ok()
    }

    pub(super) fn pick(&mut self, input: ParseStream<'_>) -> syn::Result<Option<Pick>> {
        let mut range = range(input, &self.variables, PICK_HELP)?;
        // The library's own classes may pick their size, which the linker then follows as far as it is asked.
        if self.is_ready_made && range.end.is_none() {
            let end = End { shifted: zero(), suffix: String::new(), formula: Some(vec![Operation::NO_END]) };
            (range.end, range.is_inclusive) = (Some(end), true);
        }
        let pick = match range.emptied(&self.variables, 0) {
            formula @ Some(_) => pick(&range).map(|pick| Pick { formula, ..pick }),
            None => pick(&range.written_in(&self.variables)).or_else(|_| pick(&range)),
        };
        Ok(pick.map_err(|(what, help)| self.report.add(range.at, what, help)).ok())
    }
}
