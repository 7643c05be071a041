//! Why a value is no member, kept as data until it is known what to call its elements.

use crate::Error;

/// What is wrong with a value.
#[derive(Clone, Copy, Debug)]
pub enum Flaw {
    EmptyFamily,
    Length { found: usize, expected: usize },
    OutOfRange { value: usize, n: usize },
    Digit { position: usize, value: usize, radix: usize },
    DeadEnd { position: usize, value: usize },
    Repeated(usize),
    Missing(usize),
    Surplus { value: usize, copies: usize },
    Unsorted,
    SkippedBlock { position: usize, value: usize, blocks: usize },
    EmptyBlock(usize),
    Blocks { found: usize, expected: usize },
    BlockRange { found: usize, fewest: usize, most: usize },
    Sum { found: Option<usize>, expected: usize },
    Part(usize),
    RepeatedPart(usize),
    TooShort { found: usize, shortest: usize },
    TooLong { found: usize, longest: usize },
}

impl Flaw {
    /// The error, with each element written by `name`.
    #[cold]
    pub fn naming(self, name: &dyn Fn(usize) -> String) -> Error {
        Error::not_a_member(match self {
            Self::EmptyFamily => "the family is empty".to_owned(),
            Self::Length { found, expected } => format!("its length is {found}, not {expected}"),
            Self::OutOfRange { value, n } => format!("the element {value} is not in 0..{n}"),
            Self::Digit { position, value, radix } => {
                format!("the digit {value} at position {position} is not in 0..{radix}")
            }
            Self::DeadEnd { position, value } => {
                format!("no member goes on with the element {} at position {position}", name(value))
            }
            Self::Repeated(value) => format!("the element {} is repeated", name(value)),
            Self::Missing(value) => format!("the element {} is in no block", name(value)),
            Self::Surplus { value, copies } => {
                format!("the element {} occurs too often: its number of copies is {copies}", name(value))
            }
            Self::Unsorted => "its members are not sorted".to_owned(),
            Self::SkippedBlock { position, value, blocks } => {
                format!("position {position} names block {value}, but the first unused block is {blocks}")
            }
            Self::EmptyBlock(index) => format!("the block at position {index} is empty"),
            Self::Blocks { found, expected } => format!("its number of blocks is {found}, not {expected}"),
            Self::BlockRange { found, fewest, most } => {
                format!("its number of blocks is {found}, not in {fewest}..={most}")
            }
            Self::Sum { found: Some(found), expected } => format!("its sum is {found}, not {expected}"),
            Self::Sum { found: None, expected } => format!("its sum is more than {expected}"),
            Self::Part(part) => format!("the part {part} is not allowed"),
            Self::RepeatedPart(part) => format!("the part {part} is repeated"),
            Self::TooShort { found, shortest } => {
                format!("its length is {found}, but the least is {shortest}")
            }
            Self::TooLong { found, longest } => format!("its length is {found}, but the most is {longest}"),
        })
    }
}

impl From<Flaw> for Error {
    #[cold]
    fn from(flaw: Flaw) -> Self {
        flaw.naming(&|value| value.to_string())
    }
}

#[inline]
pub fn check_length(item: &[usize], expected: usize) -> Result<(), Flaw> {
    if item.len() == expected { Ok(()) } else { Err(Flaw::Length { found: item.len(), expected }) }
}

/// Refuses members that are not below `n` and sorted, or that repeat though they must be `distinct`.
#[inline]
pub fn check_sorted(item: &[usize], n: usize, distinct: bool) -> Result<(), Flaw> {
    let mut least = 0;
    for &value in item {
        if value >= n {
            return Err(Flaw::OutOfRange { value, n });
        }
        if value < least {
            return Err(if distinct && value + 1 == least { Flaw::Repeated(value) } else { Flaw::Unsorted });
        }
        least = value + usize::from(distinct);
    }
    Ok(())
}
