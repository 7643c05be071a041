//! From regular expressions to an automaton over characters.
//!
//! The automata of the regex crates read bytes, where a Unicode class takes hundreds of states and a length in
//! characters is lost. So only their parser serves here.

mod alphabet;
mod minimal;
mod nfa;
mod parse;
mod runs;
mod subsets;
mod tails;

use super::Automaton;
use crate::{Result, limits};

impl Automaton {
    /// Accepts the strings that all of `required` match as a whole, and none of `forbidden`. It is right about those of
    /// at most `horizon` characters, and leaves out what only longer ones need.
    pub fn of_patterns(required: &[&str], forbidden: &[&str], horizon: usize) -> Result<Self> {
        let required = if required.is_empty() { &["(?s).*"] } else { required };
        let patterns = parse::all(required.iter().chain(forbidden).copied())?;
        let mut steps = Steps(0);
        let mut nfa = nfa::Nfa::new(&patterns, required.len())?;
        let alphabet = alphabet::Alphabet::new(&nfa, &mut steps)?;
        let fatal = tails::join(&mut nfa, &alphabet, &mut steps)?;
        let states = subsets::determinise(&nfa, &alphabet, fatal, horizon, &mut steps)?;
        runs::automaton(states, &alphabet, &mut steps)
    }
}

/// Bounds the time and the memory that patterns take together. A step is some nanoseconds, and at most a few bytes.
struct Steps(usize);

impl Steps {
    fn take(&mut self, steps: usize) -> Result<()> {
        self.0 += steps;
        let what = "the number of steps that it takes to make the pattern's automaton";
        limits::check_so_far(what, self.0 as u128, limits::PATTERN_STEPS as u128)
    }
}
