//! The limits past which a call or a declaration is refused.

use crate::{Error, Result};

/// The largest size at which a declared or derived class is ranked or walked.
pub const SIZE: usize = 10_000;
/// The largest size that a class is counted at.
pub const COUNTED_SIZE: usize = 100_000;
/// The largest size of a sample that needs no exact tables.
pub const SAMPLED_SIZE: usize = 1_000_000;
/// The most choices in a value that is drawn, and the most parts in a case of a check.
#[cfg(any(feature = "proptest", feature = "sampler"))]
pub(crate) const DRAWN_CHOICES: usize = 250_000_000;
#[cfg(feature = "check")]
pub(crate) const CASE_PARTS: usize = 5_000_000;
/// The most times that a structure may hold a name that it is counted by, and the most work that such a count may take.
pub(crate) const STATISTIC: usize = 1_000_000;
pub(crate) const STATISTIC_STEPS: u64 = 200_000_000_000;
/// The longest item of a classical family.
pub const ITEM_LENGTH: usize = 1_000_000;
/// The most memory that the tables of one family may take, in bytes.
pub const TABLE_BYTES: u64 = 2 << 30;
/// The most nodes that a class may have with all its copies of rules with indices, and the most uses of such rules that may
/// follow each other with no atom.
pub(crate) const NODES: usize = 4_000_000;
pub(crate) const FREE_USES: usize = 5_000;
/// So many values of picks that later fields depend on count as one node.
pub(crate) const VALUES_A_PART: u128 = 8;
/// The most states that a user's machine may reach at one position, and at all together.
pub(crate) const STATES_AT_A_POSITION: usize = 2_000_000;
pub(crate) const STATES: usize = 10_000_000;
/// The most calls of its function, and the most moves that they may give. Neighbouring letters with one target are one.
pub(crate) const CALLS: usize = 200_000_000;
pub(crate) const MOVES: usize = 30_000_000;
/// The most work that filling an automaton's table may take.
pub(crate) const TABLE_STEPS: u64 = 1_000_000_000;
/// The most permutations in a group, the most when they are multiplied by its positions, and the most when they are
/// multiplied by those of a group on the letters.
pub(crate) const GROUP_ORDER: usize = 1_000_000;
pub(crate) const GROUP_ENTRIES: usize = 1 << 27;
pub(crate) const ACTION_ORDER: usize = 10_000_000;
/// The most work that counting orbits may take, and the most that the search for their tables may take.
pub(crate) const BURNSIDE_STEPS: u64 = 4_000_000_000;
pub(crate) const ORBIT_STEPS: u64 = 2_000_000_000;
/// The most that patterns may have together: bytes, also with their repetitions written out, and character classes.
#[cfg(feature = "regex")]
pub(crate) const PATTERN_BYTES: usize = 2_000_000;
#[cfg(feature = "regex")]
pub(crate) const PATTERN_CLASSES: usize = 5_000;
/// The most states of their automaton, and the most work that making it may take.
#[cfg(feature = "regex")]
pub(crate) const PATTERN_STATES: usize = 250_000;
#[cfg(feature = "regex")]
pub(crate) const PATTERN_STEPS: usize = 100_000_000;
/// The most states and moves together of the automaton of a field's pattern, each of which is a row of the tables.
#[cfg(feature = "regex")]
pub(crate) const FIELD_MOVES: usize = 20_000;
/// The largest bound on the number of components of a collection.
pub const BOUND: usize = 1_000;
/// The deepest nesting of brackets in a rule.
pub const NESTING: usize = 64;
/// The most rules in a block.
pub const RULES: usize = 1_000;

/// Refuses `asked` if it passes `limit`. `what` reads as the subject of "… is 12, past the limit of 10".
pub(crate) fn check(what: &'static str, asked: u128, limit: u128) -> Result<()> {
    if asked <= limit {
        Ok(())
    } else {
        Err(Error::Limit { what, asked, is_lower_bound: false, limit, field: None })
    }
}

/// Refuses a count that is still growing if it passes `limit`. The message leaves out where it stopped.
pub(crate) fn check_so_far(what: &'static str, asked: u128, limit: u128) -> Result<()> {
    if asked <= limit {
        Ok(())
    } else {
        Err(Error::Limit { what, asked, is_lower_bound: true, limit, field: None })
    }
}

/// Refuses tables whose estimated size passes [`TABLE_BYTES`].
pub(crate) fn check_table_bytes(estimate: f64) -> Result<()> {
    check(Error::TABLES, estimate as u128, TABLE_BYTES.into())
}

/// Refuses tables of which a part already passes [`TABLE_BYTES`].
pub(crate) fn check_table_bytes_so_far(estimate: f64) -> Result<()> {
    check_so_far(Error::TABLES, estimate as u128, TABLE_BYTES.into())
}
