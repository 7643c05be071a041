//! The types that a rank may have.

use crate::numbers::Number;
use crate::tables::Counted;
use crate::{BigUint, Error, Result};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

/// The type of a family's ranks and count: `u32`, `u64`, `usize`, `u128` or [`BigUint`].
///
/// All give the same order. A word type works whenever the family's count fits it.
pub trait Rank:
    Clone
    + Ord
    + Hash
    + Debug
    + Display
    + FromStr
    + From<u8>
    + Into<BigUint>
    + TryFrom<BigUint>
    + Send
    + Sync
    + Repr
{
}

/// How a rank type is computed with. It seals [`Rank`].
pub trait Repr: Sized + 'static {
    type Number: Counted;
    const TYPE_NAME: &'static str;
    /// The largest count, or `None` if there is no largest.
    const MOST: Option<u128>;

    fn widen(rank: Self) -> Self::Number;
    /// The number must fit, as a count that passed [`check_fits`] and every rank below it do.
    fn narrow(number: Self::Number) -> Self;
}

macro_rules! word_rank {
    ($($word:ident in $number:ty),*) => {$(
        impl Rank for $word {}

        impl Repr for $word {
            type Number = $number;
            const TYPE_NAME: &'static str = stringify!($word);
            const MOST: Option<u128> = Some($word::MAX as u128);

            #[inline]
            fn widen(rank: Self) -> $number {
                rank as $number
            }

            #[inline]
            fn narrow(number: $number) -> Self {
                number as Self
            }
        }
    )*};
}

word_rank!(u32 in u64, u64 in u64, usize in u64, u128 in u128);

impl Rank for BigUint {}

impl Repr for BigUint {
    type Number = Self;
    const TYPE_NAME: &'static str = "BigUint";
    const MOST: Option<u128> = None;

    fn widen(rank: Self) -> Self {
        rank
    }

    fn narrow(number: Self) -> Self {
        number
    }
}

/// Refuses a count that `R` cannot hold. `None` stands for a count past `u128`.
pub(crate) fn check_fits<R: Rank>(count: Option<u128>) -> Result<()> {
    let needs = match (count, R::MOST) {
        (_, None) => return Ok(()),
        (Some(count), Some(most)) if count <= most => return Ok(()),
        (Some(count), _) if count <= u64::MAX.into() => u64::TYPE_NAME,
        (Some(_), _) => u128::TYPE_NAME,
        (None, _) => BigUint::TYPE_NAME,
    };
    Err(Error::CountTooLarge { count, rank_type: R::TYPE_NAME, needs })
}

/// Widens a rank, and refuses it unless it is below `count`.
#[inline]
pub(crate) fn below<R: Rank>(rank: R, count: &R::Number) -> Result<R::Number> {
    let rank = R::widen(rank);
    if rank < *count { Ok(rank) } else { Err(out_of_range(&rank, count)) }
}

#[cold]
fn out_of_range<N: Number>(rank: &N, count: &N) -> Error {
    Error::RankOutOfRange { rank: rank.to_big(), count: count.to_big() }
}

/// A uniform number below `count`, which is not 0.
///
/// Rejection makes it exact, and drawing the same bits for every type makes a seed give the same item
/// whatever the rank type.
#[cfg(feature = "rand")]
pub(crate) fn uniform_below<N: Number>(count: &N, rng: &mut (impl rand::Rng + ?Sized)) -> N {
    let last = count.clone().minus(&N::ONE);
    if let Some(last) = last.to_u128() {
        let mask = u128::MAX.checked_shr(last.leading_zeros()).unwrap_or(0);
        loop {
            let low = u128::from(rng.next_u64());
            let high = if mask >> 64 == 0 { 0 } else { u128::from(rng.next_u64()) };
            let drawn = (high << 64 | low) & mask;
            if drawn <= last {
                return N::wrap(drawn);
            }
        }
    }
    let bits = last.to_big().bits();
    let mut bytes = vec![0; bits.div_ceil(8) as usize];
    loop {
        rng.fill_bytes(&mut bytes);
        let drawn = BigUint::from_bytes_le(&bytes) >> (bits.next_multiple_of(8) - bits);
        if let Some(drawn) = N::from_big(drawn).filter(|drawn| *drawn <= last) {
            return drawn;
        }
    }
}
