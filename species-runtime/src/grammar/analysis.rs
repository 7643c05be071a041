//! Which sizes each node can have, where nodes may lie on cycles and sets may run out of components.

use super::graph::depth_first;
use super::{Bag, Bounds, Collection, Grammar, Kind, Map, Necklace, Node, Sizes};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Fills in every node's sizes. A node with no structure gets [`Sizes::NONE`].
pub fn measure(nodes: &mut [Node]) {
    // Sizes do not change which nodes are children, so the unmeasured graph gives the order.
    let grammar = Grammar { labelled: false, nodes };
    let order = depth_first(nodes.len(), |node| grammar.children(node).map(|edge| edge.0));
    find_least(nodes, &order);

    // A node that is read before its turn lies on a cycle, and so has no largest size unless it is a `Size`.
    for Node { kind, sizes, .. } in nodes.iter_mut().filter(|node| node.sizes.max > 0) {
        sizes.max =
            if let Kind::Size(_, bounds) = *kind { Sizes::ANY.within(bounds).max } else { Sizes::HUGE };
    }
    let exists = |node: &Node| node.sizes != Sizes::NONE;
    let mut totals = Vec::from_iter(nodes.iter().map(|node| if exists(node) { usize::MAX } else { 0 }));
    let live = |node: usize| nodes[node].kind.parts().take(if exists(&nodes[node]) { usize::MAX } else { 0 });
    for node in depth_first(nodes.len(), live) {
        if !exists(&nodes[node]) {
            continue;
        }
        let mut max = Sizes::of(nodes, node).max;
        if let Kind::Bag(Bag { item, distinct: true, .. }) = nodes[node].kind {
            max = max.min(nodes[item].sizes.times(totals[item]).max);
        }
        if let Kind::Map(Map { key, value, ref mut keys, .. }) = nodes[node].kind {
            *keys = totals[key];
            max = max.min((nodes[key].sizes.max + nodes[value].sizes.max).saturating_mul(totals[key]));
        }
        nodes[node].sizes.max = nodes[node].sizes.max.min(max.max(1));
        totals[node] = most_structures(&nodes[node].kind, &totals);
    }
}

/// Finds the least sizes. A node's `max` then only tells whether it has a structure with an atom: it is 1 or 0.
fn find_least(nodes: &mut [Node], order: &[usize]) {
    let enough = nodes.iter().filter_map(|node| distinct_needed(&node.kind)).max().unwrap_or(0) + 1;
    for node in nodes.iter_mut() {
        node.sizes = if matches!(node.kind, Kind::Import(_)) { Sizes::ANY } else { Sizes::NONE };
    }
    let mut varieties = vec![0; nodes.len()];
    // Gives the node's least size, if anything about it has changed.
    let mut update = |nodes: &mut [Node], node: usize| {
        let variety = variety(&nodes[node].kind, &varieties, enough).min(enough);
        let Sizes { min, max } = if variety == 0 { Sizes::NONE } else { Sizes::of(nodes, node) };
        let sizes = Sizes { min, max: max.min(1) };
        let now = (sizes, if sizes == Sizes::NONE { 0 } else { variety });
        let before = (
            std::mem::replace(&mut nodes[node].sizes, now.0),
            std::mem::replace(&mut varieties[node], now.1),
        );
        (now != before).then_some(min)
    };

    // One pass settles a graph with no cycle. A node that was read before its turn has a change to pass on.
    let (mut is_read, mut changed) = (vec![false; nodes.len()], BinaryHeap::new());
    for &node in order {
        nodes[node].kind.parts().for_each(|part| is_read[part] = true);
        changed.extend(update(nodes, node).filter(|_| is_read[node]).map(|min| Reverse((min, node, 0))));
    }
    if changed.is_empty() {
        return;
    }
    let mut edges = Vec::from_iter(
        (0..nodes.len()).flat_map(|whole| nodes[whole].kind.parts().map(move |part| (part, whole))),
    );
    edges.sort_unstable();
    // Changes are passed on by least size, as in Dijkstra's search. Any other order is quadratic on a long chain of copies.
    let (mut clock, mut updated_at) = (0, vec![0; nodes.len()]);
    while let Some(Reverse((_, part, since))) = changed.pop() {
        for &(_, whole) in
            edges[edges.partition_point(|edge| edge.0 < part)..].iter().take_while(|edge| edge.0 == part)
        {
            // Otherwise it has seen that change, and a wide union would be added up again for each of its parts.
            if updated_at[whole] <= since {
                clock += 1;
                updated_at[whole] = clock;
                changed.extend(update(nodes, whole).map(|min| Reverse((min, whole, clock))));
            }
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
        Kind::Unit(_) | Kind::Condition => 1,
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
        Kind::Unit(_) | Kind::Condition | Kind::Pick(_) | Kind::Import(_) => {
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
