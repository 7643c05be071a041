//! Permutations, mappings and rooted trees, to and from the list of where each label goes.

use super::forest::Forest;
use super::{CayleyTree, CyclicPermutation, Derangement, Involution, Mapping, PermutationWithCycles};
use crate::{Label, Result};
use species_runtime::refusals::not_a_member;
use std::ops::RangeInclusive;

macro_rules! cycle_forms {
    ($($class:ident: $lengths:expr),*) => {$(
        impl $class {
            /// The label that each label maps to: the next one in its cycle.
            ///
            /// # Errors
            /// [`Error::NotAMember`](crate::Error::NotAMember) unless the labels are `0..n`, each once, in
            /// cycles of lengths that the class allows.
            pub fn one_line(&self) -> Result<Vec<usize>> {
                check_lengths(&self.0, $lengths)?;
                images(self.0.iter().flat_map(|cycle| round(cycle)))
            }

            /// The permutation that maps each label i to `images[i]`.
            ///
            /// # Errors
            /// [`Error::NotAMember`](crate::Error::NotAMember) unless that is a permutation of this class.
            pub fn from_one_line(images: &[usize]) -> Result<Self> {
                let cycles = permutation(images)?;
                check_lengths(&cycles, $lengths).map(|()| Self(cycles))
            }
        }
    )*};
}

cycle_forms!(Derangement: 2..=usize::MAX, Involution: 1..=2, PermutationWithCycles: 1..=usize::MAX);

impl CyclicPermutation {
    /// The label that each label maps to: the next one in the cycle.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) unless the labels are `0..n`, each once, and n > 0.
    pub fn one_line(&self) -> Result<Vec<usize>> {
        check_lengths(&[&self.0], 1..=usize::MAX)?;
        images(round(&self.0))
    }

    /// The cycle that maps each label i to `images[i]`.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) unless that is a permutation with exactly one cycle.
    pub fn from_one_line(images: &[usize]) -> Result<Self> {
        match <[_; 1]>::try_from(permutation(images)?) {
            Ok([cycle]) => Ok(Self(cycle)),
            Err(cycles) => Err(not_a_member(format_args!("it has {} cycles, not 1", cycles.len()))),
        }
    }
}

impl Mapping {
    /// The label that each label maps to.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) unless the labels are `0..n`, each once, and no cycle
    /// is empty.
    pub fn one_line(&self) -> Result<Vec<usize>> {
        check_lengths(&self.0, 1..=usize::MAX)?;
        images(self.0.iter().flat_map(|trees| arrows(trees)))
    }

    /// The function that maps each label i to `images[i]`.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) if an image is not a label, and
    /// [`Error::Limit`](crate::Error::Limit) if a tree would be more than 10,000 nodes deep.
    pub fn from_one_line(images: &[usize]) -> Result<Self> {
        check_range(images.iter().copied(), images.len())?;
        let mut forest = Forest::grow(images)?;
        let mut cycles = cycles(images, |label| forest.is_root(label));
        for cycle in &mut cycles {
            let first = (0..cycle.len()).min_by_key(|&index| forest.smallest[cycle[index]]);
            cycle.rotate_left(first.unwrap_or(0));
        }
        cycles.sort_unstable_by_key(|cycle| forest.smallest[cycle[0]]);
        let trees = |cycle: Vec<Label>| cycle.into_iter().map(|root| forest.take(root)).collect();
        Ok(Self(cycles.into_iter().map(trees).collect()))
    }
}

impl CayleyTree {
    /// The parent of each label. The root is its own parent.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) unless the labels are `0..n`, each once.
    pub fn parents(&self) -> Result<Vec<usize>> {
        images(arrows(std::slice::from_ref(self)))
    }

    /// The tree in which each label i has the parent `parents[i]`. The root is its own parent.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) unless every label leads to the same root, and
    /// [`Error::Limit`](crate::Error::Limit) if the tree would be more than 10,000 nodes deep.
    pub fn from_parents(parents: &[usize]) -> Result<Self> {
        let Mapping(mut cycles) = Mapping::from_one_line(parents)?;
        if let Some(cycle) = cycles.iter().find(|cycle| cycle.len() > 1) {
            return Err(not_a_member(format_args!("label {} is its own ancestor", cycle[0].root)));
        }
        match cycles.as_mut_slice() {
            [only] => Ok(only.remove(0)),
            roots => Err(not_a_member(format_args!("it has {} roots, not 1", roots.len()))),
        }
    }
}

/// Each label of a cycle, with the next.
fn round(cycle: &[Label]) -> impl Iterator<Item = (Label, Label)> {
    cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1))
}

/// Each label of a cycle of trees, with its image.
fn arrows(trees: &[CayleyTree]) -> impl Iterator<Item = (Label, Label)> {
    let mut waiting: Vec<_> = trees.iter().zip(trees.iter().cycle().skip(1).map(|next| next.root)).collect();
    std::iter::from_fn(move || {
        let (tree, image) = waiting.pop()?;
        waiting.extend(tree.children.iter().map(|child| (child, tree.root)));
        Some((tree.root, image))
    })
}

/// Lists the images by their labels, which must be `0..n`.
fn images(arrows: impl Iterator<Item = (Label, Label)>) -> Result<Vec<usize>> {
    let arrows: Vec<_> = arrows.collect();
    check_each_once(arrows.iter().map(|&(label, _)| label))?;
    let mut images = vec![0; arrows.len()];
    arrows.into_iter().for_each(|(label, image)| images[label] = image);
    Ok(images)
}

/// The cycles of a permutation.
fn permutation(images: &[usize]) -> Result<Vec<Vec<Label>>> {
    check_each_once(images.iter().copied())?;
    Ok(cycles(images, |_| true))
}

/// Each cycle from its smallest label, in the order of those.
fn cycles(images: &[usize], is_on_cycle: impl Fn(Label) -> bool) -> Vec<Vec<Label>> {
    let mut is_due: Vec<bool> = (0..images.len()).map(is_on_cycle).collect();
    let from = |start: Label| {
        let orbit = std::iter::successors(Some(start), |&label| Some(images[label]));
        orbit.take_while(|&label| std::mem::take(&mut is_due[label])).collect::<Vec<_>>()
    };
    (0..images.len()).map(from).filter(|cycle| !cycle.is_empty()).collect()
}

fn check_range(mut labels: impl Iterator<Item = Label>, n: usize) -> Result<()> {
    match labels.find(|&label| label >= n) {
        Some(label) => {
            Err(not_a_member(format_args!("label {label} is out of range: the labels are 0..{n}")))
        }
        None => Ok(()),
    }
}

fn check_each_once(mut labels: impl ExactSizeIterator<Item = Label> + Clone) -> Result<()> {
    let mut seen = vec![false; labels.len()];
    check_range(labels.clone(), seen.len())?;
    match labels.find(|&label| std::mem::replace(&mut seen[label], true)) {
        Some(label) => Err(not_a_member(format_args!("label {label} is repeated"))),
        None => Ok(()),
    }
}

fn check_lengths<T>(cycles: &[impl AsRef<[T]>], allowed: RangeInclusive<usize>) -> Result<()> {
    match cycles.iter().map(|cycle| cycle.as_ref().len()).find(|length| !allowed.contains(length)) {
        Some(length) => Err(not_a_member(format_args!("it has a cycle of length {length}"))),
        None => Ok(()),
    }
}
