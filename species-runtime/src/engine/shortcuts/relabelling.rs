//! Steps that only give the same labels out anew to the two parts of a product.
//!
//! Where labels come last, most steps are of this kind. Each part keeps the order of its labels, so its k-th label
//! always lies in the same place. One pass finds those places, and most steps then write to just two.
//!
//! ```text
//! Node(Node(1, 0), 2)   the left part has {0, 1}
//! Node(Node(2, 0), 1)   {0, 2}: its larger label lies where it did
//! Node(Node(2, 1), 0)   {1, 2}; then the first set is put back, and an ordinary step passes over it
//! ```

use super::handle::Handle;
use crate::Label;
use crate::engine::{AtomVisitor, Record, RecordType};
use crate::grammar::Pin;

const BITS: usize = u64::BITS as usize;

/// The label sets of one product.
#[derive(Default)]
pub(super) struct Relabelling {
    /// By label, where it lay at the search. Only the labels of the two parts have an entry from that search.
    places: Vec<*mut Label>,
    /// The labels of the left and of the right part, as bits.
    parts: Vec<[u64; 2]>,
    /// What a `Position` points to.
    labels: Vec<Label>,
    free_places: [Vec<*mut Label>; 2],
    passed: Vec<usize>,
    position: Option<Position>,
    has_wrapped: bool,
}

/// Which label set the left part has, among the labels that the pin leaves free.
#[derive(Clone, Copy)]
struct Position {
    /// In increasing order.
    labels: *const Label,
    /// The places of each part's labels, from its smallest up.
    left: *const *mut Label,
    right: *const *mut Label,
    /// For each label on the left but the last, how many on the right are smaller.
    passed: *mut usize,
    /// The index of that last label, and how many it has passed.
    last: usize,
    from: usize,
    /// How many labels are on the right.
    top: usize,
    /// No label from here on can move, but for the last. All before it can.
    end: usize,
}

/// Notes where the labels of one part lie.
struct Places<'a> {
    places: &'a mut [*mut Label],
    parts: &'a mut [[u64; 2]],
    is_right: bool,
    owner: *mut (),
}

