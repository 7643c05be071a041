//! A structure as the list of the choices that make it, so that code without types can name one.
//!
//! Each part's own choice comes first, and then those of its parts from left to right. No size is written down.
//!
//! | Part | Its own choice |
//! |---|---|
//! | a labelled atom | its label |
//! | a `Pick` | the index of its value |
//! | a union of two or more | the index of the alternative |
//! | a collection, an array or a map | the number of its components |
//! | a product, an unlabelled atom, a use | none |
//!
//! A bag's components run from the largest down. Those of Rust's sets and maps may come in any order.

use crate::{Result, limits};
use std::cell::Cell;

/// The choices for one structure.
#[derive(Clone)]
pub(crate) struct Script {
    /// The size of the structure, which tells the engine how much stack the user's code may need.
    pub size: usize,
    choices: Vec<u32>,
    /// [`check_len`](Self::check_len) refuses more choices than these.
    longest: usize,
}

/// The place of a number of components that is not yet known.
#[derive(Clone, Copy)]
pub(crate) struct OpenCollection(usize);

impl Default for Script {
    fn default() -> Self {
        Self::up_to(limits::DRAWN_CHOICES)
    }
}

impl Script {
    pub fn up_to(longest: usize) -> Self {
        Self { size: 0, choices: Vec::new(), longest }
    }

    /// Empties it, for a structure of this size.
    pub fn restart(&mut self, size: usize) {
        self.size = size;
        self.choices.clear();
    }

    /// Becomes another script, in its own allocation.
    #[inline]
    pub fn copy(&mut self, other: &Self) {
        self.size = other.size;
        self.choices.clone_from(&other.choices);
    }

    /// Parts of size 0 can double at every level, so a limit on the size does not bound a script.
    #[inline]
    pub fn check_len(&self) -> Result<()> {
        limits::check_so_far(
            "the number of choices in the value",
            self.choices.len() as u128,
            self.longest as u128,
        )
    }

    #[inline]
    pub fn label(&mut self, label: usize) {
        self.choices.push(label as u32);
    }

    #[inline]
    pub fn pick(&mut self, index: u128, last: u128) {
        self.choices.extend((0..pick_width(last)).rev().map(|place| (index >> (32 * place)) as u32));
    }

    #[inline]
    pub fn alternative(&mut self, index: usize, among: usize) {
        if among > 1 {
            self.choices.push(index as u32);
        }
    }

    /// Starts a collection with so many components.
    #[inline]
    pub fn collection(&mut self, components: usize) -> OpenCollection {
        self.choices.push(components as u32);
        OpenCollection(self.choices.len() - 1)
    }

    /// Gives a collection one more component.
    #[inline]
    pub fn component(&mut self, collection: OpenCollection) {
        self.choices[collection.0] += 1;
    }

    /// Adds a whole collection of bare labelled atoms, and lends their labels to be put in order.
    #[inline]
    pub fn atoms(&mut self, labels: impl ExactSizeIterator<Item = u32>) -> &mut [u32] {
        let start = self.collection(labels.len()).0 + 1;
        self.choices.extend(labels);
        &mut self.choices[start..]
    }

    #[cfg(feature = "check")]
    pub fn into_choices(self) -> Vec<u32> {
        self.choices
    }

    pub fn reader(&self) -> Reader<'_> {
        Reader(Cell::new(&self.choices))
    }
}

#[inline]
fn pick_width(last: u128) -> usize {
    if last <= u32::MAX.into() { 1 } else { 4 }
}

/// The choices that are still to come.
pub(crate) struct Reader<'a>(Cell<&'a [u32]>);

impl<'a> Reader<'a> {
    #[inline]
    fn take(&self, count: usize) -> &'a [u32] {
        let (taken, rest) = self.0.get().split_at(count);
        self.0.set(rest);
        taken
    }

    #[inline]
    pub fn label(&self) -> usize {
        self.take(1)[0] as usize
    }

    #[inline]
    pub fn pick(&self, last: u128) -> u128 {
        self.take(pick_width(last)).iter().fold(0, |index, &piece| index << 32 | u128::from(piece))
    }

    #[inline]
    pub fn alternative(&self, among: usize) -> usize {
        if among > 1 { self.take(1)[0] as usize } else { 0 }
    }

    /// The number of a collection's components.
    #[inline]
    pub fn collection(&self) -> usize {
        self.take(1)[0] as usize
    }
}
