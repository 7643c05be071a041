//! Steps a multiset that has no bound, and a component of size 1.
//!
//! Such components fill any room that is left, so every run that fits is possible and no table need be searched.

use super::Bag;
use super::order::{Rest, Run};
use crate::engine::constructions::components::{put, truncate};
use crate::engine::constructions::unlabelled;
use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Covered, Handle, Search};
use crate::engine::{Block, Construction, First, Maker, Part, Step};
use crate::grammar::link::has_formula;
use crate::grammar::{self, Bounds, Kind};
use crate::tables::{Counted, Tables};

impl<B: Block, const NODE: usize, C: Construction> Bag<B, NODE, C> {
    /// The node of its components, if it is a multiset with no bound.
    const UNBOUNDED_ITEM: Option<usize> =
        match B::NODES[NODE].kind {
            Kind::Bag(grammar::Bag {
                distinct: false, item, bounds: Bounds { min: 0, max: None }, ..
            }) if !has_formula(B::FORMULAS, NODE) => Some(item),
            _ => None,
        };

    /// The row of its components, if it is such a multiset.
    #[inline]
    pub(super) fn free_item(tables: &Tables, base: usize) -> Option<usize> {
        Self::UNBOUNDED_ITEM
            .map(|item| base + item)
            .filter(|&item| crate::HAS_SHORTCUTS && tables.has(item, 1))
    }

    /// Makes the first multiset of this size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn fill_ones<L: Labels>(maker: &mut Maker<'_, L>, size: usize, all: &mut Vec<C::Value>) {
        // What this frees is there for the rest.
        truncate::<C>(maker.spares, all, size);
        for index in 0..size {
            let set = unlabelled(&mut maker.labels, 1);
            put::<C, L, First>(maker, Part::on(set), all, index);
        }
    }

    /// `item` is the row of the components.
    #[inline]
    pub(super) fn step_free<L: Labels>(
        maker: &mut Maker<'_, L>,
        item: usize,
        all: &mut Vec<C::Value>,
    ) -> Step<L> {
        let varieties = u128::row(maker.tables, item);
        let variety = |size: usize| varieties.get(size).copied().unwrap_or(0);
        let ones = Self::ones(maker.tables, item, all);
        let spent_head = maker.spent_within::<_, First>(all).map(|(_, set)| L::len(set));
        // The commonest step.
        if spent_head.is_none() && ones >= 2 && variety(2) == 1 {
            let (set, spare) = (unlabelled(&mut maker.labels, 2), all.remove(ones - 1));
            C::recycle(maker.spares, spare);
            C::fill(maker, Part::<L, First>::on(set), &mut all[ones - 2]);
            return Step::Moved;
        }
        // A spent head is back at its first multiset, and counts as one that has no larger run to go on to.
        let (mut start, mut below, mut run) = match spent_head {
            Some(size) => (size, size, Run { size, len: 1 }),
            None => (ones, ones, Run { size: 1, len: ones }),
        };
        loop {
            let longer = Some(Run { len: run.len + 1, ..run })
                .filter(|run| run.size > 1 && run.len * run.size <= below);
            // The component above is counted only as far as it takes to tell that it is larger still.
            let is_under =
                |size: usize| all.get(start).is_none_or(|above| C::size_up_to(above, size + 1) > size);
            let larger =
                || (run.size + 1..below + 1).find(|&size| variety(size) > 0).filter(|&size| is_under(size));
            if let Some(next) = longer.or_else(|| larger().map(|size| Run { size, len: 1 })) {
                Self::start_again(maker, all, [ones, start], below - next.len * next.size, next);
                return Step::Moved;
            }
            if start == all.len() {
                return Step::Spent(unlabelled(&mut maker.labels, below));
            }

            let moved;
            if start + 1 == all.len() {
                // A step tells the size of a component that is spent, so the largest is never counted.
                let step = maker.step_part::<C, First>(&mut all[start]);
                // There is nothing below it to start again.
                if matches!(step, Step::Moved) && below == ones && ones <= 1 {
                    return Step::Moved;
                }
                (moved, run) = (
                    matches!(step, Step::Moved),
                    Run { size: if let Step::Spent(set) = step { L::len(set) } else { 0 }, len: 1 },
                );
            } else {
                let size = C::size(&all[start]);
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
            if moved {
                Self::start_again(maker, all, [ones, start], below, Run { size: 0, len: 0 });
                return Step::Moved;
            }
            (start, below) = (start + run.len, below + run.len * run.size);
        }
    }

    /// The components of size 1 are the first multiset that can stand below the next component. That multiset is the fastest
    /// digit, and the next component follows if no other has its size.
    #[inline]
    pub(super) fn search_free<L: Labels>(
        search: &mut Search<'_>,
        item: usize,
        mut all: Handle<'_, Vec<C::Value>>,
    ) -> Option<Covered> {
        let len = all.get().iter().take_while(|component| C::size_up_to(component, 2) == 1).count();
        let (cap, is_alone) = match &all.get()[len..] {
            [] => return search.opaque::<Self>(all),
            [next] => (C::size_up_to(next, len + 1) - 1, true),
            [next, above, ..] => {
                let size = C::size(next);
                (size - 1, C::size_up_to(above, size + 1) > size)
            }
        };
        let head =
            Rest { bag: Self::spec(search.tables, search.base), level: 0, size: len, cap: cap.min(len) };
        search.head::<B, NODE, C, L>(&mut all, len, if len == 0 { 1 } else { *head.count(search.tables) })?;
        if is_alone {
            search.within_component::<C, L>(all, len, item);
        }
        None
    }

    /// How many components are the only one of size 1, which never has to be made again.
    #[inline]
    pub(super) fn ones(tables: &Tables, item: usize, all: &[C::Value]) -> usize {
        if *u128::count(tables, item, 1) != 1 {
            return 0;
        }
        let is_one = |component: &C::Value| C::size_up_to(component, 2) == 1;
        // A few are quicker to pass than to bisect.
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
        let sound = sound.min(ones);
        if new_end < end {
            rotate(&mut all[new_end..], end - new_end);
            truncate::<C>(maker.spares, all, new_end + kept);
        }
        for (index, component) in (sound..).zip(&mut all[sound..end.min(new_end)]) {
            let part = part(maker, index);
            C::fill(maker, part, component);
        }
        if new_end > end {
            for index in end..new_end {
                let part = part(maker, index);
                all.push(C::build(maker, part));
            }
            rotate(&mut all[end..], kept);
        }
    }
}

/// Like `rotate_left`. In a tree, mostly one component or none passes one other, which needs no call.
#[cfg_attr(not(debug_assertions), inline(always))]
fn rotate<T>(all: &mut [T], mid: usize) {
    match all {
        _ if mid == 0 || mid == all.len() => {}
        [first, second] => std::mem::swap(first, second),
        _ => all.rotate_left(mid),
    }
}
