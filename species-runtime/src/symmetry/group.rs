//! The groups that users name.

use super::table::{Table, check_size};
use crate::numbers::arithmetic::checked_product;
use crate::{Error, Result, limits};
use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;
use std::sync::Arc;

/// A set of symmetries, each of which is a permutation of the positions `0..n`. Applying one after another always gives a
/// third that is in the set. It is cheap to clone.
///
/// # Errors
/// Every call that makes a group fails with [`Error::Limit`] past 1,000,000 positions, past 1,000,000 permutations, or if the
/// two numbers multiplied pass 134,217,728.
#[derive(Clone)]
pub struct Group(pub(super) Arc<Table>);

impl Group {
    /// The group of all that these permutations give when they are applied one after another, any number of times. A
    /// generator lists where the positions go, so `[1, 2, 0]` takes 0 to 1.
    ///
    /// # Errors
    /// [`Error::InvalidSymmetry`] if a generator is no permutation of `0..n`, and those of [every group](Self#errors).
    pub fn generated(n: usize, generators: &[impl AsRef<[usize]>]) -> Result<Self> {
        check_size(1, n as u128, limits::check)?;
        // Users' code gives each slice once, so what is checked is what is used.
        let generators = Vec::from_iter(generators.iter().map(AsRef::as_ref));
        for (index, generator) in generators.iter().enumerate() {
            check_permutation(generator, n).map_err(|reason| {
                Error::invalid_symmetry(format_args!(
                    "generator {index} is no permutation of 0..{n}: {reason}"
                ))
            })?;
        }
        Ok(Self(Arc::new(Table::generated(n, &generators)?)))
    }

    /// The group that moves nothing.
    ///
    /// # Errors
    /// Those of [every group](Self#errors).
    pub fn trivial(n: usize) -> Result<Self> {
        Self::generated(n, &[[]; 0])
    }

    /// All n! permutations.
    ///
    /// # Errors
    /// Those of [every group](Self#errors), so n is at most 9.
    pub fn symmetric(n: usize) -> Result<Self> {
        check_order(checked_product(1..=n), Some(n as u128))?;
        Self::generated(
            n,
            &[listed(n, |p| if p < 2 && n > 1 { 1 - p } else { p }), listed(n, |p| (p + 1) % n)],
        )
    }

    /// The rotations of a ring.
    ///
    /// # Errors
    /// Those of [every group](Self#errors).
    pub fn cyclic(n: usize) -> Result<Self> {
        check_order(Some(n as u128), Some(n as u128))?;
        Self::generated(n, &[listed(n, |p| (p + 1) % n)])
    }

    /// The rotations and reflections of a ring.
    ///
    /// # Errors
    /// Those of [every group](Self#errors).
    pub fn dihedral(n: usize) -> Result<Self> {
        check_order(Some(2 * n as u128), Some(n as u128))?;
        Self::generated(n, &[listed(n, |p| (p + 1) % n), listed(n, |p| n - 1 - p)])
    }

    /// The rotations and reflections of a box of any dimension, whose cells are numbered with the last coordinate fastest.
    ///
    /// # Errors
    /// Those of [every group](Self#errors).
    pub fn grid(sides: &[usize]) -> Result<Self> {
        if sides.contains(&0) {
            return Self::trivial(0);
        }
        let sides = Vec::from_iter(sides.iter().copied().filter(|&side| side > 1));
        let cells = checked_product(sides.iter().copied());
        check_order(Some(1), cells)?;
        let alike =
            |axis: usize| (0..axis).filter(|&earlier| sides[earlier] == sides[axis]).collect::<Vec<_>>();
        check_order(checked_product((0..sides.len()).map(|axis| 2 * (alike(axis).len() + 1))), cells)?;

        let (n, stride) = (sides.iter().product(), |axis: usize| sides[axis + 1..].iter().product::<usize>());
        let mut generators = Vec::new();
        for (axis, &side) in sides.iter().enumerate() {
            let with = |cell: usize, stride: usize, value: usize| {
                cell - cell / stride % side * stride + value * stride
            };
            let own = stride(axis);
            generators.push(listed(n, |cell| with(cell, own, side - 1 - cell / own % side)));
            if let Some(other) = alike(axis).pop().map(stride) {
                generators.push(listed(n, |cell| {
                    with(with(cell, own, cell / other % side), other, cell / own % side)
                }));
            }
        }
        Self::generated(n, &generators)
    }

