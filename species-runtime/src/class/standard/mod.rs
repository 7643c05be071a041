//! The classes of Rust's own types, of the types that derive, and of their fields' attributes.
//!
//! Each is an [`Importable`](crate::engine::import::Importable) marker that takes the classes of its parts, so
//! that an attribute can put a narrower class in a part's place.

mod attributes;
mod choices;
mod derived;
mod keyed;
mod mirrors;
#[cfg(feature = "regex")]
mod patterns;
mod pointers;
mod scalars;
mod sequences;
mod tuples;
mod wrappers;

pub use attributes::{Container, Length, Lengthy, Range, Ranged, WithKeys, Within, codes};
pub use derived::{Derived, UNIT, bounded, check_field, product, union};
pub use mirrors::{Mirror, MirrorOf, Via};
#[cfg(feature = "regex")]
pub use patterns::Matchable;

/// The label stores of a class without labels.
macro_rules! unlabelled {
    () => {
        type Small = crate::engine::labels::Unlabelled;
        type Large = crate::engine::labels::Unlabelled;
    };
}

pub(super) use unlabelled;
