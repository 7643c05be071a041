//! What every kind of collection does with the vector of its components.

use crate::engine::labels::Labels;
use crate::engine::stack::{again_with_room, bulk, guard};
use crate::engine::{AtomVisitor, Construction, Maker, Part, Place, Spares};
use crate::grammar::{Group, Sizes};
use crate::notation::Mark;
use crate::tables::Tables;

/// What is the same in every `Construction` whose value is a vector of `$component`, none smaller than `$least`.
macro_rules! vector_methods {
    ($component:ty, $group:expr, $least:expr) => {
        const POINTS: bool = true;
        const NESTS: bool = <$component>::POINTS;

        #[inline]
        fn size_up_to(all: &Self::Value, most: usize) -> usize {
            super::components::size_of_vector::<$component>(all, most, const { $least })
        }

        #[inline]
        fn same(a: &Self::Value, b: &Self::Value) -> bool {
            super::components::all_same::<$component>(a.iter(), b.iter())
        }

        #[inline]
        fn recycle(spares: &crate::engine::Spares, all: Self::Value) {
            super::components::recycle_all::<$component>(spares, all);
        }

        fn trace(all: &Self::Value, out: &mut dyn FnMut(crate::notation::Mark)) {
            super::components::trace_all::<$component>($group, all.iter(), out);
        }
    };
}

pub(super) use vector_methods;

/// The size of the components at `row`, if in this family they all have one, and that is not 0.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn only_size(tables: &Tables, row: usize, Sizes { min, max }: Sizes) -> Option<usize> {
    (min > 0 && (min == max || tables.largest_size(row) == min)).then_some(min)
}

/// A new vector, by way of `fill`.
#[inline]
pub(super) fn filled<C: Construction<Value = Vec<T>>, T, L: Labels, P: Place>(
    maker: &mut Maker<'_, L>,
    part: Part<L, P>,
) -> Vec<T> {
    let mut all = Vec::new();
    C::fill(maker, part, &mut all);
    all
}

/// Makes component `index` into `part`, adding it if it is one past the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn put<C: Construction, L: Labels, P: Place>(
    maker: &mut Maker<'_, L>,
    part: Part<L, P>,
    all: &mut Vec<C::Value>,
    index: usize,
) {
    if let Some(component) = all.get_mut(index) {
        return C::fill(maker, part, component);
    }
    push::<C, L, P>(maker, part, all);
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn push<C: Construction, L: Labels, P: Place>(
    maker: &mut Maker<'_, L>,
    part: Part<L, P>,
    all: &mut Vec<C::Value>,
) {
    if all.capacity() == 0 {
        *all = maker.spares.vector();
    }
    all.push(C::build(maker, part));
}

/// Adds the components that a script lists.
#[inline]
pub(super) fn push_listed<C: Construction, L: Labels, P: Place>(
    maker: &mut Maker<'_, L>,
    whole: Part<L, P>,
    all: &mut Vec<C::Value>,
) {
    for place in whole.place.listed_components() {
        all.push(C::build(maker, Part { set: whole.set, place }));
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn truncate<C: Construction>(spares: &Spares, all: &mut Vec<C::Value>, len: usize) {
    if !std::mem::needs_drop::<C::Value>() {
        return all.truncate(len);
    }
    while all.len() > len {
        all.pop().into_iter().for_each(|component| C::recycle(spares, component));
    }
}

/// A plain drop of a deep component could overflow what the step has left of the stack.
#[inline]
pub(super) fn overwrite<C: Construction>(
    maker: &Maker<'_, impl Labels>,
    component: &mut C::Value,
    with: &C::Value,
) {
    C::recycle(maker.spares, std::mem::replace(component, maker.copy::<C>(with)));
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn recycle_all<C: Construction>(spares: &Spares, mut all: Vec<C::Value>) {
    #[inline]
    fn recycle_each<C: Construction>(spares: &Spares, all: &mut Vec<C::Value>) {
        again_with_room!(C::NESTS, bulk::<C::Value>(), recycle_each::<C>(spares, all));
        truncate::<C>(spares, all, 0);
    }
    if !all.is_empty() {
        recycle_each::<C>(spares, &mut all);
    }
    spares.keep(all);
}

#[inline]
pub(super) fn atoms_of_all<C: Construction, V: AtomVisitor>(visitor: &mut V, all: &mut Vec<C::Value>) {
    visitor.in_vector(all, |visitor, all| {
        guard!(C::NESTS, all.iter_mut().for_each(|component| C::atoms(visitor, component)));
    });
}

/// Most vectors in a tree are settled by their length, given the `least` size of a component, without a call.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn size_of_vector<C: Construction>(all: &[C::Value], most: usize, least: usize) -> usize {
    let bound = all.len().saturating_mul(least);
    if all.is_empty() || bound >= most { bound } else { size_of_all::<C>(all.iter(), most) }
}

/// Recursion goes through here, so that an empty vector costs no call.
#[inline(never)]
pub(super) fn size_of_all<'a, C: Construction>(
    mut all: impl ExactSizeIterator<Item = &'a C::Value>,
    most: usize,
) -> usize {
    // Values without data are all alike, and a vector can hold any number of them.
    if size_of::<C::Value>() == 0 {
        let len = all.len();
        return all.next().map_or(0, |first| C::size(first).saturating_mul(len));
    }
    again_with_room!(C::NESTS, size_of_all::<C>(all, most));
    let mut size = 0;
    while size < most
        && let Some(component) = all.next()
    {
        size = C::size_up_to(component, most - size).saturating_add(size);
    }
    size
}

#[inline]
pub(in crate::engine) fn all_same<'a, C: Construction>(
    a: impl ExactSizeIterator<Item = &'a C::Value>,
    b: impl ExactSizeIterator<Item = &'a C::Value>,
) -> bool {
    a.len() == b.len() && guard!(C::NESTS, a.zip(b).all(|(a, b)| C::same(a, b)))
}

pub(super) fn trace_all<'a, C: Construction>(
    group: Group,
    all: impl DoubleEndedIterator<Item = &'a C::Value> + ExactSizeIterator,
    out: &mut dyn FnMut(Mark),
) {
    let len = all.len();
    if size_of::<C::Value>() == 0 && len > crate::limits::SIZE {
        return out(Mark::Units(size_of_all::<C>(all, usize::MAX)));
    }
    guard!(C::NESTS, all.rev().for_each(|component| C::trace(component, out)));
    out(Mark::Collection(group, len));
}
