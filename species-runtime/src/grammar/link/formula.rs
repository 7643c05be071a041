//! The arithmetic of indices, conditions and ranges.

use crate::grammar::Bounds;

/// One step of a formula in postfix order. A condition is 1 where it holds, and else 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "they are Rust's operators")]
pub enum Operation {
    Literal(i128),
    /// The `let` line with this index. Past those come the indices of the rule at hand.
    Number(usize),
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
            Self::And | Self::Or | Self::Literal(_) | Self::Number(_) => Some(right),
        }
        .ok_or(OVERFLOW)
    }
}

/// Works out the expressions that stand one after another, and leaves their values in `stack`.
pub fn evaluate(
    formula: &[Operation],
    number: impl Fn(usize) -> Option<usize>,
    stack: &mut Vec<Result<i128, Failure>>,
) {
    stack.clear();
    for &operation in formula {
        let mut pop = || stack.pop().expect("the macro writes whole formulas");
        let value = match operation {
            Operation::Literal(value) => Ok(value),
            Operation::Number(index) => number(index).map(|value| value as i128).ok_or(NO_VALUE),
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
