//! What every kind of collection does with the vector of its components.

use crate::engine::labels::Labels;
use crate::engine::stack::guard;
use crate::engine::{AtomVisitor, Construction, Maker, Part, Place, Spares};
use crate::grammar::Group;
use crate::notation::Mark;

/// Makes component `index` into `part`, adding it if it is one past the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn put<C: Construction, L: Labels, P: Place>(
    maker: &mut Maker<'_, L>,
    part: Part<L, P>,
    all: &mut Vec<C::Value>,
    index: usize,
) {
    match all.get_mut(index) {
        Some(component) => C::fill(maker, part, component),
        None => {
            if all.capacity() == 0 {
                *all = maker.spares.vector();
            }
            all.push(C::build(maker, part));
        }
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

#[inline]
pub(super) fn recycle_all<C: Construction>(spares: &Spares, mut all: Vec<C::Value>) {
    guard!(C::NESTS, truncate::<C>(spares, &mut all, 0));
    spares.keep(all);
}

#[inline]
pub(super) fn atoms_of_all<C: Construction, V: AtomVisitor>(visitor: &mut V, all: &mut Vec<C::Value>) {
    guard!(C::NESTS, all.iter_mut().for_each(|component| C::atoms(visitor, component)));
    visitor.owned_by(all.as_mut_ptr());
}

pub(super) fn trace_all<C: Construction>(group: Group, all: &[C::Value], out: &mut dyn FnMut(Mark)) {
    guard!(C::NESTS, all.iter().rev().for_each(|component| C::trace(component, out)));
    out(Mark::Collection(group, all.len()));
}
