//! Plans and evaluates the tables of a family.

use super::counted::Counted;
use super::shared_rows::SharedRows;
use super::tables::{BigTable, Tables};
use crate::Result;
use crate::grammar::Grammar;
use crate::numbers::Number;
use crate::tables::evaluating::estimate::Estimate;
use crate::tables::evaluating::{big, words};
use crate::tables::planning::big::BigPlan;
use crate::tables::planning::plan::{Plan, check_maps};
use std::ops::RangeInclusive;

impl Tables {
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
        check_maps(grammar, *sizes.end())?;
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
            let rows = SharedRows::new(&plan.rows, counted.columns);
            (tables.big, tables.block_sums) = (BigTable { rows, bags: counted.bags }, counted.block_sums);
            tables.approx = SharedRows::new(&plan.rows, estimate.into_counts());
        }
        Ok((tables, count))
    }

    /// The tables that tell which sizes have structures, up to this size of `root`.
    pub(crate) fn for_stepping(grammar: Grammar<'_>, root: usize, size: usize) -> Result<Self> {
        check_maps(grammar, size)?;
        let (words, _) = words::count(&Plan::for_ranking(grammar, &[(root, 0..=size)]), root, size..=size)?;
        Ok(Self::of_words(words))
    }
}
