//! Where labels come last, they are the fastest digits: first the outermost product's, then its right part's.

use super::fields::{EachAtom, Sizer};
use super::{Record, RecordType};
use crate::engine::labels::{Collector, Labels, Renamer};
use crate::engine::{AtomVisitor, End, Maker};
use crate::grammar::{Kind, Pin, Sizes, Split};
use crate::notation::Alternative;
use std::ops::Range;

impl<S: RecordType> Record<S> {
    /// Steps the first of them that can move, and wraps round those before it. False if none can.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step_labels<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut S::Value) -> bool {
        Self::any_label_choice(
            value,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |value, level, pin| {
                if maker.has_spent_label_sets::<E>() {
                    return false;
                }
                let labels = &mut maker.labels;
                let right = Self::collect(labels, value, level + 1..usize::MAX);
                let left = Self::collect(labels, value, level..level + 1);
                labels.release(left, right);
                labels.remember(left, right);
                let (new, moved) = labels.shift_or_wrap((left, right), pin, E::LAST);
                labels.plan_renaming((left, right), new);
                Self::atoms_of(&mut Renamer(labels), value, level..usize::MAX);
                moved
            },
        )
    }

    /// Whether `test` holds for one of those products that has more than one label set. It is given the index of
    /// the factor that is the left part, and the pin.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn any_label_choice(
        value: &mut S::Value,
        mut test: impl FnMut(&mut S::Value, usize, Pin) -> bool,
    ) -> bool {
        let Alternative { mut node, factors, .. } = S::ALTERNATIVES[S::alternative(value)];
        for level in 0..factors.len() - 1 {
            if let Kind::Dependent(tail) = S::NODES[node].kind {
                node = tail;
                continue;
            }
            let split = Split::of_product(S::NODES, node);
            node = split.right;
            if split.order.labels_first {
                break;
            }
            if Self::has_choice(value, &split, factors.len() - 1 - level) && test(value, level, split.pin) {
                return true;
            }
        }
        false
    }

    /// Shows a visitor the atoms of these factors.
    #[inline]
    pub(in crate::engine) fn atoms_of(
        visitor: &mut impl AtomVisitor,
        value: &mut S::Value,
        factors: Range<usize>,
    ) {
        S::change(value, &mut EachAtom::<_, true>::new(visitor, factors));
    }

    #[inline]
    fn collect<L: Labels>(labels: &mut L, value: &mut S::Value, factors: Range<usize>) -> L::Set {
        let mut collector = Collector::new(labels);
        Self::atoms_of(&mut collector, value, factors);
        collector.finish()
    }

    /// Whether both parts have a label that the pin leaves free. Collecting their labels would tell, but at every
    /// level of a long chain that costs its whole size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_choice(value: &S::Value, split: &Split, on_right: usize) -> bool {
        let is_free = |sizes: Sizes, pinned: usize, factors| {
            sizes.min > pinned || sizes.max > pinned && Sizer::sum::<S>(value, factors, pinned + 1) > pinned
        };
        let (to_left, to_right) = split.pin.taken();
        is_free(split.left_sizes, to_left, on_right..on_right + 1)
            && is_free(split.right_sizes, to_right, 0..on_right)
    }
}
