//! Subsets of a given size, ranked in the combinatorial number system.

pub mod flags;
mod lattice;
mod path;
pub mod patterns;
mod terms;

pub use terms::Terms;
