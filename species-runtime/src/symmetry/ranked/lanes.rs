//! Finds the canonical placement of a few pieces with no branch that depends on them.
//!
//! Each element of the group has a lane, in which a piece is one small number. The lanes are sorted and compared all at once,
//! in loops that the compiler turns into vector instructions.

use crate::symmetry::action::{Action, Piece};
use crate::symmetry::words::kinds;
use std::array::from_fn;

const LANES: usize = 8;
const MOST_PIECES: usize = 16;
const MOST_BYTES: usize = 16 << 20;

/// For each lane, a piece's slot, and then its kind in the low bits.
type Keys = [i16; LANES];

pub struct Lanes {
    kind_bits: u32,
    /// By batch of elements, kind and position.
    keys: Vec<Keys>,
    batch_len: usize,
    /// By place in an item, where its kind starts in a batch.
    firsts: Vec<usize>,
}

impl Lanes {
    pub fn new(action: &Action, starts: &[usize]) -> Option<Self> {
        let (n, kind_count) = (action.words.length, starts.len() - 1);
        let (kind_bits, batches) = (kind_count.next_power_of_two().ilog2(), action.order().div_ceil(LANES));
        let fits = (n as u64) << kind_bits <= i16::MAX as u64
            && batches.saturating_mul(n * kind_count) <= MOST_BYTES / size_of::<Keys>();
        if !crate::HAS_SHORTCUTS || !fits || !(1..=MOST_PIECES).contains(&starts[kind_count]) {
            return None;
        }
        let (mut elements, mut keys) = (action.elements(), Vec::new());
        for _ in 0..batches {
            let batch: [_; LANES] = from_fn(|_| elements.next().unwrap_or_default());
            for (kind, position) in
                (0..kind_count).flat_map(|kind| (0..n).map(move |position| (kind, position)))
            {
                keys.push(
                    batch
                        .map(|element| action.moved(element, position, kind))
                        .map(|(slot, kind)| (slot << kind_bits | kind) as i16),
                );
            }
        }
        Some(Self {
            kind_bits,
            keys,
            batch_len: n * kind_count,
            firsts: kinds(starts).map(|kind| kind * n).collect(),
        })
    }

    /// The sorted pieces of the canonical placement. The item must have the right length, and positions in range.
    #[inline]
    pub fn least(&self, item: &[usize], least: &mut [Keys; MOST_PIECES]) -> impl Iterator<Item = Piece> {
        // With a length that is known, the keys stay in registers.
        match item.len() {
            2 => self.search::<2>(item, least),
            3 => self.search::<3>(item, least),
            4 => self.search::<4>(item, least),
            5 => self.search::<5>(item, least),
            6 => self.search::<6>(item, least),
            7 => self.search::<7>(item, least),
            8 => self.search::<8>(item, least),
            9..=12 => self.search::<12>(item, least),
            _ => self.search::<MOST_PIECES>(item, least),
        }
        let bits = self.kind_bits;
        least[..item.len()]
            .iter()
            .map(move |&[key, ..]| (key as usize >> bits, key as usize & ((1 << bits) - 1)))
    }

    /// An item of fewer than `K` pieces is filled up with the greatest key.
    #[inline(always)]
    fn sorted<const K: usize>(&self, item: &[usize], batch: &[Keys]) -> [Keys; K] {
        let mut pieces = [[i16::MAX; LANES]; K];
        for ((piece, position), first) in pieces.iter_mut().zip(item).zip(&self.firsts[..item.len()]) {
            *piece = batch[first + position];
        }
        for end in 1..K {
            for right in (1..end + 1).rev() {
                let (a, b) = (pieces[right - 1], pieces[right]);
                (pieces[right - 1], pieces[right]) = (lanewise(a, b, i16::min), lanewise(a, b, i16::max));
            }
        }
        pieces
    }

    #[inline(never)]
    fn search<const K: usize>(&self, item: &[usize], least: &mut [Keys; MOST_PIECES]) {
        let item = if K <= 8 { &item[..K] } else { item };
        let (first, mut later) = self.keys.split_at(self.batch_len);
        let mut best = self.sorted::<K>(item, first);
        while let Some((batch, rest)) = later.split_at_checked(self.batch_len) {
            let pieces = self.sorted::<K>(item, batch);
            // The first piece that differs decides, so it comes last here.
            let is_less = (0..K).rev().fold([0; LANES], |is_less: Keys, place| {
                let (new, old) = (pieces[place], best[place]);
                from_fn(|lane| {
                    -i16::from(new[lane] < old[lane]) | -i16::from(new[lane] == old[lane]) & is_less[lane]
                })
            });
            for (old, new) in best.iter_mut().zip(pieces) {
                *old = from_fn(|lane| new[lane] & is_less[lane] | old[lane] & !is_less[lane]);
            }
            later = rest;
        }
        least_lane(&best[..item.len()], least);
    }
}

/// Copies the least lane to all lanes of `least`. Compiled apart, and with whole vectors as results, it stays on vectors.
#[inline(never)]
fn least_lane(pieces: &[Keys], least: &mut [Keys]) {
    let mut beaten = [i16::MIN; LANES];
    for (least, &keys) in least.iter_mut().zip(pieces) {
        let keys = lanewise(keys, beaten, i16::max);
        let with_other = |keys: Keys, bit: usize| from_fn(|lane| keys[lane].min(keys[lane ^ bit]));
        *least = with_other(with_other(with_other(keys, 4), 2), 1);
        beaten = lanewise(keys, *least, |key, least| -i16::from(key > least) ^ i16::MIN);
    }
}

#[inline(always)]
fn lanewise(a: Keys, b: Keys, combine: impl Fn(i16, i16) -> i16) -> Keys {
    from_fn(|lane| combine(a[lane], b[lane]))
}
