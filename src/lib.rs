//! Count, rank, unrank, iterate and sample combinatorial structures.

pub use species_runtime::families;
pub use species_runtime::{BigUint, Either, Error, Family, Iter, Rank, Result};

/// The names that most programs need.
pub mod prelude {
    pub use crate::{BigUint, Either, Family};
}
