//! Joins the loops that forbidden patterns end with, such as the last `.*` of `.*cat.*`.
//!
//! Which of those patterns has matched makes no difference, but the subsets would keep a state for each combination.

use super::Steps;
use super::alphabet::Alphabet;
use super::nfa::{Action, Nfa};
use crate::Result;
use regex_syntax::hir::Look;
use std::collections::{HashMap, HashSet};

/// Leads each such loop to the first that reads the same. Gives the one that reads all that the required patterns can,
/// if there is one: no string that reaches it can succeed.
pub fn join(nfa: &mut Nfa, alphabet: &Alphabet, steps: &mut Steps) -> Result<Option<u32>> {
    let is_possible = possible_symbols(nfa, alphabet, steps)?;
    let mut firsts = HashMap::new();
    for state in 0..nfa.states.len() as u32 {
        let Some(class) = tail_class(nfa, state) else { continue };
        let symbols = &alphabet.symbols[class as usize];
        steps.take(symbols.len())?;
        let read = Vec::from_iter(symbols.iter().copied().filter(|&symbol| is_possible[symbol as usize]));
        let first = *firsts.entry(read).or_insert(state);
        if first != state {
            nfa.states[state as usize].action = Action::Fork(first, first);
        }
    }
    let all = Vec::from_iter(
        (0..).zip(is_possible).filter_map(|(symbol, is_possible)| is_possible.then_some(symbol)),
    );
    Ok(firsts.get(&all).copied())
}

/// By symbol, whether every required pattern reads it somewhere.
fn possible_symbols(nfa: &Nfa, alphabet: &Alphabet, steps: &mut Steps) -> Result<Vec<bool>> {
    // By symbol, how many patterns from the first have all read it.
    let (mut readers, mut seen) = (vec![0; alphabet.ranges.len()], HashSet::new());
    for state in nfa.states.iter().take_while(|state| (state.pattern as usize) < nfa.required) {
        if let Action::Read(class, _) = state.action
            && seen.insert((state.pattern, class))
        {
            steps.take(alphabet.symbols[class as usize].len())?;
            for &symbol in &alphabet.symbols[class as usize] {
                readers[symbol as usize] += u32::from(readers[symbol as usize] == state.pattern);
            }
        }
    }
    Ok(readers.into_iter().map(|readers| readers as usize == nfa.required).collect())
}

/// The class that this state repeats, if it is the fork of a loop that a forbidden pattern ends with.
fn tail_class(nfa: &Nfa, state: u32) -> Option<u32> {
    let action = |state: u32| nfa.states[state as usize].action;
    let Action::Fork(again, mut end) = action(state) else { return None };
    let Action::Read(class, next) = action(again) else { return None };
    // These hold at the end of any string.
    if let Action::Assert(Look::End | Look::EndLF | Look::EndCRLF, after) = action(end) {
        end = after;
    }
    let is_forbidden = nfa.states[state as usize].pattern as usize >= nfa.required;
    (is_forbidden && next == state && matches!(action(end), Action::Match)).then_some(class)
}
