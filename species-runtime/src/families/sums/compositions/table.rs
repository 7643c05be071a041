//! Counts the tails of compositions from a table, by the length of the prefix and the sum that is left.

use crate::families::bands::{Bands, entries};
use crate::families::sums::bounds::{SumBounds, SumTail};
use crate::numbers::Number;
use std::ops::RangeInclusive;

#[derive(Clone, Copy)]
pub struct TableLayout {
    bounds: SumBounds,
    /// The length of the prefixes that the last row is for.
    last: usize,
    /// Whether that row also serves all longer prefixes, since their lengths no longer matter.
    is_open: bool,
    pub entries: f64,
}

impl TableLayout {
    pub fn smallest(bounds: SumBounds) -> Self {
        let layout = |last, is_open| {
            let layout = Self { bounds, last, is_open, entries: 0.0 };
            Self { entries: entries((0..=last).map(|used| layout.band(used))), ..layout }
        };
        let closed = layout(bounds.longest, false);
        match bounds.free_ends() {
            (free_below, true) if bounds.shortest < bounds.longest => {
                let open = layout(if free_below { 0 } else { bounds.shortest }, true);
                if open.entries < closed.entries { open } else { closed }
            }
            _ => closed,
        }
    }

    /// Holds every sum that a member's prefix of this length can leave.
    fn band(self, used: usize) -> RangeInclusive<usize> {
        let SumBounds { n, least, greatest, shortest, longest, .. } = self.bounds;
        let most = n - used * least;
        if self.is_open && used == self.last {
            return 0..=most;
        }
        let fewest = n.saturating_sub(used.saturating_mul(greatest));
        fewest.max(shortest.saturating_sub(used).saturating_mul(least))
            ..=most.min((longest - used).saturating_mul(greatest))
    }

    /// The number of tails, from the row for a prefix that is one part longer.
    #[inline]
    fn count<N: Number>(self, bands: &Bands<N>, tail: SumTail) -> N {
        match tail.rest.checked_sub(tail.least) {
            Some(most) if self.is_open || tail.used < self.last => bands.total(
                self.last.saturating_sub(tail.used + 1),
                tail.rest.saturating_sub(self.bounds.greatest),
                most,
            ),
            _ => N::of((tail.rest == 0 && tail.used >= self.bounds.shortest.min(self.last)).into()),
        }
    }
}

pub struct Table<N> {
    layout: TableLayout,
    /// From the last row to the first.
    bands: Bands<N>,
}

impl<N: Number> Table<N> {
    pub fn new(layout: TableLayout) -> Self {
        let mut bands = Bands::with_capacity(layout.entries as usize);
        for used in (0..=layout.last).rev() {
            bands.push(layout.band(used), |bands, rest| {
                layout.count(bands, SumTail { used, rest, least: layout.bounds.least })
            });
        }
        Self { layout, bands }
    }

    #[inline]
    pub fn count(&self, tail: SumTail) -> N {
        self.layout.count(&self.bands, tail)
    }
}
