//! Lists of digits.

use super::counting::{check_item_length, radix_in};
use super::declare::family;
use super::flaw::{Flaw, check_length};
use super::listing::{Listing, SharedOrder};
use crate::kernels::radix::Radix;
use crate::numbers::Number;
use crate::{Rank, Result};

family! {
    /// The words of one length over the letters `0..letters`.
    Words(TupleOrder)
}

impl<R: Rank> Words<R> {
    /// Dictionary order: a word is its rank's digits in base `letters`, the first most significant.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(letters: usize, length: usize) -> Result<Self> {
        let length = if letters == 0 { length.min(1) } else { length };
        Ok(Self(SharedOrder::new(TupleOrder::new::<R>(std::iter::repeat_n(letters, length))?, letters)))
    }
}

family! {
    /// The lists whose number at position i is in `0..radices[i]`. These are the cases of nested loops: a Cartesian
    /// product.
    Tuples(TupleOrder)
}

impl<R: Rank> Tuples<R> {
    /// Dictionary order: a tuple is its rank's digits, the first most significant.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(radices: &[usize]) -> Result<Self> {
        let kept = if radices.contains(&0) { &[0] } else { radices };
        Ok(Self(SharedOrder::new(TupleOrder::new::<R>(kept.iter().copied())?, radices.len())))
    }

    /// Sees the digit at position i as an element of `columns[i]`.
    ///
    /// # Errors
    /// [`Error::InvalidElements`](crate::Error::InvalidElements) unless each column has as many distinct
    /// elements as its radix.
    pub fn over<'a, T>(&self, columns: &[&'a [T]]) -> Result<super::Over<'a, Self, T>>
    where
        T: Eq + std::hash::Hash + std::fmt::Debug,
    {
        // An empty family keeps no radices, and has no item that a column could misname.
        let radices = Some(self.0.order.radix.radices()).filter(|radices| *radices != [0]);
        super::Over::columns(self.clone(), columns, self.0.n, radices, |family, item| family.0.check(item))
    }
}

super::elements::over!(Words);

/// Counts in a mixed radix.
pub struct TupleOrder<N> {
    radix: Radix<N>,
    /// The position and largest digit of each wheel that turns, the fastest first. Skipping the radices of
    /// 1 keeps a step's amortised time constant.
    wheels: Vec<(usize, usize)>,
}

impl<N: Number> TupleOrder<N> {
    fn new<R: Rank<__SpeciesNumber = N>>(
        radices: impl ExactSizeIterator<Item = usize> + Clone,
    ) -> Result<Self> {
        check_item_length(radices.len() as u128)?;
        let radix = radix_in::<R>(radices)?;
        let turning = radix.radices().iter().enumerate().rev().filter(|(_, radix)| **radix > 1);
        let wheels = turning.map(|(position, radix)| (position, radix - 1)).collect();
        Ok(Self { radix, wheels })
    }
}

impl<N: Number> Listing for TupleOrder<N> {
    type Number = N;
    type Cursor = ();

    #[inline]
    fn count(&self) -> &N {
        self.radix.count()
    }

    #[inline]
    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        let radices = self.radix.radices();
        check_length(item, radices.len())?;
        match item.iter().zip(radices).position(|(digit, radix)| digit >= radix) {
            Some(position) => Err(Flaw::Digit { position, value: item[position], radix: radices[position] }),
            None => Ok(()),
        }
    }

    #[inline]
    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        self.check(item).map(|()| self.radix.join(item))
    }

    #[inline]
    fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        self.radix.split(rank, item);
    }

    fn cursor(&self, _: &[usize]) {}

    #[inline]
    fn step<const FORWARD: bool>(&self, (): &mut (), item: &mut Vec<usize>) -> bool {
        let can_turn = |&(position, top): &(usize, usize)| item[position] != if FORWARD { top } else { 0 };
        let Some(wheel) = self.wheels.iter().position(can_turn) else { return false };
        let digit = &mut item[self.wheels[wheel].0];
        *digit = if FORWARD { *digit + 1 } else { *digit - 1 };
        for &(position, top) in &self.wheels[..wheel] {
            item[position] = if FORWARD { 0 } else { top };
        }
        true
    }

    #[inline]
    fn sweep(&self, (): &mut (), item: &mut Vec<usize>, most: u64, visit: &mut impl FnMut(&[usize])) -> u64 {
        let Some(&(position, top)) = self.wheels.first() else { return 0 };
        super::listing::count_up(item, position, top, most, visit)
    }
}
