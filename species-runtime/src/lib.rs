//! Counting, ranking and iteration for the `species` crate.
//!
//! Depend on `species` instead: only what it re-exports is a stable interface.

#![cfg_attr(docsrs, feature(doc_cfg))]

mod class;
#[doc(hidden)]
mod engine;
mod error;
pub mod families;
pub mod grammar;
mod integrations;
mod interface;
mod kernels;
pub mod limits;
mod notation;
mod numbers;
mod tables;

pub use class::{Class, Species, UpToSize};
pub use either::Either;
pub use error::{Error, Result};
#[cfg(feature = "rayon")]
pub use integrations::parallel;
#[cfg(feature = "proptest")]
pub use integrations::strategy;
pub use interface::family::Family;
pub use interface::iter::Iter;
pub use interface::rank::Rank;
#[cfg(feature = "rand")]
pub use interface::shuffled::Shuffled;
pub use notation::{Graphviz, Notation};
pub use num_bigint::BigUint;
pub use tables::{Constants, constants, counts};

/// The label that an atom holds. A structure of size n carries each of `0..n` once.
pub type Label = usize;

/// Everything that generated code names, so that no name in the user's scope can get in its way.
#[doc(hidden)]
pub mod glue {
    pub use crate::class::{Declaration, Declared};
    pub use crate::engine::labels::{Lists, Masks, Unlabelled};
    pub use crate::engine::{Atom, Atoms, Bag, Block, Boxed, Collection, Pick, Pickable, Unit, guarded};
    pub use crate::engine::{Build, DropProbe, NoDrop, Record, Shape, Visit, VisitMut};
    pub use crate::notation::Alternative;
    pub use crate::tables::{Row, Tables};
    pub use crate::{Either, Label, Species, grammar, stand_in};
    pub use std::borrow::Cow::Borrowed;
    pub use std::boxed::Box;
    pub use std::fmt::{self, Debug};
    pub use std::hash::{Hash, Hasher};
    pub use std::mem::discriminant;
    pub use std::prelude::v1::{Clone, Eq, None, PartialEq, Send, Some, Sync, Vec};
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
