//! Partitions as blocks of the user's own elements.

use super::SetPartitions;
use super::alphabet::Alphabet;
use super::flaw::Flaw;
use crate::{Family, Iter, Rank, Result};
use std::borrow::Borrow;
use std::fmt::Debug;
use std::hash::Hash;
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::sync::Arc;

/// How a family's items become lists of blocks, and come back from those.
#[derive(Clone, Debug)]
#[expect(clippy::type_complexity, reason = "these are two plain signatures")]
pub struct BlockForm<F> {
    pub blocks: fn(&F, &[usize]) -> Result<Vec<Vec<usize>>>,
    pub item: fn(&F, &[Vec<usize>]) -> Result<Vec<usize>, Flaw>,
}

/// Partitions of your own elements, from [`SetPartitions::over`] or [`MultisetPartitions::of`](super::MultisetPartitions::of).
#[derive(Clone, Debug)]
pub struct BlocksOver<'a, R: Rank, T, F = SetPartitions<R>> {
    family: F,
    alphabet: Arc<Alphabet<'a, T>>,
    form: BlockForm<F>,
    rank: PhantomData<R>,
}

impl<'a, R: Rank, T: Eq + Hash + Debug, F: Family<Item = [usize], Rank = R>> BlocksOver<'a, R, T, F> {
    pub(super) fn new(family: F, alphabet: Alphabet<'a, T>, form: BlockForm<F>) -> Self {
        Self { family, alphabet: Arc::new(alphabet), form, rank: PhantomData }
    }

    /// The blocks of an item. Within each, the elements keep the order in which they were given.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) if the family does not hold the item.
    pub fn view(&self, item: &[usize]) -> Result<Vec<Vec<&'a T>>> {
        let named =
            |block: Vec<usize>| block.into_iter().map(|value| self.alphabet.elements[value]).collect();
        Ok((self.form.blocks)(&self.family, item)?.into_iter().map(named).collect())
    }

    /// The item that has these blocks. The blocks and their elements may come in any order.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember), which names an unknown, repeated or missing element.
    pub fn item<E: Borrow<T>>(&self, blocks: &[impl AsRef<[E]>]) -> Result<Vec<usize>> {
        let indices =
            |block: &[E]| block.iter().map(|element| self.alphabet.index(element.borrow())).collect();
        let blocks = blocks.iter().map(AsRef::as_ref).map(indices).collect::<Result<Vec<Vec<usize>>>>()?;
        (self.form.item)(&self.family, &blocks).map_err(|flaw| self.alphabet.blame(flaw))
    }

    /// The rank of the item that has these blocks.
    ///
    /// # Errors
    /// As for [`item`](Self::item).
    pub fn rank<E: Borrow<T>>(&self, blocks: &[impl AsRef<[E]>]) -> Result<R> {
        self.family.rank(&self.item(blocks)?)
    }

    /// The blocks of the item that has this rank.
    ///
    /// # Errors
    /// [`Error::RankOutOfRange`](crate::Error::RankOutOfRange) unless the rank is below the count.
    pub fn unrank(&self, rank: R) -> Result<Vec<Vec<&'a T>>> {
        self.view(&self.family.unrank(rank)?)
    }

    /// The number of items.
    pub fn count(&self) -> R {
        self.family.count()
    }

    /// The family itself, for ranges, shards, samples and walks that lend their items.
    pub fn family(&self) -> &F {
        &self.family
    }

    /// The blocks of every item, in rank order.
    pub fn iter(&self) -> BlockViews<'a, F, T> {
        let over = BlocksOver {
            alphabet: Arc::clone(&self.alphabet),
            family: self.family.clone(),
            form: self.form.clone(),
            rank: PhantomData,
        };
        BlockViews { items: self.family.iter(), over }
    }
}

/// The blocks of each partition, from [`BlocksOver::iter`]. `nth`, `nth_back` and `last` jump.
#[must_use = "iterators are lazy and do nothing unless consumed"]
#[derive(Clone, Debug)]
pub struct BlockViews<'a, F: Family, T> {
    items: Iter<F>,
    over: BlocksOver<'a, F::Rank, T, F>,
}

impl<'a, F: Family<Item = [usize]>, T: Eq + Hash + Debug> Iterator for BlockViews<'a, F, T> {
    type Item = Vec<Vec<&'a T>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.over.view(self.items.next_ref()?).ok()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.items.skip_front(skipped);
        self.next()
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }

    fn count(self) -> usize {
        self.items.count()
    }
}

impl<F: Family<Item = [usize]>, T: Eq + Hash + Debug> DoubleEndedIterator for BlockViews<'_, F, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.over.view(self.items.next_back_ref()?).ok()
    }

    fn nth_back(&mut self, skipped: usize) -> Option<Self::Item> {
        self.items.skip_back(skipped);
        self.next_back()
    }
}

impl<F: Family<Item = [usize]>, T: Eq + Hash + Debug> FusedIterator for BlockViews<'_, F, T> {}
