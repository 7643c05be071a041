//! Counts the tails of partitions whose parts lie in a range.
//!
//! [`Rectangles`] can count any tail, with a term for each length. Where the length has no bound above,
//! small parts allow many lengths, so each of those parts gets a row of finished counts. That stores about
//! n√n counts in all.

use super::rectangles::{Rectangles, TableExtent};
use crate::families::counting::{check_entries, check_lower_bound};
use crate::families::sums::bounds::{SumBounds, SumTail};
use crate::interface::rank::check_fits;
use crate::numbers::Number;
use crate::{BigUint, Rank, Result};

pub struct Tails<N> {
    pub bounds: SumBounds,
    pub total: N,
    /// By the least part of the tail, counted down from `past_rows`, and then by its sum.
    rows: Vec<Vec<N>>,
    /// The first part that has no row.
    past_rows: usize,
    rectangles: Rectangles<N>,
    /// Counts the tails that the rows and the rectangles include, but that leave the item too short.
    too_short: Option<Rectangles<N>>,
}

impl<N: Number> Tails<N> {
    /// The bounds must be tightened.
    pub fn new<R: Rank<__SpeciesNumber = N>>(bounds: SumBounds) -> Result<Self> {
        let mut fewest = 0.0;
        for slack in bounds.slacks(bounds.whole()).take_while(|_| N::IS_WORD) {
            fewest += slack.fewest_partitions();
            check_lower_bound::<R>(fewest)?;
        }
        let members = TableExtent::of_members(bounds);
        let bits = members.bits() + (bounds.lengths().count().max(1) as f64).log2();
        let layout = TailsLayout::best(members);
        // Words wrap, so a count that may not fit is first worked out in a type that is sure to hold it.
        if N::IS_WORD && bits > 127.0 {
            check_fits::<R>(Tails::<BigUint>::build(layout, bits)?.total.to_u128())?;
        } else if N::IS_WORD && bits > (8 * size_of::<N>() - 1) as f64 {
            check_fits::<R>(Some(Tails::<u128>::build(layout, bits)?.total))?;
        }
        let tails = Self::build(layout, bits)?;
        check_fits::<R>(tails.total.to_u128())?;
        Ok(tails)
    }

    fn build(layout: TailsLayout, bits: f64) -> Result<Self> {
        check_entries::<N>(layout.entries(), bits)?;
        let TailsLayout { bounds, rectangles: extent, too_short } = layout;
        let (past_rows, rectangles) = (extent.bounds.least, Rectangles::new(extent));
        let mut rows: Vec<Vec<N>> = Vec::new();
        if past_rows > bounds.least {
            rows.push(
                (0..=bounds.n)
                    .map(|rest| rectangles.count(SumTail { used: 0, rest, least: past_rows }))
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
        let tails = Self {
            bounds,
            total: N::ZERO,
            rows,
            past_rows,
            rectangles,
            too_short: too_short.map(Rectangles::new),
        };
        Ok(Self { total: tails.count(bounds.whole()), ..tails })
    }

    #[inline]
    pub fn count(&self, tail: SumTail) -> N {
        let all = if tail.least < self.past_rows {
            self.rows[self.past_rows - tail.least][tail.rest].clone()
        } else {
            self.rectangles.count(tail)
        };
        match &self.too_short {
            Some(too_short) if tail.used < self.bounds.shortest => all.minus(&too_short.count(tail)),
            _ => all,
        }
    }
}

/// What the rectangles are asked for.
#[derive(Clone, Copy)]
struct TailsLayout {
    bounds: SumBounds,
    /// The parts below its least have rows.
    rectangles: TableExtent,
    too_short: Option<TableExtent>,
}

impl TailsLayout {
    fn entries(self) -> f64 {
        let rows = (self.rectangles.bounds.least - self.bounds.least) as f64 * self.bounds.n as f64;
        rows + self.rectangles.entries() + self.too_short.map_or(0.0, TableExtent::entries)
    }

    fn best(members: TableExtent) -> Self {
        let bounds = members.bounds;
        let direct = Self { bounds, rectangles: members, too_short: None };
        let (free_below, free_above) = bounds.free_ends();
        if bounds.shortest >= bounds.longest || !free_above {
            return direct;
        }
        let shorter = || SumBounds { shortest: 0, longest: bounds.shortest - 1, ..bounds }.tightened();
        let too_short = (!free_below).then(|| TableExtent::of_members(shorter()));
        // Rows are quicker to read, so where they do all the work they may take several times the room.
        let room = direct.entries() * if free_below { 4.0 } else { 1.0 } + 4096.0;
        let last_rows = [bounds.greatest.min(2 * bounds.n.isqrt()), bounds.greatest];
        last_rows
            .into_iter()
            .filter(|&last| last >= bounds.least && last < usize::MAX)
            .map(|last| Self { bounds, rectangles: TableExtent::from_part(bounds, last + 1), too_short })
            .min_by(|a, b| a.entries().total_cmp(&b.entries()))
            .filter(|layout| layout.entries() <= room)
            .unwrap_or(direct)
    }
}
