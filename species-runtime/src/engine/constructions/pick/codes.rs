//! The types that a `Pick` can have, as numbers.

use crate::grammar::{SURROGATES, ScalarKind, char_code};
use crate::notation::Picked;
use std::cmp::Ordering;
use std::marker::PhantomData;
use std::num::NonZero;

/// A type whose neighbouring values have neighbouring codes, modulo 2^128.
pub trait Pickable: Copy + 'static {
    const KIND: ScalarKind;
    /// The codes of the least and the greatest value.
    const CODES: (u128, u128);
    /// Those of the values that it has on every target.
    const PORTABLE_CODES: (u128, u128) = Self::CODES;

    fn code(self) -> u128;
    fn from_code(code: u128) -> Self;
    fn picked(self) -> Picked;

    /// How many values are less.
    #[inline]
    fn position(self) -> u128 {
        self.code().wrapping_sub(Self::CODES.0)
    }
}

/// [`Pickable::code`] as a `const fn`, for the types that a `range` can bound.
pub struct Coder<T>(PhantomData<T>);

/// Leaves the type open where `T` is unknown after an error, so that the compiler adds no second one.
pub trait Coded {
    type Coder: 'static;
    const CODER: &'static Self::Coder;
}

impl<T: 'static> Coded for T {
    type Coder = Coder<T>;
    const CODER: &'static Coder<T> = &Coder(PhantomData);
}

#[inline]
pub const fn coder<T: Coded>() -> &'static T::Coder {
    T::CODER
}

macro_rules! pickable_integers {
    ($($variant:ident, $non_zero:ident: $($integer:ty as $portable:ty),*;)*) => {$($(
        impl Coder<$integer> {
            #[inline]
            pub const fn code(&self, value: $integer) -> u128 {
                value as u128
            }
        }

        impl Pickable for $integer {
            const KIND: ScalarKind = ScalarKind::$variant;
            const CODES: (u128, u128) = (Self::MIN as u128, Self::MAX as u128);
            const PORTABLE_CODES: (u128, u128) = <$portable>::CODES;

            #[inline]
            fn code(self) -> u128 {
                coder::<Self>().code(self)
            }

            #[inline]
            fn from_code(code: u128) -> Self {
                code as Self
            }

            fn picked(self) -> Picked {
                Picked::$variant(self as _)
            }
        }

        impl Pickable for NonZero<$integer> {
            const KIND: ScalarKind = ScalarKind::$non_zero;
            const CODES: (u128, u128) = without_zero(<$integer>::CODES);
            const PORTABLE_CODES: (u128, u128) = without_zero(<$portable>::CODES);

            #[inline]
            fn code(self) -> u128 {
                self.get().code() - u128::from(<$integer>::MIN != 0 && self.get() > 0)
            }

            #[inline]
            fn from_code(code: u128) -> Self {
                let gap = <$integer>::MIN != 0 && code as i128 >= 0;
                Self::new(<$integer>::from_code(code + u128::from(gap))).unwrap_or(Self::MAX)
            }

            fn picked(self) -> Picked {
                self.get().picked()
            }
        }
    )*)*};
}

/// A signed type closes the gap, and an unsigned one starts later.
const fn without_zero((least, greatest): (u128, u128)) -> (u128, u128) {
    if least == 0 { (1, greatest) } else { (least, greatest - 1) }
}

pickable_integers! {
    Unsigned, Unsigned: u8 as u8, u16 as u16, u32 as u32, u64 as u64, u128 as u128, usize as u32;
    Signed, SignedNonZero: i8 as i8, i16 as i16, i32 as i32, i64 as i64, i128 as i128, isize as i32;
}

macro_rules! pickable_floats {
    ($($float:ty, $bits:ty, $variant:ident;)*) => {$(
        impl Coder<$float> {
            #[inline]
            pub const fn code(&self, value: $float) -> u128 {
                (if value.is_sign_negative() { !value.to_bits() } else { value.to_bits() | !(<$bits>::MAX >> 1) }) as u128
            }
        }

        impl Pickable for $float {
            const KIND: ScalarKind = ScalarKind::Float(<$bits>::BITS);
            const CODES: (u128, u128) = (0, <$bits>::MAX as u128);

            #[inline]
            fn code(self) -> u128 {
                coder::<Self>().code(self)
            }

            #[inline]
            fn from_code(code: u128) -> Self {
                let (code, magnitude) = (code as $bits, <$bits>::MAX >> 1);
                Self::from_bits(if code > magnitude { code & magnitude } else { !code })
            }

            fn picked(self) -> Picked {
                Picked::$variant(self.to_bits())
            }
        }
    )*};
}

pickable_floats! {
    f32, u32, Single;
    f64, u64, Double;
}

/// Codes skip the surrogates, which are no characters.
impl Coder<char> {
    #[inline]
    pub const fn code(&self, value: char) -> u128 {
        char_code(value)
    }
}

impl Pickable for char {
    const KIND: ScalarKind = ScalarKind::Char;
    const CODES: (u128, u128) = (0, char_code(char::MAX));

    #[inline]
    fn code(self) -> u128 {
        coder::<Self>().code(self)
    }

    #[inline]
    fn from_code(code: u128) -> Self {
        let code = code as u32;
        let point = if code < SURROGATES.start { code } else { code + (SURROGATES.end - SURROGATES.start) };
        Self::from_u32(point).unwrap_or(Self::MAX)
    }

    fn picked(self) -> Picked {
        Picked::Char(self)
    }
}

impl Pickable for bool {
    const KIND: ScalarKind = ScalarKind::Variants(&["false", "true"]);
    const CODES: (u128, u128) = (0, 1);

    #[inline]
    fn code(self) -> u128 {
        self.into()
    }

    #[inline]
    fn from_code(code: u128) -> Self {
        code != 0
    }

    fn picked(self) -> Picked {
        Picked::Bool(self)
    }
}

impl Pickable for Ordering {
    const KIND: ScalarKind =
        ScalarKind::Variants(&["Ordering::Less", "Ordering::Equal", "Ordering::Greater"]);
    const CODES: (u128, u128) = (0, 2);

    #[inline]
    fn code(self) -> u128 {
        (self as i8 + 1) as u128
    }

    #[inline]
    fn from_code(code: u128) -> Self {
        code.cmp(&1)
    }

    fn picked(self) -> Picked {
        Picked::Ordering(self)
    }
}
