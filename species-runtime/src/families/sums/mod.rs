//! Lists of numbers with a given sum, within bounds on each part and on their number.
//!
//! A prefix of such a list leaves a *tail* to be chosen. All ranking comes down to counting tails.

mod bounds;
mod coins;
mod compositions;
mod partitions;
mod ranks;
mod runs;

pub use compositions::Compositions;
pub use partitions::IntegerPartitions;
