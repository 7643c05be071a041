//! Which sizes each node can have.

use super::graph::depth_first;
use super::{Bag, Bounds, Collection, Grammar, Kind, Map, Necklace, Node, Pin, Sizes};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Fills in every node's sizes. A node with no structure gets [`Sizes::NONE`].
pub fn measure(nodes: &mut [Node]) {
    // Sizes do not change which nodes are children, so the unmeasured graph gives the order.
    let grammar = Grammar { labelled: false, nodes };
    let order = depth_first(nodes.len(), |node| grammar.children(node).iter().map(|edge| edge.0).collect());
    let enough = nodes.iter().filter_map(|node| distinct_needed(&node.kind)).max().unwrap_or(0) + 1;

    let mut known = vec![Known::NOTHING; nodes.len()];
    let mut wholes = vec![Vec::new(); nodes.len()];
    nodes
        .iter()
        .enumerate()
        .for_each(|(node, own)| own.kind.parts().into_iter().for_each(|part| wholes[part].push(node)));
    // A change is passed on by least size, as in Dijkstra's search. Any other order is quadratic on a long chain of copies.
    let (mut clock, mut updated_at) = (0, vec![0; nodes.len()]);
    let mut update = |node: usize, since: usize, changed: &mut BinaryHeap<_>| {
        // It has seen that change. Otherwise a wide union would be added up again for each of its parts.
        if updated_at[node] > since {
            return;
        }
        clock += 1;
        updated_at[node] = clock;
        let mut now = Known::of(&nodes[node].kind, &known, enough);
        now.variety = now.variety.min(enough);
        now.min = now.min.min(Sizes::HUGE);
        if std::mem::replace(&mut known[node], now) != now {
            changed.push(Reverse((now.min, node, clock)));
        }
    };
    let mut changed = BinaryHeap::new();
    order.into_iter().for_each(|node| update(node, 0, &mut changed));
    while let Some(Reverse((_, node, since))) = changed.pop() {
        wholes[node].iter().for_each(|&whole| update(whole, since, &mut changed));
    }

    let live =
        |node: usize| nodes[node].kind.parts().into_iter().filter(|_| known[node].variety > 0).collect();
    let order = depth_first(nodes.len(), live);
    // A node that is read before its turn lies on a cycle, and so has no largest size.
    let mut extents = vec![Extent { size: Sizes::HUGE, structures: usize::MAX }; nodes.len()];
    for node in order {
        let Known { variety, min, positive } = known[node];
        let Extent { size, structures } = Extent::of(&nodes[node].kind, &extents);
        let max = if positive { size.clamp(1, Sizes::HUGE) } else { 0 };
        extents[node] = Extent { size: max, structures: if variety == 0 { 0 } else { structures } };
        nodes[node].sizes = if variety == 0 { Sizes::NONE } else { Sizes { min, max } };
        if let Kind::Map(map) = &mut nodes[node].kind {
            map.keys = extents[map.key].structures;
        }
    }
}

/// What the structures found so far show of a node.
#[derive(Clone, Copy, PartialEq)]
struct Known {
    /// How many there are, of all sizes together. It only needs to pass every power set's lower bound.
    variety: usize,
    min: usize,
    /// Whether one of them has a size above 0.
    positive: bool,
}

impl Known {
    const NOTHING: Self = Self { variety: 0, min: Sizes::HUGE, positive: false };

    fn of(kind: &Kind, known: &[Self], enough: usize) -> Self {
        let unit = |size: usize| Self { variety: 1, min: size, positive: size > 0 };
        match *kind {
            Kind::Unit(size) => unit(size),
            Kind::Pick(last) => {
                Self { variety: usize::try_from(last).unwrap_or(!0).saturating_add(1), ..unit(0) }
            }
            Kind::Union(ref alternatives) => {
                alternatives.iter().fold(Self::NOTHING, |sum, &node| sum.or(known[node]))
            }
            Kind::Product(left, right, pin, _) => known[left].times(known[right], pin),
            Kind::Atoms(_, bounds) => unit(1).repeated(bounds, enough, |_, _, _| 1),
            Kind::Collection(Collection { item, bounds, .. }) => {
                known[item].repeated(bounds, enough, |ways, variety, _| ways.saturating_mul(variety))
            }
            Kind::Import(_) => Self { variety: enough, min: 0, positive: true },
            Kind::Necklace(Necklace { item, bounds }) => {
                known[item].repeated(bounds, enough, |_, variety, count| necklaces(variety, count))
            }
            Kind::Bag(Bag { item, bounds, distinct, .. }) => {
                known[item].repeated(bounds, enough, |_, variety, count| {
                    choices(if distinct { variety } else { (variety + count).saturating_sub(1) }, count)
                })
            }
            Kind::Map(Map { key, value, bounds, .. }) => {
                known[key].times(known[value], Pin::Free).repeated(bounds, enough, |_, _, count| {
                    choices(known[key].variety, count)
                        .saturating_mul(known[value].variety.saturating_pow(count as u32))
                })
            }
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            variety: self.variety.saturating_add(other.variety),
            min: self.min.min(other.min),
            positive: self.positive || other.positive,
        }
    }

