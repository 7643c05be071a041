//! The subset construction, for all patterns at once.

use super::Steps;
use super::alphabet::{Alphabet, Neighbour};
use super::nfa::{Action, Nfa};
use crate::automata::State;
use crate::{Result, limits};
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

/// A state of the deterministic automaton. The first is its start.
pub struct Moves {
    pub accepts: bool,
    /// Symbols in their order, each with the state that it leads to.
    pub targets: Vec<(u32, State)>,
}

/// The states that read, assert or match, in order. Assertions wait for the next character, so the last is kept for them.
type Subset = (Rc<[u32]>, Option<Neighbour>);

struct Search<'a> {
    nfa: &'a Nfa,
    /// No string that reaches this state of the `nfa` can succeed.
    fatal: Option<u32>,
    steps: &'a mut Steps,
    known: HashMap<Subset, State>,
    /// Each with the most characters that can follow it. They come by their depth, so none is met with more later.
    pending: VecDeque<(Subset, usize)>,
    /// By state of the `nfa`, the last closure that met it.
    marks: Vec<u32>,
    closures: u32,
}

pub fn determinise(
    nfa: &Nfa,
    alphabet: &Alphabet,
    fatal: Option<u32>,
    horizon: usize,
    steps: &mut Steps,
) -> Result<Vec<Moves>> {
    let marks = vec![0; nfa.states.len()];
    let mut search =
        Search { nfa, fatal, steps, known: HashMap::new(), pending: VecDeque::new(), marks, closures: 0 };
    let mut kinds = alphabet.neighbours.clone();
    kinds.sort_unstable();
    kinds.dedup();
    let (mut all, mut entered) = (Vec::new(), vec![Vec::new(); alphabet.ranges.len()]);
    search.state(&mut nfa.starts.clone(), Neighbour::None, horizon)?;
    while let Some(((subset, before), room)) = search.pending.pop_front() {
        let mut symbols = Vec::new();
        for &after in &kinds[..if before.is_some() { kinds.len() } else { 1 }] {
            for state in search.closure(&mut subset.to_vec(), before.map(|before| [before, after]), room)? {
                let Action::Read(class, next) = nfa.states[state as usize].action else { continue };
                search.steps.take(alphabet.symbols[class as usize].len())?;
                for &symbol in &alphabet.symbols[class as usize] {
                    if before.is_none() || alphabet.neighbours[symbol as usize] == after {
                        symbols.extend(entered[symbol as usize].is_empty().then_some(symbol));
                        entered[symbol as usize].push(next);
                    }
                }
            }
        }
        symbols.sort_unstable();
        let mut targets = Vec::new();
        for symbol in symbols {
            let (states, kind) = (&mut entered[symbol as usize], alphabet.neighbours[symbol as usize]);
            targets.extend(search.state(states, kind, room - 1)?.map(|target| (symbol, target)));
        }
        let matches =
            search.closure(&mut subset.to_vec(), before.map(|before| [before, Neighbour::None]), 0)?;
        let matched = matches.into_iter().map(|state| nfa.states[state as usize].pattern);
        all.push(Moves { accepts: matched.eq(0..nfa.required as u32), targets });
    }
    Ok(all)
}

impl Search<'_> {
    /// Takes all of `pending`, and gives what they lead to without reading, but for the states that need more characters
    /// than there is `room` for. Assertions are decided if their `sides` are known.
    fn closure(
        &mut self,
        pending: &mut Vec<u32>,
        sides: Option<[Neighbour; 2]>,
        room: usize,
    ) -> Result<Vec<u32>> {
        let (mut reached, mut steps) = (Vec::new(), 16);
        self.closures += 1;
        while let Some(index) = pending.pop() {
            let state = &self.nfa.states[index as usize];
            steps += 1;
            if std::mem::replace(&mut self.marks[index as usize], self.closures) == self.closures
                || state.distance as usize > room
            {
                continue;
            }
            match (state.action, sides) {
                (Action::Fork(one, other), _) => pending.extend([one, other]),
                (Action::Assert(look, next), Some(sides)) => {
                    pending.extend(Neighbour::satisfy(look, sides).then_some(next));
                }
                _ => reached.push(index),
            }
        }
        reached.sort_unstable();
        self.steps.take(steps).map(|()| reached)
    }

    /// Takes the states that a character has led to. It gives `None` if a required pattern has none left, or if a
    /// forbidden one is sure to match.
    fn state(&mut self, entered: &mut Vec<u32>, last: Neighbour, room: usize) -> Result<Option<State>> {
        let (mut subset, states) = (self.closure(entered, None, room)?, &self.nfa.states);
        let pattern = |state: &u32| states[*state as usize].pattern;
        let alive = subset.chunk_by(|a, b| pattern(a) == pattern(b)).map(|states| pattern(&states[0]));
        let is_doomed = self.fatal.is_some_and(|fatal| self.marks[fatal as usize] == self.closures);
        if is_doomed || !alive.take(self.nfa.required).eq(0..self.nfa.required as u32) {
            return Ok(None);
        }
        self.nfa.drop_subsumed(&mut subset);
        let asserts = subset.iter().any(|&state| matches!(states[state as usize].action, Action::Assert(..)));
        let fresh = self.known.len() as State;
        let state =
            *self.known.entry((subset.into(), asserts.then_some(last))).or_insert_with_key(|subset| {
                self.pending.push_back((subset.clone(), room));
                fresh
            });
        let what = "the number of states of the pattern's automaton";
        limits::check_so_far(what, self.known.len() as u128, limits::PATTERN_STATES as u128)
            .map(|()| Some(state))
    }
}
