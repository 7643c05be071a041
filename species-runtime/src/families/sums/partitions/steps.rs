//! Steps a partition whose parts lie in a range, in a time that follows the number of parts that change.
//!
//! Taking i strides from the part at position i leaves its *offset*. Offsets never decrease, and the cursor
//! holds where each run of equal ones starts. The first tail of a prefix is as long as can be: least parts,
//! one part between, then greatest parts. The last is as short and as even as can be. So a step reads and
//! writes only a few runs, and arithmetic finds the *pivot*, the first position that changes.

use crate::families::sums::bounds::SumBounds;
use crate::families::sums::runs::overwrite;

pub fn starts(bounds: &SumBounds, item: &[usize]) -> Vec<usize> {
    (0..item.len()).filter(|&position| starts_run(bounds, item, position)).collect()
}

#[inline]
fn starts_run(bounds: &SumBounds, item: &[usize], position: usize) -> bool {
    position == 0 || item[position] != item[position - 1] + bounds.stride
}

/// Whether the last two parts can always merge. Then the pivot is the last but one, and no cursor is kept.
#[inline]
pub fn merges(bounds: &SumBounds) -> bool {
    bounds.shortest <= 1
}

/// The step forward, where they can.
#[inline(always)]
pub fn forward_merging(bounds: &SumBounds, item: &mut Vec<usize>) -> bool {
    let [.., before, last] = &mut item[..] else { return false };
    let (stride, mut part, mut rest) = (bounds.stride, *before + 1, *last - 1);
    if part + stride > rest {
        *before = part + rest;
        item.pop();
        return true;
    }
    (*before, *last) = (part, rest);
    while part + stride <= (rest - stride) / 2 && item.len() < bounds.longest {
        part += stride;
        rest -= part;
        item.pop();
        item.extend([part, rest]);
    }
    true
}

/// The step forward, where they cannot.
pub fn forward(bounds: &SumBounds, starts: &mut Vec<usize>, item: &mut Vec<usize>) -> bool {
    let (mut end, mut after) = (item.len(), 0);
    let (stride, greatest) = (bounds.stride as i128, bounds.greatest as i128);
    for index in (0..starts.len()).rev() {
        let start = starts[index];
        let offset = item[start] - start * bounds.stride;
        let raised = |position: usize| offset as i128 + 1 + position as i128 * stride;
        // What is left over if all the parts after this run drop to one offset above it. Each part of the run
        // that is raised to there uses up 1. The longest tail that leaves any needs the fewest of them raised.
        let (mut length, mut spare) = (item.len(), after as i128);
        spare -= (length - end) as i128 * (raised(end) + raised(length - 1)) / 2;
        while length < bounds.longest && raised(length) < spare && raised(length) <= greatest {
            spare -= raised(length);
            length += 1;
        }
        if spare == 0 && length > bounds.shortest {
            length -= 1;
            spare = raised(length);
        }
        let width = greatest - raised(length - 1);
        if spare > 0 && width >= 0 {
            let over = spare - (length as i128 - end as i128) * width;
            let moved = if over <= width + 1 { 1 } else { (over + width) / (width + 1) };
            if moved <= (end - start) as i128 {
                let (pivot, spare, width) = (end - moved as usize, (spare - moved) as usize, width as usize);
                let (full, between) =
                    if spare < width.max(1) { (0, spare) } else { (spare / width, spare % width) };
                let lows = length - full - usize::from(between > 0);
                let runs =
                    [(lows, offset + 1), (length - full, offset + 1 + between), (length, offset + 1 + width)];
                starts.truncate(index + usize::from(pivot > start));
                rewrite(bounds, starts, item, pivot, runs);
                return true;
            }
        }
        after += bounds.floor(end - start, item[start]) as usize;
        end = start;
    }
    false
}

