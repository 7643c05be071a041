//! Ranks a word whose letters fit in 64 bits together. Its images are then numbers, which are built side by side, and the
//! least of them is read several letters at a time.

use crate::automata::State;
use crate::families::machines::Completions;
use crate::numbers::Number;
use crate::symmetry::action::Action;
use std::collections::HashMap;

const LANES: usize = 8;
/// Larger tables would miss the cache too often to gain anything.
const MOST_BYTES: usize = 16 << 20;

#[derive(Clone, Copy, Default)]
struct Edge {
    /// How many words come before those that take it.
    before: u64,
    /// Its target's first edge.
    next: u32,
}

pub struct Packed {
    letters: usize,
    /// By batch of elements, position and letter, what that letter adds to each element's image, from the highest bit down.
    images: Vec<[u64; LANES]>,
    /// A step reads so many bits, and so many steps read a word.
    stride: u32,
    steps: usize,
    edges: Vec<Edge>,
}

impl Packed {
    pub fn new<N: Number>(action: &Action, table: &Completions<N>) -> Option<Self> {
        let (length, letters) = (action.words.length, action.words.letters.end);
        let bits = letters.checked_sub(1)?.checked_ilog2()? as usize + 1;
        let entries = action.order().div_ceil(LANES).checked_mul(length)?.checked_mul(letters)?;
        if !crate::HAS_SHORTCUTS
            || !(1..=64).contains(&(length * bits))
            || entries > MOST_BYTES / size_of::<[u64; LANES]>()
        {
            return None;
        }
        let mut images = vec![[0; LANES]; entries];
        let elements = action.elements().chain(std::iter::repeat(Default::default()));
        for (lane, element) in elements.take(action.order().next_multiple_of(LANES)).enumerate() {
            for (slot, &source) in action.table.row(element.row as usize).iter().enumerate() {
                let first =
                    (lane / LANES * length + action.table.positions[source as usize] as usize) * letters;
                for letter in 0..letters {
                    let renamed = action.renaming(element.renaming).of(letter) as u64;
                    images[first + letter][lane % LANES] = renamed << (64 - (slot + 1) * bits);
                }
            }
        }
        let at_once = (4 / bits).max(1);
        let edges = edges(table, length, bits, at_once)?;
        Some(Self {
            letters,
            images,
            stride: (at_once * bits) as u32,
            steps: length.div_ceil(at_once),
            edges,
        })
    }

    /// The word must be a member.
    #[inline]
    pub fn rank(&self, word: &[usize]) -> u64 {
        let mut least = u64::MAX;
        for batch in self.images.chunks_exact(word.len() * self.letters) {
            let (mut images, mut first) = ([0; LANES], 0);
            for letter in word {
                let added = &batch[first + letter];
                (0..LANES).for_each(|lane| images[lane] |= added[lane]);
                first += self.letters;
            }
            least = images.into_iter().fold(least, u64::min);
        }
        let (mut rank, mut next) = (0, 0);
        for _ in 0..self.steps {
            let edge = self.edges[next + (least >> (64 - self.stride)) as usize];
            (rank, next, least) = (rank + edge.before, edge.next as usize, least << self.stride);
        }
        rank
    }
}

/// For each state that steps of so many letters reach, an edge for each value of their bits.
fn edges<N: Number>(table: &Completions<N>, length: usize, bits: usize, at_once: usize) -> Option<Vec<Edge>> {
    let (mut states, mut numbers, mut edges) =
        (vec![(table.start(length), length)], HashMap::<State, usize>::new(), Vec::new());
    let width = 1 << (at_once * bits);
    while let Some(&(state, remaining)) = states.get(edges.len() / width) {
        if (edges.len() + width) * size_of::<Edge>() > MOST_BYTES {
            return None;
        }
        let (read, mut before) = (at_once.min(remaining), N::ZERO);
        for value in 0..width {
            let target = (1..=read).try_fold(state, |state, place| {
                let letter = value >> ((at_once - place) * bits) & ((1 << bits) - 1);
                table.automaton.add_letter(state, letter as u32, &mut before, |target| {
                    table.ways(target, remaining - place)
                })
            });
            let number = target.filter(|_| read < remaining).map_or(0, |target| {
                *numbers.entry(target).or_insert_with(|| {
                    states.push((target, remaining - read));
                    states.len() - 1
                })
            });
            edges.push(Edge {
                before: std::mem::replace(&mut before, N::ZERO).convert(),
                next: (number * width) as u32,
            });
        }
    }
    Some(edges)
}
