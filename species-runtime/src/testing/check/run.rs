//! One run: cases from the three sources in turn, and then the shrinking of the first that fails.

use super::fair::{FairDraws, Source};
use super::nesting::{Nesting, REFUSAL};
use super::outcome::{Explanation, Report, counted};
use super::panics::{self, Complaint};
use super::progress::Clock;
use super::sources::{MAX_COST, Sources};
use crate::grammar::link::Linked;
use crate::grammar::link::without_paths;
use crate::limits;
use crate::notation::Marks;
use crate::sampling::Entropy;
use crate::testing::shrink::Shrinker;
use crate::untyped::{Script, Tree};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

pub(super) const CASES: u64 = 10_000;
/// A run ends after so many rejected values for each case that it may have.
const REJECTIONS: u64 = 100;
/// The misses after which a pass of shrinking is cut short, and the trials after which all of it is.
const PATIENCE: u32 = 5_000;
const TRIALS: usize = 100_000;
/// After the edits, as many cheaper values are tried as there were cases, but no fewer and no more than these.
const CHEAPER_VALUES: (u64, u64) = (250, 1_000);

/// What the user has asked for.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Settings {
    pub cases: Option<u64>,
    pub time: Option<Duration>,
    pub seed: Option<u64>,
    pub size: Option<usize>,
}

/// A value to test.
#[derive(Clone, Copy)]
pub(super) enum Case<'a> {
    /// The index of one that the user has given.
    Example(usize),
    Written(&'a Script),
}

/// By label, its number of cases.
pub(super) type Classes = BTreeMap<String, u64>;

/// The code that knows the type.
pub(super) struct Typed<'a> {
    pub name: &'a str,
    /// It is given the classes unless the case is a trial of shrinking.
    pub test: &'a mut dyn FnMut(Case<'_>, Option<&mut Classes>) -> Verdict,
    pub examples: usize,
    /// Reports the parts of the example with an index.
    pub trace_example: &'a dyn Fn(usize, Marks<'_>),
}

/// The case that failed.
pub(super) enum Culprit {
    Example(usize),
    Written(Script),
}

impl Culprit {
    pub fn case(&self) -> Case<'_> {
        match self {
            &Self::Example(index) => Case::Example(index),
            Self::Written(script) => Case::Written(script),
        }
    }
}

pub(super) enum Verdict {
    Rejected,
    Passed,
    Failed(Complaint),
}

/// Why a run failed, and on what.
pub(super) struct Refutation {
    pub culprit: Option<Culprit>,
    pub explanation: Explanation,
}

impl From<String> for Refutation {
    fn from(reason: String) -> Self {
        Self { culprit: None, explanation: Explanation::of(reason) }
    }
}

struct Runner<'a, 't> {
    draws: &'a FairDraws,
    sources: Sources<'a>,
    typed: Typed<'t>,
    classes: Classes,
    report: Report,
    most_cases: u64,
    time: Option<Duration>,
    nesting: Nesting,
}

pub(super) fn run(typed: Typed<'_>, linked: Arc<Linked>, settings: Settings) -> Result<Report, Refutation> {
    let name = without_paths(typed.name);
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
    let mut draws = FairDraws::of(linked)
        .map_err(unfit)?
        .ok_or_else(|| format!("`{name}` has no value, so nothing was tested"))?;
    draws.size = settings.size.map(|size| size.min(limits::CASE_PARTS));
    let sources = Sources::new(&draws, most_cases).map_err(unfit)?;

    panics::install_hook();
    let mut runner = Runner {
        draws: &draws,
        sources,
        typed,
        classes: Classes::new(),
        report: Report::default(),
        most_cases,
        time: settings.time,
        nesting,
    };
    let failure = runner.failing_example().or_else(|| runner.first_failure(&name, seed));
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
            _ => {
                let mut classes = Vec::from_iter(runner.classes);
                classes.sort_by_key(|class| std::cmp::Reverse(class.1));
                Ok(Report { classes, ..runner.report })
            }
        };
    };

    let (culprit, complaint, is_least) = runner.shrunk(failure);
    let passed = match complete {
        _ if !matches!((runner.typed.test)(culprit.case(), None), Verdict::Failed(_)) => {
            "That value did not fail when it was run again, so the property depends on more than its argument.".to_owned()
        }
        _ if is_least => "No value of a lower cost fails.".to_owned(),
        _ if matches!(culprit, Culprit::Example(_)) => {
            "It is an example that no case can stand for, such as one outside its attributes, so it was not shrunk.".to_owned()
        }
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
    Err(Refutation { culprit: Some(culprit), explanation: Explanation { cases, opening, details } })
}

