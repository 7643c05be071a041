//! Steps that only deal the same labels out anew between the two parts of a product.
//!
//! Where labels come last, most steps are of this kind. Each part keeps the order of its labels, so its k-th label
//! always lies in the same place. One walk notes those places, and most steps then write to just two.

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

/// The memory for the spins of one walk.
pub(super) struct Spinner {
    size: usize,
    buffer: Vec<usize>,
}

/// The labels that are free to move.
struct Deal<'a> {
    /// In increasing order.
    labels: &'a [Label],
    /// The addresses of each part's labels, from its smallest up.
    left: &'a [usize],
    right: &'a [usize],
    /// For each label on the left, how many on the right are smaller.
    passed: &'a mut [usize],
}

impl Spinner {
    #[inline]
    pub fn new(size: usize) -> Self {
        Self { size, buffer: Vec::new() }
    }

    /// Steps forward and visits, at most `most` times, for as long as only `maker.fastest` moves. Gives how many times.
    /// If that is fewer than `most`, the next step may have been begun, and must follow before the value is read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn spin<C: Construction, L: Labels>(
        &mut self,
        maker: &mut Maker<'_, L>,
        value: &mut C::Value,
        most: u64,
        visit: &mut impl FnMut(&C::Value),
    ) -> u64 {
        let Maker { labels, fastest: Some(division), path, .. } = maker else { return 0 };
        let (left, right, pin) = (division.left, division.right, division.pin);
        let (free, chosen) = pin.choice(L::len(left) + L::len(right), L::len(left));
        // The walk covers the whole value, which a few steps in a small part would not repay.
        if 4 * free * chosen.min(free - chosen) < self.size.max(1) {
            return 0;
        }
        // The walk borrows every part anew.
        path.cut(0);
        self.buffer.resize(5 * self.size, 0);
        let (addresses, rest) = self.buffer.split_at_mut(self.size);
        addresses.fill(0);
        let (mut addresses, root) = (Addresses(addresses), std::ptr::from_mut(value));
        // SAFETY: `root` comes from a unique borrow that lasts for this call.
        C::atoms(&mut addresses, unsafe { &mut *root });
        addresses.owned_by(root);
        let Some(deal) = Deal::new(labels.iter(left), labels.iter(right), pin, addresses.0, rest) else {
            return 0;
        };

        // SAFETY: the walk noted each address just now, and the value is borrowed only by the loans, which end in turn.
        let steps = unsafe { deal.run(most, root, visit) };
        division.has_wrapped = true;
        if L::SETS_LAST {
            let all = labels.merge(left, right);
            (division.left, division.right) = labels.divide_at_end(all, L::len(left), pin, false);
        }
        steps
    }
}

impl<'a> Deal<'a> {
    /// `None` unless every label has an address and both parts have one that is free. That keeps the writes
    /// sound whatever the value and the tables are.
    #[inline(never)]
    fn new(
        left: impl Iterator<Item = Label>,
        right: impl Iterator<Item = Label>,
        pin: Pin,
        addresses: &[usize],
        buffer: &'a mut [usize],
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
        let labels = &labels[..on_left + on_right];
        (on_left > 0 && on_right > 0).then(|| Self {
            labels,
            left: &lefts[..on_left],
            right: &rights[..on_right],
            passed: &mut passed[..on_left],
        })
    }

    /// Goes through the later deals in dictionary order, and after the last one puts the first back.
    ///
    /// # Safety
    /// Each address is that of a live label whose owner's provenance is exposed, and is borrowed only during `visit`.
    /// `root` points to a value that may be lent.
    #[inline(never)]
    unsafe fn run<T>(self, most: u64, root: *const T, visit: &mut impl FnMut(&T)) -> u64 {
        // SAFETY: the caller vouches for it, and nothing is written during the loan.
        let mut visit = || visit(unsafe { &*root });
        let Self { labels, left, right, passed } = self;
        // SAFETY: it is called only with those addresses, and never during `visit`.
        let put = |address: usize, label: Label| unsafe {
            std::ptr::with_exposed_provenance_mut::<Label>(address).write(label)
        };
        let put_all = |addresses: &[usize], labels: &[Label]| {
            addresses.iter().zip(labels).for_each(|(&address, &label)| put(address, label))
        };
        let (last, top) = (left.len() - 1, right.len());
        // No label from `end` on can move, but for the last.
        let (mut remaining, mut end, mut from) = (most, last, passed[last]);
        loop {
            // The last label on the left trades places with each larger one in turn.
            let count = remaining.min((top - from) as u64) as usize;
            for (&address, pair) in right[from..from + count].iter().zip(labels[last + from..].windows(2)) {
                put(address, pair[0]);
                put(left[last], pair[1]);
                visit();
            }
            remaining -= count as u64;
            if remaining == 0 {
                return most;
            }
            let Some(pivot) = passed[..end].iter().rposition(|&passed| passed < top) else { break };
            from = passed[pivot] + 1;
            put(right[from - 1], labels[pivot + from - 1]);
            if from == top {
                put(left[pivot], labels[pivot + from]);
                end = pivot;
            } else {
                for (place, passed) in passed.iter_mut().enumerate().skip(pivot) {
                    put(left[place], labels[place + from]);
                    *passed = from;
                }
                put_all(&right[from..], &labels[last + 1 + from..]);
                end = last;
            }
            visit();
            remaining -= 1;
        }
        put_all(left, labels);
        put_all(right, &labels[left.len()..]);
        most - remaining
    }
}
