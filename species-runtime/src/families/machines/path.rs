//! Steps through the words of one length.

use super::completions::Completions;
use crate::automata::{Run, State};
use crate::families::listing::count_up;
use crate::numbers::Number;
use std::ops::Range;

/// The way that a word takes through the automaton.
#[derive(Clone, Default)]
pub struct Path {
    /// By position, the state before its letter.
    states: Vec<State>,
    /// The positions that have a choice of letters, from the left. A step looks at no other, unless its state changes.
    pub(super) wheels: Vec<Wheel>,
    /// The positions of the wheels that a step has passed over, from the right.
    spent: Vec<usize>,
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
    /// Runs the last wheel through its letters, which are consecutive. `place` tells where a position is in the item.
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
    pub(crate) fn path(&self, length: usize, letters: impl Iterator<Item = u32>) -> Path {
        let (mut path, mut state) = (Path::default(), self.start(length));
        for (position, letter) in letters.enumerate() {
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
        path
    }

    /// Passes on each position that may change, with its new letter. At the end it gives false, and the path is spent.
    #[inline(always)]
    pub(crate) fn step<const FORWARD: bool>(&self, path: &mut Path, mut set: impl FnMut(usize, u32)) -> bool {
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
        let (Path { states, wheels, spent }, automaton) = (path, &self.automaton);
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
                    break;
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
        true
    }
}
