//! Counts the ways to finish a partition of a multiset.

use super::fields::{Fields, Part};
use super::steps::Partitioner;
use crate::families::counting::entry_bytes;
use crate::numbers::Number;
use crate::{Result, limits};
use std::ops::Range;

/// For each part that may be left, each number of blocks before it, and each next block: the ways to finish with that
/// block or a lesser one. The next block holds the first value that is left. Words saturate.
pub struct Completions<N> {
    sums: Vec<N>,
    /// By the index of what is left, where its sums start.
    starts: Vec<usize>,
}

/// The sums of one part that is left, after so many blocks. They are those of its parts from the index `first` on.
struct Row {
    sums: Range<usize>,
    first: usize,
}

impl Partitioner {
    /// The numbers of blocks that may come before a part, as far as they matter. Without an upper bound, the fewest stands
    /// for all larger ones.
    fn levels(&self, left: Part) -> Range<usize> {
        let (size, last) = (self.fields.size(left), self.most.map_or(self.fewest, |most| most - 1));
        let taken = self.fields.length - size;
        self.fewest.saturating_sub(size).max(taken.min(1).min(self.most.unwrap_or(last)))..taken.min(last) + 1
    }
}

/// The indexes of those parts of `left` that hold its first value.
fn next_blocks(fields: &Fields, left: Part) -> Range<usize> {
    fields.index(fields.first(left).unit(), left)..fields.index(left, left) + 1
}

impl<N: Number> Completions<N> {
    pub fn new(partitioner: &Partitioner) -> Result<Self> {
        let fields = &partitioner.fields;
        let all_left = || fields.parts_from(0, fields.whole).skip(1);
        // The count of one value's partitions has about 3.7 √n bits.
        let bytes = entry_bytes::<N>(4.0 * (fields.length as f64).sqrt() * fields.all.len().min(3) as f64);
        let (mut starts, mut end) = (vec![0], 0);
        for left in all_left() {
            starts.push(end);
            let entries = partitioner.levels(left).len() as f64 * next_blocks(fields, left).len() as f64;
            limits::check_table_bytes_so_far((end as f64 + entries) * bytes)?;
            end += entries as usize;
        }
        let mut table = Self { sums: Vec::with_capacity(end), starts };
        for left in all_left() {
            for level in partitioner.levels(left) {
                let mut sum = N::ZERO;
                for block in fields.parts_from(fields.first(left).unit(), left) {
                    let ways = table.ways(partitioner, left - block, level + 1, block);
                    sum.add(&ways);
                    if N::IS_WORD && sum < ways {
                        sum = N::wrap(u128::MAX);
                    }
                    table.sums.push(sum.clone());
                }
            }
        }
        Ok(table)
    }

    #[inline]
    fn row(&self, partitioner: &Partitioner, left: Part, blocks: usize) -> Option<Row> {
        let Partitioner { ref fields, fewest, most } = *partitioner;
        let (levels, level) =
            (partitioner.levels(left), if most.is_some() { blocks } else { blocks.min(fewest) });
        levels.contains(&level).then(|| {
            let next = next_blocks(fields, left);
            let start = self.starts[fields.index(left, fields.whole)] + (level - levels.start) * next.len();
            Row { sums: start..start + next.len(), first: next.start }
        })
    }

    /// The ways to finish after so many `blocks`, with blocks that do not come after `bound`.
    #[inline]
    pub fn ways(&self, partitioner: &Partitioner, left: Part, blocks: usize, bound: Part) -> N {
        let fields = &partitioner.fields;
        if left == 0 {
            return N::of((blocks >= partitioner.fewest).into());
        }
        let sum = || {
            let row = self.row(partitioner, left, blocks)?;
            let index = fields.index(fields.greatest_part(left, bound), left).checked_sub(row.first)?;
            Some(self.sums[row.sums.start + index].clone())
        };
        sum().unwrap_or(N::ZERO)
    }

    /// The least next block with which there are at least so many ways. It must exist.
    pub fn least_with(&self, partitioner: &Partitioner, left: Part, blocks: usize, ways: &N) -> Part {
        let row = self.row(partitioner, left, blocks).expect("there is a way to finish");
        partitioner.fields.part_at(row.first + self.sums[row.sums].partition_point(|sum| sum < ways), left)
    }
}
