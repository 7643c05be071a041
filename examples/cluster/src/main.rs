//! The search of `examples/search`, spread over several machines with timely dataflow.
//!
//! Each process is one timely worker, which searches on all its cores. Its number is all that it needs to
//! find its share, so only the results cross the network.

mod network;
#[path = "../../search/tours.rs"]
mod tours;

use anyhow::{Context, Error, Result, ensure};
use clap::Parser;
use species::prelude::*;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::mpsc;
use timely::WorkerConfig;
use timely::dataflow::operators::{Exchange, Inspect, ToStream};
use timely::execute::execute_from;
use tours::{Problem, Tour};

/// Finds the shortest round trip through random cities. Process 0 prints it.
#[derive(Parser)]
#[command(name = "cluster")]
struct Options {
    #[command(flatten)]
    problem: Problem,
    /// Where each process listens, in the same order for all; without it, this process works alone
    #[arg(long, value_name = "HOST:PORT,…", value_delimiter = ',', value_parser = address)]
    hosts: Vec<String>,
    /// Which of the hosts this is, counting from 0
    #[arg(long, default_value_t = 0)]
    process: usize,
}

/// A malformed address would be tried again for ever.
fn address(text: &str) -> Result<String, &'static str> {
    match text.trim().rsplit_once(':') {
        Some((host, port)) if !host.is_empty() && matches!(port.parse(), Ok(1_u16..)) => {
            Ok(text.trim().to_owned())
        }
        _ => Err("write each address as HOST:PORT, with a port from 1 to 65535"),
    }
}

fn main() -> ExitCode {
    match run(Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(Options { problem, hosts, process }: Options) -> Result<()> {
    let processes = hosts.len().max(1);
    let is_repeated = |index: usize| hosts[..index].contains(&hosts[index]);
    ensure!(!(0..hosts.len()).any(is_repeated), "each process needs an address of its own");
    ensure!(process < processes, "there is no process {process} of {processes}: processes count from 0");
    let reports = search(problem, &hosts, process)?;
    if process != 0 {
        return Ok(());
    }

    if let Some((other, _)) = reports.iter().find(|(other, _)| *other != problem) {
        anyhow::bail!("this process was given `{problem}`, but another `{other}`");
    }
    ensure!(reports.len() == processes, "only {} of {processes} processes reported", reports.len());
    let best = reports.into_iter().filter_map(|(_, best)| best).min().context("no worker found a tour")?;
    match writeln!(io::stdout(), "{best}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => Ok(written?),
    }
}

/// What a worker searched, and the best that it found.
type Report = (Problem, Option<Tour>);

/// Gives process 0 the report of every worker, and the others none.
fn search(problem: Problem, hosts: &[String], process: usize) -> Result<Vec<Report>> {
    let (tours, map) = (problem.tours()?, problem.map());
    let (sender, reports) = mpsc::channel();
    let (channels, guard) = network::join(hosts, process)?;
    let workers =
        execute_from(channels, guard, WorkerConfig::default(), move |worker| -> species::Result<()> {
            let best = map.shortest(tours.shard(worker.index(), worker.peers())?);
            let sender = sender.clone();
            worker.dataflow::<u64, _, _>(|scope| {
                let own = [(problem, best)].to_stream(scope).container::<Vec<Report>>();
                own.exchange(|_| 0)
                    .inspect(move |report| sender.send(report.clone()).expect("the receiver waits"));
            });
            Ok(())
        });
    for outcome in workers.map_err(Error::msg).context("cannot start the workers")?.join() {
        outcome.map_err(Error::msg).context("a worker failed")??;
    }
    Ok(reports.try_iter().collect())
}
