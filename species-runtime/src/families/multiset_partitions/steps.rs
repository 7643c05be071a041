//! Steps a partition of a multiset. A step changes the last block that can change, and makes the later ones anew.
//!
//! It meets no dead end. So many blocks, none of which comes after a given one, can hold a part exactly if that part does
//! not come after so many times the block. Splitting blocks then gives any larger number, up to one for each element.

use super::fields::{Fields, Part};

/// A block, and what is left for it and the later blocks.
#[derive(Clone, Copy)]
pub struct Choice {
    pub block: Part,
    pub left: Part,
}

/// A multiset, with the bounds on its number of blocks.
pub struct Partitioner {
    pub fields: Fields,
    pub fewest: usize,
    /// `None` if the number of elements is the only bound.
    pub most: Option<usize>,
}

impl Partitioner {
    #[inline]
    pub fn step<const FORWARD: bool>(&self, choices: &mut Vec<Choice>, item: &mut [usize]) -> bool {
        let mut number = choices.len();
        let (old, mut choice) = loop {
            let Some(before) = number.checked_sub(1) else { return false };
            let old = choices[before];
            let is_in_order = |&new: &Part| before == 0 || new <= choices[before - 1].block;
            let block = if FORWARD {
                self.lowered(old, before)
            } else {
                self.raised(old, before).filter(is_in_order)
            };
            number = before;
            if let Some(block) = block {
                break (old.block, Choice { block, ..old });
            }
        };
        choices.truncate(number);
        // A lowered block has new elements only of values after its last.
        let mut new = if FORWARD { choice.block & (self.fields.last(old).unit() - 1) } else { choice.block };
        loop {
            choices.push(choice);
            self.write(Choice { block: new, ..choice }, number, item);
            let left = choice.left - choice.block;
            if left == 0 {
                return true;
            }
            number += 1;
            new = if FORWARD {
                self.trimmed(self.fields.greatest_part(left, choice.block), left, number)
            } else {
                self.least(left, number)
            };
            choice = Choice { block: new, left };
        }
    }

    /// Gives the block's number to its elements. Of equal elements, it has the first that are left.
    #[inline]
    pub fn write(&self, Choice { mut block, left }: Choice, number: usize, item: &mut [usize]) {
        while block != 0 {
            let field = self.fields.last(block);
            let (start, copies) = (field.end - field.of(left), field.of(block));
            block -= copies as u64 * field.unit();
            if copies > 2 {
                renumber(&mut item[start..start + copies], number);
            } else {
                (item[start], item[start + copies - 1]) = (number, number);
            }
        }
    }

    /// The greatest block before this one that leads to a partition.
    #[inline]
    fn lowered(&self, Choice { block, left }: Choice, number: usize) -> Option<Part> {
        let unit = self.fields.last(block).unit();
        // A block must keep a copy of the first value that is left.
        if block == unit {
            return None;
        }
        let lower = self.trimmed(block - unit + (left & (unit - 1)), left, number);
        self.most.is_none_or(|most| self.can_hold(lower, most - number, left)).then_some(lower)
    }

    #[inline]
    fn can_hold(&self, block: Part, blocks: usize, mut left: Part) -> bool {
        if blocks == 1 {
            return left <= block;
        }
        // The block is a part of what is left, so it has no other values.
        while left != 0 {
            let field = self.fields.first(left);
            let (needed, held) = (field.of(left), blocks * field.of(block));
            if needed != held {
                return needed < held;
            }
            left &= field.unit() - 1;
        }
        true
    }

    /// The most elements that the block with this number may take, so that enough blocks can follow it.
    #[inline]
    fn room(&self, left: Part, number: usize) -> usize {
        self.fields.size(left) - self.fewest.saturating_sub(number + 1)
    }

    /// A block without its last elements, if it leaves too few.
    #[inline]
    fn trimmed(&self, mut block: Part, left: Part, number: usize) -> Part {
        let Some(mut owed @ 1..) = self.fewest.checked_sub(number + 1) else { return block };
        let mut rest = left - block;
        while owed > 0 && rest != 0 {
            let field = self.fields.last(rest);
            (owed, rest) = (owed.saturating_sub(field.of(rest)), rest - field.of(rest) as u64 * field.unit());
        }
        while owed > 0 {
            let field = self.fields.last(block);
            let copies = field.of(block).min(owed);
            (owed, block) = (owed - copies, block - copies as u64 * field.unit());
        }
        block
    }

    /// The least block after this one that leaves enough elements.
    fn raised(&self, Choice { mut block, left }: Choice, number: usize) -> Option<Part> {
        let (room, mut size) = (self.room(left, number), self.fields.size(block));
        for field in self.fields.all.iter().rev() {
            if field.of(block) < field.of(left) && size < room {
                return Some(block + field.unit());
            }
            size -= field.of(block);
            block -= field.of(block) as u64 * field.unit();
        }
        None
    }

    /// The least block that leads to a partition: an even share of what is left, rounded up.
    fn least(&self, left: Part, number: usize) -> Part {
        let Some(blocks) = self.most.map(|most| most - number) else { return self.fields.first(left).unit() };
        let mut block = 0;
        for field in &self.fields.all {
            block += field.of(left).div_ceil(blocks) as u64 * field.unit();
            if !field.of(left).is_multiple_of(blocks) {
                break;
            }
        }
        block
    }
}

/// The numbers in a run never decrease, so those that are right already lie together, and are passed over.
fn renumber(run: &mut [usize], number: usize) {
    run.iter_mut().take_while(|old| **old != number).for_each(|old| *old = number);
    run.iter_mut().rev().take_while(|old| **old != number).for_each(|old| *old = number);
}
