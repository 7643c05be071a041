//! The partitions of a multiset into non-empty blocks.

mod blocks;
mod completions;
mod fields;
mod steps;

use super::counting::check_item_length;
use super::declare::family;
use super::flaw::{Flaw, check_length};
use super::listing::{Listing, SharedOrder};
use crate::interface::rank::check_fits;
use crate::numbers::Number;
use crate::numbers::arithmetic::ends;
use crate::{Rank, Result, limits};
use completions::Completions;
use fields::{Fields, Part};
use std::ops::RangeBounds;
use steps::{Choice, Partitioner};

/// What the tables take for each part of the multiset, at the least. Most parts take far more.
const PART_BYTES: f64 = 128.0;

family! {
    /// The partitions of `copies[v]` copies of each v into non-empty blocks, such as the factorisations of a number.
    ///
    /// An item gives each element of the sorted multiset the number of its block, and those increase among equal elements.
    /// So {0, 1}, {0} is `[0, 1, 0]`. `rank`, `next` and `prev` accept any numbering of the blocks.
    MultisetPartitions(MultisetPartitionOrder)
}

impl<R: Rank> MultisetPartitions<R> {
    /// Those whose number of blocks is in the range, in Knuth's order: for the copies `[2, 1]`, 000, 001, 010, 012.
    ///
    /// A block is written as its copies of each value. The blocks of a partition are in decreasing dictionary order, and so
    /// are the partitions, as lists of those.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors). The tables triple with each further value that has one copy,
    /// so use [`SetPartitions`](super::SetPartitions) where no element repeats.
    pub fn largest_first(copies: &[usize], blocks: impl RangeBounds<usize>) -> Result<Self> {
        let (length, (fewest, most)) =
            (copies.iter().map(|&copies| copies as u128).sum::<u128>(), ends(&blocks));
        let is_empty = fewest > most || fewest as u128 > length || most == 0 && length > 0;
        // All empty families are alike, so 1 block of nothing stands for them, however large the multiset is.
        let partitioner = if is_empty {
            Partitioner { fields: Fields::new(&[]), fewest: 1, most: None }
        } else {
            check_item_length(length)?;
            limits::check_table_bytes_so_far(
                copies.iter().fold(PART_BYTES, |bytes, &copies| bytes * (copies + 1) as f64),
            )?;
            let most = Some(most).filter(|&most| (most as u128) < length);
            Partitioner { fields: Fields::new(copies), fewest: if fewest > 1 { fewest } else { 0 }, most }
        };
        let whole = partitioner.fields.whole;
        let completions = Completions::new(&partitioner)?;
        let count = completions.ways(&partitioner, whole, 0, whole);
        // A word that has saturated does not tell the count, which the error is to name.
        let small = match Number::to_u128(&count) {
            Some(count) if count == u64::MAX.into() => {
                Some(Completions::<u128>::new(&partitioner)?.ways(&partitioner, whole, 0, whole))
            }
            small => small,
        };
        check_fits::<R>(small.filter(|&count| count < u128::MAX))?;
        Ok(Self(SharedOrder::new(MultisetPartitionOrder { partitioner, completions, count }, copies.len())))
    }
}

pub struct MultisetPartitionOrder<N> {
    partitioner: Partitioner,
    completions: Completions<N>,
    count: N,
}

impl<N> MultisetPartitionOrder<N> {
    /// The blocks of a member, in order.
    fn choices(&self, item: &[usize]) -> Result<Vec<Choice>, Flaw> {
        let Partitioner { ref fields, fewest, most } = self.partitioner;
        check_length(item, fields.length)?;
        let mut elements =
            Vec::from_iter(item.iter().copied().zip(fields.elements().map(|field| field.unit())));
        elements.sort_unstable();
        let block = |elements: &[(usize, Part)]| Choice {
            block: elements.iter().map(|element| element.1).sum(),
            left: 0,
        };
        let mut choices = Vec::from_iter(elements.chunk_by(|a, b| a.0 == b.0).map(block));
        let (found, most) = (choices.len(), most.unwrap_or(fields.length));
        if !(fewest..=most).contains(&found) {
            return Err(Flaw::BlockRange { found, fewest, most });
        }
        choices.sort_unstable_by_key(|choice| std::cmp::Reverse(choice.block));
        choices.iter_mut().fold(fields.whole, |left, choice| {
            choice.left = left;
            left - choice.block
        });
        Ok(choices)
    }

    /// The value of each element.
    pub(super) fn values(&self) -> impl Iterator<Item = usize> {
        self.partitioner.fields.elements().map(|field| field.value)
    }

    /// Overwrites an item.
    fn spell(&self, choices: impl Iterator<Item = Choice>, item: &mut Vec<usize>) {
        item.clear();
        item.resize(self.partitioner.fields.length, usize::MAX);
        choices.enumerate().for_each(|(number, choice)| self.partitioner.write(choice, number, item));
    }
}

impl<N: Number> Listing for MultisetPartitionOrder<N> {
    type Number = N;
    type Cursor = Vec<Choice>;

    #[inline]
    fn count(&self) -> &N {
        &self.count
    }

    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        self.choices(item).map(drop)
    }

    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        let (mut rank, mut bound) = (N::ZERO, self.partitioner.fields.whole);
        for (number, Choice { block, left }) in self.choices(item)?.into_iter().enumerate() {
            let ways = |bound| self.completions.ways(&self.partitioner, left, number, bound);
            rank.add(&ways(bound).minus(&ways(block)));
            bound = block;
        }
        Ok(rank)
    }

    fn normal_form(&self, item: &[usize]) -> Option<Vec<usize>> {
        let mut normal = Vec::new();
        self.spell(self.choices(item).ok()?.into_iter(), &mut normal);
        Some(normal)
    }

    fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        let Self { partitioner, completions, count } = self;
        // Counted from the last partition, which is 1.
        let (mut place, mut left) = (count.clone().minus(&rank), partitioner.fields.whole);
        let choice = |number: usize| {
            let block = (left != 0).then(|| completions.least_with(partitioner, left, number, &place))?;
            let later = completions.ways(partitioner, left, number, block).minus(&completions.ways(
                partitioner,
                left - block,
                number + 1,
                block,
            ));
            place.sub(&later);
            left -= block;
            Some(Choice { block, left: left + block })
        };
        self.spell((0..).map_while(choice), item);
    }

    fn cursor(&self, item: &[usize]) -> Vec<Choice> {
        self.choices(item).expect("a walk starts at a member")
    }

    #[inline]
    fn step<const FORWARD: bool>(&self, choices: &mut Vec<Choice>, item: &mut Vec<usize>) -> bool {
        self.partitioner.step::<FORWARD>(choices, item)
    }
}
