//! Permutations, combinations, subsets, partitions and other textbook lists, whose parameters are given at run time.
//!
//! Most choose from the numbers `0..n`. Others hold the ways to write a number as a sum, or the words that a rule or a
//! pattern allows. The listings here leave out the commas, so 021 is the item `[0, 2, 1]`.
//!
//! Each is a [`Family`](crate::Family) whose item is `[usize]`, or `str` for `Strings`. Those that choose elements have an `over`
//! method that translates items to and from your own. An impossible choice is an empty family, and choosing
//! nothing is a family of one empty item.
//!
//! ```
//! # use species_runtime as species;
//! use species::{Family, families::Combinations};
//!
//! let pairs = Combinations::<u64>::lex(4, 2)?;
//! assert_eq!(pairs.unrank(4)?, [1, 3]);
//! assert_eq!(pairs.over(&['a', 'b', 'c', 'd'])?.rank(&['d', 'b'])?, 4);
//! # Ok::<(), species::Error>(())
//! ```
//!
//! # Errors
//! A constructor fails with [`Error::CountTooLarge`](crate::Error::CountTooLarge) if the count does not fit
//! the rank type, and with [`Error::Limit`](crate::Error::Limit) if an item would be longer than 1,000,000
//! or the tables larger than 2 GiB.

mod alphabet;
mod arrangements;
mod bands;
mod blocks;
mod combinations;
pub(crate) mod counting;
pub(crate) mod declare;
mod distinct;
pub(crate) mod elements;
pub(crate) mod flaw;
pub(crate) mod listing;
pub(crate) mod machines;
pub(crate) mod masks;
mod multiset;
mod multiset_partitions;
pub(crate) mod notation;
mod partitions;
mod permutations;
mod search;
mod submultisets;
mod subsets;
mod sums;
#[cfg(all(test, target_pointer_width = "64"))]
mod tests;
mod tuples;
mod views;

pub use arrangements::Arrangements;
pub use blocks::{BlockViews, BlocksOver};
pub use combinations::{Combinations, Multicombinations};
pub use elements::Over;
pub use machines::Sequences;
#[cfg(feature = "regex")]
pub use machines::Strings;
pub use multiset::MultisetPermutations;
pub use multiset_partitions::MultisetPartitions;
pub use partitions::SetPartitions;
pub use permutations::Permutations;
pub use submultisets::MultisetCombinations;
pub use subsets::{Change, Subsets};
pub use sums::{Compositions, IntegerPartitions};
pub use tuples::{Tuples, Words};
pub use views::Views;