impl AtomVisitor for Places<'_> {
    #[inline]
    fn labelled(&mut self, label: &mut Label) {
        let index = *label;
        self.places[index] = Handle { value: label, owner: self.owner }.keep();
        self.parts[index / BITS][usize::from(self.is_right)] |= 1 << (index % BITS);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_box<T>(&mut self, boxed: &mut Box<T>, visit: impl FnOnce(&mut Self, &mut T)) {
        let Handle { value, owner } = Handle::in_box(boxed);
        let outer = std::mem::replace(&mut self.owner, owner);
        visit(self, value);
        self.owner = outer;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_vector<T>(&mut self, all: &mut Vec<T>, visit: impl FnOnce(&mut Self, &mut [T])) {
        let outer = std::mem::replace(&mut self.owner, all.as_mut_ptr().cast());
        visit(self, all);
        self.owner = outer;
    }
}

impl Relabelling {
    /// Starts on the first of a record's products whose labels come last and have a choice. False if there is none.
    /// All labels are below `size`.
    #[inline]
    pub fn start<S: RecordType>(
        &mut self,
        size: usize,
        Handle { value, owner }: Handle<'_, S::Value>,
    ) -> bool {
        Record::<S>::any_label_choice(value, |value, level, pin| {
            if self.places.len() < size {
                self.make_room(size);
            }
            let places =
                &mut Places { places: &mut self.places, parts: &mut self.parts, is_right: false, owner };
            for factors in [level..level + 1, level + 1..usize::MAX] {
                Record::<S>::atoms_of(places, value, factors);
                places.is_right = true;
            }
            self.position = self.read_position(pin);
            true
        })
    }

    #[cold]
    fn make_room(&mut self, size: usize) {
        self.places = vec![std::ptr::null_mut(); size];
        self.free_places = [self.places.clone(), self.places.clone()];
        (self.labels, self.passed, self.parts) =
            (vec![0; size], vec![0; size], vec![[0; 2]; size.div_ceil(BITS)]);
    }

    /// Empties the parts. `None` unless both have a free label, which keeps the writes sound whatever the value is.
    fn read_position(&mut self, pin: Pin) -> Option<Position> {
        let Self { places, parts, labels, free_places: [left, right], passed, .. } = self;
        let size = places.len();
        let (left, right, labels, passed) =
            (&mut left[..size], &mut right[..size], &mut labels[..size], &mut passed[..size]);
        let (mut is_pinned, mut count, mut top) = (pin != Pin::Free, 0, 0);
        for (word, [on_left, on_right]) in parts.iter_mut().map(std::mem::take).enumerate() {
            let mut bits = on_left | on_right;
            if is_pinned && bits != 0 {
                (bits, is_pinned) = (bits & (bits - 1), false);
            }
            while bits != 0 {
                let label = word * BITS + bits.trailing_zeros() as usize;
                // Writing to both sides spares a branch that cannot be predicted.
                (labels[count], left[count - top], right[top]) = (label, places[label], places[label]);
                passed[count - top] = top;
                (count, top) = (count + 1, top + (on_right >> (label % BITS) & 1) as usize);
                bits &= bits - 1;
            }
        }
        let last = (count - top).checked_sub(1).filter(|_| top > 0)?;
        let (from, end) = (passed[last], passed[..last].partition_point(|&passed| passed < top));
        let (labels, left, right, passed) =
            (labels.as_ptr(), left.as_ptr(), right.as_ptr(), self.passed.as_mut_ptr());
        Some(Position { labels, left, right, passed, last, from, top, end })
    }

    /// Before an ordinary step. Whether the label sets have wrapped round since the last one.
    #[inline]
    pub fn end(&mut self) -> bool {
        self.position = None;
        std::mem::take(&mut self.has_wrapped)
    }

    /// Takes a step. False if it has not been started, or has now put the first label sets back: an ordinary step is due.
    ///
    /// # Safety
    /// Since the last search, only this has changed the value, and it is not borrowed.
    #[inline]
    pub unsafe fn turn(&mut self) -> bool {
        let Some(position) = &mut self.position else { return false };
        // SAFETY: the caller vouches for the value, and only a search changes the vectors.
        let moved = unsafe { position.step() };
        if !moved {
            (self.position, self.has_wrapped) = (None, true);
        }
        moved
    }

    /// Turns and visits until an ordinary step is due, at most `most` times, which is not 0. Gives how many times.
    ///
    /// # Safety
    /// As for `turn`, and `visit` only reads the value.
    #[inline(never)]
    pub unsafe fn run(&mut self, most: u64, visit: &mut impl FnMut()) -> u64 {
        let (Some(mut position), mut left) = (self.position.take(), most) else { return 0 };
        // SAFETY: as in `turn`.
        while unsafe { position.step() } {
            visit();
            left -= 1;
            if left == 0 {
                return most;
            }
        }
        self.has_wrapped = true;
        most - left
    }
}

impl Position {
    /// Goes on to the next label set in dictionary order. After the last one it puts the first back, and gives false.
    ///
    /// # Safety
    /// Its vectors and their places are live and not borrowed, and it has not given false.
    #[inline(always)]
    unsafe fn step(&mut self) -> bool {
        let Self { labels, left, right, passed, last, top, .. } = *self;
        // SAFETY: no index passes `last` on the left, reaches `top` on the right, or passes their sum among the labels.
        unsafe {
            let put = |side: *const *mut Label, index: usize, label: usize| {
                side.add(index).read().write(*labels.add(label));
            };
            if self.from < top {
                // The last label on the left trades places with each larger one in turn.
                put(right, self.from, last + self.from);
                self.from += 1;
                put(left, last, last + self.from);
                return true;
            }
            let Some(pivot) = self.end.checked_sub(1) else {
                (0..last + 1).for_each(|index| put(left, index, index));
                (0..top).for_each(|index| put(right, index, last + 1 + index));
                return false;
            };
            let from = *passed.add(pivot) + 1;
            put(right, from - 1, pivot + from - 1);
            put(left, pivot, pivot + from);
            (self.from, self.end) = (from, pivot);
            if from < top {
                // Those after it come down to follow it.
                for index in pivot..last {
                    *passed.add(index) = from;
                    put(left, index + 1, index + 1 + from);
                }
                (from..top).for_each(|index| put(right, index, last + 1 + index));
                self.end = last;
            }
            true
        }
    }
}
