//! Ranks the orderings of a multiset by arithmetic coding.
//!
//! Of the orderings of the elements that are left, each element begins an equal share. Placing one narrows
//! the orderings to the shares of its copies, and skips the shares of all smaller elements.

use crate::BigUint;
use crate::numbers::Number;
use crate::numbers::arithmetic::{narrow, range_product};

/// The shares that a prefix skips, and those that it keeps.
pub struct Span<T> {
    pub skipped: T,
    pub kept: T,
}

/// The rank of an ordering of `length` elements. `place` gives the span of each element in turn.
pub fn rank<N: Number>(count: &N, length: usize, mut place: impl FnMut() -> Span<usize>) -> N {
    let (mut rest, mut rank) = (Unplaced { orderings: count.clone(), left: length }, N::ZERO);
    while rest.left > 0 {
        rank.add(&match rest.batch() {
            None => rest.narrow_by_one(place()),
            Some(batch) => {
                let span = encode(rest.left, batch, &mut place);
                rest.narrow_by_batch(batch, span, &falling(rest.left, batch))
            }
        });
    }
    rank
}

/// Calls `place` for each position with the index, among the sorted elements that are left, of the one to
/// place there. It returns that element's span.
pub fn unrank<N: Number>(count: &N, length: usize, mut rank: N, mut place: impl FnMut(usize) -> Span<usize>) {
    let mut rest = Unplaced { orderings: count.clone(), left: length };
    while rest.left > 0 {
        let share = |shares: &BigUint| rank.to_big() * shares / rest.orderings.to_big();
        let skipped = match rest.batch() {
            None => {
                let product = rank.to_u128().and_then(|rank| rank.checked_mul(rest.left as u128));
                let index = match (product, rest.orderings.to_u128()) {
                    (Some(product), Some(orderings)) => (product / orderings) as usize,
                    _ => share(&rest.left.into()).to_index(),
                };
                rest.narrow_by_one(place(index))
            }
            Some(batch) => {
                let shares = falling(rest.left, batch);
                let span = decode(rest.left, batch, share(&shares), &mut place);
                rest.narrow_by_batch(batch, span, &shares)
            }
        };
        rank.sub(&skipped);
    }
}

/// The elements that are left. Narrowing returns the number of orderings that it skipped.
struct Unplaced<N> {
    orderings: N,
    left: usize,
}

impl<N: Number> Unplaced<N> {
    /// How many elements to place at once, if the number of orderings is big: so many that their shares
    /// are as big. One at a time would take time quadratic in the length.
    fn batch(&self) -> Option<usize> {
        let bits = self.orderings.to_u128().is_none().then(|| self.orderings.to_big().bits())?;
        Some((bits as usize / (self.left.ilog2() as usize + 1)).min(self.left))
    }

    fn narrow_by_one(&mut self, span: Span<usize>) -> N {
        let mut skipped = self.orderings.clone();
        skipped.scale(span.skipped as u64, self.left as u64);
        self.orderings.scale(span.kept as u64, self.left as u64);
        self.left -= 1;
        skipped
    }

    fn narrow_by_batch(&mut self, batch: usize, span: Span<BigUint>, shares: &BigUint) -> N {
        let orderings = self.orderings.to_big();
        self.orderings = narrow(&orderings * span.kept / shares);
        self.left -= batch;
        narrow(orderings * span.skipped / shares)
    }
}

/// The number of shares of a batch: the ways to pick its elements in order, were they all distinct.
fn falling(left: usize, batch: usize) -> BigUint {
    range_product((left - batch) as u128 + 1..left as u128 + 1)
}

fn encode(left: usize, batch: usize, place: &mut dyn FnMut() -> Span<usize>) -> Span<BigUint> {
    if batch == 1 {
        return place().widen();
    }
    let (half, other_half) = (batch / 2, batch - batch / 2);
    let first = encode(left, half, place).refine(&falling(left - half, other_half));
    first.then(encode(left - half, other_half, place))
}

fn decode(
    left: usize,
    batch: usize,
    share: BigUint,
    place: &mut dyn FnMut(usize) -> Span<usize>,
) -> Span<BigUint> {
    if batch == 1 {
        return place(share.to_index()).widen();
    }
    let (half, other_half) = (batch / 2, batch - batch / 2);
    let later_shares = falling(left - half, other_half);
    let first = decode(left, half, &share / &later_shares, place).refine(&later_shares);
    let share = (share - &first.skipped) / &first.kept;
    first.then(decode(left - half, other_half, share, place))
}

impl Span<usize> {
    fn widen(self) -> Span<BigUint> {
        Span { skipped: self.skipped.into(), kept: self.kept.into() }
    }
}

impl Span<BigUint> {
    /// Counts the skipped shares in those of a longer prefix, of which each holds `parts`.
    fn refine(self, parts: &BigUint) -> Self {
        Self { skipped: self.skipped * parts, kept: self.kept }
    }

    /// Appends a span to one that was refined for it.
    fn then(self, later: Self) -> Self {
        Self { skipped: self.skipped + &self.kept * later.skipped, kept: self.kept * later.kept }
    }
}
