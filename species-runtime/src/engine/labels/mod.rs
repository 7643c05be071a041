//! The ways to store a set of labels: a bit mask, a run in a buffer, or just its size.

mod lists;
mod masks;
mod unlabelled;

pub use lists::Lists;
pub use masks::Masks;
pub use unlabelled::Unlabelled;

use super::AtomVisitor;
use crate::Label;
use crate::grammar::Pin;
use crate::numbers::Number;

/// The label sets of one call.
///
/// A set is a handle, which dividing or joining it uses up. New sets are made from right to left, and only a set
/// and the one made just before it can be joined; that lets a store keep them all in one buffer.
pub trait Labels: Sized + 'static {
    type Set: Copy;
    const LABELLED: bool;
    /// The largest size that it can hold.
    const CAPACITY: usize = usize::MAX;

    /// Whether dividing and joining sets takes so long that a call costs nothing beside it.
    const IS_SLOW: bool = false;

    /// A store for a structure of this size.
    fn new(size: usize) -> Self;
    /// The set of all its labels.
    fn all(&mut self) -> Self::Set;
    fn len(set: Self::Set) -> usize;
    /// The set's labels in increasing order.
    fn iter(&self, set: Self::Set) -> impl Iterator<Item = Label>;

    /// The set as a bit mask, if it is one.
    #[inline]
    fn bits(_set: Self::Set) -> Option<u64> {
        None
    }

    /// A new set with no label.
    fn none(&mut self) -> Self::Set;
    /// Adds a label of a sound structure to the newest set, which `seal` must then put in order.
    fn insert(&mut self, set: &mut Self::Set, label: Label);
    /// Adds so many unlabelled atoms.
    fn pad(_: &mut Self::Set, _count: usize) {}
    /// Takes away one unlabelled atom.
    fn unpad(_: &mut Self::Set) {}
    /// Puts the newest set in order. `None` if it holds a label twice.
    fn seal(&mut self, set: Self::Set) -> Option<Self::Set> {
        Some(set)
    }
    /// Whether a label of a value that is being ranked may be inserted into `set`. Together with `seal` and `join` this finds every bad label.
    fn admits(&mut self, set: Self::Set, label: Label) -> bool;
    /// Whether there is room for so many more unlabelled atoms of a value that is being ranked.
    fn admits_unlabelled(&mut self, _count: usize) -> bool {
        true
    }
    /// Forgets all sets, though they stay readable until the next one is made.
    fn clear(&mut self) {}
    /// Forgets the two newest sets.
    fn release(&mut self, _left: Self::Set, _right: Self::Set) {}

    /// Gives `left` labels to a left part: the `index`-th such choice in dictionary order.
    fn divide<N: Number>(
        &mut self,
        set: Self::Set,
        left: usize,
        pin: Pin,
        index: N,
    ) -> (Self::Set, Self::Set);
    /// Like `divide`, with the first or the last choice.
    fn divide_at_end(&mut self, set: Self::Set, left: usize, pin: Pin, last: bool) -> (Self::Set, Self::Set);
    /// The inverse of `divide`. `None` if the sets overlap or break the pin.
    fn join<N: Number>(&mut self, left: Self::Set, right: Self::Set, pin: Pin) -> Option<(Self::Set, N)>;
    /// The union of two sound sets.
    fn merge(&mut self, left: Self::Set, right: Self::Set) -> Self::Set;
    /// The next division of the same labels in the same sizes, or the one before if `back`. If there is none, the sets stay usable.
    fn shift(
        &mut self,
        left: Self::Set,
        right: Self::Set,
        pin: Pin,
        back: bool,
    ) -> Option<(Self::Set, Self::Set)>;

    /// Like `shift`, but from the far end it wraps round. Also tells whether it moved without wrapping.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift_or_wrap(
        &mut self,
        (left, right): (Self::Set, Self::Set),
        pin: Pin,
        back: bool,
    ) -> ((Self::Set, Self::Set), bool) {
        if let Some(sets) = self.shift(left, right, pin, back) {
            return (sets, true);
        }
        let all = self.merge(left, right);
        (self.divide_at_end(all, Self::len(left), pin, back), false)
    }

    /// Keeps the two sets readable for `plan_renaming`, although they are about to be used up.
    fn remember(&mut self, _left: Self::Set, _right: Self::Set) {}
    /// Makes `renamed` map each old set onto its new one, keeping order.
    fn plan_renaming(&mut self, old: (Self::Set, Self::Set), new: (Self::Set, Self::Set));
    fn renamed(&self, label: Label) -> Label;

    /// The set of some labels of a value that is being ranked. `None` if one is repeated or out of range.
    #[inline]
    fn admit_all(&mut self, labels: &[Label]) -> Option<Self::Set> {
        let mut set = self.none();
        for &label in labels {
            self.admits(set, label).then(|| self.insert(&mut set, label))?;
        }
        self.seal(set)
    }

    /// The set of all labels, if that is what so many must be in a member and it costs nothing.
    #[inline]
    fn all_if(&mut self, _len: usize) -> Option<Self::Set> {
        None
    }

    /// The set of some labels of a sound structure.
    #[inline]
    fn collect(&mut self, labels: &[Label]) -> Self::Set {
        let mut collector = Collector::new(self);
        labels.iter().for_each(|&label| collector.labels.insert(&mut collector.set, label));
        collector.finish()
    }
}

/// Collects the atoms that it is shown into a new set.
pub(super) struct Collector<'a, L: Labels> {
    labels: &'a mut L,
    set: L::Set,
}

impl<'a, L: Labels> Collector<'a, L> {
    #[inline]
    pub fn new(labels: &'a mut L) -> Self {
        Self { set: labels.none(), labels }
    }

    #[inline]
    pub fn finish(self) -> L::Set {
        self.labels.seal(self.set).unwrap_or(self.set)
    }
}

impl<L: Labels> AtomVisitor for Collector<'_, L> {
    #[inline]
    fn labelled(&mut self, label: &mut Label) {
        self.labels.insert(&mut self.set, *label);
    }
}

/// Applies the planned renaming to the atoms that it is shown.
pub(super) struct Renamer<'a, L>(pub &'a L);

impl<L: Labels> AtomVisitor for Renamer<'_, L> {
    #[inline]
    fn labelled(&mut self, label: &mut Label) {
        *label = self.0.renamed(*label);
    }
}
