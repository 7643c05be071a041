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
    /// An alternative, with `factors` parts.
    Record(&'static Alternative),
    /// A collection with so many components.
    Collection(Group, usize),
}

/// The value of a `Pick`.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub enum Picked {
    Unsigned(u128),
    Signed(i128),
    Char(char),
    Bool(bool),
}

impl std::fmt::Display for Picked {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Unsigned(value) => write!(f, "{value}"),
            Self::Signed(value) => write!(f, "{value}"),
            Self::Bool(value) => write!(f, "{value}"),
            Self::Char(value) => write!(f, "{value:?}"),
        }
    }
}

/// One alternative of a struct, an enum, a tuple or an `Either`.
#[derive(Debug, PartialEq)]
pub struct Alternative {
    /// Its node: a chain of products, or the one factor's.
    pub node: usize,
    /// The name of its variant. Empty for a struct or a tuple.
    pub name: &'static str,
    /// The field name of each factor, or an empty string.
    pub factors: &'static [&'static str],
}
