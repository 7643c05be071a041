//! Counting in numbers that have no sign: words, estimates and big integers.

use super::column::Column;
use super::recurrence::Arithmetic;
use crate::grammar::Group;
use crate::numbers::binomial::{PascalRow, Scalable};
use crate::tables::planning::schedule::Task;
use crate::tables::planning::system::Id;

/// A number to count in. The default is 0.
pub(crate) trait Tally: Scalable + Default + 'static {
    /// Whether labelled counts are held divided by the factorial of their size, so that products need no binomials.
    const IS_DIVIDED: bool = false;

    fn small(value: u128) -> Self;
    fn is_zero(&self) -> bool;
    fn is_one(&self) -> bool;
    /// Whether adding to it can no longer change it.
    fn is_saturated(&self) -> bool {
        false
    }
    fn accumulate(&mut self, other: &Self);
    fn product(&self, other: &Self) -> Self;
    fn quotient(&self, divisor: usize) -> Self;
    /// The ways to take `count` of `self` things, given the ways to take one fewer.
    fn choices(&self, count: usize, distinct: bool, one_fewer: &Self) -> Self;

    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let mut sum = Self::default();
        for (left, right) in pairs.filter(|(left, right)| !left.is_zero() && !right.is_zero()) {
            sum.accumulate(&left.product(right));
            if sum.is_saturated() {
                break;
            }
        }
        sum
    }
}

/// The arithmetic of a [`Tally`].
pub struct Unsigned<T> {
    labelled: bool,
    /// A number and its factorial, or the reciprocal of that if counts are divided.
    factorial: (usize, T),
}

impl<T: Tally> Unsigned<T> {
    pub fn new(labelled: bool) -> Self {
        Self { labelled, factorial: (0, T::one()) }
    }
}

impl<T: Tally> Arithmetic for Unsigned<T> {
    type Number = T;

    fn small(&self, value: u128) -> T {
        T::small(value)
    }

    fn add(&self, sum: &mut T, term: &T) {
        sum.accumulate(term);
    }

    /// Only the estimate meets a subtraction, and an upper bound is all that it needs there.
    fn subtract(&self, _: &mut T, _: &T) {}

    fn times(&self, number: &T, factor: usize) -> T {
        number.product(&T::small(factor as u128))
    }

    fn over(&self, number: &T, size: usize) -> T {
        number.quotient(size)
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a T, &'a T)>) -> T {
        T::dot(pairs)
    }

    fn choices(&self, things: &T, count: usize, one_fewer: &T) -> T {
        if one_fewer.is_zero() || things.is_zero() {
            T::default()
        } else {
            things.choices(count, true, one_fewer)
        }
    }

    /// A big integer that has grown by a carry has twice the room that it needs, and its clone has not.
    fn compact(&self, number: T) -> T {
        number.clone()
    }

    fn labelled_atoms(&mut self, group: Group, size: usize) -> T {
        let step = |this: &Self, factor: usize| {
            if T::IS_DIVIDED {
                this.over(&this.factorial.1, factor)
            } else {
                this.times(&this.factorial.1, factor)
            }
        };
        match (group, T::IS_DIVIDED) {
            _ if size <= 1 => T::one(),
            (Group::Set, false) | (Group::Seq, true) => T::one(),
            (Group::Cycle, true) => T::one().quotient(size),
            _ => {
                for factor in self.factorial.0 + 1..size {
                    self.factorial = (factor, step(self, factor));
                }
                if group == Group::Cycle { self.factorial.1.clone() } else { step(self, size) }
            }
        }
    }

    fn product(&mut self, _: &Task, [left, right]: [Id; 2], columns: &[Column<T>], size: usize) -> T {
        let (least, lefts, rights) = columns[left].view().terms(&columns[right].view(), size, 0..size + 1);
        let pairs = lefts.iter().zip(rights.iter().rev());
        if !self.labelled || T::IS_DIVIDED {
            return T::dot(pairs);
        }
        let (mut sum, mut label_sets) = (T::default(), PascalRow::<T>::new(size));
        for ((left, right), labels) in pairs.zip(least..) {
            if left.is_zero() || right.is_zero() {
                continue;
            }
            let (smaller, larger) = if 2 * labels < size { (left, right) } else { (right, left) };
            sum.accumulate(&label_sets.at(labels).product(smaller).product(larger));
            if sum.is_saturated() {
                break;
            }
        }
        sum
    }
}
