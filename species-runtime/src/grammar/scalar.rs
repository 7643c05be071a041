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

impl Scalar {
    /// That of a `Pick` about which nothing is known.
    pub(crate) const INDEX: Self = Self { kind: ScalarKind::Unsigned, first: 0 };

    /// Among the choices `0..=last`, the one nearest to this code.
    #[cfg(feature = "proptest")]
    pub(crate) fn nearest(self, code: u128, last: u128) -> u128 {
        let is_below = match self.kind {
            ScalarKind::Signed | ScalarKind::SignedNonZero => (code as i128) < self.first as i128,
            _ => code < self.first,
        };
        if is_below { 0 } else { code.wrapping_sub(self.first).min(last) }
    }

    /// The choice that is nearest to 0.
    #[cfg(feature = "proptest")]
    pub(crate) fn zero(self, last: u128) -> u128 {
        self.nearest(if let ScalarKind::Float(bits) = self.kind { 1 << (bits - 1) } else { 0 }, last)
    }
}
