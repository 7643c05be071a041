//! Ranks that fit 64 bits, in an automaton whose states each have one length. All that a letter needs lies in one place.

use crate::automata::{Automaton, Run, State};
use crate::kernels::radix::Fraction;

/// A larger table would miss the cache anyway.
const MOST_RUNS: usize = 1 << 20;

/// A run, with its share of the ranks from its state.
struct Interval {
    start: u64,
    /// The ways to finish after each of its letters, and 2^64 over that, which spares a division.
    ways: u64,
    reciprocal: u64,
    run: Run,
    /// The place of its target's first interval, and how many more its own state has after it.
    next: u32,
    later: u32,
}

pub(super) struct Intervals(Vec<Interval>);

impl Intervals {
    /// The intervals of a state whose `ways` do not fit mean nothing.
    pub fn new(automaton: &Automaton, ways: &dyn Fn(State) -> u64) -> Option<Self> {
        let mut intervals =
            (automaton.runs.len() <= MOST_RUNS).then(|| Vec::with_capacity(automaton.runs.len()))?;
        for state in automaton.states() {
            let mut start = 0;
            let runs = automaton.runs_of(state);
            for (&run, later) in runs.iter().zip((0..runs.len() as u32).rev()) {
                let (ways, next) = (ways(run.target), automaton.places(run.target).start as u32);
                intervals.push(Interval {
                    start,
                    ways,
                    reciprocal: u64::MAX / ways.max(1),
                    run,
                    next,
                    later,
                });
                start = start.wrapping_add(ways.wrapping_mul(run.width.into()));
            }
        }
        Some(Self(intervals))
    }

    /// Of the intervals of a state, which start at `place`, the last that passes a test, or else the first.
    #[inline(always)]
    fn last_that(&self, place: u32, passes: impl Fn(&Interval) -> bool) -> &Interval {
        let intervals = &self.0[place as usize..];
        let later = || &intervals[1..=intervals[0].later as usize];
        &intervals[match intervals[0].later {
            0 => 0,
            1 => passes(&intervals[1]).into(),
            // Tests that do not wait for each other are quicker than a search.
            2..16 => later().iter().filter(|interval| passes(interval)).count(),
            _ => later().partition_point(passes),
        }]
    }

    /// Passes on the run and the index of each letter to come after a state, of which there are some.
    #[inline(always)]
    pub fn spell(
        &self,
        automaton: &Automaton,
        (state, remaining): (State, usize),
        mut rank: u64,
        mut push: impl FnMut(&Run, u32),
    ) {
        let mut place = automaton.places(state).start as u32;
        for _ in 0..remaining {
            let (interval, mut index) = (self.last_that(place, |interval| interval.start <= rank), 0);
            rank -= interval.start;
            if interval.run.width > 1 {
                // The quotient, or one less.
                index = ((u128::from(rank) * u128::from(interval.reciprocal)) >> 64) as u64;
                rank -= index * interval.ways;
                (index, rank) =
                    (index + u64::from(rank >= interval.ways), rank.min(rank.wrapping_sub(interval.ways)));
            }
            push(&interval.run, index as u32);
            place = interval.next;
        }
    }

    /// The same where each state to come has one run, so that the letters are the rank's digits.
    #[inline(always)]
    pub fn spell_product(
        &self,
        automaton: &Automaton,
        (state, remaining): (State, usize),
        rank: u64,
        mut push: impl FnMut(&Run, u32),
    ) {
        let mut place = automaton.places(state).start;
        let mut fraction = Fraction::new(rank, self.0[place].ways * u64::from(self.0[place].run.width));
        for _ in 0..remaining {
            let Interval { run, next, .. } = &self.0[place];
            push(run, fraction.next_digit(run.width as usize) as u32);
            place = *next as usize;
        }
    }

    /// There are as many letters as the state has to come. An error is the position of one that is at fault.
    #[inline]
    pub fn rank(
        &self,
        automaton: &Automaton,
        state: State,
        letters: impl Iterator<Item = u32>,
    ) -> Result<u64, usize> {
        let (mut place, mut rank) = (automaton.places(state).next().ok_or(0_usize)? as u32, 0);
        for (position, letter) in letters.enumerate() {
            let interval = self.last_that(place, |interval| interval.run.first <= letter);
            rank += interval.start
                + interval.ways * u64::from(automaton.index(&interval.run, letter).ok_or(position)?);
            place = interval.next;
        }
        Ok(rank)
    }
}
