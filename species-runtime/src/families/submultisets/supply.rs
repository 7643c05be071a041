//! The multiset that members are chosen from, and how large a family that makes.

use crate::numbers::arithmetic::log2_binomial;
use std::ops::RangeInclusive;

pub struct Supply {
    pub k: usize,
    /// The values that have copies. A value's index here is its *kind*.
    pub values: Vec<usize>,
    /// By kind, and at most k.
    pub copies: Vec<usize>,
    /// For every value, how many kinds come before it.
    pub kinds: Vec<usize>,
    /// For each kind and one past the last, the copies of it and the later kinds.
    pub onward: Vec<u64>,
    /// The last item, which holds the greatest value that each position can.
    pub last: Vec<usize>,
}

impl Supply {
    pub fn new(stocked: &[usize], k: usize) -> Self {
        let (mut values, mut copies, mut kinds) = (Vec::new(), Vec::new(), Vec::new());
        for (value, &stock) in stocked.iter().enumerate() {
            kinds.push(values.len());
            if stock.min(k) > 0 {
                values.push(value);
                copies.push(stock.min(k));
            }
        }
        let mut onward = vec![0; values.len() + 1];
        (0..values.len()).rev().for_each(|kind| onward[kind] = onward[kind + 1] + copies[kind] as u64);
        let members =
            values.iter().zip(&copies).flat_map(|(&value, &copies)| std::iter::repeat_n(value, copies));
        let mut last: Vec<usize> = members.rev().take(k).collect();
        last.reverse();
        Self { k, values, copies, kinds, onward, last }
    }

    pub fn copies_of(&self, value: usize) -> usize {
        let kind = self.kinds[value];
        if self.values.get(kind) == Some(&value) { self.copies[kind] } else { 0 }
    }

    /// How many members an item may have of this kind and the later ones.
    pub fn band(&self, kind: usize) -> RangeInclusive<usize> {
        let (k, earlier) = (self.k as u64, self.onward[0] - self.onward[kind]);
        k.saturating_sub(earlier) as usize..=k.min(self.onward[kind]) as usize
    }

    /// The count, if it fits. No number on the way passes it, so a huge family soon overflows.
    pub fn checked_count(&self) -> Option<u128> {
        let (mut first, mut later, mut row) = (0, vec![1_u128], Vec::new());
        for (kind, &copies) in self.copies.iter().enumerate().rev() {
            let ways = |left: usize| {
                left.checked_sub(first).and_then(|index| later.get(index)).map_or(0, |&ways| ways)
            };
            // The band starts no more than `copies` after the later one, so the window starts out whole.
            let band = self.band(kind);
            let mut window =
                (first..*band.start()).try_fold(0_u128, |sum, left| sum.checked_add(ways(left)))?;
            row.clear();
            for left in band.clone() {
                window = window.checked_add(ways(left))?;
                row.push(window);
                window -= left.checked_sub(copies).map_or(0, ways);
            }
            first = *band.start();
            std::mem::swap(&mut row, &mut later);
        }
        Some(if first == self.k { later[0] } else { 0 })
    }

    /// Roughly the bits of the count.
    pub fn bits(&self) -> f64 {
        let of_any_size: f64 = self.copies.iter().map(|&copies| (copies as f64 + 1.0).log2()).sum();
        let fewer = (self.k as u64).min(self.onward[0].saturating_sub(self.k as u64)) as usize;
        of_any_size.min(log2_binomial(self.values.len() as f64, fewer))
    }
}
