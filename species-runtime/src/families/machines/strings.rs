//! The strings that match patterns.

use super::completions::Completions;
use super::path::Path;
use super::text::{AsciiWriter, Text, character};
use crate::automata::{Automaton, LetterSet};
use crate::families::counting::check_item_length;
use crate::families::flaw::Flaw;
use crate::interface::family::{Sealed, Trusted, iterable};
use crate::interface::rank::{Repr, Wide, below, to_rank};
use crate::notation::{Mark, Outline};
use crate::numbers::Number;
use crate::numbers::arithmetic::ends;
use crate::{Error, Family, Notation, Rank, Result};
use std::fmt;
use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

/// The strings that match a regular expression as a whole, each once.
///
/// The shorter come first, counted in `char`s, and those of one length in the order of `str`.
///
/// Patterns have the syntax and the meaning of the regex crate. So `\d`, `\w`, `.` and `(?i)` are Unicode: write
/// `[0-9]` for the ten digits. Unicode's classes grow from version to version, so ranks under one of them may change.
#[derive(Clone)]
pub struct Strings<R: Repr> {
    table: Arc<Completions<Wide<R>>>,
    /// If the pattern has only ASCII letters: those of each set.
    ascii: Option<Arc<[[u8; 128]]>>,
    /// The first and the last length that were asked for.
    lengths: (usize, usize),
}

impl<R: Rank> Strings<R> {
    /// Those of one pattern whose number of `char`s is in `lengths`.
    ///
    /// ```
    /// # use species_runtime as species;
    /// use species::{Family, families::Strings};
    ///
    /// let names = Strings::<u64>::matching("[a-z][a-z0-9]*", ..=3)?;
    /// assert_eq!(names.count(), 26 + 26 * 36 + 26 * 36 * 36);
    /// assert_eq!(names.unrank(27)?, "a1");
    /// assert_eq!(names.rank("b")?, 1);
    /// # Ok::<(), species::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [every constructor](crate::families#errors), and:
    /// - [`Error::InvalidPattern`] if the regex crate would refuse the pattern;
    /// - [`Error::InvalidClass`] if `lengths` has no upper end and the strings are infinitely many;
    /// - [`Error::Limit`] if the pattern is huge, or making its automaton takes more than 250,000 states.
    pub fn matching(pattern: &str, lengths: impl RangeBounds<usize>) -> Result<Self> {
        Self::matching_all(&[pattern], &[], lengths).map_err(Error::of_one_pattern)
    }

    /// Those that match all of `required`, and none of `forbidden`. With nothing required, any string may be one.
    ///
    /// # Errors
    /// As for [`matching`](Self::matching).
    pub fn matching_all(
        required: &[&str],
        forbidden: &[&str],
        lengths: impl RangeBounds<usize>,
    ) -> Result<Self> {
        let (first, last) = ends(&lengths);
        let automaton = Automaton::of_patterns(required, forbidden, last)?;
        let distances = automaton.distances();
        let [_, (shortest, longest)] = distances[automaton.start as usize];
        if longest == usize::MAX && lengths.end_bound() == Bound::Unbounded {
            return Err(Error::invalid_class(
                "the strings are infinitely many, so the range of lengths needs an upper end",
            ));
        }
        let (shortest, longest) = (shortest.max(first), longest.min(last));
        let mut held = 0..0;
        if shortest <= longest {
            check_item_length(longest as u128)?;
            held = shortest..longest + 1;
        }
        let windows = distances.into_iter().map(|[before, after]| {
            after.0.max(held.start.saturating_sub(before.1))
                ..held.end.saturating_sub(before.0).min(after.1.saturating_add(1))
        });
        let windows = Vec::from_iter(windows);
        let table = match automaton.unrolled(&windows, held.clone()) {
            Some(machine) => Completions::of_machine::<R>(machine, held)?,
            None => Completions::new::<R>(automaton, Vec::new(), windows.into_iter(), held)?,
        };
        let listed = |set: &LetterSet| {
            set.is_ascii().then(|| std::array::from_fn(|index| *set.ascii.get(index).unwrap_or(&0)))
        };
        Ok(Self {
            ascii: table.automaton.sets.iter().map(listed).collect(),
            table: Arc::new(table),
            lengths: (first, last),
        })
    }

    #[inline(always)]
    fn written(&self, rank: Wide<R>, mut old: String) -> String {
        let (located, automaton) = (self.table.locate(rank), &self.table.automaton);
        old.clear();
        let mut string = if old.capacity() < located.0 { String::with_capacity(located.0) } else { old };
        let Some(letters) = self.ascii.as_deref() else {
            self.table.spell(located, |run, index| string.push(character(automaton.letter(run, index))));
            return string;
        };
        let mut writer = AsciiWriter::new(&mut string, located.0);
        self.table.spell(
            located,
            #[inline(always)]
            move |run, index| writer.push(letters[run.set as usize][index as usize % 128]),
        );
        string
    }

    #[inline]
    fn write(&self, rank: Wide<R>, string: &mut String) {
        *string = self.written(rank, std::mem::take(string));
    }

    #[inline]
    fn number(&self, string: &str) -> Result<Wide<R>> {
        let table = &*self.table;
        let outcome = if string.is_ascii() {
            table
                .lengths
                .contains(&string.len())
                .then(|| table.rank(string.len(), string.bytes().map(u32::from)))
        } else {
            let length = string.chars().count();
            table.lengths.contains(&length).then(|| table.rank(length, string.chars().map(u32::from)))
        };
        match outcome {
            Some(Ok(rank)) => Ok(rank),
            _ => Err(self.refusal(string, outcome.and_then(Result::err))),
        }
    }

