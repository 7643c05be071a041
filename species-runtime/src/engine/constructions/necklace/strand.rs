//! The start of a cycle, and whether it leads to one of the right size and length.

use super::editor::Components;
use super::pieces::{Bead, Strings, binding};
use super::ranks::Cycles;
use crate::grammar::Bounds;
use crate::tables::Counted;
use std::cell::Cell;

/// What is known of a component.
#[derive(Clone, Copy)]
pub(super) struct Letter {
    pub size: usize,
    pub has_greater: Option<bool>,
}

/// Passed from call to call, so that a walk stops allocating.
pub(super) struct Buffers {
    /// The start of a least rotation. From there on it is taken to repeat.
    pub letters: Vec<Letter>,
    pattern: Vec<Bead<bool>>,
    pub variety: Vec<bool>,
    strings: Strings<bool>,
}

thread_local! {
    /// One for each cycle that is being stepped inside another.
    static IDLE: Cell<Vec<Buffers>> = const { Cell::new(Vec::new()) };
}

/// A cycle that is being changed.
pub struct Strand<'a> {
    pub(super) components: &'a mut dyn Components,
    pub(super) cycles: Cycles<'a>,
    bounds: Bounds,
    pub(super) period: usize,
    /// Up to which size `strings` are counted for the letters as they are.
    counted: usize,
    pub(super) own: Buffers,
}

impl<'a> Strand<'a> {
    pub fn with<T>(
        components: &'a mut dyn Components,
        cycles: Cycles<'a>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        const KEPT: usize = 16;
        let swap = |change: &mut dyn FnMut(&mut Vec<Buffers>)| {
            // While the thread shuts down there is nowhere to keep them.
            let _ = IDLE.try_with(|idle| {
                let mut all = idle.take();
                change(&mut all);
                idle.set(all);
            });
        };
        let mut own = None;
        swap(&mut |idle| own = idle.pop());
        let own = own.unwrap_or(Buffers {
            letters: Vec::new(),
            pattern: Vec::new(),
            variety: Vec::new(),
            strings: Strings::new(),
        });
        let mut strand = Self { components, cycles, bounds: cycles.bounds, period: 1, counted: 0, own };
        strand.own.letters.clear();
        let result = work(&mut strand);
        let mut own = Some(strand.own).filter(|own| own.strings.is_small());
        swap(&mut |idle| idle.extend(own.take().filter(|_| idle.len() < KEPT)));
        result
    }

    /// Takes the size of the cycle, which was not known before its components were read.
    pub(super) fn start(&mut self, size: usize) {
        let (Cycles { tables, item, .. }, variety) = (self.cycles, &mut self.own.variety);
        variety.clear();
        variety.extend((0..=size.min(tables.largest_size(item))).map(|size| tables.has(item, size)));
        self.bounds = binding(self.bounds, size, variety.iter().position(|&has| has).unwrap_or(1));
        self.cycles.size = size;
    }

    pub(super) fn read(&mut self, len: usize) {
        self.own
            .letters
            .extend((0..len).map(|index| Letter { size: self.components.size(index), has_greater: None }));
    }

    /// The size of the letters.
    pub(super) fn length(&self) -> usize {
        self.own.letters.iter().map(|letter| letter.size).sum()
    }

    pub(super) fn size_at(&self, index: usize) -> usize {
        self.own.letters[index % self.period].size
    }

    pub(super) fn variety(&self, size: usize) -> u128 {
        *u128::count(self.cycles.tables, self.cycles.item, size)
    }

    pub(super) fn has_greater(&mut self, index: usize) -> bool {
        let index = index % self.period;
        let Letter { size, has_greater } = self.own.letters[index];
        let has_greater =
            has_greater.unwrap_or_else(|| self.variety(size) > 1 && self.components.has_greater(index));
        self.own.letters[index].has_greater = Some(has_greater);
        has_greater
    }

    /// How many letters there are if they repeat for as long as they fit, and whether that makes a whole cycle.
    pub(super) fn repeated(&self) -> (usize, bool) {
        let (mut len, mut size) = (self.own.letters.len(), self.length());
        while size + self.size_at(len) <= self.cycles.size && self.bounds.max.is_none_or(|max| len < max) {
            (len, size) = (len + 1, size + self.size_at(len));
        }
        (len, size == self.cycles.size && len.is_multiple_of(self.period) && self.bounds.allows(len))
    }

    /// Whether some string of pieces of the first `len` letters has this size, and may follow `used` components.
    fn can_close(&mut self, size: usize, used: usize, len: usize) -> bool {
        let (bounds, least) = (self.bounds, self.size_at(0));
        if size == 0 || size < least.saturating_mul(bounds.min.saturating_sub(used).max(1)) {
            return size == 0 && bounds.allows(used);
        }
        if size > least && self.own.variety.get(size) == Some(&true) && bounds.allows(used + 1) {
            return true;
        }
        if size > self.counted {
            self.counted = (2 * self.counted).clamp(size, self.cycles.size);
            self.own.pattern.clear();
            let mut end = 0;
            for index in 0..len {
                let size = self.size_at(index);
                end += size;
                let greater = end <= self.counted && self.has_greater(index);
                self.own.pattern.push(Bead { size, greater });
                if end > self.counted {
                    break;
                }
            }
            self.own.strings.count(&self.own.pattern, &self.own.variety, bounds, self.counted);
        }
        self.own.strings.of_size(size, |beads| bounds.allows(used + beads)).next().is_some()
    }

    /// The least piece that starts a cycle of pieces, from those whose greater component is in `from..len`: that index,
    /// and its size. `is_raisable` tells whether there is a greater one of the same size.
    pub(super) fn least_piece(
        &mut self,
        from: usize,
        len: usize,
        is_raisable: fn(&mut Self, usize) -> bool,
    ) -> Option<(usize, usize)> {
        self.counted = 0;
        let mut room = self.cycles.size - (0..len).map(|index| self.size_at(index)).sum::<usize>();
        for index in (from..len).rev() {
            let Letter { size: own, has_greater } = self.own.letters[index % self.period];
            room += own;
            let least = own + usize::from(has_greater == Some(false) || self.variety(own) < 2);
            for size in least..self.own.variety.len().min(room + 1) {
                if self.own.variety[size]
                    && self.can_close(room - size, index + 1, len)
                    && (size > own || is_raisable(self, index))
                {
                    return Some((index, size));
                }
            }
        }
        None
    }
}
