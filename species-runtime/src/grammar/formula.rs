//! The arithmetic of indices, conditions and ranges.

use crate::grammar::Bounds;

/// One step of a formula in postfix order. A condition is 1 where it holds, and else 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "they are Rust's operators")]
pub enum Operation {
    Literal(i128),
    /// The `let` line with this index. Past those come the indices of the rule at hand.
    Number(usize),
    /// The element of the list with this index, at the place that was worked out last.
    Element(usize),
    /// The length of the list with this index.
    Length(usize),
    /// The value of a dependent product's pick. Within the macro, the number is that pick's place among its factors.
    Picked(usize),
    Negate,
    Not,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Min,
    Max,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    And,
    Or,
}

/// Why a formula has no value. It reads as the end of "a formula …".
pub(super) type Failure = &'static str;

pub(super) const OVERFLOW: Failure = "overflows";
pub(super) const NO_VALUE: Failure = "needs a number that has no value";

impl Operation {
    /// The last number of a range that has no end.
    pub const NO_END: Self = Self::Literal(i128::MAX);

    /// The `let` line or the index that it reads.
    pub fn variable(self) -> Option<usize> {
        if let Self::Number(index) | Self::Element(index) | Self::Length(index) = self {
            Some(index)
        } else {
            None
        }
    }

    /// A failure on the right does not count where Rust would not have come to it.
    fn apply(self, left: i128, right: Result<i128, Failure>) -> Result<i128, Failure> {
        match self {
            Self::And if left == 0 => return Ok(0),
            Self::Or if left != 0 => return Ok(1),
            _ => {}
        }
        let right = right?;
        match self {
            Self::Divide | Self::Remainder if right == 0 => return Err("divides by 0"),
            Self::Add => left.checked_add(right),
            Self::Subtract | Self::Negate => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => left.checked_div(right),
            Self::Remainder => left.checked_rem(right),
            Self::Min => Some(left.min(right)),
            Self::Max => Some(left.max(right)),
            Self::Equal | Self::Not => Some((left == right).into()),
            Self::Unequal => Some((left != right).into()),
            Self::Less => Some((left < right).into()),
            Self::AtMost => Some((left <= right).into()),
            Self::Greater => Some((left > right).into()),
            Self::AtLeast => Some((left >= right).into()),
            Self::And | Self::Or => Some(right),
            Self::Literal(_) | Self::Number(_) | Self::Element(_) | Self::Length(_) | Self::Picked(_) => {
                unreachable!("it is no operator")
            }
        }
        .ok_or(OVERFLOW)
    }
}

/// Works out the expressions that stand one after another, and leaves their values in `stack`.
/// `variable` gives a number as a list of one.
pub fn evaluate<'a>(
    formula: &[Operation],
    variable: impl Fn(usize) -> Option<&'a [usize]>,
    picked: Option<usize>,
    stack: &mut Vec<Result<i128, Failure>>,
) {
    let element = |index: usize, place: i128| {
        let list = variable(index).ok_or(NO_VALUE)?;
        let element = usize::try_from(place).ok().and_then(|place| list.get(place));
        element.map(|&value| value as i128).ok_or("reads a place outside its list")
    };
    stack.clear();
    for &operation in formula {
        let mut pop = || stack.pop().expect("the macro writes whole formulas");
        let value = match operation {
            Operation::Literal(value) => Ok(value),
            Operation::Number(index) => element(index, 0),
            Operation::Element(index) => pop().and_then(|place| element(index, place)),
            Operation::Length(index) => variable(index).map(|list| list.len() as i128).ok_or(NO_VALUE),
            Operation::Picked(_) => picked.map(|value| value as i128).ok_or(NO_VALUE),
            Operation::Negate | Operation::Not => operation.apply(0, pop()),
            _ => {
                let (right, left): (_, Result<i128, Failure>) = (pop(), pop());
                left.and_then(|left| operation.apply(left, right))
            }
        };
        stack.push(value);
    }
}

/// The numbers from 0 up that lie between two ends, which both belong to the range.
pub fn range(first: i128, last: i128) -> Result<Bounds, Failure> {
    let fitted = |end: i128| usize::try_from(end.max(0)).map_err(|_| OVERFLOW);
    Ok(match last {
        _ if last < first.max(0) => Bounds::EMPTY,
        i128::MAX => Bounds { min: fitted(first)?, max: None },
        _ => Bounds { min: fitted(first)?, max: Some(fitted(last)?) },
    })
}
