//! The two decisions that are drawn by weight. Rounding can leave the shares' sum short of the whole, so each draws
//! again where it finds no outcome.

use super::Entropy;
use super::weights::{Weight, WeightRow};
use crate::grammar::Pin;

/// A sum of rows.
pub(super) struct UnionOdds {
    pub whole: WeightRow,
    pub alternatives: Vec<WeightRow>,
}

/// A product of two rows.
pub(super) struct ProductOdds {
    pub whole: WeightRow,
    pub left: WeightRow,
    pub right: WeightRow,
    pub pin: Pin,
}

impl UnionOdds {
    #[inline]
    pub fn alternative(&self, size: usize, entropy: &mut Entropy<'_>) -> usize {
        // Often the size alone tells a leaf from a node.
        if let [first, second] = &self.alternatives[..]
            && first.reaches(size) != second.reaches(size)
        {
            return second.reaches(size).into();
        }
        let whole = self.whole.at(size);
        loop {
            let (mark, mut sum, mut passed) = (entropy.fraction() * whole.fraction, 0.0, 0);
            for row in &self.alternatives {
                sum += row.at(size).in_units(whole.exponent);
                passed += usize::from(sum <= mark);
            }
            if passed < self.alternatives.len() {
                return passed;
            }
        }
    }
}

impl ProductOdds {
    #[inline]
    pub fn left_size(&self, size: usize, entropy: &mut Entropy<'_>) -> usize {
        let Self { left, right, .. } = self;
        let least = left.start.max((size + 1).saturating_sub(right.start + right.entries.len()));
        let most = (left.start + left.entries.len() - 1).min(size - right.start);
        if least == most {
            return least;
        }
        let lefts = &left.entries[least - left.start..=most - left.start];
        let rights = &right.entries[size - most - right.start..=size - least - right.start];
        let (whole, factor) = (self.whole.at(size), left.factor.rough_times(right.factor));
        let mut whole =
            Weight { fraction: whole.fraction / factor.fraction, exponent: whole.exponent - factor.exponent };
        if self.pin == Pin::Free {
            return least + search([lefts, rights], whole, entropy, |_| 1.0);
        }
        // Each label is as likely as any other to be the smallest.
        whole.fraction *= size as f64;
        let (first, step) =
            if self.pin == Pin::Left { (least as f64, 1.0) } else { ((size - least) as f64, -1.0) };
        least + search([lefts, rights], whole, entropy, |index| first + step * index as i64 as f64)
    }
}

/// Draws an index of `lefts`, whose weight is its entry times that of `rights` from the end, times its `ways`.
///
/// It goes from both ends, so that the cost goes with the smaller part, and a whole sample's with n log n.
#[inline(always)]
fn search(
    [lefts, rights]: [&[Weight]; 2],
    whole: Weight,
    entropy: &mut Entropy<'_>,
    ways: impl Fn(usize) -> f64,
) -> usize {
    let (last, half) = (lefts.len() - 1, lefts.len() / 2);
    let share = |left: &Weight, right: &Weight, index| {
        left.rough_times(*right).in_units(whole.exponent) * ways(index)
    };
    loop {
        let mut mark = entropy.fraction() * whole.fraction;
        let (nears, fars) =
            (lefts[..half].iter().zip(rights.iter().rev()), lefts.iter().rev().zip(&rights[..half]));
        for (low, (near, far)) in nears.zip(fars).enumerate() {
            let (near, far) = (share(near.0, near.1, low), share(far.0, far.1, last - low));
            if mark < near + far {
                return std::hint::select_unpredictable(mark < near, low, last - low);
            }
            mark -= near + far;
        }
        if last == 2 * half && mark < share(&lefts[half], &rights[half], half) {
            return half;
        }
    }
}
