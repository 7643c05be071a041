//! Says why a value could not be ranked. Ranking itself only notices that it cannot.

use crate::Error;
use crate::engine::Fault;
use crate::grammar::Bounds;
use crate::notation::Mark;

/// Reports the parts of the value.
type Trace<'a> = &'a dyn Fn(&mut dyn FnMut(Mark));

#[cold]
pub(super) fn explain(size: usize, fault: Option<Fault>, trace: Trace<'_>) -> Error {
    let (mut found, mut seen, mut bad_label) = (0_u128, vec![false; size], None);
    trace(&mut |mark| match mark {
        Mark::Label(label) => {
            found += 1;
            if seen.get_mut(label).is_none_or(|seen| std::mem::replace(seen, true)) {
                bad_label = Some(label);
            }
        }
        Mark::Unit(count) | Mark::Units(count) => found += count as u128,
        _ => {}
    });
    Error::not_a_member(match (bad_label, fault) {
        _ if found != size as u128 => format!("its size is {found}, not {size}"),
        (Some(label), _) if label >= size => {
            format!("label {label} is out of range: the labels are 0..{size}")
        }
        (Some(label), _) => format!("label {label} is repeated"),
        (None, Some(Fault::Bound(bounds, components))) => {
            format!("a collection has {components} component(s), but its bound asks for {}", describe(bounds))
        }
        (None, Some(Fault::Pick { value, first, last })) => {
            format!("{value} is not in the range {first}..={last} of its `Pick`")
        }
        (None, Some(Fault::RepeatedComponent)) => "a `PowerSet` holds a component twice".to_owned(),
        (None, Some(Fault::Min | Fault::Unsorted) | None) => {
            "a factor marked `Min` does not hold the smallest label of its product".to_owned()
        }
    })
}

fn describe(Bounds { min, max }: Bounds) -> String {
    match max {
        None => format!("at least {min}"),
        Some(max) if max == min => format!("exactly {min}"),
        Some(max) => format!("{min} to {max}"),
    }
}
