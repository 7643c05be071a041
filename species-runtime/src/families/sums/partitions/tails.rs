//! Counts the tails of partitions whose parts lie in a range.
//!
//! [`Rectangles`] can count any tail, with a term for each length. Where the length is free, small parts
//! allow many lengths, so each of those parts gets a row of finished counts. That stores about n√n in all.

use super::rectangles::{Extent, Rectangles};
use crate::families::counting::{check_entries, check_lower_bound};
use crate::families::sums::bounds::{Bounds, Tail};
use crate::interface::rank::check_fits;
use crate::numbers::Number;
use crate::{BigUint, Rank, Result};

pub struct Tails<N> {
    pub bounds: Bounds,
    pub total: N,
    /// By the least part of the tail, counted down from `past_rows`, and then by its sum.
    rows: Vec<Vec<N>>,
    /// The first part that has no row.
    past_rows: usize,
    rectangles: Rectangles<N>,
}

impl<N: Number> Tails<N> {
    /// The bounds must be tightened.
    pub fn new<R: Rank<__SpeciesNumber = N>>(bounds: Bounds) -> Result<Self> {
        let mut fewest = 0.0;
        for slack in bounds.slacks(bounds.whole()).take_while(|_| N::IS_WORD) {
            fewest += slack.fewest_partitions();
            check_lower_bound::<R>(fewest)?;
        }
        let members = Extent::of_members(bounds);
        let bits = members.bits() + (bounds.lengths().count().max(1) as f64).log2();
        let extent = cheapest(members);
        // Words wrap, so a count that may not fit is first worked out in a type that is sure to hold it.
        if N::IS_WORD && bits > 127.0 {
            check_fits::<R>(Tails::<BigUint>::build(bounds, extent, bits)?.total.to_u128())?;
        } else if N::IS_WORD && bits > (8 * size_of::<N>() - 1) as f64 {
            check_fits::<R>(Some(Tails::<u128>::build(bounds, extent, bits)?.total))?;
        }
        let tails = Self::build(bounds, extent, bits)?;
        check_fits::<R>(tails.total.to_u128())?;
        Ok(tails)
    }

    fn build(bounds: Bounds, extent: Extent, bits: f64) -> Result<Self> {
        check_entries::<N>(entries(bounds, extent), bits)?;
        let (past_rows, rectangles) = (extent.bounds.least, Rectangles::new(extent));
        let mut rows: Vec<Vec<N>> = Vec::new();
        if past_rows > bounds.least {
            rows.push(
                (0..=bounds.n)
                    .map(|rest| rectangles.count(Tail { used: 0, rest, least: past_rows }))
                    .collect(),
            );
        }
        for part in (bounds.least..past_rows).rev() {
            let without = &rows[rows.len() - 1];
            let mut row = Vec::with_capacity(without.len());
            row.extend_from_slice(&without[..part]);
            for rest in part..=bounds.n {
                let with = if bounds.stride == 0 { &row[rest - part] } else { &without[rest - part] };
                row.push(without[rest].clone().plus(with));
            }
            rows.push(row);
        }
        let tails = Self { bounds, total: N::ZERO, rows, past_rows, rectangles };
        Ok(Self { total: tails.count(bounds.whole()), ..tails })
    }

    #[inline]
    pub fn count(&self, tail: Tail) -> N {
        if tail.least < self.past_rows {
            self.rows[self.past_rows - tail.least][tail.rest].clone()
        } else {
            self.rectangles.count(tail)
        }
    }
}

fn entries(bounds: Bounds, extent: Extent) -> f64 {
    (extent.bounds.least - bounds.least) as f64 * bounds.n as f64 + extent.entries()
}

/// What is left to the rectangles. Rows are quicker to read, so they may take several times the room.
fn cheapest(members: Extent) -> Extent {
    const ROW_BUDGET: f64 = (1 << 22) as f64;
    let bounds = members.bounds;
    if bounds.shortest >= bounds.longest || bounds.free_ends() != (true, true) {
        return members;
    }
    let last_rows = [bounds.greatest.min(2 * bounds.n.isqrt()), bounds.greatest];
    let choices = last_rows.into_iter().filter(|last| (bounds.least..ROW_BUDGET as usize).contains(last));
    choices
        .map(|last| Extent::from_part(bounds, last + 1))
        .map(|extent| (entries(bounds, extent), extent))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .filter(|(entries, _)| *entries <= 4.0 * members.entries() + 4096.0)
        .map_or(members, |(_, extent)| extent)
}
