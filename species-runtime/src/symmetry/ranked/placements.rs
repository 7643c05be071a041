//! Ranks, unranks and steps placements piece by piece.

use super::chains::{Chains, START};
use super::choices::{Choice, Choices};
use super::lanes::Lanes;
use crate::Result;
use crate::automata::Machine;
use crate::families::counting::check_entries;
use crate::numbers::Number;
use crate::symmetry::action::Action;
use crate::symmetry::words::sort_kinds;

pub struct Placements<N> {
    starts: Vec<usize>,
    /// Whether the positions are read in increasing order.
    is_sorted: bool,
    last_rank: N,
    lanes: Option<Lanes>,
    chains: Chains<N>,
    choices: Choices<N>,
}

/// The way that a placement takes through the tables.
#[derive(Clone)]
pub struct Trail<N> {
    /// For each piece as read, the list that it was chosen from, and the words after that choice.
    chosen: Vec<(u32, N)>,
    /// The item, with each kind in the order of reading.
    written: Vec<usize>,
}

impl<N> Default for Trail<N> {
    fn default() -> Self {
        Self { chosen: Vec::new(), written: Vec::new() }
    }
}

impl<N: Number> Placements<N> {
    pub fn new(action: &Action, starts: &[usize], machine: &Machine, count: &N) -> Result<Self> {
        // An edge and a choice each hold a count, and as much again beside it.
        check_entries::<N>(4.0 * machine.remaining.len() as f64 * starts.len() as f64, count.log2())?;
        let (chains, facts) = Chains::new(machine, starts, action.words.length);
        debug_assert!(facts[START as usize].ways == *count, "the automaton agrees with Burnside's lemma");
        Ok(Self {
            starts: starts.to_vec(),
            is_sorted: action.table.positions.is_sorted(),
            last_rank: count.clone().minus(&N::ONE),
            lanes: Lanes::new(action, starts),
            choices: Choices::new(&chains, &facts, &action.table.positions),
            chains,
        })
    }

    /// `None` if two pieces share a position.
    #[inline]
    pub fn rank(&self, action: &Action, item: &[usize]) -> Option<N> {
        let after = match &self.lanes {
            Some(lanes) => self.chains.after(lanes.least(item, &mut Default::default())),
            None => self.after_with_no_lanes(action, item),
        };
        after.map(|after| self.last_rank.clone().minus(&after))
    }

    #[inline(never)]
    fn after_with_no_lanes(&self, action: &Action, item: &[usize]) -> Option<N> {
        self.chains.after(action.least_placement(&self.starts, item).0.into_iter())
    }

    /// Passes on so many pieces, each with its list, of the placement that has so many after it.
    #[inline(always)]
    fn spell(&self, (mut list, mut after): (u32, N), pieces: usize, mut put: impl FnMut(u32, &Choice<N>)) {
        for _ in 0..pieces {
            let choice = self.choices.find(list, &after);
            after.sub(&choice.after);
            put(std::mem::replace(&mut list, choice.list()), choice);
        }
    }

    #[inline(always)]
    fn sort(&self, item: &mut [usize]) {
        if !self.is_sorted {
            sort_kinds(&self.starts, item);
        }
    }

    #[inline]
    pub fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        item.resize(self.starts[self.starts.len() - 1], 0);
        let (after, item) = (self.last_rank.clone().minus(&rank), &mut item[..]);
        self.spell((Choices::<N>::FIRST, after), item.len(), |_, choice| choice.write(item));
        self.sort(item);
    }

    /// That of a member.
    pub fn trail(&self, action: &Action, item: &[usize]) -> Trail<N> {
        let rank = self.rank(action, item).expect("a member's pieces have different positions");
        let mut trail = Trail { chosen: Vec::new(), written: item.to_vec() };
        self.finish(&mut trail, (Choices::<N>::FIRST, self.last_rank.clone().minus(&rank)));
        trail
    }

    /// Chooses the pieces that the trail lacks.
    #[inline(always)]
    fn finish(&self, Trail { chosen, written }: &mut Trail<N>, from: (u32, N)) {
        self.spell(from, written.len() - chosen.len(), |list, choice| {
            chosen.push((list, choice.after.clone()));
            choice.write(written);
        });
    }

    #[inline]
    pub fn step<const FORWARD: bool>(&self, trail: &mut Trail<N>, item: &mut [usize]) -> bool {
        let from = if FORWARD {
            let mut latest_first = std::iter::from_fn(|| trail.chosen.pop());
            latest_first
                .find(|(_, after)| *after != N::ZERO)
                .map(|(list, after)| (list, after.minus(&N::ONE)))
        } else {
            // A choice does not know the words before it, so a step back finds all its pieces anew.
            let after = trail.chosen.drain(..).fold(N::ZERO, |sum, (_, after)| sum.plus(&after));
            (after != self.last_rank).then(|| (Choices::<N>::FIRST, after.plus(&N::ONE)))
        };
        let Some(from) = from else { return false };
        self.finish(trail, from);
        item.copy_from_slice(&trail.written);
        self.sort(item);
        true
    }
}
