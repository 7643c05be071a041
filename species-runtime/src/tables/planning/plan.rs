//! Which entries a family needs, and the series that they come from.

use super::bag::BagPlan;
use super::schedule::{Origin, Schedule};
use super::system::{Id, ONE, Rule, System, ZERO};
use crate::grammar::{Grammar, Kind, LargestFirst, Pin, Split};
use crate::{Result, limits};
use std::ops::{Range, RangeInclusive};

pub struct Plan {
    pub system: System,
    pub rows: Vec<RowPlan>,
    /// The rows whose blocks are many.
    pub searches: Vec<SearchedRow>,
    /// By the bag's index. `None` for a bag that has no table.
    pub bags: Vec<Option<BagPlan>>,
    /// Leads to every row, with each bag read from its table if it has one.
    pub schedule: Schedule,
}

/// At these sizes, the entries of a row are the coefficients of a series at sizes that are `shift` smaller.
#[derive(Clone)]
pub struct RowPlan {
    pub id: Id,
    pub shift: usize,
    pub sizes: Range<usize>,
}

/// A row whose blocks are the terms of a long product.
pub struct SearchedRow {
    pub row: usize,
    /// The rows of the left and the right part.
    pub parts: [usize; 2],
    pub factors: [Id; 2],
    pub is_pinned: bool,
}

impl Plan {
    /// Plans for building, ranking and stepping each of the `roots`, a node and its sizes.
    pub fn for_ranking(grammar: Grammar<'_>, roots: &[(usize, RangeInclusive<usize>)]) -> Self {
        let (tops, mut system, ids) = translate(grammar, roots);
        let wanted: Vec<_> =
            roots.iter().map(|(node, sizes)| (ids[*node], *sizes.start()..sizes.end() + 1)).collect();
        let mut starts = vec![0; system.series.len()];
        // Where each series has just one size, as when indices fix the sizes, there is little to leave out.
        let has_many_sizes = || system.series.iter().any(|series| series.sizes.min < series.sizes.max);
        if roots.iter().any(|(_, sizes)| *sizes.start() > 0) && has_many_sizes() {
            // A series that leads to none of those sizes needs no entry. The engine reads `Empty` where no rule does.
            starts[ONE + 1..].fill(system.top + 1);
            let tasks = Schedule::new(&system, &wanted, &|_| Origin::Table).tasks;
            tasks.iter().for_each(|task| starts[task.id] = task.sizes.start);
        }

        let (nodes, mut sizes, mut splits) = (grammar.nodes, vec![0..0; ids.len()], Vec::new());
        for (node, top) in tops.iter().enumerate().filter_map(|(node, top)| Some((node, (*top)?))) {
            sizes[node] = starts[ids[node]]..top + 1;
            match &nodes[node].kind {
                Kind::Product(..) => splits.push(Split::of_product(nodes, node)),
                // Ranking a cycle counts smaller ones.
                Kind::Necklace(_) => sizes[node].start = 0,
                Kind::Collection(collection) => {
                    let (bounds, item) = (collection.bounds, nodes[collection.item].sizes);
                    for level in 0..=bounds.last_level() {
                        let Some(top) = top.checked_sub(level.saturating_mul(item.min)) else { break };
                        let most = bounds.max.map_or(top, |max| (max - level).saturating_mul(item.max));
                        let split = Split::of_level(nodes, node, collection, level);
                        if level > 0 {
                            sizes[split.row] = 0..top.min(most) + 1;
                        }
                        splits.extend((bounds.max != Some(level)).then_some(split));
                    }
                }
                Kind::Map(map) => {
                    let Some(Some(rows)) = system.maps.get(map.index) else { continue };
                    for entries in 0..=*rows.lengths().end() {
                        let split = rows.keys_and_values(entries);
                        for (row, beside) in [
                            (split.row, 0),
                            (split.left, split.right_sizes.min),
                            (split.right, split.left_sizes.min),
                        ] {
                            sizes[row] =
                                0..(top + 1).saturating_sub(beside).min(system.sizes(ids[row]).max + 1);
                        }
                        splits.extend(
                            (entries > 0).then(|| [split, rows.values(entries)]).into_iter().flatten(),
                        );
                    }
                }
                Kind::Unit(_) | Kind::Pick(_) | Kind::Union(_) | Kind::Atoms(..) | Kind::Bag(_) => {}
                Kind::Size(..) | Kind::Use(_) | Kind::Variable(_) => {}
                Kind::Dependent(_) | Kind::Condition | Kind::Import(_) => {}
            }
        }
        let search = |Split { row, left, right, pin, .. }: Split| {
            let is_long = !system.is_short(ids[left]) && !system.is_short(ids[right]);
            let factors = is_long.then(|| system.factors(ids[left], ids[right], pin))?;
            Some(SearchedRow { row, parts: [left, right], factors, is_pinned: pin != Pin::Free })
        };
        let searches = splits.into_iter().filter_map(search).collect();

        system.shorten_products(&starts);
        let row = |(&id, sizes): (&Id, Range<usize>)| {
            let (id, shift) = if sizes.is_empty() { (ZERO, 0) } else { system.unshifted(id) };
            RowPlan { id, shift, sizes }
        };
        let rows: Vec<RowPlan> = ids.iter().zip(sizes).map(row).collect();
        let schedule = Schedule::new(&system, &coefficients(&rows), &|_| Origin::Table);
        let mut bags: Vec<Option<BagPlan>> = Vec::new();
        for task in &schedule.tasks {
            let Rule::Bag { bag, item, .. } = system.series[task.id].rule else { continue };
            bags.resize(bags.len().max(bag.index + 1), None);
            if bags[bag.index].as_ref().is_none_or(|known| known.top < task.sizes.end - 1) {
                let is_of_keys = matches!(system.maps.get(bag.index), Some(Some(_)));
                bags[bag.index] =
                    Some(BagPlan::new(bag, (item, system.sizes(item)), is_of_keys, &task.sizes));
            }
        }
        Self { system, rows, searches, bags, schedule }
    }

