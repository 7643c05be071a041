//! The draws in which one collection is long. Many faults of data structures show only past some number of elements.

use super::draw::Draw;
use crate::untyped::{Form, Forms, Leaf};
use std::collections::{HashSet, VecDeque};
use std::hash::BuildHasher;

/// One fair draw in so many is long, and where the components can lead far, one in so many of those.
pub(super) const ONE_IN: usize = 5;
const ONE_IN_IF_COSTLY: usize = 4;
/// A long collection has from about so many components to so many, unless the run has a size of its own.
const SHORTEST: f64 = 48.0;
pub(super) const LONGEST: usize = 1000;

/// How the variants and the integers of a long draw are chosen.
#[derive(Clone, Copy)]
pub(super) struct Mix {
    /// If there is one, it leaves out about half of all variants. A list of operations grows a structure only without
    /// those that empty it.
    omissions: Option<usize>,
    /// If there is one, most integers are spread evenly up to so far from the plainest, so that few repeat.
    window: Option<u128>,
}

/// The collections that can be long, one for each template, from the nearest to the root.
pub(super) fn targets(forms: &Forms, longest: impl Fn(usize) -> usize) -> Vec<usize> {
    let (mut targets, mut known, mut pending) = (Vec::new(), HashSet::new(), VecDeque::from([forms.root]));
    let mut is_reached = vec![false; forms.all.len()];
    while let Some(node) = pending.pop_front() {
        if !std::mem::replace(&mut is_reached[node], true) {
            let is_free =
                matches!(forms.all[node], Form::Collection { bounds, .. } if longest(node) > bounds.min + 8);
            targets.extend((is_free && known.insert(forms.templates[node])).then_some(node));
            pending.extend(forms.live_parts(node).into_iter().map(|part| part.1));
        }
    }
    targets
}

impl Draw<'_, '_, '_> {
    /// A length of at most about `size`. Most are far below it, so that a run stays quick.
    pub(super) fn long_length(&mut self, size: usize) -> usize {
        let (shortest, place) =
            (SHORTEST.min(size as f64 / 4.0).max(1.0), self.source.below(1024) as f64 / 1000.0);
        (shortest * (size as f64 / shortest).powf(place.powi(3))).round() as usize
    }

    /// The template of the collection that is to be long, if any is.
    pub(super) fn long_target(&mut self) -> Option<usize> {
        let targets = &self.draws.long_targets;
        let mut place = || self.source.below(targets.len().max(1));
        let node = *targets.get(place().min(place()))?;
        let Form::Collection { item, .. } = self.draws.forms().all[node] else { return None };
        (self.draws.plans[item].is_short || self.source.below(ONE_IN_IF_COSTLY) == 0)
            .then(|| self.draws.forms().templates[node])
    }

    pub(super) fn new_mix(&mut self, len: usize) -> Mix {
        let omissions = (self.source.below(4) > 0).then(|| self.source.below(1 << 30));
        Mix {
            omissions,
            window: [None, Some(2 * len as u128), Some(16 * len as u128), Some(u128::MAX)]
                [self.source.below(4)],
        }
    }

    pub(super) fn is_omitted(&self, node: usize, index: usize) -> bool {
        let hash = |salt| {
            rustc_hash::FxBuildHasher.hash_one((salt, self.draws.forms().templates[node], index, salt))
        };
        self.mix.and_then(|mix| mix.omissions).is_some_and(|salt| hash(salt).count_ones() % 2 == 0)
    }

    /// Most of the time in a long draw, an integer from its window. A key that is looked up then falls among those of the collection.
    #[inline]
    pub(super) fn spread_integer(&mut self, leaf: &Leaf) -> Option<u128> {
        let window = self.mix?.window.filter(|_| leaf.is_integer() && self.source.below(4) > 0)?;
        let bits = self.source.bits(leaf.last);
        let choice = if window > leaf.last {
            bits % leaf.last.saturating_add(1)
        } else {
            leaf.away(bits / 2 % window, bits)?
        };
        self.scratch.leaves.push((leaf.scalar.kind, leaf.code(choice)));
        Some(choice)
    }
}