    fn times(self, right: Self, pin: Pin) -> Self {
        let unpinnable = pin == Pin::Left && !self.positive || pin == Pin::Right && !right.positive;
        let (left_min, right_min) = pin.least(self.min, right.min);
        match self.variety.saturating_mul(right.variety) {
            variety if variety == 0 || unpinnable => Self::NOTHING,
            variety => Self { variety, min: left_min + right_min, positive: self.positive || right.positive },
        }
    }

    /// `grow` gives the ways to take `count` components from the ways to take one fewer and their variety.
    fn repeated(self, bounds: Bounds, enough: usize, grow: impl Fn(usize, usize, usize) -> usize) -> Self {
        let (mut all, mut ways) = (Self::NOTHING, 1);
        for count in 0..=bounds.max.unwrap_or(bounds.min + enough) {
            if count > 0 {
                ways = grow(ways, self.variety, count);
            }
            if ways == 0 || all.positive && all.variety >= enough {
                break;
            }
            if count >= bounds.min {
                all = all.or(Self {
                    variety: ways,
                    min: count.saturating_mul(self.min).min(Sizes::HUGE),
                    positive: count > 0 && self.positive,
                });
            }
        }
        all
    }
}

/// The binomial coefficient, or `usize::MAX` if it is larger.
fn choices(pool: usize, count: usize) -> usize {
    let ways = crate::numbers::binomial::checked(pool as u128, count as u128);
    ways.and_then(|ways| ways.try_into().ok()).unwrap_or(usize::MAX)
}

/// The necklaces of this length in so many colours, by Burnside's lemma. Far too many come out as `usize::MAX`.
fn necklaces(colours: usize, length: usize) -> usize {
    if colours <= 1 {
        return colours;
    }
    let fixed = |turn: usize| (colours as u128).checked_pow(num_integer::gcd(turn, length) as u32);
    let all = (0..length).try_fold(0, |sum: u128, turn| sum.checked_add(fixed(turn)?));
    all.and_then(|all| (all / length as u128).try_into().ok()).unwrap_or(usize::MAX)
}

fn distinct_needed(kind: &Kind) -> Option<usize> {
    match kind {
        Kind::Bag(Bag { distinct: true, bounds, .. }) | Kind::Map(Map { bounds, .. }) => Some(bounds.min),
        _ => None,
    }
}

/// Upper bounds on a node's sizes and on the number of all its structures, which bounds a power set of them.
#[derive(Clone, Copy)]
struct Extent {
    size: usize,
    structures: usize,
}

impl Extent {
    fn of(kind: &Kind, extents: &[Self]) -> Self {
        let repeated = |item: Self, most: usize| Self {
            size: item.size.saturating_mul(most),
            structures: item.structures.saturating_add(1).saturating_pow(most.try_into().unwrap_or(u32::MAX)),
        };
        match *kind {
            Kind::Unit(size) => Self { size, structures: 1 },
            Kind::Pick(last) => {
                Self { size: 0, structures: usize::try_from(last).unwrap_or(!0).saturating_add(1) }
            }
            Kind::Import(_) => Self { size: Sizes::HUGE, structures: usize::MAX },
            Kind::Union(ref alternatives) => {
                alternatives.iter().fold(Self { size: 0, structures: 0 }, |sum, &node| Self {
                    size: sum.size.max(extents[node].size),
                    structures: sum.structures.saturating_add(extents[node].structures),
                })
            }
            Kind::Product(left, right, ..) => Self {
                size: extents[left].size + extents[right].size,
                structures: extents[left].structures.saturating_mul(extents[right].structures),
            },
            Kind::Atoms(_, bounds) => {
                let size = bounds.max.unwrap_or(usize::MAX);
                Self { size, structures: size.saturating_add(1) }
            }
            Kind::Map(Map { key, value, bounds, .. }) => {
                let entry = Self::of(&Kind::plain_product(key, value), extents);
                repeated(entry, bounds.max.unwrap_or(usize::MAX).min(extents[key].structures))
            }
            Kind::Bag(Bag { item, bounds, distinct: true, .. }) => {
                let Self { size, structures } =
                    repeated(extents[item], bounds.max.unwrap_or(usize::MAX).min(extents[item].structures));
                let subsets = 2_usize.saturating_pow(extents[item].structures.try_into().unwrap_or(u32::MAX));
                Self { size, structures: structures.min(subsets) }
            }
            Kind::Collection(Collection { item, bounds, .. })
            | Kind::Bag(Bag { item, bounds, .. })
            | Kind::Necklace(Necklace { item, bounds }) => {
                repeated(extents[item], bounds.max.unwrap_or(usize::MAX))
            }
        }
    }
}
