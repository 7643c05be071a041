//! Count, rank, unrank, iterate and sample combinatorial structures.

pub mod classes;

/// Declares combinatorial classes, and compiles each into a Rust type that implements [`Species`].
pub use species_macros::species;
#[doc(inline)]
pub use species_runtime::families;
#[doc(hidden)]
pub use species_runtime::glue as __private;
pub use species_runtime::{
    BigUint, Class, Either, Error, Family, Iter, Label, Rank, Result, Species, UpToSize,
};

/// The names that most programs need.
pub mod prelude {
    pub use crate::{BigUint, Either, Family, Label, Species, species};
}

#[cfg(doctest)]
#[doc = include_str!("../docs/families.md")]
struct FamiliesPage;
