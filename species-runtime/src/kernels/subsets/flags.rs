//! Subsets of any number of places, as one flag a place, in dictionary order.
//!
//! The work is done on the rarer flag, since complements come in the opposite order. What is left of an
//! index after each member is a sum of binomials, as in the combinatorial number system.

use crate::numbers::Number;
use crate::numbers::binomial::{PascalRow, SMALL};

/// Sets `chosen` flags, as the `index`-th subset has them.
pub fn unrank<N: Number>(flags: &mut [bool], chosen: usize, index: N) {
    let rare = 2 * chosen <= flags.len();
    let members = if rare { chosen } else { flags.len() - chosen };
    let count = PascalRow::<N>::new(flags.len()).at(chosen).clone();
    let from_end = if rare { count.clone().minus(&N::ONE).minus(&index) } else { index };
    flags.fill(!rare);
    place(flags, rare, members, count, from_end);
}

/// Gives `members` flags the value `flag`. Of the `count` ways to, `later` come after the one that is meant.
fn place<N: Number>(mut flags: &mut [bool], flag: bool, mut members: usize, mut count: N, mut later: N) {
    while members > 1 {
        if let (false, Some(count), Some(later)) = (size_of::<N>() <= 8, count.to_u64(), later.to_u64()) {
            return place(flags, flag, members, count, later);
        }
        // Find the most places `rest` for which C(rest, members) <= later. The member is just before them.
        let mut rest = flags.len();
        while count > later {
            let skip = skippable(rest, members, &count, &later);
            count = lowered(count, rest, members, skip);
            rest -= skip;
        }
        later.sub(&count);
        let (member, after) = flags.split_at_mut(flags.len() - rest);
        member[member.len() - 1] = flag;
        count = with_one_fewer(count, rest, members);
        (flags, members) = (after, members - 1);
    }
    if members == 1 {
        flags[flags.len() - 1 - later.to_index()] = flag;
    }
}

/// How far `places` can surely be lowered without passing the first C(places, members) <= `later`. At least 1.
fn skippable<N: Number>(places: usize, members: usize, count: &N, later: &N) -> usize {
    if *later == N::ZERO {
        return places + 1 - members;
    }
    if places <= SMALL {
        return 1;
    }
    // C(p, m) falls no faster than (p - m + 1)^m does.
    let shrink = ((later.log2() - count.log2()) / members as f64).exp2();
    (((places + 1 - members) as f64 * (1.0 - shrink) * 0.999) as usize).max(1)
}

/// C(places - skip, members), from C(places, members).
fn lowered<N: Number>(mut count: N, places: usize, members: usize, skip: usize) -> N {
    if places - skip < members {
        return N::ZERO;
    }
    if skip > members || places - skip <= SMALL {
        return PascalRow::<N>::new(places - skip).at(members).clone();
    }
    let mut places = places - skip + 1..places + 1;
    while !places.is_empty() {
        // Sizes are below 2^14, so four factors fit a word.
        let steps = places.by_ref().rev().take(4).map(|places| ((places - members) as u64, places as u64));
        let (above, below) = steps.fold((1, 1), |all, step| (all.0 * step.0, all.1 * step.1));
        count.scale(above, below);
    }
    count
}

/// C(places, members - 1), from C(places, members).
fn with_one_fewer<N: Number>(mut count: N, places: usize, members: usize) -> N {
    if places < members {
        return N::ONE;
    }
    count.scale(members as u64, (places + 1 - members) as u64);
    count
}

/// The inverse of [`unrank`].
pub fn rank<N: Number>(flags: &[bool], chosen: usize) -> N {
    let rare = 2 * chosen <= flags.len();
    let members = if rare { chosen } else { flags.len() - chosen };
    let total = PascalRow::<N>::new(flags.len()).at(chosen).clone();
    let (mut count, mut places, mut later) = (total.clone(), flags.len(), N::ZERO);
    for members in (1..=members).rev() {
        let skip = flags[flags.len() - places..]
            .iter()
            .position(|&flag| flag == rare)
            .map_or(1, |before| before + 1);
        count = lowered(count, places, members, skip);
        places -= skip;
        later.add(&count);
        count = with_one_fewer(count, places, members);
    }
    if rare { total.minus(&N::ONE).minus(&later) } else { later }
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
