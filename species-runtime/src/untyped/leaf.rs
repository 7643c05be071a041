//! The values of a `Pick`, from the plainest on, and what each costs.

use super::forms::Simplicity;
use crate::automata::LetterSet;
use crate::engine::Pickable;
use crate::grammar::link::{Binding, Linked};
use crate::grammar::{Scalar, ScalarKind};
use crate::notation::Picked;
use std::sync::Arc;

/// The characters and floats that come first, since they tell most.
const CHARACTERS: &str = "ab\"\\\n 0A'\0é\t€😀\r-./_{<%\u{7f}\u{301}\u{feff}\u{10ffff}";
const FLOATS: [f64; 20] = [
    0.0,
    1.0,
    f64::NAN,
    -0.0,
    -1.0,
    f64::INFINITY,
    0.5,
    2.0,
    f64::NEG_INFINITY,
    0.1,
    3.0,
    -2.0,
    10.0,
    -0.5,
    100.0,
    -100.0,
    1e3,
    1e6,
    1e-6,
    1e20,
];

/// A `Pick`. A *choice* is the index of one of its values.
pub struct Leaf {
    pub scalar: Scalar,
    pub last: u128,
    /// In a pattern, the characters that it chooses from, which need not be neighbours. The first is the plainest.
    letters: Option<Arc<LetterSet>>,
    /// The choices that come before all others, from the plainest. The others follow by their distance from that.
    pub landmarks: Vec<u128>,
}

impl Leaf {
    pub(super) fn new(linked: &Linked, node: usize, last: u128, simplicity: Simplicity) -> Self {
        let first =
            if let Binding::Range(range) = linked.links.bindings[node] { range.min as u128 } else { 0 };
        let scalar = linked.origin(node).scalar.unwrap_or(Scalar { kind: ScalarKind::Unsigned, first });
        let letters = linked.origin(node).letters.clone();
        let codes: Vec<u128> = match scalar.kind {
            ScalarKind::Char if simplicity == Simplicity::Cost => {
                CHARACTERS.chars().map(Pickable::code).collect()
            }
            ScalarKind::Float(32) => {
                let ends = [f32::MAX, f32::MIN, f32::MIN_POSITIVE, f32::EPSILON, f32::from_bits(1)];
                FLOATS
                    .map(|value| if value.is_nan() { f32::NAN } else { value as f32 })
                    .into_iter()
                    .chain(ends)
                    .map(Pickable::code)
                    .collect()
            }
            ScalarKind::Float(_) => {
                let ends = [f64::MAX, f64::MIN, f64::MIN_POSITIVE, f64::EPSILON, f64::from_bits(1)];
                FLOATS.into_iter().chain(ends).map(Pickable::code).collect()
            }
            _ => vec![0],
        };
        let mut leaf = Self { scalar, last, letters, landmarks: Vec::new() };
        let plainest = if leaf.letters.is_some() { 0 } else { leaf.nearest(codes[0]) };
        let others =
            codes.iter().filter_map(|&code| leaf.choice_of(code)).filter(|&choice| choice != plainest);
        leaf.landmarks = [plainest].into_iter().chain(others).collect();
        leaf
    }

    #[inline]
    pub fn plainest(&self) -> u128 {
        self.landmarks[0]
    }

    pub fn is_integer(&self) -> bool {
        self.is_signed() || self.scalar.kind == ScalarKind::Unsigned
    }

    #[inline]
    pub fn is_signed(&self) -> bool {
        matches!(self.scalar.kind, ScalarKind::Signed | ScalarKind::SignedNonZero)
    }

    #[inline]
    pub fn code(&self, choice: u128) -> u128 {
        match &self.letters {
            Some(letters) => char::from_u32(letters.letter(choice as u32)).unwrap_or_default().code(),
            None => self.scalar.first.wrapping_add(choice),
        }
    }

