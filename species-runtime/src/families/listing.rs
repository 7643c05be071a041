//! What an order has to supply, and the checking and walking that all orders share.

use super::flaw::Flaw;
use crate::numbers::Number;
use crate::{Error, Result};
use std::sync::Arc;

/// The algorithms of a classical family. Only `check` and `rank` ever see a value that is no member.
pub trait Listing: Send + Sync {
    type Number: Number;
    /// What stepping remembers besides the item. One cursor only ever moves in one direction.
    type Cursor: Clone + Send + Sync;
    /// Whether items are sorted lists that a user may give in any order. `check` and `rank` still refuse
    /// an unsorted one, which is then sorted for them.
    const SORTED: bool = false;

    fn count(&self) -> &Self::Number;
    fn check(&self, item: &[usize]) -> Result<(), Flaw>;
    fn rank(&self, item: &[usize]) -> Result<Self::Number, Flaw>;
    /// A member as the family itself writes it, if that may differ.
    fn normal_form(&self, item: &[usize]) -> Option<Vec<usize>> {
        (Self::SORTED && !item.is_sorted()).then(|| {
            let mut sorted = item.to_vec();
            sorted.sort_unstable();
            sorted
        })
    }
    /// Overwrites `item`, whatever it holds.
    fn unrank(&self, rank: Self::Number, item: &mut Vec<usize>);
    fn cursor(&self, item: &[usize]) -> Self::Cursor;
    /// At the end, returns `false` and leaves the item as it was; the cursor is then spent.
    fn step<const FORWARD: bool>(&self, cursor: &mut Self::Cursor, item: &mut Vec<usize>) -> bool;

    /// Takes at most `most` steps forward in an unrolled loop, visits the item after each, and returns how
    /// many it took. It may take none.
    #[inline]
    fn sweep(
        &self,
        _cursor: &mut Self::Cursor,
        _item: &mut Vec<usize>,
        _most: u64,
        _visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        0
    }
}

/// An order, shared among the clones of its family.
pub struct SharedOrder<O> {
    pub order: Arc<O>,
    /// How many elements the items are made from.
    pub n: usize,
}

impl<O> Clone for SharedOrder<O> {
    fn clone(&self) -> Self {
        Self { order: Arc::clone(&self.order), n: self.n }
    }
}

impl<O: Listing> SharedOrder<O> {
    pub fn new(order: O, n: usize) -> Self {
        Self { order: Arc::new(order), n }
    }

    pub fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        self.read(item, O::check)
    }

    /// Calls `read` on the canonical form of `item`.
    #[inline]
    pub fn read<T>(&self, item: &[usize], read: impl Fn(&O, &[usize]) -> Result<T, Flaw>) -> Result<T, Flaw> {
        read(&self.order, item).or_else(|flaw| self.read_again(item, flaw, read))
    }

    #[inline(never)]
    fn read_again<T>(
        &self,
        item: &[usize],
        flaw: Flaw,
        read: impl Fn(&O, &[usize]) -> Result<T, Flaw>,
    ) -> Result<T, Flaw> {
        if *self.order.count() == Number::ZERO {
            return Err(Flaw::EmptyFamily);
        }
        if !O::SORTED || item.is_sorted() {
            return Err(flaw);
        }
        let (mut short, mut long) = ([0; 16], Vec::new());
        let sorted = short.get_mut(..item.len()).unwrap_or_else(|| {
            long.resize(item.len(), 0);
            &mut long
        });
        sorted.copy_from_slice(item);
        sorted.sort_unstable();
        read(&self.order, sorted)
    }

    pub fn check_and_step<const FORWARD: bool>(&self, item: &mut Vec<usize>) -> Result<bool> {
        self.check(item).map_err(Error::from)?;
        let step = |item: &mut Vec<usize>| self.order.step::<FORWARD>(&mut self.order.cursor(item), item);
        let Some(mut normal) = self.order.normal_form(item) else { return Ok(step(item)) };
        let moved = step(&mut normal);
        if moved {
            item.clone_from(&normal);
        }
        Ok(moved)
    }

    #[inline]
    pub fn run(
        &self,
        cursor: &mut O::Cursor,
        item: &mut Vec<usize>,
        mut steps: u64,
        visit: &mut impl FnMut(&[usize]),
    ) {
        let order = &*self.order;
        loop {
            steps -= order.sweep(cursor, item, steps, visit);
            if steps == 0 {
                return;
            }
            order.step::<true>(cursor, item);
            visit(item);
            steps -= 1;
        }
    }
}

/// A sweep that raises one position by ones, up to `top`.
#[inline(always)]
pub fn count_up(
    item: &mut [usize],
    position: usize,
    top: usize,
    most: u64,
    visit: &mut impl FnMut(&[usize]),
) -> u64 {
    let start = item[position];
    let steps = most.min((top - start) as u64);
    for below in start..start + steps as usize {
        item[position] = below + 1;
        visit(item);
    }
    steps
}
