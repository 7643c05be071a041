//! Ranks placements piece by piece, and passes over the empty positions between them at once.
//!
//! The states of the automaton are laid out in *chains*, in which an empty position leads from each to the next. The empty
//! letter is the greatest, so the words from a state further down are the last of those from one further up. That is why ranks
//! are worked out from the end, as the number of words that come *after* one.

use super::lanes::Lanes;
use crate::Result;
use crate::automata::{Machine, State};
use crate::families::counting::check_entries;
use crate::numbers::Number;
use crate::symmetry::action::{Action, Piece};
use crate::symmetry::words::sort_kinds;

/// A state's place in the layout. The one from which no word finishes is at 0.
type Place = u32;

#[derive(Clone, Copy)]
struct Chain {
    /// The place of its last state, and where an empty position leads from there.
    last: Place,
    onward: Place,
}

/// One kind of piece, in one state.
struct Edge<N> {
    /// The words from the state that start with a later letter.
    after: N,
    target: Place,
    /// The piece's place in an item, if the pieces of each kind are in the order of reading.
    index: u32,
}

pub struct Placements<N> {
    kinds: usize,
    starts: Vec<usize>,
    /// Whether the positions are read in increasing order.
    is_sorted: bool,
    lanes: Option<Lanes>,
    /// By place, with the start at 1.
    ways: Vec<N>,
    chains: Vec<Chain>,
    /// By place and kind.
    edges: Vec<Edge<N>>,
}

const START: Place = 1;

/// Where a piece stands, and in which state it was read.
#[derive(Clone, Copy)]
struct Stop {
    place: Place,
    slot: usize,
    kind: usize,
}

/// The way that a placement takes through the automaton.
#[derive(Clone)]
pub struct Trail<N> {
    after: N,
    stops: Vec<Stop>,
    /// The item, with each kind in the order of reading.
    written: Vec<usize>,
}

impl<N: Number> Default for Trail<N> {
    fn default() -> Self {
        Self { after: N::ZERO, stops: Vec::new(), written: Vec::new() }
    }
}

impl<N: Number> Placements<N> {
    pub fn new(action: &Action, starts: &[usize], machine: &Machine, count: &N) -> Result<Self> {
        let (automaton, kinds) = (&machine.automaton, starts.len() - 1);
        let states = automaton.states().len();
        // An edge holds a count, and about as much again beside it.
        check_entries::<N>(2.0 * states as f64 * (kinds + 1) as f64, count.log2())?;
        let target = |state: State, letter: usize| {
            let runs = automaton.runs_of(state);
            automaton.find(runs, letter as u32).map_or(Machine::DEAD, |(run, _)| runs[run].target)
        };

        // The chains that start earliest take the states that others share, and so are long.
        let mut earliest = Vec::from_iter(automaton.states().skip(1));
        earliest.sort_by_key(|&state| std::cmp::Reverse(machine.remaining[state as usize]));
        let (mut places, mut laid_out) = (vec![0; states], vec![Machine::DEAD]);
        let mut chains = vec![Chain { last: 0, onward: 0 }];
        for mut state in earliest {
            while state != Machine::DEAD && places[state as usize] == 0 {
                places[state as usize] = laid_out.len() as Place;
                laid_out.push(state);
                state = target(state, kinds);
            }
            chains.resize(
                laid_out.len(),
                Chain { last: laid_out.len() as Place - 1, onward: places[state as usize] },
            );
        }

        let mut ways = vec![N::ZERO; states];
        let mut edges =
            Vec::from_iter((0..states * kinds).map(|_| Edge { after: N::ZERO, target: 0, index: 0 }));
        // A state comes after its targets.
        for state in automaton.states().skip(1) {
            let (place, some_run) = (places[state as usize] as usize, automaton.runs_of(state).first());
            let mut after =
                some_run.map_or(N::ONE, |_| ways[places[target(state, kinds) as usize] as usize].clone());
            for kind in (0..kinds).rev() {
                let index = some_run.map_or(starts[kind + 1] as u32, |run| {
                    edges[places[run.target as usize] as usize * kinds + kind].index
                        - u32::from(run.first as usize == kind)
                });
                let target = places[target(state, kind) as usize];
                edges[place * kinds + kind] = Edge { after: after.clone(), target, index };
                after.add(&ways[target as usize]);
            }
            ways[place] = after;
        }
        debug_assert!(ways[START as usize] == *count, "the automaton agrees with Burnside's lemma");
        let (is_sorted, lanes) = (action.table.positions.is_sorted(), Lanes::new(action, starts));
        Ok(Self { kinds, starts: starts.to_vec(), is_sorted, lanes, ways, chains, edges })
    }

    #[inline(always)]
    fn edge(&self, place: Place, kind: usize) -> &Edge<N> {
        &self.edges[place as usize * self.kinds + kind]
    }

    /// The state after so many empty positions.
    #[inline(always)]
    fn skip(&self, mut place: Place, mut empty: u32) -> Place {
        loop {
            let Chain { last, onward } = self.chains[place as usize];
            if empty <= last - place {
                return place + empty;
            }
            (place, empty) = (onward, empty - (last - place) - 1);
        }
    }

