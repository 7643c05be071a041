//! Labelled collections whose components are bare atoms: set partitions, the cycles of a permutation, and their kin.

use super::Collection;
use super::levels::Levels;
use crate::Label;
use crate::engine::constructions::components::truncate;
use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Key, Notes};
use crate::engine::{Block, Construction, First, Maker};
use crate::grammar::Group;
use crate::tables::Counted;
use std::any::Any;

impl<B: Block, const NODE: usize, C: Construction> Collection<B, NODE, C> {
    /// The kind of its components, if they are such and none can be empty.
    pub(super) const BLOCK: Option<Group> = if Self::MAY_HAVE_EMPTY_COMPONENTS { None } else { C::BLOCK };

    /// The components, if they are vectors of labels. The optimiser decides this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn blocks(all: &mut dyn Any) -> Option<&mut Vec<Vec<Label>>> {
        all.downcast_mut()
    }

    /// Reads a label of each block, so that they all come from memory at once and not one after another.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn touch_blocks(all: &dyn Any) {
        let blocks = all.downcast_ref::<Vec<Vec<Label>>>().into_iter().flatten();
        std::hint::black_box(blocks.filter_map(|block| block.first()).fold(0, |bits, label| bits | label));
    }

    /// Where components are sets of atoms and the last has one label, a step forward moves only that label.
    /// False if this is no such step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step_last_label<L: Labels>(maker: &mut Maker<'_, L>, all: &mut Vec<C::Value>) -> bool {
        let (len, levels) = (all.len(), Levels::<B, NODE>::new(maker.tables, maker.base));
        let Some([.., block, last]) = Self::blocks(all).map(Vec::as_mut_slice) else { return false };
        let [label] = &mut last[..] else { return false };
        let pinned = levels.split(len - 2).pin.taken().0;
        if let Some(smaller) = block.iter_mut().skip(pinned).rfind(|other| **other < *label) {
            std::mem::swap(smaller, label);
            return true;
        }
        // The label sets of this size are spent, and the next size takes all the labels.
        let merges = !Self::SPEC.boustrophedon
            && levels.spec.bounds.allows(len - 1)
            && levels.has_component(block.len() + 1);
        if merges {
            let mut carried = *label;
            block.iter_mut().skip(pinned).for_each(|other| std::mem::swap(other, &mut carried));
            block.push(carried);
            truncate::<C>(maker.spares, all, len - 1);
        }
        merges
    }

    /// Notes the longest tail that fits a tape, among the components from `fresh` on, which were just made the first.
    #[inline]
    #[expect(clippy::ptr_arg, reason = "it is cast, and its own address noted")]
    pub(super) fn cue<L: Labels>(maker: &mut Maker<'_, L>, all: &mut Vec<C::Value>, fresh: usize) {
        let (tables, base, spares) = (maker.tables, maker.base, maker.spares);
        let Some(Notes { tapes: Some(tapes), cue, .. }) = &mut maker.notes else { return };
        let (levels, Some(all)) = (Levels::<B, NODE>::new(tables, base), Self::blocks(all)) else { return };
        let count = |level: usize, labels: usize| *u128::count(tables, levels.split(level).row, labels);
        let (mut start, mut labels) = (all.len(), 0);
        while start > fresh
            && let more = labels + all[start - 1].len()
            && tapes.suit(more, count(start - 1, more))
        {
            (start, labels) = (start - 1, more);
        }
        let (key, size) = (Key { rows: [base + NODE, levels.split(start).row], labels }, tapes.size);
        *cue = tapes.cue(key, count(start, labels) as usize, all, start, spares, &mut |copy| {
            let maker = &mut Maker::<L>::new(tables, spares, size);
            maker.base = base;
            if let Some(copy) = (copy as &mut dyn Any).downcast_mut() {
                Self::step::<L, First>(maker, copy);
            }
        });
    }
}
