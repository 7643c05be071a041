//! Which sizes each node can have, where nodes may lie on cycles and sets may run out of components.

use super::graph::{depth_first, strong_components};
use super::{Bag, Bounds, Collection, Kind, Map, Necklace, Node, Sizes};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Fills in every node's sizes. A node with no structure gets [`Sizes::NONE`]. Gives whether any lies on a cycle.
pub fn measure(nodes: &mut [Node]) -> bool {
    let (order, cycles) = strong_components(nodes.len(), |node| nodes[node].kind.parts());
    let enough = nodes.iter().filter_map(|node| distinct_needed(&node.kind)).max().map(|most| most + 1);
    let counts = vec![0; enough.map_or(0, |_| nodes.len())];
    let mut measuring = Measuring { nodes, enough, varieties: counts.clone(), totals: counts };
    let (mut done, has_cycle) = (0, !cycles.is_empty());
    for cycle in cycles.into_iter().chain(std::iter::once(order.len()..order.len())) {
        for &node in &order[done..cycle.start] {
            let sizes = measuring.sizes_of(node);
            measuring.nodes[node].sizes = Sizes { max: if sizes.max > 0 { Sizes::HUGE } else { 0 }, ..sizes };
            measuring.lower_greatest(node, sizes.max);
        }
        done = cycle.end;
        let mut members = order[cycle].to_vec();
        members.sort_unstable();
        measuring.find_least(&members);
        measuring.find_greatest(&members);
    }
    has_cycle
}

struct Measuring<'a> {
    nodes: &'a mut [Node],
    /// One more than the most different components that a set needs. Without such a set, structures are not counted.
    enough: Option<usize>,
    /// By node, its [`variety`] and its [`most_structures`].
    varieties: Vec<usize>,
    totals: Vec<usize>,
}

impl Measuring<'_> {
    /// The sizes of a node, as far as its parts are known. This notes its variety too.
    #[inline]
    fn sizes_of(&mut self, node: usize) -> Sizes {
        let is_import = matches!(self.nodes[node].kind, Kind::Import(_));
        let sizes = if is_import { Sizes::ANY } else { Sizes::of(self.nodes, node) };
        let Some(enough) = self.enough else { return sizes };
        let own = variety(&self.nodes[node].kind, &self.varieties, enough).min(enough);
        self.varieties[node] = if sizes == Sizes::NONE { 0 } else { own };
        if own == 0 { Sizes::NONE } else { sizes }
    }

    /// Gives a node the largest size that its parts allow, or less if it is a set that runs out of components.
    #[inline]
    fn lower_greatest(&mut self, node: usize, mut max: usize) {
        let Self { nodes, totals, enough, .. } = self;
        if nodes[node].sizes == Sizes::NONE {
            return;
        }
        if let Kind::Bag(Bag { item, distinct: true, .. }) = nodes[node].kind {
            max = max.min(nodes[item].sizes.times(totals[item]).max);
        }
        if let Kind::Map(Map { key, value, ref mut keys, .. }) = nodes[node].kind {
            *keys = totals[key];
            max = max.min((nodes[key].sizes.max + nodes[value].sizes.max).saturating_mul(totals[key]));
        }
        nodes[node].sizes.max = nodes[node].sizes.max.min(max.max(1));
        if enough.is_some() {
            totals[node] = most_structures(&nodes[node].kind, totals);
        }
    }

    /// Finds the least sizes of nodes that reach each other. A node's `max` then only tells whether it has a structure
    /// with an atom: it is 1 or 0.
    fn find_least(&mut self, members: &[usize]) {
        let mut edges = Vec::new();
        for (place, &whole) in members.iter().enumerate() {
            self.nodes[whole].sizes = Sizes::NONE;
            edges.extend(self.nodes[whole].kind.parts().map(|part| (part, place)));
        }
        edges.sort_unstable();
        // Gives the node's least size, if anything about it has changed.
        let mut update = |node: usize| {
            let before = (self.nodes[node].sizes, self.varieties.get(node).copied());
            let Sizes { min, max } = self.sizes_of(node);
            self.nodes[node].sizes = Sizes { min, max: max.min(1) };
            ((self.nodes[node].sizes, self.varieties.get(node).copied()) != before).then_some(min)
        };
        let mut changed =
            BinaryHeap::from_iter(members.iter().filter_map(|&node| Some(Reverse((update(node)?, node, 0)))));
        // Changes are passed on by least size, as in Dijkstra's search. Any other order is quadratic on a long chain of copies.
        let (mut clock, mut updated_at) = (0, vec![0; members.len()]);
        while let Some(Reverse((_, part, since))) = changed.pop() {
            let wholes =
                edges[edges.partition_point(|edge| edge.0 < part)..].iter().take_while(|edge| edge.0 == part);
            for &(_, place) in wholes {
                // Otherwise it has seen that change, and a wide union would be added up again for each of its parts.
                if updated_at[place] <= since {
                    clock += 1;
                    updated_at[place] = clock;
                    changed.extend(update(members[place]).map(|min| Reverse((min, members[place], clock))));
                }
            }
        }
    }

    /// Finds the largest sizes of the same nodes. Without those that have no structure, they may lie on no cycle after all.
    fn find_greatest(&mut self, members: &[usize]) {
        let live =
            Vec::from_iter(members.iter().copied().filter(|&node| self.nodes[node].sizes != Sizes::NONE));
        // A node that is read before its turn lies on a cycle, and so has no largest size unless it is a `Size`.
        for &node in &live {
            let Node { kind, sizes, .. } = &mut self.nodes[node];
            let most =
                if let Kind::Size(_, bounds) = *kind { Sizes::ANY.within(bounds).max } else { Sizes::HUGE };
            sizes.max *= most;
            self.totals.get_mut(node).into_iter().for_each(|total| *total = usize::MAX);
        }
        let parts = |place: usize| {
            self.nodes[live[place]].kind.parts().filter_map(|part| live.binary_search(&part).ok())
        };
        for place in depth_first(live.len(), parts) {
            self.lower_greatest(live[place], Sizes::of(self.nodes, live[place]).max);
        }
    }
}

