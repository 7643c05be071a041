//! The order of unlabelled sets and power sets.
//!
//! A bag is its run of largest components times a bag of smaller ones. Bags are ordered by that run's
//! component size, then its length, then its ranks in colexicographic order, and then by the rest.

use super::run_ranks;
use crate::engine::{Edge, Fault};

use crate::grammar;
use crate::tables::{Counted, MapRows, Tables};
use std::cmp::Ordering;

/// The bags of one size that can follow `level` larger components, and have none larger than `cap`.
#[derive(Clone, Copy)]
pub struct Rest<'a> {
    pub bag: &'a grammar::Bag,
    pub level: usize,
    pub size: usize,
    pub cap: usize,
}

/// So many components of one size.
#[derive(Clone, Copy, PartialEq)]
pub struct Run {
    pub size: usize,
    pub len: usize,
}

impl<'a> Rest<'a> {
    /// So many keys of a map, of this size in all.
    #[inline]
    pub(crate) fn of_keys(rows: &'a MapRows, entries: usize, size: usize) -> Self {
        Self { bag: &rows.keys, level: rows.keys.bounds.min - entries, size, cap: size }
    }
}

impl Rest<'_> {
    #[inline]
    pub(crate) fn after(self, run: Run) -> Self {
        Self { level: self.level + run.len, size: self.size - run.len * run.size, cap: run.size - 1, ..self }
    }

    #[inline]
    fn by_cap<N: Counted>(self, tables: &Tables) -> &[N::Entry] {
        N::bags(tables)
            .get(self.bag.index)
            .map_or(&[], |table| table.up_to(self.bag, self.level, self.size, self.cap))
    }

    #[inline]
    pub(super) fn count<N: Counted>(self, tables: &Tables) -> std::borrow::Cow<'_, N> {
        N::read(self.by_cap::<N>(tables).last())
    }

    #[inline]
    fn ways<N: Counted>(self, tables: &Tables, run: Run) -> std::borrow::Cow<'_, N> {
        N::read(N::bags(tables).get(self.bag.index).and_then(|table| table.groups(run.size, run.len)))
    }

    /// How many of these bags start with such a run.
    #[inline]
    fn weight<N: Counted>(self, tables: &Tables, run: Run) -> N {
        self.ways::<N>(tables, run).times(&self.after(run).count::<N>(tables))
    }

    /// The nearest run after `from`, or before it if `back`, that one of these bags starts with.
    #[inline]
    pub(super) fn beyond(self, tables: &Tables, from: Run, back: bool) -> Option<Run> {
        let occurs =
            |run: &Run| *self.after(*run).count::<u128>(tables) != 0 && *self.ways::<u128>(tables, *run) != 0;
        let by_cap = self.by_cap::<u128>(tables);
        let runs = |size: usize| {
            // Nothing is smaller than size 1, so such a run must take all that is left.
            let lens = if size == 1 { self.size } else { 1 }..self.size / size + 1;
            let lens = match (size == from.size, back) {
                (false, _) => lens,
                (true, false) => lens.start.max(from.len + 1)..lens.end,
                (true, true) => lens.start..lens.end.min(from.len),
            };
            lens.map(move |len| Run { size, len })
        };
        if back {
            (1..by_cap.len().min(from.size.saturating_add(1))).rev().find_map(|size| runs(size).rfind(occurs))
        } else {
            (from.size.max(1)..by_cap.len())
                .filter(|&size| by_cap[size] != 0)
                .find_map(|size| runs(size).find(occurs))
        }
    }
}

/// Ranks a bag from its components' sizes and ranks, which come in increasing order.
pub(in crate::engine::constructions) struct RunningRank<'a, N> {
    /// The components so far.
    seen: Rest<'a>,
    /// The run of the largest of them, its place, and its largest component's rank.
    run: Run,
    place: N,
    largest: N,
    /// Big ranks are kept until the run ends, instead of being added to `place`.
    kept: Vec<N>,
    /// The rank of the components below that run.
    below: N,
}

