//! Turns the symbols of the states that a minimal automaton keeps into runs and moves.

use super::alphabet::Alphabet;
use super::nfa::Ranges;
use super::subsets::Moves;
use super::{Steps, minimal};
use crate::Result;
use crate::automata::{Automaton, LetterSet, Run, State};
use std::collections::HashMap;
use std::collections::hash_map::Entry;

pub fn automaton(states: Vec<Moves>, alphabet: &Alphabet, steps: &mut Steps) -> Result<Automaton> {
    let (numbers, mut automaton) = (minimal::numbers(&states), Automaton::new());
    // The states of a repetition have the same runs but for their targets, and a Unicode class has hundreds of ranges.
    let (mut layouts, mut sets) = (HashMap::new(), HashMap::new());
    for (moves, &number) in states.into_iter().zip(&numbers) {
        if number != Some(automaton.states().end) {
            continue;
        }
        let (mut targets, mut places) = (Vec::new(), HashMap::new());
        let live = moves.targets.iter().filter_map(|&(symbol, target)| {
            let target = numbers[target as usize]?;
            let place = *places.entry(target).or_insert_with(|| {
                targets.push(target);
                targets.len() as State - 1
            });
            Some((symbol, place))
        });
        let layout = match layouts.entry(Vec::from_iter(live)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let layout = lay_out(new.key(), alphabet, steps, |ranges| {
                    *sets.entry(ranges).or_insert_with_key(|ranges| {
                        automaton.sets.push(LetterSet::new(ranges));
                        automaton.sets.len() as u32 - 1
                    })
                })?;
                new.insert(layout)
            }
        };
        steps.take(8 * layout[0].len())?;
        for (all, own) in [&mut automaton.runs, &mut automaton.moves].into_iter().zip(layout) {
            all.extend(own.iter().map(|run| Run { target: targets[run.target as usize], ..*run }));
        }
        automaton.first_moves.push(automaton.moves.len() as u32);
        automaton.end_state(moves.accepts);
    }
    if automaton.accepts.is_empty() {
        automaton.end_state(false);
    }
    Ok(automaton)
}

/// The runs and the moves of these symbols and targets. `set` gives the index of a set of letters.
fn lay_out(
    moves: &[(u32, State)],
    alphabet: &Alphabet,
    steps: &mut Steps,
    mut set: impl FnMut(Ranges) -> u32,
) -> Result<[Vec<Run>; 2]> {
    let ranges = |&(symbol, target): &(u32, State)| {
        alphabet.ranges[symbol as usize].iter().map(move |range| (range, target))
    };
    let mut all = Vec::from_iter(moves.iter().flat_map(ranges));
    steps.take(16 * all.len())?;
    all.sort_unstable_by_key(|(range, _)| range.start);
    let mut run = |alike: &[(&std::ops::Range<u32>, State)]| {
        let touching = alike.chunk_by(|a, b| a.0.end == b.0.start);
        let ranges = Vec::from_iter(touching.map(|parts| parts[0].0.start..parts[parts.len() - 1].0.end));
        let width = ranges.iter().map(|range| range.end - range.start).sum();
        Run { first: ranges[0].start, width, target: alike[0].1, set: set(ranges) }
    };
    let runs = all.chunk_by(|a, b| a.1 == b.1).map(&mut run).collect();
    // Targets are numbered by their first symbols, and those by their first letters.
    all.sort_by_key(|&(_, target)| target);
    Ok([runs, all.chunk_by(|a, b| a.1 == b.1).map(run).collect()])
}
