//! The calls, which are all that knows the type.

use super::outcome::{Explanation, Failure, Report};
use super::panics;
use super::run::{Case, Classes, Refutation, Settings, Typed, Verdict, from_environment, run};
use super::watchdog::Watchdog;
use crate::class::EngineOf;
use crate::engine::{Construction, with_bytes};
use crate::notation::Marks;
use crate::untyped::Interpreter;
use crate::{All, Enumerable, all};
use std::any::type_name;
use std::borrow::Cow;
use std::fmt::{self, Debug, Display};
use std::io::{Write, stderr};
use std::time::Duration;

/// Tests a property on 10,000 values of `T`: the simplest ones, some that hold each variant, and random ones.
///
/// A property returns `()`, a `bool` or a `Result<(), impl Debug>`, and fails by a panic, `false` or an `Err`.
/// [`All::checker`] has more settings.
///
/// ```
/// # use species_runtime as species;
/// species::check(|text: &String| text.lines().count() <= text.len());
/// ```
///
/// # Panics
/// With the [`Failure`], if there is one. It shows the simplest value that was found to fail.
#[track_caller]
pub fn check<T: Enumerable>(property: impl Property<T>) {
    if let Err(failure) = all::<T>().checker().run(property) {
        panic!("{failure}");
    }
}

/// An `FnMut(&T)` that returns `()`, a `bool` or a `Result<(), impl Debug>`.
pub trait Property<T>: FnMut(&T) -> <Self as Property<T>>::Outcome {
    /// What it returns.
    type Outcome: Outcome;
}

impl<T, O: Outcome, F: FnMut(&T) -> O> Property<T> for F {
    type Outcome = O;
}

#[diagnostic::on_unimplemented(
    message = "a property cannot return `{Self}`",
    note = "return `()` and assert, or a `bool`, or a `Result<(), impl Debug>`"
)]
pub trait Outcome {
    /// What the property did, if that is a failure.
    fn complaint(self) -> Option<String>;
}

impl Outcome for () {
    fn complaint(self) -> Option<String> {
        None
    }
}

impl Outcome for bool {
    fn complaint(self) -> Option<String> {
        (!self).then(|| "returned false.".to_owned())
    }
}

impl<E: Debug> Outcome for Result<(), E> {
    fn complaint(self) -> Option<String> {
        self.err().map(|error| format!("returned an error:\n{error:?}"))
    }
}

/// It names `!`, which a closure that only panics returns.
pub trait Returns {
    type Output;
}

impl<O> Returns for fn() -> O {
    type Output = O;
}

impl Outcome for <fn() -> ! as Returns>::Output {
    fn complaint(self) -> Option<String> {
        self
    }
}

type Filter<'a, T> = Box<dyn Fn(&T) -> bool + 'a>;
type Classifier<'a, T> = Box<dyn Fn(&T) -> String + 'a>;

/// The settings for testing properties of `T`, from [`All::checker`]. The lifetime is that of its closures.
///
/// A run is the same every time, unless [`time`](Self::time) ends it.
///
/// ```
/// # use species_runtime as species;
/// let checker = species::all::<Vec<u8>>().checker().cases(1_000).filter(|list| list.is_sorted());
/// let failure = checker.run(|list| list.len() < 2 || list[0] < list[1]).unwrap_err();
/// assert_eq!(failure.value(), Some(&vec![0, 0]));
/// ```
#[must_use = "a checker does nothing until it is run"]
pub struct Checker<'a, T> {
    all: All<T>,
    settings: Settings,
    filters: Vec<Filter<'a, T>>,
    classifiers: Vec<Classifier<'a, T>>,
    examples: Vec<T>,
    /// `examples` sets it, so that no other check compiles it.
    trace: fn(&T, Marks<'_>),
}

impl<T: Enumerable> All<T> {
    /// A [`Checker`] of these values, with the defaults of [`check`].
    pub fn checker<'a>(&self) -> Checker<'a, T> {
        Checker {
            all: self.clone(),
            settings: Settings::default(),
            filters: Vec::new(),
            classifiers: Vec::new(),
            examples: Vec::new(),
            trace: |_, _| (),
        }
    }
}

impl<'a, T: Enumerable> Checker<'a, T> {
    /// The most values that the property is given. The default is `SPECIES_CASES` from the environment, or 10,000.
    pub fn cases(mut self, cases: u64) -> Self {
        self.settings.cases = Some(cases);
        self
    }

    /// Ends a run after this time, even if it has cases left. Shrinking may take as long again.
    pub fn time(mut self, time: Duration) -> Self {
        self.settings.time = Some(time);
        self
    }