pub fn back(bounds: &SumBounds, starts: &mut Vec<usize>, item: &mut Vec<usize>) -> bool {
    let (mut end, mut rest) = (item.len(), 0);
    while let Some(pivot) = starts.pop() {
        rest += bounds.floor(end - pivot, item[pivot]) as usize;
        end = pivot;
        let (mut part, mut later) = (item[pivot] - 1, item.len() - pivot - 1);
        if bounds.ceiling(later) < (rest - part) as u128 {
            later += 1;
            let Some(level) = (rest as u128).checked_sub(bounds.staircase(later + 1)) else { continue };
            part = part.min(level as usize / (later + 1));
        }
        let least = pivot.checked_sub(1).map_or(bounds.least, |before| item[before] + bounds.stride);
        if part < least || pivot + later >= bounds.longest {
            continue;
        }
        while pivot + later >= bounds.shortest && bounds.ceiling(later - 1) >= (rest - part) as u128 {
            later -= 1;
        }
        let offsets = rest - part - bounds.floor(later, (pivot + 1) * bounds.stride) as usize;
        let (length, even) = (pivot + 1 + later, offsets / later);
        let runs =
            [(pivot + 1, part - pivot * bounds.stride), (length - offsets % later, even), (length, even + 1)];
        rewrite(bounds, starts, item, pivot, runs);
        return true;
    }
    false
}

/// Replaces all from `start` on by runs, each given by its end and its offset.
#[inline]
fn rewrite(
    bounds: &SumBounds,
    starts: &mut Vec<usize>,
    item: &mut Vec<usize>,
    mut start: usize,
    runs: [(usize, usize); 3],
) {
    item.resize(runs[2].0, 0);
    for (end, offset) in runs {
        if start < end {
            overwrite(&mut item[start..end], start, offset, bounds.stride);
            if starts_run(bounds, item, start) {
                starts.push(start);
            }
            start = end;
        }
    }
}

#[inline]
pub fn sweep(
    bounds: &SumBounds,
    starts: &mut Vec<usize>,
    item: &mut Vec<usize>,
    most: u64,
    visit: &mut impl FnMut(&[usize]),
) -> u64 {
    if merges(bounds) {
        return sweep_merging(*bounds, item, most, visit);
    }
    // Moves 1 from the last part to the one before it, while the last cannot split.
    let ([.., before, last], length) = (&item[..], item.len()) else { return 0 };
    let (before, last) = (*before, *last);
    let steps = most.min(((last - before - bounds.stride) / 2) as u64);
    if steps == 0 || length < bounds.longest && (last - 1) / 2 > before {
        return 0;
    }
    for moved in 1..=steps as usize {
        (item[length - 2], item[length - 1]) = (before + moved, last - moved);
        visit(item);
    }
    while starts.pop_if(|start| *start >= length - 2).is_some() {}
    starts.extend((length - 2..length).filter(|&position| starts_run(bounds, item, position)));
    steps
}

/// Kelleher's ascending compositions, in a buffer that is long enough for every item.
#[inline]
fn sweep_merging(
    bounds: SumBounds,
    item: &mut Vec<usize>,
    most: u64,
    visit: &mut impl FnMut(&[usize]),
) -> u64 {
    let (SumBounds { stride, longest, .. }, mut length, mut left) = (bounds, item.len(), most);
    item.resize(longest, 0);
    let buffer = &mut item[..];
    while left > 0 {
        let mut pivot = length - 2;
        let (mut part, mut rest) = (buffer[pivot] + 1, buffer[pivot + 1] - 1);
        while part + stride <= rest.saturating_sub(stride) / 2 && pivot + 2 < longest {
            buffer[pivot] = part;
            part += stride;
            rest -= part;
            pivot += 1;
        }
        let pair = &mut buffer[..pivot + 2];
        while part + stride <= rest && left > 0 {
            (pair[pivot], pair[pivot + 1]) = (part, rest);
            visit(pair);
            (part, rest, left) = (part + 1, rest - 1, left - 1);
        }
        length = pivot + 2;
        if left > 0 {
            pair[pivot] = part + rest;
            (length, left) = (pivot + 1, left - 1);
            visit(&pair[..length]);
        }
    }
    item.truncate(length);
    most
}
