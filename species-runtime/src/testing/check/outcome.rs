//! What a run gives.

use super::spread::Spread;
use std::fmt::{self, Debug, Display};

/// How far a run of a [`Checker`](super::Checker) went, in which no case failed. Print it with `{}`.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(super) cases: u64,
    pub(super) rejected: u64,
    pub(super) complete: Option<usize>,
    pub(super) is_exhaustive: bool,
    pub(super) unseen: Vec<String>,
    /// Why it ended early, unless it ran out of values.
    pub(super) cut_short: Option<&'static str>,
    pub(super) spread: Spread,
    pub(super) classes: Vec<(String, u64)>,
}

impl Report {
    /// How many values the property was given.
    pub fn cases(&self) -> u64 {
        self.cases
    }

    /// How many values the filter refused.
    pub fn rejected(&self) -> u64 {
        self.rejected
    }

    /// The [cost](crate::All::simplest_first) up to which every value was tried. It is `None` if the run did not try all
    /// values of cost 0.
    pub fn complete(&self) -> Option<usize> {
        self.complete
    }

    /// Whether every value was tried, which proves the property.
    pub fn is_exhaustive(&self) -> bool {
        self.is_exhaustive
    }

    /// The variants that no case held, such as `Expr::Call`, of the derived and declared types that can be reached.
    pub fn unseen(&self) -> &[String] {
        &self.unseen
    }

    /// Each label that [`classify`](super::Checker::classify) gave, with its number of cases, from the commonest.
    pub fn classes(&self) -> &[(String, u64)] {
        &self.classes
    }

    /// The first line of the report.
    pub(super) fn summary(&self) -> impl Display {
        Summary(self)
    }
}

/// A number and its noun.
pub(super) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LISTED: usize = 20;
        write!(f, "{}\ncases by cost: {}", self.summary(), self.spread)?;
        for (label, cases) in self.classes.iter().take(LISTED) {
            write!(
                f,
                "\n{:5.1}% {label} ({})",
                100.0 * *cases as f64 / self.cases as f64,
                counted(*cases, "case")
            )?;
        }
        if self.classes.len() > LISTED {
            write!(f, "\nand {}", counted((self.classes.len() - LISTED) as u64, "rarer label"))?;
        }
        let warning = self.spread.warning().filter(|_| self.rejected > self.cases / 8 && !self.is_exhaustive);
        warning.map_or(Ok(()), |warning| write!(f, "\n{warning}"))
    }
}

struct Summary<'a>(&'a Report);

impl Display for Summary<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMED: usize = 10;
        let report = self.0;
        write!(f, "{} passed", counted(report.cases, "case"))?;
        if report.rejected > 0 {
            write!(f, ", and the filter refused {}", counted(report.rejected, "value"))?;
        }
        match (report.is_exhaustive, report.complete) {
            (true, _) => write!(f, "; every value was tried")?,
            (false, Some(cost)) => write!(f, "; every value up to cost {cost} was tried")?,
            (false, None) => {}
        }
        report.cut_short.map_or(Ok(()), |why| write!(f, "; {why}"))?;
        if !report.unseen.is_empty() {
            write!(f, "; no case held {}", report.unseen[..report.unseen.len().min(NAMED)].join(", "))?;
        }
        match report.unseen.len().saturating_sub(NAMED) {
            0 => Ok(()),
            more => write!(f, " or {more} more"),
        }
    }
}

/// Why a run of a [`Checker`](super::Checker) failed. `{}` and `{:?}` both give the whole explanation.
#[derive(Clone)]
pub struct Failure<T> {
    pub(super) value: Option<Box<T>>,
    pub(super) explanation: Box<Explanation>,
}

#[derive(Clone)]
pub(super) struct Explanation {
    pub cases: u64,
    /// The lines before the value, and those after it.
    pub opening: String,
    pub details: String,
}

impl Explanation {
    /// For a run that could test nothing.
    pub fn of(opening: String) -> Self {
        Self { cases: 0, opening, details: String::new() }
    }
}

impl<T> Failure<T> {
    /// The simplest value that was found to fail. `None` if nothing could be tested: the class is invalid or has no
    /// value, or the filter left none.
    pub fn value(&self) -> Option<&T> {
        self.value.as_deref()
    }

    /// How many cases ran, up to and including the first that failed.
    pub fn cases(&self) -> u64 {
        self.explanation.cases
    }
}

impl<T: Debug> Display for Failure<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.explanation.opening)?;
        self.value.iter().try_for_each(|value| write!(f, "\n\n    {value:?}\n\n"))?;
        f.write_str(&self.explanation.details)
    }
}

impl<T: Debug> Debug for Failure<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl<T: Debug> std::error::Error for Failure<T> {}