    /// The seed of the random values. The default is `SPECIES_SEED` from the environment, or 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = Some(seed);
        self
    }

    /// Gives the property only the values that pass this filter and any earlier one, also while a failure shrinks.
    ///
    /// A refused value does not count towards [`cases`](Self::cases). So that a run always ends, it stops once a hundred
    /// times that many values have been refused.
    pub fn filter(mut self, filter: impl Fn(&T) -> bool + 'a) -> Self {
        self.filters.push(Box::new(filter));
        self
    }

    /// Lets random values grow to about this many choices, where each element, variant or number is one choice. With
    /// `size(5000)`, a list of 5,000 elements can come, though most stay far shorter.
    ///
    /// By default collections reach about 1,000 elements, and other values some hundreds of choices. It does not bound shrinking.
    pub fn size(mut self, size: usize) -> Self {
        self.settings.size = Some(size);
        self
    }

    /// Tries these values first, and shrinks one that fails. This is the place to keep a past failure.
    ///
    /// They count as cases in a [`Report`], but take none of those that [`cases`](Self::cases) allows.
    pub fn examples(mut self, values: impl IntoIterator<Item = T>) -> Self {
        self.examples.extend(values);
        self.trace = EngineOf::<T>::trace;
        self
    }

    /// Gives each case a label, and counts the cases of each in [`Report::classes`]. A second call gives each case one more.
    pub fn classify<L: Display>(mut self, label: impl Fn(&T) -> L + 'a) -> Self {
        self.classifiers.push(Box::new(move |value| label(value).to_string()));
        self
    }

    /// Tests a [`Property`], and shrinks the first value that fails.
    ///
    /// # Errors
    /// A [`Failure`] with that value. It has none if the class is invalid or has no value, or if no case was left to run.
    pub fn run(&self, mut property: impl Property<T>) -> Result<Report, Failure<T>> {
        self.run_erased(&mut |value| property(value).complaint())
    }

    /// All properties of one type share this code.
    fn run_erased(&self, property: &mut dyn FnMut(&T) -> Option<String>) -> Result<Report, Failure<T>> {
        let untested =
            |reason: String| Failure { value: None, explanation: Box::new(Explanation::of(reason)) };
        let linked = self.all.linked_for_cases().map_err(|error| untested(error.to_string()))?;
        let is_traced = from_environment("SPECIES_TRACE", 0).map_err(untested)? != 0;
        let (interpreter, examples) = (Interpreter::new(&linked), &self.examples);
        let value_of = |case: Case<'_>| match case {
            Case::Example(index) => Cow::Borrowed(&examples[index]),
            Case::Written(script) => Cow::Owned(interpreter.build::<EngineOf<T>>(script)),
        };
        let watched = |watchdog: &Watchdog| {
            let test = &mut |case: Case<'_>, classes: Option<&mut Classes>| {
                let value = &*value_of(case);
                if !self.filters.iter().all(|filter| filter(value)) {
                    return Verdict::Rejected;
                }
                if is_traced {
                    // Unlike `eprint!`, this gets past a test's capture, which a crash would lose.
                    _ = stderr().write_all(format!("{value:?}\n").as_bytes());
                }
                if let Some(classes) = classes {
                    self.classifiers.iter().for_each(|label| *classes.entry(label(value)).or_default() += 1);
                }
                let complaint = watchdog.during(case, || panics::complaint(&mut || property(value)));
                complaint.map_or(Verdict::Passed, Verdict::Failed)
            };
            let trace_example = &|index: usize, out: Marks<'_>| (self.trace)(&examples[index], out);
            run(
                Typed { name: type_name::<T>(), test, examples: examples.len(), trace_example },
                linked,
                self.settings,
            )
        };
        // Runs can lie deep within each other, and each leaves its property room.
        let outcome =
            with_bytes(1 << 18, || Watchdog::over(&|case| format!("{:?}", value_of(case)), watched));
        outcome.map_err(|Refutation { culprit, explanation }| Failure {
            value: culprit.map(|culprit| Box::new(value_of(culprit.case()).into_owned())),
            explanation: Box::new(explanation),
        })
    }
}

impl<T> Debug for Checker<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Settings { cases, time, seed, size } = self.settings;
        let mut checker = f.debug_struct("Checker");
        checker
            .field("of", &self.all)
            .field("cases", &cases)
            .field("time", &time)
            .field("seed", &seed)
            .field("size", &size)
            .finish_non_exhaustive()
    }
}
