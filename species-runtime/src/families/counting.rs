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

/// Refuses a word type for a count that is at least this, give or take rounding, if that passes every word.
#[inline]
pub fn check_lower_bound<R: Rank>(count: f64) -> Result<()> {
    if count > 1.001 * u128::MAX as f64 { check_fits::<R>(None) } else { Ok(()) }
}

/// Refuses a table of so many counts, of which the largest has about so many bits, if it passes the limit.
pub fn check_entries<N: Number>(entries: f64, bits: f64) -> Result<()> {
    limits::check_table_bytes(entries * entry_bytes::<N>(bits))
}

/// What a typical entry of such a table takes.
pub fn entry_bytes<N: Number>(bits: f64) -> f64 {
    const ALLOCATOR_BYTES: f64 = 24.0;
    // A typical entry is half as long as the largest.
    let spilled = if N::IS_WORD || bits <= 64.0 { 0.0 } else { bits / 16.0 + ALLOCATOR_BYTES };
    size_of::<N>() as f64 + spilled
}
