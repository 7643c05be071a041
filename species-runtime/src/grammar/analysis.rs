//! Which sizes each node can have, and whether every size has finitely many structures.

use super::{Bag, Bounds, Collection, Grammar, Kind, Node, Pin, Sizes};

/// Fills in every node's sizes. A node with no structure gets [`Sizes::NONE`].
pub fn measure(nodes: &mut [Node]) {
    // Sizes do not change which nodes are children, so the unmeasured graph gives the order.
    let grammar = Grammar { labelled: false, nodes };
    let (order, _) =
        depth_first(nodes.len(), |node| grammar.children(node).iter().map(|edge| edge.0).collect());
    let enough = nodes.iter().filter_map(|node| distinct_needed(&node.0)).max().unwrap_or(0) + 1;

    let mut known = vec![Known::NOTHING; nodes.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &node in &order {
            let mut now = Known::of(&nodes[node].0, &known, enough);
            now.variety = now.variety.min(enough);
            now.min = now.min.min(Sizes::HUGE);
            changed |= std::mem::replace(&mut known[node], now) != now;
        }
    }

    // A node that is read before its turn lies on a cycle, and so has no largest size.
    let mut max = vec![Sizes::HUGE; nodes.len()];
    for &node in &order {
        let Known { variety, min, positive } = known[node];
        max[node] = if positive { largest(&nodes[node].0, &max).clamp(1, Sizes::HUGE) } else { 0 };
        nodes[node].1 = if variety == 0 { Sizes::NONE } else { Sizes { min, max: max[node] } };
    }
}

/// Cycles of nodes that each hold the next with nothing beside it. Each gives some size infinitely many structures.
pub fn infinite_cycles(grammar: Grammar<'_>) -> Vec<Vec<usize>> {
    depth_first(grammar.nodes.len(), |node| same_size_children(grammar, node)).1
}

impl Grammar<'_> {
    /// All nodes, each after those whose count at the same size it needs.
    pub fn counting_order(&self) -> Vec<usize> {
        depth_first(self.nodes.len(), |node| same_size_children(*self, node)).0
    }
}

fn same_size_children(grammar: Grammar<'_>, node: usize) -> Vec<usize> {
    let exists = |node: usize| grammar.nodes[node].1 != Sizes::NONE;
    let children = grammar.children(node).into_iter();
    children
        .filter(|&(child, beside)| beside == 0 && exists(node) && exists(child))
        .map(|edge| edge.0)
        .collect()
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
            Kind::Bag(Bag { item, bounds, distinct, .. }) => {
                known[item].repeated(bounds, enough, |_, variety, count| {
                    let pool = if distinct { variety } else { (variety + count).saturating_sub(1) };
                    let ways = crate::numbers::binomial::checked(pool as u128, count as u128);
                    ways.and_then(|ways| ways.try_into().ok()).unwrap_or(usize::MAX)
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
                    min: count * self.min,
                    positive: count > 0 && self.positive,
                });
            }
        }
        all
    }
}

fn distinct_needed(kind: &Kind) -> Option<usize> {
    match kind {
        Kind::Bag(Bag { distinct: true, bounds, .. }) => Some(bounds.min),
        _ => None,
    }
}

fn largest(kind: &Kind, max: &[usize]) -> usize {
    match *kind {
        Kind::Unit(size) => size,
        Kind::Pick(_) => 0,
        Kind::Union(ref alternatives) => alternatives.iter().map(|&node| max[node]).max().unwrap_or(0),
        Kind::Product(left, right, ..) => max[left] + max[right],
        Kind::Atoms(_, bounds) => bounds.max.unwrap_or(Sizes::HUGE),
        Kind::Collection(Collection { item, bounds, .. }) | Kind::Bag(Bag { item, bounds, .. }) => {
            max[item] * bounds.max.unwrap_or(Sizes::HUGE)
        }
    }
}

/// The nodes in post-order, and the cycle that each back edge closes. Chains can be long, so it does not recurse.
fn depth_first(count: usize, successors: impl Fn(usize) -> Vec<usize>) -> (Vec<usize>, Vec<Vec<usize>>) {
    let (mut order, mut cycles) = (Vec::new(), Vec::new());
    let (mut seen, mut open) = (vec![false; count], vec![false; count]);
    let mut path: Vec<(usize, std::vec::IntoIter<usize>)> = Vec::new();
    let mut roots = 0..count;
    loop {
        let next = match path.last_mut() {
            Some((_, pending)) => pending.next(),
            None => roots.next(),
        };
        match next {
            Some(node) if open[node] => {
                cycles.push(path.iter().map(|step| step.0).skip_while(|&step| step != node).collect());
            }
            Some(node) if seen[node] => {}
            Some(node) => {
                (seen[node], open[node]) = (true, true);
                path.push((node, successors(node).into_iter()));
            }
            None => {
                let Some((node, _)) = path.pop() else { return (order, cycles) };
                open[node] = false;
                order.push(node);
            }
        }
    }
}
