//! Translates between items and the user's own elements.

use super::flaw::Flaw;
use crate::{Error, Family, Result};
use std::borrow::Borrow;
use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

/// A family seen through your own elements, from its `over` method: the number v stands for `elements[v]`.
#[derive(Clone, Debug)]
pub struct Over<'a, F, T> {
    family: F,
    /// One for each position of a tuple; in any other family, one that serves all positions.
    alphabets: Vec<Alphabet<'a, T>>,
    check: Check<F>,
}

type Check<F> = fn(&F, &[usize]) -> Result<(), Flaw>;

impl<'a, F: Family<Item = [usize]>, T: Eq + Hash + Debug> Over<'a, F, T> {
    /// The elements of an item.
    ///
    /// # Errors
    /// [`Error::NotAMember`] if the family does not hold the item.
    pub fn view(&self, item: &[usize]) -> Result<Vec<&'a T>> {
        (self.check)(&self.family, item)?;
        Ok(item
            .iter()
            .zip(self.alphabets.iter().cycle())
            .map(|(&value, from)| &from.elements[value])
            .collect())
    }

    /// The item that stands for these elements, in the same order.
    ///
    /// # Errors
    /// [`Error::NotAMember`], which names an unknown or repeated element.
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

    pub(super) fn new(family: F, elements: &'a [T], n: usize, check: Check<F>) -> Result<Self> {
        Ok(Self { family, alphabets: vec![Alphabet::new(elements, n)?], check })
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

pub(super) use over;

/// Distinct elements, which can be looked up by value.
#[derive(Clone, Debug)]
pub struct Alphabet<'a, T> {
    pub elements: &'a [T],
    indices: HashMap<&'a T, usize>,
}

impl<'a, T: Eq + Hash + Debug> Alphabet<'a, T> {
    pub fn new(elements: &'a [T], n: usize) -> Result<Self> {
        check_number("elements", elements.len(), n)?;
        let mut indices = HashMap::new();
        for (index, element) in elements.iter().enumerate() {
            if indices.insert(element, index).is_some() {
                return Err(Error::InvalidElements {
                    reason: format!("the element {element:?} is repeated"),
                });
            }
        }
        Ok(Self { elements, indices })
    }

    pub fn index(&self, element: &T) -> Result<usize> {
        let unknown = || Error::not_a_member(format_args!("the element {element:?} is unknown"));
        self.indices.get(element).copied().ok_or_else(unknown)
    }

    /// The error for a flaw in an item that was made from these elements.
    pub fn blame(&self, flaw: Flaw) -> Error {
        flaw.naming(&|value| format!("{:?}", self.elements[value]))
    }
}

fn check_number(what: &str, found: usize, expected: usize) -> Result<()> {
    if found == expected {
        return Ok(());
    }
    Err(Error::InvalidElements { reason: format!("the number of {what} is {found}, not {expected}") })
}
