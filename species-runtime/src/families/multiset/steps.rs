//! Steps a multiset's ordering without reading or writing the inside of a long run of copies.

use crate::kernels::orderings::precedes;

/// The positions whose element differs from the next one.
pub fn boundaries(item: &[usize]) -> Vec<usize> {
    let mut boundaries = Vec::with_capacity(item.len());
    boundaries.extend((1..item.len()).filter(|&next| item[next - 1] != item[next]).map(|next| next - 1));
    boundaries
}

#[inline]
pub fn step<const FORWARD: bool>(boundaries: &mut Vec<usize>, item: &mut [usize]) -> bool {
    let is_pivot = |&position: &usize| precedes::<FORWARD>(item[position], item[position + 1]);
    let Some(index) = boundaries.iter().rposition(is_pivot) else { return false };
    let pivot = boundaries[index];

    // The tail is sorted, so once its reversal meets equal ends, all between them is equal too.
    let (mut low, mut high) = (pivot + 1, item.len() - 1);
    while low < high && item[low] != item[high] {
        item.swap(low, high);
        (low, high) = (low + 1, high - 1);
    }
    let high = high.max(low);
    let mut successor = pivot + 1;
    while !precedes::<FORWARD>(item[pivot], item[successor]) {
        successor = 1 + if successor == low { high } else { successor };
    }
    item.swap(pivot, successor);

    // The pivot's new value may start or end a boundary with the element before it.
    let mut position = pivot.saturating_sub(1);
    boundaries.truncate(index - usize::from(index > 0 && boundaries[index - 1] == position));
    while position + 1 < item.len() {
        if item[position] != item[position + 1] {
            boundaries.push(position);
        }
        position = if position == low { high.max(low + 1) } else { position + 1 };
    }
    true
}
