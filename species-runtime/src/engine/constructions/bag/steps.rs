//! Steps any bag, one run of equally large components at a time.

use super::Bag;
use super::order::{Rest, Run};
use crate::engine::constructions::components::overwrite;
use crate::engine::constructions::leaves::unlabelled;
use crate::engine::labels::Labels;
use crate::engine::{Block, Construction, End, First, Last, Maker, Part, Step};
use crate::tables::{Counted, View};

impl<B: Block, const NODE: usize, C: Construction> Bag<B, NODE, C> {
    /// Moves the smallest component that has room above it, and starts the smaller ones again.
    #[inline]
    pub(super) fn raise_run<L: Labels>(maker: &mut Maker<'_, L>, size: usize, run: &mut [C::Value]) -> bool {
        let mut index = run.len() - 1;
        loop {
            let blocked = |run: &[C::Value]| index > 0 && C::same(&run[index], &run[index - 1]);
            if Self::IS_DISTINCT || !blocked(run) {
                if let Step::Spent(_) = maker.step_part::<C, First>(&mut run[index]) {
                    return false;
                }
                if !Self::IS_DISTINCT || !blocked(run) {
                    break;
                }
            }
            index -= 1;
        }
        run[index + 1..].iter_mut().for_each(|component| Self::restart(maker, size, component));
        if Self::IS_DISTINCT {
            Self::spread::<L, First>(maker, run[index + 1..].iter_mut().rev());
        }
        true
    }

    /// Moves the smallest component that has room below it back, and packs the smaller ones up against it.
    #[inline]
    fn lower_run<L: Labels>(maker: &mut Maker<'_, L>, size: usize, run: &mut [C::Value]) -> bool {
        for index in (0..run.len()).rev() {
            if !Self::moves::<L, Last>(maker, &mut run[index]) {
                // It is scrambled now, and the next one is about to be compared with it.
                if Self::IS_DISTINCT && index > 0 {
                    Self::restart(maker, size, &mut run[index]);
                }
            } else if Self::IS_DISTINCT && run.get(index + 1).is_some_and(|next| C::same(next, &run[index])) {
                Self::moves::<L, First>(maker, &mut run[index]);
            } else {
                let (larger, smaller) = run.split_at_mut(index + 1);
                smaller.iter_mut().for_each(|component| overwrite::<C>(maker, component, &larger[index]));
                if Self::IS_DISTINCT {
                    Self::spread::<L, Last>(maker, run[index..].iter_mut());
                }
                return true;
            }
        }
        false
    }

    #[inline]
    fn restart<L: Labels>(maker: &mut Maker<'_, L>, size: usize, component: &mut C::Value) {
        let set = unlabelled(&mut maker.labels, size);
        C::fill(maker, Part::<L, First>::on(set), component);
    }

    #[inline]
    pub(super) fn step_several<L: Labels, E: End>(
        maker: &mut Maker<'_, L>,
        all: &mut Vec<C::Value>,
    ) -> Step<L> {
        if !E::LAST
            && let Some(item) = Self::free_item(maker.tables, maker.base)
        {
            return Self::step_free(maker, item, all);
        }
        let whole = Rest { bag: Self::spec(maker.tables, maker.base), level: 0, size: 0, cap: 0 };
        Self::step_whole::<L, E>(maker, whole, all)
    }

    /// Of `whole`, only the bag and the level are read.
    #[inline]
    pub(in crate::engine::constructions) fn step_whole<L: Labels, E: End>(
        maker: &mut Maker<'_, L>,
        whole: Rest<'_>,
        all: &mut Vec<C::Value>,
    ) -> Step<L> {
        all.reverse();
        let step = Self::step_reversed::<L, E>(maker, whole, all);
        all.reverse();
        step
    }

    #[inline]
    fn step_reversed<L: Labels, E: End>(
        maker: &mut Maker<'_, L>,
        whole: Rest<'_>,
        all: &mut Vec<C::Value>,
    ) -> Step<L> {
        let (mut level, mut total) = (all.len(), 0);
        // Where all components have one size, none need be measured.
        let View { start, numbers } = u128::row(maker.tables, whole.bag.item);
        let size_up_to = |component: &C::Value, most| {
            if numbers.len() == 1 { start } else { C::size_up_to(component, most) }
        };
        while let Some(size) = all[..level].last().map(|smallest| size_up_to(smallest, usize::MAX)) {
            let (end, mut size_above) = (level, Some(size));
            while size_above == Some(size) {
                level -= 1;
                // What is larger than all below it together caps nothing, so it need not be counted to its end.
                let most = total + (end - level) * size + 1;
                size_above = all[..level].last().map(|above| size_up_to(above, most));
            }
            let mut run = Run { size, len: end - level };
            total += run.len * size;
            let rest = Rest {
                bag: whole.bag,
                level: whole.level + level,
                size: total,
                cap: size_above.map_or(total, |above| above - 1),
            };
            let components = &mut all[level..end];
            let may_move = *<u128 as Counted>::count(maker.tables, rest.bag.item, size) > 1;
            if !(may_move
                && if E::LAST {
                    Self::lower_run(maker, size, components)
                } else {
                    Self::raise_run(maker, size, components)
                })
            {
                let Some(next) = rest.beyond(maker.tables, run, E::LAST) else { continue };
                run = next;
                Self::put_run(maker, (rest.bag, run), E::default(), all, level);
            }
            Self::fill_rest(maker, (rest.after(run), level + run.len), E::default(), all);
            return Step::Moved;
        }
        Step::Spent(unlabelled(&mut maker.labels, total))
    }
}
