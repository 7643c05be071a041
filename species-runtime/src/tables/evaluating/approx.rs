//! Floating-point numbers with an exponent wide enough for any count.

use super::tally::Tally;
use crate::BigUint;
use crate::numbers::binomial::Scalable;
use crate::numbers::leading_digits;

/// `fraction * 2^exponent`, where the fraction is 0 or in `1.0..2.0`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Approx {
    exponent: i64,
    fraction: f64,
}

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const BIAS: i64 = f64::MAX_EXP as i64 - 1;

impl Approx {
    pub const ZERO: Self = Self { exponent: i64::MIN / 4, fraction: 0.0 };

    #[inline]
    fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        let own = (value.to_bits() >> FRACTION_BITS) as i64 - BIAS;
        Self {
            exponent: exponent.saturating_add(own).min(i64::MAX / 4),
            fraction: value * power_of_two(-own),
        }
    }

    pub fn of(big: &BigUint) -> Self {
        let (leading, dropped_bits) = leading_digits(big);
        Self::new(leading, dropped_bits as i64)
    }

    #[inline]
    pub fn of_word(word: u32) -> Self {
        Self::new(word.into(), 0)
    }

    /// Infinite if it is too large.
    pub fn to_f64(self) -> f64 {
        self.fraction * (self.exponent as f64).exp2()
    }

    /// Lowered by more than rounding can have added to any count.
    pub fn a_little_less(self) -> Self {
        Self::new(self.fraction * (1.0 - 1e-9), self.exponent)
    }

    /// At least the number of bits of the exact value.
    pub fn bits(self) -> u64 {
        (self.exponent + 2).max(0) as u64
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        Self::new(self.fraction * other.fraction, self.exponent + other.exponent)
    }

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let aligned = |term: Self| term.fraction * power_of_two((term.exponent - exponent).max(-100));
        Self::new(aligned(self) + aligned(other), exponent)
    }
}

#[inline]
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + BIAS) as u64) << FRACTION_BITS)
}

impl Scalable for Approx {
    fn one() -> Self {
        Self { exponent: 0, fraction: 1.0 }
    }

    #[inline]
    fn rescale(&mut self, numerator: u64, denominator: u64) {
        *self = Self::new(self.fraction * (numerator as f64 / denominator as f64), self.exponent);
    }

    fn direct(_: usize, _: usize) -> Option<Self> {
        None
    }
}

impl Default for Approx {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Tally for Approx {
    const IS_DIVIDED: bool = true;

    fn small(value: u128) -> Self {
        Self::new(value as f64, 0)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.fraction == 0.0
    }

    #[inline]
    fn accumulate(&mut self, other: &Self) {
        *self = self.plus(*other);
    }

    #[inline]
    fn product(&self, other: &Self) -> Self {
        self.times(*other)
    }

    fn is_one(&self) -> bool {
        *self == Self::one()
    }

    fn quotient(&self, divisor: usize) -> Self {
        Self::new(self.fraction / divisor as f64, self.exponent)
    }

    /// Brings the sum into its range only once.
    #[inline]
    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let (mut sum, mut exponent) = (0.0, Self::ZERO.exponent);
        for (left, right) in pairs {
            let own = left.exponent + right.exponent;
            // The slack makes this rare.
            if own > exponent + 100 {
                (sum, exponent) = (sum * power_of_two((exponent - own).max(-500)), own);
            }
            sum += left.fraction * right.fraction * power_of_two((own - exponent).max(-500));
        }
        Self::new(sum, exponent)
    }

    fn choices(&self, count: usize, distinct: bool, one_fewer: &Self) -> Self {
        let taken = count as f64 - 1.0;
        let next = match self.exponent {
            0..100 => {
                let variety = (self.fraction * power_of_two(self.exponent)).round();
                Self::new(if distinct { (variety - taken).max(0.0) } else { variety + taken }, 0)
            }
            _ => *self,
        };
        let mut ways = one_fewer.times(next);
        ways.rescale(1, count as u64);
        ways
    }
}
