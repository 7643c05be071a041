//! Where labels come last, they are the fastest digits: first the outermost product's, then its right part's.

use super::fields::{EachAtom, Sizer};
use super::{Record, Shape};
use crate::engine::labels::{Collector, Labels, Renamer};
use crate::engine::shortcuts::Division;
use crate::engine::{End, Maker};
use crate::grammar::{Sizes, Split};
use crate::notation::Alternative;
use std::ops::Range;

/// What stepping those digits came to.
pub(super) enum Dealt<L: Labels> {
    /// There is only one way to deal the labels, or they come first.
    Nothing,
    /// One moved. If the fastest can be told, this is it.
    Moved(Option<Division<L>>),
    /// All have wrapped round.
    Wrapped(Option<Division<L>>),
}

impl<S: Shape> Record<S> {
    #[inline]
    fn collect<L: Labels>(labels: &mut L, value: &mut S::Value, factors: Range<usize>) -> L::Set {
        let mut collector = Collector::new(labels);
        S::forward(value, &mut EachAtom::new(&mut collector, factors));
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

    /// Steps the first of them that can move.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step_labels<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut S::Value) -> Dealt<L> {
        let Alternative { mut node, factors, .. } = S::ALTERNATIVES[S::alternative(value)];
        let mut dealt = Dealt::Nothing;
        for level in 0..factors.len() - 1 {
            let split = Split::of_product(S::NODES, node);
            node = split.right;
            if split.order.labels_first {
                break;
            }
            if !Self::has_choice(value, &split, factors.len() - 1 - level) {
                continue;
            }
            let (labels, known) =
                (&mut maker.labels, maker.notes.as_mut().and_then(|notes| notes.fastest.take()));
            let has_wrapped = known.as_ref().is_some_and(|known| known.has_wrapped);
            let old = known.map(|known| (known.left, known.right)).unwrap_or_else(|| {
                let right = Self::collect(labels, value, level + 1..factors.len());
                let left = Self::collect(labels, value, level..level + 1);
                labels.release(left, right);
                (left, right)
            });
            let (mut new, mut moved) = (old, false);
            if !has_wrapped {
                labels.remember(old.0, old.1);
                (new, moved) = labels.shift_or_wrap(old, split.pin, E::LAST);
                labels.plan_renaming(old, new);
                S::forward(value, &mut EachAtom::new(&mut Renamer(labels), level..usize::MAX));
            }
            let fastest = match dealt {
                Dealt::Wrapped(faster) => faster,
                // Runs in a buffer do not outlast the work on the parts.
                _ => (moved || L::SETS_LAST).then_some(Division {
                    left: new.0,
                    right: new.1,
                    pin: split.pin,
                    has_wrapped: false,
                }),
            };
            if moved {
                return Dealt::Moved(fastest);
            }
            dealt = Dealt::Wrapped(fastest);
        }
        dealt
    }
}
