//! Unrolls a user's state machine into one layer of states for each position.

use super::{Automaton, Run, State};
use crate::{Result, limits};
use std::collections::HashMap;
use std::hash::{Hash, Hasher};

/// The states at one position.
#[derive(Default)]
struct Layer {
    /// By state, the end of its runs. Their targets are states of the next layer.
    ends: Vec<u32>,
    runs: Vec<Run>,
}

impl Layer {
    /// Gives the open state more letters, which follow those that it has.
    #[inline]
    fn add(&mut self, run: Run) {
        let is_open = self.runs.len() > self.ends.last().map_or(0, |&end| end as usize);
        match self.runs.last_mut() {
            Some(last) if is_open && last.target == run.target && last.first + last.width == run.first => {
                last.width += run.width;
            }
            _ => self.runs.push(run),
        }
    }

    #[inline]
    fn end_state(&mut self) {
        self.ends.push(self.runs.len() as u32);
    }

    fn states(&self) -> impl Iterator<Item = &[Run]> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| &self.runs[start as usize..end as usize])
    }
}

/// An automaton in which each state has one number of letters to come, and each run can finish.
pub(crate) struct Machine {
    pub automaton: Automaton,
    /// By state, that number.
    pub remaining: Vec<u32>,
    /// By length, from the least that is wanted.
    pub starts: Vec<State>,
}

impl Machine {
    /// The start for a length that no word has.
    pub const DEAD: State = 0;

    pub fn empty() -> Self {
        let mut automaton = Automaton::new();
        automaton.end_state(false);
        Self { automaton, remaining: vec![0], starts: Vec::new() }
    }

    pub fn add(&mut self, runs: &[Run], remaining: usize) -> State {
        self.automaton.runs.extend(runs);
        self.remaining.push(remaining as u32);
        self.automaton.end_state(remaining == 0)
    }

    pub fn new<S: Eq + Hash>(
        (letters, length): (usize, usize),
        start: S,
        mut next: impl FnMut(&S, usize, usize) -> Option<S>,
        accepts: impl FnMut(&S) -> bool,
    ) -> Result<Self> {
        let (mut layers, mut states, mut effort) = (Vec::new(), vec![start], Effort::default());
        for position in 0..length {
            if states.is_empty() {
                break;
            }
            effort.add_layer(states.len(), letters)?;
            let most_states = most_like(&states[states.len() - 1]);
            let (mut layer, mut later) = (Layer::default(), HashMap::new());
            // Neighbouring letters often lead to the same state, which then needs no hashing.
            let mut last = None;
            for state in &states {
                for letter in 0..letters {
                    let Some(state) = next(state, position, letter) else { continue };
                    let target = match &last {
                        Some((known, target)) if *known == state => *target,
                        _ => match later.get(&state) {
                            Some(&target) => last.insert((state, target)).1,
                            None => {
                                later.insert(state, later.len());
                                later.len() - 1
                            }
                        },
                    };
                    layer.add(Run { first: letter as u32, width: 1, target: target as State, set: 0 });
                    if later.len() > most_states || effort.runs + layer.runs.len() > limits::MOVES {
                        let what = "the number of the machine's states at one position";
                        limits::check_so_far(what, later.len() as u128, most_states as u128)?;
                        limits::check_so_far(
                            MOVES,
                            (effort.runs + layer.runs.len()) as u128,
                            limits::MOVES as u128,
                        )?;
                    }
                }
                layer.end_state();
            }
            effort.runs += layer.runs.len();
            layer.runs.shrink_to_fit();
            layers.push(layer);
            let mut numbered = Vec::from_iter(later);
            numbered.sort_unstable_by_key(|entry| entry.1);
            states = numbered.into_iter().map(|entry| entry.0).collect();
        }
        Ok(Self::minimal(layers, states.iter().map(accepts).collect()))
    }

    /// From the last position back, drops the states that cannot finish, and joins those that finish alike.
    fn minimal(layers: Vec<Layer>, accepts: Vec<bool>) -> Self {
        let mut machine = Self::empty();
        let end = machine.add(&[], 0);
        let mut renamed = Vec::from_iter(accepts.into_iter().map(|accepts| accepts.then_some(end)));
        for (layer, left) in layers.into_iter().rev().zip(1..) {
            let mut live = Layer::default();
            for runs in layer.states() {
                for run in runs {
                    renamed[run.target as usize]
                        .into_iter()
                        .for_each(|target| live.add(Run { target, ..*run }));
                }
                live.end_state();
            }
            let mut known = HashMap::new();
            let rename = |runs| {
                (!<[Run]>::is_empty(runs))
                    .then(|| *known.entry(runs).or_insert_with(|| machine.add(runs, left)))
            };
            renamed = live.states().map(rename).collect();
        }
        machine.starts.push(renamed[0].unwrap_or(Self::DEAD));
        machine
    }
}

/// How many states like this one may stand at one position. What it holds on the heap shows in the bytes that it hashes.
fn most_like<S: Hash>(state: &S) -> usize {
    struct ByteCount(u64);
    impl Hasher for ByteCount {
        fn write(&mut self, bytes: &[u8]) {
            self.0 += bytes.len() as u64;
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }
    let mut hashed = ByteCount(0);
    state.hash(&mut hashed);
    // A map that grows holds its states twice, with room to spare, and those of the last position are held too.
    let most = limits::TABLE_BYTES / 8 / (hashed.finish().max(size_of::<S>() as u64) + 8);
    most.clamp(1, limits::STATES_AT_A_POSITION as u64) as usize
}

const MOVES: &str = "the number of moves between the machine's states";

#[derive(Default)]
struct Effort {
    states: u128,
    calls: u128,
    runs: usize,
}

impl Effort {
    fn add_layer(&mut self, states: usize, letters: usize) -> Result<()> {
        self.states += states as u128;
        self.calls += states as u128 * letters as u128;
        limits::check_so_far(
            "the number of the machine's states at all positions",
            self.states,
            limits::STATES as u128,
        )?;
        limits::check_so_far(
            "the number of the machine's states times its letters",
            self.calls,
            limits::CALLS as u128,
        )
    }
}
