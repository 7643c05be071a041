//! The table of the ways to finish from each state with each number of letters.

use super::digits::Digits;
use super::intervals::Intervals;
use super::tails::Tails;
use crate::automata::{Automaton, Machine, Run, State, add_multiple};
use crate::families::counting::check_lower_bound;
use crate::interface::rank::check_fits;
use crate::numbers::Number;
use crate::tables::{Approx, Radices};
use crate::{Rank, Result, limits};
use std::ops::Range;

/// What is known of one state.
#[derive(Clone, Copy)]
struct Row {
    /// It has entries for so many numbers of letters, from `least` on. They lie from `offset` on.
    least: u32,
    len: u32,
    offset: u32,
    /// Whether it has at most one run, and so have all states that it leads to.
    is_product: bool,
}

impl Row {
    /// The entry at 0 is the one of all that are missing.
    #[inline]
    fn place(&self, remaining: usize) -> usize {
        let column = remaining.wrapping_sub(self.least as usize);
        if column < self.len as usize { self.offset as usize + column } else { 0 }
    }
}

pub struct Completions<N> {
    pub(crate) automaton: Automaton,
    /// By length, if it is unrolled.
    starts: Vec<State>,
    pub(super) intervals: Option<Intervals>,
    /// These two are empty without the intervals.
    pub(super) digits: Digits,
    pub(super) tails: Tails,
    rows: Vec<Row>,
    counts: Vec<N>,
    /// The lengths of the words, and for each how many words are shorter. Past the last is their number.
    pub(super) lengths: Range<usize>,
    pub(super) shorter: Vec<N>,
    /// By state.
    pub(super) radices: Radices,
}

impl<N: Number> Completions<N> {
    pub(crate) fn of_machine<R: Rank<__SpeciesNumber = N>>(
        machine: Machine,
        lengths: Range<usize>,
    ) -> Result<Self> {
        let Machine { automaton, remaining, starts } = machine;
        let windows = remaining.iter().map(|&remaining| remaining as usize..remaining as usize + 1);
        let table = Self::new::<R>(automaton, starts, windows, lengths)?;
        let ways = |state: State| table.ways(state, remaining[state as usize] as usize).to_u64().unwrap_or(0);
        let Some(intervals) = Intervals::new(&table.automaton, &ways) else { return Ok(table) };
        let (digits, tails) = (Digits::new(&table.automaton), Tails::new(&table.automaton, &remaining));
        Ok(Self { intervals: Some(intervals), digits, tails, ..table })
    }

    /// `windows` has, by state, the numbers of letters that can follow it. Those of the start hold the `lengths`.
    pub(super) fn new<R: Rank<__SpeciesNumber = N>>(
        automaton: Automaton,
        starts: Vec<State>,
        windows: impl Iterator<Item = Range<usize>>,
        lengths: Range<usize>,
    ) -> Result<Self> {
        let (mut entries, mut terms) = (1, 0.0);
        let row = |(window, state): (Range<usize>, State)| {
            let (len, runs) = (window.len(), automaton.runs_of(state).len());
            let row = Row {
                least: window.start as u32,
                len: len as u32,
                offset: entries as u32,
                is_product: runs <= 1,
            };
            (entries, terms) =
                (entries + len as u64, terms + len as f64 * automaton.moves_of(state).len() as f64);
            row
        };
        let mut rows = Vec::from_iter(windows.zip(0..).map(row));
        mark_products(&automaton, &mut rows);
        let fixed_bytes = (size_of_val(&automaton.runs[..]) + size_of_val(&rows[..])) as f64;
        limits::check_table_bytes_so_far(
            fixed_bytes + entries as f64 * (size_of::<Approx>() + size_of::<N>()) as f64,
        )?;
        check_terms(terms)?;

        let table = Table { automaton: &automaton, rows: &rows, entries: entries as usize };
        let wholes = || {
            lengths.clone().map(|length| {
                rows[*starts.get(length - lengths.start).unwrap_or(&automaton.start) as usize].place(length)
            })
        };
        let add =
            |sum: &mut Approx, ways: &Approx, width: u32| *sum = sum.plus(ways.times(Approx::of_word(width)));
        let rough = table.fill([Approx::ZERO, Approx::of_word(1)], add);
        let total = wholes().fold(Approx::ZERO, |sum, place| sum.plus(rough[place]));
        check_lower_bound::<R>(total.to_f64())?;
        let counts = if N::IS_WORD {
            drop(rough);
            // An entry that wraps round belongs to no word of the family, unless the family's own count does.
            let exact = table.fill([0, 1], add_multiple::<u128>);
            let count = wholes().fold(0, |sum: u128, place| sum.wrapping_add(exact[place]));
            check_fits::<R>(Some(count).filter(|&count| count as f64 >= total.to_f64() / 2.0))?;
            exact.into_iter().map(N::wrap).collect()
        } else {
            let words = |count: &Approx| count.bits().div_ceil(64) as f64;
            let all: f64 = rough.iter().map(words).sum();
            let heap = rough
                .iter()
                .map(words)
                .filter(|&words| words > 1.0)
                .map(|words| 8.0 * words + 24.0)
                .sum::<f64>();
            let sums = lengths.len() as f64 * words(&total) / 2.0;
            limits::check_table_bytes(
                fixed_bytes + (rough.len() * size_of::<N>()) as f64 + heap + 8.0 * sums,
            )?;
            // A few words of a big integer take as long as a term of small ones.
            check_terms(terms * all / entries as f64 / 8.0)?;
            drop(rough);
            table.fill([N::ZERO, N::ONE], add_multiple::<N>)
        };
        let mut shorter = vec![N::ZERO];
        wholes().for_each(|place| shorter.push(counts[place].clone().plus(&shorter[shorter.len() - 1])));
        Ok(Self {
            automaton,
            starts,
            intervals: None,
            digits: Digits::default(),
            tails: Tails::default(),
            rows,
            counts,
            lengths,
            shorter,
            radices: Radices::new(),
        })
    }

