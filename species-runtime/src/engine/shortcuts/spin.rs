//! Steps that only deal the same labels out anew between the two parts of a product.
//!
//! Where labels come last, most steps are of this kind. Each part keeps the order of its labels, so its k-th label
//! always lies in the same place. One walk notes those places, and most steps then write to just two.

use super::Notes;
use crate::Label;
use crate::engine::labels::Labels;
use crate::engine::{AtomVisitor, Construction, Maker};
use crate::grammar::Pin;

/// By label, its address, or 0.
struct Addresses<'a>(&'a mut [usize]);

impl AtomVisitor for Addresses<'_> {
    #[inline]
    fn labelled(&mut self, label: &mut Label) {
        if let Some(address) = self.0.get_mut(*label) {
            *address = std::ptr::from_mut(label).addr();
        }
    }

    /// Writes must go through the owners' pointers: the walk's own borrows end when the value is lent.
    #[inline]
    fn owned_by<T>(&mut self, owner: *mut T) {
        owner.expose_provenance();
    }
}

/// The spins of one walk.
pub(super) struct Spinner {
    size: usize,
    buffer: Vec<usize>,
    /// The one under way.
    deal: Option<Deal>,
}

/// The labels that are free to move. It points into the spinner's buffer.
#[derive(Clone, Copy)]
struct Deal {
    /// In increasing order.
    labels: *const Label,
    /// The addresses of each part's labels, from its smallest up.
    left: *const usize,
    right: *const usize,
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

impl Spinner {
    #[inline]
    pub fn new(size: usize) -> Self {
        Self { size, buffer: Vec::new(), deal: None }
    }

    /// Starts a spin of the product that the last step noted, if that is worth it.
    /// It must run to its end before the next ordinary step, which the notes then tell that it has wrapped round.
    #[inline(never)]
    pub fn start<C: Construction, L: Labels>(&mut self, maker: &mut Maker<'_, L>, value: &mut C::Value) {
        let Maker { labels, notes: Some(Notes { fastest: Some(division), path, .. }), .. } = maker else {
            return;
        };
        let (left, right, pin) = (division.left, division.right, division.pin);
        let (free, chosen) = pin.choice(L::len(left) + L::len(right), L::len(left));
        // The walk covers the whole value, which a few steps in a small part would not repay.
        if 4 * free * chosen.min(free - chosen) < self.size.max(1) {
            return;
        }
        // The walk borrows every part anew.
        path.cut(0);
        self.buffer.resize(5 * self.size, 0);
        let (addresses, rest) = self.buffer.split_at_mut(self.size);
        addresses.fill(0);
        C::atoms(&mut Addresses(addresses), value);
        self.deal = Deal::new(labels.iter(left), labels.iter(right), pin, addresses, rest);
        division.has_wrapped = self.deal.is_some();
        if L::SETS_LAST && division.has_wrapped {
            let all = labels.merge(left, right);
            (division.left, division.right) = labels.divide_at_end(all, L::len(left), pin, false);
        }
    }

    /// Takes a step of the spin. False if there is none, or if it has now put the first deal back and ended.
    ///
    /// # Safety
    /// Since `start`, the value has been changed only by this spin. It is not borrowed, and its provenance is exposed.
    #[inline]
    pub unsafe fn turn(&mut self) -> bool {
        // SAFETY: the caller vouches for it.
        let moved = self.deal.as_mut().is_some_and(|deal| unsafe { deal.turn() });
        if !moved {
            self.deal = None;
        }
        moved
    }

    /// Turns and visits until the spin ends, at most `most` times, which is not 0. Gives how many times.
    ///
    /// # Safety
    /// As for `turn`, and `root` points to the value.
    #[inline(never)]
    pub unsafe fn run<T>(&mut self, most: u64, root: *const T, visit: &mut impl FnMut(&T)) -> u64 {
        let (Some(mut deal), mut left) = (self.deal.take(), most) else { return 0 };
        // SAFETY: the caller vouches for it, and nothing is written during a loan.
        unsafe {
            while deal.turn() {
                visit(&*root);
                left -= 1;
                if left == 0 {
                    break;
                }
            }
        }
        most - left
    }
}

impl Deal {
    /// `None` unless every label has an address and both parts have one that is free. That keeps the writes
    /// sound whatever the value and the tables are.
    #[inline(never)]
    fn new(
        left: impl Iterator<Item = Label>,
        right: impl Iterator<Item = Label>,
        pin: Pin,
        addresses: &[usize],
        buffer: &mut [usize],
    ) -> Option<Self> {
        let (labels, buffer) = buffer.split_at_mut(addresses.len());
        let (passed, buffer) = buffer.split_at_mut(addresses.len());
        let (lefts, rights) = buffer.split_at_mut(addresses.len());
        let address = |label: Label| addresses.get(label).copied().filter(|&address| address != 0);
        let (mut right, mut on_left, mut on_right) = (right.skip(pin.taken().1).peekable(), 0, 0);
        for label in left.skip(pin.taken().0).map(Some).chain([None]) {
            while let Some(smaller) = right.next_if(|&other| label.is_none_or(|label| other < label)) {
                (*labels.get_mut(on_left + on_right)?, rights[on_right]) = (smaller, address(smaller)?);
                on_right += 1;
            }
            if let Some(label) = label {
                (*labels.get_mut(on_left + on_right)?, lefts[on_left], passed[on_left]) =
                    (label, address(label)?, on_right);
                on_left += 1;
            }
        }
        let last = on_left.checked_sub(1).filter(|_| on_right > 0)?;
        Some(Self {
            labels: labels.as_ptr(),
            left: lefts.as_ptr(),
            right: rights.as_ptr(),
            last,
            from: passed[last],
            top: on_right,
            end: passed[..last].partition_point(|&passed| passed < on_right),
            passed: passed.as_mut_ptr(),
        })
    }

    /// Goes on to the next deal in dictionary order. After the last one it puts the first back, and gives false.
    ///
    /// # Safety
    /// As for [`Spinner::turn`], and it has not given false.
    #[inline(always)]
    unsafe fn turn(&mut self) -> bool {
        let Self { labels, left, right, passed, last, top, .. } = *self;
        // SAFETY: each address is that of a live label. No index passes `last` on the left, reaches `top` on the
        // right, or passes their sum among the labels.
        unsafe {
            let put = |side: *const usize, index: usize, label: usize| {
                std::ptr::with_exposed_provenance_mut::<Label>(*side.add(index)).write(*labels.add(label));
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
