//! The order of the recursion that swaps position i with i, i + 1, … and back.
//!
//! A position's digit is the distance of its swap.

/// Turns digits into elements.
pub fn decode(item: &mut [usize]) {
    // Going backwards needs no second list: position i is still untouched when its swap is made. That
    // composes the swaps in reverse, which gives the inverse permutation.
    for position in (0..item.len()).rev() {
        let other = position + item[position];
        item[position] = position;
        item.swap(position, other);
    }
    invert(item);
}

/// Inverts a permutation in place, marking what is done by its complement.
pub fn invert(item: &mut [usize]) {
    for start in 0..item.len() {
        let (mut previous, mut current) = (start, item[start]);
        while current < item.len() && item[current] < item.len() {
            (previous, current) = (current, std::mem::replace(&mut item[current], !previous));
        }
    }
    item.iter_mut().for_each(|value| *value = !*value);
}

/// The digits of a permutation.
pub fn distances(item: &[usize]) -> Vec<usize> {
    let mut values: Vec<usize> = (0..item.len()).collect();
    let mut places = values.clone();
    for (position, &value) in item.iter().enumerate() {
        let (other, displaced) = (places[value], values[position]);
        (values[other], places[displaced]) = (displaced, other);
        values[position] = other - position;
    }
    values
}

#[inline]
pub fn step<const FORWARD: bool>(distances: &mut [usize], item: &mut [usize]) -> bool {
    let farthest = |position: usize| distances.len() - 1 - position;
    let can_move = |&position: &usize| distances[position] != if FORWARD { farthest(position) } else { 0 };
    let last = item.len().saturating_sub(1);
    let Some(pivot) = (0..last).rfind(can_move) else { return false };
    for position in (pivot..last).rev() {
        item.swap(position, position + distances[position]);
    }
    distances[pivot] = if FORWARD { distances[pivot] + 1 } else { distances[pivot] - 1 };
    item.swap(pivot, pivot + distances[pivot]);
    for (position, distance) in distances.iter_mut().enumerate().take(last).skip(pivot + 1) {
        *distance = if FORWARD { 0 } else { last - position };
        item.swap(position, position + *distance);
    }
    true
}
