//! The types that a rank may have.

use crate::numbers::Number;
use crate::tables::Counted;
use crate::{BigUint, Error, Result};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

/// The type of a family's ranks and count: `u32`, `u64`, `usize`, `u128` or [`BigUint`].
///
/// All give the same order. The four machine integers are faster than `BigUint`, and each works whenever the family's
/// count fits it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no rank type: use `u32`, `u64`, `usize`, `u128` or `BigUint`",
    label = "this needs a rank type",
    note = "name it where the family is made, as in `Combinations::<u64>::lex(52, 5)` or `Tree::of_size::<u64>(4)`"
)]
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

/// How a rank type is computed with. It seals [`Rank`]. Generic code sees these names, so none is a plain word.
#[doc(hidden)]
pub trait Repr: Clone + 'static {
    type __SpeciesNumber: Counted;
    /// A count as that number, at compile time.
    type __SpeciesConstant<K: Constant<u128>>: Constant<Self::__SpeciesNumber>;
    const __SPECIES_NAME: &'static str;
    /// The largest count, or `None` if there is no largest.
    const __SPECIES_MOST: Option<u128>;

    fn __species_widen(rank: Self) -> Self::__SpeciesNumber;
    fn __species_narrow(number: Self::__SpeciesNumber) -> Self;
}

/// A number that is known at compile time. A `const fn` cannot convert one through a trait's function.
pub trait Constant<N> {
    const VALUE: N;
}

/// The constant `K` in each kind of number, which it must fit.
pub struct Converted<K>(K);

impl<K: Constant<u128>> Constant<u64> for Converted<K> {
    const VALUE: u64 = K::VALUE as u64;
}

impl<K: Constant<u128>> Constant<u128> for Converted<K> {
    const VALUE: u128 = K::VALUE;
}

/// A big integer cannot be made at compile time, so `K` has refused this rank type.
impl<K: Constant<u128>> Constant<BigUint> for Converted<K> {
    const VALUE: BigUint = {
        assert!(K::VALUE == 0);
        BigUint::ZERO
    };
}

/// The integer that ranks of type `R` are computed in.
pub(crate) type Wide<R> = <R as Repr>::__SpeciesNumber;

#[inline]
pub(crate) fn to_number<R: Rank>(rank: R) -> Wide<R> {
    R::__species_widen(rank)
}

/// The number must fit, as a count that passed [`check_fits`] and every rank below it do.
#[inline]
pub(crate) fn to_rank<R: Rank>(number: Wide<R>) -> R {
    R::__species_narrow(number)
}

macro_rules! word_rank {
    ($($word:ident in $number:ty),*) => {$(
        impl Repr for $word {
            type __SpeciesNumber = $number;
            type __SpeciesConstant<K: Constant<u128>> = Converted<K>;
            const __SPECIES_NAME: &'static str = stringify!($word);
            const __SPECIES_MOST: Option<u128> = Some($word::MAX as u128);

            #[inline]
            fn __species_widen(rank: Self) -> $number {
                rank as $number
            }

            #[inline]
            fn __species_narrow(number: $number) -> Self {
                number as Self
            }
        }
    )*};
}

// An unconstrained literal falls back to `i32`. With that here, a forgotten rank type raises no error but that of `Rank`.
word_rank!(u32 in u64, u64 in u64, usize in u64, u128 in u128, i32 in u64);

#[diagnostic::do_not_recommend]
impl Rank for u32 {}
#[diagnostic::do_not_recommend]
impl Rank for u64 {}
#[diagnostic::do_not_recommend]
impl Rank for usize {}
#[diagnostic::do_not_recommend]
impl Rank for u128 {}
#[diagnostic::do_not_recommend]
impl Rank for BigUint {}

impl Repr for BigUint {
    type __SpeciesNumber = Self;
    type __SpeciesConstant<K: Constant<u128>> = Converted<K>;
    const __SPECIES_NAME: &'static str = "BigUint";
    const __SPECIES_MOST: Option<u128> = None;

    fn __species_widen(rank: Self) -> Self {
        rank
    }

    fn __species_narrow(number: Self) -> Self {
        number
    }
}

/// Refuses a count that `R` cannot hold. `None` stands for a count past `u128`.
pub(crate) fn check_fits<R: Rank>(count: Option<u128>) -> Result<()> {
    let needs = match (count, R::__SPECIES_MOST) {
        (_, None) => return Ok(()),
        (Some(count), Some(most)) if count <= most => return Ok(()),
        (Some(count), _) if count <= u64::MAX.into() => u64::__SPECIES_NAME,
        (Some(_), _) => u128::__SPECIES_NAME,
        (None, _) => BigUint::__SPECIES_NAME,
    };
    Err(Error::CountTooLarge { count, rank_type: R::__SPECIES_NAME, needs })
}

/// Widens a rank, and refuses it unless it is below `count`.
#[inline]
pub(crate) fn below<R: Rank>(rank: R, count: &Wide<R>) -> Result<Wide<R>> {
    let rank = to_number(rank);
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
