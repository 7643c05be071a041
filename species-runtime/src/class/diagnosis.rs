//! Says why a value could not be ranked. Ranking itself only notices that it cannot.

use crate::Error;
use crate::engine::Fault;
use crate::grammar::Bounds;
use crate::notation::{Mark, Picked};
use std::fmt::Display;
use std::ops::RangeInclusive;

/// Reports the parts of the value.
type Trace<'a> = &'a dyn Fn(&mut dyn FnMut(Mark));

/// A value that is too large by this much is measured no further.
const EXCESS: usize = 1_000;

/// `rule` is that whose indices may be at fault, and `field` holds the fault. `size_up_to` is given if the value may be far larger than the memory
/// that it takes, as one with shared parts or a mirror can be.
#[cold]
pub(super) fn explain(
    sizes: RangeInclusive<usize>,
    fault: Option<Fault>,
    [rule, field]: [Option<&str>; 2],
    size_up_to: Option<&dyn Fn(usize) -> usize>,
    trace: Trace<'_>,
) -> Error {
    if let Some(reason) = fault.and_then(of_field) {
        return Error::not_a_member(reason);
    }
    let most = sizes.end().saturating_add(EXCESS);
    if size_up_to.is_some_and(|size_up_to| size_up_to(most) >= most) {
        return wrong_size(format_args!("at least {most}"), sizes);
    }
    let (size, mut found, mut bad_label) = (*sizes.end(), 0_u128, None);
    let mut seen = vec![false; size];
    trace(&mut |mark| match mark {
        Mark::Label(label) => {
            found += 1;
            if seen.get_mut(label).is_none_or(|seen| std::mem::replace(seen, true)) {
                bad_label = Some(label);
            }
        }
        Mark::Unit(count) | Mark::Units(count) => found += count as u128,
        Mark::Text(text) => found += text.chars().count() as u128,
        _ => {}
    });
    let within = rule.map(|rule| format!("in `{rule}`, ")).unwrap_or_default();
    let reason = match (bad_label, fault) {
        _ if !usize::try_from(found).is_ok_and(|found| sizes.contains(&found)) => {
            return wrong_size(found, sizes);
        }
        (Some(label), _) if label >= size => {
            format!("label {label} is out of range: the labels are 0..{size}")
        }
        (Some(label), _) => format!("label {label} is repeated"),
        (None, Some(Fault::Bound { bounds, components, .. })) => {
            format!(
                "{within}a collection has {components} component(s), but its bound asks for {}",
                describe(bounds)
            )
        }
        (None, Some(Fault::Pick { value, ends, .. })) => {
            format!("{within}{} of its `Pick`", outside(value, ends))
        }
        (None, Some(Fault::Condition)) => format!("{within}the condition of an `If` does not hold"),
        (None, Some(Fault::NoTail(value))) => format!("{within}no structure has {value} for its `Pick`"),
        (None, Some(Fault::Size { bounds, size })) => {
            format!("{within}a part has the size {size}, but its `Size` asks for {}", describe(bounds))
        }
        (None, Some(Fault::Index(used))) => format!("it holds a `{used}` where the indices allow none"),
        (None, Some(Fault::RepeatedComponent)) => "a `PowerSet` holds a component twice".to_owned(),
        (None, Some(Fault::RepeatedKey)) => "a set or a map holds two keys of the same structure".to_owned(),
        (None, _) => "a factor marked `Min` does not hold the smallest label of its product".to_owned(),
    };
    match field.filter(|_| bad_label.is_none()) {
        Some(field) => Error::not_a_member(format_args!("{reason}, at the field `{field}`")),
        None => Error::not_a_member(reason),
    }
}

#[cold]
pub(super) fn wrong_size(found: impl Display, sizes: RangeInclusive<usize>) -> Error {
    Error::not_a_member(match sizes.into_inner() {
        (first, last) if first == last => format!("its size is {found}, not {last}"),
        (first, last) if first < last => format!("its size is {found}, not in {first}..={last}"),
        _ => "the family is empty".to_owned(),
    })
}

/// A fault in a derived type names its place, which tells more than the value's size would.
fn of_field(fault: Fault) -> Option<String> {
    Some(match fault {
        Fault::Bound { bounds, components, field } if !field.is_empty() => {
            format!("in {field}, the length is {components}, but its `len` asks for {}", describe(bounds))
        }
        Fault::Pick { value, ends, field } if !field.is_empty() => {
            format!("in {field}, {}", outside(value, ends))
        }
        Fault::Unlisted { field } => format!("{field} holds none of its `values`"),
        #[cfg(feature = "regex")]
        Fault::Unmatched { field } => format!("{field} does not match its pattern"),
        Fault::Unconverted([value, mirror]) => {
            format!("a `{value}` in it does not convert to its mirror `{mirror}`")
        }
        Fault::SkippedVariant(name) => format!("the variant `{name}` is skipped"),
        _ => return None,
    })
}

fn outside(value: Picked, ends: Option<[Picked; 2]>) -> String {
    match ends {
        Some([first, last]) => format!("{value} is not in the range {first}..={last}"),
        None => format!("{value} is not in the empty range"),
    }
}

fn describe(Bounds { min, max }: Bounds) -> String {
    match max {
        None => format!("at least {min}"),
        Some(max) if max < min => "a number in an empty range".to_owned(),
        Some(max) if max == min => format!("exactly {min}"),
        Some(max) => format!("{min} to {max}"),
    }
}
