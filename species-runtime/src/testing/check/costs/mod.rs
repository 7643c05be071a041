//! Counts the values of each cost, and writes the one with a given index.
//!
//! Counts stop at `u64::MAX`. No walk gets that far, and every index below it still names its own value.

mod keyed;
mod leaves;

use super::reach::Reach;
use crate::engine::guarded;
use crate::grammar::link::Linked;
use crate::grammar::{Bounds, depth_first, reached};
use crate::sampling::Exact;
use crate::untyped::Script;
use crate::untyped::{Form, Forms};
use crate::{Result, limits};
use keyed::KeyedCounts;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The counts under some roots, for the costs that have been asked for.
pub(super) struct Costs {
    linked: Arc<Linked>,
    forms: Arc<Forms>,
    reaches: Arc<[Reach]>,
    /// The nodes that are counted, each after those that it reads at the same cost.
    order: Vec<usize>,
    /// Those of them that belong to declared classes.
    declared: Vec<usize>,
    /// By node, and then by level of a collection: the count at each cost.
    rows: Vec<Vec<u64>>,
    /// By node, the row of a collection's level 1.
    later_levels: Vec<usize>,
    /// The costs below this are counted.
    end: usize,
    /// For the declared classes, whose cost is their size, and the largest size that it serves.
    exact: Option<(Exact, usize)>,
    keyed: KeyedCounts,
}

/// A part to write.
#[derive(Clone, Copy)]
pub(super) struct Indexed {
    pub cost: usize,
    pub index: u64,
}

/// The counts of a product's parts, by the cost of the left one and the cost of the right one.
type Terms<'a> = &'a dyn Fn(usize, usize) -> (u64, u64);

fn product_count(lefts: RangeInclusive<usize>, cost: usize, terms: Terms<'_>) -> u64 {
    lefts
        .map(|left| terms(left, cost - left))
        .fold(0, |sum, (left, right)| sum.saturating_add(left.saturating_mul(right)))
}

#[inline]
fn divide(
    lefts: RangeInclusive<usize>,
    Indexed { cost, mut index }: Indexed,
    terms: impl Fn(usize, usize) -> (u64, u64),
) -> [Indexed; 2] {
    for left in lefts {
        let (lefts, rights) = terms(left, cost - left);
        match index.checked_sub(lefts.saturating_mul(rights)) {
            Some(later) => index = later,
            None if lefts == 1 => {
                return [Indexed { cost: left, index: 0 }, Indexed { cost: cost - left, index }];
            }
            None => {
                return [
                    Indexed { cost: left, index: index / rights },
                    Indexed { cost: cost - left, index: index % rights },
                ];
            }
        }
    }
    unreachable!("an index is below its count")
}

impl Costs {
    pub fn new(linked: &Arc<Linked>, forms: &Arc<Forms>, reaches: &Arc<[Reach]>, roots: &[usize]) -> Self {
        let count = forms.all.len();
        let counted_parts = |node: usize| {
            forms.live_parts(node).into_iter().map(|part| part.1).filter(move |_| !forms.is_declared[node])
        };
        let is_counted = reached(count, roots.to_vec(), counted_parts);
        let at_same_cost = |node: usize| {
            let is_free =
                move |part: &(usize, usize)| !forms.is_declared[node] && forms.is_free(node, part.0);
            forms.live_parts(node).into_iter().filter(is_free).map(|part| part.1)
        };
        let order =
            Vec::from_iter(depth_first(count, at_same_cost).into_iter().filter(|&node| is_counted[node]));
        let (mut later_levels, mut rows) = (vec![0; count], count);
        for &node in order.iter().filter(|&&node| !forms.is_declared[node]) {
            if let Form::Collection { bounds, symmetry: None, .. } = forms.all[node] {
                (later_levels[node], rows) = (rows, rows + bounds.last_level());
            }
        }
        let is_declared = |&node: &usize| node < linked.grammar().nodes.len() && forms.is_declared[node];
        Self {
            declared: order.iter().copied().filter(is_declared).collect(),
            linked: Arc::clone(linked),
            forms: Arc::clone(forms),
            reaches: Arc::clone(reaches),
            order,
            rows: vec![Vec::new(); rows],
            later_levels,
            end: 0,
            exact: None,
            keyed: KeyedCounts::default(),
        }
    }

    /// The number of values of a root that have this cost.
    pub fn count(&mut self, root: usize, cost: usize) -> Result<u64> {
        limits::check("the cost", cost as u128, limits::SIZE as u128)?;
        while self.end <= cost {
            self.add_cost()?;
        }
        Ok(self.at(root, cost))
    }

    #[inline]
    fn at(&self, row: usize, cost: usize) -> u64 {
        self.rows[row].get(cost).copied().unwrap_or(0)
    }

    #[inline]
    fn level(&self, node: usize, bounds: Bounds, level: usize) -> usize {
        level.min(bounds.last_level()).checked_sub(1).map_or(node, |later| self.later_levels[node] + later)
    }

    /// The costs that this left part can have in a product of this cost.
    #[inline]
    fn shares(&self, left: usize, cost: usize) -> RangeInclusive<usize> {
        0..=cost.min(self.reaches[left].cost)
    }

