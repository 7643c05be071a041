//! A group on the positions and one on the letters, acting on words together.

use super::Group;
use super::table::Table;
use super::words::{WordSet, kinds};
use std::cmp::Ordering;
use std::sync::Arc;

#[derive(Clone)]
pub struct Action {
    pub words: WordSet,
    pub table: Arc<Table>,
    /// The group on the letters. It fixes those past its own positions, so one with none stands for no group.
    pub on_letters: Group,
    /// Its permutations, one after another.
    renamings: Vec<u32>,
    width: usize,
}

/// A permutation of the slots and one of the letters. The image of a word has at slot s the renamed letter from slot `row[s]`.
#[derive(Clone, Copy, Default)]
pub struct Element {
    pub row: u32,
    pub renaming: u32,
}

/// A permutation of the first letters, which fixes the others.
#[derive(Clone, Copy)]
pub struct Renaming<'a>(pub &'a [u32]);

impl Renaming<'_> {
    #[inline(always)]
    pub fn of(self, letter: usize) -> usize {
        self.0.get(letter).map_or(letter, |&image| image as usize)
    }
}

/// The slot and the kind of a piece. Sorted lists of them compare as their words do.
pub type Piece = (usize, usize);

/// What a search through all the images of an item finds.
pub struct Least {
    /// It takes the item to the canonical one.
    pub element: Element,
    /// How many elements do so, which is as many as fix the item.
    pub ties: usize,
}

impl Least {
    #[inline(always)]
    fn consider(&mut self, element: Element, ordering: Ordering) {
        match ordering {
            Ordering::Less => *self = Self { element, ties: 1 },
            Ordering::Equal => self.ties += 1,
            Ordering::Greater => {}
        }
    }
}

impl Action {
    pub fn new(words: WordSet, table: Arc<Table>, on_letters: Group) -> Self {
        let renamings = on_letters.iter().flatten().map(|letter| letter as u32).collect();
        Self { words, table, width: on_letters.positions(), on_letters, renamings }
    }

    pub fn order(&self) -> usize {
        self.table.order * self.on_letters.order()
    }

    /// The identity comes first.
    #[inline]
    pub fn elements(&self) -> impl Iterator<Item = Element> + use<> {
        let renamings = self.on_letters.order() as u32;
        (0..self.table.order as u32)
            .flat_map(move |row| (0..renamings).map(move |renaming| Element { row, renaming }))
    }

    #[inline(always)]
    pub fn renaming(&self, renaming: u32) -> Renaming<'_> {
        let start = renaming as usize * self.width;
        Renaming(&self.renamings[start..start + self.width])
    }

    /// The same for one letter.
    #[inline(always)]
    pub fn renamed(&self, renaming: u32, letter: usize) -> usize {
        if letter < self.width {
            self.renamings[renaming as usize * self.width + letter] as usize
        } else {
            letter
        }
    }

    /// The letters of a word's image, as read. The word is written by position.
    #[inline(always)]
    pub fn image<'a>(&'a self, element: Element, word: &'a [usize]) -> impl Iterator<Item = usize> {
        let (renaming, positions) = (self.renaming(element.renaming), &self.table.positions[..]);
        self.table
            .row(element.row as usize)
            .iter()
            .map(move |&slot| renaming.of(word[positions[slot as usize] as usize]))
    }

    #[inline]
    pub fn least_word(&self, word: &[usize]) -> Least {
        let mut least = Least { element: Element::default(), ties: 1 };
        for element in self.elements().skip(1) {
            least.consider(element, self.image(element, word).cmp(self.image(least.element, word)));
        }
        least
    }

    /// Where a piece goes. This moves pieces along an element's row, and so is the action of another element, with the inverse row.
    #[inline(always)]
    pub fn moved(&self, element: Element, position: usize, kind: usize) -> Piece {
        let slot = self.table.row(element.row as usize)[self.table.slots[position] as usize];
        (slot as usize, self.renaming(element.renaming).of(kind))
    }

    /// The sorted pieces of the canonical placement, and the element that [moves](Self::moved) them there.
    pub fn least_placement(&self, starts: &[usize], item: &[usize]) -> (Vec<Piece>, Least) {
        let pieces = Vec::from_iter(item.iter().copied().zip(kinds(starts)));
        let (mut best, mut image) = (Vec::new(), Vec::new());
        let mut least = Least { element: Element::default(), ties: 0 };
        for element in self.elements() {
            image.clear();
            image.extend(pieces.iter().map(|&(position, kind)| self.moved(element, position, kind)));
            if least.ties > 0 && image.iter().min() > best.first() {
                continue;
            }
            image.sort_unstable();
            let ordering = if least.ties == 0 { Ordering::Less } else { image.cmp(&best) };
            least.consider(element, ordering);
            if ordering.is_lt() {
                std::mem::swap(&mut best, &mut image);
            }
        }
        (best, least)
    }

    /// Overwrites `item` with a placement of these pieces.
    #[inline]
    pub fn write_placement(&self, pieces: impl Iterator<Item = Piece>, item: &mut Vec<usize>) {
        let mut pieces =
            Vec::from_iter(pieces.map(|(slot, kind)| (kind, self.table.positions[slot] as usize)));
        pieces.sort_unstable();
        item.clear();
        item.extend(pieces.iter().map(|piece| piece.1));
    }

    /// The canonical item of a member's orbit.
    pub fn canonical(&self, item: &[usize]) -> (Vec<usize>, Least) {
        let mut canonical = vec![0; item.len()];
        if let Some(starts) = &self.words.kind_starts {
            let (pieces, least) = self.least_placement(starts, item);
            self.write_placement(pieces.into_iter(), &mut canonical);
            return (canonical, least);
        }
        let least = self.least_word(item);
        let letters = self.table.positions.iter().zip(self.image(least.element, item));
        letters.for_each(|(&position, letter)| canonical[position as usize] = letter);
        (canonical, least)
    }
}