    /// Turns a rank into the number of placements after it, and back.
    #[inline(always)]
    fn flipped(&self, number: &N) -> N {
        self.ways[START as usize].clone().minus(&N::ONE).minus(number)
    }

    /// `None` if two pieces share a position.
    #[inline]
    pub fn rank(&self, action: &Action, item: &[usize]) -> Option<N> {
        match &self.lanes {
            Some(lanes) => self.rank_sorted(lanes.least(item)),
            None => self.rank_sorted(action.least_placement(&self.starts, item).0.into_iter()),
        }
    }

    #[inline(always)]
    fn rank_sorted(&self, pieces: impl Iterator<Item = Piece>) -> Option<N> {
        let (mut after, mut place, mut read) = (N::ZERO, START, 0);
        for (slot, kind) in pieces {
            let edge = self.edge(self.skip(place, slot.checked_sub(read)? as u32), kind);
            after.add(&edge.after);
            (place, read) = (edge.target, slot + 1);
        }
        Some(self.flipped(&after))
    }

    /// Passes on each piece of the placement that has so many after it, with its place in the item.
    #[inline(always)]
    fn spell(&self, mut after: N, mut put: impl FnMut(Stop, usize)) {
        let (mut place, mut slot) = (START, 0);
        for _ in 0..self.starts[self.kinds] {
            // The piece is read in the last state that still has more words than come after this one.
            let mut chain = self.chains[place as usize];
            while self.ways[chain.onward as usize] > after {
                (place, slot) = (chain.onward, slot + (chain.last - place) as usize + 1);
                chain = self.chains[place as usize];
            }
            let empty =
                self.ways[place as usize + 1..=chain.last as usize].partition_point(|ways| *ways > after);
            (place, slot) = (place + empty as Place, slot + empty);
            let edges = &self.edges[place as usize * self.kinds..][..self.kinds];
            let kind = edges.iter().filter(|edge| edge.after > after).count();
            after.sub(&edges[kind].after);
            put(Stop { place, slot, kind }, edges[kind].index as usize);
            (place, slot) = (edges[kind].target, slot + 1);
        }
    }

    #[inline(always)]
    fn sort(&self, item: &mut [usize]) {
        if !self.is_sorted {
            sort_kinds(&self.starts, item);
        }
    }

    #[inline]
    pub fn unrank(&self, action: &Action, rank: N, item: &mut Vec<usize>) {
        item.resize(self.starts[self.kinds], 0);
        self.spell(self.flipped(&rank), |stop, index| {
            item[index] = action.table.positions[stop.slot] as usize
        });
        self.sort(item);
    }

    /// That of a member.
    pub fn trail(&self, action: &Action, item: &[usize]) -> Trail<N> {
        let rank = self.rank(action, item).expect("a member's pieces have different positions");
        let mut trail = Trail { after: self.flipped(&rank), stops: Vec::new(), written: item.to_vec() };
        self.retrace(action, &mut trail);
        trail
    }

    fn retrace(&self, action: &Action, Trail { after, stops, written }: &mut Trail<N>) {
        stops.clear();
        self.spell(after.clone(), |stop, index| {
            stops.push(stop);
            written[index] = action.table.positions[stop.slot] as usize;
        });
    }

    /// The first piece that can be read from here on, before any other.
    #[inline(always)]
    fn first_from(&self, Stop { mut place, mut slot, mut kind }: Stop) -> Option<Stop> {
        while place != 0 {
            if let Some(kind) = (kind..self.kinds).find(|&kind| self.edge(place, kind).target != 0) {
                return Some(Stop { place, slot, kind });
            }
            (place, slot, kind) = (self.skip(place, 1), slot + 1, 0);
        }
        None
    }

    #[inline]
    pub fn step<const FORWARD: bool>(
        &self,
        action: &Action,
        trail: &mut Trail<N>,
        item: &mut [usize],
    ) -> bool {
        if FORWARD {
            if trail.after == N::ZERO {
                return false;
            }
            trail.after.sub(&N::ONE);
            let mut next = None;
            while next.is_none()
                && let Some(stop) = trail.stops.pop()
            {
                next = self.first_from(Stop { kind: stop.kind + 1, ..stop });
            }
            while let Some(stop) = next {
                let edge = self.edge(stop.place, stop.kind);
                trail.written[edge.index as usize] = action.table.positions[stop.slot] as usize;
                trail.stops.push(stop);
                let onward = Stop { place: edge.target, slot: stop.slot + 1, kind: 0 };
                next = (trail.stops.len() < item.len()).then(|| self.first_from(onward)).flatten();
            }
        } else {
            // Chains cannot be followed upwards where they join, so a step back finds its pieces anew.
            if self.flipped(&trail.after) == N::ZERO {
                return false;
            }
            trail.after.add(&N::ONE);
            self.retrace(action, trail);
        }
        item.copy_from_slice(&trail.written);
        self.sort(item);
        true
    }
}