    fn add_cost(&mut self) -> Result<()> {
        let (cost, forms) = (self.end, Arc::clone(&self.forms));
        if self.declared.iter().any(|&node| cost <= self.reaches[node].cost)
            && self.exact.as_ref().is_none_or(|exact| exact.1 < cost)
        {
            let top = (cost + cost / 2 + 4).min(limits::SIZE);
            self.exact = Some((Exact::new(Arc::clone(&self.linked), &self.declared, 0..=top)?, top));
        }
        for place in 0..self.order.len() {
            let node = self.order[place];
            let count = match forms.all[node] {
                _ if cost > self.reaches[node].cost => continue,
                _ if forms.is_declared[node] => self
                    .exact
                    .as_ref()
                    .map_or(0, |exact| exact.0.count(node, cost).as_ref().try_into().unwrap_or(u64::MAX)),
                Form::Unit(_) => 1,
                Form::Size { .. } => unreachable!("only declared classes have a `Size`"),
                Form::Pick(ref leaf) => leaf.count(cost),
                Form::Union { ref alternatives, ref extra_costs, .. } => (alternatives.iter().enumerate())
                    .filter_map(|(index, &part)| Some(self.at(part, cost.checked_sub(extra_costs[index])?)))
                    .fold(0, u64::saturating_add),
                Form::Product { parts: [left, right], .. } => {
                    product_count(self.shares(left, cost), cost, &|a, b| {
                        (self.at(left, a), self.at(right, b))
                    })
                }
                Form::Collection { item, bounds, symmetry: None, .. } => {
                    for level in (1..=bounds.last_level()).rev() {
                        let (row, count) = (
                            self.level(node, bounds, level),
                            self.rest_count(node, (item, bounds), level, cost),
                        );
                        self.rows[row].push(count);
                    }
                    self.rest_count(node, (item, bounds), 0, cost)
                }
                Form::Collection { .. } => self.keyed_count(node, cost),
            };
            self.rows[node].push(count);
        }
        self.end += 1;
        Ok(())
    }

    /// What may follow `level` components of a sequence.
    fn rest_count(&self, node: usize, (item, bounds): (usize, Bounds), level: usize, cost: usize) -> u64 {
        let rest = self.level(node, bounds, level + 1);
        match cost.checked_sub((level >= bounds.min).into()) {
            None => 1,
            Some(_) if bounds.max == Some(level) => 0,
            Some(cost) => {
                product_count(self.shares(item, cost), cost, &|a, b| (self.at(item, a), self.at(rest, b)))
            }
        }
    }

    /// Adds a value of a cost that has been counted to the script, and gives its size.
    pub fn write(&self, mut node: usize, mut part: Indexed, script: &mut Script) -> Result<usize> {
        let mut size = 0;
        loop {
            match self.forms.all[node] {
                Form::Unit(atoms) if !self.forms.is_label(node) => return Ok(size + atoms),
                _ if self.forms.is_declared[node] => {
                    let exact = &self.exact.as_ref().expect("a declared class has been counted").0;
                    exact.write(node, (part.cost, part.index.into()), 0, script)?;
                    return Ok(size + part.cost);
                }
                Form::Unit(_) | Form::Size { .. } => {
                    unreachable!("only declared classes have labels or a `Size`")
                }
                Form::Pick(ref leaf) => {
                    script.pick(leaf.with_cost(part.cost, part.index), leaf.last);
                    return Ok(size);
                }
                Form::Union { ref alternatives, ref extra_costs, .. } => {
                    for (index, &alternative) in alternatives.iter().enumerate() {
                        let Some(cost) = part.cost.checked_sub(extra_costs[index]) else { continue };
                        let Some(later) = part.index.checked_sub(self.at(alternative, cost)) else {
                            script.alternative(index, alternatives.len());
                            (node, part.cost) = (alternative, cost);
                            break;
                        };
                        part.index = later;
                    }
                }
                Form::Product { parts: [left, right], .. } => {
                    let own;
                    [own, part] = divide(self.shares(left, part.cost), part, |a, b| {
                        (self.at(left, a), self.at(right, b))
                    });
                    (node, size) = (right, size + self.write_part(left, own, script)?);
                }
                Form::Collection { item, bounds, symmetry: None, .. } => {
                    let open = script.collection(0);
                    for level in 0.. {
                        let Some(cost) = part.cost.checked_sub((level >= bounds.min).into()) else { break };
                        let (own, rest);
                        rest = self.level(node, bounds, level + 1);
                        [own, part] = divide(self.shares(item, cost), Indexed { cost, ..part }, |a, b| {
                            (self.at(item, a), self.at(rest, b))
                        });
                        script.component(open);
                        size += self.write_part(item, own, script)?;
                    }
                    return Ok(size);
                }
                Form::Collection { .. } => return Ok(size + self.write_keyed(node, part, script)?),
            }
        }
    }

    /// Like `write`, for a part that recursion goes through.
    #[inline]
    fn write_part(&self, node: usize, part: Indexed, script: &mut Script) -> Result<usize> {
        script.check_len().and_then(|()| guarded(|| self.write(node, part, script)))
    }
}
