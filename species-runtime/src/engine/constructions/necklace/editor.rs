//! Lets the walk, which knows no types, change a cycle's components.

use crate::engine::constructions::components::{overwrite, put, truncate};
use crate::engine::constructions::leaves::unlabelled;
use crate::engine::labels::Labels;
use crate::engine::{Construction, First, Last, Maker, Part, Step};

/// The components of a cycle, whatever their type. An index may be one past the end, to add one.
pub trait Components {
    fn len(&self) -> usize;
    fn size(&self, index: usize) -> usize;
    fn are_same(&self, a: usize, b: usize) -> bool;
    /// Whether there is a greater one of its size.
    fn has_greater(&mut self, index: usize) -> bool;
    /// False if it was the last of its size, or the first if `back`, and is now scrambled.
    fn step(&mut self, index: usize, back: bool) -> bool;
    /// Makes it the first of this size, or the last.
    fn set(&mut self, index: usize, size: usize, is_last: bool);
    fn copy(&mut self, from: usize, to: usize);
    fn truncate(&mut self, len: usize);
}

pub struct Editor<'a, 'm, C: Construction, L: Labels> {
    pub maker: &'a mut Maker<'m, L>,
    pub all: &'a mut Vec<C::Value>,
}

impl<C: Construction, L: Labels> Components for Editor<'_, '_, C, L> {
    #[inline]
    fn len(&self) -> usize {
        self.all.len()
    }

    #[inline]
    fn size(&self, index: usize) -> usize {
        C::size(&self.all[index])
    }

    #[inline]
    fn are_same(&self, a: usize, b: usize) -> bool {
        C::same(&self.all[a], &self.all[b])
    }

    #[inline]
    fn has_greater(&mut self, index: usize) -> bool {
        let mut copy = self.maker.copy::<C>(&self.all[index]);
        let moved = matches!(C::step::<L, First>(self.maker, &mut copy), Step::Moved);
        C::recycle(self.maker.spares, copy);
        moved
    }

    #[inline]
    fn step(&mut self, index: usize, back: bool) -> bool {
        let (maker, component) = (&mut *self.maker, &mut self.all[index]);
        matches!(
            if back { C::step::<L, Last>(maker, component) } else { C::step::<L, First>(maker, component) },
            Step::Moved
        )
    }

    #[inline]
    fn set(&mut self, index: usize, size: usize, is_last: bool) {
        let set = unlabelled(&mut self.maker.labels, size);
        if is_last {
            put::<C, L, Last>(self.maker, Part::on(set), self.all, index);
        } else {
            put::<C, L, First>(self.maker, Part::on(set), self.all, index);
        }
    }

    #[inline]
    fn copy(&mut self, from: usize, to: usize) {
        match self.all.split_at_mut(to) {
            (earlier, [old, ..]) => overwrite::<C>(self.maker, old, &earlier[from]),
            _ => self.all.push(self.maker.copy::<C>(&self.all[from])),
        }
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        truncate::<C>(self.maker.spares, self.all, len);
    }
}
