//! Steps a multiset that has no bound, and a component of size 1.
//!
//! Such components fill any room that is left, so every run that fits is possible and no table need be searched.

use super::Bag;
use super::order::Run;
use crate::engine::constructions::unlabelled;
use crate::engine::labels::Labels;
use crate::engine::shortcuts::step_on_path;
use crate::engine::{Block, Construction, First, Maker, Part, Step};
use crate::grammar::link::Variable;
use crate::grammar::{self, Bounds, Kind};
use crate::tables::Counted;

impl<B: Block, const NODE: usize, C: Construction<Value: Clone>> Bag<B, NODE, C> {
    /// The node of its components, if it is a multiset with no bound.
    pub(super) const UNBOUNDED_ITEM: Option<usize> =
        match B::NODES[NODE].0 {
            Kind::Bag(grammar::Bag {
                distinct: false, item, bounds: Bounds { min: 0, max: None }, ..
            }) if !Variable::is_at(B::VARIABLES, NODE) => Some(item),
            _ => None,
        };

    /// `item` is the row of the components.
    #[inline]
    pub(super) fn step_free<L: Labels>(
        maker: &mut Maker<'_, L>,
        item: usize,
        all: &mut Vec<C::Value>,
    ) -> Step<L> {
        let (tables, depth) = (maker.tables, maker.path.depth());
        let variety = |size: usize| *u128::count(tables, item, size);
        // The only component of size 1 never has to be made again.
        let ones = if variety(1) == 1 { Self::ones(all) } else { 0 };
        let (mut start, mut below) = (ones, ones);
        let mut run = Run { size: 1, len: ones };
        loop {
            // What is larger than all below it together caps nothing, so it need not be counted to its end.
            let above = all.get(start).map(|above| C::size_up_to(above, below + 1));
            let cap = above.map_or(below, |above| below.min(above - 1));
            let longer = Some(Run { len: run.len + 1, ..run })
                .filter(|run| run.size > 1 && run.len * run.size <= below);
            if let Some(next) = longer.or_else(|| {
                (run.size + 1..=cap).find(|&size| variety(size) > 0).map(|size| Run { size, len: 1 })
            }) {
                Self::start_again(maker, all, [ones, start], below - next.len * next.size, next);
                return Step::Moved;
            }
            let Some(above) = above else { return Step::Spent(unlabelled(&mut maker.labels, below)) };

            let moved;
            if start + 1 == all.len() {
                // A step tells the size of a component that is spent, so the largest is never counted.
                // SAFETY: the index is below the length, and the pointer is the vector's own.
                let step = unsafe { step_on_path::<C, L, First>(maker, all.as_mut_ptr().add(start)) };
                // With nothing to change below it, it stays on the path.
                if matches!(step, Step::Moved) && below == ones && ones <= 1 {
                    return Step::Moved;
                }
                (moved, run) = (
                    matches!(step, Step::Moved),
                    Run { size: if let Step::Spent(set) = step { L::len(set) } else { 0 }, len: 1 },
                );
            } else {
                let size = if above > below { C::size(&all[start]) } else { above };
                run = Run {
                    size,
                    len: 1 + all[start + 1..]
                        .iter()
                        .take_while(|other| C::size_up_to(other, size + 1) == size)
                        .count(),
                };
                moved = variety(size) > 1 && {
                    let components = &mut all[start..start + run.len];
                    components.reverse();
                    let moved = Self::raise_run(maker, size, components);
                    components.reverse();
                    moved
                };
            }
            maker.path.cut(depth);
            if moved {
                Self::start_again(maker, all, [ones, start], below, Run { size: 0, len: 0 });
                return Step::Moved;
            }
            (start, below) = (start + run.len, below + run.len * run.size);
        }
    }

    /// How many components have size 1. A few are quicker to pass than to bisect.
    #[inline]
    fn ones(all: &[C::Value]) -> usize {
        let is_one = |component: &C::Value| C::size_up_to(component, 2) == 1;
        let passed = if all.len() > 64 { all.partition_point(is_one) } else { 0 };
        passed + all[passed..].iter().take_while(|component| is_one(component)).count()
    }

    /// Makes the components before `end` into so many first `ones` of size 1, and then the first such `run`.
    /// Those before `sound` are such ones already.
    #[inline]
    fn start_again<L: Labels>(
        maker: &mut Maker<'_, L>,
        all: &mut Vec<C::Value>,
        [sound, end]: [usize; 2],
        ones: usize,
        run: Run,
    ) {
        let (new_end, kept) = (ones + run.len, all.len() - end);
        let part = |maker: &mut Maker<'_, L>, index: usize| {
            Part::<L, First>::on(unlabelled(&mut maker.labels, if index < ones { 1 } else { run.size }))
        };
        for (index, component) in all.iter_mut().enumerate().take(end.min(new_end)).skip(sound.min(ones)) {
            let part = part(maker, index);
            C::fill(maker, part, component);
        }
        if new_end < end {
            all.drain(new_end..end).for_each(|component| C::recycle(maker.spares, component));
        } else if new_end > end {
            for index in end..new_end {
                let part = part(maker, index);
                all.push(C::build(maker, part));
            }
            all[end..].rotate_left(kept);
        }
    }
}
