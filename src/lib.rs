//! Count, rank, unrank, iterate and sample combinatorial structures.

#![cfg_attr(docsrs, feature(doc_cfg))]

pub mod classes;

/// Declares combinatorial classes, and compiles each into a Rust type that implements [`Species`].
pub use species_macros::species;
#[doc(inline)]
pub use species_runtime::families;
#[doc(hidden)]
pub use species_runtime::glue as __private;
#[cfg(feature = "rayon")]
#[doc(inline)]
pub use species_runtime::parallel;
#[cfg(feature = "proptest")]
#[doc(inline)]
pub use species_runtime::strategy;
pub use species_runtime::{
    BigUint, Class, Either, Error, Family, Graphviz, Iter, Label, Notation, Rank, Result, Species, UpToSize,
};

/// The names that most programs need.
pub mod prelude {
    pub use crate::{BigUint, Either, Family, Label, Species, species};
}

#[cfg(doctest)]
#[doc = include_str!("../docs/families.md")]
struct FamiliesPage;

#[cfg(all(doctest, feature = "proptest", feature = "rayon", feature = "serde"))]
#[doc = include_str!("../docs/integrations.md")]
struct IntegrationsPage;

#[cfg(doctest)]
#[doc = include_str!("../docs/searching.md")]
struct SearchingPage;
