//! The automaton of a field's pattern as a grammar, so that all which serves grammars serves it.
//!
//! A state is the union of the end, if it accepts, and of a letter times the target for each of its moves. That has
//! the pattern's counts and few nodes, but not its order: ranks go by the automaton's runs.

use super::{Bounds, Kind};
use crate::automata::{Automaton, LetterSet, State};
use crate::{Result, limits};
use std::collections::HashMap;
use std::sync::Arc;

pub(crate) struct PatternGrammar {
    pub automaton: Automaton,
    /// Where its nodes start among all. Those of the states come first.
    pub base: usize,
}

impl PatternGrammar {
    pub fn automaton(pattern: &str, lengths: Bounds) -> Result<Automaton> {
        let any = match lengths.max {
            _ if lengths.is_empty() => "[a&&b]".to_owned(),
            max => format!("(?s).{{{},{}}}", lengths.min, max.map(|max| max.to_string()).unwrap_or_default()),
        };
        let automaton = Automaton::of_patterns(&[pattern, &any], &[], lengths.max.unwrap_or(usize::MAX))?;
        let size: usize = automaton.states().map(|state| 1 + automaton.moves_of(state).len()).sum();
        let what = "the number of states and moves in the automaton of a field's pattern";
        limits::check(what, size as u128, limits::FIELD_MOVES as u128).map(|()| automaton)
    }

    #[inline]
    pub fn node(&self, state: State) -> usize {
        self.base + state as usize
    }

    /// Its nodes, each with the characters that it picks from, if it does.
    pub fn nodes(&self) -> Vec<(Kind, Option<Arc<LetterSet>>)> {
        let (automaton, mut letters) = (&self.automaton, HashMap::new());
        let mut nodes = vec![(Kind::NOTHING, None); automaton.states().len()];
        let add = |nodes: &mut Vec<_>, kind, set| {
            nodes.push((kind, set));
            self.base + nodes.len() - 1
        };
        let [end, atom] = [0, 1].map(|size| add(&mut nodes, Kind::Unit(size), None));
        for state in automaton.states() {
            let mut alternatives = Vec::from_iter(automaton.accepts[state as usize].then_some(end));
            for all in automaton.moves_of(state) {
                let letter = *letters.entry(all.set).or_insert_with(|| {
                    let set = Arc::new(automaton.sets[all.set as usize].clone());
                    let pick = add(&mut nodes, Kind::Pick(u128::from(all.width) - 1), Some(set));
                    add(&mut nodes, Kind::plain_product(atom, pick), None)
                });
                alternatives.push(add(&mut nodes, Kind::plain_product(letter, self.node(all.target)), None));
            }
            nodes[state as usize].0 = Kind::Union(alternatives.into());
        }
        nodes
    }
}
