//! The place of a run of equally large components, from their ranks, and back.
//!
//! The ranks are a combination in colexicographic order, once a multiset's repeats are spread apart.

use crate::BigUint;
use crate::kernels::subsets::Terms;
use crate::numbers::arithmetic::big_binomial;
use crate::numbers::{Number, binomial};

/// Big places of longer runs go to [`Terms`], which gets each binomial from the one before.
const SHORT: usize = 16;

/// How far the component above `below` others is moved up to make it differ from them.
#[inline]
fn spacing(below: usize, distinct: bool) -> usize {
    if distinct { 0 } else { below }
}

/// What the component of this rank adds to the place, above `below` others. `None` if that overflows.
#[inline]
pub(super) fn share<N: Number>(rank: &N, below: usize, distinct: bool) -> Option<N> {
    if below == 0 {
        return Some(rank.clone());
    }
    binomial::of_number(&rank.clone().plus(&N::of(spacing(below, distinct))), below + 1)
}

/// The terms for a long run whose ranks are all below `variety`.
fn terms<N: Number>(variety: &N, len: usize, distinct: bool) -> Option<Terms<BigUint>> {
    let variety = usize::try_from(variety.to_u64().filter(|_| len > SHORT)?).ok()?;
    let width = variety - crowding(len - 1, distinct);
    Some(Terms::untabulated(width, len, big_binomial(width - 1, len)))
}

/// The least rank that a component above `below` others can have.
fn crowding(below: usize, distinct: bool) -> usize {
    below - spacing(below, distinct)
}

/// The place of a run with these increasing ranks.
pub(super) fn place<N: Number>(ranks: &[N], distinct: bool) -> N {
    let long = || {
        let terms = terms(&ranks.last()?.clone().plus(&N::ONE), ranks.len(), distinct)?;
        let offsets =
            ranks.iter().enumerate().map(|(below, rank)| rank.to_index() - crowding(below, distinct));
        N::from_big(terms.sum(offsets.rev()))
    };
    let shares = ranks.iter().zip(0..).filter_map(|(rank, below)| share(rank, below, distinct));
    long().unwrap_or_else(|| shares.fold(N::ZERO, |sum, share| sum.plus(&share)))
}

/// The ranks of the run at this place, from the largest down. There are `variety` components to choose from.
pub(super) fn ranks<N: Number>(
    mut place: N,
    len: usize,
    variety: &N,
    distinct: bool,
) -> impl Iterator<Item = N> + use<N> {
    let long = || {
        let (terms, mut offsets) = (terms(variety, len, distinct)?, vec![0; len]);
        terms.split(place.to_big(), |size, offset| offsets[size - 1] = offset);
        Some(offsets)
    };
    let offsets = if place.to_u128().is_none() { long() } else { None };
    (0..len).rev().map(move |below| match &offsets {
        Some(offsets) => N::of(offsets[below] + crowding(below, distinct)),
        None => take_largest(&mut place, below, distinct),
    })
}

/// The largest rank whose share fits in `place`, which loses that share.
fn take_largest<N: Number>(place: &mut N, below: usize, distinct: bool) -> N {
    if below == 0 {
        return std::mem::replace(place, N::ZERO);
    }
    let (mut rank, mut used) = (N::of(crowding(below, distinct)), N::ZERO);
    if place.to_u128().is_none() {
        // C(y, k) is at most y^k / k!, so this root fits. It is fewer than k too low.
        let factorial: BigUint = (1..=below + 1).product();
        let root = (place.to_big() * factorial).nth_root(below as u32 + 1).max(below.into());
        rank = N::from_big(root - spacing(below, distinct)).unwrap_or(rank);
        used = share(&rank, below, distinct).unwrap_or(used);
    }
    // The stride doubles while it fits, and then halves.
    let (mut stride, mut growing, two) = (N::ONE, true, N::of(2));
    while stride != N::ZERO {
        let further = rank.clone().plus(&stride);
        match share(&further, below, distinct).filter(|share| share <= place) {
            Some(share) => (rank, used) = (further, share),
            None => growing = false,
        }
        stride = if growing { stride.times(&two) } else { stride.div_rem(&two).0 };
    }
    place.sub(&used);
    rank
}
