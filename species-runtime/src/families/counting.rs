//! The checks that every constructor makes on its count and on the length of its items.

use crate::interface::rank::{Wide, check_fits};
use crate::kernels::radix::Radix;
use crate::numbers::Number;
use crate::numbers::arithmetic::{checked_product, narrow};
use crate::{BigUint, Rank, Result, limits};

/// Refuses items longer than the limit.
pub fn check_item_length(length: u128) -> Result<()> {
    limits::check("the length of an item", length, limits::ITEM_LENGTH as u128)
}

/// A count, from its value if that fits `u128` and from `big` if not, so that a word type is refused before
/// any big number is computed.
pub fn count_in<R: Rank>(small: Option<u128>, big: impl FnOnce() -> BigUint) -> Result<Wide<R>> {
    check_fits::<R>(small)?;
    Ok(small.map_or_else(|| narrow(big()), Number::wrap))
}

/// The numbers with these radices, unless there are too many for `R`.
pub fn radix_in<R: Rank>(radices: impl Iterator<Item = usize> + Clone) -> Result<Radix<Wide<R>>> {
    check_fits::<R>(checked_product(radices.clone()))?;
    Ok(Radix::new(radices.collect()))
}
