//! Plain changes: the greatest value sweeps from right to left and back through each ordering of the others.
//!
//! The value v has v + 1 *places* among the values up to itself, and its *phase* in `0..2 * (v + 1)` counts through its
//! way there and back. The rank's digit for v is how far it has come in its current sweep, and the last digit is the
//! least significant. So v sweeps to the left exactly if the earlier digits make an even number.

use super::swaps::invert;
use crate::kernels::lehmer;

#[inline]
fn place(value: usize, phase: usize) -> usize {
    if phase <= value { value - phase } else { phase - value - 1 }
}

/// Whether the digits up to that of `value` make an odd number, given whether those before it do.
fn is_odd(was_odd: bool, value: usize, digit: usize) -> bool {
    (was_odd && value.is_multiple_of(2)) != (digit % 2 == 1)
}

#[inline(always)]
pub fn step<const FORWARD: bool>(phases: &mut [usize], item: &mut [usize]) -> bool {
    // The greater values that stand at the left end.
    let mut passed = 0;
    for (value, phase) in phases.iter_mut().enumerate().rev() {
        let (from, last) = (place(value, *phase), 2 * value + 1);
        *phase = match FORWARD {
            true if *phase == last => 0,
            true => *phase + 1,
            false => phase.checked_sub(1).unwrap_or(last),
        };
        let to = place(value, *phase);
        if from != to {
            item[passed + from] = std::mem::replace(&mut item[passed + to], value);
            return true;
        }
        passed += usize::from(from == 0);
    }
    false
}

/// The swap that led forward to these phases.
#[inline]
pub fn latest_swap(phases: &[usize]) -> Option<(usize, usize)> {
    let mut passed = 0;
    for (value, &phase) in phases.iter().enumerate().rev() {
        if phase != 0 && phase != value + 1 {
            let left = passed + place(value, phase) - usize::from(phase > value);
            return Some((left, left + 1));
        }
        passed += usize::from(phase != 0);
    }
    None
}

/// If the greatest value is at the right end, takes it to the left and back as often as whole rounds fit.
#[inline]
pub fn sweep(phases: &mut [usize], item: &mut [usize], most: u64, visit: &mut impl FnMut(&[usize])) -> u64 {
    let ([lower @ .., 0], Some(top)) = (phases, item.len().checked_sub(1)) else { return 0 };
    let (round, mut left) = (2 * item.len() as u64, most);
    while left >= round {
        for to in (0..top).rev() {
            item[to + 1] = std::mem::replace(&mut item[to], top);
            visit(item);
        }
        step::<true>(lower, &mut item[1..]);
        visit(item);
        for from in 0..top {
            item[from] = std::mem::replace(&mut item[from + 1], top);
            visit(item);
        }
        step::<true>(lower, item);
        visit(item);
        left -= round;
    }
    most - left
}

/// Turns digits into elements. From the greatest value down, the places are the Lehmer code of the positions.
pub fn decode(item: &mut [usize]) {
    let mut was_odd = false;
    for (value, digit) in item.iter_mut().enumerate() {
        let place = if was_odd { *digit } else { value - *digit };
        (was_odd, *digit) = (is_odd(was_odd, value, *digit), place);
    }
    item.reverse();
    lehmer::decode(item, item.len());
    item.reverse();
    invert(item);
}

/// The phases of a permutation.
pub fn phases(item: &[usize]) -> Vec<usize> {
    let mut positions = vec![0; item.len()];
    item.iter().enumerate().for_each(|(position, &value)| positions[item.len() - 1 - value] = position);
    let (mut phases, mut was_odd) = (lehmer::encode(&positions, item.len()), false);
    phases.reverse();
    for (value, place) in phases.iter_mut().enumerate() {
        let (digit, start) = if was_odd { (*place, value + 1) } else { (value - *place, 0) };
        (was_odd, *place) = (is_odd(was_odd, value, digit), start + digit);
    }
    phases
}

/// Turns phases into digits.
pub fn to_digits(phases: &mut [usize]) {
    phases
        .iter_mut()
        .zip(1..)
        .for_each(|(phase, places)| *phase = phase.checked_sub(places).unwrap_or(*phase));
}