pub(super) fn from_environment(variable: &str, default: u64) -> Result<u64, String> {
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

impl Runner<'_, '_> {
    /// Examples come before the cases that the settings allow, and take none of those away.
    fn failing_example(&mut self) -> Option<(Culprit, Complaint)> {
        for index in 0..self.typed.examples {
            let verdict = (self.typed.test)(Case::Example(index), Some(&mut self.classes));
            self.nesting.note_call();
            if matches!(verdict, Verdict::Rejected) {
                self.report.rejected += 1;
                continue;
            }
            (self.report.cases, self.most_cases) = (self.report.cases + 1, self.most_cases.saturating_add(1));
            let forms = self.draws.forms();
            let tree = Tree::of_marks(forms, &|out| (self.typed.trace_example)(index, out));
            let Verdict::Failed(complaint) = verdict else {
                tree.iter().for_each(|tree| self.report.spread.note_case(tree.cost(forms), tree.0[0].size));
                continue;
            };
            // What a script cannot hold, such as a skipped field, may be what makes it fail.
            let fails_too = |script: &Script| {
                matches!((self.typed.test)(Case::Written(script), None), Verdict::Failed(_))
            };
            let script = tree.map(|tree| tree.script(forms)).filter(fails_too);
            return Some((script.map_or(Culprit::Example(index), Culprit::Written), complaint));
        }
        None
    }

    /// Fills in the report, and gives the case that failed with its complaint.
    fn first_failure(&mut self, name: &str, seed: u64) -> Option<(Culprit, Complaint)> {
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
            if !clock.tick(|| format!("checking `{name}`: {}", report.summary()))
                && report.cases + report.rejected > 0
            {
                report.cut_short = Some("its time ran out");
                break;
            }
            let is_strict = report.rejected > report.cases / 8;
            if !sources.write(is_strict, source, &mut script) {
                continue;
            }
            let verdict = (self.typed.test)(Case::Written(&script), Some(&mut self.classes));
            self.nesting.note_call();
            if sources.is_fair() {
                report.spread.note_draw(sources.cost, script.size);
            }
            match verdict {
                Verdict::Rejected => {
                    report.rejected += 1;
                    sources.note_rejection();
                }
                Verdict::Passed => {
                    report.cases += 1;
                    report.spread.note_case(sources.cost, script.size);
                    sources.note_case(is_strict, &script);
                }
                Verdict::Failed(complaint) => {
                    report.cases += 1;
                    return Some((Culprit::Written(script), complaint));
                }
            }
        }
        report.unseen = sources.variants.unseen();
        None
    }

    /// The simplest failure that can be found from this one, and whether it is known that none costs less.
    fn shrunk(&mut self, (culprit, mut complaint): (Culprit, Complaint)) -> (Culprit, Complaint, bool) {
        let Culprit::Written(mut script) = culprit else { return (culprit, complaint, false) };
        let (mut shrinker, mut clock) = (
            Shrinker::new(Arc::clone(self.draws.forms()), &script, PATIENCE),
            Clock::start(self.time, self.nesting.is_outermost()),
        );
        for trials in 0..TRIALS {
            let in_time = clock.tick(|| format!("shrinking a failure: {trials} trials"));
            let goes_on = in_time && !self.nesting.must_end();
            let Some(trial) = goes_on.then(|| shrinker.next(self.draws)).flatten() else { break };
            let verdict = (self.typed.test)(Case::Written(&trial), None);
            self.nesting.note_call();
            shrinker.hear(matches!(verdict, Verdict::Failed(_)));
            if let Verdict::Failed(own) = verdict {
                (script, complaint) = (trial, own);
            }
        }
        // Edits can miss a cheaper failure, so the simplest values go on for a while.
        let (cost, by_cost, mut trial) =
            (shrinker.cost(), &mut self.sources.by_cost, Script::up_to(limits::CASE_PARTS));
        let mut left = self.report.cases.clamp(CHEAPER_VALUES.0, CHEAPER_VALUES.1) * REJECTIONS;
        while left >= REJECTIONS
            && by_cost.next_cost(MAX_COST).ok().flatten().is_some_and(|next| next < cost)
            && clock.tick(|| "trying cheaper values".to_owned())
            && !self.nesting.must_end()
            && by_cost.write(&mut trial).is_ok()
        {
            self.nesting.note_call();
            match (self.typed.test)(Case::Written(&trial), None) {
                Verdict::Failed(complaint) => return (Culprit::Written(trial), complaint, true),
                Verdict::Passed => left -= REJECTIONS,
                Verdict::Rejected => left -= 1,
            }
        }
        (Culprit::Written(script), complaint, by_cost.complete().map_or(0, |complete| complete + 1) >= cost)
    }
}
