//! One run: cases from the three sources in turn, and then the shrinking of the first that fails.

use super::fair::{FairDraws, Source};
use super::nesting::{Nesting, REFUSAL};
use super::outcome::{Explanation, Report, counted};
use super::panics::{self, Complaint};
use super::progress::Clock;
use super::sources::{MAX_COST, Sources};
use super::variants::without_paths;
use crate::grammar::link::Linked;
use crate::limits;
use crate::sampling::Entropy;
use crate::testing::shrink::Shrinker;
use crate::untyped::Script;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use std::sync::Arc;
use std::time::Duration;

pub(super) const CASES: u64 = 10_000;
/// A run ends after so many rejected values for each case that it may have.
const REJECTIONS: u64 = 100;
/// The misses after which a pass of shrinking is cut short, and the trials after which all of it is.
const PATIENCE: u32 = 5_000;
const TRIALS: usize = 100_000;

/// What the user has asked for.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Settings {
    pub cases: Option<u64>,
    pub time: Option<Duration>,
    pub seed: Option<u64>,
}

pub(super) enum Verdict {
    Rejected,
    Passed,
    Failed(Complaint),
}

/// Why a run failed, and on what.
pub(super) struct Refutation {
    pub script: Option<Script>,
    pub explanation: Explanation,
}

impl From<String> for Refutation {
    fn from(reason: String) -> Self {
        Self { script: None, explanation: Explanation::of(reason) }
    }
}

struct Runner<'a> {
    draws: &'a FairDraws,
    sources: Sources<'a>,
    test: &'a mut dyn FnMut(&Script) -> Verdict,
    report: Report,
    most_cases: u64,
    time: Option<Duration>,
    nesting: Nesting,
}

/// `name` is that of the type.
pub(super) fn run(
    name: &str,
    linked: Arc<Linked>,
    settings: Settings,
    test: &mut dyn FnMut(&Script) -> Verdict,
) -> Result<Report, Refutation> {
    let name = without_paths(name);
    let nesting = Nesting::enter();
    if nesting.must_end() {
        return Err(REFUSAL.to_owned().into());
    }
    let most_cases = settings.cases.map_or_else(|| from_environment("SPECIES_CASES", CASES), Ok)?;
    if most_cases == 0 {
        return Err(format!("the check of `{name}` may have 0 cases, so nothing was tested").into());
    }
    let seed = settings.seed.map_or_else(|| from_environment("SPECIES_SEED", 0), Ok)?;
    let unfit = |error: crate::Error| format!("`{name}` cannot be checked: {error}");
    let draws = FairDraws::of(linked)
        .map_err(unfit)?
        .ok_or_else(|| format!("`{name}` has no value, so nothing was tested"))?;
    let sources = Sources::new(&draws, most_cases).map_err(unfit)?;

    panics::install_hook();
    let mut runner = Runner {
        draws: &draws,
        sources,
        test,
        report: Report::default(),
        most_cases,
        time: settings.time,
        nesting,
    };
    let failure = runner.first_failure(&name, seed);
    let Report { cases, rejected, complete, .. } = runner.report;
    if settings.cases.is_none() {
        runner.nesting.count(cases.saturating_add(rejected));
    }
    if runner.nesting.must_end() {
        return Err(REFUSAL.to_owned().into());
    }
    let Some(failure) = failure else {
        return match (cases, rejected) {
            (0, 1..) => Err(format!(
                "the filter refused all {} of `{name}` that it was given, so nothing was tested",
                counted(rejected, "value")
            )
            .into()),
            _ => Ok(runner.report),
        };
    };

    let (script, complaint, is_least) = runner.shrunk(failure);
    let passed = match complete {
        _ if !matches!((runner.test)(&script), Verdict::Failed(_)) => {
            "That value did not fail when it was run again, so the property depends on more than its argument.".to_owned()
        }
        _ if is_least => "No value of a lower cost fails.".to_owned(),
        Some(cost) => format!("Every value up to cost {cost} passes."),
        None => "No cost was complete.".to_owned(),
    };
    let test = std::thread::current()
        .name()
        .filter(|&thread| thread != "main")
        .map(|test| format!(" cargo test {test}"));
    let backtrace =
        complaint.backtrace().map(|frames| format!("\n\nIts backtrace:\n{frames}")).unwrap_or_default();
    let more = if settings.cases.is_none() && most_cases != CASES {
        format!(" SPECIES_CASES={most_cases}")
    } else {
        String::new()
    };
    let details = format!(
        "The property {}{backtrace}\n\n{passed}\nTo run it again: SPECIES_SEED={seed}{more}{}",
        complaint.text,
        test.unwrap_or_default()
    );
    let opening =
        format!("a property of `{name}` failed at case {cases}. The simplest value found to fail is");
    Err(Refutation { script: Some(script), explanation: Explanation { cases, opening, details } })
}

