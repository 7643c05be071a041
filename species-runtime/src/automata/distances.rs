//! How far each state lies from the start and from the end.

use super::{Automaton, State};
use std::collections::VecDeque;

/// The lengths of the shortest and the longest path. That is [`ENDLESS`] where a path can pass a cycle.
pub(crate) type Distance = (usize, usize);

const ENDLESS: usize = usize::MAX;

/// By state. Each must be reached from some source.
fn distances(successors: &[Vec<State>], sources: impl Iterator<Item = State>) -> Vec<Distance> {
    let mut all = vec![(ENDLESS, 0); successors.len()];
    let mut pending = VecDeque::from_iter(sources.map(|state| (state, 0)));
    while let Some((state, distance)) = pending.pop_front() {
        if all[state as usize].0 == ENDLESS {
            all[state as usize].0 = distance;
            pending.extend(successors[state as usize].iter().map(|&next| (next, distance + 1)));
        }
    }
    let mut waiting = vec![0_u32; all.len()];
    successors.iter().flatten().for_each(|&next| waiting[next as usize] += 1);
    let mut ready = Vec::from_iter((0..all.len()).filter(|&state| waiting[state] == 0));
    while let Some(state) = ready.pop() {
        for next in successors[state].iter().map(|&next| next as usize) {
            all[next].1 = all[next].1.max(all[state].1 + 1);
            waiting[next] -= 1;
            ready.extend((waiting[next] == 0).then_some(next));
        }
    }
    all.iter_mut().zip(waiting).filter(|(_, waiting)| *waiting > 0).for_each(|(state, _)| state.1 = ENDLESS);
    all
}

impl Automaton {
    /// By state, the lengths of the words that lead to it, and of those that finish from it.
    pub fn distances(&self) -> Vec<[Distance; 2]> {
        let targets = |state| {
            let mut targets = Vec::from_iter(self.runs_of(state).iter().map(|run| run.target));
            targets.sort_unstable();
            targets.dedup();
            targets
        };
        let (forward, mut backward) =
            (Vec::from_iter(self.states().map(targets)), vec![Vec::new(); self.accepts.len()]);
        for (targets, state) in forward.iter().zip(0..) {
            targets.iter().for_each(|&target| backward[target as usize].push(state));
        }
        let to_end = distances(&backward, self.states().filter(|&state| self.accepts[state as usize]));
        distances(&forward, [self.start].into_iter()).into_iter().zip(to_end).map(Into::into).collect()
    }
}
