//! Subsets of any number of places, as one flag a place, in dictionary order.
//!
//! The work is done on the rarer flag, since complements come in the opposite order. Counted from the far end,
//! a subset's index is a sum of [`Terms`], whose offsets are how many other places follow each member.

use super::Terms;
use crate::numbers::Number;
use crate::numbers::binomial::{self, PascalRow};

/// The rarer flag, and the number of places that have it.
fn rarer(places: usize, chosen: usize) -> (bool, usize) {
    (2 * chosen <= places, chosen.min(places - chosen))
}

fn mirrored<N: Number>(index: N, count: &N, is_mirrored: bool) -> N {
    if is_mirrored { count.clone().minus(&N::ONE).minus(&index) } else { index }
}

/// Sets `chosen` flags, as the `index`-th subset has them.
pub fn unrank<N: Number>(flags: &mut [bool], chosen: usize, index: N) {
    let (places, (rare, members)) = (flags.len(), rarer(flags.len(), chosen));
    let count = PascalRow::<N>::new(places).at(chosen).clone();
    let later = mirrored(index, &count, rare);
    flags.fill(!rare);
    Terms::untabulated(places - members + 1, members, count)
        .split(later, |size, offset| flags[places - size - offset] = rare);
}

/// The inverse of [`unrank`]. Where the subsets are too many for `N`, the result is of no use.
pub fn rank<N: Number>(flags: &[bool], chosen: usize) -> N {
    let (places, (rare, members)) = (flags.len(), rarer(flags.len(), chosen));
    let count = match N::IS_WORD {
        true => binomial::of_number(&N::of(places), chosen),
        false => Some(PascalRow::<N>::new(places).at(chosen).clone()),
    };
    let Some(count) = count else { return N::ZERO };
    let mut rest = flags;
    let offsets = (0..members).rev().map(|later_members| {
        rest = &rest[rest.iter().position(|&flag| flag == rare).map_or(0, |before| before + 1)..];
        rest.len() - later_members
    });
    mirrored(Terms::untabulated(places - members + 1, members, count.clone()).sum(offsets), &count, rare)
}

/// Moves to the next subset of the same size, or the one before if `back`. False if there is none.
pub fn step(flags: &mut [bool], back: bool) -> bool {
    let moving = !back;
    let Some(top_gap) = flags.iter().rposition(|&flag| flag != moving) else { return false };
    let Some(movable) = flags[..top_gap].iter().rposition(|&flag| flag == moving) else { return false };
    let lifted = flags.len() - top_gap;
    flags[movable..].fill(!moving);
    flags[movable + 1..][..lifted].fill(moving);
    true
}
