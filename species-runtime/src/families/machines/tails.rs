//! Every way to end a word, written out. Where states have few letters, most steps then copy one row.

use super::word::Word;
use crate::automata::{Automaton, State};
use std::ops::Range;

/// A larger table would not stay in the nearest caches.
const MOST_LETTERS: usize = 1 << 15;
/// With so many rows for a state, the steps between its tails cost little.
const ENOUGH_ROWS: usize = 32;
/// Counting through runs of this mean width is as fast.
const WIDE_RUN: u64 = 16;

/// The last `depth` letters, for each state that has so many to come. A depth of 0 stands for no table.
#[derive(Default)]
pub(super) struct Tails {
    pub depth: usize,
    /// By state, where its rows start among the letters. The last entry is the end of all.
    starts: Vec<u32>,
    letters: Vec<u32>,
}

impl Tails {
    /// `remaining` has, by state, the number of letters to come.
    pub fn new(automaton: &Automaton, remaining: &[u32]) -> Self {
        let states_at =
            |depth| automaton.states().filter(move |&state| remaining[state as usize] as usize == depth);
        let last_runs = || states_at(1).flat_map(|state| automaton.runs_of(state));
        let mut best = Self::default();
        if !crate::HAS_SHORTCUTS
            || last_runs().map(|run| u64::from(run.width)).sum::<u64>()
                >= WIDE_RUN * last_runs().count() as u64
        {
            return best;
        }
        for depth in [2, 4, 8] {
            match Self::of_depth(automaton, remaining, depth) {
                Some(tails) if !tails.letters.is_empty() => best = tails,
                _ => break,
            }
            if best.letters.len() >= ENOUGH_ROWS * depth * states_at(depth).count() {
                break;
            }
        }
        best
    }

    fn of_depth(automaton: &Automaton, remaining: &[u32], depth: usize) -> Option<Self> {
        let mut tails = Self { depth, starts: vec![0], letters: Vec::new() };
        for state in automaton.states() {
            if remaining[state as usize] as usize == depth {
                tails.add_rows(automaton, state, &mut Vec::new())?;
            }
            tails.starts.push(tails.letters.len() as u32);
        }
        // A string can take a row at once only if each letter is one byte.
        (automaton.sets.is_empty() || tails.letters.iter().all(|&letter| letter < 0x80)).then_some(tails)
    }

    /// Those that start with `row`, which leads to `state`. `None` if there are too many.
    fn add_rows(&mut self, automaton: &Automaton, state: State, row: &mut Vec<u32>) -> Option<()> {
        if row.len() == self.depth {
            self.letters.extend(&*row);
            return (self.letters.len() <= MOST_LETTERS).then_some(());
        }
        for run in automaton.runs_of(state) {
            for index in 0..run.width {
                row.push(automaton.letter(run, index));
                self.add_rows(automaton, run.target, row)?;
                row.pop();
            }
        }
        Some(())
    }

    /// Where the rows of a state lie among the letters.
    #[inline]
    pub fn of(&self, state: State) -> Range<usize> {
        self.starts[state as usize] as usize..self.starts[state as usize + 1] as usize
    }

    /// Writes the row that starts at `row`. Each arm has a constant length, which turns the copy into a few instructions.
    #[inline(always)]
    pub fn write(&self, row: usize, position: usize, word: &mut (impl Word + ?Sized)) {
        match self.depth {
            2 => word.set_tail(position, &self.letters[row..][..2]),
            4 => word.set_tail(position, &self.letters[row..][..4]),
            _ => word.set_tail(position, &self.letters[row..][..8]),
        }
    }
}
