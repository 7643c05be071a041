//! Steps that do not start from the root, for a walk forwards.
//!
//! An ordinary step notes where the fastest digits lie. The steps that follow go straight there, through raw
//! pointers, since the value is lent whole between them. That is what needs `unsafe`.

mod dials;
mod notes;
mod orderings;
mod path;
mod shelf;
mod spin;
mod store;
mod tape;
mod tapes;
mod trail;
mod unmoved;

pub use dials::Dials;
pub(super) use dials::Passed;
pub(super) use notes::{Division, Notes};
pub(super) use orderings::Ordering;
pub(super) use path::{find_dials, resume, step_on_path};
pub(super) use shelf::Socket;
pub(super) use tapes::Key;
pub use trail::Trail;
pub(crate) use unmoved::Unmoved;

use super::import::Importable;
use super::labels::Labels;
use super::{Construction, Entry, Maker, Spares, calls};
use crate::tables::Tables;
use spin::Spinner;
use tapes::Tapes;

/// Whether a walk through a class can have dials, and spins. These keep code from being compiled where it is never reached.
pub(super) const fn has_dials<C: Construction, L: Labels>() -> bool {
    !L::LABELLED && C::NESTS
}

const fn has_spins<K: Importable, L: Labels>() -> bool {
    L::LABELLED && K::HAS_LABELS_LAST
}

/// Steps a value of this size forward and visits it, so many times. Gives how many are left if it is spent before.
/// The size has about `count` structures.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run<K: Importable, L: Labels>(
    tables: &Tables,
    size: usize,
    count: u64,
    value: &mut K::Value,
    mut steps: u64,
    visit: &mut impl FnMut(&K::Value),
) -> u64 {
    let (value, entry) = (std::ptr::from_mut(value), Entry::new());
    value.expose_provenance();
    let (mut notes, mut spinner, mut dials) =
        (Notes::new::<K::Engine>(size), Spinner::new(size), Dials::new(steps.min(count)));
    if const { K::HAS_BLOCKS } {
        notes.tapes = Tapes::new(size, steps.min(count));
    }
    let maker =
        &mut Maker::<L> { notes: Some(&mut notes), ..Maker::new(tables, Spares::during(&entry), size) };
    // SAFETY: the value is borrowed throughout, and changed only by these calls, each of which follows the step that
    // noted its parts. Nothing is written while `visit` is lent it.
    unsafe {
        while steps > 0
            && (has_dials::<K::Engine, L>() && dials.turn()
                || calls::step_on::<K::Engine, L>(maker, &mut dials, &mut *value))
        {
            visit(&*value);
            steps -= 1;
            let (1.., Some(notes)) = (steps, &mut maker.notes) else { break };
            if const { has_dials::<K::Engine, L>() } {
                steps -= dials.sweep(steps, &mut || visit(&*value));
            } else if const { L::LABELLED && K::HAS_ORDERINGS }
                && let Some(ordering) = notes.ordering.take()
            {
                steps -= ordering.run(steps, value, visit);
            } else if const { K::HAS_BLOCKS }
                && let (Some(cue), Some(tapes)) = (notes.cue.take(), &notes.tapes)
            {
                steps -= tapes.play(cue, maker.spares, steps, value, visit);
            } else if const { has_spins::<K, L>() } && notes.fastest.is_some() {
                spinner.start::<K::Engine, L>(maker, &mut *value);
                steps -= spinner.run(steps, value, visit);
            }
        }
    }
    steps
}
