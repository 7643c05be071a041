//! Sets and maps by cost: by their number of entries, then as distinct keys times a sequence of values.
//!
//! Few of these counts are ever asked for, so they are worked out on demand.

use super::{Costs, Indexed, divide, product_count};
use crate::Result;
use crate::engine::guarded;
use crate::grammar::Bounds;
use crate::numbers::binomial;
use crate::untyped::Form;
use crate::untyped::Script;
use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::{Mutex, PoisonError};

/// A node, a number and a cost: the sets of keys with no key below some cost, and with `None` the sequences of values.
type Question = ([usize; 3], Option<usize>);

#[derive(Default)]
pub(super) struct KeyedCounts(Mutex<HashMap<Question, u64>>);

impl KeyedCounts {
    fn get(&self, key: Question, count: impl FnOnce() -> u64) -> u64 {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let found = known().get(&key).copied();
        found.unwrap_or_else(|| {
            let count = guarded(count);
            *known().entry(key).or_insert(count)
        })
    }
}

fn choices(things: u64, taken: usize) -> u64 {
    binomial::checked(things.into(), taken as u128).and_then(|ways| ways.try_into().ok()).unwrap_or(u64::MAX)
}

/// One set or map.
struct Keyed<'a> {
    costs: &'a Costs,
    key: usize,
    value: Option<usize>,
    bounds: Bounds,
}

impl Keyed<'_> {
    /// The least cost of so many keys that each cost `floor` or more, if that is at most `most`.
    fn least(&self, mut keys: usize, floor: usize, most: usize) -> Option<usize> {
        let (mut sum, mut costs) = (0, floor..=most.min(self.costs.reaches[self.key].cost));
        while keys > 0 {
            let cost = costs.next()?;
            let taken = (keys as u64).min(self.costs.at(self.key, cost)) as usize;
            (sum, keys) = (sum + taken * cost, keys - taken);
            (sum + keys * (cost + 1) <= most).then_some(())?;
        }
        Some(sum)
    }

    /// For each number of keys that cost just `floor`: that number, and the ways to take them and the others.
    fn runs(&self, keys: usize, floor: usize, cost: usize) -> impl Iterator<Item = (usize, u64, u64)> {
        let variety = self.costs.at(self.key, floor);
        let most = (keys as u64).min(variety) as usize;
        (0..=most).rev().filter_map(move |taken| {
            let others = self.keys(keys - taken, floor + 1, cost.checked_sub(taken * floor)?);
            (others > 0).then(|| (taken, choices(variety, taken), others))
        })
    }

    fn keys(&self, keys: usize, floor: usize, cost: usize) -> u64 {
        match keys {
            0 => (cost == 0).into(),
            1 if cost >= floor => self.costs.at(self.key, cost),
            _ if self.least(keys, floor, cost).is_none() => 0,
            _ => self.costs.keyed.get(([self.key, keys, cost], Some(floor)), || {
                self.runs(keys, floor, cost)
                    .fold(0, |sum, (_, ways, others)| sum.saturating_add(ways.saturating_mul(others)))
            }),
        }
    }

    fn values(&self, values: usize, cost: usize) -> u64 {
        match (self.value, values) {
            (None, _) | (_, 0) => (cost == 0).into(),
            (Some(value), 1) => self.costs.at(value, cost),
            (Some(value), _) => self.costs.keyed.get(([value, values, cost], None), || {
                product_count(self.costs.shares(value, cost), cost, &|a, b| {
                    (self.costs.at(value, a), self.values(values - 1, b))
                })
            }),
        }
    }

    /// For each number of entries: the cost that their keys and values share, and what the keys may take of it.
    fn lengths(&self, cost: usize) -> impl Iterator<Item = (usize, usize, RangeInclusive<usize>)> {
        (self.bounds.min..=self.bounds.max.unwrap_or(usize::MAX)).map_while(move |entries| {
            let shared = cost.checked_sub(entries - self.bounds.min)?;
            let most = shared.min(self.costs.reaches[self.key].cost.saturating_mul(entries));
            Some((entries, shared, self.least(entries, 0, shared)?..=most))
        })
    }

    fn terms(&self, entries: usize) -> impl Fn(usize, usize) -> (u64, u64) {
        move |keys, values| match self.values(entries, values) {
            0 => (0, 0),
            values => (self.keys(entries, 0, keys), values),
        }
    }

    fn chosen_keys(&self, mut left: usize, Indexed { mut cost, mut index }: Indexed) -> Vec<Indexed> {
        let (mut all, mut floor) = (Vec::new(), 0);
        while left > 1 {
            let holds = |&(_, ways, others): &(usize, u64, u64)| {
                index.checked_sub(ways.saturating_mul(others)).map(|later| index = later).is_none()
            };
            let (taken, _, others) =
                self.runs(left, floor, cost).find(holds).expect("an index is below its count");
            let (mut place, mut above) = (index / others, self.costs.at(self.key, floor));
            // A combination in colexicographic order, by bisection.
            for size in (1..=taken).rev() {
                let mut member = size as u64 - 1;
                while above - member > 1 {
                    let middle = member.midpoint(above);
                    if choices(middle, size) <= place { member = middle } else { above = middle }
                }
                (place, above) = (place - choices(member, size), member);
                all.push(Indexed { cost: floor, index: member });
            }
            (left, cost, index, floor) = (left - taken, cost - taken * floor, index % others, floor + 1);
        }
        all.extend((left == 1).then_some(Indexed { cost, index }));
        all
    }
}

impl Costs {
    fn keyed(&self, node: usize) -> Keyed<'_> {
        let Form::Collection { item, bounds, symmetry, .. } = self.forms.all[node] else {
            unreachable!("a set or a map")
        };
        let (key, value) = self.forms.key_and_value(item, symmetry).unwrap_or((item, None));
        Keyed { costs: self, key, value, bounds }
    }

    pub(super) fn keyed_count(&self, node: usize, cost: usize) -> u64 {
        let keyed = self.keyed(node);
        let counts = keyed
            .lengths(cost)
            .map(|(entries, shared, keys)| product_count(keys, shared, &keyed.terms(entries)));
        counts.fold(0, u64::saturating_add)
    }

    pub(super) fn write_keyed(
        &self,
        node: usize,
        Indexed { cost, mut index }: Indexed,
        script: &mut Script,
    ) -> Result<usize> {
        let keyed = self.keyed(node);
        let holds = |(entries, shared, keys): &(usize, usize, RangeInclusive<usize>)| {
            let count = product_count(keys.clone(), *shared, &keyed.terms(*entries));
            index.checked_sub(count).map(|later| index = later).is_none()
        };
        let (entries, cost, keys) = keyed.lengths(cost).find(holds).expect("an index is below its count");
        let ([keys, mut values], mut size) = (divide(keys, Indexed { cost, index }, keyed.terms(entries)), 0);
        script.collection(entries);
        for (key, later) in keyed.chosen_keys(entries, keys).into_iter().zip((0..entries).rev()) {
            size += self.write_part(keyed.key, key, script)?;
            let Some(node) = keyed.value else { continue };
            let own;
            [own, values] = divide(self.shares(node, values.cost), values, |a, b| {
                (self.at(node, a), keyed.values(later, b))
            });
            size += self.write_part(node, own, script)?;
        }
        Ok(size)
    }
}
