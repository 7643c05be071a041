//! Steps through the words of one length.

use super::completions::Completions;
use super::word::Word;
use crate::automata::{Run, State};
use crate::families::listing::count_up;
use crate::numbers::Number;
use std::ops::Range;

/// The way that a word takes through the automaton. If its tail comes from the table of tails, the wheels stop before that.
#[derive(Clone, Default)]
pub struct Path {
    /// By position, the state before its letter.
    states: Vec<State>,
    /// The positions that have a choice of letters, from the left. A step looks at no other, unless its state changes.
    pub(super) wheels: Vec<Wheel>,
    /// The positions of the wheels that a step has passed over, from the right.
    spent: Vec<usize>,
    /// The state after the positions in `states`.
    end: State,
    /// Where the rows of that state lie in the table, and where the word's own starts. They are empty if it has no tail.
    rows: Range<usize>,
    row: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Wheel {
    pub position: usize,
    /// The run of its letter, and the letter's index in it.
    pub run: Run,
    pub index: u32,
    /// The place of that run among all, and whether it is the only live one of its state.
    place: u32,
    pub is_only: bool,
}

impl Wheel {
    /// Moves to the next letter of its run, if there is one.
    #[inline(always)]
    fn turn<const FORWARD: bool>(&mut self) -> bool {
        let index = if FORWARD { self.index + 1 } else { self.index.wrapping_sub(1) };
        (index < self.run.width).then(|| self.index = index).is_some()
    }

    #[inline(always)]
    fn reset<const FORWARD: bool>(&mut self) {
        self.index = if FORWARD { 0 } else { self.run.width - 1 };
    }
}

impl Path {
    #[inline]
    pub(crate) fn has_tail(&self) -> bool {
        self.rows.end > 0
    }

    /// Runs the last wheel of a word with no tail through its letters, which are consecutive. `place` tells where a position
    /// is in the item.
    #[inline(always)]
    pub(crate) fn sweep(
        &mut self,
        item: &mut [usize],
        place: impl Fn(usize) -> usize,
        most: u64,
        visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        let Some(wheel) = self.wheels.last_mut() else { return 0 };
        let top = (wheel.run.first + wheel.run.width - 1) as usize;
        let steps = count_up(item, place(wheel.position), top, most, visit);
        wheel.index += steps as u32;
        steps
    }
}

impl<N: Number> Completions<N> {
    /// Of the runs at these places, the first with which a word can finish, or the last. So many letters follow theirs.
    #[inline(always)]
    fn live<const FIRST: bool>(&self, mut places: Range<usize>, remaining: usize) -> Option<usize> {
        let is_live = |&place: &usize| {
            self.is_unrolled() || *self.ways(self.automaton.runs[place].target, remaining) != N::ZERO
        };
        if FIRST { places.find(is_live) } else { places.rfind(is_live) }
    }

    /// Of a state's runs, the live one that comes after the one at `place`, or before it.
    #[inline(always)]
    fn beyond<const FORWARD: bool>(
        &self,
        all: Range<usize>,
        place: usize,
        remaining: usize,
    ) -> Option<usize> {
        self.live::<FORWARD>(if FORWARD { place + 1..all.end } else { all.start..place }, remaining)
    }

    /// That of a member.
    pub(crate) fn path(&self, length: usize, mut letters: impl Iterator<Item = u32>) -> Path {
        let (mut path, mut state) = (Path::default(), self.start(length));
        let head = length.checked_sub(self.tails.depth).unwrap_or(length);
        for (position, letter) in letters.by_ref().take(head).enumerate() {
            let (all, remaining) = (self.automaton.places(state), length - position - 1);
            let found = self.automaton.find(self.automaton.runs_of(state), letter);
            let (place, index) = found
                .map(|(place, index)| (all.start + place, index))
                .expect("a member's letters lie in runs");
            let is_only = self.live::<true>(all.clone(), remaining) == self.live::<false>(all, remaining);
            let run = self.automaton.runs[place];
            path.wheels.extend((run.width > 1 || !is_only).then_some(Wheel {
                position,
                run,
                index,
                place: place as u32,
                is_only,
            }));
            path.states.push(std::mem::replace(&mut state, run.target));
        }
        if let Some(intervals) = self.intervals.as_ref().filter(|_| head < length) {
            let rank = intervals.rank(&self.automaton, state, letters).expect("a member has a tail");
            (path.end, path.rows) = (state, self.tails.of(state));
            path.row = path.rows.start + rank as usize * self.tails.depth;
        }
        path
    }