    /// `None` if the code is out of its range.
    #[inline]
    pub fn choice_of(&self, code: u128) -> Option<u128> {
        match &self.letters {
            Some(letters) => (code <= char::MAX.code())
                .then(|| letters.index(char::from_code(code).into()))?
                .map(u128::from),
            None => Some(code.wrapping_sub(self.scalar.first)).filter(|&choice| choice <= self.last),
        }
    }

    /// `None` if the value is out of its range.
    pub fn choice_of_picked(&self, value: Picked) -> Option<u128> {
        self.choice_of(match value {
            Picked::Unsigned(value) => value,
            Picked::Signed(value) => {
                (value - i128::from(self.scalar.kind == ScalarKind::SignedNonZero && value > 0)) as u128
            }
            Picked::Char(value) => value.code(),
            Picked::Bool(value) => value.code(),
            Picked::Ordering(value) => value.code(),
            Picked::Single(bits) => f32::from_bits(bits).code(),
            Picked::Double(bits) => f64::from_bits(bits).code(),
        })
    }

    /// The choice whose code is nearest to this one.
    pub fn nearest(&self, code: u128) -> u128 {
        let first = self.scalar.first;
        let is_below = if self.is_signed() { (code as i128) < first as i128 } else { code < first };
        if is_below { 0 } else { code.wrapping_sub(first).min(self.last) }
    }

    /// How far a choice is from the plainest, and whether it is below that.
    pub fn offset(&self, choice: u128) -> (u128, bool) {
        (choice.abs_diff(self.plainest()), choice < self.plainest())
    }

    /// Simpler choices have smaller keys.
    pub fn key(&self, choice: u128) -> (u128, bool) {
        match self.landmarks.iter().position(|&landmark| landmark == choice) {
            Some(place) => (place as u128, false),
            None => (
                (self.offset(choice).0 - 1).saturating_add(self.landmarks.len() as u128),
                choice < self.plainest(),
            ),
        }
    }

    /// The place of a choice by its distance alone, with the one above first.
    fn turn_of(&self, choice: u128) -> u128 {
        let ((distance, is_below), both) =
            (self.offset(choice), self.plainest().min(self.last - self.plainest()));
        distance + distance.min(both) - u128::from(distance > 0 && distance <= both && !is_below)
    }

    /// The choice at this place in the order, which must be at most `last`.
    pub fn at(&self, place: u128) -> u128 {
        let Some(mut turn) = place.checked_sub(self.landmarks.len() as u128) else {
            return self.landmarks[place as usize];
        };
        let mut taken = Vec::from_iter(self.landmarks.iter().map(|&landmark| self.turn_of(landmark)));
        taken.sort_unstable();
        taken.into_iter().for_each(|taken| turn += u128::from(taken <= turn));
        let (plainest, both) = (self.plainest(), self.plainest().min(self.last - self.plainest()));
        match turn.checked_sub(both).filter(|&distance| distance > both) {
            Some(distance) if both == plainest => plainest + distance,
            Some(distance) => plainest - distance,
            None if turn % 2 == 1 => plainest + turn.div_ceil(2),
            None => plainest - turn / 2,
        }
    }

    /// What the missing 0 adds to the distance of an integer below the plainest.
    pub fn gap(&self) -> u128 {
        (self.scalar.kind == ScalarKind::SignedNonZero && self.code(self.plainest()) == 0).into()
    }

    pub fn cost(&self, choice: u128) -> usize {
        let number = match (self.scalar.kind, self.landmarks.iter().position(|&landmark| landmark == choice))
        {
            (ScalarKind::Listed | ScalarKind::Variants(_), _) => choice.min(1),
            (_, Some(place)) => place as u128,
            _ if self.is_integer() => {
                self.offset(choice).0 + if choice < self.plainest() { self.gap() } else { 0 }
            }
            _ => {
                let turn = self.turn_of(choice);
                turn + self.landmarks.iter().filter(|&&landmark| self.turn_of(landmark) > turn).count()
                    as u128
            }
        };
        (u128::BITS - number.leading_zeros()) as usize
    }
}
