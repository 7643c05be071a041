//! The partitions of `0..n` into non-empty blocks.

mod blocks;
mod completions;
mod steps;

use super::counting::check_item_length;
use super::declare::family;
use super::flaw::{Flaw, check_length};
use super::listing::{Listing, SharedOrder};
use crate::numbers::Number;
use crate::{Rank, Result};
use completions::Completions;

family! {
    /// The ways to divide `0..n` into non-empty groups, which are called *blocks*. An item is a *restricted growth string*.
    ///
    /// Position v holds the number of the block that v is in, and blocks are numbered from 0 by their
    /// smallest elements: {0, 2}, {1} is `[0, 1, 0]`.
    SetPartitions(PartitionOrder)
}

impl<R: Rank> SetPartitions<R> {
    /// All partitions, in dictionary order: 000, 001, 010, 011, 012.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(n: usize) -> Result<Self> {
        Self::of_strings(n, GrowthStrings { n, blocks: None })
    }

    /// The partitions into exactly k blocks, in dictionary order: 001, 010, 011.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn with_blocks(n: usize, k: usize) -> Result<Self> {
        // All empty families are alike, so 1 block of nothing stands for them, however large n is.
        let is_empty = k > n || k == 0 && n > 0;
        Self::of_strings(
            n,
            if is_empty {
                GrowthStrings { n: 0, blocks: Some(1) }
            } else {
                GrowthStrings { n, blocks: Some(k) }
            },
        )
    }

    fn of_strings(n: usize, strings: GrowthStrings) -> Result<Self> {
        check_item_length(strings.n as u128)?;
        Ok(Self(SharedOrder::new(
            PartitionOrder { strings, completions: Completions::new::<R>(strings)? },
            n,
        )))
    }
}

/// The strings of length `n`, with that many `blocks` if given.
#[derive(Clone, Copy)]
struct GrowthStrings {
    n: usize,
    blocks: Option<usize>,
}

pub struct PartitionOrder<N> {
    strings: GrowthStrings,
    completions: Completions<N>,
}

impl<N: Number> Listing for PartitionOrder<N> {
    type Number = N;
    /// The positions that join a block rather than open one.
    type Cursor = Vec<usize>;

    #[inline]
    fn count(&self) -> &N {
        &self.completions.count
    }

    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        check_length(item, self.strings.n)?;
        let mut blocks = 0;
        for (position, &value) in item.iter().enumerate() {
            if value > blocks {
                return Err(Flaw::SkippedBlock { position, value, blocks });
            }
            blocks += usize::from(value == blocks);
        }
        match self.strings.blocks {
            Some(expected) if expected != blocks => Err(Flaw::Blocks { found: blocks, expected }),
            _ => Ok(()),
        }
    }

    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        self.check(item)?;
        let (mut rank, mut blocks) = (N::ZERO, 0);
        for (position, &value) in item.iter().enumerate() {
            if let Some(each) = self.completions.after(position + 1, blocks) {
                rank.add(&each.times(&N::of(value)));
            }
            blocks += usize::from(value == blocks);
        }
        Ok(rank)
    }

    fn unrank(&self, mut rank: N, item: &mut Vec<usize>) {
        item.resize(self.strings.n, 0);
        let mut blocks = 0;
        for (position, value) in item.iter_mut().enumerate() {
            *value = blocks;
            if let Some(each) = self.completions.after(position + 1, blocks) {
                let joining = each.times(&N::of(blocks));
                if rank < joining {
                    let block;
                    (block, rank) = rank.div_rem(&each);
                    *value = block.to_index();
                    continue;
                }
                rank.sub(&joining);
            }
            blocks += 1;
        }
    }

    fn cursor(&self, item: &[usize]) -> Vec<usize> {
        steps::joiners(item)
    }

    #[inline]
    fn step<const FORWARD: bool>(&self, joiners: &mut Vec<usize>, item: &mut Vec<usize>) -> bool {
        let blocks = self.strings.blocks;
        if FORWARD { steps::forward(blocks, joiners, item) } else { steps::back(blocks, joiners, item) }
    }

    #[inline]
    fn sweep(
        &self,
        joiners: &mut Vec<usize>,
        item: &mut Vec<usize>,
        most: u64,
        visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        match self.strings.blocks {
            None => steps::sweep(joiners, item, most, visit),
            Some(_) => steps::sweep_last_joiner(joiners, item, most, visit),
        }
    }
}
