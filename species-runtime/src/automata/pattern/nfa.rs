//! Thompson's construction, over classes of characters.

use crate::{Result, limits};
use regex_syntax::hir::{Class, Hir, HirKind, Look, LookSet};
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

    fn add(&mut self, action: Action) -> u32 {
        let distance = |state: u32| self.states[state as usize].distance;
        let distance = match action {
            Action::Read(_, next) => distance(next) + 1,
            Action::Fork(one, other) => distance(one).min(distance(other)),
            Action::Assert(_, next) => distance(next),
            Action::Match => 0,
        };
        self.states.push(NfaState { action, pattern: self.starts.len() as u32, distance });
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
            HirKind::Repetition(repetition) => {
                let (part, end) = (&*repetition.sub, next);
                let mut copies = repetition.min;
                if let Some(max) = repetition.max {
                    for _ in repetition.min..max {
                        let longer = self.compile(part, next)?;
                        next = self.add(Action::Fork(longer, end));
                    }
                } else {
                    let fork = self.add(Action::Fork(end, end));
                    let again = self.compile(part, fork)?;
                    self.states[fork as usize].action = Action::Fork(again, end);
                    (next, copies) = copies.checked_sub(1).map_or((fork, 0), |others| (again, others));
                }
                next = (0..copies).try_fold(next, |next, _| self.compile(part, next))?;
            }
        }
        Ok(next)
    }
}
