//! The orderings of any distinct numbers, not only of `0..n`. Word ranks allocate nothing.

use super::{decode, encode, mask};
use crate::BigUint;
use crate::kernels::radix::{Fraction, Radix};
use crate::numbers::Number;
use crate::numbers::arithmetic::narrow;
use std::sync::Arc;

/// The most numbers whose orderings a `u64` can count.
pub const WORD_LENGTH: usize = 20;
/// Up to so many numbers, nothing beats the definition.
pub const FEW: usize = 4;

/// Gives the radices `len`, `len - 1`, …, 1 for big ranks.
pub trait Factorial: FnOnce(usize) -> Arc<Radix<BigUint>> {}

impl<F: FnOnce(usize) -> Arc<Radix<BigUint>>> Factorial for F {}

/// The numbers as a mask, if that is the way to order them.
#[inline]
fn as_mask(numbers: &[usize]) -> Option<u64> {
    let with = |bits: u64, &number: &usize| (number < mask::CAPACITY).then(|| bits | 1 << number);
    numbers.iter().try_fold(0, with).filter(|_| numbers.len() <= WORD_LENGTH)
}

/// The place of this ordering in dictionary order.
#[inline]
pub fn ordering_rank<N: Number>(numbers: &[usize], radix: impl Factorial) -> N {
    if numbers.len() > FEW
        && let Some(rank) = long_ordering_rank(numbers, radix)
    {
        return rank;
    }
    (0..numbers.len()).map(|start| &numbers[start..]).fold(N::ZERO, |rank, rest| {
        rank.times(&N::of(rest.len())).plus(&N::of(rest.iter().filter(|&&other| other < rest[0]).count()))
    })
}

fn long_ordering_rank<N: Number>(numbers: &[usize], radix: impl Factorial) -> Option<N> {
    if let Some(bits) = as_mask(numbers) {
        return mask::rank(numbers, bits).map(|rank| N::wrap(rank.into()));
    }
    (!N::IS_WORD).then(|| {
        let (len, mut dense) = (numbers.len(), numbers.to_vec());
        if numbers.iter().any(|&number| number >= len) {
            let mut sorted: Vec<(usize, usize)> = numbers.iter().copied().zip(0..).collect();
            sorted.sort_unstable();
            sorted.iter().enumerate().for_each(|(place, &(_, index))| dense[index] = place);
        }
        narrow(radix(len).join(&encode(&dense, len)))
    })
}

/// Puts increasing numbers into the ordering that has this rank. They have `count` orderings.
#[inline]
pub fn arrange<N: Number>(mut rank: N, count: &N, numbers: &mut [usize], radix: impl Factorial) {
    if numbers.len() > FEW {
        if let (Some(bits), Some(rank), Some(count)) = (as_mask(numbers), rank.to_u64(), count.to_u64()) {
            return mask::unrank(Fraction::new(rank, count), bits, numbers);
        }
        if !N::IS_WORD {
            return arrange_big(rank.to_big(), numbers, &radix(numbers.len()));
        }
    }
    let mut orderings = count.clone();
    for start in 0..numbers.len().saturating_sub(1) {
        let rest = &mut numbers[start..];
        orderings.scale(1, rest.len() as u64);
        let digit;
        (digit, rank) = rank.div_rem(&orderings);
        let chosen = rest[digit.to_index()];
        rest.copy_within(..digit.to_index(), 1);
        rest[0] = chosen;
    }
}

fn arrange_big(rank: BigUint, numbers: &mut [usize], radix: &Radix<BigUint>) {
    let mut places = Vec::new();
    radix.split(rank, &mut places);
    decode(&mut places, numbers.len());
    places.iter_mut().for_each(|place| *place = numbers[*place]);
    numbers.copy_from_slice(&places);
}
