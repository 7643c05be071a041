//! Steps that do not start from the root, for a walk that keeps the value in one place.
//!
//! An ordinary step notes where the fastest digits lie. The steps that follow go straight there, through raw
//! pointers, since the value is lent whole between them. That is what needs `unsafe`.

mod orderings;
mod path;
mod spin;

pub(crate) use orderings::Ordering;
pub(crate) use path::Path;
pub(super) use path::step_on_path;

use super::import::Importable;
use super::labels::Labels;
use super::{Construction, First, Maker, Step};

/// Steps a value of this size forward and visits it, so many times. Gives how many are left if it is spent before.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run<K: Importable, L: Labels>(
    maker: &mut Maker<'_, L>,
    size: usize,
    value: &mut K::Value,
    mut steps: u64,
    visit: &mut impl FnMut(&K::Value),
) -> u64 {
    let mut spinner = spin::Spinner::new(size);
    maker.path.make_room(size);
    while steps > 0 {
        maker.labels.clear();
        // SAFETY: the path was noted by steps of `value`, which has since only been lent.
        if !unsafe { path::resume(maker) }
            && !matches!(K::Engine::step::<L, First>(maker, value), Step::Moved)
        {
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
