//! Subsets of a given size, ranked in the combinatorial number system.

pub mod flags;
mod lattice;
mod path;
pub mod patterns;
mod places;
mod terms;

pub use places::Choices;
pub use terms::Terms;
