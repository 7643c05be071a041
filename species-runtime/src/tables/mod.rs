//! Count tables: one row a node, one entry a size.
//!
//! The macro fills the small sizes with this code and emits them. Larger ones are filled when a family is made.

mod approx;
mod bag;
mod big;
mod column;
mod constants;
mod estimate;
mod modular;
mod plan;
mod radices;
mod recurrence;
mod schedule;
mod system;
mod tally;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use approx::Approx;
pub(crate) use bag::BagTable;
pub(crate) use column::View;
pub use constants::{Constants, constants};
pub(crate) use radices::Radices;

use crate::grammar::Grammar;
use crate::grammar::link::Links;
use crate::numbers::Number;
use crate::{BigUint, Result};
use big::BigPlan;
use column::SharedRows;
use estimate::Estimate;
use modular::BlockSums;
use plan::Plan;
use std::borrow::Cow;
use std::ops::RangeInclusive;

/// A node's counts by size. Sizes past its end have no structure, or none that the family can hold.
pub type Row<T> = Cow<'static, [T]>;

/// The counts of a grammar in words.
pub(crate) struct WordTable {
    pub rows: Cow<'static, [Row<u128>]>,
    bags: Vec<BagTable<u128>>,
}

/// The counts of a grammar in big integers.
struct BigTable {
    rows: SharedRows<BigUint>,
    bags: Vec<BagTable<BigUint>>,
}

/// Everything that ranking looks up.
///
/// A row is only sure to be filled at the sizes that its node has in some structure of the wanted sizes. A cycle's
/// row and the row of its components are filled at all smaller sizes too.
pub struct Tables {
    /// Counts that overflow are `u128::MAX`. Stepping only asks which are 0, so it reads these for every rank type.
    pub(crate) words: WordTable,
    /// Empty unless the ranks are big integers.
    big: BigTable,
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
    pub const fn constant(rows: &'static [Row<u128>]) -> Self {
        Self::of_words(WordTable { rows: Cow::Borrowed(rows), bags: Vec::new() })
    }

    const fn of_words(words: WordTable) -> Self {
        Self {
            words,
            big: BigTable { rows: SharedRows::EMPTY, bags: Vec::new() },
            approx: SharedRows::EMPTY,
            block_sums: None,
            links: Links::NONE,
            radices: Radices::NONE,
        }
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
        let (tables, count) = Self::build_for(N::IS_WORD, grammar, root, &sizes, check_fits, words_do)?;
        let big = || sizes.fold(N::ZERO, |sum, size| sum.plus(&N::count(&tables, root, size)));
        let count = count.map_or_else(big, Number::wrap);
        Ok((tables, count))
    }

    /// Not generic, so that users' crates do not compile it. The count is `None` past `u128`.
    fn build_for(
        word_ranks: bool,
        grammar: Grammar<'_>,
        root: usize,
        sizes: &RangeInclusive<usize>,
        check_fits: fn(Option<u128>) -> Result<()>,
        words_do: &dyn Fn(Option<u128>) -> bool,
    ) -> Result<(Self, Option<u128>)> {
        let plan = Plan::for_ranking(grammar, &[(root, sizes.clone())]);
        // The word table tells whether big ones are needed at all, but a large one must not precede a refusal.
        let is_large = !word_ranks && plan.entries() > 1e6;
        let estimate = || {
            let big_plan = BigPlan::for_ranking(&plan);
            Estimate::new(&plan, &big_plan).map(|estimate| (big_plan, estimate))
        };
        let early = is_large.then(estimate).transpose()?;
        let (words, count) = words::count(&plan, root, sizes.clone())?;
        check_fits(count)?;
        let mut tables = Self::of_words(words);
        // With no structure, parts may be numerous, but nothing will be built from them.
        if count != Some(0) && !word_ranks && !words_do(count) {
            let (big_plan, estimate) = early.map_or_else(estimate, Ok)?;
            let counted = big::count(&plan, &big_plan, &estimate)?;
            let mut columns = counted.columns;
            let rows = SharedRows::new(&plan.rows, |id| std::mem::take(&mut columns[id]));
            (tables.big, tables.block_sums) = (BigTable { rows, bags: counted.bags }, counted.block_sums);
            tables.approx = estimate.into_rows(&plan);
        }
        Ok((tables, count))
    }

    /// The tables that tell which sizes have structures, up to this size of `root`.
    pub(crate) fn for_stepping(grammar: Grammar<'_>, root: usize, size: usize) -> Result<Self> {
        let (words, _) = words::count(&Plan::for_ranking(grammar, &[(root, 0..=size)]), root, size..=size)?;
        Ok(Self::of_words(words))
    }

    /// No structure of `row` that the family can hold is larger.
    #[inline]
    pub(crate) fn largest_size(&self, row: usize) -> usize {
        self.words.rows[row].len().saturating_sub(1)
    }

    /// Whether `row` has a structure of this size.
    #[inline]
    pub(crate) fn has(&self, row: usize, size: usize) -> bool {
        self.words.rows[row].get(size).is_some_and(|&count| count != 0)
    }
}

/// The counts of `root` at the sizes `0..=top`.
pub fn counts(grammar: Grammar<'_>, root: usize, top: usize) -> Result<Vec<BigUint>> {
    let plan = Plan::for_counting(grammar, root, top);
    let (big_plan, row) = (BigPlan::for_counting(&plan), &plan.rows[0]);
    let column = big::count(&plan, &big_plan, &Estimate::new(&plan, &big_plan)?)?.columns.swap_remove(row.id);
    let mut counts = vec![BigUint::ZERO; (column.start + row.shift).min(top + 1)];
    counts.extend(column.numbers);
    counts.resize(top + 1, BigUint::ZERO);
    Ok(counts)
}

/// A number that counts are looked up as.
pub trait Counted: Number + Default {
    type Entry: Clone + 'static;
    /// What is used instead when a whole family's count fits it.
    type Word: Counted;

    fn row(tables: &Tables, row: usize) -> View<'_, Self::Entry>;
    fn bags(tables: &Tables) -> &[BagTable<Self::Entry>];
    /// A missing entry is 0.
    fn read(entry: Option<&Self::Entry>) -> Cow<'_, Self>;

    #[inline]
    fn count(tables: &Tables, row: usize, size: usize) -> Cow<'_, Self> {
        Self::read(Self::row(tables, row).get(size))
    }
}

macro_rules! counted_word {
    ($($word:ty),*) => {$(
        impl Counted for $word {
            type Entry = u128;
            type Word = Self;

            #[inline]
            fn row(tables: &Tables, row: usize) -> View<'_, u128> {
                View { start: 0, numbers: &tables.words.rows[row] }
            }

            #[inline]
            fn bags(tables: &Tables) -> &[BagTable<u128>] {
                &tables.words.bags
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
    fn row(tables: &Tables, row: usize) -> View<'_, Self> {
        tables.big.rows.row(row)
    }

    #[inline]
    fn bags(tables: &Tables) -> &[BagTable<Self>] {
        &tables.big.bags
    }

    #[inline]
    fn read(entry: Option<&Self>) -> Cow<'_, Self> {
        entry.map_or(Cow::Owned(Self::ZERO), Cow::Borrowed)
    }
}
