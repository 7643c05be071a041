//! The one error type.

use crate::BigUint;
use std::fmt;

/// The result of a call that can fail with an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call failed. A call that fails leaves its arguments as they were.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A rank is not below the family's count.
    #[non_exhaustive]
    RankOutOfRange {
        /// The rank that was given.
        rank: BigUint,
        /// The family's count.
        count: BigUint,
    },
    /// A range of ranks runs backwards or past the family's count.
    #[non_exhaustive]
    InvalidRange {
        /// The first rank of the range.
        start: BigUint,
        /// One past its last rank.
        end: BigUint,
        /// The family's count.
        count: BigUint,
    },
    /// A shard's index is not below the number of shards.
    #[non_exhaustive]
    InvalidShard {
        /// The index that was given.
        index: usize,
        /// The number of shards.
        of: usize,
    },
    /// The family's count does not fit the rank type.
    #[non_exhaustive]
    CountTooLarge {
        /// The count, if it fits `u128`.
        count: Option<u128>,
        /// The rank type that was asked for.
        rank_type: &'static str,
        /// The smallest rank type that would do.
        needs: &'static str,
    },
    /// A value is not a member of the family.
    #[non_exhaustive]
    NotAMember {
        /// What is wrong with it.
        reason: String,
    },
    /// The elements given to a family's `over` are repeated, too few or too many, or the list given to
    /// `from_parts` holds 0 or a repeat.
    #[non_exhaustive]
    InvalidElements {
        /// What is wrong with them.
        reason: String,
    },
    /// There is nothing to sample: the family is empty, or no value has the sampler's size.
    EmptyFamily,
    /// A limit of the library was passed.
    #[non_exhaustive]
    Limit {
        /// The quantity that is limited.
        what: &'static str,
        /// Its value, or how far it was counted.
        asked: u128,
        /// Whether counting stopped at `asked`, so that the value may be far larger.
        is_lower_bound: bool,
        /// The most that is allowed.
        limit: u128,
        /// The field whose pattern passed the limit, if one did.
        field: Option<&'static str>,
    },
    /// A structure holds a label that the list of names does not reach.
    #[non_exhaustive]
    UnnamedLabel {
        /// The label.
        label: usize,
        /// How many names were given.
        names: usize,
    },
    /// Classes or numbers were put together in a way that has no meaning, such as one that gives some size
    /// infinitely many structures. Or a range of sizes or lengths has no upper end, and needs one.
    #[non_exhaustive]
    InvalidClass {
        /// What is wrong, with the names of the types.
        reason: String,
    },
    /// A generator is no permutation, copies do not fit a group's positions, or a group on the letters does not suit the words.
    #[non_exhaustive]
    InvalidSymmetry {
        /// What is wrong.
        reason: String,
    },
    /// The class has no rule, derived type or variant of this name, or it has several.
    #[non_exhaustive]
    InvalidName {
        /// The name that was given.
        name: String,
        /// Whether it could mean several things.
        is_ambiguous: bool,
        /// The names that would do. Of very many, these are the most like it.
        known: Vec<String>,
        /// How many more would do.
        unlisted: usize,
    },
    /// A weight is negative, infinite or NaN, is given twice, or lies inside an unlabelled set, cycle or map.
    /// Or weights of 0 leave no value to draw.
    #[non_exhaustive]
    InvalidWeight {
        /// What is wrong.
        reason: String,
    },
    /// A pattern is no regular expression of the regex crate.
    #[non_exhaustive]
    InvalidPattern {
        /// The pattern.
        pattern: String,
        /// The bytes of it that are at fault.
        span: std::ops::Range<usize>,
        /// What is wrong there.
        reason: String,
        /// The field that has the pattern, if one does.
        field: Option<&'static str>,
    },
}

impl Error {
    /// What a limit on the size of tables is called.
    pub(crate) const TABLES: &str = "the estimated size of the tables in bytes";

    #[cold]
    pub(crate) fn invalid_class(reason: impl fmt::Display) -> Self {
        Self::InvalidClass { reason: reason.to_string() }
    }

    #[cold]
    pub(crate) fn invalid_symmetry(reason: impl fmt::Display) -> Self {
        Self::InvalidSymmetry { reason: reason.to_string() }
    }

    #[cold]
    pub(crate) fn not_a_member(reason: impl fmt::Display) -> Self {
        Self::NotAMember { reason: reason.to_string() }
    }

    /// Tells a caller who gave one pattern what takes the place of a look-around.
    #[cfg(feature = "regex")]
    pub(crate) fn of_one_pattern(mut self) -> Self {
        if let Self::InvalidPattern { reason, .. } = &mut self
            && *reason == regex_syntax::ast::ErrorKind::UnsupportedLookAround.to_string()
        {
            *reason +=
                "; `Strings::matching_all` takes several patterns that must match, and others that must not";
        }
        self
    }

