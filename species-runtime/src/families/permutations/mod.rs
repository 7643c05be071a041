//! The orderings of `0..n`.

mod heap;
mod plain_changes;
mod swaps;

use super::counting::check_item_length;
use super::declare::family;
use super::distinct::Lehmer;
use super::flaw::Flaw;
use super::listing::{Listing, SharedOrder};
use crate::kernels::orderings;
use crate::numbers::Number;
use crate::{Iter, Rank, Result};

family! {
    /// The n! orderings of `0..n`.
    Permutations(PermutationOrder)
}

impl<R: Rank> Permutations<R> {
    /// Dictionary order: 012, 021, 102, 120, 201, 210.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn lex(n: usize) -> Result<Self> {
        Self::in_order(n, PermutationMethod::Lex)
    }

    /// The order of Heap's algorithm, in which each step is one swap: 012, 102, 201, 021, 120, 210.
    ///
    /// The algorithm keeps a counter for each position. It swaps an odd position with the one that its counter names, and
    /// an even one with position 0. [`Iter::next_with_swap`] tells which pair a step swapped.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn heap(n: usize) -> Result<Self> {
        Self::in_order(n, PermutationMethod::Heap)
    }

    /// The order of the textbook recursion, which swaps each of the positions i, i + 1, … into position i in turn, orders
    /// the rest, and swaps it back: 012, 021, 102, 120, 210, 201.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn swaps(n: usize) -> Result<Self> {
        Self::in_order(n, PermutationMethod::Swaps)
    }

    /// Steinhaus, Johnson and Trotter's order, one swap of neighbours a step: 012, 021, 201, 210, 120, 102.
    ///
    /// The greatest value sweeps from right to left and back through each ordering of the others.
    /// [`Iter::next_with_swap`] tells which pair a step swapped.
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors).
    pub fn plain_changes(n: usize) -> Result<Self> {
        Self::in_order(n, PermutationMethod::PlainChanges)
    }

    fn in_order(n: usize, method: PermutationMethod) -> Result<Self> {
        check_item_length(n as u128)?;
        let lehmer = if method == PermutationMethod::PlainChanges {
            Lehmer::rising::<R>(n)
        } else {
            Lehmer::new::<R>(n, n)
        };
        Ok(Self(SharedOrder::new(PermutationOrder { lehmer: lehmer?, method }, n)))
    }
}

super::elements::over!(Permutations);

impl<R: Rank> Iter<Permutations<R>> {
    /// Lends the next item, with the two positions, the smaller first, that were swapped to reach it.
    ///
    /// The swap is `None` where a running value has to be computed afresh: at the iterator's first item,
    /// and in any order but [`Permutations::heap`] and [`Permutations::plain_changes`].
    #[inline]
    #[expect(clippy::type_complexity, reason = "an alias would hide two plain tuples")]
    pub fn next_with_swap(&mut self) -> Option<(&[usize], Option<(usize, usize)>)> {
        let (family, stepped, (cursor, item)) = self.next_walk()?;
        let swap = match family.0.order.method {
            PermutationMethod::Heap if stepped => heap::latest_swap(cursor),
            PermutationMethod::PlainChanges if stepped => plain_changes::latest_swap(cursor),
            _ => None,
        };
        Some((item, swap))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum PermutationMethod {
    Lex,
    Heap,
    Swaps,
    PlainChanges,
}

/// Every order writes a rank in the factorial radix; they differ in what the digits mean.
pub struct PermutationOrder<N> {
    lehmer: Lehmer<N>,
    method: PermutationMethod,
}

impl<N: Number> PermutationOrder<N> {
    fn rank_by_cursor(&self, item: &[usize]) -> Result<N, Flaw> {
        self.check(item)?;
        let mut digits = self.cursor(item);
        match self.method {
            PermutationMethod::Heap => digits.reverse(),
            PermutationMethod::PlainChanges => plain_changes::to_digits(&mut digits),
            PermutationMethod::Lex | PermutationMethod::Swaps => {}
        }
        Ok(self.lehmer.radix.join(&digits))
    }
}

impl<N: Number> Listing for PermutationOrder<N> {
    type Number = N;
    /// The rank's digit for each position, or in plain changes the phase of each value. Dictionary order needs none.
    type Cursor = Vec<usize>;

    #[inline]
    fn count(&self) -> &N {
        self.lehmer.radix.count()
    }

    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        self.lehmer.check(item)
    }

    #[inline]
    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        if self.method == PermutationMethod::Lex { self.lehmer.rank(item) } else { self.rank_by_cursor(item) }
    }

    #[inline]
    fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        let decode = match self.method {
            PermutationMethod::Lex => return self.lehmer.unrank(rank, item),
            PermutationMethod::Heap => heap::decode,
            PermutationMethod::Swaps => swaps::decode,
            PermutationMethod::PlainChanges => plain_changes::decode,
        };
        self.lehmer.radix.split(rank, item);
        decode(item);
    }

    fn cursor(&self, item: &[usize]) -> Vec<usize> {
        match self.method {
            PermutationMethod::Lex => Vec::new(),
            PermutationMethod::Heap => heap::counters(item),
            PermutationMethod::Swaps => swaps::distances(item),
            PermutationMethod::PlainChanges => plain_changes::phases(item),
        }
    }

    #[inline]
    fn step<const FORWARD: bool>(&self, digits: &mut Vec<usize>, item: &mut Vec<usize>) -> bool {
        // The cursor tells that it is dictionary order, and is nearer at hand than the method.
        if digits.is_empty() {
            orderings::step::<FORWARD>(item)
        } else if self.method == PermutationMethod::Heap {
            heap::step::<FORWARD>(digits, item)
        } else if self.method == PermutationMethod::PlainChanges {
            plain_changes::step::<FORWARD>(digits, item)
        } else {
            swaps::step::<FORWARD>(digits, item)
        }
    }

    #[inline]
    fn sweep(
        &self,
        digits: &mut Vec<usize>,
        item: &mut Vec<usize>,
        most: u64,
        visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        match self.method {
            PermutationMethod::Lex => orderings::sweep(item, most, visit),
            PermutationMethod::Heap => heap::sweep(digits, item, most, visit),
            PermutationMethod::PlainChanges => plain_changes::sweep(digits, item, most, visit),
            PermutationMethod::Swaps => 0,
        }
    }
}
