//! What the choices of a `Pick` stand for, for code that has no types.

/// The values of one `Pick`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scalar {
    /// How a code is read.
    pub kind: ScalarKind,
    /// The code of the first value. Neighbouring values have neighbouring codes, modulo 2^128.
    pub first: u128,
}

/// A type that has codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ScalarKind {
    /// The code is the value. So it is for a place in a list, too.
    Unsigned,
    /// The code is the value, in two's complement.
    Signed,
    /// The same, but that of a positive value is one less.
    SignedNonZero,
    /// The code point, less the surrogates below it.
    Char,
    /// For a float of so many bits, its place in the order of `total_cmp`.
    Float(u32),
    /// The index of a variant, among these names.
    Variants(&'static [&'static str]),
    /// A place in a field's `values`.
    Listed,
}

pub(crate) const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

/// The code of a [`ScalarKind::Char`].
#[inline]
pub const fn char_code(value: char) -> u128 {
    let point = value as u32;
    (if point < SURROGATES.start { point } else { point - (SURROGATES.end - SURROGATES.start) }) as u128
}
