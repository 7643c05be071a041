//! Subsets of any number of places, as one flag a place, in dictionary order.
//!
//! The work is done on the rarer flag, since complements come in the opposite order.

use super::Choices;
use crate::numbers::Number;

/// The rarer flag, and the number of places that have it.
fn rarer(places: usize, chosen: usize) -> (bool, usize) {
    (2 * chosen <= places, chosen.min(places - chosen))
}

/// Sets `chosen` flags, as the `index`-th subset has them. The subsets must not be too many for `N`.
pub fn unrank<N: Number>(flags: &mut [bool], chosen: usize, index: N) {
    let (rare, members) = rarer(flags.len(), chosen);
    let choices =
        Choices::<N>::new(flags.len(), members).expect("the label sets are no more than the structures");
    flags.fill(!rare);
    choices.unrank(if rare { index } else { choices.mirrored(index) }, &mut |place| flags[place] = rare);
}

/// The inverse of [`unrank`]. Where the subsets are too many for `N`, the result is of no use.
pub fn rank<N: Number>(flags: &[bool], chosen: usize) -> N {
    let (rare, members) = rarer(flags.len(), chosen);
    let Some(choices) = Choices::<N>::new(flags.len(), members) else { return N::ZERO };
    let mut places = flags.iter().enumerate().filter(|place| *place.1 == rare).map(|place| place.0);
    let index = choices.rank(&mut || places.next().unwrap_or(0));
    if rare { index } else { choices.mirrored(index) }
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
