//! The tree of a value that the user has given, from what the value reports of its parts.

use super::forms::{Form, Forms};
use super::tree::{Cell, Tree};
use crate::engine::Pickable;
use crate::notation::{Mark, Marks, Picked};

/// What a value says that a script holds too.
enum Decision {
    /// A label, the index of an alternative or of a listed value, or a number of components.
    Number(usize),
    Picked(Picked),
    Text(Vec<u128>),
    Unknown,
}

impl Tree {
    /// `None` if the value is no structure of the class. `trace` reports its parts from the last to the first.
    pub fn of_marks(forms: &Forms, trace: &dyn Fn(Marks<'_>)) -> Option<Self> {
        let mut decisions = Vec::new();
        trace(&mut |mark| {
            decisions.push(match mark {
                Mark::Label(number) | Mark::Units(number) | Mark::Collection(_, number) => {
                    Decision::Number(number)
                }
                Mark::Record(_, Some(index)) => Decision::Number(index),
                Mark::Listed(_, index) => index().map_or(Decision::Unknown, Decision::Number),
                Mark::Picked(value) => Decision::Picked(value),
                Mark::Text(text) => Decision::Text(text.chars().map(Pickable::code).collect()),
                Mark::Opaque(_) => Decision::Unknown,
                Mark::Unit(_) | Mark::Record(_, None) | Mark::Entry => return,
            });
        });
        let (mut cells, mut waiting) = (Vec::new(), vec![forms.root]);
        while let Some(node) = waiting.pop() {
            let form = forms.exists[node].then(|| &forms.all[node])?;
            let decides = forms.is_pattern[node]
                || forms.is_label(node)
                || !matches!(form, Form::Unit(_) | Form::Size { .. } | Form::Product { .. });
            let choice = match (if decides { decisions.pop()? } else { Decision::Number(0) }, form) {
                (Decision::Text(codes), _) if forms.is_pattern[node] => {
                    cells.extend(forms.matched(node, &codes)?);
                    continue;
                }
                (Decision::Text(codes), Form::Collection { .. }) => {
                    decisions.extend(
                        codes.iter().rev().map(|&code| Decision::Picked(char::from_code(code).picked())),
                    );
                    codes.len() as u128
                }
                (Decision::Picked(value), Form::Pick(leaf)) => leaf.choice_of_picked(value)?,
                (
                    Decision::Picked(Picked::Unsigned(value)),
                    &Form::Union { first_value: Some(first), .. },
                ) => value.checked_sub(first as u128)?,
                (Decision::Number(number), _) if number <= crate::limits::CASE_PARTS => number as u128,
                _ => return None,
            };
            if let Form::Union { alternatives, .. } = form {
                (choice < alternatives.len() as u128).then_some(())?;
            }
            cells.push(Cell::new(node, choice));
            forms.push_parts(node, choice, &mut waiting);
        }
        decisions.is_empty().then(|| Self(cells).mended(forms, 0..=usize::MAX))?
    }
}
