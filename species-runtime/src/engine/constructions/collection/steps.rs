//! Steps any collection: its last component that can move, or that can take other labels or another size.

use super::levels::Levels;
use super::{Collection, dials};
use crate::engine::constructions::components::{put, truncate};
use crate::engine::constructions::leaves::unlabelled;
use crate::engine::constructions::product;
use crate::engine::labels::Labels;
use crate::engine::shortcuts::step_on_path;
use crate::engine::{Block, Construction, End, Maker, Part, Step};
use crate::grammar::Group;

impl<B: Block, const NODE: usize, C: Construction> Collection<B, NODE, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step_components<L: Labels, E: End>(
        maker: &mut Maker<'_, L>,
        all: &mut Vec<C::Value>,
    ) -> Step<L> {
        if const { !E::LAST && matches!(Self::BLOCK, Some(Group::Set)) } && Self::step_last_label(maker, all)
        {
            return Step::Moved;
        }
        let levels = Levels::<B, NODE>::new(maker.tables, maker.base);
        let mut rest = maker.labels.none();
        let (mut level, depth, buffer) = (all.len(), maker.path_depth(), all.as_mut_ptr());
        if const { !E::LAST && !L::LABELLED }
            && let Some(tail) = maker.take_spent(dials::key_of_tail(all))
        {
            (level, rest) = (tail.start.min(level), unlabelled(&mut maker.labels, tail.size));
        } else if !E::LAST && levels.may_end_or_go_on(level) {
            put::<C, L, E>(maker, Part::on(rest), all, level);
            return Step::Moved;
        }
        loop {
            let Some(before) = level.checked_sub(1) else { return Step::Spent(rest) };
            level = before;
            // SAFETY: the level is below the length, and the pointer is the vector's own.
            let Step::Spent(set) = (unsafe { step_on_path::<C, L, E>(maker, all.as_mut_ptr().add(level)) })
            else {
                if !maker.is_only(levels.split(level).right, rest) {
                    maker.cut_path(depth);
                }
                break;
            };
            match product::advance::<L, E>(maker, &levels.split(level), set, rest) {
                Ok(sets) => {
                    C::fill(maker, Part::<L, E>::on(sets.0), &mut all[level]);
                    rest = sets.1;
                    break;
                }
                Err(both) if E::LAST && L::len(both) == 0 && levels.may_end_or_go_on(level) => {
                    truncate::<C>(maker.spares, all, level);
                    return Step::Moved;
                }
                Err(both) => rest = both,
            }
        }
        if level + 1 < all.len() || L::len(rest) > 0 || Self::MAY_HAVE_EMPTY_COMPONENTS {
            maker.note_fastest(None);
            Self::fill_from(maker, level + 1, Part::<L, E>::on(rest), all);
            if all.as_mut_ptr() != buffer {
                maker.cut_path(depth);
            }
            if const { !E::LAST && Self::BLOCK.is_some() } {
                Self::cue(maker, all, level + 1);
            }
        }
        Step::Moved
    }
}
