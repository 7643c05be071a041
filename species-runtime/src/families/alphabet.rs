//! The user's own elements, numbered.

use super::flaw::Flaw;
use crate::{Error, Result};
use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

/// Distinct elements, which can be looked up by value.
#[derive(Clone, Debug)]
pub struct Alphabet<'a, T> {
    pub elements: Vec<&'a T>,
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
        Ok(Self { elements: elements.iter().collect(), indices })
    }

    /// The distinct elements in the order of their first appearance, and how often each appears.
    pub fn tally(repeating: &'a [T]) -> (Self, Vec<usize>) {
        let (mut elements, mut indices, mut copies) = (Vec::new(), HashMap::new(), Vec::new());
        for element in repeating {
            let index = *indices.entry(element).or_insert_with(|| {
                elements.push(element);
                copies.push(0);
                copies.len() - 1
            });
            copies[index] += 1;
        }
        (Self { elements, indices }, copies)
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

pub fn check_number(what: &str, found: usize, expected: usize) -> Result<()> {
    if found == expected {
        return Ok(());
    }
    Err(Error::InvalidElements { reason: format!("the number of {what} is {found}, not {expected}") })
}

/// The elements of a member, with an alphabet for each position or one for all.
pub fn spell<'a, T>(alphabets: &[Alphabet<'a, T>], member: &[usize]) -> Vec<&'a T> {
    member.iter().zip(alphabets.iter().cycle()).map(|(&value, from)| from.elements[value]).collect()
}