impl<'a, N: Counted> RunningRank<'a, N> {
    /// The bag ends after `level` components.
    pub fn new(bag: &'a grammar::Bag, level: usize) -> Self {
        let seen = Rest { bag, level, size: 0, cap: 0 };
        Self {
            seen,
            run: Run { size: 0, len: 0 },
            place: N::ZERO,
            largest: N::ZERO,
            kept: Vec::new(),
            below: N::ZERO,
        }
    }

    pub fn push(&mut self, tables: &Tables, size: usize, rank: N) -> Result<(), Fault> {
        let distinct = self.seen.bag.distinct;
        match (size, &rank).cmp(&(self.run.size, &self.largest)) {
            Ordering::Less => return Err(Fault::Unsorted),
            Ordering::Equal if distinct => return Err(Fault::RepeatedComponent),
            _ if size > self.run.size => {
                self.below = self.rank(tables);
                (self.run, self.place) = (Run { size, len: 0 }, N::ZERO);
                self.kept.clear();
            }
            _ => {}
        }
        if N::IS_WORD {
            self.place.add(&run_ranks::share(&rank, self.run.len, distinct).unwrap_or_default());
        } else {
            self.kept.push(rank.clone());
        }
        self.largest = rank;
        self.run.len += 1;
        self.seen = Rest { level: self.seen.level - 1, size: self.seen.size + size, ..self.seen };
        Ok(())
    }

    /// The bag's size and rank.
    pub fn finish(self, tables: &Tables) -> (usize, N) {
        (self.seen.size, self.rank(tables))
    }

    fn rank(&self, tables: &Tables) -> N {
        let Self { seen, run, .. } = *self;
        let Some(cap) = run.size.checked_sub(1) else { return N::ZERO };
        let smaller = Rest { cap, ..seen }.count::<N>(tables).into_owned();
        let start = (1..run.len).fold(smaller, |sum, len| sum.plus(&seen.weight(tables, Run { len, ..run })));
        let place =
            if N::IS_WORD { self.place.clone() } else { run_ranks::place(&self.kept, seen.bag.distinct) };
        start.plus(&place.times(&seen.after(run).count::<N>(tables))).plus(&self.below)
    }
}

/// Finds the runs of a bag, and the components of a run.
pub trait SplitBag: Sized {
    /// The first run and the place within it. `self` becomes the place in the rest.
    fn run(&mut self, tables: &Tables, rest: Rest<'_>) -> (Run, Self);
    /// The places of the components of the run at this place, from the largest down.
    /// An end gives itself every time, so a power set's components must be spread afterwards.
    fn components(self, tables: &Tables, bag: &grammar::Bag, run: Run) -> impl Iterator<Item = Self>;
}

impl<N: Counted> SplitBag for N {
    fn run(&mut self, tables: &Tables, rest: Rest<'_>) -> (Run, N) {
        let by_cap = rest.by_cap::<N>(tables);
        let mut run = Run { size: by_cap.partition_point(|count| *N::read(Some(count)) <= *self), len: 1 };
        self.sub(&N::read(by_cap.get(run.size - 1)));
        while run.len < rest.size / run.size {
            let weight = rest.weight::<N>(tables, run);
            if *self < weight {
                break;
            }
            self.sub(&weight);
            run.len += 1;
        }
        let place;
        (place, *self) = self.div_rem(&rest.after(run).count::<N>(tables));
        (run, place)
    }

    fn components(self, tables: &Tables, bag: &grammar::Bag, run: Run) -> impl Iterator<Item = N> {
        run_ranks::ranks(self, run.len, &N::count(tables, bag.item, run.size), bag.distinct)
    }
}

impl<const LAST: bool> SplitBag for Edge<LAST> {
    #[inline]
    fn run(&mut self, tables: &Tables, rest: Rest<'_>) -> (Run, Self) {
        let outside = Run { size: if LAST { usize::MAX } else { 0 }, len: 0 };
        (rest.beyond(tables, outside, LAST).expect("only a bag that exists is built"), Self)
    }

    #[inline]
    fn components(self, _: &Tables, _: &grammar::Bag, run: Run) -> impl Iterator<Item = Self> {
        std::iter::repeat_n(self, run.len)
    }
}
