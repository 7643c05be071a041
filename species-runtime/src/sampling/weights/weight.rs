//! Floating-point numbers that are not negative, with an exponent wide enough for any count.

use crate::BigUint;
use crate::numbers::leading_digits;

/// `fraction * 2^exponent`. The fraction is 0 or in `1.0..2.0`, or a few times that after `rough_times`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weight {
    pub fraction: f64,
    pub exponent: i64,
}

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const BIAS: i64 = f64::MAX_EXP as i64 - 1;

impl Weight {
    /// A few of its exponents can be added without overflow.
    pub const ZERO: Self = Self { fraction: 0.0, exponent: i64::MIN / 16 };
    pub const ONE: Self = Self { fraction: 1.0, exponent: 0 };

    /// `value` is 0, or a normal number above it.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        let own = (value.to_bits() >> FRACTION_BITS) as i64 - BIAS;
        Self {
            fraction: f64::from_bits(value.to_bits().wrapping_sub((own as u64) << FRACTION_BITS)),
            exponent: exponent + own,
        }
    }

    /// Any finite number from 0 up, however small.
    pub fn of_float(value: f64) -> Self {
        if value.is_subnormal() { Self::new(value * 2_f64.powi(64), -64) } else { Self::new(value, 0) }
    }

    pub fn of_big(big: &BigUint) -> Self {
        let (leading, dropped_bits) = leading_digits(big);
        Self::new(leading, dropped_bits as i64)
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    /// The logarithm to base 2, or up to 0.09 less. Far below any other for 0.
    #[inline]
    pub fn height(self) -> f64 {
        self.exponent as f64 + (self.fraction - 1.0)
    }

    /// As a multiple of `2^unit`, which must be less than 2^1000 times smaller. Only 0 gives 0.
    #[inline]
    pub fn in_units(self, unit: i64) -> f64 {
        let exponent = (self.exponent - unit).max(-1000);
        self.fraction * f64::from_bits(((exponent + BIAS) as u64) << FRACTION_BITS)
    }

    /// Its share of a `whole` that is not 0.
    pub fn over(self, whole: Self) -> f64 {
        self.in_units(whole.exponent) / whole.fraction
    }

    /// The product, with its fraction left as it comes.
    #[inline]
    pub fn rough_times(self, other: Self) -> Self {
        Self { fraction: self.fraction * other.fraction, exponent: self.exponent + other.exponent }
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        Self::new(self.fraction * other.fraction, self.exponent + other.exponent)
    }

    #[inline]
    pub fn scaled(self, numerator: usize, denominator: usize) -> Self {
        Self::new(self.fraction * numerator as f64 / denominator as f64, self.exponent)
    }

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        let unit = self.exponent.max(other.exponent);
        Self::new(self.in_units(unit) + other.in_units(unit), unit)
    }

    /// The sum of the products of `a` from its start and `b` from its end.
    #[inline]
    pub fn dot(a: &[Self], b: &[Self]) -> Self {
        let products = || a.iter().zip(b.iter().rev()).map(|(a, b)| a.rough_times(*b));
        let unit = products().map(|product| product.exponent).max().unwrap_or(0);
        Self::new(products().map(|product| product.in_units(unit)).sum(), unit)
    }
}
