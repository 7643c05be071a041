//! Labelled collections whose components are bare atoms: set partitions, the cycles of a permutation, and their kin.

use super::Collection;
use super::levels::Levels;
use crate::Label;
use crate::engine::constructions::components::truncate;
use crate::engine::labels::Labels;
use crate::engine::{Block, Construction, Maker};
use crate::grammar::Group;
use std::any::Any;

impl<B: Block, const NODE: usize, C: Construction> Collection<B, NODE, C> {
    /// The kind of its components, if they are such and none can be empty.
    pub(in crate::engine) const ATOM_GROUP: Option<Group> =
        if Self::MAY_HAVE_EMPTY_COMPONENTS { None } else { C::ATOM_GROUP };

    /// The components, if they are vectors of labels. The optimiser decides this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lists(all: &mut dyn Any) -> Option<&mut Vec<Vec<Label>>> {
        all.downcast_mut()
    }

    /// Reads a label of each list, so that they all come from memory at once and not one after another.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn touch_atom_lists(all: &dyn Any) {
        let lists = all.downcast_ref::<Vec<Vec<Label>>>().into_iter().flatten();
        std::hint::black_box(lists.filter_map(|list| list.first()).fold(0, |bits, label| bits | label));
    }

    /// Where components are sets of atoms and the last has one label, a step forward moves only that label.
    /// False if this is no such step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step_last_label<L: Labels>(maker: &mut Maker<'_, L>, all: &mut Vec<C::Value>) -> bool {
        let (len, levels) = (all.len(), Levels::<B, NODE>::new(maker.tables, maker.base));
        let Some([.., list, last]) = Self::lists(all).map(Vec::as_mut_slice) else { return false };
        let [label] = &mut last[..] else { return false };
        let pinned = levels.split(len - 2).pin.taken().0;
        if let Some(smaller) = list.iter_mut().skip(pinned).rfind(|other| **other < *label) {
            std::mem::swap(smaller, label);
            return true;
        }
        // The label sets of this size are spent, and the next size takes all the labels.
        let merges = !Self::SPEC.boustrophedon
            && levels.spec.bounds.allows(len - 1)
            && levels.has_component(list.len() + 1);
        if merges {
            let mut carried = *label;
            list.iter_mut().skip(pinned).for_each(|other| std::mem::swap(other, &mut carried));
            list.push(carried);
            truncate::<C>(maker.spares, all, len - 1);
        }
        merges
    }
}
