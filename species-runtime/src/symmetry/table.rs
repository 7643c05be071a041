//! All the permutations of a group, written out.
//!
//! A position's *slot* is its place in the order of reading. The rows permute slots, so that each orbit of positions is a
//! range, and words compare from left to right.

use super::hashes::Hashes;
use crate::{Result, limits};

pub struct Table {
    /// By slot, its position; and by position, its slot.
    pub positions: Vec<u32>,
    pub slots: Vec<u32>,
    /// Where each orbit of positions ends, in slots.
    pub orbit_ends: Vec<usize>,
    /// Permutations of the positions whose products are the group. None is a product of those before it.
    pub generators: Vec<Vec<usize>>,
    pub order: usize,
    /// The identity comes first.
    pub rows: Vec<u32>,
}

/// Refuses a group of this order on so many positions. `check` says whether the order is exact.
pub fn check_size(order: u128, n: u128, check: fn(&'static str, u128, u128) -> Result<()>) -> Result<()> {
    limits::check("the number of positions", n, limits::ITEM_LENGTH as u128)?;
    check("the number of the group's permutations", order, limits::GROUP_ORDER as u128)?;
    check(
        "the number of the group's permutations times its positions",
        order * n,
        limits::GROUP_ENTRIES as u128,
    )
}

impl Table {
    /// Dimino's algorithm: each generator adds whole cosets of the group so far. The generators must be permutations.
    pub fn generated(n: usize, generators: &[impl AsRef<[usize]>]) -> Result<Self> {
        let mut table = Self::identity(n, generators);
        let (mut known, mut used) = (Hashes::default(), Vec::<Vec<u32>>::new());
        table.remember(0, &mut known);
        for generator in generators.iter().map(AsRef::as_ref) {
            let moved = |&position: &u32| table.slots[generator[position as usize]];
            let row = Vec::from_iter(table.positions.iter().map(moved));
            if table.holds(&row, &known) {
                continue;
            }
            table.generators.push(generator.to_vec());
            used.push(row);
            let (subgroup, mut coset) = (table.order, 0);
            while coset < table.order {
                for generator in &used {
                    let product =
                        Vec::from_iter(table.row(coset).iter().map(|&slot| generator[slot as usize]));
                    if !table.holds(&product, &known) {
                        table.add_coset(subgroup, &product, &mut known)?;
                    }
                }
                coset += subgroup;
            }
        }
        table.rows.shrink_to_fit();
        Ok(table)
    }

    /// The identity alone, with the slots of the whole group.
    fn identity(n: usize, generators: &[impl AsRef<[usize]>]) -> Self {
        let (mut positions, mut orbit_ends, mut is_read) = (Vec::new(), Vec::new(), vec![false; n]);
        for least in 0..n {
            let (start, mut reached) = (positions.len(), vec![least]);
            while let Some(position) = reached.pop() {
                if !std::mem::replace(&mut is_read[position], true) {
                    positions.push(position as u32);
                    let images = generators.iter().map(|generator| generator.as_ref()[position]);
                    reached.extend(images.filter(|&image| !is_read[image]));
                }
            }
            positions[start..].sort_unstable();
            orbit_ends.extend((positions.len() > start).then_some(positions.len()));
        }
        let mut slots = vec![0; n];
        positions.iter().zip(0..).for_each(|(&position, slot)| slots[position as usize] = slot);
        Self { positions, slots, orbit_ends, generators: Vec::new(), order: 1, rows: (0..n as u32).collect() }
    }

    fn holds(&self, row: &[u32], known: &Hashes) -> bool {
        known.find(row, |element| self.row(element as usize) == row).is_ok()
    }

    fn remember(&self, element: usize, known: &mut Hashes) {
        if let Err(vacancy) = known.find(self.row(element), |_| false) {
            known.insert(vacancy, element as u32);
        }
    }

    /// Adds each of the first so many permutations, followed by `last`.
    fn add_coset(&mut self, subgroup: usize, last: &[u32], known: &mut Hashes) -> Result<()> {
        check_size((self.order + subgroup) as u128, last.len() as u128, limits::check_so_far)?;
        let start = self.rows.len();
        self.rows.extend_from_within(..subgroup * last.len());
        self.rows[start..].iter_mut().for_each(|slot| *slot = last[*slot as usize]);
        (self.order..self.order + subgroup).for_each(|element| self.remember(element, known));
        self.order += subgroup;
        Ok(())
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    #[inline]
    pub fn row(&self, element: usize) -> &[u32] {
        &self.rows[element * self.len()..][..self.len()]
    }

    /// Where an element takes each position.
    pub fn permutation(&self, element: usize) -> impl ExactSizeIterator<Item = usize> {
        let row = self.row(element);
        self.slots.iter().map(|&slot| self.positions[row[slot as usize] as usize] as usize)
    }
}

/// The least member and the length of each cycle of a permutation of `0..n`.
pub fn cycles(n: usize, image: impl Fn(usize) -> usize) -> impl Iterator<Item = (usize, usize)> {
    let mut is_seen = vec![false; n];
    (0..n).filter_map(move |least| {
        let (mut member, mut length) = (least, 0);
        while !std::mem::replace(&mut is_seen[member], true) {
            (member, length) = (image(member), length + 1);
        }
        (length > 0).then_some((least, length))
    })
}
