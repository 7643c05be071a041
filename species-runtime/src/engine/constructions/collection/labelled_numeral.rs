//! A long labelled collection whose components have one size. Its rank has two digits for each component: which
//! of the remaining labels it takes, and which structure it is on them.

use super::Collection;
use super::levels::Levels;
use crate::BigUint;
use crate::engine::constructions::components::{put, truncate};
use crate::engine::labels::Labels;
use crate::engine::{Block, Construction, Fault, Maker, Part, Place, Ranker};
use crate::grammar::Group;
use crate::kernels::radix::Radix;
use crate::numbers::arithmetic::narrow;
use crate::numbers::binomial;
use crate::tables::{Counted, Tables};
use std::sync::Arc;

/// Up to so many components, one big division for each is as quick.
const SHORT: usize = 32;

/// The collections of one length.
#[derive(Clone, Copy)]
pub struct LabelledNumeral<'a> {
    tables: &'a Tables,
    row: usize,
    group: Group,
    /// The size of a component, and how many there are on one label set.
    letter_size: usize,
    letters: usize,
    len: usize,
}

impl LabelledNumeral<'_> {
    /// How many label sets a component may have, if that is a digit's radix.
    fn label_sets(self, level: usize) -> Option<usize> {
        let (free, chosen) =
            self.group.pin(level).choice((self.len - level) * self.letter_size, self.letter_size);
        binomial::checked(free as u128, chosen as u128)?.try_into().ok()
    }

    fn radix(self) -> Arc<Radix<BigUint>> {
        let radix =
            |digit: usize| if digit % 2 == 1 { Some(self.letters) } else { self.label_sets(digit / 2) };
        self.tables.radices.get(self.row, (0..2 * self.len).map(|digit| radix(digit).unwrap_or(1)))
    }

    /// Passes on each component's label set and rank.
    #[inline]
    pub(crate) fn split_digits<N: Counted>(self, rank: N, mut each: impl FnMut(u64, N)) {
        let mut digits = Vec::new();
        self.radix().split(rank.to_big(), &mut digits);
        for pair in digits.chunks_exact(2) {
            each(pair[0] as u64, N::of(pair[1]));
        }
    }
}

impl<B: Block, const NODE: usize, C: Construction> Collection<B, NODE, C> {
    /// `len` gives its length from the size of a component.
    #[inline]
    pub(super) fn labelled_numeral(
        tables: &Tables,
        base: usize,
        len: impl FnOnce(usize) -> usize,
    ) -> Option<LabelledNumeral<'_>> {
        let letter_size = Levels::<B, NODE>::new(tables, base).only_size()?;
        let letters = usize::try_from(*u128::count(tables, base + Self::SPEC.item, letter_size)).ok()?;
        let numeral = LabelledNumeral {
            tables,
            row: base + NODE,
            group: Self::SPEC.group,
            letter_size,
            letters,
            len: len(letter_size),
        };
        // In a cycle, the second component has more label sets than the first.
        let is_long = numeral.len > SHORT && numeral.len <= crate::limits::SIZE / letter_size;
        (is_long && letters > 0 && numeral.label_sets(0).and(numeral.label_sets(1)).is_some())
            .then_some(numeral)
    }

    /// For a big rank.
    #[inline]
    pub(super) fn fill_labelled_numeral<L: Labels, P: Place>(
        maker: &mut Maker<'_, L>,
        numeral: LabelledNumeral<'_>,
        Part { mut set, place }: Part<L, P>,
        all: &mut Vec<C::Value>,
    ) {
        let mut level = 0;
        place.split_labelled_digits(numeral, |label_set, place| {
            let own;
            (own, set) = maker.labels.divide(set, numeral.letter_size, numeral.group.pin(level), label_set);
            put::<C, L, P>(maker, Part { set: own, place }, all, level);
            level += 1;
        });
        truncate::<C>(maker.spares, all, numeral.len);
    }

    /// `components` runs from right to left.
    #[inline]
    pub(super) fn rank_labelled_numeral<'a, L: Labels, N: Counted>(
        ranker: &mut Ranker<'_, L>,
        numeral: LabelledNumeral<'_>,
        components: impl Iterator<Item = &'a C::Value>,
    ) -> Option<Part<L, N>> {
        let (mut set, mut digits) = (ranker.labels.none(), vec![0; 2 * numeral.len]);
        for (level, component) in (0..numeral.len).rev().zip(components) {
            let part = C::rank::<L, N>(ranker, component)?;
            let label_set;
            let joined = ranker.labels.join::<u64>(part.set, set, numeral.group.pin(level));
            (set, label_set) = joined.or_else(|| ranker.fail(Fault::Unsorted))?;
            // Only a value that is no member has a component of another size.
            if L::len(set) == (numeral.len - level) * numeral.letter_size
                && part.size() == numeral.letter_size
            {
                (digits[2 * level], digits[2 * level + 1]) = (label_set as usize, part.place.to_index());
            }
        }
        Some(Part { set, place: narrow(numeral.radix().join(&digits)) })
    }
}
