//! What a value reports of its parts.

use crate::Label;
use crate::grammar::Group;

/// One part of a value, for code that needs no types.
#[derive(Clone, Copy)]
pub enum Mark<'a> {
    Label(Label),
    /// So many unlabelled atoms.
    Unit(usize),
    /// A collection of so many unlabelled atoms.
    Units(usize),
    Picked(Picked),
    /// A string, which has an atom for each character.
    Text(&'a str),
    /// A value of size 0 whose parts are not known.
    Opaque(&'a dyn std::fmt::Debug),
    /// One of a field's `values`, and a way to find which.
    Listed(&'a dyn std::fmt::Debug, &'a dyn Fn() -> Option<usize>),
    /// An alternative, with `factors` parts, and its index if there are others.
    Record(&'static Alternative, Option<usize>),
    /// A key and its value.
    Entry,
    /// A collection with so many components.
    Collection(Group, usize),
}

/// Takes the marks of a value.
#[cfg(feature = "check")]
pub type Marks<'a> = &'a mut dyn FnMut(Mark);

/// The value of a `Pick`.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub enum Picked {
    Unsigned(u128),
    Signed(i128),
    Char(char),
    Bool(bool),
    Ordering(std::cmp::Ordering),
    /// The bits of an `f32`, and of an `f64`.
    Single(u32),
    Double(u64),
}

impl std::fmt::Display for Picked {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Unsigned(value) => write!(f, "{value}"),
            Self::Signed(value) => write!(f, "{value}"),
            Self::Bool(value) => write!(f, "{value}"),
            Self::Char(value) => write!(f, "{value:?}"),
            Self::Ordering(value) => write!(f, "{value:?}"),
            // NaNs differ only in their bits.
            Self::Single(bits) if f32::from_bits(*bits).is_nan() => write!(f, "NaN({bits:#x})"),
            Self::Double(bits) if f64::from_bits(*bits).is_nan() => write!(f, "NaN({bits:#x})"),
            Self::Single(bits) => write!(f, "{:?}", f32::from_bits(*bits)),
            Self::Double(bits) => write!(f, "{:?}", f64::from_bits(*bits)),
        }
    }
}

/// One alternative of a struct, an enum, a tuple or an `Either`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Alternative {
    /// Its node: a chain of products, or the one factor's.
    pub node: usize,
    /// The name of its variant. Empty for a struct or a tuple.
    pub name: &'static str,
    /// The field name of each factor, or an empty string.
    pub factors: &'static [&'static str],
    /// If all alternatives are flat, the rank of its first structure.
    pub start: u128,
}

impl Alternative {
    /// Two factors without names.
    pub(crate) const PAIR: Self = Self { node: 0, name: "", factors: &["", ""], start: 0 };
}
