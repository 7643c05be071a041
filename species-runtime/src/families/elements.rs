//! Translates between items and the user's own elements.

use super::alphabet::{Alphabet, check_number, spell};
use super::flaw::Flaw;
use super::views::Views;
use crate::{Family, Result};
use std::borrow::Borrow;
use std::fmt::Debug;
use std::hash::Hash;
use std::sync::Arc;

/// A family seen through your own elements, from its `over` or `of` function.
///
/// The number v stands for the v-th distinct element.
#[derive(Clone, Debug)]
pub struct Over<'a, F, T> {
    family: F,
    /// One for each position of a tuple; in any other family, one that serves all positions.
    alphabets: Arc<[Alphabet<'a, T>]>,
    check: Check<F>,
}

type Check<F> = fn(&F, &[usize]) -> Result<(), Flaw>;

impl<'a, F: Family<Item = [usize]>, T: Eq + Hash + Debug> Over<'a, F, T> {
    /// The elements of an item.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) if the family does not hold the item.
    pub fn view(&self, item: &[usize]) -> Result<Vec<&'a T>> {
        (self.check)(&self.family, item)?;
        Ok(self.elements(item))
    }

    /// The family itself, for ranges, shards, samples and walks that lend their items.
    pub fn family(&self) -> &F {
        &self.family
    }

    /// The number of items.
    pub fn count(&self) -> F::Rank {
        self.family.count()
    }

    /// The elements of the item that has this rank.
    ///
    /// # Errors
    /// [`Error::RankOutOfRange`](crate::Error::RankOutOfRange) unless the rank is below the count.
    pub fn unrank(&self, rank: F::Rank) -> Result<Vec<&'a T>> {
        self.family.unrank(rank).map(|item| self.elements(&item))
    }

    /// The elements of every item, in rank order.
    pub fn iter(&self) -> Views<'a, F, T> {
        Views::of(self.family.iter(), self.alphabets.clone())
    }

    /// The item that stands for these elements, in the same order.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember), which names an unknown or repeated element.
    pub fn item(&self, elements: &[impl Borrow<T>]) -> Result<Vec<usize>> {
        // The length comes first, as an element of a tuple that is too long has no column to be found in.
        let mut item = vec![0; elements.len()];
        if let Err(flaw @ (Flaw::Length { .. } | Flaw::EmptyFamily)) = (self.check)(&self.family, &item) {
            return Err(flaw.into());
        }
        for ((value, element), alphabet) in item.iter_mut().zip(elements).zip(self.alphabets.iter().cycle()) {
            *value = alphabet.index(element.borrow())?;
        }
        (self.check)(&self.family, &item).map_err(|flaw| self.alphabets[0].blame(flaw))?;
        Ok(item)
    }

    /// The rank of the item that stands for these elements.
    ///
    /// # Errors
    /// As for [`item`](Self::item).
    pub fn rank(&self, elements: &[impl Borrow<T>]) -> Result<F::Rank> {
        self.family.rank(&self.item(elements)?)
    }

    fn elements(&self, member: &[usize]) -> Vec<&'a T> {
        spell(&self.alphabets, member)
    }

    /// Builds a family from the number of copies of each element, in the order of their first appearance.
    pub(super) fn tally(
        elements: &'a [T],
        build: impl FnOnce(&[usize]) -> Result<F>,
        check: Check<F>,
    ) -> Result<Self> {
        let (alphabet, copies) = Alphabet::tally(elements);
        Ok(Self { family: build(&copies)?, alphabets: Arc::new([alphabet]), check })
    }

    pub(crate) fn new(family: F, elements: &'a [T], n: usize, check: Check<F>) -> Result<Self> {
        Ok(Self { family, alphabets: Arc::new([Alphabet::new(elements, n)?]), check })
    }

    pub(super) fn columns(
        family: F,
        columns: &[&'a [T]],
        length: usize,
        radices: Option<&[usize]>,
        check: Check<F>,
    ) -> Result<Self> {
        check_number("columns", columns.len(), length)?;
        let alphabets = columns.iter().enumerate().map(|(position, column)| {
            Alphabet::new(column, radices.map_or(column.len(), |radices| radices[position]))
        });
        Ok(Self { family, alphabets: alphabets.collect::<Result<_>>()?, check })
    }
}

/// Gives families whose items list elements of `0..n` their `over` method.
macro_rules! over {
    ($($name:ident),*) => {$(
        impl<R: $crate::Rank> $name<R> {
            /// Sees the number v in an item as `elements[v]`.
            ///
            /// # Errors
            /// [`Error::InvalidElements`](crate::Error::InvalidElements) unless the elements are distinct
            /// and as many as the family chooses from.
            pub fn over<'a, T>(&self, elements: &'a [T]) -> $crate::Result<$crate::families::Over<'a, Self, T>>
            where
                T: Eq + std::hash::Hash + std::fmt::Debug,
            {
                $crate::families::Over::new(self.clone(), elements, self.0.n, |family, item| family.0.check(item))
            }
        }
    )*};
}

pub(crate) use over;
