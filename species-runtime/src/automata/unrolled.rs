//! Gives a small automaton one state for each number of letters to come, as a machine's has. No run is then a dead end.

use super::{Automaton, Machine, Run, State};
use std::ops::Range;

/// Past this length or so many runs, looking up which runs are live costs less than the memory would.
const LONGEST: usize = 256;
const MOST_RUNS: usize = 1 << 18;

impl Automaton {
    /// `windows` has, by state, the numbers of letters that can follow it. `None` if it is too large.
    pub fn unrolled(&self, windows: &[Range<usize>], lengths: Range<usize>) -> Option<Machine> {
        let size = |state: State| windows[state as usize].len() * (1 + self.runs_of(state).len());
        if lengths.end > LONGEST
            || self.states().map(size).sum::<usize>() > MOST_RUNS
            || self.states().any(|state| self.is_scattered(state, self.runs_of(state)))
        {
            return None;
        }
        let mut machine = Machine::empty();
        machine.automaton.sets.clone_from(&self.sets);
        let mut shorter: Vec<Option<State>> = vec![None; windows.len()];
        for remaining in 0..lengths.end {
            let copy = |state: State| {
                windows[state as usize].contains(&remaining).then_some(())?;
                let live = |run: &Run| Some(Run { target: shorter[run.target as usize]?, ..*run });
                let runs = Vec::from_iter(self.runs_of(state).iter().filter_map(live));
                (!runs.is_empty() || remaining == 0 && self.accepts[state as usize])
                    .then(|| machine.add(&runs, remaining))
            };
            shorter = self.states().map(copy).collect();
            machine.starts.extend(
                lengths.contains(&remaining).then(|| shorter[self.start as usize].unwrap_or(Machine::DEAD)),
            );
        }
        Some(machine)
    }
}
