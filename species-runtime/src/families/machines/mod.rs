//! The words that an automaton accepts: under a user's rule, or matching a pattern.

mod completions;
mod digits;
mod intervals;
mod path;
mod ranks;
mod sequences;
#[cfg(feature = "regex")]
mod strings;
mod tails;
#[cfg(feature = "regex")]
mod text;
mod word;

pub(crate) use completions::Completions;
pub(crate) use path::Path;
pub use sequences::Sequences;
#[cfg(feature = "regex")]
pub use strings::Strings;
pub(crate) use word::Word;
