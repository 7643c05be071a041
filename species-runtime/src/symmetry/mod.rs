//! Boards, hands, rings and other words up to a symmetry.
//!
//! A [`Group`] is a set of ways to move the positions `0..n`, such as the eight ways to turn and flip a square board. A
//! *word* puts a letter at each position, and an *orbit* is all the words that the group turns into each other. [`Orbits`]
//! counts, lists and samples the orbits, and [`RankedOrbits`] gives each a rank.
//!
//! ```
//! # use species_runtime as species;
//! use species::{Family, symmetry::Group};
//!
//! let boards = Group::grid(&[3, 3])?.words(3)?.ranked::<u32>()?;
//! assert_eq!(boards.count(), 2862);
//! assert_eq!(boards.rank(&[1, 0, 0, 0, 0, 0, 0, 0, 0])?, boards.rank(&[0, 0, 0, 0, 0, 0, 0, 0, 1])?);
//! # Ok::<(), species::Error>(())
//! ```
//!
//! # The order
//! Positions are *read* orbit by orbit: first all those to which the group can move position 0, in increasing order, then
//! those of the least position that is left, and so on. A 3 by 3 board is read 0 2 6 8 1 3 5 7 4. An orbit's *canonical*
//! word is its least in dictionary order, as read, and orbits are in the dictionary order of those words. Items are always
//! written by position.

mod action;
mod automaton;
mod burnside;
mod fixed;
mod group;
mod hashes;
mod iter;
mod orbits;
mod prefix;
mod ranked;
mod table;
mod words;

pub use group::{Group, GroupIter};
pub use iter::OrbitIter;
pub use orbits::Orbits;
pub use ranked::RankedOrbits;
