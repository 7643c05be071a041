//! Steps a combination so that one member leaves and one comes.
//!
//! The largest member rises through the order, the next largest falls, and so on in turn. A step moves the first member
//! that can move. That is at most two positions before the *pivot*, where the step before found one, so no step searches a
//! long run 0, 1, 2, … of members that cannot.

use crate::families::listing::count_up;

#[inline]
fn rises(position: usize, k: usize) -> bool {
    (k - position) % 2 == 1
}

#[inline]
pub fn step<const FORWARD: bool>(n: usize, pivot: &mut usize, item: &mut [usize]) -> bool {
    for position in pivot.saturating_sub(2)..item.len() {
        let member = item[position];
        let (before, moved) = if rises(position, item.len()) == FORWARD {
            if member + 1 == item.get(position + 1).copied().unwrap_or(n) {
                continue;
            }
            (member, member + 1)
        } else if member > position {
            (position.wrapping_sub(1), member - 1)
        } else {
            continue;
        };
        // Position 0 has no member before it.
        item[position.saturating_sub(1)] = before;
        (item[position], *pivot) = (moved, position);
        return true;
    }
    false
}

/// The member that left and the one that came, in the step forward that had this pivot.
#[inline]
pub fn latest_exchange(pivot: usize, item: &[usize]) -> (usize, usize) {
    let (member, lowest) = (item[pivot], pivot.checked_sub(1));
    if rises(pivot, item.len()) {
        (lowest.unwrap_or(member - 1), member)
    } else {
        (member + 1, lowest.unwrap_or(member))
    }
}

/// Runs the first member to the end of its way.
#[inline]
pub fn sweep(n: usize, item: &mut [usize], most: u64, visit: &mut impl FnMut(&[usize])) -> u64 {
    let Some(&first) = item.first() else { return 0 };
    if rises(0, item.len()) {
        return count_up(item, 0, item.get(1).copied().unwrap_or(n) - 1, most, visit);
    }
    let steps = most.min(first as u64);
    for member in (first - steps as usize..first).rev() {
        item[0] = member;
        visit(item);
    }
    steps
}
