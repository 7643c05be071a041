//! Counts the partitions whose diagram fits a rectangle.
//!
//! For the sides h ≤ g, they are the coefficients of a Gaussian binomial. By the q-binomial theorem that is
//! the sum over i of (−1)ⁱ z^(i g + i (i + 1) / 2) times the [`RectangleSeries`] for i and h − i. The series do not
//! depend on g, so one table serves every rectangle. Where no part can pass the greatest, only i = 0 counts.

use super::series::{RectangleSeries, SeriesPlan};
use crate::families::search::last_true;
use crate::families::sums::bounds::{Slack, SumBounds, SumTail};
use crate::numbers::Number;
use crate::numbers::arithmetic::log2_binomial;

/// A rectangle with a side of 1 holds one partition of each size.
const LEAST_SIDE: usize = 2;

impl Slack {
    /// The shorter side of the rectangle, less what no partition of the excess can reach.
    #[inline]
    fn side(self) -> usize {
        self.length.min(self.width).min(self.excess)
    }

    /// A lower bound on the count. Counts rise towards the middle size, so none is below the mean of a
    /// smaller rectangle whose middle size is at most the excess.
    pub(super) fn fewest_partitions(self) -> f64 {
        // A square of this side already passes `u128`.
        let short = self.side().clamp(1, 72);
        let long =
            (self.length.max(self.width) as f64).min((2.0 * self.excess as f64 / short as f64).floor());
        let all: f64 = (1..=short).map(|i| 1.0 + long / i as f64).product();
        all / (short as f64 * long + 1.0)
    }
}

/// How far the table has to reach.
#[derive(Clone, Copy)]
pub struct TableExtent {
    pub bounds: SumBounds,
    excess: usize,
    side: usize,
}

impl TableExtent {
    /// Serves the tails of members. No tail has a larger excess or side than its whole item.
    pub fn of_members(bounds: SumBounds) -> Self {
        bounds.slacks(bounds.whole()).fold(Self { bounds, excess: 0, side: 0 }, |most, slack| Self {
            bounds,
            excess: most.excess.max(slack.excess),
            side: most.side.max(slack.side()),
        })
    }

    /// Serves the tails of any length and any sum up to n, in parts from `least` up.
    pub fn from_part(bounds: SumBounds, least: usize) -> Self {
        let side = (bounds.n / least).min(bounds.greatest.saturating_sub(least));
        Self {
            bounds: SumBounds { least, shortest: 0, longest: usize::MAX, ..bounds },
            excess: bounds.n,
            side,
        }
    }

    /// An upper bound on the bits of the count of one rectangle.
    pub fn bits(self) -> f64 {
        let (excess, side) = (self.excess as f64, self.side as f64);
        let of_any_length = 3.701 * excess.sqrt();
        // With a staircase added the parts are distinct, and each ordering of them is another composition.
        let compositions = log2_binomial(excess + side * (side - 1.0) / 2.0, self.side.saturating_sub(1));
        of_any_length.min(compositions - (1..=self.side).map(|i| (i as f64).log2()).sum::<f64>()).max(0.0)
    }

    /// How many coefficients are read from the series for this side and i.
    fn length(self, side: usize, i: usize) -> usize {
        let SumBounds { n, least, greatest, .. } = self.bounds;
        // The term for i takes away the lists in which i parts pass the greatest.
        let spent = self.bounds.floor(side - i, least) + i as u128 * (greatest as u128 + 1);
        let last = (n as u128).checked_sub(spent).zip(self.excess.checked_sub(i * side));
        last.map_or(0, |(by_sum, by_excess)| by_excess.min(by_sum as usize) + 1)
    }

    fn plan(self, side: usize, i: usize) -> SeriesPlan {
        // A count reads a coefficient for each length, which pays for storing a few for each.
        let direct =
            self.bounds.longest.saturating_sub(self.bounds.shortest).min(self.bounds.n / self.bounds.least);
        SeriesPlan::new(i, side - i, self.length(side, i), 1024 + 8 * direct)
    }

    /// How many series a side has.
    fn terms(self, side: usize) -> usize {
        last_true(0, side.div_ceil(2), |terms| self.length(side, terms - 1) > 0)
    }

    /// Roughly how many coefficients are stored. Those of a side fall evenly with i.
    pub fn entries(self) -> f64 {
        let of_side = |side| {
            let stored = |i| self.plan(side, i).stored as f64;
            let last = self.terms(side).checked_sub(1);
            last.map_or(0.0, |last| (stored(0) + stored(last)) / 2.0 * (last + 1) as f64)
        };
        let step = self.side / 1000 + 1;
        (LEAST_SIDE..=self.side).step_by(step).map(of_side).sum::<f64>() * step as f64
    }
}

pub struct Rectangles<N> {
    bounds: SumBounds,
    /// By side, from the least, and then by i.
    series: Vec<Vec<RectangleSeries<N>>>,
}

impl<N: Number> Rectangles<N> {
    pub fn new(extent: TableExtent) -> Self {
        let mut series: Vec<Vec<RectangleSeries<N>>> = Vec::new();
        for side in LEAST_SIDE..=extent.side {
            let parent = |i: usize| series.last().and_then(|smaller| smaller.get(i));
            let row = (0..extent.terms(side))
                .map(|i| RectangleSeries::new(extent.plan(side, i), parent(i)))
                .collect();
            series.push(row);
        }
        Self { bounds: extent.bounds, series }
    }

    /// The number of tails, summed over their lengths.
    pub fn count(&self, tail: SumTail) -> N {
        let mut totals = [N::of(self.bounds.is_complete(tail).into()), N::ZERO];
        for slack in self.bounds.slacks(tail) {
            let Some(row) = slack.side().checked_sub(LEAST_SIDE) else {
                totals[0].add(&N::ONE);
                continue;
            };
            let (long, mut excess) = (slack.length.max(slack.width), slack.excess);
            for (i, series) in self.series[row].iter().enumerate() {
                series.add_to(excess, &mut totals[i % 2]);
                let Some(less) = excess.checked_sub(long.saturating_add(i + 1)) else { break };
                excess = less;
            }
        }
        let [added, taken] = totals;
        added.minus(&taken)
    }
}
