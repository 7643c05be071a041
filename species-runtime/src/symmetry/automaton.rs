//! Builds the smallest automaton that reads exactly the canonical words.
//!
//! The search goes depth first, and joins equal states as it returns. At the end of an orbit of positions, and wherever no
//! element is tied, the rest depends only on the tied subgroup and on the letters that are left, so it is searched once.

use super::action::Action;
use super::hashes::Hashes;
use super::prefix::Prefix;
use super::words::Rule;
use crate::automata::{Machine, Run, State};
use crate::numbers::Number;
use crate::numbers::arithmetic::log2_binomial;
use crate::{BigUint, Result, limits};
use rustc_hash::FxBuildHasher;
use std::collections::HashMap;

/// All that the rest of a word depends on: the slot, the number of the tied subgroup, and a code for the letters that are left.
type Situation = (u32, u32, u64);

/// A state whose letters are being tried.
struct Frame {
    first_run: usize,
    situation: Option<Situation>,
}

struct Builder<'a> {
    action: &'a Action,
    prefix: Prefix,
    /// By slot, the end of the orbit of positions that starts there, or 0.
    orbit_ends: Vec<usize>,
    machine: Machine,
    states: Hashes,
    known: HashMap<Situation, State, FxBuildHasher>,
    subgroups: HashMap<Vec<[u32; 2]>, u32, FxBuildHasher>,
    subgroup_bytes: usize,
    /// Those that are not spent on ties.
    steps: u64,
    tied: Vec<[u32; 2]>,
}

const STEPS: &str = "the number of steps that find the canonical words";
/// A step is a look at a tie. A state of the search takes as long as so many, and a new entry of a large table as so many more.
const STEPS_A_STATE: u64 = 12;
const STEPS_AN_ENTRY: u64 = 100;
/// In a larger table, each look misses the cache.
const CACHED_ENTRIES: usize = 1 << 20;

/// `count` is the number of orbits.
pub fn canonical_words(action: &Action, count: &BigUint) -> Result<Machine> {
    let mut machine = Machine::empty();
    if *count == BigUint::ZERO {
        machine.starts.push(Machine::DEAD);
        return Ok(machine);
    }
    check_in_advance(action, count)?;
    let (mut orbit_ends, mut start) = (vec![0; action.words.length], 0);
    action.table.orbit_ends.iter().for_each(|&end| orbit_ends[std::mem::replace(&mut start, end)] = end);
    let mut builder = Builder {
        action,
        prefix: Prefix::new(action),
        orbit_ends,
        machine,
        states: Hashes::default(),
        known: HashMap::default(),
        subgroups: HashMap::default(),
        subgroup_bytes: 0,
        steps: 0,
        tied: Vec::new(),
    };
    let start = builder.search()?;
    builder.machine.starts.push(start);
    Ok(builder.machine)
}

/// Refuses at once what the search would refuse in the end.
fn check_in_advance(action: &Action, count: &BigUint) -> Result<()> {
    let (words, order) = (&action.words, action.order() as f64);
    limits::check("the number of letters", words.letters.end as u128, u32::MAX.into())?;
    // Some element stays tied until an orbit of positions is full, so the search meets each inequivalent way to fill it.
    let ends = &action.table.orbit_ends;
    let widest =
        ends.windows(2).map(|ends| ends[1] - ends[0]).chain(ends.first().copied()).max().unwrap_or(0);
    let fillings = match words.rule {
        _ if widest < 2 => 0.0,
        _ if widest == words.length => count.log2().exp2(),
        Rule::Any => (words.letters.end as f64).powi(widest as i32) / order,
        Rule::Copies(ref copies) => {
            // These are only the fillings in which each letter has its share.
            let shares =
                copies.iter().map(|&copies| (copies as u64 * widest as u64 / words.length as u64) as usize);
            let add = |(placed, bits): (usize, f64), share| {
                (placed + share, bits + log2_binomial(placed as f64, share))
            };
            shares.fold((0, 0.0), add).1.exp2() / order
        }
        Rule::Sum(_) => 0.0,
    };
    limits::check_so_far(STEPS, (fillings * STEPS_A_STATE as f64) as u128, limits::ORBIT_STEPS.into())?;
    let Rule::Copies(copies) = &words.rule else { return Ok(()) };
    check_states(copies.iter().map(|&copies| copies as f64 + 1.0).product::<f64>() / order)
}

fn check_states(states: f64) -> Result<()> {
    limits::check_so_far("the number of states in the orbits' tables", states as u128, limits::STATES as u128)
}

