//! Deterministic automata over numbered letters, from a user's state machine or from regular expressions.
//!
//! Every state can be reached and can finish, but for the one state of an automaton that accepts nothing.

#[cfg(feature = "regex")]
mod distances;
mod letters;
mod machine;
#[cfg(feature = "regex")]
mod pattern;
mod ranks;
#[cfg(feature = "regex")]
mod unrolled;

pub(crate) use letters::LetterSet;
pub(crate) use machine::Machine;
pub(crate) use ranks::add_multiple;
use std::ops::Range;

/// The index of a state.
pub(crate) type State = u32;

pub(crate) struct Automaton {
    /// An unrolled one has its starts beside it.
    pub start: State,
    /// By state, its first run. The last entry is the end of all.
    first_runs: Vec<u32>,
    /// Those of one state are in the order of their letters.
    pub runs: Vec<Run>,
    /// The same for its *moves*, each of which has all the letters that lead to one target. Only a pattern has them.
    first_moves: Vec<u32>,
    moves: Vec<Run>,
    pub accepts: Vec<bool>,
    pub sets: Vec<LetterSet>,
}

/// Letters that lead from one state to another. No letter between them leads elsewhere.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Run {
    /// The least of them, and their number.
    pub first: u32,
    pub width: u32,
    pub target: State,
    /// Their place among the automaton's sets. If it has none, they are consecutive.
    pub set: u32,
}

impl Automaton {
    fn new() -> Self {
        Self {
            start: 0,
            first_runs: vec![0],
            runs: Vec::new(),
            first_moves: vec![0],
            moves: Vec::new(),
            accepts: Vec::new(),
            sets: Vec::new(),
        }
    }

    /// Makes a state of the runs that were added since the last.
    fn end_state(&mut self, accepts: bool) -> State {
        self.first_runs.push(self.runs.len() as u32);
        self.accepts.push(accepts);
        self.accepts.len() as State - 1
    }

    #[inline]
    pub fn states(&self) -> Range<State> {
        0..self.accepts.len() as State
    }

    /// The places of a state's runs among all.
    #[inline]
    pub fn places(&self, state: State) -> Range<usize> {
        self.first_runs[state as usize] as usize..self.first_runs[state as usize + 1] as usize
    }

    #[inline]
    pub fn runs_of(&self, state: State) -> &[Run] {
        &self.runs[self.places(state)]
    }

    /// In the order of their first letters. Where it has none, the runs stand for them.
    #[inline]
    pub fn moves_of(&self, state: State) -> &[Run] {
        match self.first_moves.get(state as usize..state as usize + 2) {
            Some(&[start, end]) => &self.moves[start as usize..end as usize],
            _ => self.runs_of(state),
        }
    }

    /// The letter with this index in a run.
    #[inline(always)]
    pub fn letter(&self, run: &Run, index: u32) -> u32 {
        self.sets.get(run.set as usize).map_or(run.first + index, |set| set.letter(index))
    }

    #[inline(always)]
    pub fn index(&self, run: &Run, letter: u32) -> Option<u32> {
        match self.sets.get(run.set as usize) {
            Some(set) => set.index(letter),
            None => Some(letter.wrapping_sub(run.first)).filter(|&index| index < run.width),
        }
    }

    /// Which of these runs holds a letter, and its index there.
    #[inline]
    pub fn find(&self, runs: &[Run], letter: u32) -> Option<(usize, u32)> {
        let place = runs.partition_point(|run| run.first <= letter).checked_sub(1)?;
        Some((place, self.index(&runs[place], letter)?))
    }
}
