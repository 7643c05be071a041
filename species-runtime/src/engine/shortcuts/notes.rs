//! What an ordinary step leaves for the next one.

use super::orderings::Ordering;
use super::path::{Path, Spent};
use super::tapes::{Cue, Tapes};
use crate::engine::labels::Labels;
use crate::engine::{Construction, Maker};
use crate::grammar::Pin;

/// Where the fastest digits lie, as far as the last step could tell.
pub(in crate::engine) struct Notes<L: Labels> {
    pub(super) path: Path<L>,
    /// The product whose labels the next step will try first.
    pub fastest: Option<Division<L>>,
    /// The labels that it will reorder.
    pub ordering: Option<Ordering>,
    /// The tail that it will regroup.
    pub cue: Option<Cue>,
    pub tapes: Option<Tapes>,
}

/// How a product's labels are dealt to its parts.
pub(in crate::engine) struct Division<L: Labels> {
    pub left: L::Set,
    pub right: L::Set,
    pub pin: Pin,
    /// Whether it has just wrapped round to its first sets, so that the step must go on to the next digit.
    pub has_wrapped: bool,
}

impl<L: Labels> Notes<L> {
    /// For a structure of `C` of this size.
    #[inline]
    pub(super) fn new<C: Construction>(size: usize) -> Self {
        Self {
            path: Path::new(if C::NESTS { size } else { 0 }),
            fastest: None,
            ordering: None,
            cue: None,
            tapes: None,
        }
    }
}

impl<L: Labels> Maker<'_, L> {
    /// Takes the place of whatever a part has noted about its labels.
    #[inline]
    pub(in crate::engine) fn note_fastest(&mut self, fastest: Option<Division<L>>) {
        if let (true, Some(notes)) = (L::LABELLED, &mut self.notes) {
            (notes.fastest, notes.ordering, notes.cue) = (fastest, None, None);
        }
    }

    /// Does work whose steps must leave no note.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn unnoted<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let notes = self.notes.take();
        let result = work(self);
        self.notes = notes;
        result
    }

    #[inline]
    pub(in crate::engine) fn path_depth(&self) -> usize {
        self.notes.as_ref().map_or(0, |notes| notes.path.depth())
    }

    /// Forgets the parts that have joined the path since it had this depth.
    #[inline]
    pub(in crate::engine) fn cut_path(&mut self, depth: usize) {
        if let Some(notes) = &mut self.notes {
            notes.path.cut(depth);
        }
    }

    /// Takes the note on this part, if it is known to be spent.
    #[inline]
    pub(in crate::engine) fn take_spent(&mut self, key: usize) -> Option<Spent> {
        self.notes.as_mut()?.path.take_spent(key)
    }
}
