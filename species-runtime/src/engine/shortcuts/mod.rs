//! Steps that do not start from the root, for a walk that keeps the value in one place.
//!
//! An ordinary step notes where the fastest digits lie. The steps that follow go straight there, through raw
//! pointers, since the value is lent whole between them. That is what needs `unsafe`.

mod orderings;
mod path;
mod spin;

pub(crate) use orderings::Ordering;
pub(crate) use path::Path;
pub(super) use path::{resume, step_on_path};

use super::import::Importable;
use super::labels::Labels;
use super::{Entry, Maker, Spares, calls};
use crate::tables::Tables;

/// Steps a value of this size forward and visits it, so many times. Gives how many are left if it is spent before.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run<K: Importable, L: Labels>(
    tables: &Tables,
    size: usize,
    value: &mut K::Value,
    mut steps: u64,
    visit: &mut impl FnMut(&K::Value),
) -> u64 {
    let entry = Entry::new();
    let maker = &mut Maker::<L>::new(tables, Spares::during(&entry), size);
    let mut spinner = spin::Spinner::new(size);
    maker.path.make_room(size);
    while steps > 0 {
        // SAFETY: the value is borrowed for as long as the maker lives, and `visit` is only lent it.
        if !unsafe { calls::step_on::<K::Engine, L>(maker, value) } {
            break;
        }
        visit(value);
        steps -= 1;
        // The constants keep these loops from being compiled for classes that never reach them.
        if const { L::LABELLED && K::HAS_ORDERINGS }
            && let Some(ordering) = maker.ordering.take()
        {
            // SAFETY: the step just now noted these labels in `value`.
            steps -= unsafe { ordering.run(steps, value, visit) };
        } else if const { L::LABELLED && K::HAS_LABELS_LAST } && maker.fastest.is_some() {
            steps -= spinner.spin::<K::Engine, L>(maker, value, steps, visit);
        }
    }
    steps
}
