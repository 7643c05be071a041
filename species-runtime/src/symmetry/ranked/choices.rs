//! Finds a placement's pieces from the number of placements after it.
//!
//! All along a [chain](super::chains), the edges have ever fewer words after them. The next piece is on the first edge that has
//! no more after it than the placement has, wherever the chain was entered. So only the edges that lead somewhere are kept
//! here, and no state is.

use super::chains::{Chains, Facts};
use super::guide::{Guide, Guides};
use crate::limits;
use crate::numbers::Number;

/// So many choices are compared at once, before any search.
const NEAR: usize = 3;
const BITS: u32 = 20;
const _: () = assert!(limits::ITEM_LENGTH < 1 << BITS && limits::STATES < 1 << (64 - 2 * BITS));

/// The choices of one chain.
struct List<N> {
    /// The words whose next piece lies beyond it, and the list that they go on in.
    beyond: N,
    onward: u32,
    start: u32,
    end: u32,
    guide: Guide,
}

/// Where the next piece may stand, and of which kind it is.
pub struct Choice<N> {
    pub after: N,
    /// Its list, position and index. They share a word, since the time goes into missing the cache.
    packed: u64,
}

impl<N> Choice<N> {
    /// The list of the piece that follows.
    #[inline(always)]
    pub fn list(&self) -> u32 {
        (self.packed >> (2 * BITS)) as u32
    }

    /// Puts the piece into an item, in which each kind is in the order of reading.
    #[inline(always)]
    pub fn write(&self, item: &mut [usize]) {
        item[self.packed as usize % (1 << BITS)] = (self.packed >> BITS) as usize % (1 << BITS);
    }
}

pub struct Choices<N> {
    lists: Vec<List<N>>,
    choices: Vec<Choice<N>>,
    guides: Guides,
}

impl<N: Number> Choices<N> {
    /// The list of the first piece.
    pub const FIRST: u32 = 1;

    /// `positions` is by slot.
    pub fn new(Chains { kinds, chains, edges }: &Chains<N>, facts: &[Facts<N>], positions: &[u32]) -> Self {
        let all = || chains.chunk_by(|a, b| a.last == b.last);
        let list_of =
            Vec::from_iter(all().zip(0..).flat_map(|(chain, list)| std::iter::repeat_n(list, chain.len())));
        let (mut lists, mut choices, mut guides) = (Vec::new(), Vec::new(), Guides::default());
        for chain in all() {
            let (start, end, onward) = (choices.len(), chain[0].last as usize + 1, chain[0].onward as usize);
            for place in end - chain.len()..end {
                for edge in edges[place * kinds..][..*kinds].iter().filter(|edge| edge.target != 0) {
                    let (list, position) = (list_of[edge.target as usize], positions[facts[place].slot]);
                    let packed =
                        (u64::from(list) << BITS | u64::from(position)) << BITS | u64::from(edge.index);
                    choices.push(Choice { after: edge.after.clone(), packed });
                }
            }
            let guide = guides
                .add(&facts[end - chain.len()].ways, choices[start..].iter().map(|choice| &choice.after));
            let (start, end) = (start as u32, choices.len() as u32);
            lists.push(List {
                beyond: facts[onward].ways.clone(),
                onward: list_of[onward],
                start,
                end,
                guide,
            });
        }
        Self { lists, choices, guides }
    }

    /// The next piece of the placement that has so many after it, of those that share its earlier pieces.
    #[inline(always)]
    pub fn find(&self, list: u32, after: &N) -> &Choice<N> {
        let mut list = &self.lists[list as usize];
        while list.beyond > *after {
            list = &self.lists[list.onward as usize];
        }
        let end = list.end as usize;
        let start = self.guides.candidates(list.guide, after).map_or(list.start as usize, |last| end - last);
        let (choices, is_before) = (&self.choices[start..end], |choice: &Choice<N>| choice.after > *after);
        let near = (0..NEAR).filter(|&index| is_before(&choices[index.min(choices.len() - 1)])).count();
        &choices[if near < NEAR { near } else { choices.partition_point(is_before) }]
    }
}
