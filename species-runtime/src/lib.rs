//! Counting, ranking and iteration for the `species` crate.
//!
//! Depend on `species` instead: only what it re-exports is a stable interface.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(docsrs, doc(auto_cfg(hide(feature = "engine"))))]
// The macros' copy of this crate keeps some helpers that only the engine calls.
#![cfg_attr(not(feature = "engine"), allow(dead_code, unused_imports, unfulfilled_lint_expectations))]

#[cfg(feature = "engine")]
mod automata;
#[cfg(feature = "engine")]
mod class;
#[cfg(feature = "engine")]
#[doc(hidden)]
mod engine;
mod error;
#[cfg(feature = "engine")]
pub mod families;
pub mod grammar;
#[cfg(feature = "engine")]
mod integrations;
#[cfg(feature = "engine")]
mod interface;
#[cfg(feature = "engine")]
mod kernels;
pub mod limits;
#[cfg(feature = "engine")]
mod notation;
mod numbers;
#[cfg(any(feature = "proptest", feature = "sampler"))]
mod sampling;
#[cfg(feature = "engine")]
pub mod symmetry;
mod tables;
#[cfg(feature = "proptest")]
mod testing;
#[cfg(any(feature = "proptest", feature = "sampler"))]
mod untyped;

#[cfg(feature = "sampler")]
pub use class::Sampler;
#[cfg(feature = "engine")]
pub use class::{All, Class, Enumerable, OfSizes, Species, UpToSize, all, count, fixed};
#[cfg(feature = "engine")]
pub use either::Either;
pub use error::{Error, Result};
#[cfg(feature = "arbitrary")]
pub use integrations::fuzzing::Fair;
#[cfg(feature = "rayon")]
pub use integrations::parallel;
#[cfg(feature = "proptest")]
pub use integrations::strategy;
#[cfg(feature = "engine")]
pub use interface::family::Family;
#[cfg(feature = "engine")]
pub use interface::iter::Iter;
#[cfg(feature = "engine")]
pub use interface::rank::Rank;
#[cfg(feature = "rand")]
pub use interface::shuffled::Shuffled;
#[cfg(feature = "engine")]
pub use notation::{Graphviz, Notation};
pub use num_bigint::BigUint;
pub use tables::{Constants, constants};
#[cfg(feature = "check")]
pub use testing::check::{Checker, Failure, Property, Report, SimplestFirst, check};

/// `--cfg species_no_shortcuts` leaves only the plain paths, to test the others against them and to time their gain.
const HAS_SHORTCUTS: bool = !cfg!(species_no_shortcuts);

/// The label that an atom holds. A structure of size n carries each of `0..n` once.
pub type Label = usize;

/// Everything that generated code names, so that no name in the user's scope can get in its way.
#[cfg(feature = "engine")]
#[doc(hidden)]
pub mod glue {
    pub use crate::class::equality::{ByStructure, Field};
    pub use crate::class::probe::{Probe, Unproved};
    pub use crate::class::stand_in::StandIn;
    pub use crate::class::standard::{
        Container, Derived, Length, Lengthy, Mirror, MirrorOf, Range, Ranged, UNIT, Via, WithKeys, Within,
        bounded, check_field, codes, product, union,
    };
    pub use crate::class::{ClassOf, NeedsNoNumbers, with_numbers};
    pub use crate::engine::import::{Import, Importable, Instance, Own, Precounted, import_node};
    pub use crate::engine::labels::{Lists, Masks, Unlabelled};
    pub use crate::engine::{
        Atom, Atoms, Bag, Boxed, Collection, Condition, Necklace, Record, Size, Unit, guarded,
    };
    pub use crate::engine::{Build, RecordType, TypeFacts, Visit, VisitMut, nests, no_alternative, points};
    pub use crate::engine::{List, Listed, Literals, Numbered, Pick, Pickable, Values, coder};
    pub use crate::grammar::formula::Operation;
    pub use crate::grammar::link::{Block, Formulas, Indexed, Linker, Numbers, Port, Variants};
    pub use crate::notation::Alternative;
    pub use crate::tables::Tables;
    pub use crate::{All, Class, Either, Enumerable, Label, Rank, Result, Species, UpToSize, grammar};
    #[cfg(feature = "regex")]
    pub use crate::{class::standard::Matchable, engine::Pattern};
    pub use std::any::TypeId;
    pub use std::assert;
    pub use std::borrow::Cow::Borrowed;
    pub use std::boxed::Box;
    pub use std::convert::identity;
    pub use std::fmt::{self, Debug};
    pub use std::hash::{Hash, Hasher};
    pub use std::mem::{align_of, discriminant};
    pub use std::module_path;
    pub use std::option::Option;
    pub use std::prelude::v1::Default;
    pub use std::prelude::v1::{Clone, Eq, None, PartialEq, Send, Some, Sync, Vec};
    pub use std::primitive::str;
    pub use std::primitive::{bool, char, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize};
}

/// The errors of the conversions in `species::classes`, which no other crate can construct.
#[doc(hidden)]
pub mod refusals {
    pub fn not_a_member(reason: std::fmt::Arguments<'_>) -> crate::Error {
        crate::Error::not_a_member(reason)
    }

    pub fn check_limit(what: &'static str, asked: u128, limit: usize) -> crate::Result<()> {
        crate::limits::check(what, asked, limit as u128)
    }
}
