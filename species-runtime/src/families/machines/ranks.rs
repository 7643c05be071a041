//! From a word to its rank and back: by length, and then in dictionary order.

use super::completions::Completions;
use super::intervals::Intervals;
use crate::automata::{Run, State};
use crate::kernels::radix::Fraction;
use crate::numbers::Number;
use crate::numbers::arithmetic::narrow;

/// From this length on, a big rank in a product is joined and split by halves.
const LONG: usize = 32;

impl<N: Number> Completions<N> {
    /// The length of the word that has a rank, and its rank among those of that length.
    #[cfg(feature = "regex")]
    #[inline]
    pub(super) fn locate(&self, rank: N) -> (usize, N) {
        let (mut place, is_shorter) = (self.shorter.len() - 2, |shorter: &N| *shorter <= rank);
        // Most words have the greatest length.
        if !is_shorter(&self.shorter[place]) {
            place = self.shorter.partition_point(is_shorter) - 1;
        }
        (self.lengths.start + place, rank.minus(&self.shorter[place]))
    }

    /// The intervals, if they serve the rest of a word.
    #[inline]
    fn intervals_from(&self, state: State, remaining: usize) -> Option<&Intervals> {
        self.intervals
            .as_ref()
            .filter(|_| size_of::<N>() == 8 || self.ways(state, remaining).to_u64().is_some())
    }

    /// Whether the rest of a word is the many digits of a big rank.
    #[inline]
    fn is_long_product(&self, state: State, remaining: usize) -> bool {
        !N::IS_WORD && remaining >= LONG && self.is_product(state) && *self.ways(state, remaining) != N::ZERO
    }

    /// Passes on the run and the index of each letter of the word of this length and rank.
    #[inline(always)]
    pub(crate) fn spell(&self, (mut remaining, mut rank): (usize, N), mut push: impl FnMut(&Run, u32)) {
        let (automaton, mut state) = (&self.automaton, self.start(remaining));
        while remaining > 0 {
            if let Some(intervals) = self.intervals_from(state, remaining) {
                if self.is_product(state) {
                    return intervals.spell_product(automaton, (state, remaining), rank.convert(), push);
                }
                if let Some(start) = self.digits.of(state) {
                    let fraction =
                        Fraction::new(rank.convert(), self.ways(state, remaining).clone().convert());
                    return self.digits.spell(automaton, (start, remaining), fraction, push);
                }
                return intervals.spell(automaton, (state, remaining), rank.convert(), push);
            }
            if self.is_long_product(state, remaining) {
                let (runs, mut digits) = (|| self.product(state, remaining), Vec::new());
                self.radices
                    .get(state as usize, runs().map(|run| run.width as usize))
                    .split(rank.to_big(), &mut digits);
                return runs().zip(digits).for_each(|(run, digit)| push(run, digit as u32));
            }
            remaining -= 1;
            let (run, index) = automaton.take_letter(state, &mut rank, |target| self.ways(target, remaining));
            push(run, index);
            state = run.target;
        }
    }

    /// The rank of a word whose length is one of the family's. An error is the position of a letter that is at fault.
    #[inline]
    pub(crate) fn rank(&self, length: usize, mut letters: impl Iterator<Item = u32>) -> Result<N, usize> {
        let (mut rank, mut state) = (self.shorter[length - self.lengths.start].clone(), self.start(length));
        for (position, remaining) in (1..length + 1).rev().enumerate() {
            let whole =
                |rest: Result<N, usize>| rest.map(|rest| rest.plus(&rank)).map_err(|later| position + later);
            if let Some(intervals) = self.intervals_from(state, remaining) {
                return whole(
                    intervals.rank(&self.automaton, state, letters).map(|rest| N::wrap(rest.into())),
                );
            }
            if self.is_long_product(state, remaining) {
                return whole(self.rank_product(state, remaining, letters));
            }
            let ways = |target| self.ways(target, remaining - 1);
            let target =
                self.automaton.add_letter(state, letters.next().unwrap_or(u32::MAX), &mut rank, ways);
            state = target.filter(|&target| *ways(target) != N::ZERO).ok_or(position)?;
        }
        if self.automaton.accepts[state as usize] { Ok(rank) } else { Err(length) }
    }

    fn rank_product(
        &self,
        state: State,
        remaining: usize,
        letters: impl Iterator<Item = u32>,
    ) -> Result<N, usize> {
        let mut digits = Vec::with_capacity(remaining);
        for (run, letter) in self.product(state, remaining).zip(letters) {
            digits.push(self.automaton.index(run, letter).ok_or(digits.len())? as usize);
        }
        let widths = self.product(state, remaining).map(|run| run.width as usize);
        Ok(narrow(self.radices.get(state as usize, widths).join(&digits)))
    }
}