    #[inline]
    pub(crate) fn count(&self) -> &N {
        &self.shorter[self.shorter.len() - 1]
    }

    #[inline]
    pub(super) fn is_unrolled(&self) -> bool {
        !self.starts.is_empty()
    }

    /// For one of the lengths.
    #[inline]
    pub(crate) fn start(&self, length: usize) -> State {
        *self.starts.get(length - self.lengths.start).unwrap_or(&self.automaton.start)
    }

    /// It is right wherever a word of the family is in this state with so many letters to come, and where it is 0.
    #[inline]
    pub(crate) fn ways(&self, state: State, remaining: usize) -> &N {
        &self.counts[self.rows[state as usize].place(remaining)]
    }

    /// Whether the ways to finish from a state are those to take any letter of one run after another.
    #[inline]
    pub(super) fn is_product(&self, state: State) -> bool {
        self.rows[state as usize].is_product
    }

    /// Those runs.
    #[inline]
    pub(super) fn product(&self, mut state: State, remaining: usize) -> impl ExactSizeIterator<Item = &Run> {
        (0..remaining).map(move |_| {
            let run = &self.automaton.runs_of(state)[0];
            state = run.target;
            run
        })
    }
}

fn check_terms(terms: f64) -> Result<()> {
    limits::check(
        "the estimated number of steps that fill the table",
        terms as u128,
        limits::TABLE_STEPS.into(),
    )
}

/// Takes the mark off each state whose one run leads, in the end, to a state with more.
fn mark_products(automaton: &Automaton, rows: &mut [Row]) {
    let (mut is_seen, mut chain) = (vec![false; rows.len()], Vec::new());
    for mut state in automaton.states() {
        while !std::mem::replace(&mut is_seen[state as usize], true)
            && let [only] = automaton.runs_of(state)
        {
            chain.push(std::mem::replace(&mut state, only.target));
        }
        let is_product = rows[state as usize].is_product;
        chain.drain(..).for_each(|state| rows[state as usize].is_product = is_product);
    }
}

struct Table<'a> {
    automaton: &'a Automaton,
    rows: &'a [Row],
    entries: usize,
}

impl Table<'_> {
    /// In any kind of number, given its 0 and 1 and a way to add a multiple.
    fn fill<T: Clone>(&self, [zero, one]: [T; 2], add_multiple: impl Fn(&mut T, &T, u32)) -> Vec<T> {
        let (row, mut counts) =
            (|state: &State| &self.rows[*state as usize], vec![zero.clone(); self.entries]);
        let mut waiting = Vec::from_iter(self.automaton.states().rev().filter(|state| row(state).len > 0));
        waiting.sort_by_key(|state| std::cmp::Reverse(row(state).least));
        let (mut open, mut remaining) = (Vec::new(), 0);
        while !waiting.is_empty() || !open.is_empty() {
            open.extend(std::iter::from_fn(|| {
                waiting.pop_if(|state| row(state).least as usize == remaining)
            }));
            for state in &open {
                let is_end = remaining == 0 && self.automaton.accepts[*state as usize];
                let mut sum = if is_end { one.clone() } else { zero.clone() };
                for run in self.automaton.moves_of(*state) {
                    add_multiple(
                        &mut sum,
                        &counts[row(&run.target).place(remaining.wrapping_sub(1))],
                        run.width,
                    );
                }
                counts[row(state).place(remaining)] = sum;
            }
            remaining += 1;
            open.retain(|state| row(state).place(remaining) > 0);
        }
        counts
    }
}
