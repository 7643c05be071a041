//! Integer partitions and compositions, to and from lists of numbers.

use super::{Composition, IntegerPartition};
use crate::Result;
use species_runtime::limits;
use species_runtime::refusals::{check_limit, not_a_member};

impl IntegerPartition {
    /// The parts, the smallest first.
    pub fn parts(&self) -> Vec<usize> {
        let mut parts: Vec<usize> = self.0.iter().map(Vec::len).collect();
        parts.sort_unstable();
        parts
    }

    /// The partition that has these parts, which may come in any order.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) if a part is 0, and
    /// [`Error::Limit`](crate::Error::Limit) if their sum passes 1,000,000.
    pub fn from_parts(parts: &[usize]) -> Result<Self> {
        let mut parts = atoms(parts)?;
        parts.sort_unstable_by_key(Vec::len);
        Ok(Self(parts))
    }
}

impl Composition {
    /// The parts, in their order.
    pub fn parts(&self) -> Vec<usize> {
        self.0.iter().map(Vec::len).collect()
    }

    /// The composition that has these parts, in this order.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) if a part is 0, and
    /// [`Error::Limit`](crate::Error::Limit) if their sum passes 1,000,000.
    pub fn from_parts(parts: &[usize]) -> Result<Self> {
        atoms(parts).map(Self)
    }
}

fn atoms(parts: &[usize]) -> Result<Vec<Vec<()>>> {
    if let Some(position) = parts.iter().position(|&part| part == 0) {
        return Err(not_a_member(format_args!("the part at position {position} is 0")));
    }
    // Atoms take no memory, but printing or storing the value visits each.
    let sum = parts.iter().map(|&part| part as u128).sum();
    check_limit("the sum of the parts", sum, limits::ITEM_LENGTH)?;
    Ok(parts.iter().map(|&part| vec![(); part]).collect())
}
