//! Steps any collection: its last component that can move, or that can take other labels or another size.

use super::Collection;
use super::levels::Levels;
use crate::engine::constructions::components::{put, truncate};
use crate::engine::constructions::product;
use crate::engine::labels::Labels;
use crate::engine::{Block, Construction, End, Maker, Part, Step};
use crate::grammar::Group;

impl<B: Block, const NODE: usize, C: Construction> Collection<B, NODE, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step_components<L: Labels, E: End>(
        maker: &mut Maker<'_, L>,
        all: &mut Vec<C::Value>,
    ) -> Step<L> {
        if const { crate::HAS_SHORTCUTS && !E::LAST && matches!(Self::ATOM_GROUP, Some(Group::Set)) }
            && Self::step_last_label(maker, all)
        {
            return Step::Moved;
        }
        let levels = Levels::<B, NODE>::new(maker.tables, maker.base);
        let (mut level, mut rest) = (all.len(), maker.labels.none());
        if let Some(tail) = maker.spent_within::<_, E>(all) {
            (level, rest) = tail;
        } else if !E::LAST && levels.may_end_or_go_on(level) {
            put::<C, L, E>(maker, Part::on(rest), all, level);
            return Step::Moved;
        }
        loop {
            let Some(before) = level.checked_sub(1) else { return Step::Spent(rest) };
            level = before;
            let Step::Spent(set) = maker.step_part::<C, E>(&mut all[level]) else { break };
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
            Self::fill_from::<L, E, false>(maker, level + 1, Part::<L, E>::on(rest), all);
        }
        Step::Moved
    }
}
