//! The arithmetic of indices and conditions.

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
type Failure = &'static str;

pub(super) const OVERFLOW: Failure = "overflows";

impl Operation {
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

/// The value of each of the expressions that stand one after another.
pub(super) fn evaluate(
    formula: &[Operation],
    number: impl Fn(usize) -> Option<usize>,
) -> Result<Vec<i128>, Failure> {
    let mut stack = Vec::new();
    for &operation in formula {
        let mut pop = || stack.pop().expect("the macro writes whole formulas");
        let value = match operation {
            Operation::Literal(value) => Ok(value),
            Operation::Number(index) => {
                number(index).map(|value| value as i128).ok_or("needs a number that has no value")
            }
            Operation::Negate | Operation::Not => operation.apply(0, pop()),
            _ => {
                let (right, left): (_, Result<i128, Failure>) = (pop(), pop());
                left.and_then(|left| operation.apply(left, right))
            }
        };
        stack.push(value);
    }
    stack.into_iter().collect()
}
