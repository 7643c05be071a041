//! A block as it was written. Names are not resolved yet.

use crate::report::Location;
use proc_macro2::{Ident, TokenStream};
use species_runtime::grammar::formula::Operation;
use species_runtime::grammar::{Bounds, Order};

pub struct Block {
    /// The path of the `species` crate.
    pub krate: TokenStream,
    pub labelled: bool,
    /// Whether it is the library's own, whose classes the compiler's errors should not suggest.
    pub is_ready_made: bool,
    pub imports: Vec<Import>,
    pub numbers: Vec<Number>,
    pub rules: Vec<Rule>,
}

/// One name of a `use` line.
pub struct Import {
    pub name: Ident,
    pub path: TokenStream,
    /// Its `cfg` attributes.
    pub conditions: TokenStream,
}

/// A `let` line.
pub struct Number {
    pub name: Ident,
    /// `None` if it is given at run time.
    pub value: Option<TokenStream>,
    /// The same, if it is a literal.
    pub literal: Option<usize>,
    pub is_list: bool,
}

/// The formula of a range that literal numbers leave empty.
pub const EMPTY_RANGE: [Operation; 2] = [Operation::Literal(1), Operation::Literal(0)];

/// A bound on a collection, or the range of a `Size`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bound {
    /// If it holds a number, the widest that it can come to.
    pub widest: Bounds,
    /// The expressions of its first and its last number, if it holds a number.
    pub formula: Option<Vec<Operation>>,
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
    pub indices: Vec<Ident>,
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
    pub has_braces: bool,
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
    /// A rule with so many indices, whose expressions stand one after another.
    Indexed(Ident, Vec<Operation>, usize),
    If(Vec<Operation>),
    Union(Vec<Expression>),
    Product(Vec<Expression>),
    Min(Box<Expression>),
    Collection(Collector, Box<Expression>, Bound),
    Size(Box<Expression>, Bound),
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

/// The reserved words that take arguments in angle brackets. `Size` takes them too, but a rule may have that name.
pub const CONSTRUCTIONS: [&str; 6] = ["Seq", "Set", "Cycle", "PowerSet", "Min", "Pick"];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pick {
    /// The name of a primitive type.
    pub primitive: &'static str,
    /// The runtime's code for the first value.
    pub first: u128,
    /// How many values follow it.
    pub last: u128,
    /// The expressions of its first and its last value, if it holds a number. They then override the two above.
    pub formula: Option<Vec<Operation>>,
}
