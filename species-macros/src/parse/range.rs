//! Bounds on collections, and the ranges of `Pick`.

use super::expression::between;
use super::{NamedNumber, Parser, unknown_number};
use crate::ast::{Bound, EMPTY_RANGE, Pick};
use crate::report::{Location, mistake};
use species_runtime::glue::Pickable;
use species_runtime::grammar::Bounds;
use species_runtime::grammar::link::Operation;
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
    /// The index of the `let` line that gives the value instead.
    number: Option<usize>,
}

/// Far enough from both ends for any primitive type.
fn zero() -> BigUint {
    BigUint::ONE << 130
}

fn end(input: ParseStream<'_>, numbers: &[NamedNumber], help: &str) -> syn::Result<Option<End>> {
    if input.peek(Token![..]) || input.peek(Token![>]) || input.peek(Token![,]) {
        return Ok(None);
    }
    let at = input.span();
    if let Some(name) = input.parse::<Option<syn::Ident>>()? {
        let number = NamedNumber::find(numbers, &name).ok_or_else(|| unknown_number(numbers, &name))?;
        return Ok(Some(End { shifted: zero(), suffix: "usize".to_owned(), number: Some(number) }));
    }
    let (text, suffix) = match input.parse() {
        Ok(Lit::Int(integer)) => (integer.base10_digits().to_owned(), integer.suffix().to_owned()),
        Ok(Lit::Char(character)) => (character.value().code().to_string(), "char".to_owned()),
        Ok(Lit::Byte(byte)) => (byte.value().to_string(), "u8".to_owned()),
        _ => {
            return Err(mistake(at, "expected a literal, or the name of a number", help));
        }
    };
    let magnitude = text.trim_start_matches('-').parse().unwrap_or_else(|_| zero()).min(zero() >> 1);
    Ok(Some(End {
        shifted: if text.starts_with('-') { zero() - magnitude } else { zero() + magnitude },
        suffix,
        number: None,
    }))
}

fn range(input: ParseStream<'_>, numbers: &[NamedNumber], help: &str) -> syn::Result<Range> {
    let cursor = input.cursor();
    let start = end(input, numbers, help)?;
    let has_dots = input.peek(Token![..]);
    let (end, is_inclusive) = if input.parse::<Option<Token![..=]>>()?.is_some() {
        let at = input.span();
        (Some(end(input, numbers, help)?.ok_or_else(|| mistake(at, "`..=` needs a last value", help))?), true)
    } else if input.parse::<Option<Token![..]>>()?.is_some() {
        (end(input, numbers, help)?, false)
    } else if start.is_some() {
        (start.clone(), true)
    } else {
        return Err(mistake(input.span(), "expected a range", help));
    };
    if input.peek(Token![+]) || input.peek(Token![-]) || input.peek(Token![*]) || input.peek(Token![/]) {
        let help = "give the result a number of its own before the rules, as in `let n = 2 * N;` or `let n;`, or pass it to a rule as an index";
        return Err(mistake(input.span(), "a range cannot hold arithmetic", help));
    }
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
        if self.start.iter().chain(&self.end).all(|end| end.number.is_none()) {
            return Ok(None);
        }
        let amount = |end: &End| match end.number {
            Some(number) => Ok(Operation::Number(number)),
            None => (end.shifted >= zero() && ["", "usize"].contains(&end.suffix.as_str()))
                .then(|| {
                    usize::try_from(&end.shifted - zero()).ok().map(|value| Operation::Literal(value as i128))
                })
                .flatten()
                .map_or_else(
                    || {
                        refuse(
                            "a range that holds a number is one of `usize`",
                            "write its other end as a plain `usize`",
                        )
                    },
                    Ok,
                ),
        };
        let first = self.start.as_ref().map_or(Ok(Operation::Literal(0)), amount)?;
        let mut formula = vec![first, self.end.as_ref().map_or(Ok(Operation::NO_END), amount)?];
        if self.end.is_some() && !self.is_inclusive {
            formula.extend([Operation::Literal(1), Operation::Subtract]);
        }
        Ok(Some(formula))
    }

    /// With the values of the numbers that are literals.
    fn written_in(&self, numbers: &[NamedNumber]) -> Self {
        let mut range = self.clone();
        for end in range.start.iter_mut().chain(&mut range.end) {
            if let Some(literal) = end.number.and_then(|number| numbers[number].literal) {
                (end.shifted, end.number) = (zero() + literal, None);
            }
        }
        range
    }

    /// The range as the linker takes it, if only literal numbers make it empty. That is no mistake.
    fn emptied(&self, numbers: &[NamedNumber], least: usize) -> Option<Vec<Operation>> {
        let (written, _) = (self.written_in(numbers), self.formula().ok()??);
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
const PICK_HELP: &str = "write a range such as `Pick<0..26>`, `Pick<-1..=1i8>` or `Pick<'a'..='z'>`";

fn bound(mut range: Range, least: usize) -> Result<Bound, Refusal> {
    let formula = range.formula()?;
    if formula.is_some() {
        range.end.take_if(|end| end.number.is_some());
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
        None if suffix == "char" => ("char", zero(), zero() + char::MAX.code() + 1_u8),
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
        let range = range(input, &self.numbers, BOUND_HELP)?;
        let at = range.at;
        if let formula @ Some(_) = range.emptied(&self.numbers, least) {
            return Ok(Some(Bound { widest: Bounds::EMPTY, formula }));
        }
        let bound = bound(range.written_in(&self.numbers), least).or_else(|_| bound(range, least));
        Ok(bound.map_err(|(what, help)| self.report.add(at, what, help)).ok())
    }

    pub(super) fn pick(&mut self, input: ParseStream<'_>) -> syn::Result<Option<Pick>> {
        let range = range(input, &self.numbers, PICK_HELP)?;
        let pick = match range.emptied(&self.numbers, 0) {
            formula @ Some(_) => pick(&range).map(|pick| Pick { formula, ..pick }),
            None => pick(&range.written_in(&self.numbers)).or_else(|_| pick(&range)),
        };
        Ok(pick.map_err(|(what, help)| self.report.add(range.at, what, help)).ok())
    }
}
