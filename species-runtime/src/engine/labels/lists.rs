//! Label sets as sorted runs in one buffer, for structures too large for a bit mask.

use super::Labels;
use crate::Label;
use crate::grammar::Pin;
use crate::kernels::subsets::{Choices, flags};
use crate::numbers::Number;
use std::cell::Cell;
use std::ops::Range;

/// Holds every label, since sizes are limited.
type Stored = u16;
const _: () = assert!(crate::limits::SIZE <= Stored::MAX as usize);

/// A left part of up to so many labels is moved label by label, which copies memory but reads little of it.
const FEW: usize = 8;

/// The store for large labelled structures. New runs are stacked from the end of the buffer towards its start.
pub struct Lists {
    size: usize,
    /// Where the newest run starts.
    top: usize,
    scratch: Scratch,
}

#[derive(Default)]
struct Scratch {
    runs: Vec<Stored>,
    /// The labels of the product at hand, in increasing order.
    merged: Vec<Stored>,
    /// For each of those, whether it belongs to the left part.
    is_left: Vec<bool>,
    remembered: Vec<Stored>,
    renaming: Vec<Stored>,
}

thread_local! {
    /// Passed from call to call, so that only a thread's first call allocates.
    static IDLE: Cell<Option<Scratch>> = const { Cell::new(None) };
}

#[derive(Clone, Copy)]
pub struct Stretch {
    start: usize,
    len: usize,
}

impl Stretch {
    fn range(self) -> Range<usize> {
        self.start..self.start + self.len
    }

    fn split(self, left: usize) -> (Self, Self) {
        (Self { start: self.start, len: left }, Self { start: self.start + left, len: self.len - left })
    }

    fn and(self, right: Self) -> Self {
        debug_assert_eq!(self.start + self.len, right.start, "only neighbours are joined");
        Self { start: self.start, len: self.len + right.len }
    }
}

impl Lists {
    /// Whether a left part of this size is so few, and there are so many others, that this pays.
    fn is_few(left: usize, all: usize, pin: Pin) -> bool {
        left <= FEW && 4 * left <= all && pin != Pin::Right
    }

    /// `divide`, for a few labels.
    fn take_few<N: Number>(&mut self, set: Stretch, left: usize, pin: Pin, index: N) {
        let (free, chosen) = pin.choice(set.len, left);
        let (run, mut taken) = (&mut self.scratch.runs[set.range()][set.len - free..], 0);
        let choices =
            Choices::<N>::new(free, chosen).expect("the label sets are no more than the structures");
        choices.unrank(index, &mut |place| {
            run[taken..=place].rotate_right(1);
            taken += 1;
        });
    }

    /// `join`, for a few labels.
    fn return_few<N: Number>(&mut self, all: Stretch, left: usize, pin: Pin) -> Option<N> {
        let (run, mut places) = (&mut self.scratch.runs[all.range()], [0; FEW]);
        for index in (0..left).rev() {
            let passed = run[index + 1..].binary_search(&run[index]).err()?;
            run[index..=index + passed].rotate_left(1);
            places[index] = index + passed;
        }
        let (free, chosen) = pin.choice(all.len, left);
        let (pinned, mut places) = (left - chosen, places.into_iter());
        if pinned > 0 && places.next() != Some(0) {
            return None;
        }
        let rank = |choices: Choices<N>| choices.rank(&mut || places.next().unwrap_or(pinned) - pinned);
        Some(Choices::new(free, chosen).map_or(N::ZERO, rank))
    }

    /// Fills `merged` and `is_left`, and leaves the runs as they are. False if they share a label.
    fn interleave(&mut self, left: Stretch, right: Stretch) -> bool {
        let Scratch { runs, merged, is_left, .. } = &mut self.scratch;
        let (mut few, mut many, few_is_left) =
            (&runs[left.range()], &runs[right.range()], left.len <= right.len);
        if !few_is_left {
            (few, many) = (many, few);
        }
        merged.clear();
        is_left.clear();
        is_left.resize(left.len + right.len, !few_is_left);
        // Most products are lopsided, so whole stretches of the larger part are copied at once.
        for &label in few {
            let Err(before) = many.binary_search(&label) else { return false };
            merged.extend_from_slice(&many[..before]);
            is_left[merged.len()] = few_is_left;
            merged.push(label);
            many = &many[before..];
        }
        merged.extend_from_slice(many);
        true
    }

    /// Writes `merged` back over `set` as two runs, as `is_left` says.
    fn separate(&mut self, set: Stretch, left_len: usize) -> (Stretch, Stretch) {
        let Scratch { runs, merged, is_left, .. } = &mut self.scratch;
        let (mut next_left, mut next_right) = (set.start, set.start + left_len);
        for (&label, &is_left) in merged.iter().zip(is_left.iter()) {
            runs[if is_left { next_left } else { next_right }] = label;
            next_left += usize::from(is_left);
            next_right += usize::from(!is_left);
        }
        set.split(left_len)
    }
}

impl Labels for Lists {
    type Set = Stretch;
    const LABELLED: bool = true;
    const IS_SLOW: bool = true;

