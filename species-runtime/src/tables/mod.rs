//! Count tables: one row a node, one entry a size.
//!
//! The macro fills the small sizes with this code and emits them. Larger ones are filled when a family is made.

mod approx;
mod bag;
mod big;
mod block_sums;
mod modular;
mod necklace;
mod plan;
mod recurrence;
mod remainders;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use approx::Approx;
pub(crate) use bag::BagTable;
pub use words::{Constants, constants};

use crate::grammar::Grammar;
use crate::numbers::Number;
use crate::{BigUint, Result};
use block_sums::BlockSums;
use plan::Plan;
use std::borrow::Cow;
use std::ops::RangeInclusive;

/// A node's counts by size. Sizes past its end have no structure, or none that the family can hold.
pub type Row<T> = Cow<'static, [T]>;

/// The counts of a grammar in one kind of number.
pub struct Table<T: Clone + 'static> {
    pub(crate) rows: Cow<'static, [Row<T>]>,
    pub(crate) bags: Vec<BagTable<T>>,
}

impl<T: Clone> Table<T> {
    const EMPTY: Self = Self { rows: Cow::Borrowed(&[]), bags: Vec::new() };
}

/// Everything that ranking looks up.
pub struct Tables {
    /// Counts that overflow are `u128::MAX`. Stepping only asks which are 0, so it reads these for every rank type.
    pub(crate) words: Table<u128>,
    /// Empty unless the ranks are big integers.
    pub(crate) big: Table<BigUint>,
    /// Filled along with `big`, to tell where a search should start.
    pub(crate) approx: Table<Approx>,
    /// Kept along with `big` where products are long and memory allows.
    pub(crate) block_sums: Option<BlockSums>,
}

impl Tables {
    /// The tables that the macro computed.
    pub const fn constant(rows: &'static [Row<u128>]) -> Self {
        Self::of_words(Table { rows: Cow::Borrowed(rows), bags: Vec::new() })
    }

    const fn of_words(words: Table<u128>) -> Self {
        Self { words, big: Table::EMPTY, approx: Table::EMPTY, block_sums: None }
    }

    /// The tables for the structures of `root` of these sizes, and their count in all.
    /// `words_do` says for which counts big ranks will be computed in words.
    pub(crate) fn build<N: Counted>(
        grammar: Grammar<'_>,
        root: usize,
        sizes: RangeInclusive<usize>,
        check_fits: fn(Option<u128>) -> Result<()>,
        words_do: &dyn Fn(Option<u128>) -> bool,
    ) -> Result<(Self, N)> {
        let plan = Plan::new(grammar, &[(root, *sizes.end())]);
        // The word table tells whether big ones are needed at all, but a large one must not precede a refusal.
        let is_large = !N::IS_WORD && plan.entries() > 1e6;
        let estimate = is_large.then(|| big::estimate(&plan)).transpose()?;
        let (words, count) = words::count(&plan, root, sizes.clone())?;
        check_fits(count)?;
        let mut tables = Self::of_words(words);
        if count == Some(0) {
            // Parts may be numerous, but nothing will be built from them.
            tables.big.rows = vec![Row::Borrowed(&[][..]); plan.rows].into();
        } else if !N::IS_WORD && !words_do(count) {
            let bytes;
            (tables.approx, bytes) = estimate.map_or_else(|| big::estimate(&plan), Ok)?;
            (tables.big, tables.block_sums) = big::count(&plan, &tables.approx, bytes)?;
        }
        let big = || sizes.fold(N::ZERO, |sum, size| sum.plus(&N::count(&tables, root, size)));
        let count = count.map_or_else(big, Number::wrap);
        Ok((tables, count))
    }

    /// The tables that tell which sizes have structures, up to this size of `root`.
    pub(crate) fn for_stepping(grammar: Grammar<'_>, root: usize, size: usize) -> Result<Self> {
        let (words, _) = words::count(&Plan::new(grammar, &[(root, size)]), root, size..=size)?;
        Ok(Self::of_words(words))
    }

    /// Whether `row` has a structure of this size.
    #[inline]
    pub(crate) fn has(&self, row: usize, size: usize) -> bool {
        self.words.rows[row].get(size).is_some_and(|&count| count != 0)
    }
}

/// The counts of `root` at the sizes `0..=top`.
pub fn counts(grammar: Grammar<'_>, root: usize, top: usize) -> Result<Vec<BigUint>> {
    let plan = Plan::new(grammar, &[(root, top)]);
    let (approx, bytes) = big::estimate(&plan)?;
    let mut counts = big::count(&plan, &approx, bytes)?.0.rows[root].to_vec();
    counts.resize(top + 1, BigUint::ZERO);
    Ok(counts)
}

/// A number that counts are looked up as.
pub trait Counted: Number + Default {
    type Entry: Clone + 'static;
    /// What is used instead when a whole family's count fits it.
    type Word: Counted;

    fn table(tables: &Tables) -> &Table<Self::Entry>;
    /// A missing entry is 0.
    fn read(entry: Option<&Self::Entry>) -> Cow<'_, Self>;

    #[inline]
    fn count(tables: &Tables, row: usize, size: usize) -> Cow<'_, Self> {
        Self::read(Self::table(tables).rows[row].get(size))
    }
}

macro_rules! counted_word {
    ($($word:ty),*) => {$(
        impl Counted for $word {
            type Entry = u128;
            type Word = Self;

            #[inline]
            fn table(tables: &Tables) -> &Table<u128> {
                &tables.words
            }

            /// A count that does not fit is cut short. It is only ever multiplied by 0, or the family's own would not fit.
            #[inline]
            fn read(entry: Option<&u128>) -> Cow<'_, Self> {
                Cow::Owned(entry.map_or(0, |&count| Self::wrap(count)))
            }
        }
    )*};
}

counted_word!(u64, u128);

impl Counted for BigUint {
    type Entry = Self;
    type Word = u64;

    #[inline]
    fn table(tables: &Tables) -> &Table<Self> {
        &tables.big
    }

    #[inline]
    fn read(entry: Option<&Self>) -> Cow<'_, Self> {
        entry.map_or(Cow::Owned(Self::ZERO), Cow::Borrowed)
    }
}
