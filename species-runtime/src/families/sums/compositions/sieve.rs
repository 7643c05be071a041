//! Counts the tails of compositions without a table, by inclusion and exclusion of the parts that are too large.

use crate::BigUint;
use crate::families::sums::bounds::{Slack, SumBounds, SumTail};
use crate::numbers::Number;
use crate::numbers::arithmetic::{checked_binomial, log2_binomial, wrapping_binomial};

pub fn count(bounds: SumBounds, tail: SumTail) -> BigUint {
    let slacks = bounds.slacks(SumTail { least: bounds.least, ..tail });
    slacks.map(|slack| from_first(slack, tail.least - bounds.least)).sum::<BigUint>()
        + u8::from(bounds.is_complete(tail))
}

/// The count of the family, if it fits. This is quick however large the family is.
pub fn checked_count(bounds: SumBounds) -> Option<u128> {
    bounds.slacks(bounds.whole()).try_fold(bounds.is_complete(bounds.whole()).into(), |count: u128, slack| {
        // Counts rise towards the middle excess, so this one is at least that of some lists of 0s and 1s.
        // If those fit, the length or the excess is short, and so are the binomials.
        let ones = slack.excess.min(slack.length / 2);
        checked_binomial(ones, slack.length - ones)?;
        count.checked_add(from_first(slack, 0).to_u128()?)
    })
}

/// Roughly how many factors are multiplied to count the whole family. No tail takes more.
pub fn work(bounds: SumBounds) -> f64 {
    let terms = |slack: Slack| slack.excess / slack.width.saturating_add(1) + 1;
    let factors = |slack: Slack| terms(slack) as f64 * (slack.length.min(slack.excess) + 1) as f64;
    bounds.slacks(bounds.whole()).map(factors).sum()
}

/// Roughly the bits of the count.
pub fn bits(bounds: SumBounds) -> f64 {
    let bits = |slack: Slack| {
        let (few, many) = (slack.excess.min(slack.length), slack.excess.max(slack.length));
        log2_binomial(many as f64, few).min(slack.length as f64 * (slack.width as f64 + 1.0).log2())
    };
    let slacks = bounds.slacks(bounds.whole()).step_by(bounds.lengths().count() / 16 + 1);
    slacks.map(bits).fold(0.0, f64::max)
}

/// The lists whose first part is at least `first`, which is at most the width.
fn from_first(slack: Slack, first: usize) -> BigUint {
    let (low, high) = if slack.mirrored { (0, slack.width - first) } else { (first, slack.width) };
    let others =
        |sum: Option<usize>| sum.map_or(BigUint::ZERO, |sum| up_to(slack.length - 1, slack.width, sum));
    others(slack.excess.checked_sub(low)) - others(less(slack.excess, high))
}

/// The lists of so many parts in `0..=width` whose sum is at most `sum`.
fn up_to(length: usize, width: usize, sum: usize) -> BigUint {
    let (mut totals, mut choices) = ([BigUint::ZERO, BigUint::ZERO], BigUint::ONE);
    for (too_large, sum) in (0..=length).zip(std::iter::successors(Some(sum), |&sum| less(sum, width))) {
        totals[too_large % 2] += wrapping_binomial::<BigUint>(sum, length) * &choices;
        choices.scale((length - too_large) as u64, too_large as u64 + 1);
    }
    let [added, taken] = totals;
    added - taken
}

/// What is left of a sum after a part that just passes `bound`.
fn less(sum: usize, bound: usize) -> Option<usize> {
    sum.checked_sub(bound)?.checked_sub(1)
}
