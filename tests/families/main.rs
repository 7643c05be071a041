//! The classical families, against brute force, itertools, published values and the laws of a family.

mod changes;
mod elements;
mod errors;
mod large;
mod large_sums;
mod laws;
mod listings;
mod masks;
mod multiset_partitions;
mod orbits;
mod sequences;
mod shuffles;
#[cfg(feature = "regex")]
mod strings;
mod sums;
mod textbook;
