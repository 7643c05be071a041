//! Converts between restricted growth strings and lists of blocks.

use super::SetPartitions;
use crate::families::alphabet::Alphabet;
use crate::families::blocks::{BlockForm, BlocksOver};
use crate::families::flaw::Flaw;
use crate::families::listing::Listing;
use crate::numbers::Number;
use crate::{Rank, Result};
use std::fmt::Debug;
use std::hash::Hash;

impl<R: Rank> SetPartitions<R> {
    /// The blocks of an item, each increasing, in the order of their smallest elements.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) if the family does not hold the item.
    pub fn blocks(&self, item: &[usize]) -> Result<Vec<Vec<usize>>> {
        self.0.check(item)?;
        let mut blocks = vec![Vec::new(); item.iter().max().map_or(0, |last| last + 1)];
        item.iter().enumerate().for_each(|(element, &block)| blocks[block].push(element));
        Ok(blocks)
    }

    /// The item that has these blocks. The blocks and their elements may come in any order.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) if a block is empty, an element is repeated, missing
    /// or out of range, or the number of blocks is wrong.
    pub fn item_from_blocks(&self, blocks: &[impl AsRef<[usize]>]) -> Result<Vec<usize>> {
        Ok(self.gather(blocks)?)
    }

    /// Sees items as partitions of `elements`.
    ///
    /// # Errors
    /// [`Error::InvalidElements`](crate::Error::InvalidElements) unless there are n distinct elements.
    pub fn over<'a, T: Eq + Hash + Debug>(&self, elements: &'a [T]) -> Result<BlocksOver<'a, R, T>> {
        Ok(BlocksOver::new(
            self.clone(),
            Alphabet::new(elements, self.0.n)?,
            BlockForm { blocks: Self::blocks, item: Self::gather },
        ))
    }

    fn gather(&self, blocks: &[impl AsRef<[usize]>]) -> Result<Vec<usize>, Flaw> {
        if *self.0.order.count() == Number::ZERO {
            return Err(Flaw::EmptyFamily);
        }
        let n = self.0.n;
        let mut homes = vec![None; n];
        for (index, block) in blocks.iter().map(AsRef::as_ref).enumerate() {
            if block.is_empty() {
                return Err(Flaw::EmptyBlock(index));
            }
            for &value in block {
                if homes.get_mut(value).ok_or(Flaw::OutOfRange { value, n })?.replace(index).is_some() {
                    return Err(Flaw::Repeated(value));
                }
            }
        }
        let (mut numbers, mut opened) = (vec![None; blocks.len()], 0);
        let mut item = Vec::with_capacity(n);
        for (value, home) in homes.into_iter().enumerate() {
            let number = *numbers[home.ok_or(Flaw::Missing(value))?].get_or_insert(opened);
            opened += usize::from(number == opened);
            item.push(number);
        }
        self.0.check(&item).map(|()| item)
    }
}
