//! Draws one of Rust's sets or maps by shape.
//!
//! The sizes of its keys and values are drawn as if it were a sequence of entries, and again if there are too few keys
//! of some size. The keys are then drawn without repeats, each uniformly among those of its size.

use super::plan::{Decision, Sizing};
use super::{Draft, Entropy, Recursive};
use crate::grammar::Group;
use crate::{BigUint, Result};
use std::collections::HashMap;

/// After so many tries, the whole is drawn uniformly instead.
const TRIES: usize = 32;

impl Recursive {
    /// `depth` holds the frame of `node`.
    pub(super) fn add_keyed(
        &self,
        [node, list]: [usize; 2],
        size: usize,
        depth: usize,
        entropy: &mut Entropy<'_>,
        draft: &mut Draft,
    ) -> Result<()> {
        let (exact, kind) = (self.exact(), &self.linked.grammar().nodes[node].kind);
        // A set's parts are its key and its list, and a map has its value between them.
        let mut parts = kind.parts().filter(|&part| part != list);
        let (key, value) = (parts.next().expect("a set or a map has keys"), parts.next());
        let has_enough_keys = |entries: &Vec<[usize; 2]>| {
            let mut sizes = Vec::from_iter(entries.iter().map(|entry| entry[0]));
            sizes.sort_unstable();
            sizes.chunk_by(usize::eq).all(|run| *exact.count(key, run[0]) >= run.len().into())
        };
        let Some(entries) =
            (0..TRIES).map(|_| self.entry_sizes(list, value.is_some(), size, entropy)).find(has_enough_keys)
        else {
            return exact.draw(node, size, depth - self.linked.frames[node], entropy, &mut draft.script);
        };
        let mut taken: HashMap<usize, Vec<BigUint>> = HashMap::new();
        draft.script.collection(entries.len());
        for [key_size, value_size] in entries {
            let taken = taken.entry(key_size).or_default();
            let (mut rank, mut passed) = (entropy.below(&(&*exact.count(key, key_size) - taken.len())), 0);
            while taken.get(passed).is_some_and(|earlier| *earlier <= rank) {
                (rank, passed) = (rank + 1_u8, passed + 1);
            }
            taken.insert(passed, rank.clone());
            exact.write(key, (key_size, rank), depth, &mut draft.script)?;
            value.map_or(Ok(()), |value| self.add(value, value_size, depth, entropy, draft))?;
        }
        Ok(())
    }

    /// The sizes of the key and the value of each entry.
    fn entry_sizes(
        &self,
        list: usize,
        has_values: bool,
        mut size: usize,
        entropy: &mut Entropy<'_>,
    ) -> Vec<[usize; 2]> {
        let Decision::Collection { sizing, item, .. } = &self.decisions[list] else {
            unreachable!("a list is a collection")
        };
        let mut sizes = Vec::new();
        match sizing {
            Sizing::Levels(levels) => {
                while size > 0 {
                    let taken = levels[sizes.len().min(levels.len() - 1)].left_size(size, entropy);
                    sizes.push(Some(taken));
                    size -= taken;
                }
            }
            Sizing::AtOnce(at_once) => at_once.draw(Group::Seq, size, entropy, &mut sizes),
        }
        let divide = |size: usize| match &self.decisions[item.node] {
            Decision::Product { odds, .. } if has_values => {
                let key = odds.left_size(size, entropy);
                [key, size - key]
            }
            _ => [size, 0],
        };
        sizes.into_iter().flatten().map(divide).collect()
    }
}
