//! The words that an automaton accepts: under a user's rule, or matching a pattern.

mod completions;
mod path;
mod ranks;
mod sequences;
#[cfg(feature = "regex")]
mod strings;
#[cfg(feature = "regex")]
mod text;
mod words;

pub use sequences::Sequences;
#[cfg(feature = "regex")]
pub use strings::Strings;
