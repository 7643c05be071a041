//! The finished tables of a family.

use super::radices::Radices;
use super::shared_rows::SharedRows;
use crate::BigUint;
use crate::grammar::link::Links;
use crate::tables::evaluating::approx::Approx;
use crate::tables::evaluating::bag::BagTable;
use crate::tables::evaluating::modular::BlockSums;
use crate::tables::evaluating::words::{Row, WordTable};
use crate::tables::planning::system::MapRows;
use std::borrow::Cow;

/// The counts of a grammar in big integers.
pub(super) struct BigTable {
    pub rows: SharedRows<BigUint>,
    pub bags: Vec<BagTable<BigUint>>,
}

/// Everything that ranking looks up.
///
/// A row is only sure to be filled at the sizes that its node has in some structure of the wanted sizes. A cycle's
/// row and the row of its components are filled at all smaller sizes too.
pub struct Tables {
    /// Counts that overflow are `u128::MAX`. Stepping only asks which are 0, so it reads these for every rank type.
    pub(crate) words: WordTable,
    /// Empty unless the ranks are big integers.
    pub(super) big: BigTable,
    /// Filled along with `big`, to tell where a search should start.
    pub(crate) approx: SharedRows<Approx>,
    /// Kept along with `big` where products are long and memory allows.
    pub(crate) block_sums: Option<BlockSums>,
    /// Empty in the macro's tables, which serve only classes that need no linking.
    pub(crate) links: Links,
    pub(crate) radices: Radices,
}

impl Tables {
    /// The tables that the macro computed.
    pub const fn constant(counts: &'static [u128], rows: &'static [Row]) -> Self {
        let (counts, rows) = (Cow::Borrowed(counts), Cow::Borrowed(rows));
        Self::of_words(WordTable { counts, rows, bags: Vec::new(), maps: Vec::new() })
    }

    /// For a caller that has none.
    pub(crate) const fn none() -> &'static Self {
        static NONE: Tables = Tables::constant(&[], &[]);
        &NONE
    }

    pub(super) const fn of_words(words: WordTable) -> Self {
        Self {
            words,
            big: BigTable { rows: SharedRows::EMPTY, bags: Vec::new() },
            approx: SharedRows::EMPTY,
            block_sums: None,
            links: Links::NONE,
            radices: Radices::NONE,
        }
    }

    /// No structure of `row` that the family can hold is larger.
    #[inline]
    pub(crate) fn largest_size(&self, row: usize) -> usize {
        self.words.end(row).saturating_sub(1)
    }

    /// The rows of the map at this node, unless the family can hold none.
    #[inline]
    pub(crate) fn map_at(&self, node: usize) -> Option<&MapRows> {
        self.words.maps.get(self.links.bag_index(node)?)?.as_ref()
    }

    /// Whether `row` has a structure of this size.
    #[inline]
    pub(crate) fn has(&self, row: usize, size: usize) -> bool {
        self.words.get(row, size).is_some_and(|&count| count != 0)
    }
}
