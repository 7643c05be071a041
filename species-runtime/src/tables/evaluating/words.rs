//! Counting in words, where a count may overflow and still be told from 0.

use super::bag::BagTable;
use super::column::View;
use super::filling::Filling;
use super::tally::Tally;
use crate::numbers::binomial::{self, Scalable};
use crate::tables::planning::plan::{Plan, RowPlan};
use crate::tables::planning::system::MapRows;
use crate::{Result, limits};
use std::borrow::Cow;
use std::ops::RangeInclusive;

/// Where a node's counts lie among all, the size of the first, and how many they are. Other sizes have no structure, or
/// none that the family can hold.
pub type Row = [u32; 3];

/// The counts of a grammar in words.
pub(crate) struct WordTable {
    /// Rows that are equal, or equal but for a shift in size, share their counts.
    pub counts: Cow<'static, [u128]>,
    pub rows: Cow<'static, [Row]>,
    pub bags: Vec<BagTable<u128>>,
    /// By the index of their keys among the bags.
    pub maps: Vec<Option<MapRows>>,
}

impl WordTable {
    /// A row that the table lacks is empty.
    #[inline]
    fn place_of(&self, row: usize) -> [usize; 3] {
        let [offset, start, len] = self.rows.get(row).copied().unwrap_or_default();
        [offset as usize, start as usize, len as usize]
    }

    #[inline]
    pub fn row(&self, row: usize) -> View<'_, u128> {
        let [offset, start, len] = self.place_of(row);
        View { start, numbers: &self.counts[offset..offset + len] }
    }

    #[inline]
    pub fn get(&self, row: usize, size: usize) -> Option<&u128> {
        let [offset, start, len] = self.place_of(row);
        let place = size.wrapping_sub(start);
        if place < len { self.counts.get(offset + place) } else { None }
    }

    /// One more than the largest size that the row has, or 0.
    #[inline]
    pub fn end(&self, row: usize) -> usize {
        let [_, start, len] = self.place_of(row);
        start + len
    }
}

/// A number with room for any `u128` times a size, which is what a marked series needs.
///
/// A larger one is saturated for good. No count that it goes into can fit `u128`.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct WideWord {
    high: u32,
    low: u128,
}

impl WideWord {
    const SATURATED: Self = Self { high: u32::MAX, low: 0 };

    fn exact(self) -> Option<u128> {
        (self.high == 0).then_some(self.low)
    }

    fn limbs(self) -> [u64; 3] {
        [self.low as u64, (self.low >> 64) as u64, self.high.into()]
    }

    fn of_limbs(limbs: &[u64]) -> Self {
        match u32::try_from(limbs[2]) {
            Ok(high) if limbs[3..].iter().all(|&limb| limb == 0) => {
                Self { high, low: u128::from(limbs[1]) << 64 | u128::from(limbs[0]) }
            }
            _ => Self::SATURATED,
        }
    }

    #[cold]
    fn wide_product(self, other: Self) -> Self {
        let mut limbs = [0; 6];
        for (place, left) in self.limbs().into_iter().enumerate() {
            let mut carry = 0;
            for (limb, right) in limbs[place..].iter_mut().zip(other.limbs()) {
                let wide = u128::from(left) * u128::from(right) + u128::from(*limb) + carry;
                (*limb, carry) = (wide as u64, wide >> 64);
            }
            limbs[place + 3] = carry as u64;
        }
        Self::of_limbs(&limbs)
    }
}

impl Scalable for WideWord {
    fn one() -> Self {
        Self::small(1)
    }

    fn rescale(&mut self, numerator: u64, denominator: u64) {
        *self = self.product(&Self::small(numerator.into())).quotient(denominator as usize);
    }

    fn direct(n: usize, k: usize) -> Option<Self> {
        let (mut value, k) = (Self::one(), k.min(n - k));
        if let Some(row) = binomial::PASCAL.get(n) {
            return Some(Self::small(row[k].into()));
        }
        for taken in 0..k {
            value.rescale((n - taken) as u64, taken as u64 + 1);
            if value.is_saturated() {
                break;
            }
        }
        Some(value)
    }
}

impl Tally for WideWord {
    fn small(low: u128) -> Self {
        Self { high: 0, low }
    }

