//! A sequence of unlabelled components of one size. Their ranks are the digits of its own.

use super::Collection;
use crate::BigUint;
use crate::engine::constructions::components::{put, truncate};
use crate::engine::constructions::leaves::unlabelled;
use crate::engine::labels::Labels;
use crate::engine::{Block, Construction, End, First, Maker, Part, Place, Ranker, Step};
use crate::grammar::Sizes;
use crate::kernels::radix::{Fraction, Radix};
use crate::numbers::arithmetic::narrow;
use crate::tables::{Counted, Tables};
use std::sync::Arc;

/// The sequences of one length.
#[derive(Clone, Copy)]
pub struct Numeral<'a> {
    pub(super) tables: &'a Tables,
    pub(super) row: usize,
    pub(super) letter_size: usize,
    /// How many components there are to choose from.
    pub(super) letters: usize,
    pub(super) len: usize,
}

impl Numeral<'_> {
    /// Passes on each digit with its target, the most significant first. Gives the rank back where plain division is as good.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn split_digits<N: Counted, T>(
        self,
        rank: N,
        targets: impl Iterator<Item = T>,
        mut each: impl FnMut(T, u64),
    ) -> Result<(), N> {
        let count = u64::try_from(*u128::count(self.tables, self.row, self.len * self.letter_size));
        match (count, rank.to_u64()) {
            // Setting up a fraction takes a long division.
            _ if self.len <= 3 => return Err(rank),
            (Ok(count), Some(rank)) => {
                let mut fraction = Fraction::new(rank, count);
                for target in targets {
                    each(target, fraction.next_digit(self.letters) as u64);
                }
            }
            _ if N::IS_WORD => return Err(rank),
            _ => {
                let mut digits = Vec::new();
                self.radix().split(rank.to_big(), &mut digits);
                for (target, digit) in targets.zip(digits) {
                    each(target, digit as u64);
                }
            }
        }
        Ok(())
    }

    /// The big rank that has these digits.
    pub(super) fn join<N: Counted>(self, digits: &[usize]) -> N {
        narrow(self.radix().join(digits))
    }

    fn radix(self) -> Arc<Radix<BigUint>> {
        self.tables.radices.get(self.row, std::iter::repeat_n(self.letters, self.len))
    }
}

impl<B: Block, const NODE: usize, C: Construction> Collection<B, NODE, C> {
    const LETTER_SIZES: Sizes = B::NODES[Self::SPEC.item].sizes;

    /// Whether its grammar alone makes it a numeral, of letters that hold no pointer.
    pub(in crate::engine) const fn is_plain_numeral<L: Labels>() -> bool {
        crate::HAS_SHORTCUTS
            && !L::LABELLED
            && !C::POINTS
            && Self::LETTER_SIZES.min > 0
            && Self::LETTER_SIZES.min == Self::LETTER_SIZES.max
    }

    /// Gives the place back if it is no rank to split_digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn fill_numeral<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        numeral: Numeral<'_>,
        place: P,
        all: &mut Vec<C::Value>,
    ) -> Result<(), P> {
        let set = unlabelled(&mut maker.labels, numeral.letter_size);
        truncate::<C>(maker.spares, all, numeral.len);
        if const { std::mem::needs_drop::<C::Value>() } {
            return place.split_digits(numeral, 0..numeral.len, |level, place| {
                put::<C, L, u64>(maker, Part { set, place }, all, level)
            });
        }
        // Such letters cost little to write twice, and the loop then has no vector to grow.
        if all.len() < numeral.len {
            if all.capacity() == 0 {
                *all = maker.spares.vector();
            }
            all.resize(numeral.len, C::build(maker, Part::<L, First>::on(set)));
        }
        place.split_digits(numeral, all.iter_mut(), |letter, place| {
            C::fill(maker, Part { set, place }, letter)
        })
    }

    /// A long numeral's big rank is joined by halves.
    #[inline]
    pub(super) fn rank_numeral<'a, L: Labels, N: Counted>(
        ranker: &mut Ranker<'_, L>,
        numeral: Numeral<'_>,
        all: impl ExactSizeIterator<Item = &'a C::Value>,
    ) -> Option<Part<L, N>> {
        let (mut digits, mut size) = (Vec::with_capacity(all.len().min(crate::limits::SIZE)), 0);
        for component in all {
            let part = C::rank::<L, u64>(ranker, component)?;
            // Only a value that is no member has a component of another size.
            digits.push(if part.size() == numeral.letter_size { part.place as usize } else { 0 });
            size += part.size();
        }
        Some(Part { set: unlabelled(&mut ranker.labels, size), place: numeral.join(&digits) })
    }

    /// For a plain numeral.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step_numeral<L: Labels, E: End>(maker: &mut Maker<'_, L>, all: &mut [C::Value]) -> Step<L> {
        for letter in all.iter_mut().rev() {
            let Step::Spent(set) = C::step::<L, E>(maker, letter) else { return Step::Moved };
            C::fill(maker, Part::<L, E>::on(set), letter);
        }
        Step::Spent(unlabelled(&mut maker.labels, all.len() * Self::LETTER_SIZES.min))
    }
}
