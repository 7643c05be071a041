//! Steps that only deal the same labels out anew, done without walking the structure.
//!
//! Where labels come last, most steps are of this kind. One walk notes where each label lies, and the
//! steps then write straight to those places, which is what needs `unsafe`.

use super::labels::Labels;
use super::{AtomVisitor, Construction, Maker};
use crate::Label;
use crate::numbers::binomial::SMALL;
use std::mem::MaybeUninit;

/// Where the labels of a value lie, by the label that each place held at first and by the one it holds now.
struct Addresses {
    at_first: [MaybeUninit<usize>; SMALL],
    now: [MaybeUninit<usize>; SMALL],
    /// A bit for each index that has an address.
    noted: u64,
}

impl AtomVisitor for Addresses {
    #[inline]
    fn labelled(&mut self, label: &mut Label) {
        let (index, address) = (*label % SMALL, MaybeUninit::new(std::ptr::from_mut(label).addr()));
        (self.at_first[index], self.now[index]) = (address, address);
        self.noted |= 1 << index;
    }

    /// Writes must go through the owners' pointers: the walk's own borrows end when the value is lent.
    #[inline]
    fn owned_by<T>(&mut self, owner: *mut T) {
        owner.expose_provenance();
    }
}

impl Addresses {
    /// # Safety
    /// The walk noted `address`, the value has since been changed only by this function, and it is not borrowed.
    #[inline]
    unsafe fn put(&mut self, address: MaybeUninit<usize>, label: Label) {
        // SAFETY: the address is that of a live label, whose owner's provenance the walk exposed.
        unsafe { std::ptr::with_exposed_provenance_mut::<Label>(address.assume_init()).write(label) };
        self.now[label % SMALL] = address;
    }
}

/// Steps forward and visits, at most `most` times, for as long as only `maker.fastest` moves. Gives how many times.
/// If that is fewer than `most`, the next step may have been begun, and must follow before the value is read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn spin<C: Construction, L: Labels>(
    maker: &mut Maker<'_, L>,
    value: &mut C::Value,
    most: u64,
    visit: &mut impl FnMut(&C::Value),
) -> u64 {
    let Maker { labels, fastest: Some(division), .. } = maker else { return 0 };
    let (left, right, pin) = (division.left, division.right, division.pin);
    if !L::SETS_LAST || labels.shift(left, right, pin, false).is_none() {
        return 0;
    }
    let mut addresses =
        Addresses { at_first: [MaybeUninit::uninit(); SMALL], now: [MaybeUninit::uninit(); SMALL], noted: 0 };
    C::atoms(&mut addresses, value);
    // This holds for every member. Checking it keeps the writes below sound whatever the value and the tables are.
    if L::bits(left, right).is_none_or(|bits| bits != addresses.noted) {
        return 0;
    }
    let root = std::ptr::from_mut(value);
    addresses.owned_by(root);

    let (mut now, mut steps) = ((left, right), 0);
    while steps < most {
        // The step that follows would wrap the labels round, which is cheaper here.
        let (next, moved) = labels.shift_or_wrap(now, pin, false);
        // SAFETY: the walk noted an address for each label of the division, and a shift only deals those anew.
        // The only borrow of the value since then is the loan below, which has ended.
        unsafe {
            if let Some(pair) = L::traded(now, next) {
                let places = pair.map(|label| addresses.now[label % SMALL]);
                addresses.put(places[0], pair[1]);
                addresses.put(places[1], pair[0]);
            } else {
                // Each part keeps the order of its labels, so its k-th label always lies in the same place.
                for (first, new) in [(left, next.0), (right, next.1)] {
                    for (first, new) in labels.iter(first).zip(labels.iter(new)) {
                        addresses.put(addresses.at_first[first % SMALL], new);
                    }
                }
            }
        }
        now = next;
        if !moved {
            division.has_wrapped = true;
            break;
        }
        // SAFETY: `root` comes from a unique borrow that lasts for this call.
        visit(unsafe { &*root });
        steps += 1;
    }
    (division.left, division.right) = now;
    steps
}
