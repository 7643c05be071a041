//! One letter of a word's rank, given the `ways` to finish from each state after it.

use super::{Automaton, Run, State};
use crate::numbers::Number;
use std::borrow::Borrow;

/// With so many times as many runs as targets, adding up by target is quicker than passing the runs.
const SCATTERED: usize = 16;

#[inline]
pub(crate) fn add_multiple<N: Number>(sum: &mut N, ways: &N, times: u32) {
    match times {
        0 if !N::IS_WORD => {}
        1 if !N::IS_WORD => sum.add(ways),
        _ => sum.add(&ways.times(&N::of(times as usize))),
    }
}

/// Leaves the remainder. A long division would first shift both numbers, and that costs more than this whole guess.
#[inline]
fn small_quotient<N: Number>(number: &mut N, divisor: &N) -> u32 {
    if N::IS_WORD {
        let quotient;
        (quotient, *number) = number.div_rem(divisor);
        return quotient.to_index() as u32;
    }
    let mut quotient = (number.log2() - divisor.log2() - 1e-8).exp2() as u32;
    number.sub(&divisor.times(&N::of(quotient as usize)));
    while *number >= *divisor {
        number.sub(divisor);
        quotient += 1;
    }
    quotient
}

impl Automaton {
    #[inline]
    pub(super) fn is_scattered(&self, state: State, runs: &[Run]) -> bool {
        runs.len() > SCATTERED && runs.len() > SCATTERED * self.moves_of(state).len()
    }

    /// The ways to finish that start with an earlier letter.
    #[inline(never)]
    fn before<N: Number, W: Borrow<N>>(&self, state: State, letter: u32, ways: &impl Fn(State) -> W) -> N {
        self.moves_of(state).iter().fold(N::ZERO, |mut sum, all| {
            add_multiple(&mut sum, ways(all.target).borrow(), self.sets[all.set as usize].below(letter));
            sum
        })
    }

    /// The run and the index of the first letter of the word that has a rank. The rank becomes that of the rest.
    #[inline]
    pub fn take_letter<N: Number, W: Borrow<N>>(
        &self,
        state: State,
        rank: &mut N,
        ways: impl Fn(State) -> W,
    ) -> (&Run, u32) {
        let (runs, mut place) = (self.runs_of(state), 0);
        if self.is_scattered(state, runs) {
            place = runs.partition_point(|run| self.before::<N, W>(state, run.first, &ways) <= *rank) - 1;
            rank.sub(&self.before(state, runs[place].first, &ways));
        } else {
            while place + 1 < runs.len() {
                let (ways, width) = (ways(runs[place].target), runs[place].width as usize);
                let multiple = (N::IS_WORD || width > 1).then(|| ways.borrow().times(&N::of(width)));
                let block = multiple.as_ref().unwrap_or(ways.borrow());
                if *rank < *block {
                    break;
                }
                rank.sub(block);
                place += 1;
            }
        }
        let (run, mut index) = (&runs[place], 0);
        if run.width > 1 {
            index = small_quotient(rank, ways(run.target).borrow());
        }
        (run, index)
    }

    /// Adds what a letter contributes to a rank, and gives the state after it. `None` if it leads nowhere.
    #[inline]
    pub fn add_letter<N: Number, W: Borrow<N>>(
        &self,
        state: State,
        letter: u32,
        rank: &mut N,
        ways: impl Fn(State) -> W,
    ) -> Option<State> {
        let runs = self.runs_of(state);
        if self.is_scattered(state, runs) {
            rank.add(&self.before(state, letter, &ways));
            return Some(runs[self.find(runs, letter)?.0].target);
        }
        let (mut run, mut later) = runs.split_first()?;
        while let Some((next, rest)) = later.split_first().filter(|(next, _)| next.first <= letter) {
            add_multiple(rank, ways(run.target).borrow(), run.width);
            (run, later) = (next, rest);
        }
        add_multiple(rank, ways(run.target).borrow(), self.index(run, letter)?);
        Some(run.target)
    }
}
