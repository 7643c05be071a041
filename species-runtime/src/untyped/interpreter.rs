//! Builds a value from its script, as one more kind of [`Place`] for the engine.
//!
//! A script has no sizes, so each part is given that of the whole, which is only an upper bound.

use super::script::{Reader, Script};
use crate::Label;
use crate::engine::labels::{Labels, Unlabelled};
use crate::engine::{
    Arrange, Choose, ChooseValue, Cycles, Divide, Entries, Rest, Run, Select, SplitBag, SplitNecklace, Stop,
    Union,
};
use crate::engine::{Construction, Maker, Part, Place, calls};
use crate::grammar::link::Linked;
use crate::grammar::{self, Split};
use crate::tables::{MapRows, Tables};

/// Builds the values of one linked class. Its tables have the links, and no counts.
pub(crate) struct Interpreter(Tables);

impl Interpreter {
    pub fn new(linked: &Linked) -> Self {
        let mut tables = Tables::constant(&[], &[]);
        tables.links = linked.links.clone();
        Self(tables)
    }

    pub fn build<C: Construction>(&self, script: &Script) -> C::Value {
        calls::build::<C, Unlabelled, _>(&self.0, script.size, Scripted(Some(&script.reader())))
    }
}

/// The place that comes next in a script. The default is only what a place that was taken leaves behind.
#[derive(Clone, Copy, Default)]
struct Scripted<'a>(Option<&'a Reader<'a>>);

impl<'a> Scripted<'a> {
    #[inline]
    fn reader(self) -> &'a Reader<'a> {
        self.0.expect("only an end is implied")
    }
}

impl Place for Scripted<'_> {
    const IS_SCRIPT: bool = true;

    #[inline]
    fn named_label(&self) -> Option<Label> {
        Some(self.reader().label())
    }

    #[inline]
    fn listed_components(&self) -> impl Iterator<Item = Self> {
        std::iter::repeat_n(*self, self.reader().collection())
    }
}

impl Choose for Scripted<'_> {
    #[inline]
    fn choose(&mut self, _: &Tables, _: usize, union: &Union, _: usize) -> usize {
        self.reader().alternative(union.alternatives.len())
    }
}

impl ChooseValue for Scripted<'_> {
    #[inline]
    fn choose_value(&mut self, _: &Tables, tails: &[u32], _: usize) -> usize {
        self.reader().alternative(tails.len())
    }
}

impl Divide for Scripted<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn divide<L: Labels>(
        _: &mut Maker<'_, L>,
        _: &Split,
        Part { set, place }: Part<L, Self>,
    ) -> (Part<L, Self>, Part<L, Self>) {
        (Part { set, place }, Part { set, place })
    }
}

impl Select for Scripted<'_> {
    #[inline]
    fn select(self, last: u128) -> u128 {
        self.reader().pick(last)
    }
}

#[cfg(feature = "regex")]
impl crate::engine::ChooseLetter for Scripted<'_> {
    fn letter(&mut self, matches: crate::engine::Matches<'_>, state: u32, _: usize) -> Option<(u32, u32)> {
        let (automaton, reader) = (matches.automaton(), self.reader());
        let (moves, ends) = (automaton.moves_of(state), usize::from(automaton.accepts[state as usize]));
        let all = &moves[reader.alternative(ends + moves.len()).checked_sub(ends)?];
        Some((automaton.letter(all, reader.pick(u128::from(all.width) - 1) as u32), all.target))
    }
}

/// Implements the decisions within collections, which no one asks of a script.
macro_rules! never_asked {
    ($($decision:ident { $(fn $method:ident $parameters:tt $(-> $result:ty)?;)* })*) => {$(
        impl $decision for Scripted<'_> {$(
            fn $method $parameters $(-> $result)? {
                never_asked()
            }
        )*}
    )*};
}

fn never_asked<T>() -> T {
    unreachable!("a script lists the components of every collection")
}

never_asked! {
    Stop { fn stops(&mut self) -> bool; }
    Arrange { fn arrange(self, _: &Tables, _: usize, _: usize, _: &mut [Label]); }
    Entries { fn entries(&mut self, _: &Tables, _: &MapRows, _: usize) -> usize; }
    SplitNecklace { fn beads(self, _: Cycles<'_>) -> Vec<(usize, Self)>; }
}

impl SplitBag for Scripted<'_> {
    fn run(&mut self, _: &Tables, _: Rest<'_>) -> (Run, Self) {
        never_asked()
    }

    fn components(self, _: &Tables, _: &grammar::Bag, _: Run) -> impl Iterator<Item = Self> {
        never_asked::<std::iter::Empty<Self>>()
    }
}