    fn new(size: usize) -> Self {
        let mut scratch = IDLE.try_with(Cell::take).ok().flatten().unwrap_or_default();
        if scratch.runs.len() < size {
            let labels = || vec![0; size];
            let is_left = vec![false; size];
            scratch = Scratch {
                runs: labels(),
                merged: labels(),
                is_left,
                remembered: labels(),
                renaming: labels(),
            };
        }
        Self { size, top: size, scratch }
    }

    fn all(&mut self) -> Stretch {
        self.scratch.runs[..self.size].iter_mut().zip(0..).for_each(|(slot, label)| *slot = label);
        Stretch { start: 0, len: self.size }
    }

    #[inline]
    fn len(set: Stretch) -> usize {
        set.len
    }

    #[inline]
    fn iter(&self, set: Stretch) -> impl Iterator<Item = Label> {
        self.scratch.runs[set.range()].iter().map(|&label| label.into())
    }

    #[inline]
    fn none(&mut self) -> Stretch {
        Stretch { start: self.top, len: 0 }
    }

    #[inline]
    fn insert(&mut self, set: &mut Stretch, label: Label) {
        self.top -= 1;
        self.scratch.runs[self.top] = label as Stored;
        *set = Stretch { start: self.top, len: set.len + 1 };
    }

    fn seal(&mut self, set: Stretch) -> Option<Stretch> {
        let run = &mut self.scratch.runs[set.range()];
        run.sort_unstable();
        run.is_sorted_by(|a, b| a < b).then_some(set)
    }

    #[inline]
    fn admits(&mut self, _: Stretch, label: Label) -> bool {
        label < self.size && self.top > 0
    }

    #[inline]
    fn clear(&mut self) {
        self.top = self.size;
    }

    #[inline]
    fn release(&mut self, _: Stretch, right: Stretch) {
        self.top = right.range().end;
    }

    fn divide<N: Number>(&mut self, set: Stretch, left: usize, pin: Pin, index: N) -> (Stretch, Stretch) {
        if index == N::ZERO {
            return self.divide_at_end(set, left, pin, false);
        }
        if Self::is_few(left, set.len, pin) {
            self.take_few(set, left, pin, index);
            return set.split(left);
        }
        let Scratch { runs, merged, is_left, .. } = &mut self.scratch;
        let (free, chosen) = pin.choice(set.len, left);
        merged.clear();
        merged.extend_from_slice(&runs[set.range()]);
        is_left.clear();
        is_left.resize(set.len, pin == Pin::Left);
        flags::unrank(&mut is_left[set.len - free..], chosen, index);
        self.separate(set, left)
    }

    fn divide_at_end(&mut self, set: Stretch, left: usize, pin: Pin, last: bool) -> (Stretch, Stretch) {
        let (free, chosen) = pin.choice(set.len, left);
        // Either part then takes one stretch of the free labels, so a rotation does it.
        let run = &mut self.scratch.runs[set.range()];
        match (pin, last) {
            (Pin::Right, false) => run[..=chosen].rotate_left(1),
            (Pin::Right, true) => run.rotate_right(chosen),
            (_, true) => run[set.len - free..].rotate_right(chosen),
            (_, false) => {}
        }
        set.split(left)
    }

    fn join<N: Number>(&mut self, left: Stretch, right: Stretch, pin: Pin) -> Option<(Stretch, N)> {
        let all = left.and(right);
        if left.len > 0 && Self::is_few(left.len, all.len, pin) {
            return Some((all, self.return_few(all, left.len, pin)?));
        }
        if !self.interleave(left, right) {
            return None;
        }
        let Scratch { runs, merged, is_left, .. } = &mut self.scratch;
        if pin != Pin::Free && is_left.first() != Some(&(pin == Pin::Left)) {
            return None;
        }
        runs[all.range()].copy_from_slice(merged);
        let (free, chosen) = pin.choice(all.len, left.len);
        Some((all, flags::rank(&is_left[all.len - free..], chosen)))
    }

    fn merge(&mut self, left: Stretch, right: Stretch) -> Stretch {
        let all = left.and(right);
        self.interleave(left, right);
        self.scratch.runs[all.range()].copy_from_slice(&self.scratch.merged);
        all
    }

    fn shift(&mut self, left: Stretch, right: Stretch, pin: Pin, back: bool) -> Option<(Stretch, Stretch)> {
        let all = left.and(right);
        self.interleave(left, right);
        let free = &mut self.scratch.is_left[usize::from(pin != Pin::Free)..];
        flags::step(free, back).then(|| self.separate(all, left.len))
    }

    fn remember(&mut self, left: Stretch, right: Stretch) {
        let all = left.and(right).range();
        self.scratch.remembered[all.clone()].copy_from_slice(&self.scratch.runs[all]);
    }

    fn plan_renaming(&mut self, _: (Stretch, Stretch), (left, right): (Stretch, Stretch)) {
        let Scratch { runs, remembered, renaming, .. } = &mut self.scratch;
        for place in left.and(right).range() {
            renaming[usize::from(remembered[place])] = runs[place];
        }
    }

    #[inline]
    fn renamed(&self, label: Label) -> Label {
        self.scratch.renaming[label].into()
    }
}

impl Drop for Lists {
    fn drop(&mut self) {
        // While the thread shuts down there is nowhere to keep them, and they are freed.
        let _ = IDLE.try_with(|idle| idle.set(Some(std::mem::take(&mut self.scratch))));
    }
}
