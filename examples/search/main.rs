//! Finds an exact shortest tour on every core, with a progress bar, shards and a checkpoint.
//!
//! ```text
//! cargo run --release --features rayon --example search -- --cities 13 --checkpoint tour.json
//! ```

mod checkpoint;
mod shard;
#[cfg(test)]
mod tests;
mod tours;

use anyhow::Result;
use checkpoint::Progress;
use clap::Parser;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use shard::Shard;
use species::prelude::*;
use std::io::{self, Write};
use std::num::NonZeroU64;
use std::path::PathBuf;
use std::process::ExitCode;
use tours::Problem;

/// Finds the shortest round trip through random cities, by trying every one.
#[derive(Parser)]
#[command(name = "search")]
struct Options {
    #[command(flatten)]
    problem: Problem,
    /// Searches only the i-th of n equal parts, counting from 0
    #[arg(long, value_name = "I/N", default_value = "0/1")]
    shard: Shard,
    /// Saves the progress to this file, and takes up from it if it exists
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// How many tours to try between checkpoints
    #[arg(long, value_name = "TOURS", default_value = "50000000")]
    batch: NonZeroU64,
}

fn main() -> ExitCode {
    let printed = run(&Options::parse()).and_then(|answer| match writeln!(io::stdout(), "{answer}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => Ok(written?),
    });
    let Err(error) = printed else { return ExitCode::SUCCESS };
    let _ = writeln!(io::stderr(), "error: {error:#}");
    ExitCode::FAILURE
}

fn run(&Options { problem, shard, ref checkpoint, batch }: &Options) -> Result<String> {
    let (tours, map) = (problem.tours()?, problem.map());
    let ranks = tours.shard(shard.index, shard.of)?.ranks();
    let mut progress = Progress { problem, shard, next: ranks.start, best: None };
    if let Some(path) = checkpoint {
        progress.resume(path)?;
        // A file that cannot be written should show before any work is done.
        progress.save(path)?;
    }

    let bar = ProgressBar::new(ranks.end - ranks.start)
        .with_style(ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} tours, {eta} left")?)
        .with_finish(ProgressFinish::AndClear);
    bar.set_position(progress.next.saturating_sub(ranks.start));
    bar.reset_eta();
    while progress.next < ranks.end {
        let end = progress.next.saturating_add(batch.get()).min(ranks.end);
        let found = map.shortest(tours.range(progress.next..end)?);
        progress.best = progress.best.into_iter().chain(found).min();
        progress.next = end;
        if let Some(path) = checkpoint {
            progress.save(path)?;
        }
        bar.set_position(end - ranks.start);
    }

    Ok(match progress.best {
        Some(tour) => format!("{tour} (the shortest of ranks {ranks:?})"),
        None => format!("shard {shard} is empty: the number of tours is {}", tours.count()),
    })
}
