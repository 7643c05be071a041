//! Counts in floating point, each with a small relative error, and exactly 0 where there is no structure.
//!
//! A labelled count is divided by the factorial of its size. No step subtracts, so errors only add up.

mod collections;
#[cfg(feature = "sampler")]
mod fourier;
mod relaxed;
mod slope;
mod system;
#[cfg(test)]
mod tests;
mod tiles;
mod weight;

pub(super) use collections::{ComponentSizes, Sequences};
pub(super) use system::Term;
pub(super) use weight::Weight;

use crate::grammar::{Grammar, depth_first};
use crate::tables::Agenda;
use crate::{Result, limits};
use relaxed::RelaxedProduct;
use std::sync::Arc;
use system::{WeightRule, WeightSeries, WeightSystem};
use tiles::Multiplier;

/// How many ways a `Pick` counts as.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Picks {
    InFull,
    AsOne,
}

/// A node's weights: `factor` times the `entries`, from the size `start` on.
pub(super) struct WeightRow {
    pub factor: Weight,
    pub start: usize,
    pub entries: Arc<[Weight]>,
}

impl WeightRow {
    /// False only if there is no structure of this size.
    #[inline]
    pub fn reaches(&self, size: usize) -> bool {
        size.wrapping_sub(self.start) < self.entries.len()
    }

    #[inline]
    pub fn at(&self, size: usize) -> Weight {
        self.entries
            .get(size.wrapping_sub(self.start))
            .map_or(Weight::ZERO, |entry| entry.rough_times(self.factor))
    }
}

/// The rows of all nodes of a grammar.
pub(super) struct Weights {
    /// By series: its first size, and its coefficients.
    columns: Vec<(usize, Arc<[Weight]>)>,
    /// By node.
    terms: Vec<Term>,
    pub collections: Vec<ComponentSizes>,
}

/// The exact count of an unlabelled set or cycle, by node and size.
type ExactCounts<'a> = &'a dyn Fn(usize, usize) -> Weight;

impl Weights {
    pub fn new(
        grammar: Grammar<'_>,
        top: usize,
        picks: Picks,
        variables: &[f64],
        known: ExactCounts<'_>,
    ) -> Result<Self> {
        let WeightSystem { series, terms, collections, .. } =
            WeightSystem::new(grammar, top, picks, variables);
        // A product holds its partial sums besides.
        let entries =
            |one: &WeightSeries| one.sizes.len() << u8::from(matches!(one.rule, WeightRule::Product { .. }));
        let entries: f64 = series.iter().map(|one| entries(one) as f64).sum();
        limits::check_table_bytes(entries * size_of::<Weight>() as f64)?;
        let column = |(one, entries): (&WeightSeries, Vec<Weight>)| match one.rule {
            WeightRule::Pointed(_) => (0, Arc::default()),
            _ => (one.sizes.start, entries.into()),
        };
        let columns = series.iter().zip(evaluate(&series, top, known)).map(column).collect();
        Ok(Self { columns, terms: terms.into_iter().flatten().collect(), collections })
    }

    pub fn of_term(&self, Term { factor, shift, series }: Term) -> WeightRow {
        let (start, entries) = &self.columns[series];
        WeightRow { factor, start: start + shift, entries: Arc::clone(entries) }
    }

    pub fn row(&self, node: usize) -> WeightRow {
        self.of_term(self.terms[node])
    }
}

/// The series whose coefficient of some size this one reads for that same size.
fn same_size_inputs(series: &[WeightSeries], id: usize) -> Vec<usize> {
    let least = |term: Term| series[term.series].sizes.start + term.shift;
    let inputs = match series[id].rule {
        WeightRule::Sum(ref terms) => terms.clone(),
        WeightRule::Pointed(term) | WeightRule::WhereKnown(_, term) => vec![term],
        WeightRule::Product { factors: [a, b], .. }
            if [a, b].iter().all(|term| !series[term.series].sizes.is_empty()) =>
        {
            [(a, b), (b, a)].into_iter().filter(|pair| least(pair.1) == 0).map(|pair| pair.0).collect()
        }
        _ => Vec::new(),
    };
    inputs.into_iter().filter(|term| term.shift == 0).map(|term| term.series).collect()
}

/// The coefficients of each series, at its sizes.
fn evaluate(series: &[WeightSeries], top: usize, known: ExactCounts<'_>) -> Vec<Vec<Weight>> {
    let order = depth_first(series.len(), |id| same_size_inputs(series, id));
    let mut agenda = Agenda::new(order.iter().map(|&id| series[id].sizes.clone()));
    let mut columns: Vec<Vec<Weight>> =
        series.iter().map(|one| Vec::with_capacity(one.sizes.len())).collect();
    let mut products: Vec<RelaxedProduct> = series.iter().map(|_| RelaxedProduct::default()).collect();
    let (mut multiplier, mut inverse_factorial) = (Multiplier::default(), Weight::ONE);
    for size in 0..=top {
        inverse_factorial = inverse_factorial.scaled(1, size.max(1));
        for id in agenda.at(size).iter().map(|&place| order[place as usize]) {
            let least = |term: Term| series[term.series].sizes.start + term.shift;
            let read = |term: Term| {
                let entry = columns[term.series].get(size.wrapping_sub(least(term)));
                entry.map_or(Weight::ZERO, |entry| entry.times(term.factor))
            };
            let weight = match series[id].rule {
                WeightRule::Ones => Weight::ONE,
                WeightRule::Sets => inverse_factorial,
                WeightRule::Cycles => Weight::ONE.scaled(1, size),
                WeightRule::Known(node) => known(node, size),
                WeightRule::WhereKnown(node, _) if known(node, size).is_zero() => Weight::ZERO,
                WeightRule::WhereKnown(_, term) => read(term),
                WeightRule::Sum(ref terms) => {
                    terms.iter().fold(Weight::ZERO, |sum, &term| sum.plus(read(term)))
                }
                WeightRule::Pointed(term) => read(term).scaled(size, 1),
                WeightRule::Product { factors: [a, b], is_pinned, may_end } => {
                    let product = size.checked_sub(least(a) + least(b)).map_or(Weight::ZERO, |index| {
                        let len = index + series[id].sizes.end - size;
                        products[id].next([&columns[a.series], &columns[b.series]], len, &mut multiplier)
                    });
                    let product = product.times(a.factor).times(b.factor);
                    match size {
                        0 if may_end => product.plus(Weight::ONE),
                        1.. if is_pinned => product.scaled(1, size),
                        _ => product,
                    }
                }
            };
            columns[id].push(weight);
        }
    }
    columns
}
