//! Steps a composition in constant amortised time.
//!
//! A prefix that has several tails has several next parts, so work on such positions is paid for by the items
//! that branch off there. A prefix that has one tail is followed by equal parts. The cursor `level` is a
//! position from which all parts are equal, which saves reading and writing those.

use crate::families::sums::bounds::SumBounds;

pub fn level_from(item: &[usize]) -> usize {
    item.iter().rposition(|part| Some(part) != item.last()).map_or(0, |position| position + 1)
}

#[inline(never)]
pub fn step<const FORWARD: bool>(bounds: &SumBounds, level: &mut usize, item: &mut Vec<usize>) -> bool {
    let (Some(&last), length) = (item.last(), item.len()) else { return false };
    let SumBounds { least, greatest, shortest, longest, .. } = *bounds;
    // Whether a part can move, with the later ones as many as they are, or one fewer or more.
    let can_move = |position: usize, rest: usize| {
        let (part, later) = (item[position], length - position - 1);
        let (floor, ceiling) = (later * least, later.saturating_mul(greatest));
        if FORWARD {
            part < greatest && (rest - part > floor || length > shortest && rest <= ceiling)
        } else {
            part > least && (rest - part < ceiling || length < longest && (rest - floor) / 2 >= least)
        }
    };
    // If any of the equal parts can move, so can the first of them.
    let (mut pivot, mut rest) = (*level, (length - *level) * last);
    if pivot + 1 < length && can_move(pivot, rest) {
        (pivot, rest) = (length - 1, last);
    }
    while !can_move(pivot, rest) {
        let Some(before) = pivot.checked_sub(1) else { return false };
        (pivot, rest) = (before, rest + item[before]);
    }

    // The first tail is as long as can be and rises. The last is as short as can be and falls.
    let (part, later) = (item[pivot], length - pivot - 1);
    let later = match (shortest == longest, FORWARD) {
        (true, _) => later,
        (false, true) => {
            (longest - pivot - 1).min(if least == 1 { rest - part - 1 } else { (rest - part - 1) / least })
        }
        (false, false) => shortest.saturating_sub(pivot + 1).max((rest - part + 1).div_ceil(greatest)),
    };
    let part = if FORWARD {
        (part + 1).max(rest.saturating_sub(later.saturating_mul(greatest)))
    } else {
        (part - 1).min(rest - later * least)
    };
    let (excess, width, end) = (rest - part - later * least, greatest - least, pivot + 1 + later);
    let (full, between) = if excess < width { (0, excess) } else { (excess / width, excess % width) };
    let (lows, highs) = ((later - full - usize::from(between > 0), least), (full, greatest));
    let (first, second) = if FORWARD { (lows, highs) } else { (highs, lows) };

    item.resize(end, if second.0 > 0 { second.1 } else { first.1 });
    item[pivot] = part;
    let (mut start, known) = (pivot + 1, std::mem::replace(level, pivot).max(pivot + 1));
    for (run, value) in [first, (usize::from(between > 0), least + between), second] {
        if run > 0 {
            let stop = if start + run == end && value == last && end <= length {
                known.clamp(start, end)
            } else {
                start + run
            };
            item[start..stop].iter_mut().for_each(|part| *part = value);
            (*level, start) = (start, start + run);
        }
    }
    true
}

/// Moves 1 from the last part to the one before it, for as long as that is the next step.
#[inline]
pub fn sweep_pair(
    bounds: &SumBounds,
    level: &mut usize,
    item: &mut [usize],
    most: u64,
    visit: &mut impl FnMut(&[usize]),
) -> u64 {
    let (&[.., before, last], length) = (&*item, item.len()) else { return 0 };
    if length < bounds.longest && (last - 1) / 2 >= bounds.least {
        return 0;
    }
    let steps = most.min((bounds.greatest - before).min(last - bounds.least) as u64);
    for moved in 0..steps as usize {
        (item[length - 2], item[length - 1]) = (before + moved + 1, last - moved - 1);
        visit(item);
        *level = length - 1;
    }
    steps
}

/// Steps forward where the length is fixed and any part may take the whole excess. The last part above the
/// least gives 1 to the part before it, and the rest of its excess to the last part. `level` must be the
/// first position that it can be, wherever the last part is the least.
#[inline(always)]
pub fn step_free(least: usize, level: &mut usize, item: &mut [usize]) -> bool {
    let last = item.len() - 1;
    let giver = if item[last] > least { last } else { level.saturating_sub(1) };
    if giver == 0 {
        return false;
    }
    item[giver - 1] += 1;
    item[last] = std::mem::replace(&mut item[giver], least) - 1;
    *level = if item[last] > least { last } else { giver };
    true
}

/// Takes all the steps, where [`step_free`] serves.
#[inline]
pub fn sweep_free(
    least: usize,
    level: &mut usize,
    item: &mut [usize],
    most: u64,
    visit: &mut impl FnMut(&[usize]),
) -> u64 {
    let Some(mut giver) = item.iter().rposition(|&part| part > least) else { return 0 };
    let (last, mut left) = (item.len() - 1, most);
    while left > 0 {
        let excess = std::mem::replace(&mut item[giver], least) - least - 1;
        item[giver - 1] += 1;
        item[last] = least + excess;
        visit(item);
        left -= 1;
        let (steps, before) = (left.min(excess as u64), item[last - 1]);
        for moved in 1..steps as usize + 1 {
            (item[last - 1], item[last]) = (before + moved, least + excess - moved);
            visit(item);
        }
        left -= steps;
        giver = if excess > 0 { last } else { giver } - 1;
    }
    *level = level_from(item);
    most
}
