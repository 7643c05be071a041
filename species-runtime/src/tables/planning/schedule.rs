//! Which coefficients of a system lead to the wanted ones, in what order, and for how long each is read.

use super::agenda::Agenda;
use super::system::{Id, Rule, System};
use crate::grammar::{LargestFirst, Sizes};
use std::ops::Range;

/// For each size in turn, each task that has that size adds one coefficient to its series.
#[derive(Clone)]
pub struct Schedule {
    pub tasks: Vec<Task>,
    /// The end of all the tasks' sizes.
    pub end: usize,
}

#[derive(Clone)]
pub struct Task {
    pub id: Id,
    pub sizes: Range<usize>,
    /// A coefficient is not read after so many more sizes.
    pub lifetime: usize,
    /// Whether the series is wanted for itself, and not only on the way to others.
    pub is_kept: bool,
    /// Whether the series is a long product, whose factors are then held whole.
    pub is_long: bool,
}

impl Task {
    /// The most coefficients that are held at once.
    pub fn held(&self) -> usize {
        self.sizes.len().min(2 * self.lifetime + 2)
    }
}

/// Where a series' coefficients come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Rule,
    /// From its table if it is a bag, and else from its rule.
    Table,
    Given,
}

/// A series that a rule reads, at sizes that are smaller than its own by `back.min..=back.max`.
struct Read {
    id: Id,
    back: Sizes,
}

impl Schedule {
    /// The `wanted` series are kept whole.
    pub fn new(system: &System, wanted: &[(Id, Range<usize>)], source: &dyn Fn(Id) -> Origin) -> Self {
        let count = system.series.len();
        let mut tasks: Vec<Task> = (0..count)
            .map(|id| Task {
                id,
                sizes: Range { start: Sizes::HUGE, end: 0 },
                lifetime: 0,
                is_kept: false,
                is_long: false,
            })
            .collect();
        let mut reads = Reads { all: Vec::new(), of_series: vec![0..0; count] };
        let (mut pending, capped) =
            (LargestFirst::new(), |id: Id, end: usize| end.min(system.sizes(id).max + 1));
        wanted.iter().for_each(|(id, sizes)| pending.push(capped(*id, sizes.end), *id));
        // Sizes only shrink along a read, so the first visit of a series has its largest.
        while let Some((end, id)) = pending.pop() {
            if tasks[id].sizes.end == 0 && end > system.sizes(id).min {
                tasks[id].sizes.end = end;
                for read in
                    reads.add(system, id, source(id)).iter().filter(|read| tasks[read.id].sizes.end == 0)
                {
                    pending.push(capped(read.id, end.saturating_sub(read.back.min)), read.id);
                }
            }
        }

        for (id, sizes) in wanted {
            tasks[*id].sizes.start = tasks[*id].sizes.start.min(sizes.start);
            (tasks[*id].lifetime, tasks[*id].is_kept) = (Sizes::HUGE, true);
        }
        // A recursion runs down to the least sizes, and so does all that it reads.
        let (acyclic, recursive) = reads.readers_first(|_| true);
        recursive.iter().for_each(|&id| tasks[id].sizes.start = 0);
        for id in acyclic.into_iter().chain(recursive) {
            let start = tasks[id].sizes.start.max(system.sizes(id).min);
            for read in reads.of(id) {
                let task = &mut tasks[read.id];
                task.sizes.start = task.sizes.start.min(start.saturating_sub(read.back.max));
                task.lifetime = task.lifetime.max(read.back.max);
            }
        }

        let task = |&id: &Id| {
            let sizes = tasks[id].sizes.start.max(system.sizes(id).min)..tasks[id].sizes.end;
            (!sizes.is_empty()).then_some(Task { sizes, is_long: system.is_long_product(id), ..tasks[id] })
        };
        let (order, _) = reads.readers_first(|read| read.back.min == 0);
        let tasks: Vec<Task> = order.iter().rev().filter_map(task).collect();
        Self { end: tasks.iter().map(|task| task.sizes.end).max().unwrap_or(0), tasks }
    }

    pub fn agenda(&self) -> Agenda {
        Agenda::new(self.tasks.iter().map(|task| task.sizes.clone()))
    }

    /// How many coefficients are held at once.
    pub fn held(&self) -> f64 {
        self.tasks.iter().map(|task| task.held() as f64).sum()
    }
}

/// What all series read.
struct Reads {
    all: Vec<Read>,
    of_series: Vec<Range<u32>>,
}

impl Reads {
    fn of(&self, id: Id) -> &[Read] {
        &self.all[self.of_series[id].start as usize..self.of_series[id].end as usize]
    }

    /// Adds those of one series, and gives them.
    fn add(&mut self, system: &System, id: Id, source: Origin) -> &[Read] {
        let now = |id: Id| Read { id, back: Sizes { min: 0, max: 0 } };
        let before = |id: Id, min: usize| Read { id, back: Sizes { min, max: Sizes::HUGE } };
        let (start, all) = (self.all.len(), &mut self.all);
        match system.series[id].rule {
            _ if source == Origin::Given => {}
            Rule::Atoms(_) | Rule::Pick(_) | Rule::Variable => {}
            Rule::Sum(ref terms) => all.extend(terms.iter().copied().map(now)),
            Rule::Difference(whole, some) => all.extend([now(whole), now(some)]),
            Rule::Within(other) | Rule::Marked(other) | Rule::Unmarked(other) => all.push(now(other)),
            Rule::Product(left, right) if system.is_long_product(id) => {
                all.extend([before(left, system.sizes(right).min), before(right, system.sizes(left).min)]);
            }
            Rule::Product(left, right) => {
                all.extend([
                    Read { id: left, back: system.sizes(right) },
                    Read { id: right, back: system.sizes(left) },
                ]);
            }
            Rule::Powers(_, ref terms) => {
                all.extend(terms.iter().map(|(id, repeats)| before(*id, repeats.start() - 1)))
            }
            Rule::Repeats(_, head, ref rests) => {
                let least = system.sizes(head).min;
                all.extend(
                    rests
                        .clone()
                        .zip(2_usize..)
                        .map(|(rest, copies)| before(rest, copies.saturating_mul(least))),
                );
                all.push(before(head, least));
            }
            Rule::Choices { item, count, one_fewer } => {
                let size = system.sizes(item).min;
                all.extend([before(item, (count - 1) * size), before(one_fewer, size)]);
            }
            Rule::Bag { bag, level, item, .. } if source == Origin::Table => {
                let others = bag.bounds.min.saturating_sub(level + 1);
                all.push(before(item, others.saturating_mul(system.sizes(item).min)));
            }
            Rule::Bag { recurrence, .. } => all.push(now(recurrence)),
        }
        self.of_series[id] = start as u32..all.len() as u32;
        self.of(id)
    }

    /// By the reads that `counts`: the series in an order with each before those it reads, and the ones that a cycle reads.
    fn readers_first(&self, counts: impl Fn(&&Read) -> bool) -> (Vec<Id>, Vec<Id>) {
        let mut readers = vec![0_u32; self.of_series.len()];
        self.all.iter().filter(&counts).for_each(|read| readers[read.id] += 1);
        let mut order: Vec<Id> = (0..readers.len()).filter(|&id| readers[id] == 0).collect();
        let mut done = 0;
        while let Some(&id) = order.get(done) {
            for read in self.of(id).iter().filter(&counts) {
                readers[read.id] -= 1;
                order.extend((readers[read.id] == 0).then_some(read.id));
            }
            done += 1;
        }
        (order, (0..readers.len()).filter(|&id| readers[id] > 0).collect())
    }
}