    /// Plans for the counts of one node alone, which are the only row.
    pub fn for_counting(grammar: Grammar<'_>, root: usize, top: usize) -> Self {
        let (_, mut system, ids) = translate(grammar, &[(root, 0..=top)]);
        system.shorten_products(&[]);
        let (id, shift) = system.unshifted(ids[root]);
        let rows = vec![RowPlan { id, shift, sizes: 0..system.top + 1 }];
        let schedule = Schedule::new(&system, &coefficients(&rows), &|_| Origin::Rule);
        Self { system, rows, searches: Vec::new(), bags: Vec::new(), schedule }
    }

    /// How many entries the tables will have.
    pub fn entries(&self) -> f64 {
        self.row_entries() + self.bag_entries()
    }

    /// Rows that read one series share its entries.
    fn row_entries(&self) -> f64 {
        self.schedule.tasks.iter().filter(|task| task.is_kept).map(|task| task.sizes.len() as f64).sum()
    }

    pub fn bag_entries(&self) -> f64 {
        self.bags.iter().flatten().map(BagPlan::entries).sum()
    }

    /// How many coefficients are held besides, while the tables are filled.
    pub fn scratch(&self) -> f64 {
        (self.schedule.held() - self.row_entries()).max(0.0)
    }
}

/// Refuses a map with so many entries that even planning its tables would take too long.
pub fn check_maps(grammar: Grammar<'_>, top: usize) -> Result<()> {
    grammar.nodes.iter().try_for_each(|node| {
        let Kind::Map(map) = node.kind else { return Ok(()) };
        let keys = grammar.nodes[map.key].sizes;
        let most = if keys.min == keys.max { limits::SIZE } else { limits::BOUND };
        let what = "the number of entries that a map could have at this size";
        limits::check(what, map.most_entries(grammar.nodes, top) as u128, most as u128)
    })
}

/// The series and sizes that these rows read.
pub fn coefficients(rows: &[RowPlan]) -> Vec<(Id, Range<usize>)> {
    let unshifted = |RowPlan { id, shift, sizes }: &RowPlan| {
        (*id, sizes.start.saturating_sub(*shift)..sizes.end.saturating_sub(*shift))
    };
    rows.iter().map(unshifted).filter(|(_, sizes)| !sizes.is_empty()).collect()
}

/// The largest size of each node, the system, and the series of each row.
fn translate(
    grammar: Grammar<'_>,
    roots: &[(usize, RangeInclusive<usize>)],
) -> (Vec<Option<usize>>, System, Vec<Id>) {
    let tops = needed_sizes(grammar, roots);
    let needed: Vec<usize> = (0..tops.len()).filter(|&node| tops[node].is_some()).collect();
    let (system, ids) = System::of(grammar, &needed, tops.iter().flatten().copied().max().unwrap_or(0));
    (tops, system, ids)
}

/// The largest size that each node can have inside one of the roots.
pub fn needed_sizes(grammar: Grammar<'_>, roots: &[(usize, RangeInclusive<usize>)]) -> Vec<Option<usize>> {
    let mut tops = vec![None; grammar.nodes.len()];
    let (mut pending, capped) =
        (LargestFirst::new(), |node: usize, size: usize| size.min(grammar.nodes[node].sizes.max));
    roots.iter().for_each(|(node, sizes)| pending.push(capped(*node, *sizes.end()), *node));
    // Sizes only shrink along an edge, so the first visit of a node has its largest.
    while let Some((size, node)) = pending.pop() {
        if tops[node].is_none() {
            tops[node] = Some(size);
            for (child, beside) in grammar.children(node) {
                if beside <= size && tops[child].is_none() {
                    pending.push(capped(child, size - beside), child);
                }
            }
        }
    }
    tops
}
