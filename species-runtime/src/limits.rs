//! The limits past which a call or a declaration is refused.

use crate::{Error, Result};

/// The largest size at which a declared or derived class is ranked or walked.
pub const SIZE: usize = 10_000;
/// The largest size that a class is counted at.
pub const COUNTED_SIZE: usize = 100_000;
/// The largest size of a sample that needs no exact tables.
pub const SAMPLED_SIZE: usize = 1_000_000;
/// The longest item of a classical family.
pub const ITEM_LENGTH: usize = 1_000_000;
/// The most memory that the tables of one family may take, in bytes.
pub const TABLE_BYTES: u64 = 2 << 30;
/// The largest bound on the number of components of a collection.
pub const BOUND: usize = 1_000;
/// The deepest nesting of brackets in a rule.
pub const NESTING: usize = 64;
/// The most rules in a block.
pub const RULES: usize = 1_000;

/// Refuses `asked` if it passes `limit`. `what` reads as the subject of "… is 12, past the limit of 10".
pub(crate) fn check(what: &'static str, asked: u128, limit: u128) -> Result<()> {
    if asked <= limit { Ok(()) } else { Err(Error::Limit { what, asked, limit }) }
}

/// Refuses tables whose estimated size passes [`TABLE_BYTES`].
pub(crate) fn check_table_bytes(estimate: f64) -> Result<()> {
    check("the estimated size of the tables in bytes", estimate as u128, TABLE_BYTES.into())
}
