//! A string under a pattern, whose grammar is known only once it is linked.

use super::leaves::unlabelled;
use super::text::Letters;
use crate::automata::{Automaton, State};
use crate::engine::labels::Labels;
use crate::engine::{Construction, Edge, End, Fault, Maker, Part, Place, Ranker, Sorter, Step};
use crate::grammar::pattern::PatternGrammar;
use crate::limits;
use crate::notation::Mark;
use crate::tables::{Counted, Tables};
use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::Range;

/// The `matches` attribute with this index.
pub trait Pattern<const INDEX: usize>: 'static {
    /// The field, for messages.
    const NAME: &'static str;
    /// What it must match.
    const PATTERN: &'static str;
}

/// The strings `S` that match a pattern of the type `O`, and whose length is in `N`.
pub struct Matching<S, O, const INDEX: usize, N>(PhantomData<(S, O, N)>);

/// A pattern, with the counts of its states. Nothing here depends on the field.
#[derive(Clone, Copy)]
pub struct Matches<'a> {
    pub(crate) grammar: &'a PatternGrammar,
    tables: &'a Tables,
}

/// Chooses the letters of a match.
pub trait ChooseLetter {
    /// The next letter of a way to finish from `state` with `size` letters, and the state after it. `None` at the end.
    fn letter(&mut self, matches: Matches<'_>, state: State, size: usize) -> Option<(u32, State)>;
}

impl<N: Counted> ChooseLetter for N {
    #[inline]
    fn letter(&mut self, matches: Matches<'_>, state: State, size: usize) -> Option<(u32, State)> {
        let rest = size.checked_sub(1)?;
        let (run, index) =
            matches.automaton().take_letter(state, self, |target| matches.ways::<N>(target, rest));
        Some((matches.automaton().letter(run, index), run.target))
    }
}

impl<const LAST: bool> ChooseLetter for Edge<LAST> {
    #[inline]
    fn letter(&mut self, matches: Matches<'_>, state: State, size: usize) -> Option<(u32, State)> {
        matches.outermost(matches.automaton().places(state), size.checked_sub(1)?, LAST)
    }
}

impl<'a> Matches<'a> {
    /// Of the pattern that has this node.
    pub(crate) fn at(tables: &'a Tables, node: usize) -> Self {
        Self { grammar: tables.links.list(node).expect("a pattern was linked here"), tables }
    }

    #[inline]
    pub(crate) fn automaton(self) -> &'a Automaton {
        &self.grammar.automaton
    }

    #[inline]
    fn ways<N: Counted>(self, state: State, size: usize) -> Cow<'a, N> {
        N::count(self.tables, self.grammar.node(state), size)
    }

    /// Of the runs at these places, the first letter or the last that so many more can follow, and its target.
    fn outermost(self, places: Range<usize>, rest: usize, is_last: bool) -> Option<(u32, State)> {
        let mut live = self.automaton().runs[places]
            .iter()
            .filter(|run| self.tables.has(self.grammar.node(run.target), rest));
        let run = if is_last { live.next_back() } else { live.next() }?;
        Some((self.automaton().letter(run, if is_last { run.width - 1 } else { 0 }), run.target))
    }

    /// Adds a way to finish from `state`.
    #[inline]
    fn spell(self, mut state: State, mut size: usize, mut place: impl ChooseLetter, text: &mut String) {
        while let Some((letter, target)) = place.letter(self, state, size) {
            text.extend(char::from_u32(letter));
            (state, size) = (target, size - 1);
        }
    }

    /// `None` if the text, which has this size, does not match.
    fn rank<N: Counted>(self, text: &str, size: usize) -> Option<N> {
        let (automaton, mut rank) = (self.automaton(), N::ZERO);
        let add = |state, (letter, rest): (char, usize)| {
            automaton.add_letter(state, letter.into(), &mut rank, |target| self.ways::<N>(target, rest))
        };
        let end = text.chars().zip((0..size).rev()).try_fold(automaton.start, add)?;
        automaton.accepts[end as usize].then_some(rank)
    }

    /// `None` if it is at the end, and stays as it is.
    fn step<E: End>(self, text: &mut String) -> Option<()> {
        let (automaton, mut path, mut state) =
            (self.automaton(), Vec::with_capacity(text.len()), self.automaton().start);
        for (offset, character) in text.char_indices() {
            let (place, index) = automaton.find(automaton.runs_of(state), character.into())?;
            let all = automaton.places(state);
            state = automaton.runs[all.start + place].target;
            path.push((offset, all.start + place, index, all));
        }
        let turn = |((offset, place, index, all), rest): ((usize, usize, u32, Range<usize>), usize)| {
            let (run, index) =
                (&automaton.runs[place], if E::LAST { index.wrapping_sub(1) } else { index + 1 });
            let others =
                || self.outermost(if E::LAST { all.start..place } else { place + 1..all.end }, rest, E::LAST);
            Some((
                offset,
                (index < run.width).then(|| (automaton.letter(run, index), run.target)).or_else(others)?,
                rest,
            ))
        };
        let (offset, (letter, state), rest) = path.into_iter().rev().zip(0..).find_map(turn)?;
        text.truncate(offset);
        text.extend(char::from_u32(letter));
        self.spell(state, rest, E::default(), text);
        Some(())
    }
}

impl<S: Letters, O: Pattern<INDEX>, const INDEX: usize, N: 'static> Construction
    for Matching<S, O, INDEX, N>
{
    type Value = S;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> S {
        let mut text = S::default();
        Self::fill(maker, part, &mut text);
        text
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, text: &mut S) {
        let matches = Matches::at(maker.tables, maker.base);
        text.edit(|text| {
            text.clear();
            matches.spell(matches.automaton().start, part.size(), part.place, text);
        });
    }

    #[inline]
    fn rank<L: Labels, M: Counted>(ranker: &mut Ranker<'_, L>, text: &S) -> Option<Part<L, M>> {
        let size = Some(Self::size(text)).filter(|&size| size <= limits::SIZE)?;
        match Matches::at(ranker.tables, ranker.base).rank(text, size) {
            Some(place) => Some(Part { set: unlabelled(&mut ranker.labels, size), place }),
            None => ranker.fail(Fault::Unmatched { field: O::NAME }),
        }
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, text: &mut S) -> Step<L> {
        if text.edit(|text| Matches::at(maker.tables, maker.base).step::<E>(text)).is_some() {
            return Step::Moved;
        }
        Step::Spent(unlabelled(&mut maker.labels, Self::size(text)))
    }

    #[inline]
    fn size_up_to(text: &S, _: usize) -> usize {
        text.chars().count()
    }

    #[inline]
    fn same(a: &S, b: &S) -> bool {
        **a == **b
    }

    fn sort_key(sorter: &mut Sorter<'_>, text: &S) -> usize {
        sorter.key.extend(text.chars().rev().map(u128::from));
        Self::size(text)
    }

    fn trace(text: &S, out: &mut dyn FnMut(Mark)) {
        out(Mark::Text(text));
    }
}
