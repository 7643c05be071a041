//! The words that an automaton accepts: under a user's rule, or matching a pattern.

mod completions;
mod intervals;
mod path;
mod ranks;
mod sequences;
#[cfg(feature = "regex")]
mod strings;
#[cfg(feature = "regex")]
mod text;

pub(crate) use completions::Completions;
pub(crate) use path::Path;
pub use sequences::Sequences;
#[cfg(feature = "regex")]
pub use strings::Strings;
