//! Times two pieces of work in turn and prints the median ratio.

use crate::timing::{is_wanted, median, readable, seconds};
use std::time::{Duration, Instant};

/// A row gets at least this many rounds, and more while it is within [`BUDGET`].
const ROUNDS: std::ops::RangeInclusive<usize> = 5..=41;
const BUDGET: Duration = Duration::from_millis(1500);

/// One comparison.
pub struct Row<'a> {
    pub work: &'a str,
    pub against: &'a str,
    /// How many items one call of either side handles.
    pub items: usize,
}

/// The machine's speed drifts, so each round times both sides and only their ratio is kept.
pub fn race(row: Row<'_>, mut ours: impl FnMut(), mut theirs: impl FnMut()) {
    if !is_wanted(row.work) {
        return;
    }
    let began = Instant::now();
    let mut rounds = Vec::new();
    while rounds.len() < *ROUNDS.start() || rounds.len() < *ROUNDS.end() && began.elapsed() < BUDGET {
        rounds.push((seconds(&mut ours), seconds(&mut theirs)));
    }
    let ratio = median(rounds.iter().map(|(ours, theirs)| theirs / ours));
    let ours = readable(median(rounds.iter().map(|round| round.0)) / row.items as f64);
    let theirs = readable(median(rounds.iter().map(|round| round.1)) / row.items as f64);
    let Row { work, against, .. } = row;
    println!("| {work} | {ours} | {against} | {theirs} | {ratio:.2} |");
}

/// Keeps the optimiser from dropping the work that made `item`.
pub fn see<T>(item: T) {
    std::hint::black_box(item);
}
