//! Lists the canonical items with no table.

use super::Orbits;
use super::prefix::Prefix;
use super::words::sort_kinds;
use std::fmt;
use std::iter::FusedIterator;

/// The canonical items in order, from [`Orbits::iter`].
///
/// As an [`Iterator`] it hands out copies; [`next_ref`](Self::next_ref) and [`for_each_ref`](Self::for_each_ref) lend one item.
#[must_use = "iterators are lazy and do nothing unless consumed"]
#[derive(Clone)]
pub struct OrbitIter {
    orbits: Orbits,
    prefix: Prefix,
    /// The item of the prefix, in which the positions of one kind of piece are in the order of reading.
    written: Vec<usize>,
    /// A placement with those sorted.
    sorted: Vec<usize>,
    /// How many items are to come, or `None` if they are past counting. It spares a search for an item after the last.
    left: Option<u128>,
    is_started: bool,
}

impl OrbitIter {
    pub(super) fn new(orbits: Orbits) -> Self {
        let (words, left) = (&orbits.action().words, orbits.count().try_into().ok());
        let written =
            vec![0; words.kind_starts.as_ref().map_or(words.length, |starts| starts[starts.len() - 1])];
        let prefix = Prefix::new(orbits.action());
        Self { orbits, prefix, sorted: Vec::new(), written, left, is_started: false }
    }

    /// Lends the next item.
    #[inline]
    pub fn next_ref(&mut self) -> Option<&[usize]> {
        if let Some(left) = &mut self.left {
            *left = left.checked_sub(1)?;
        }
        self.advance()?;
        let Some(starts) = &self.orbits.action().words.kind_starts else { return Some(&self.written) };
        self.sorted.clone_from(&self.written);
        sort_kinds(starts, &mut self.sorted);
        Some(&self.sorted)
    }

    /// Lends every remaining item to `visit`.
    #[inline]
    pub fn for_each_ref(mut self, mut visit: impl FnMut(&[usize])) {
        while let Some(item) = self.next_ref() {
            visit(item);
        }
    }

    fn advance(&mut self) -> Option<()> {
        let (action, prefix, written) = (self.orbits.action(), &mut self.prefix, &mut self.written[..]);
        let (positions, starts) = (&action.table.positions[..], action.words.kind_starts.as_deref());
        let mut from =
            if std::mem::replace(&mut self.is_started, true) { prefix.pop(action)? + 1 } else { 0 };
        loop {
            let slot = prefix.word.len();
            if slot == positions.len() {
                return Some(());
            }
            let forced = prefix.forced_letter(action).filter(|_| from == 0);
            let (letter, slots) = match forced {
                Some(letter) => {
                    (prefix.is_canonical_with(action, letter).then_some(letter), slot..positions.len())
                }
                None => (prefix.push_from(action, from), slot..slot + 1),
            };
            let Some(letter) = letter else {
                from = prefix.pop(action)? + 1;
                continue;
            };
            let filled = positions[slots].iter().map(|&position| position as usize);
            match starts.map(|starts| starts.get(letter + 1)) {
                None => filled.for_each(|position| written[position] = letter),
                Some(Some(end)) => {
                    let start = end - prefix.left[letter] - usize::from(forced.is_none());
                    written[start..].iter_mut().zip(filled).for_each(|(piece, position)| *piece = position);
                }
                Some(None) => {}
            }
            if forced.is_some() {
                return Some(());
            }
            from = 0;
        }
    }
}

impl Iterator for OrbitIter {
    type Item = Vec<usize>;

    #[inline]
    fn next(&mut self) -> Option<Vec<usize>> {
        self.next_ref().map(<[usize]>::to_vec)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let exact = self.left.and_then(|left| usize::try_from(left).ok());
        (exact.unwrap_or(usize::MAX), exact)
    }
}

impl FusedIterator for OrbitIter {}

impl fmt::Debug for OrbitIter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OrbitIter").field("orbits", &self.orbits).finish_non_exhaustive()
    }
}
