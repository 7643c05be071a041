//! Drops the states that cannot finish, and joins those that finish alike, by Hopcroft's algorithm.

use super::subsets::Moves;
use crate::automata::State;
use std::ops::Range;

/// By state, its new number if it can finish. Numbers are first given in the order of the states.
pub fn numbers(states: &[Moves]) -> Vec<Option<State>> {
    let mut sources = vec![Vec::new(); states.len()];
    for (moves, state) in states.iter().zip(0..) {
        moves.targets.iter().for_each(|&(symbol, target)| sources[target as usize].push((symbol, state)));
    }
    let mut partition = Partition::new(live_states(states, &sources), states.len());
    partition.split((0..states.len() as State).filter(|&state| states[state as usize].accepts));
    // A group that is split after its turn needs no other: its smaller half is new, and tells as much.
    let mut turn = 0;
    while let Some(group) = partition.groups.get(turn) {
        let members = &partition.members[group.clone()];
        let mut entering =
            Vec::from_iter(members.iter().flat_map(|&state| &sources[state as usize]).copied());
        entering.sort_unstable_by_key(|&(symbol, _)| symbol);
        for alike in entering.chunk_by(|a, b| a.0 == b.0) {
            partition.split(alike.iter().map(|&(_, source)| source));
        }
        turn += 1;
    }
    let (mut numbers, mut fresh) = (vec![None; partition.groups.len()], 0..);
    let number = |place: Option<Place>| {
        let number = &mut numbers[place?.group];
        *number = number.or_else(|| fresh.next());
        *number
    };
    partition.places.into_iter().map(number).collect()
}

fn live_states(states: &[Moves], sources: &[Vec<(u32, State)>]) -> Vec<State> {
    let mut is_live = Vec::from_iter(states.iter().map(|moves| moves.accepts));
    let (mut live, mut next) =
        (Vec::from_iter((0..states.len() as State).filter(|&state| is_live[state as usize])), 0);
    while let Some(&state) = live.get(next) {
        let sources = sources[state as usize].iter().map(|&(_, source)| source);
        live.extend(sources.filter(|&source| !std::mem::replace(&mut is_live[source as usize], true)));
        next += 1;
    }
    live
}

/// Groups of states that nothing has told apart yet.
struct Partition {
    members: Vec<State>,
    /// Each group is a stretch of the members.
    groups: Vec<Range<usize>>,
    /// By state, where it is if it is a member.
    places: Vec<Option<Place>>,
    /// By group, how many members a split has moved to its front.
    moved: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Place {
    group: usize,
    index: usize,
}

impl Partition {
    fn new(members: Vec<State>, states: usize) -> Self {
        let mut places = vec![None; states];
        for (index, &state) in members.iter().enumerate() {
            places[state as usize] = Some(Place { group: 0, index });
        }
        Self { groups: Vec::from_iter(Some(0..members.len())), members, places, moved: vec![0] }
    }

    /// Parts these states, of which none comes twice, from the others in their groups. Each smaller half is a new group.
    fn split(&mut self, states: impl Iterator<Item = State>) {
        let mut touched = Vec::new();
        for state in states {
            let Some(Place { group, index }) = self.places[state as usize] else { continue };
            let front = self.groups[group].start + self.moved[group];
            self.places.swap(state as usize, self.members[front] as usize);
            self.members.swap(index, front);
            touched.extend((self.moved[group] == 0).then_some(group));
            self.moved[group] += 1;
        }
        for group in touched {
            let Range { start, end } = self.groups[group];
            let middle = start + std::mem::take(&mut self.moved[group]);
            let mut halves = [start..middle, middle..end];
            halves.sort_by_key(Range::len);
            let [smaller, larger] = halves;
            if !smaller.is_empty() {
                for index in smaller.clone() {
                    self.places[self.members[index] as usize] =
                        Some(Place { group: self.groups.len(), index });
                }
                self.groups[group] = larger;
                self.groups.push(smaller);
                self.moved.push(0);
            }
        }
    }
}
