//! All that a construction's step asks of the shortcuts: whether they have already taken a part to its end.
//!
//! The parts are listed in the order that the step meets them, and each is asked for once. They are only compared
//! by address, so nothing here can be unsound. Outside a walk the list is empty.
//!
//! ```text
//! Node(a, b)   b's resume point has found it spent, at size 3
//! step         does not enter b, which is scrambled, and gets `Step::Spent(3)`
//! step         goes on to a, as it always does
//! ```

use crate::engine::constructions::unlabelled;
use crate::engine::labels::{Collector, Labels};
use crate::engine::{Construction, End, Maker, Step};

/// Digits that the next ordinary step must pass over.
#[derive(Clone, Copy)]
pub(in crate::engine) struct SpentPart {
    address: usize,
    size: usize,
    /// Where it starts, if it is the tail of a vector. For a head, how many components follow it.
    start: usize,
}

impl SpentPart {
    /// Those of the first product with a choice of them.
    pub(super) const LABEL_SETS: Self = Self { address: 0, size: 0, start: 0 };

    /// The content of a box, or a component.
    pub(super) fn whole(address: usize, size: usize) -> Self {
        Self { address, size, start: 0 }
    }

    /// No other part starts within the vector's own fields. The same serves an `Arc`.
    pub(super) fn tail(vector: usize, size: usize, start: usize) -> Self {
        Self { address: vector + 1, size, start }
    }
}

/// Whether a shortcut may take such a part, in a box or a vector, as a whole. Others are quick to step, or have no address.
pub(super) const fn is_worth_noting<C: Construction>() -> bool {
    C::NESTS && size_of::<C::Value>() > 0
}

impl<L: Labels> Maker<'_, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_spent<E: End>(&mut self, part: SpentPart) -> Option<SpentPart> {
        let (first, rest) = self.spent.split_first().filter(|_| !E::LAST)?;
        (first.address == part.address).then(|| self.spent = rest).and(Some(*first))
    }

    /// `C::step`, for the content of a box or a component of a vector.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn step_part<C: Construction, E: End>(&mut self, part: &mut C::Value) -> Step<L> {
        if const { is_worth_noting::<C>() }
            && let Some(spent) = self.take_spent::<E>(SpentPart::whole(std::ptr::from_ref(part).addr(), 0))
        {
            return Step::Spent(self.labels_of::<C>(part, spent.size));
        }
        C::step::<L, E>(self, part)
    }

    /// A store may keep sets only in the order they are made, so the labels are collected again.
    #[inline]
    fn labels_of<C: Construction>(&mut self, part: &mut C::Value, size: usize) -> L::Set {
        if const { !L::LABELLED } {
            return unlabelled(&mut self.labels, size);
        }
        let mut collector = Collector::new(&mut self.labels);
        C::atoms(&mut collector, part);
        collector.finish()
    }

    /// The level from which a sequence is known to be spent, and the atoms from there on. For a multiset it is the head,
    /// and for an `Arc` the whole.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn spent_tail<T, E: End>(&mut self, all: &T) -> Option<(usize, L::Set)> {
        let asked = SpentPart::tail(std::ptr::from_ref(all).addr(), 0, 0);
        let tail = if const { L::LABELLED } { None } else { self.take_spent::<E>(asked) }?;
        Some((tail.start, unlabelled(&mut self.labels, tail.size)))
    }

    /// Whether the product at hand has been through all its label sets, and is back at the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn has_spent_label_sets<E: End>(&mut self) -> bool {
        self.take_spent::<E>(SpentPart::LABEL_SETS).is_some()
    }
}
