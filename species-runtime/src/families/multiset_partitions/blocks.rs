//! Converts between items and lists of blocks.

use super::MultisetPartitions;
use crate::families::alphabet::Alphabet;
use crate::families::blocks::{BlockForm, BlocksOver};
use crate::families::flaw::Flaw;
use crate::families::listing::Listing;
use crate::numbers::Number;
use crate::{Rank, Result};
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::RangeBounds;

impl<R: Rank> MultisetPartitions<R> {
    /// The partitions of these elements, which may repeat, seen as blocks of those elements.
    ///
    /// The value v stands for the v-th distinct element to appear, so the order depends on how the elements are given.
    ///
    /// ```
    /// # use species_runtime as species;
    /// use species::families::MultisetPartitions;
    ///
    /// let factorisations = MultisetPartitions::<u64>::of(&[2, 2, 3], 2..=2)?;
    /// assert!(factorisations.iter().eq([[vec![&2, &2], vec![&3]], [vec![&2, &3], vec![&2]]]));
    /// # Ok::<(), species::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`largest_first`](Self::largest_first).
    pub fn of<T: Eq + Hash + Debug>(
        elements: &[T],
        blocks: impl RangeBounds<usize>,
    ) -> Result<BlocksOver<'_, R, T, Self>> {
        let (alphabet, copies) = Alphabet::tally(elements);
        Ok(BlocksOver::new(Self::largest_first(&copies, blocks)?, alphabet, Self::FORM))
    }

    /// Sees the value v in a block as `elements[v]`.
    ///
    /// # Errors
    /// [`Error::InvalidElements`](crate::Error::InvalidElements) unless there is one distinct element for each number of copies.
    pub fn over<'a, T: Eq + Hash + Debug>(&self, elements: &'a [T]) -> Result<BlocksOver<'a, R, T, Self>> {
        Ok(BlocksOver::new(self.clone(), Alphabet::new(elements, self.0.n)?, Self::FORM))
    }

    /// The blocks of an item in their order, each as its values in increasing order.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) if the family does not hold the item.
    pub fn blocks(&self, item: &[usize]) -> Result<Vec<Vec<usize>>> {
        let (choices, fields) =
            (self.0.read(item, |order, item| order.choices(item))?, &self.0.order.partitioner.fields.all);
        let values =
            |block| fields.iter().flat_map(move |field| std::iter::repeat_n(field.value, field.of(block)));
        Ok(choices.iter().map(|choice| values(choice.block).collect()).collect())
    }

    /// The item that has these blocks of values. The blocks and their values may come in any order.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) if a block is empty, a value has the wrong number of copies, or the
    /// number of blocks is wrong.
    pub fn item_from_blocks(&self, blocks: &[impl AsRef<[usize]>]) -> Result<Vec<usize>> {
        Ok(self.gather(blocks)?)
    }

    const FORM: BlockForm<Self> = BlockForm { blocks: Self::blocks, item: Self::gather };

    fn gather(&self, blocks: &[impl AsRef<[usize]>]) -> Result<Vec<usize>, Flaw> {
        let (order, n) = (&self.0.order, self.0.n);
        if *order.count() == Number::ZERO {
            return Err(Flaw::EmptyFamily);
        }
        let fields = &order.partitioner.fields;
        let (mut item, mut left) = (vec![0; fields.length], fields.whole);
        for (number, block) in blocks.iter().map(AsRef::as_ref).enumerate() {
            if block.is_empty() {
                return Err(Flaw::EmptyBlock(number));
            }
            for &value in block {
                let field = match fields.all.iter().find(|field| field.value == value) {
                    Some(field) if field.of(left) > 0 => field,
                    _ if value >= n => return Err(Flaw::OutOfRange { value, n }),
                    field => {
                        return Err(Flaw::Surplus {
                            value,
                            copies: field.map_or(0, |field| field.of(fields.whole)),
                        });
                    }
                };
                item[field.end - field.of(left)] = number;
                left -= field.unit();
            }
        }
        if left != 0 {
            return Err(Flaw::Missing(fields.first(left).value));
        }
        order.spell(order.choices(&item)?.into_iter(), &mut item);
        Ok(item)
    }
}
