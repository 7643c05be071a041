//! Lehmer codes of many elements, in O(k log k) time and O(k) memory however large n is.
//!
//! Both directions count along the tree of a merge sort. Where two neighbouring runs meet, each element of
//! the later run learns how many of the earlier run lie below it.

/// A value and the position that it belongs to.
type PlacedValue = (usize, usize);

/// The digits of distinct elements.
pub fn encode(item: &[usize]) -> Vec<usize> {
    let mut digits = item.to_vec();
    merge_sort(item, |earlier, (value, position), below| {
        let is_next = value < earlier;
        digits[position] -= if is_next { below } else { 0 };
        (is_next, value)
    });
    digits
}

/// Turns digits into elements.
pub fn decode(item: &mut [usize]) {
    // A run's values number only the elements that the runs before it left unused.
    let sorted = merge_sort(item, |earlier, (value, _), below| (value + below < earlier, value + below));
    for (value, position) in sorted {
        item[position] = value;
    }
}

/// `place` is given the heads of the earlier and the later run, and how many of the earlier run are merged.
/// It says whether the later head comes next, and with what value. A spent earlier run has the head
/// `usize::MAX`, which is above every element.
fn merge_sort(
    values: &[usize],
    mut place: impl FnMut(usize, PlacedValue, usize) -> (bool, usize),
) -> Vec<PlacedValue> {
    let mut runs: Vec<PlacedValue> = values.iter().copied().zip(0..).collect();
    let mut merged = runs.clone();
    let mut width = 1;
    while width < runs.len() {
        for (pair, merged) in runs.chunks(2 * width).zip(merged.chunks_mut(2 * width)) {
            let (earlier, later) = pair.split_at(width.min(pair.len()));
            let (mut below, mut taken) = (0, 0);
            while let Some(&head) = later.get(taken) {
                let rival = earlier.get(below).copied().unwrap_or((usize::MAX, 0));
                let (is_next, value) = place(rival.0, head, below);
                merged[below + taken] = std::hint::select_unpredictable(is_next, (value, head.1), rival);
                taken += usize::from(is_next);
                below += usize::from(!is_next);
            }
            merged[below + taken..].copy_from_slice(&earlier[below..]);
        }
        std::mem::swap(&mut runs, &mut merged);
        width *= 2;
    }
    runs
}