impl Builder<'_> {
    fn search(&mut self) -> Result<State> {
        let (action, end) = (self.action, self.machine.add(&[], 0));
        let (mut frames, mut runs) = (Vec::<Frame>::new(), Vec::<Run>::new());
        // The rows of a large group are not in the cache.
        let steps_a_tie = (action.table.rows.len() as u64 >> 18).clamp(1, 12);
        loop {
            // The prefix is new. Its state is known, or else its letters are tried from the first.
            let situation = (self.prefix.word.len() < action.words.length).then(|| self.situation());
            let mut found = situation.map_or(Some(end), |situation| self.known.get(&situation?).copied());
            if found.is_none() {
                frames.push(Frame { first_run: runs.len(), situation: situation.flatten() });
            }
            self.steps += if self.known.len() < CACHED_ENTRIES { STEPS_A_STATE } else { 3 * STEPS_A_STATE };
            let steps = self.steps + steps_a_tie * self.prefix.looks;
            limits::check_so_far(STEPS, steps.into(), limits::ORBIT_STEPS.into())?;
            loop {
                let mut from = 0;
                if let Some(target) = found {
                    let Some((letter, frame)) = self.prefix.pop(action).zip(frames.last()) else {
                        return Ok(target);
                    };
                    // Where nothing restricts the letters, they all lead to one state.
                    let is_free = self.prefix.ties == 0 && matches!(action.words.rule, Rule::Any);
                    from = if is_free { action.words.letters.end } else { letter + 1 };
                    add_run(&mut runs, frame.first_run, letter as u32..from as u32, target);
                }
                if self.prefix.push_from(action, from).is_some() {
                    break;
                }
                let frame = frames.pop().expect("each letter of the prefix has a frame, and so has the next");
                found = Some(self.finish(&runs[frame.first_run..], frame.situation)?);
                runs.truncate(frame.first_run);
            }
        }
    }

    #[inline]
    fn situation(&mut self) -> Option<Situation> {
        let slot = self.prefix.word.len();
        let subgroup = match self.orbit_ends[slot] {
            _ if self.prefix.ties == 0 => 0,
            0 => return None,
            end => self.subgroup(end),
        };
        let left = &self.prefix.left;
        let code = match &self.action.words.rule {
            Rule::Any | Rule::Sum(_) => left.first().map_or(0, |&sum| sum as u64),
            // The check in advance has made sure that this fits.
            Rule::Copies(copies) => {
                left.iter().zip(copies).fold(0, |code, (&left, &all)| code * (all as u64 + 1) + left as u64)
            }
        };
        self.steps += left.len() as u64 / 4;
        Some((slot as u32, subgroup, code))
    }

    /// A number from 1 up for the elements that fix the prefix. The orbit of positions that comes next ends at `end`.
    fn subgroup(&mut self, end: usize) -> u32 {
        self.tied.clear();
        self.tied.extend(self.prefix.tied(end));
        self.tied.sort_unstable();
        self.steps += 4 * self.tied.len() as u64;
        self.subgroups.get(&self.tied).copied().unwrap_or_else(|| {
            self.subgroup_bytes += size_of_val(&self.tied[..]);
            self.subgroups.insert(self.tied.clone(), self.subgroups.len() as u32 + 1);
            self.subgroups.len() as u32
        })
    }

    /// The state of the prefix, which has these runs.
    #[inline]
    fn finish(&mut self, runs: &[Run], situation: Option<Situation>) -> Result<State> {
        let state = match runs {
            [] => Machine::DEAD,
            _ => self
                .states
                .find(runs, |state| self.machine.automaton.runs_of(state) == runs)
                .unwrap_or_else(|vacancy| {
                    let state = self.machine.add(runs, self.action.words.length - self.prefix.word.len());
                    self.states.insert(vacancy, state);
                    self.steps += STEPS_AN_ENTRY;
                    state
                }),
        };
        if let Some(situation) = situation {
            self.known.insert(situation, state);
            self.steps += STEPS_AN_ENTRY;
        }
        check_states(self.known.len().max(self.machine.remaining.len()) as f64)?;
        let moves = self.machine.automaton.runs.len() as u128;
        limits::check_so_far("the number of moves in the orbits' tables", moves, limits::MOVES as u128)?;
        limits::check_table_bytes_so_far(self.subgroup_bytes as f64)?;
        Ok(state)
    }
}

/// Gives the state whose runs start at `first_run` more letters.
#[inline]
fn add_run(runs: &mut Vec<Run>, first_run: usize, letters: std::ops::Range<u32>, target: State) {
    let (first, width) = (letters.start, letters.end - letters.start);
    match runs[first_run..].last_mut() {
        _ if target == Machine::DEAD => {}
        Some(last) if last.target == target && last.first + last.width == first => last.width += width,
        _ => runs.push(Run { first, width, target, set: 0 }),
    }
}
