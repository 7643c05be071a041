//! The distinct orderings of a multiset.

mod steps;
mod stock;
mod words;

use super::counting::{check_item_length, count_in};
use super::declare::family;
use super::elements::Over;
use super::flaw::{Flaw, check_length};
use super::listing::{Listing, SharedOrder};
use crate::kernels::shares;
use crate::numbers::Number;
use crate::numbers::arithmetic::{checked_binomial, range_product};
use crate::{BigUint, Rank, Result};
use std::fmt::Debug;
use std::hash::Hash;
use stock::Stock;
use words::InWords;

family! {
    /// The distinct orderings of `copies[v]` copies of each v: the anagrams of a word.
    MultisetPermutations(MultisetOrder)
}

impl<R: Rank> MultisetPermutations<R> {
    /// Dictionary order: for the copies `[2, 1]`, 001, 010, 100.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(copies: &[usize]) -> Result<Self> {
        let length: u128 = copies.iter().map(|&copies| copies as u128).sum();
        check_item_length(length)?;
        let n = copies.len();
        let (values, copies): (Vec<usize>, Vec<usize>) =
            copies.iter().copied().enumerate().filter(|(_, copies)| *copies > 0).unzip();
        let count = count_in::<R>(checked_multinomial(&copies), || big_multinomial(&copies))?;
        let words = count.to_u128().map(|count| InWords::new(&copies, count));
        Ok(Self(SharedOrder::new(
            MultisetOrder { n, length: length as usize, values, copies, count, words },
            n,
        )))
    }

    /// The distinct orderings of these elements, which may repeat, seen as those elements.
    ///
    /// **Sort the elements first if you want dictionary order.** They are ordered by their first appearance, and their own
    /// `Ord` is never asked. So the letters of "lee" give "lee" the rank 0, though it comes last in a dictionary.
    ///
    /// ```
    /// # use species_runtime as species;
    /// use species::families::MultisetPermutations;
    ///
    /// let word = ['l', 'e', 'e'];
    /// assert_eq!(MultisetPermutations::<u64>::of(&word)?.rank(&word)?, 0);
    ///
    /// let mut sorted = word;
    /// sorted.sort();
    /// let anagrams = MultisetPermutations::<u64>::of(&sorted)?;
    /// assert_eq!(anagrams.rank(&word)?, 2);
    /// assert!(anagrams.iter().map(String::from_iter).eq(["eel", "ele", "lee"]));
    /// # Ok::<(), species::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn of<T: Eq + Hash + Debug>(elements: &[T]) -> Result<Over<'_, Self, T>> {
        Over::tally(elements, Self::lex, |family, item| family.0.check(item))
    }
}

super::elements::over!(MultisetPermutations);

fn checked_multinomial(copies: &[usize]) -> Option<u128> {
    let mut placed = 0;
    copies.iter().try_fold(1, |count: u128, &copies| {
        placed += copies;
        count.checked_mul(checked_binomial(placed - copies, copies)?)
    })
}

fn big_multinomial(copies: &[usize]) -> BigUint {
    let mut copies = copies.to_vec();
    copies.sort_unstable();
    let length = copies.iter().sum::<usize>() as u128;
    // The largest factorial cancels, which keeps the numbers small where one value dominates.
    let largest = copies.pop().unwrap_or(0) as u128;
    range_product(largest + 1..length + 1) / factorials(&copies)
}

/// The product of the factorials.
fn factorials(copies: &[usize]) -> BigUint {
    match copies {
        [] => BigUint::ONE,
        [only] => range_product(1..*only as u128 + 1),
        _ => factorials(&copies[..copies.len() / 2]) * factorials(&copies[copies.len() / 2..]),
    }
}

pub struct MultisetOrder<N> {
    n: usize,
    length: usize,
    /// The values that have copies. A value's index here is its *kind*.
    values: Vec<usize>,
    copies: Vec<usize>,
    count: N,
    /// Unless the count passes `u128`.
    words: Option<InWords>,
}

impl<N: Number> MultisetOrder<N> {
    /// The kind of each element of a member.
    fn kinds(&self, item: &[usize]) -> Result<Vec<usize>, Flaw> {
        check_length(item, self.length)?;
        let mut left = self.copies.clone();
        let kind = |&value: &usize| match self.values.binary_search(&value) {
            Ok(kind) if left[kind] > 0 => {
                left[kind] -= 1;
                Ok(kind)
            }
            Ok(kind) => Err(Flaw::Surplus { value, copies: self.copies[kind] }),
            Err(_) if value < self.n => Err(Flaw::Surplus { value, copies: 0 }),
            Err(_) => Err(Flaw::OutOfRange { value, n: self.n }),
        };
        item.iter().map(kind).collect()
    }
}

impl<N: Number> Listing for MultisetOrder<N> {
    type Number = N;
    type Cursor = Vec<usize>;

    fn count(&self) -> &N {
        &self.count
    }

    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        self.kinds(item).map(drop)
    }

    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        if let Some(words) = self.words.as_ref().filter(|_| item.len() == self.length) {
            let rank = if self.values.len() == self.n {
                words.rank(item.iter().copied())
            } else {
                words.rank(item.iter().map(|value| self.values.binary_search(value).unwrap_or(self.n)))
            };
            if let Some(rank) = rank {
                return Ok(N::wrap(rank));
            }
        }
        let (mut stock, mut kinds) = (Stock::new(&self.copies), self.kinds(item)?.into_iter());
        Ok(shares::rank(&self.count, self.length, || {
            stock.take(kinds.next().expect("the length was checked"))
        }))
    }

    fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        if let (Some(words), Some(rank)) = (&self.words, rank.to_u128()) {
            item.resize(self.length, 0);
            words.unrank(rank, item);
            if self.values.len() < self.n {
                item.iter_mut().for_each(|kind| *kind = self.values[*kind]);
            }
            return;
        }
        item.clear();
        item.reserve(self.length);
        let mut stock = Stock::new(&self.copies);
        shares::unrank(&self.count, self.length, rank, |index| {
            let kind = stock.kind_at(index);
            item.push(self.values[kind]);
            stock.take(kind)
        });
    }

    fn cursor(&self, item: &[usize]) -> Vec<usize> {
        steps::boundaries(item)
    }

    #[inline]
    fn step<const FORWARD: bool>(&self, boundaries: &mut Vec<usize>, item: &mut Vec<usize>) -> bool {
        steps::step::<FORWARD>(boundaries, item)
    }
}