    fn is_zero(&self) -> bool {
        self.low == 0 && self.high == 0
    }

    fn is_one(&self) -> bool {
        self.low == 1 && self.high == 0
    }

    fn is_saturated(&self) -> bool {
        self.high == u32::MAX
    }

    fn accumulate(&mut self, other: &Self) {
        let (low, carry) = self.low.overflowing_add(other.low);
        *self = Self { high: self.high.saturating_add(other.high).saturating_add(carry.into()), low };
    }

    fn product(&self, other: &Self) -> Self {
        match self.low.checked_mul(other.low) {
            Some(low) if self.high | other.high == 0 => Self { high: 0, low },
            _ => self.wide_product(*other),
        }
    }

    fn quotient(&self, divisor: usize) -> Self {
        let divisor = divisor as u128;
        match self.high {
            0 => Self::small(self.low / divisor),
            u32::MAX => *self,
            _ => {
                let (mut limbs, mut rest) = (self.limbs(), 0);
                for limb in limbs.iter_mut().rev() {
                    let wide = rest << 64 | u128::from(*limb);
                    (*limb, rest) = ((wide / divisor) as u64, wide % divisor);
                }
                Self::of_limbs(&limbs)
            }
        }
    }

    fn choices(&self, count: usize, distinct: bool, _: &Self) -> Self {
        let repeats = if distinct { 0 } else { count as u128 - 1 };
        let ways = |variety: u128| binomial::checked(variety.checked_add(repeats)?, count as u128);
        self.exact().and_then(ways).map_or(Self::SATURATED, Self::small)
    }
}

impl<'a> Filling<'a, WideWord> {
    pub fn whole(plan: &'a Plan) -> Self {
        let mut filling = Self::new(plan, &plan.schedule);
        (0..plan.schedule.end).for_each(|size| filling.advance(size, &mut |_| None));
        filling
    }

    /// `None` if it is past `u128`.
    pub fn entry(&self, row: &RowPlan, size: usize) -> Option<u128> {
        let count = size.checked_sub(row.shift).and_then(|size| self.counter.columns[row.id].get(size));
        count.map_or(Some(0), |count| count.exact())
    }

    /// All counts, and the rows among them. Each row ends with its last structure, which bounds the search for a block.
    pub fn rows(&self, rows: &[RowPlan]) -> (Vec<u128>, Vec<Row>) {
        let (mut counts, mut offsets) = (Vec::new(), vec![None; self.counter.columns.len()]);
        let row = |&RowPlan { id, shift, ref sizes }: &RowPlan| {
            let (start, numbers) =
                (self.counter.columns[id].start + shift, &self.counter.columns[id].numbers);
            let wanted = &numbers[..sizes.end.saturating_sub(start).min(numbers.len())];
            let last =
                wanted.iter().rposition(|count| !count.is_zero()).filter(|last| start + last >= sizes.start);
            last.map_or([0; 3], |last| {
                let offset = *offsets[id].get_or_insert_with(|| {
                    counts.extend(numbers.iter().map(|count| count.exact().unwrap_or(u128::MAX)));
                    (counts.len() - numbers.len()) as u32
                });
                [offset, start as u32, last as u32 + 1]
            })
        };
        let rows = rows.iter().map(row).collect();
        (counts, rows)
    }
}

/// The word table of a plan, and the count of `root` at these sizes if it fits.
pub fn count(
    plan: &Plan,
    root: usize,
    mut sizes: RangeInclusive<usize>,
) -> Result<(WordTable, Option<u128>)> {
    let entry_bytes = (size_of::<WideWord>() + size_of::<u128>()) as f64;
    limits::check_table_bytes(plan.entries() * entry_bytes + plan.scratch() * size_of::<WideWord>() as f64)?;
    let filling = Filling::whole(plan);
    let count = sizes.try_fold(0, |sum: u128, size| sum.checked_add(filling.entry(&plan.rows[root], size)?));
    let (counts, rows) = filling.rows(&plan.rows);
    let bags =
        filling.bags.into_iter().map(|bag| bag.map(&|count| count.exact().unwrap_or(u128::MAX))).collect();
    Ok((WordTable { counts: counts.into(), rows: rows.into(), bags, maps: plan.system.maps.clone() }, count))
}
