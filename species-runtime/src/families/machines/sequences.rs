//! The words that a user's state machine accepts.

use super::completions::Completions;
use super::path::Path;
use crate::automata::Machine;
use crate::families::counting::check_item_length;
use crate::families::declare::family;
use crate::families::flaw::{Flaw, check_length};
use crate::families::listing::{Listing, SharedOrder};
use crate::numbers::Number;
use crate::{Rank, Result};
use std::hash::Hash;

family! {
    /// The words of one length over the letters `0..letters` that a state machine accepts.
    Sequences(SequenceOrder)
}

impl<R: Rank> Sequences<R> {
    /// Dictionary order.
    ///
    /// The machine begins in the state `start`. `next` takes a state, a position and a letter, and gives the state after
    /// that letter, or `None` if the letter may not stand there. `accepts` tells which states may end a word.
    /// Both are called only here, once for each case that can be reached, so keep in a state only what the rule needs.
    ///
    /// ```
    /// # use species_runtime as species;
    /// use species::{Family, families::Sequences};
    ///
    /// // Three colours in a row of four, with no equal neighbours. The state is the last colour.
    /// let rows = Sequences::<u64>::lex(3, 4, None, |&last, _, colour| (last != Some(colour)).then_some(Some(colour)), |_| true)?;
    /// assert_eq!(rows.count(), 3 * 2 * 2 * 2);
    /// assert_eq!(rows.unrank(1)?, [0, 1, 0, 2]);
    /// # Ok::<(), species::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors), and [`Error::Limit`](crate::Error::Limit) if the machine
    /// reaches more than 2,000,000 states at one position or 10,000,000 at all together, has more than 30,000,000 moves
    /// between them, or needs more than 200,000,000 calls of `next`.
    pub fn lex<S: Clone + Eq + Hash>(
        letters: usize,
        length: usize,
        start: S,
        next: impl FnMut(&S, usize, usize) -> Option<S>,
        accepts: impl FnMut(&S) -> bool,
    ) -> Result<Self> {
        check_item_length(length as u128)?;
        let machine = Machine::new((letters, length), start, next, accepts)?;
        let table = Completions::of_machine::<R>(machine, length..length + 1)?;
        Ok(Self(SharedOrder::new(SequenceOrder { table, letters }, letters)))
    }
}

crate::families::elements::over!(Sequences);

pub struct SequenceOrder<N> {
    table: Completions<N>,
    letters: usize,
}

#[inline]
fn codes(item: &[usize]) -> impl Iterator<Item = u32> {
    item.iter().map(|&letter| letter.try_into().unwrap_or(u32::MAX))
}

impl<N: Number> Listing for SequenceOrder<N> {
    type Number = N;
    type Cursor = Path;

    #[inline]
    fn count(&self) -> &N {
        self.table.count()
    }

    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        self.rank(item).map(drop)
    }

    #[inline]
    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        check_length(item, self.table.lengths.start)?;
        self.table.rank(item.len(), codes(item)).map_err(|position| match item.get(position) {
            Some(&value) if value >= self.letters => Flaw::OutOfRange { value, n: self.letters },
            Some(&value) => Flaw::DeadEnd { position, value },
            None => Flaw::EmptyFamily,
        })
    }

    #[inline]
    fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        item.resize(self.table.lengths.start, 0);
        let mut letters = item.iter_mut();
        self.table.spell(
            (self.table.lengths.start, rank),
            #[inline(always)]
            |run, index| {
                letters.next().into_iter().for_each(|letter| *letter = (run.first + index) as usize);
            },
        );
    }

    fn cursor(&self, item: &[usize]) -> Path {
        self.table.path(item.len(), codes(item))
    }

    #[inline]
    fn step<const FORWARD: bool>(&self, path: &mut Path, item: &mut Vec<usize>) -> bool {
        self.table.step::<FORWARD>(path, &mut item[..])
    }

    #[inline]
    fn sweep(
        &self,
        path: &mut Path,
        item: &mut Vec<usize>,
        most: u64,
        visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        if path.has_tail() {
            return self.table.sweep_tails(path, &mut item[..], most, visit);
        }
        path.sweep(item, |position| position, most, visit)
    }
}