    /// `position` is that of a character with which no member of its length goes on.
    #[cold]
    fn refusal(&self, string: &str, position: Option<usize>) -> Error {
        let (found, (shortest, longest)) = (string.chars().count(), self.lengths);
        let has_length = self.table.lengths.contains(&found)
            && *self.table.ways(self.table.start(found), found) != Number::ZERO;
        match position.and_then(|position| Some((position, string.chars().nth(position)?))) {
            _ if *self.table.count() == Number::ZERO => Flaw::EmptyFamily.into(),
            _ if found < shortest => Flaw::TooShort { found, shortest }.into(),
            _ if found > longest => Flaw::TooLong { found, longest }.into(),
            Some((position, character)) if has_length => Error::not_a_member(format_args!(
                "no match of its length goes on with {character:?} at position {position}"
            )),
            _ => Error::not_a_member(format_args!("no match has its length, {found}")),
        }
    }

    fn walk(&self, string: String) -> (Path, Text) {
        (self.table.path(string.chars().count(), string.chars().map(u32::from)), Text::new(string))
    }

    /// Going forward, it also queues the steps that follow and change only one or two bytes.
    #[inline(never)]
    fn step<const FORWARD: bool>(&self, walk: &mut (Path, Text)) {
        let (path, text) = walk;
        if !self.table.step::<FORWARD>(path, text) {
            return self.change_length(walk, FORWARD);
        }
        let levels = if FORWARD && !path.has_tail() { 2 } else { 0 };
        for (level, wheel) in path.wheels.iter_mut().rev().take(levels).enumerate() {
            let letters = &self.table.automaton.sets[wheel.run.set as usize].ascii;
            if !wheel.is_only && wheel.run.width == 1 {
                break;
            }
            wheel.index += text.queue(level, wheel.position, letters, wheel.index);
            if !wheel.is_only || letters.len() < wheel.run.width as usize {
                break;
            }
        }
    }

    #[cold]
    fn change_length(&self, walk: &mut (Path, Text), is_longer: bool) {
        let shorter = &self.table.shorter[walk.1.as_str().chars().count() - self.table.lengths.start..];
        let rank = if is_longer { shorter[1].clone() } else { shorter[0].clone().minus(&Number::ONE) };
        *walk = self.walk(self.written(rank, String::new()));
    }
}

impl<R: Repr> Sealed for Strings<R> {}

iterable!([R: Rank] Strings<R>);

impl<R: Rank> fmt::Debug for Strings<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Strings").field("count", &self.count()).finish_non_exhaustive()
    }
}

impl<R: Rank> Family for Strings<R> {
    type Rank = R;
    type Item = str;
    type __SpeciesWalk = (Path, Text);

    #[inline]
    fn count(&self) -> R {
        to_rank(self.table.count().clone())
    }

    #[inline]
    fn unrank(&self, rank: R) -> Result<String> {
        below(rank, self.table.count()).map(|rank| self.written(rank, String::new()))
    }

    #[inline]
    fn unrank_into(&self, rank: R, string: &mut String) -> Result<()> {
        below(rank, self.table.count()).map(|rank| self.write(rank, string))
    }

    #[inline]
    fn rank(&self, string: &str) -> Result<R> {
        self.number(string).map(to_rank)
    }

    fn next(&self, string: &mut String) -> Result<bool> {
        let next = self.number(string)?.plus(&Number::ONE);
        Ok((next < *self.table.count()).then(|| self.write(next, string)).is_some())
    }

    fn prev(&self, string: &mut String) -> Result<bool> {
        let rank = self.number(string)?;
        Ok((rank > Number::ZERO).then(|| self.write(rank.minus(&Number::ONE), string)).is_some())
    }

    fn display(&self, string: &str) -> Notation {
        let mut outline = Outline::default();
        outline.add(Mark::Text(string));
        outline.finish()
    }

    fn __species_walk(&self, _: Trusted, string: String) -> (Path, Text) {
        self.walk(string)
    }

    #[inline]
    fn __species_item(_: Trusted, (_, text): &(Path, Text)) -> &str {
        text.as_str()
    }

    #[inline]
    fn __species_cloned(_: Trusted, (_, text): &(Path, Text)) -> String {
        text.as_str().to_owned()
    }

    #[inline]
    fn __species_step_forward(&self, _: Trusted, walk: &mut (Path, Text)) {
        if walk.1.sweep(1, |_| {}) == 0 {
            self.step::<true>(walk);
        }
    }

    #[inline]
    fn __species_step_back(&self, _: Trusted, walk: &mut (Path, Text)) {
        self.step::<false>(walk);
    }

    #[inline]
    fn __species_run(
        &self,
        _: Trusted,
        walk: &mut (Path, Text),
        mut steps: u64,
        visit: &mut impl FnMut(&str),
    ) {
        while steps > 0 {
            let (path, text) = &mut *walk;
            let mut taken = if path.has_tail() {
                self.table.sweep_tails(path, text, steps, |text| visit(text.as_str()))
            } else {
                text.sweep(steps, &mut *visit)
            };
            if taken == 0 {
                self.step::<true>(walk);
                visit(walk.1.as_str());
                taken = 1;
            }
            steps -= taken;
        }
    }
}
