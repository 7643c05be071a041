//! Counts of unlabelled sets, by total size and by a cap on the size of a component.

use super::column::Column;
use super::tally::Tally;
use crate::grammar::Bag;
use crate::tables::planning::bag::BagPlan;

/// The counts of one unlabelled set or power set.
pub struct BagTable<T> {
    /// By level, size and cap: the ways to go on after `level` components with ones no larger than the cap.
    levels: Vec<Column<Vec<T>>>,
    /// By size and number: the ways to take so many components of that size. Index 0 is for one component.
    groups: Vec<Vec<T>>,
}

impl<T> BagTable<T> {
    pub(super) fn new(plan: Option<&BagPlan>) -> Self {
        let levels =
            plan.into_iter().flat_map(|plan| (0..plan.levels()).map(|level| plan.sizes(level).start));
        Self {
            levels: levels.map(|start| Column { start, numbers: Vec::new() }).collect(),
            groups: Vec::new(),
        }
    }

    /// The counts for the caps `0..=cap`. Caps past the end of the slice change nothing.
    #[inline]
    pub(crate) fn up_to(&self, bag: &Bag, level: usize, size: usize, cap: usize) -> &[T] {
        let level = self
            .levels
            .get(level.min(bag.bounds.last_level()))
            .filter(|_| bag.bounds.max.is_none_or(|max| level <= max));
        let caps = level.and_then(|sizes| sizes.get(size)).map_or(&[][..], Vec::as_slice);
        &caps[..caps.len().min(cap + 1)]
    }

    /// The ways to take `count >= 1` components of this size.
    #[inline]
    pub(crate) fn groups(&self, size: usize, count: usize) -> Option<&T> {
        self.groups.get(size)?.get(count - 1)
    }

    /// The entries of this size.
    pub(super) fn entries_at(&self, size: usize) -> impl Iterator<Item = &T> {
        self.levels.iter().filter_map(move |sizes| sizes.get(size)).chain(self.groups.get(size)).flatten()
    }

    pub(super) fn map<U>(self, convert: &impl Fn(T) -> U) -> BagTable<U> {
        let list = |list: Vec<T>| {
            let mut list: Vec<U> = list.into_iter().map(convert).collect();
            list.shrink_to_fit();
            list
        };
        let lists = |lists: Vec<Vec<T>>| lists.into_iter().map(list).collect();
        let level = |Column { start, numbers }| Column { start, numbers: lists(numbers) };
        BagTable { levels: self.levels.into_iter().map(level).collect(), groups: lists(self.groups) }
    }
}

#[expect(private_bounds, reason = "only the counting code fills a table")]
impl<T: Tally> BagTable<T> {
    /// Fills one level at this size, and gives its count.
    pub(super) fn count(&mut self, plan: &BagPlan, level: usize, size: usize, item: &Column<T>) -> T {
        self.fill(plan, level, size, item);
        self.levels[level].get(size).and_then(|caps| caps.last()).cloned().unwrap_or_default()
    }

    /// Fills what needs the item's count at this size, which may in turn need the bag's.
    pub(super) fn finish_size(&mut self, plan: &BagPlan, size: usize, item: &Column<T>) {
        self.fill(plan, 0, size, item);
        let mut groups: Vec<T> = Vec::new();
        if let Some(variety) = item.get(size).filter(|variety| size > 0 && !variety.is_zero()) {
            for count in 1..=(plan.top / size).min(plan.bag.bounds.max.unwrap_or(usize::MAX)) {
                let ways = variety.choices(count, plan.bag.distinct, groups.last().unwrap_or(&T::one()));
                if ways.is_zero() {
                    break;
                }
                groups.push(ways);
            }
        }
        self.groups.push(groups);
        (1..self.levels.len()).for_each(|level| self.fill(plan, level, size, item));
    }

    /// Does nothing if the level has no such size, or has it already.
    fn fill(&mut self, plan: &BagPlan, level: usize, size: usize, item: &Column<T>) {
        if self.levels[level].get(size).is_some() || !plan.sizes(level).contains(&size) {
            return;
        }
        let mut counts = Vec::with_capacity(plan.caps(level, size));
        let mut sum = T::small((size == 0 && level >= plan.bag.bounds.min).into());
        for cap in 0..plan.caps(level, size) {
            let groups = match self.groups.get(cap) {
                Some(groups) if cap < size => groups.as_slice(),
                _ => item.get(cap).filter(|_| cap > 0).map_or(&[][..], std::slice::from_ref),
            };
            // With one component of this size, a bag that holds it is that component and any bag with the same cap.
            let (groups, rest_cap) = match groups {
                [variety, _, ..] if variety.is_one() => (&groups[..1], cap),
                _ => (groups, cap.saturating_sub(1)),
            };
            for (ways, count) in groups.iter().zip(1..) {
                if sum.is_saturated() || count * cap > size {
                    break;
                }
                let rest = self.up_to(&plan.bag, level + count, size - count * cap, rest_cap).last();
                match rest.filter(|rest| !rest.is_zero()) {
                    Some(rest) if ways.is_one() => sum.accumulate(rest),
                    Some(rest) => sum.accumulate(&ways.product(rest)),
                    None => {}
                }
            }
            counts.push(sum.clone());
        }
        self.levels[level].numbers.push(counts);
    }
}
