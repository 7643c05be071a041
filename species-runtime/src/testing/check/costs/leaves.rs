//! The choices of a `Pick` that have one cost.

use crate::grammar::ScalarKind;
use crate::untyped::Leaf;

/// Of the numbers `least..=most`, those with this bit length: the first, and how many there are.
fn with_bits(bits: usize, least: u128, most: u128) -> (u128, u64) {
    if bits > 128 {
        return (0, 0);
    }
    let end = u128::MAX.checked_shr(128 - bits as u32).unwrap_or(0);
    let first = least.max(end - end / 2);
    (
        first,
        most.min(end)
            .checked_sub(first)
            .map_or(0, |more| u64::try_from(more).map_or(u64::MAX, |more| more.saturating_add(1))),
    )
}

impl Leaf {
    /// For an integer, the distances above the plainest and below it.
    fn sides(&self, cost: usize) -> [(u128, u64); 2] {
        [
            with_bits(cost, 0, self.last - self.plainest()),
            with_bits(cost, 1 + self.gap(), self.plainest() + self.gap()),
        ]
    }

    pub(super) fn count(&self, cost: usize) -> u64 {
        match (self.scalar.kind, cost) {
            (_, 0) => 1,
            (ScalarKind::Listed | ScalarKind::Variants(_), _) => {
                if cost == 1 {
                    self.last as u64
                } else {
                    0
                }
            }
            (ScalarKind::Char | ScalarKind::Float(_), _) => with_bits(cost, 0, self.last).1,
            _ => self.sides(cost).iter().fold(0, |sum, side| sum.saturating_add(side.1)),
        }
    }

    pub(super) fn with_cost(&self, cost: usize, index: u64) -> u128 {
        match self.scalar.kind {
            _ if cost == 0 => self.plainest(),
            ScalarKind::Listed | ScalarKind::Variants(_) => 1 + u128::from(index),
            ScalarKind::Char | ScalarKind::Float(_) => {
                self.at(with_bits(cost, 0, self.last).0 + u128::from(index))
            }
            _ => match self.sides(cost) {
                [(first, count), _] if index < count => self.plainest() + first + u128::from(index),
                [(_, above), (first, _)] => {
                    self.plainest() - (first - self.gap() + u128::from(index - above))
                }
            },
        }
    }
}
