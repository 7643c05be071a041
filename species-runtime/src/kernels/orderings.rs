//! Steps distinct elements through their orderings in dictionary order.

/// Whether `a` comes before `b` in the direction of travel.
#[inline(always)]
pub fn precedes<const FORWARD: bool>(a: usize, b: usize) -> bool {
    if FORWARD { a < b } else { a > b }
}

#[inline(always)]
pub fn step<const FORWARD: bool>(item: &mut [usize]) -> bool {
    // All but one step in 24 change only the last four. Past the pivot, the elements are in reverse order.
    let precedes = precedes::<FORWARD>;
    match item {
        [.., pivot, a] if precedes(*pivot, *a) => (*pivot, *a) = (*a, *pivot),
        [.., pivot, b, a] if precedes(*pivot, *b) => {
            (*pivot, *b, *a) = if precedes(*pivot, *a) { (*a, *pivot, *b) } else { (*b, *a, *pivot) };
        }
        [.., pivot, c, b, a] if precedes(*pivot, *c) => {
            (*pivot, *c, *b, *a) = if precedes(*pivot, *a) {
                (*a, *pivot, *b, *c)
            } else if precedes(*pivot, *b) {
                (*b, *a, *pivot, *c)
            } else {
                (*c, *a, *b, *pivot)
            };
        }
        _ => return step_any::<FORWARD>(item),
    }
    true
}

#[inline(never)]
fn step_any<const FORWARD: bool>(item: &mut [usize]) -> bool {
    let Some(pivot) = item.windows(2).rposition(|pair| precedes::<FORWARD>(pair[0], pair[1])) else {
        return false;
    };
    let (head, tail) = item.split_at_mut(pivot + 1);
    if let Some(successor) = tail.iter_mut().rfind(|value| precedes::<FORWARD>(head[pivot], **value)) {
        std::mem::swap(&mut head[pivot], successor);
    }
    let (front, back) = tail.split_at_mut(tail.len() / 2);
    // Tails are short, and `reverse` would first set up a vector loop.
    for (early, late) in front.iter_mut().zip(back.iter_mut().rev()) {
        std::mem::swap(early, late);
    }
    true
}

/// If the last four elements ascend, visits their other 23 orderings with no comparison.
#[inline]
pub fn sweep(item: &mut [usize], most: u64, visit: &mut impl FnMut(&[usize])) -> u64 {
    let (Some(start), Some(&tail)) = (item.len().checked_sub(4), item.last_chunk()) else { return 0 };
    sweep_tail(
        tail,
        most,
        #[inline(always)]
        |from, values| {
            item[start + from..][..values.len()].copy_from_slice(values);
            visit(item);
        },
    )
}

/// The same, where `show` is given each change: the values from some place of the four to their end.
#[inline(always)]
pub fn sweep_tail(
    [mut first, mut a, mut b, mut c]: [usize; 4],
    most: u64,
    mut show: impl FnMut(usize, &[usize]),
) -> u64 {
    const STEPS: u64 = 23;
    if most < STEPS || !(first < a && a < b && b < c) {
        return 0;
    }
    for round in 0..4 {
        if round > 0 {
            // Trading the first for the next larger keeps the other three ascending.
            match round {
                1 => (first, a) = (a, first),
                2 => (first, b) = (b, first),
                _ => (first, c) = (c, first),
            }
            show(0, &[first, a, b, c]);
        }
        show(2, &[c, b]);
        show(1, &[b, a, c]);
        show(2, &[c, a]);
        show(1, &[c, a, b]);
        show(2, &[b, a]);
    }
    STEPS
}
