//! The arithmetic that ranking needs, on `u64`, `u128` and `BigUint` alike.

pub mod arithmetic;
pub mod binomial;

use crate::BigUint;
use num_integer::Integer;
use std::fmt::Debug;

/// An integer that ranks are computed in.
///
/// Words wrap instead of panicking. That never shows in a result: every number computed for a member is
/// at most its family's count, and what is computed for a value that is no member is thrown away.
pub trait Number: Clone + Ord + Debug + Send + Sync + 'static {
    const ZERO: Self;
    const ONE: Self;
    /// Whether this is a machine word.
    const IS_WORD: bool;

    /// Keeps the low bits that fit.
    fn wrap(word: u128) -> Self;
    fn from_big(big: BigUint) -> Option<Self>;
    fn to_u128(&self) -> Option<u128>;
    fn to_big(&self) -> BigUint;
    /// The logarithm to base 2, roughly.
    fn log2(&self) -> f64;
    fn add(&mut self, other: &Self);
    fn sub(&mut self, other: &Self);
    fn times(&self, other: &Self) -> Self;
    fn div_rem(&self, divisor: &Self) -> (Self, Self);
    /// Multiplies by `numerator / denominator`. The result must be whole; only the result needs to fit.
    fn scale(&mut self, numerator: u64, denominator: u64);

    #[inline]
    fn of(small: usize) -> Self {
        Self::wrap(small as u128)
    }

    #[inline]
    fn to_u64(&self) -> Option<u64> {
        self.to_u128()?.try_into().ok()
    }

    /// The value of a number that is known to be small, such as a digit.
    #[inline]
    fn to_index(&self) -> usize {
        self.to_u128().map_or(usize::MAX, |word| word as usize)
    }

    /// The same number in another type, which it must fit.
    #[inline]
    fn convert<M: Number>(self) -> M {
        M::wrap(self.to_u128().unwrap_or(0))
    }

    #[inline]
    fn plus(mut self, other: &Self) -> Self {
        self.add(other);
        self
    }

    #[inline]
    fn minus(mut self, other: &Self) -> Self {
        self.sub(other);
        self
    }
}

macro_rules! word_number {
    ($($word:ty),*) => {$(
        impl Number for $word {
            const ZERO: Self = 0;
            const ONE: Self = 1;
            const IS_WORD: bool = true;

            #[inline]
            fn wrap(word: u128) -> Self {
                word as Self
            }

            fn from_big(big: BigUint) -> Option<Self> {
                big.try_into().ok()
            }

            #[inline]
            fn to_u128(&self) -> Option<u128> {
                Some((*self).into())
            }

            fn to_big(&self) -> BigUint {
                (*self).into()
            }

            #[inline]
            fn log2(&self) -> f64 {
                (*self as f64).log2()
            }

            #[inline]
            fn add(&mut self, other: &Self) {
                *self = self.wrapping_add(*other);
            }

            #[inline]
            fn sub(&mut self, other: &Self) {
                *self = self.wrapping_sub(*other);
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                self.wrapping_mul(*other)
            }

            #[inline]
            fn div_rem(&self, divisor: &Self) -> (Self, Self) {
                (self / divisor, self % divisor)
            }

            #[inline]
            fn scale(&mut self, numerator: u64, denominator: u64) {
                let (up, down) = (Self::from(numerator), Self::from(denominator));
                *self = match self.checked_mul(up) {
                    Some(product) => product / down,
                    None => {
                        let rest = u128::from(*self % down) * u128::from(numerator) / u128::from(denominator);
                        (*self / down).wrapping_mul(up).wrapping_add(rest as Self)
                    }
                };
            }
        }
    )*};
}

word_number!(u64, u128);

impl Number for BigUint {
    const ZERO: Self = BigUint::ZERO;
    const ONE: Self = BigUint::ONE;
    const IS_WORD: bool = false;

    #[inline]
    fn wrap(word: u128) -> Self {
        u64::try_from(word).map_or_else(|_| word.into(), Self::from)
    }

    #[inline]
    fn convert<M: Number>(self) -> M {
        if M::IS_WORD {
            M::wrap(Number::to_u128(&self).unwrap_or(0))
        } else {
            M::from_big(self).unwrap_or(M::ZERO)
        }
    }

    fn from_big(big: BigUint) -> Option<Self> {
        Some(big)
    }

    #[inline]
    fn to_u128(&self) -> Option<u128> {
        self.try_into().ok()
    }

    fn to_big(&self) -> BigUint {
        self.clone()
    }

    fn log2(&self) -> f64 {
        let (leading, dropped_bits) = leading_digits(self);
        leading.log2() + dropped_bits as f64
    }

    #[inline]
    fn add(&mut self, other: &Self) {
        *self += other;
    }

    #[inline]
    fn sub(&mut self, other: &Self) {
        *self -= other;
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        // The library's recursive division works through the whole divisor, however short the quotient is.
        // A word more than the quotient's length of each gives it, or one less.
        const RECURSIVE_BITS: u64 = 64 * 64;
        let kept = self.bits().saturating_sub(divisor.bits()) + 64;
        if divisor.bits() <= RECURSIVE_BITS.max(2 * kept) {
            return Integer::div_rem(self, divisor);
        }
        let dropped = divisor.bits() - kept;
        let quotient = (self >> dropped) / ((divisor >> dropped) + 1_u8);
        let rest = self - &quotient * divisor;
        if rest < *divisor { (quotient, rest) } else { (quotient + 1_u8, rest - divisor) }
    }

    fn scale(&mut self, numerator: u64, denominator: u64) {
        *self *= numerator;
        *self = std::mem::take(self) / denominator;
    }
}

/// A big number as a float, from its two leading digits, and the power of two to multiply that by.
pub(crate) fn leading_digits(big: &BigUint) -> (f64, usize) {
    let mut digits = big.iter_u64_digits().rev().map(|digit| digit as f64);
    let dropped_bits = digits.len().saturating_sub(1) * 64;
    let (high, low) = (digits.next().unwrap_or(0.0), digits.next().unwrap_or(0.0));
    (high + low / 2_f64.powi(64), dropped_bits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_quotients_of_long_numbers_are_exact() {
        let power = BigUint::from(2_u8).pow(9000);
        for divisor in [BigUint::from(3_u8).pow(5000), &power - 1_u8, &power + 1_u8, power] {
            for quotient in [0, 1, 63, 64, 65, 3000].map(|bits| BigUint::from(2_u8).pow(bits) - 1_u8) {
                for rest in [BigUint::ZERO, &divisor / 3_u8, &divisor - 1_u8] {
                    let number = &quotient * &divisor + &rest;
                    assert_eq!(Number::div_rem(&number, &divisor), (quotient.clone(), rest));
                }
            }
        }
    }
}
