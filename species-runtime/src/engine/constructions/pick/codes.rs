//! The types that a `Pick` can have, as numbers.

use crate::notation::Picked;

/// A type whose neighbouring values have neighbouring codes, modulo 2^128.
pub trait Pickable: Copy + Ord + 'static {
    /// The codes of the least and the greatest value.
    const CODES: (u128, u128);
    fn code(self) -> u128;
    fn from_code(code: u128) -> Self;
    fn picked(self) -> Picked;
}

macro_rules! pickable_integers {
    ($($variant:ident: $($integer:ty),*;)*) => {$($(
        impl Pickable for $integer {
            const CODES: (u128, u128) = (Self::MIN as u128, Self::MAX as u128);
            #[inline]
            fn code(self) -> u128 {
                self as u128
            }

            #[inline]
            fn from_code(code: u128) -> Self {
                code as Self
            }

            fn picked(self) -> Picked {
                Picked::$variant(self as _)
            }
        }
    )*)*};
}

pickable_integers! {
    Unsigned: u8, u16, u32, u64, u128, usize;
    Signed: i8, i16, i32, i64, i128, isize;
}

/// Codes skip the surrogates, which are no characters.
const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

impl Pickable for char {
    const CODES: (u128, u128) = (0, (char::MAX as u32 - (SURROGATES.end - SURROGATES.start)) as u128);
    #[inline]
    fn code(self) -> u128 {
        let point = u32::from(self);
        u128::from(if point < SURROGATES.start { point } else { point - (SURROGATES.end - SURROGATES.start) })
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