    /// The permutations of both groups independently, on pairs: (i, j) is the position `i * other.positions() + j`.
    ///
    /// # Errors
    /// Those of [every group](Self#errors).
    pub fn times(&self, other: &Self) -> Result<Self> {
        let (width, pairs) = (other.positions(), self.positions() as u128 * other.positions() as u128);
        check_order(
            Some(if pairs == 0 { 1 } else { self.order() as u128 * other.order() as u128 }),
            Some(pairs),
        )?;
        let n = pairs as usize;
        let firsts =
            self.0.generators.iter().map(|first| listed(n, |p| first[p / width] * width + p % width));
        let seconds =
            other.0.generators.iter().map(|second| listed(n, |p| p - p % width + second[p % width]));
        Self::generated(n, &Vec::from_iter(firsts.chain(seconds)))
    }

    /// The same permutations on the unordered pairs of positions, which are numbered 01, 02, 12, 03, 13, 23, ….
    ///
    /// # Errors
    /// Those of [every group](Self#errors).
    pub fn on_pairs(&self) -> Result<Self> {
        let n = self.positions();
        let pairs = n as u128 * n.saturating_sub(1) as u128 / 2;
        check_order(Some(self.order() as u128), Some(pairs))?;
        let number = |a: usize, b: usize| a.max(b) * (a.max(b) - 1) / 2 + a.min(b);
        let on_pairs = |images: &Vec<usize>| {
            Vec::from_iter((0..n).flat_map(|b| (0..b).map(move |a| number(images[a], images[b]))))
        };
        Self::generated(pairs as usize, &Vec::from_iter(self.0.generators.iter().map(on_pairs)))
    }

    /// The number of permutations.
    pub fn order(&self) -> usize {
        self.0.order
    }

    /// The number of positions.
    pub fn positions(&self) -> usize {
        self.0.len()
    }

    /// Each permutation once, as a list of where the positions go. The identity comes first, and the others in no fixed order.
    pub fn iter(&self) -> GroupIter {
        GroupIter { group: self.clone(), elements: 0..self.order() }
    }
}

fn listed(n: usize, image: impl Fn(usize) -> usize) -> Vec<usize> {
    (0..n).map(image).collect()
}

/// Refuses a group before its generators are written. `None` stands for a number past `u128`.
fn check_order(order: Option<u128>, n: Option<u128>) -> Result<()> {
    if n.is_none() {
        limits::check_so_far("the number of positions", u128::MAX, limits::ITEM_LENGTH as u128)?;
    }
    let check = if order.is_some() { limits::check } else { limits::check_so_far };
    check_size(order.unwrap_or(u128::MAX), n.unwrap_or(0), check)
}

fn check_permutation(images: &[usize], n: usize) -> Result<(), String> {
    if images.len() != n {
        return Err(format!("its length is {}", images.len()));
    }
    let mut is_taken = vec![false; n];
    images.iter().try_for_each(|&image| {
        match is_taken.get_mut(image).map(|is_taken| std::mem::replace(is_taken, true)) {
            None => Err(format!("it holds {image}")),
            Some(true) => Err(format!("it holds {image} twice")),
            Some(false) => Ok(()),
        }
    })
}

impl fmt::Debug for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Group")
            .field("positions", &self.positions())
            .field("order", &self.order())
            .finish_non_exhaustive()
    }
}

impl IntoIterator for &Group {
    type Item = Vec<usize>;
    type IntoIter = GroupIter;

    fn into_iter(self) -> GroupIter {
        self.iter()
    }
}

/// The permutations of a group, from [`Group::iter`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
#[derive(Clone, Debug)]
pub struct GroupIter {
    group: Group,
    elements: Range<usize>,
}

impl Iterator for GroupIter {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<Vec<usize>> {
        self.elements.nth(skipped).map(|element| self.group.0.permutation(element).collect())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.elements.size_hint()
    }
}

impl ExactSizeIterator for GroupIter {}

impl FusedIterator for GroupIter {}
