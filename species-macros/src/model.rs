//! A block whose names are resolved and whose Rust types are decided.

use crate::ast::{Attributes, Bound, Collector, Header, Import, Number, Pick};
use crate::report::Location;
use proc_macro2::{Ident, TokenStream};
use species_runtime::grammar::Order;
use species_runtime::grammar::formula::Operation;
pub use species_runtime::grammar::reachable;

/// The standard library implements its traits for tuples up to this length.
pub const TUPLE_FIELDS: usize = 12;

pub struct Block {
    pub krate: TokenStream,
    pub labelled: bool,
    pub is_ready_made: bool,
    pub imports: Vec<Import>,
    pub numbers: Vec<Number>,
    pub rules: Vec<Rule>,
}

pub struct Rule {
    pub header: Header,
    /// Empty if a mistake leaves the rule without a type that would compile.
    pub variants: Vec<Variant>,
    pub is_enum: bool,
    /// Whether a value can hold another of the same rule, at any depth.
    pub is_recursive: bool,
    /// The imports that it names, itself or through other rules.
    pub imports: Vec<usize>,
}

/// A variant of an enum, or the whole of a struct.
pub struct Variant {
    pub attributes: Attributes,
    pub name: Ident,
    pub product: Product,
    /// One for each factor that has a field.
    pub fields: Vec<Field>,
}

pub struct Field {
    pub attributes: Attributes,
    pub name: Option<Ident>,
}

/// One factor or more.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Product {
    pub factors: Vec<Factor>,
    /// The factor marked `Min`.
    pub pinned: Option<(usize, Location)>,
    pub order: Order,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factor {
    pub term: Term,
    /// Decided before parameters are replaced, since the generic type has a field for each.
    pub has_field: bool,
    /// If it is a pick that later factors depend on, the number by which their formulas know it, and its name.
    pub picked: Option<(usize, Ident)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// A labelled atom.
    Atom,
    /// So many unlabelled atoms, and no data. `Empty` is 0 of them.
    Unit(usize),
    Pick(Pick),
    If(Vec<Operation>),
    Parameter(usize),
    /// The type of the `use` with this index.
    Import(usize),
    Class {
        rule: usize,
        arguments: Vec<Term>,
        /// The expressions of its indices, one after another.
        indices: Vec<Operation>,
        is_boxed: bool,
        at: Location,
    },
    /// Each alternative with the name that a variant for it would have.
    Union(Vec<(String, Term)>),
    Product(Product),
    Collection {
        collector: Collector,
        item: Box<Term>,
        bound: Bound,
        boustrophedon: bool,
        at: Location,
    },
    Size(Box<Term>, Bound),
    /// A mistake that has been reported.
    Invalid,
}

impl Product {
    pub fn fields(&self) -> impl Iterator<Item = &Term> {
        self.factors.iter().filter(|factor| factor.has_field).map(|factor| &factor.term)
    }
}

impl Rule {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.variants.iter().flat_map(|variant| &variant.product.factors).map(|factor| &factor.term)
    }

    pub fn terms_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        self.variants
            .iter_mut()
            .flat_map(|variant| &mut variant.product.factors)
            .map(|factor| &mut factor.term)
    }
}

impl Term {
    pub fn children(&self) -> Vec<&Term> {
        match self {
            Self::Class { arguments, .. } => arguments.iter().collect(),
            Self::Union(alternatives) => alternatives.iter().map(|(_, term)| term).collect(),
            Self::Product(product) => product.factors.iter().map(|factor| &factor.term).collect(),
            Self::Collection { item, .. } | Self::Size(item, _) => vec![item],
            _ => Vec::new(),
        }
    }

    pub fn children_mut(&mut self) -> Vec<&mut Term> {
        match self {
            Self::Class { arguments, .. } => arguments.iter_mut().collect(),
            Self::Union(alternatives) => alternatives.iter_mut().map(|(_, term)| term).collect(),
            Self::Product(product) => product.factors.iter_mut().map(|factor| &mut factor.term).collect(),
            Self::Collection { item, .. } | Self::Size(item, _) => vec![item],
            _ => Vec::new(),
        }
    }

    /// This term and those inside it. `enters` says whether to go into a term's child with this index.
    pub fn walk(&self, enters: impl Fn(&Term, usize) -> bool) -> Vec<&Term> {
        let (mut found, mut next) = (vec![self], 0);
        while let Some(&term) = found.get(next) {
            found.extend(
                term.children()
                    .into_iter()
                    .enumerate()
                    .filter(|(index, _)| enters(term, *index))
                    .map(|(_, child)| child),
            );
            next += 1;
        }
        found
    }

    /// This term and all those inside it.
    pub fn all(&self) -> Vec<&Term> {
        self.walk(|_, _| true)
    }

    /// Whether its type is `()`, so that it needs no field.
    pub fn has_no_data(&self) -> bool {
        match self {
            Self::Unit(_) | Self::If(_) => true,
            Self::Product(product) => product.fields().next().is_none(),
            Self::Size(item, _) => item.has_no_data(),
            _ => false,
        }
    }

    /// Shows `visit` each operation of the formulas in it, at any depth.
    pub fn visit_operations(&mut self, visit: &mut dyn FnMut(&mut Operation)) {
        let formula = match self {
            Self::If(formula) | Self::Class { indices: formula, .. } => Some(formula),
            Self::Pick(Pick { formula, .. })
            | Self::Collection { bound: Bound { formula, .. }, .. }
            | Self::Size(_, Bound { formula, .. }) => formula.as_mut(),
            Self::Atom | Self::Unit(_) | Self::Parameter(_) | Self::Import(_) => None,
            Self::Union(_) | Self::Product(_) | Self::Invalid => None,
        };
        formula.into_iter().flatten().for_each(&mut *visit);
        self.children_mut().into_iter().for_each(|child| child.visit_operations(visit));
    }

    pub fn rule(&self) -> Option<usize> {
        match self {
            Self::Class { rule, .. } => Some(*rule),
            _ => None,
        }
    }

    pub fn substitute(&mut self, arguments: &[Term]) {
        match self {
            Self::Parameter(index) => *self = arguments[*index].clone(),
            _ => self.children_mut().into_iter().for_each(|child| child.substitute(arguments)),
        }
    }
}
