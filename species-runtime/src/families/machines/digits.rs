//! Unranks where the number of letters that may come at a place does not depend on the earlier ones, as when only the last
//! letter is forbidden. The rank's digits then say which of those letters it is.

use crate::automata::{Automaton, Run, State};
use crate::kernels::radix::Fraction;
use std::collections::HashMap;

/// A larger table would not stay in the nearest caches. The places of so many fit 16 bits.
const MOST_LETTERS: u64 = 1 << 14;

/// Where the letters of a state start among all, and where the list of its radices does.
#[derive(Clone, Copy)]
pub(super) struct Start {
    letters: u32,
    radices: u32,
}

/// Eight bytes, so that finding the next takes no multiplication.
struct Letter {
    /// The place of its run, and its index there.
    place: u16,
    index: u16,
    /// Where the letters of its target start.
    next: u32,
}

#[derive(Default)]
pub(super) struct Digits {
    /// By state, if the rule holds from there on.
    starts: Vec<Option<Start>>,
    letters: Vec<Letter>,
    /// Linked lists, of which equal ones are shared: a radix, and the place of the next.
    radices: Vec<(u32, u32)>,
}

impl Digits {
    /// Each state must come after its targets.
    pub fn new(automaton: &Automaton) -> Self {
        let (mut digits, mut places) = (Self::default(), HashMap::new());
        if !crate::HAS_SHORTCUTS
            || automaton.runs.iter().map(|run| u64::from(run.width)).sum::<u64>() > MOST_LETTERS
        {
            return digits;
        }
        for state in automaton.states() {
            let start = digits.add(automaton, state, &mut places);
            digits.starts.push(start);
        }
        digits
    }

    fn add(
        &mut self,
        automaton: &Automaton,
        state: State,
        places: &mut HashMap<(u32, u32), u32>,
    ) -> Option<Start> {
        let (runs, letters) = (automaton.runs_of(state), self.letters.len() as u32);
        let mut later = runs.iter().map(|run| Some(self.of(run.target)?.radices));
        let shared = later
            .next()
            .unwrap_or(Some(u32::MAX))
            .filter(|&first| later.all(|other| other == Some(first)))?;
        for (run, place) in runs.iter().zip(automaton.places(state).start as u16..) {
            let next = self.of(run.target)?.letters;
            self.letters.extend((0..run.width as u16).map(|index| Letter { place, index, next }));
        }
        let list = (self.letters.len() as u32 - letters, shared);
        let radices = *places.entry(list).or_insert_with(|| {
            self.radices.push(list);
            self.radices.len() as u32 - 1
        });
        Some(Start { letters, radices })
    }

    #[inline]
    pub fn of(&self, state: State) -> Option<Start> {
        *self.starts.get(state as usize)?
    }

    /// Passes on the run and the index of each letter to come after a state, whose rank is this fraction of its ways.
    #[inline(always)]
    pub fn spell(
        &self,
        automaton: &Automaton,
        (mut start, remaining): (Start, usize),
        mut fraction: Fraction,
        mut push: impl FnMut(&Run, u32),
    ) {
        for _ in 0..remaining {
            let (radix, radices) = self.radices[start.radices as usize];
            let letter = &self.letters[start.letters as usize + fraction.next_digit(radix as usize)];
            push(&automaton.runs[letter.place as usize], letter.index.into());
            start = Start { letters: letter.next, radices };
        }
    }
}
