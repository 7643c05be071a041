//! Times two pieces of work in turn and prints the median ratio.

use std::time::{Duration, Instant};

/// A row gets at least this many rounds, and more while it is within [`BUDGET`].
const ROUNDS: std::ops::RangeInclusive<usize> = 5..=41;
const BUDGET: Duration = Duration::from_millis(1500);

/// Prints the rows whose names hold one of the words on the command line, or all if there is none.
pub struct Report {
    filters: Vec<String>,
}

/// One comparison.
pub struct Row<'a> {
    pub work: &'a str,
    pub against: &'a str,
    /// The least ratio of their time to ours that we aim for.
    pub target: f64,
    /// How many items one call of either side handles.
    pub items: usize,
}

impl Report {
    pub fn from_arguments() -> Self {
        Self { filters: std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect() }
    }

    pub fn wants(&self, work: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| work.contains(filter))
    }

    /// The machine's speed drifts, so each round times both sides and only their ratio is kept.
    pub fn race(&self, row: Row<'_>, mut ours: impl FnMut(), mut theirs: impl FnMut()) {
        if !self.wants(row.work) {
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
        let verdict = if ratio >= row.target { "" } else { " (short)" };
        let Row { work, against, target, .. } = row;
        println!("| {work} | {ours} | {against} | {theirs} | {ratio:.2}{verdict} | {target} |");
    }
}

pub fn seconds(work: impl FnOnce()) -> f64 {
    let began = Instant::now();
    work();
    began.elapsed().as_secs_f64()
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// A time to about three digits, with its unit.
pub fn readable(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|(scale, _)| seconds >= *scale).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}