    /// Names the field whose pattern caused this error.
    #[cfg(feature = "regex")]
    pub(crate) fn in_field(mut self, name: &'static str) -> Self {
        if let Self::InvalidPattern { field, .. } | Self::Limit { field, .. } = &mut self {
            *field = Some(name);
        }
        self.of_one_pattern()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::InvalidPattern { field: Some(field), .. } | Self::Limit { field: Some(field), .. } = self
        {
            write!(f, "in {field}, ")?;
        }
        match self {
            Self::RankOutOfRange { rank, count } => {
                let (rank, count) = (abridged(rank), abridged(count));
                write!(f, "rank {rank} is out of range: ranks start at 0 and the count is {count}")
            }
            Self::InvalidRange { start, end, count } => {
                let range = format!("{}..{}", abridged(start), abridged(end));
                if start.max(end) > count {
                    write!(f, "the range {range} is out of range: the count is {}", abridged(count))
                } else {
                    write!(f, "the range {range} starts after its end")
                }
            }
            Self::InvalidShard { index, of } => {
                write!(f, "there is no shard {index} of {of}: the index must be below the number of shards")
            }
            Self::CountTooLarge { count: Some(count), rank_type, needs } => {
                write!(f, "the count {count} is too large for {rank_type}: use {needs} as the rank type")
            }
            Self::CountTooLarge { count: None, rank_type, needs } => {
                write!(
                    f,
                    "the count, 2^128 or more, is too large for {rank_type}: use {needs} as the rank type"
                )
            }
            Self::NotAMember { reason } => write!(f, "the value is not a member of the family: {reason}"),
            Self::InvalidElements { reason } => write!(f, "the elements do not suit the family: {reason}"),
            Self::InvalidClass { reason } => write!(f, "the class cannot be counted: {reason}"),
            Self::InvalidSymmetry { reason } => write!(f, "the symmetry is not valid: {reason}"),
            Self::InvalidName { name, is_ambiguous, known, unlisted } => {
                if *is_ambiguous {
                    write!(f, "the name {name:?} has several meanings")?;
                } else {
                    write!(f, "the class has no rule, derived type or variant named {name:?}")?;
                }
                match (known.join(", "), unlisted) {
                    (names, _) if names.is_empty() => f.write_str(": it has no names at all"),
                    (names, 0) => write!(f, ": use one of {names}"),
                    (names, _) => write!(f, ": use one of {names}, or of {unlisted} more"),
                }
            }
            Self::InvalidWeight { reason } => write!(f, "the weights are not valid: {reason}"),
            Self::InvalidPattern { pattern, span, reason, .. } => {
                write!(
                    f,
                    "the pattern is not valid at byte {}: {reason}\n{}",
                    span.start,
                    underlined(pattern, span)
                )
            }
            Self::EmptyFamily => f.write_str("cannot sample an empty family: its count is 0"),
            // An estimate leaps past its limit, and so says something. A count stops just beyond it.
            Self::Limit { what: what @ Self::TABLES, asked, limit, is_lower_bound: true, .. } => {
                write!(f, "{what} is {asked} or more, past the limit of {limit}")
            }
            Self::Limit { what, limit, is_lower_bound: true, .. } => {
                write!(f, "{what} is past the limit of {limit}")
            }
            Self::Limit { what, asked, limit, .. } => {
                write!(f, "{what} is {asked}, past the limit of {limit}")
            }
            Self::UnnamedLabel { label, names } => {
                write!(f, "label {label} has no name: labels start at 0 and the number of names is {names}")
            }
        }
    }
}

impl std::error::Error for Error {}

/// The stretch of a pattern round a span, and a line that points at the span.
fn underlined(pattern: &str, span: &std::ops::Range<usize>) -> String {
    const KEPT: usize = 40;
    let shown = |character: char| if character.is_control() { ' ' } else { character };
    let before = Vec::from_iter(pattern[..span.start].chars().rev().take(KEPT));
    let line = String::from_iter(
        before.iter().rev().copied().chain(pattern[span.start..].chars().take(KEPT)).map(shown),
    );
    let marks = "^".repeat(pattern[span.clone()].chars().count().clamp(1, KEPT));
    format!("    {line}\n    {}{marks}", " ".repeat(before.len()))
}

/// Keeps both ends of a long number, so that a rank can still be told from the count next to it.
fn abridged(number: &BigUint) -> String {
    const KEPT: usize = 12;
    let digits = number.to_string();
    match digits.len() {
        0..=40 => digits,
        len => format!("{}…{} ({len} digits)", &digits[..KEPT], &digits[len - KEPT..]),
    }
}
