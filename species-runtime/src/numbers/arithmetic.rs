//! Products, binomials and logarithms of numbers of any size.

use super::{Number, binomial};
use crate::BigUint;
use std::ops::{Bound, Range, RangeBounds};

/// Converts a number that is at most the family's count.
pub fn narrow<N: Number>(big: BigUint) -> N {
    N::from_big(big).expect("the count fits the rank type")
}

pub fn checked_product(mut factors: impl Iterator<Item = usize>) -> Option<u128> {
    factors.try_fold(1, |product: u128, factor| product.checked_mul(factor as u128))
}

/// The binomial coefficient C(a + b, a), if it fits.
pub fn checked_binomial(a: usize, b: usize) -> Option<u128> {
    binomial::checked(a as u128 + b as u128, a as u128)
}

/// The binomial coefficient C(a + b, a).
pub fn big_binomial(a: usize, b: usize) -> BigUint {
    // A few small factors are quicker to apply in place.
    if a.min(b) <= 64 && a.max(b) <= crate::limits::SIZE {
        return binomial::PascalRow::<BigUint>::new(a + b).at(a).clone();
    }
    let (smaller, larger) = (a.min(b) as u128, a.max(b) as u128);
    range_product(larger + 1..larger + smaller + 1) / range_product(1..smaller + 1)
}

/// The binomial coefficient C(a + b, a). A word keeps the low bits that fit.
pub fn wrapping_binomial<N: Number>(a: usize, b: usize) -> N {
    checked_binomial(a, b).map(N::wrap).unwrap_or_else(|| {
        let big = big_binomial(a, b);
        if N::IS_WORD { N::wrap(narrow(big & BigUint::from(u128::MAX))) } else { narrow(big) }
    })
}

/// The logarithm to base 2 of C(a + b, a).
pub fn log2_binomial(a: f64, b: usize) -> f64 {
    (1..=b).map(|i| (1.0 + a / i as f64).log2()).sum()
}

/// The product of consecutive integers, by halves so that big factors meet big ones.
pub fn range_product(factors: Range<u128>) -> BigUint {
    let length = factors.end - factors.start;
    if length <= 16 {
        return factors.fold(BigUint::ONE, |product, factor| product * factor);
    }
    let middle = factors.start + length / 2;
    range_product(factors.start..middle) * range_product(middle..factors.end)
}

/// [`Number::scale`] for factors that may pass `u64`.
#[inline]
pub fn scale<N: Number>(number: &mut N, numerator: u128, denominator: u128) {
    match (u64::try_from(numerator), u64::try_from(denominator)) {
        (Ok(numerator), Ok(denominator)) => number.scale(numerator, denominator),
        _ => *number = narrow(number.to_big() * numerator / denominator),
    }
}

/// ln(a / b) for positive numbers, with a small relative error even where they are nearly equal.
pub fn ln_ratio<N: Number>(a: &N, b: &N) -> f64 {
    let rough = ln(a) - ln(b);
    if rough.abs() > 1e-3 {
        return rough;
    }
    let (sign, difference) = if a < b { (-1.0, b.clone().minus(a)) } else { (1.0, a.clone().minus(b)) };
    (sign * (ln(&difference) - ln(b)).exp()).ln_1p()
}

fn ln<N: Number>(number: &N) -> f64 {
    number.log2() * std::f64::consts::LN_2
}

/// The first and the last number of a range. An empty one has them the wrong way round.
pub fn ends(range: &impl RangeBounds<usize>) -> (usize, usize) {
    let first = match range.start_bound() {
        Bound::Included(&first) => Some(first),
        Bound::Excluded(before) => before.checked_add(1),
        Bound::Unbounded => Some(0),
    };
    let last = match range.end_bound() {
        Bound::Included(&last) => Some(last),
        Bound::Excluded(after) => after.checked_sub(1),
        Bound::Unbounded => Some(usize::MAX),
    };
    first.zip(last).unwrap_or((1, 0))
}
