//! Lays the automaton of placements out in *chains*, in which an empty position leads from each state to the next. A rank
//! then passes over the empty positions between two pieces at once.
//!
//! The empty letter is the greatest, so the words from a state further down a chain are the last of those from one further
//! up. That is why placements are numbered from the end here, by how many come *after* them.

use crate::automata::{Machine, State};
use crate::numbers::Number;
use crate::symmetry::action::Piece;

/// A state's place in the layout. The one from which no word finishes is at 0.
pub type Place = u32;

pub const START: Place = 1;

#[derive(Clone, Copy)]
pub struct Chain {
    /// The place of its last state, and where an empty position leads from there.
    pub last: Place,
    pub onward: Place,
}

/// One kind of piece, in one state.
#[derive(Clone)]
pub struct Edge<N> {
    /// The words from the state that start with a later letter.
    pub after: N,
    pub target: Place,
    /// The piece's place in an item, if the pieces of each kind are in the order of reading.
    pub index: u32,
}

pub struct Chains<N> {
    pub kinds: usize,
    /// By place.
    pub chains: Vec<Chain>,
    /// By place and kind.
    pub edges: Vec<Edge<N>>,
}

/// What else is known of a place while the tables are made.
#[derive(Clone)]
pub struct Facts<N> {
    pub ways: N,
    pub slot: usize,
}

impl<N: Number> Chains<N> {
    /// The kinds start at these places of an item, and the words have this length.
    pub fn new(machine: &Machine, starts: &[usize], length: usize) -> (Self, Vec<Facts<N>>) {
        let (automaton, kinds) = (&machine.automaton, starts.len() - 1);
        let target = |state: State, letter: usize| {
            let runs = automaton.runs_of(state);
            automaton.find(runs, letter as u32).map_or(Machine::DEAD, |(run, _)| runs[run].target)
        };

        // The chains that start earliest take the states that others share, and so are long.
        let mut earliest = Vec::from_iter(automaton.states().skip(1));
        earliest.sort_by_key(|&state| std::cmp::Reverse(machine.remaining[state as usize]));
        let (mut places, mut chains) =
            (vec![0; automaton.states().len()], vec![Chain { last: 0, onward: 0 }]);
        for mut state in earliest {
            let mut last = chains.len() as Place - 1;
            while state != Machine::DEAD && places[state as usize] == 0 {
                last += 1;
                places[state as usize] = last;
                state = target(state, kinds);
            }
            chains.resize(last as usize + 1, Chain { last, onward: places[state as usize] });
        }

        let place = |state: State| places[state as usize] as usize;
        let mut facts = vec![Facts { ways: N::ZERO, slot: 0 }; places.len()];
        let mut edges = vec![Edge { after: N::ZERO, target: 0, index: 0 }; places.len() * kinds];
        // A state comes after its targets.
        for state in automaton.states().skip(1) {
            let some_run = automaton.runs_of(state).first();
            let mut after = some_run.map_or(N::ONE, |_| facts[place(target(state, kinds))].ways.clone());
            for kind in (0..kinds).rev() {
                let index = some_run.map_or(starts[kind + 1] as u32, |run| {
                    edges[place(run.target) * kinds + kind].index - u32::from(run.first as usize == kind)
                });
                let target = place(target(state, kind));
                edges[place(state) * kinds + kind] =
                    Edge { after: after.clone(), target: target as Place, index };
                after.add(&facts[target].ways);
            }
            facts[place(state)] =
                Facts { ways: after, slot: length - machine.remaining[state as usize] as usize };
        }
        (Self { kinds, chains, edges }, facts)
    }

    /// The state after so many empty positions.
    #[inline(always)]
    fn skip(&self, mut place: Place, mut empty: u32) -> Place {
        loop {
            let Chain { last, onward } = self.chains[place as usize];
            if empty <= last - place {
                return place + empty;
            }
            (place, empty) = (onward, empty - (last - place) - 1);
        }
    }

    /// How many placements come after the canonical one that has these sorted pieces. `None` if two share a position.
    #[inline(always)]
    pub fn after(&self, pieces: impl Iterator<Item = Piece>) -> Option<N> {
        let (mut after, mut place, mut read) = (N::ZERO, START, 0);
        for (slot, kind) in pieces {
            let edge =
                &self.edges[self.skip(place, slot.checked_sub(read)? as u32) as usize * self.kinds + kind];
            after.add(&edge.after);
            (place, read) = (edge.target, slot + 1);
        }
        Some(after)
    }
}