    /// At the end it gives false, and the path is spent.
    #[inline(always)]
    pub(crate) fn step<const FORWARD: bool>(&self, path: &mut Path, word: &mut (impl Word + ?Sized)) -> bool {
        let depth = self.tails.depth;
        path.row = if FORWARD { path.row + depth } else { path.row.wrapping_sub(depth) };
        if !path.rows.contains(&path.row) {
            let moved = self.step_head::<FORWARD>(
                path,
                #[inline(always)]
                |position, letter| word.set(position, letter),
            );
            if !moved || !path.has_tail() {
                return moved;
            }
            path.rows = self.tails.of(path.end);
            path.row = if FORWARD { path.rows.start } else { path.rows.end - depth };
        }
        self.tails.write(path.row, path.states.len(), word);
        true
    }

    /// Runs a word through the later tails of its head, at most `most` of them. Visits it with each, and gives how many.
    #[inline(always)]
    pub(crate) fn sweep_tails<W: Word + ?Sized>(
        &self,
        path: &mut Path,
        word: &mut W,
        most: u64,
        mut visit: impl FnMut(&W),
    ) -> u64 {
        let (depth, head, mut row, mut steps) = (self.tails.depth, path.states.len(), path.row, 0);
        while steps < most && row + depth < path.rows.end {
            (row, steps) = (row + depth, steps + 1);
            self.tails.write(row, head, word);
            visit(word);
        }
        path.row = row;
        steps
    }

    /// Passes on each position before the tail that may change, with its new letter.
    #[inline(always)]
    fn step_head<const FORWARD: bool>(&self, path: &mut Path, mut set: impl FnMut(usize, u32)) -> bool {
        // While no run changes, neither does any state, and it is an odometer.
        let mut wheels = path.wheels.iter_mut();
        while let Some(wheel) = wheels.next_back() {
            if wheel.turn::<FORWARD>() {
                set(wheel.position, self.automaton.letter(&wheel.run, wheel.index));
                let later = wheels.len() + 1;
                for wheel in &mut path.wheels[later..] {
                    wheel.reset::<FORWARD>();
                    set(wheel.position, self.automaton.letter(&wheel.run, wheel.index));
                }
                return true;
            }
            if !wheel.is_only {
                break;
            }
        }
        self.carry::<FORWARD>(path, set)
    }

    #[inline(never)]
    fn carry<const FORWARD: bool>(&self, path: &mut Path, mut set: impl FnMut(usize, u32)) -> bool {
        let (Path { states, wheels, spent, end, .. }, automaton) = (path, &self.automaton);
        let length = states.len();
        spent.clear();
        let (mut position, mut state) = loop {
            let Some(wheel) = wheels.last_mut() else { return false };
            let position = wheel.position;
            if !wheel.turn::<FORWARD>() {
                let all = automaton.places(states[position]);
                let Some(place) = self.beyond::<FORWARD>(all, wheel.place as usize, length - position - 1)
                else {
                    spent.push(position);
                    wheels.pop();
                    continue;
                };
                (wheel.run, wheel.place) = (automaton.runs[place], place as u32);
                wheel.reset::<FORWARD>();
            }
            set(position, automaton.letter(&wheel.run, wheel.index));
            break (position + 1, wheel.run.target);
        };
        while position < length {
            // In the same state as before, the letters up to the next wheel are as they were.
            if std::mem::replace(&mut states[position], state) == state {
                let Some(next) = std::iter::from_fn(|| spent.pop()).find(|&next| next >= position) else {
                    return true;
                };
                (position, state) = (next, states[next]);
            }
            let (all, remaining) = (automaton.places(state), length - position - 1);
            let place = self.live::<FORWARD>(all.clone(), remaining).expect("the state can finish");
            let (run, is_only) =
                (automaton.runs[place], self.beyond::<FORWARD>(all, place, remaining).is_none());
            let index = if FORWARD { 0 } else { run.width - 1 };
            set(position, automaton.letter(&run, index));
            if run.width > 1 || !is_only {
                wheels.push(Wheel { position, run, index, place: place as u32, is_only });
            }
            (position, state) = (position + 1, run.target);
        }
        *end = state;
        true
    }
}
