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

    /// A stretch of a vector, or the whole of an `Arc`. No other part starts within the holder's own fields.
    pub(super) fn within(holder: usize, size: usize, start: usize) -> Self {
        Self { address: holder + 1, size, start }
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

    /// The start and the atoms of what is known to be spent in a holder: the tail of a sequence, the head of a multiset, or
    /// the whole of an `Arc`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn spent_within<T, E: End>(&mut self, holder: &T) -> Option<(usize, L::Set)> {
        let asked = SpentPart::within(std::ptr::from_ref(holder).addr(), 0, 0);
        let spent = if const { L::LABELLED } { None } else { self.take_spent::<E>(asked) }?;
        Some((spent.start, unlabelled(&mut self.labels, spent.size)))
    }

    /// Whether the product at hand has been through all its label sets, and is back at the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn has_spent_label_sets<E: End>(&mut self) -> bool {
        self.take_spent::<E>(SpentPart::LABEL_SETS).is_some()
    }
}
