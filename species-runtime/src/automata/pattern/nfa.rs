//! Thompson's construction, over classes of characters.

use crate::{Result, limits};
use regex_syntax::hir::{Class, Hir, HirKind, Look, LookSet, Repetition};
use std::collections::HashMap;
use std::ops::Range;

/// The code points of a class, as half-open ranges in order.
pub type Ranges = Vec<Range<u32>>;

#[derive(Clone, Copy)]
pub enum Action {
    /// Reads a character of the class with this index.
    Read(u32, u32),
    Fork(u32, u32),
    Assert(Look, u32),
    Match,
}

pub struct NfaState {
    pub action: Action,
    /// The index of its pattern. The states of one pattern lie together.
    pub pattern: u32,
    /// No match from here takes fewer characters.
    pub distance: u32,
    /// The innermost of the nested copies that it lies in.
    copy: Option<u32>,
}

/// A copy of a repeated part, in a series of which each allows all the numbers of further copies that the next does.
///
/// In `a{2,9}`, the second copy may be followed by up to 7 more, and the third by up to 6. So a state of the second
/// *subsumes* the same state of the third: it matches all that that one matches.
struct NestedCopy {
    /// The index of the series' earliest entry among all copies.
    series: u32,
    /// Its place in the series.
    place: u32,
    first_state: u32,
    outer: Option<u32>,
}

#[derive(Default)]
pub struct Nfa {
    pub states: Vec<NfaState>,
    /// By pattern.
    pub starts: Vec<u32>,
    /// So many patterns, from the first, must match. The others must not.
    pub required: usize,
    pub classes: Vec<Ranges>,
    pub looks: LookSet,
    copies: Vec<NestedCopy>,
    /// The one of them that is being compiled.
    open_copy: Option<u32>,
    by_ranges: HashMap<Ranges, u32>,
    /// Spares each copy in a repetition from hashing its class.
    by_address: HashMap<*const Class, u32>,
    /// The parts that were compiled, counting each copy.
    size: u128,
}

pub const SIZE: &str = "the size of the patterns, with their repetitions written out,";

pub fn ranges(class: &Class) -> Ranges {
    match class {
        Class::Unicode(class) => {
            class.iter().map(|range| range.start().into()..u32::from(range.end()) + 1).collect()
        }
        // The parser lets only ASCII through.
        Class::Bytes(class) => {
            class.iter().map(|range| range.start().into()..u32::from(range.end()) + 1).collect()
        }
    }
}

impl Nfa {
    pub fn new(patterns: &[Hir], required: usize) -> Result<Self> {
        let mut nfa = Self { required, ..Self::default() };
        for pattern in patterns {
            let end = nfa.add(Action::Match);
            let start = nfa.compile(pattern, end)?;
            nfa.starts.push(start);
        }
        Ok(nfa)
    }

    /// Leaves out the states that others of these subsume. Otherwise `.*a.{0,40}` would keep the place of every `a`,
    /// where only the last matters.
    pub fn drop_subsumed(&self, states: &mut Vec<u32>) {
        let places = |&state: &u32| {
            let copy = |index: Option<u32>| index.map(|index| &self.copies[index as usize]);
            std::iter::successors(copy(self.states[state as usize].copy), move |inner| copy(inner.outer))
                .map(move |copy| ((copy.series, state - copy.first_state), copy.place, state))
        };
        let mut all = Vec::from_iter(states.iter().flat_map(places));
        all.sort_unstable();
        let mut subsumed =
            Vec::from_iter(all.chunk_by(|a, b| a.0 == b.0).flat_map(|alike| &alike[1..]).map(|one| one.2));
        subsumed.sort_unstable();
        states.retain(|state| subsumed.binary_search(state).is_err());
    }

    fn add(&mut self, action: Action) -> u32 {
        let distance = |state: u32| self.states[state as usize].distance;
        let distance = match action {
            Action::Read(_, next) => distance(next) + 1,
            Action::Fork(one, other) => distance(one).min(distance(other)),
            Action::Assert(_, next) => distance(next),
            Action::Match => 0,
        };
        self.states.push(NfaState {
            action,
            pattern: self.starts.len() as u32,
            distance,
            copy: self.open_copy,
        });
        self.states.len() as u32 - 1
    }

    fn class(&mut self, ranges: Ranges) -> u32 {
        *self.by_ranges.entry(ranges).or_insert_with_key(|ranges| {
            self.classes.push(ranges.clone());
            self.classes.len() as u32 - 1
        })
    }

    /// The state from which `hir` leads to `next`. The parser has bounded its depth.
    fn compile(&mut self, hir: &Hir, mut next: u32) -> Result<u32> {
        self.size += if let HirKind::Literal(literal) = hir.kind() { literal.0.len() as u128 } else { 1 };
        limits::check_so_far(SIZE, self.size, limits::PATTERN_BYTES as u128)?;
        match hir.kind() {
            HirKind::Empty => {}
            HirKind::Literal(literal) => {
                for code in String::from_utf8_lossy(&literal.0).chars().rev().map(u32::from) {
                    let class = self.class(Vec::from_iter(Some(code..code + 1)));
                    next = self.add(Action::Read(class, next));
                }
            }
            HirKind::Class(class) => {
                let known = self.by_address.get(&std::ptr::from_ref(class)).copied();
                let index = known.unwrap_or_else(|| self.class(ranges(class)));
                self.by_address.insert(class, index);
                next = self.add(Action::Read(index, next));
            }
            HirKind::Look(look) => {
                self.looks.set_insert(*look);
                next = self.add(Action::Assert(*look, next));
            }
            HirKind::Capture(capture) => next = self.compile(&capture.sub, next)?,
            HirKind::Concat(parts) => {
                next = parts.iter().try_rfold(next, |next, part| self.compile(part, next))?
            }
            HirKind::Alternation(parts) => {
                let starts = parts.iter().map(|part| self.compile(part, next)).collect::<Result<Vec<_>>>()?;
                next = starts
                    .into_iter()
                    .reduce(|one, other| self.add(Action::Fork(one, other)))
                    .unwrap_or(next);
            }
            HirKind::Repetition(repetition) => next = self.repeat(repetition, next)?,
        }
        Ok(next)
    }

    /// Compiles the copies from the last to the first.
    fn repeat(&mut self, &Repetition { min, max, ref sub, .. }: &Repetition, end: u32) -> Result<u32> {
        let (series, copies, mut next) = (self.copies.len() as u32, max.unwrap_or(min.max(1)), end);
        // The series starts with the copy after which the repetition may end. With no bound, it goes backwards from there.
        let (may_end, outer) = (min.saturating_sub(1), self.open_copy);
        let nested = if max.is_some() { may_end..copies } else { 0..copies };
        for index in (0..copies).rev() {
            let fork = (max.is_none() && index == may_end).then(|| self.add(Action::Fork(end, end)));
            if nested.len() > 1 && nested.contains(&index) {
                let (place, first_state) = (index.abs_diff(may_end), self.states.len() as u32);
                self.open_copy = Some(self.copies.len() as u32);
                self.copies.push(NestedCopy { series, place, first_state, outer });
            }
            next = self.compile(sub, fork.unwrap_or(next))?;
            self.open_copy = outer;
            if let Some(fork) = fork {
                self.states[fork as usize].action = Action::Fork(next, end);
            }
            if index >= min {
                next = fork.unwrap_or_else(|| self.add(Action::Fork(next, end)));
            }
        }
        Ok(next)
    }
}