fn from_environment(variable: &str, default: u64) -> Result<u64, String> {
    let Some(text) = std::env::var_os(variable).filter(|text| !text.is_empty()) else { return Ok(default) };
    let number = text.to_str().and_then(|text| text.trim().replace('_', "").parse().ok());
    number.ok_or_else(|| format!("{variable} is {text:?}, but must be a whole number such as 10000"))
}

/// ChaCha spreads the seed, and xorshift is quick in a debug build too.
fn generator(seed: u64) -> TestRng {
    let (mut wide, mut narrow) = ([0; 32], [0; 16]);
    wide[..8].copy_from_slice(&seed.to_le_bytes());
    TestRng::from_seed(RngAlgorithm::ChaCha, &wide).fill_bytes(&mut narrow);
    TestRng::from_seed(RngAlgorithm::XorShift, &narrow)
}

impl Runner<'_> {
    /// Fills in the report, and gives the case that failed with its complaint.
    fn first_failure(&mut self, name: &str, seed: u64) -> Option<(Script, Complaint)> {
        let (sources, report, mut rng) = (&mut self.sources, &mut self.report, generator(seed));
        let mut fill = |bytes: &mut [u8]| rng.fill_bytes(bytes);
        let mut entropy = Entropy::new(&mut fill);
        let source = &mut Source::Random(&mut entropy);
        let (mut script, mut clock) =
            (Script::up_to(limits::CASE_PARTS), Clock::start(self.time, self.nesting.is_outermost()));
        loop {
            (report.is_exhaustive, report.complete) = sources.coverage();
            if report.is_exhaustive || report.cases >= self.most_cases || self.nesting.must_end() {
                break;
            }
            if report.rejected >= self.most_cases.saturating_mul(REJECTIONS) {
                report.cut_short = Some("it ended early, since the filter refuses so much");
                break;
            }
            if !clock.tick(|| format!("checking `{name}`: {report}")) && report.cases + report.rejected > 0 {
                report.cut_short = Some("its time ran out");
                break;
            }
            let is_strict = report.rejected > report.cases / 8;
            if !sources.write(is_strict, source, &mut script) {
                continue;
            }
            let verdict = (self.test)(&script);
            self.nesting.note_call();
            match verdict {
                Verdict::Rejected => {
                    report.rejected += 1;
                    sources.note_rejection();
                }
                Verdict::Passed => {
                    report.cases += 1;
                    sources.note_case(is_strict, &script);
                }
                Verdict::Failed(complaint) => {
                    report.cases += 1;
                    return Some((script, complaint));
                }
            }
        }
        report.unseen = sources.variants.unseen();
        None
    }

    /// The simplest failure that can be found from this one, and whether it is known that none costs less.
    fn shrunk(&mut self, (mut script, mut complaint): (Script, Complaint)) -> (Script, Complaint, bool) {
        let (mut shrinker, mut clock) = (
            Shrinker::new(Arc::clone(self.draws.forms()), &script, PATIENCE),
            Clock::start(self.time, self.nesting.is_outermost()),
        );
        for trials in 0..TRIALS {
            let in_time = clock.tick(|| format!("shrinking a failure: {trials} trials"));
            let goes_on = in_time && !self.nesting.must_end();
            let Some(trial) = goes_on.then(|| shrinker.next(self.draws)).flatten() else { break };
            let verdict = (self.test)(&trial);
            self.nesting.note_call();
            shrinker.hear(matches!(verdict, Verdict::Failed(_)));
            if let Verdict::Failed(own) = verdict {
                (script, complaint) = (trial, own);
            }
        }
        // Edits can miss a cheaper failure. If few values cost less, they are all tried.
        let (cost, by_cost, mut trial) =
            (shrinker.cost(), &mut self.sources.by_cost, Script::up_to(limits::CASE_PARTS));
        let is_lower = |next: &usize| *next < cost;
        if cost <= MAX_COST && by_cost.count_below(cost, self.most_cases.min(CASES) * 5).is_some() {
            while by_cost.next_cost(MAX_COST).ok().flatten().filter(is_lower).is_some()
                && clock.tick(|| "trying all cheaper values".to_owned())
                && !self.nesting.must_end()
                && by_cost.write(&mut trial).is_ok()
            {
                self.nesting.note_call();
                if let Verdict::Failed(complaint) = (self.test)(&trial) {
                    return (trial, complaint, true);
                }
            }
        }
        (script, complaint, by_cost.complete().map_or(0, |complete| complete + 1) >= cost)
    }
}
