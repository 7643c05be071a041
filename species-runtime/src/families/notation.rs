//! What the numbers in each classical family's items mean.

use super::{
    Arrangements, Combinations, Compositions, IntegerPartitions, Multicombinations, MultisetCombinations,
    MultisetPartitions, MultisetPermutations, Permutations, Sequences, SetPartitions, Subsets, Tuples, Words,
};
use crate::Rank;
use crate::grammar::Group;
use crate::notation::{Mark, Notation, Outline};
use std::collections::BTreeMap;

pub trait Notated {
    /// Takes any item, member or not.
    fn notation(&self, item: &[usize]) -> Notation;
}

macro_rules! lists {
    ($group:ident of $mark:path: $($family:ident),*) => {$(
        impl<R: Rank> Notated for $family<R> {
            fn notation(&self, item: &[usize]) -> Notation {
                let mut outline = Outline::default();
                outline.add_list(Group::$group, item, $mark);
                outline.finish()
            }
        }
    )*};
}

lists!(Seq of Mark::Label: Arrangements, MultisetPermutations, Permutations, Sequences, Tuples, Words);
lists!(Set of Mark::Label: Combinations, Multicombinations, MultisetCombinations, Subsets);
// A part of a sum is a number of unlabelled atoms, so it takes no name.
lists!(Seq of Mark::Units: Compositions);
lists!(Set of Mark::Units: IntegerPartitions);

impl<R: Rank> Notated for SetPartitions<R> {
    fn notation(&self, item: &[usize]) -> Notation {
        partition(item, 0..)
    }
}

impl<R: Rank> Notated for MultisetPartitions<R> {
    fn notation(&self, item: &[usize]) -> Notation {
        // An item that is too long has values that the family lacks.
        partition(item, self.0.order.values().chain(self.0.n..))
    }
}

/// From the block and the value of each element.
fn partition(item: &[usize], values: impl Iterator<Item = usize>) -> Notation {
    let mut blocks = BTreeMap::<usize, Vec<usize>>::new();
    item.iter().zip(values).for_each(|(&block, value)| blocks.entry(block).or_default().push(value));
    let mut outline = Outline::default();
    blocks.values().rev().for_each(|block| outline.add_list(Group::Set, block, Mark::Label));
    outline.add(Mark::Collection(Group::Set, blocks.len()));
    outline.finish()
}

impl Outline {
    pub fn add_list(&mut self, group: Group, numbers: &[usize], mark: fn(usize) -> Mark<'static>) {
        numbers.iter().rev().for_each(|&number| self.add(mark(number)));
        self.add(Mark::Collection(group, numbers.len()));
    }
}
