//! Ranks a word whose letters fit in one integer together. Its images are then numbers, which are built side by side, and the
//! least of them is read several letters at a time.

use crate::automata::State;
use crate::families::machines::Completions;
use crate::numbers::Number;
use crate::symmetry::action::Action;
use std::collections::HashMap;
use std::ops::{BitOr, Shl, Shr};

const LANES: usize = 8;
/// Larger tables would miss the cache too often to gain anything.
const MOST_BYTES: usize = 16 << 20;

/// An integer that holds a word, and so its rank too.
pub trait Key:
    Number + Copy + BitOr<Output = Self> + Shl<usize, Output = Self> + Shr<usize, Output = Self>
{
    const BITS: usize = 8 * size_of::<Self>();
}

impl Key for u64 {}

impl Key for u128 {}

#[derive(Clone, Copy)]
struct Edge<K> {
    /// How many words come before those that take it.
    before: K,
    /// Its target's first edge.
    next: u32,
}

pub struct Packed<K> {
    letters: usize,
    /// By batch of elements, position and letter, what that letter adds to each element's image, from the highest bit down.
    images: Vec<[K; LANES]>,
    /// A step reads so many bits, and so many steps read a word.
    stride: usize,
    steps: usize,
    edges: Vec<Edge<K>>,
}

impl<K: Key> Packed<K> {
    pub fn new<N: Number>(action: &Action, table: &Completions<N>) -> Option<Self> {
        let (length, letters) = (action.words.length, action.words.letters.end);
        let bits = letters.checked_sub(1)?.checked_ilog2()? as usize + 1;
        let entries = action.order().div_ceil(LANES).checked_mul(length)?.checked_mul(letters)?;
        if !crate::HAS_SHORTCUTS
            || !(1..=K::BITS).contains(&(length * bits))
            || entries > MOST_BYTES / size_of::<[K; LANES]>()
        {
            return None;
        }
        let mut images = vec![[K::ZERO; LANES]; entries];
        let elements = action.elements().chain(std::iter::repeat(Default::default()));
        for (lane, element) in elements.take(action.order().next_multiple_of(LANES)).enumerate() {
            for (slot, &source) in action.table.row(element.row as usize).iter().enumerate() {
                let first =
                    (lane / LANES * length + action.table.positions[source as usize] as usize) * letters;
                for letter in 0..letters {
                    let renamed = K::of(action.renaming(element.renaming).of(letter));
                    images[first + letter][lane % LANES] = renamed << (K::BITS - (slot + 1) * bits);
                }
            }
        }
        let at_once = (4 / bits).max(1);
        let edges = edges(table, length, bits, at_once)?;
        Some(Self { letters, images, stride: at_once * bits, steps: length.div_ceil(at_once), edges })
    }

    /// The word must be a member.
    #[inline]
    pub fn rank(&self, word: &[usize]) -> K {
        let mut least = K::wrap(u128::MAX);
        for batch in self.images.chunks_exact(word.len() * self.letters) {
            let (mut images, mut first) = ([K::ZERO; LANES], 0);
            for letter in word {
                let added = &batch[first + letter];
                (0..LANES).for_each(|lane| images[lane] = images[lane] | added[lane]);
                first += self.letters;
            }
            least = images.into_iter().fold(least, K::min);
        }
        let (mut rank, mut next) = (K::ZERO, 0);
        for _ in 0..self.steps {
            let edge = self.edges[next + (least >> (K::BITS - self.stride)).to_index()];
            (rank, next, least) = (rank.plus(&edge.before), edge.next as usize, least << self.stride);
        }
        rank
    }
}

/// For each state that steps of so many letters reach, an edge for each value of their bits.
fn edges<N: Number, K: Key>(
    table: &Completions<N>,
    length: usize,
    bits: usize,
    at_once: usize,
) -> Option<Vec<Edge<K>>> {
    let (mut states, mut numbers, mut edges) =
        (vec![(table.start(length), length)], HashMap::<State, usize>::new(), Vec::new());
    let width = 1 << (at_once * bits);
    while let Some(&(state, remaining)) = states.get(edges.len() / width) {
        if (edges.len() + width) * size_of::<Edge<K>>() > MOST_BYTES {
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
