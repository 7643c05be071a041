//! A block as it was written. Names are not resolved yet.

use crate::report::Location;
use proc_macro2::{Ident, TokenStream};
use species_runtime::grammar::{Bounds, Order};

pub struct Block {
    /// The path of the `species` crate.
    pub krate: TokenStream,
    pub labelled: bool,
    pub rules: Vec<Rule>,
}

pub struct Rule {
    pub header: Header,
    pub order: Order,
    /// `None` after a syntax error.
    pub alternatives: Option<Vec<Alternative>>,
}

/// What comes before a rule's `=`.
pub struct Header {
    pub attributes: Attributes,
    pub visibility: syn::Visibility,
    pub name: Ident,
    pub parameters: Vec<Ident>,
}

/// The attributes that pass through to a type, a variant or a field.
#[derive(Clone, Default)]
pub struct Attributes {
    pub all: TokenStream,
    /// Those among them that can remove the item, and so must go on its impls too.
    pub conditions: TokenStream,
    pub has_docs: bool,
}

pub struct Alternative {
    pub attributes: Attributes,
    pub name: Option<Ident>,
    pub factors: Vec<Factor>,
}

pub struct Factor {
    pub attributes: Attributes,
    pub name: Option<Ident>,
    pub expression: Expression,
}

pub struct Expression {
    pub form: Form,
    pub at: Location,
}

pub enum Form {
    /// `Atom`, `Empty`, a rule or a parameter, with any arguments.
    Name(Ident, Vec<Expression>),
    Union(Vec<Expression>),
    Product(Vec<Expression>),
    Min(Box<Expression>),
    Collection(Collector, Box<Expression>, Bounds),
    Pick(Pick),
    /// A bound among the arguments of something that is no collection.
    Bound,
    /// A mistake that has been reported.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Collector {
    Seq,
    Set,
    Cycle,
    PowerSet,
}

impl Collector {
    pub const ALL: [Self; 4] = [Self::Seq, Self::Set, Self::Cycle, Self::PowerSet];

    pub fn name(self) -> &'static str {
        match self {
            Self::Seq => "Seq",
            Self::Set => "Set",
            Self::Cycle => "Cycle",
            Self::PowerSet => "PowerSet",
        }
    }
}

/// The words that take arguments in angle brackets.
pub const CONSTRUCTIONS: [&str; 6] = ["Seq", "Set", "Cycle", "PowerSet", "Min", "Pick"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pick {
    /// The name of a primitive type.
    pub primitive: &'static str,
    /// The runtime's code for the first value.
    pub first: u128,
    /// How many values follow it.
    pub last: u128,
}