/// How many structures a node has, of all sizes together. The count need only pass `enough`, and is too high under a `Size`.
fn variety(kind: &Kind, varieties: &[usize], enough: usize) -> usize {
    // `ways` gives the number of collections with so many components.
    let repeated = |bounds: Bounds, ways: &dyn Fn(usize) -> usize| {
        let (mut counts, mut sum) = ((bounds.min..=bounds.max.unwrap_or(usize::MAX)).map(ways), 0_usize);
        while let (Some(ways @ 1..), true) = (counts.next(), sum < enough) {
            sum = sum.saturating_add(ways);
        }
        sum
    };
    match *kind {
        Kind::Unit(_) | Kind::Condition | Kind::Variable(_) => 1,
        Kind::Pick(last) => usize::try_from(last).unwrap_or(!0).saturating_add(1),
        Kind::Import(_) => enough,
        Kind::Dependent(tail) => varieties[tail].saturating_mul(usize::MAX),
        Kind::Union(_) | Kind::Size(..) | Kind::Use(_) => {
            kind.parts().fold(0, |sum, part| sum.saturating_add(varieties[part]))
        }
        Kind::Product(left, right, ..) => varieties[left].saturating_mul(varieties[right]),
        Kind::Atoms(_, bounds) => repeated(bounds, &|_| 1),
        Kind::Collection(Collection { item, bounds, .. }) => {
            repeated(bounds, &|count| power(varieties[item], count))
        }
        Kind::Necklace(Necklace { item, bounds }) => {
            repeated(bounds, &|count| necklaces(varieties[item], count))
        }
        Kind::Bag(Bag { item, bounds, distinct, .. }) => repeated(bounds, &|count| {
            choices(
                if distinct {
                    varieties[item]
                } else {
                    varieties[item].saturating_add(count).saturating_sub(1)
                },
                count,
            )
        }),
        Kind::Map(Map { key, value, bounds, .. }) => repeated(bounds, &|count| {
            choices(varieties[key], count).saturating_mul(power(varieties[value], count))
        }),
    }
}

/// An upper bound on the number of all a node's structures, which bounds a power set of them.
fn most_structures(kind: &Kind, totals: &[usize]) -> usize {
    let repeated = |each: usize, bounds: Bounds, most: usize| {
        power(each.saturating_add(1), bounds.max.unwrap_or(most).min(most))
    };
    match *kind {
        Kind::Unit(_) | Kind::Condition | Kind::Variable(_) | Kind::Pick(_) | Kind::Import(_) => {
            variety(kind, totals, usize::MAX)
        }
        Kind::Union(_) | Kind::Size(..) | Kind::Use(_) | Kind::Dependent(_) | Kind::Product(..) => {
            variety(kind, totals, usize::MAX)
        }
        Kind::Atoms(_, bounds) => bounds.max.unwrap_or(usize::MAX).saturating_add(1),
        Kind::Map(Map { key, value, bounds, .. }) => {
            repeated(totals[key].saturating_mul(totals[value]), bounds, totals[key])
        }
        Kind::Bag(Bag { item, bounds, distinct: true, .. }) => {
            repeated(totals[item], bounds, totals[item]).min(power(2, totals[item]))
        }
        Kind::Collection(Collection { item, bounds, .. })
        | Kind::Bag(Bag { item, bounds, .. })
        | Kind::Necklace(Necklace { item, bounds }) => repeated(totals[item], bounds, usize::MAX),
    }
}

fn power(base: usize, exponent: usize) -> usize {
    base.saturating_pow(exponent.try_into().unwrap_or(u32::MAX))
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

/// How many different components a node cannot do without.
fn distinct_needed(kind: &Kind) -> Option<usize> {
    let (Kind::Bag(Bag { distinct: true, bounds, .. }) | Kind::Map(Map { bounds, .. })) = kind else {
        return None;
    };
    Some(bounds.min)
}
