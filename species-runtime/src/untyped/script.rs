//! A structure as the list of the decisions that building it takes, so that code without types can name one.
//!
//! | Part | Words, followed by those of its parts from left to right |
//! |---|---|
//! | a labelled atom | its label |
//! | a `Pick` | its index, in one word, or in four if the last index needs more than one |
//! | a union of two or more | the index of the alternative |
//! | a product | the size of its left part, unless that is a [`Kind::Unit`] |
//! | a collection | for each component, as for a product. Where it could end or go on with size 0, whether it goes on |
//! | a bag | for each component from the last to the first, its size |
//! | a map | as for its [list](Kind::list), with the entries in any order |
//! | a string under a pattern | as for its grammar |
//! | a necklace | the sizes of all components |

#[cfg(feature = "regex")]
use crate::automata::State;
use crate::engine::labels::{Labels, Unlabelled};
use crate::engine::{
    Arrange, Choose, Cycles, Divide, Entries, Rest, Run, Select, SplitBag, SplitNecklace, Stop, Union,
};
use crate::engine::{Construction, Maker, Part, Place, calls};
use crate::grammar::link::Linked;
use crate::grammar::{self, Grammar, Kind, Node, Split, measure};
use crate::tables::{MapRows, Tables};
use crate::{Label, Result};
use std::cell::Cell;

/// The decisions for one structure.
#[derive(Clone, Default)]
pub(crate) struct Script {
    pub size: usize,
    pub words: Vec<u32>,
}

impl Script {
    /// Empties it, for a structure of this size.
    pub fn restart(&mut self, size: usize) {
        self.size = size;
        self.words.clear();
    }

    /// Adds a label, an index or a size.
    #[inline]
    pub fn push(&mut self, word: usize) {
        self.words.push(word as u32);
    }

    #[inline]
    pub fn push_pick(&mut self, index: u128, last: u128) {
        self.words.extend((0..pick_words(last)).rev().map(|word| (index >> (32 * word)) as u32));
    }

    /// Leaves room for a size that is not yet known, and gives its place.
    #[cfg(feature = "check")]
    #[inline]
    pub fn reserve(&mut self) -> usize {
        self.words.push(0);
        self.words.len() - 1
    }

    #[cfg(feature = "check")]
    #[inline]
    pub fn set(&mut self, slot: usize, size: usize) {
        self.words[slot] = size as u32;
    }

    pub fn reader(&self) -> Reader<'_> {
        Reader(Cell::new(&self.words))
    }
}

#[inline]
fn pick_words(last: u128) -> usize {
    if last <= u32::MAX.into() { 1 } else { 4 }
}

/// The words that are still to come.
pub(crate) struct Reader<'a>(Cell<&'a [u32]>);

impl<'a> Reader<'a> {
    #[inline]
    fn take(&self, count: usize) -> &'a [u32] {
        let (taken, rest) = self.0.get().split_at(count);
        self.0.set(rest);
        taken
    }

    #[inline]
    pub fn word(&self) -> usize {
        self.take(1)[0] as usize
    }

    #[inline]
    pub fn pick(&self, last: u128) -> u128 {
        self.take(pick_words(last)).iter().fold(0, |index, &word| index << 32 | u128::from(word))
    }

    /// The sizes of the components of a necklace of this size.
    pub fn beads(&self, mut size: usize) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || (size > 0).then(|| self.word()).inspect(|bead| size -= bead))
    }
}

/// Builds the values of one linked class from their scripts.
pub(crate) struct Interpreter(Tables);

impl Interpreter {
    pub fn new(linked: &Linked) -> Result<Self> {
        // The engine then asks the tables only which nodes have a structure of size 0.
        let at_zero =
            |node: &Node| Node::new(if node.sizes.min == 0 { Kind::Unit(0) } else { Kind::NOTHING });
        let mut nodes: Vec<Node> = linked.grammar().nodes.iter().map(at_zero).collect();
        let all = nodes.len();
        nodes.push(Node::new(Kind::Union((0..all).collect())));
        measure(&mut nodes);
        let mut tables = Tables::for_stepping(Grammar { labelled: false, nodes: &nodes }, all, 0)?;
        tables.links = linked.links.clone();
        Ok(Self(tables))
    }

    pub fn build<C: Construction>(&self, script: &Script) -> C::Value {
        let reader = script.reader();
        let place = Scripted(Some(&reader));
        calls::build::<C, Unlabelled, _>(&self.0, script.size, place)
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
    fn named_labels(&self, count: usize) -> Option<&[u32]> {
        Some(self.reader().take(count))
    }
}

impl Choose for Scripted<'_> {
    #[inline]
    fn choose(&mut self, _: &Tables, _: usize, union: &Union, _: usize) -> usize {
        if union.alternatives.len() > 1 { self.reader().word() } else { 0 }
    }
}

impl Divide for Scripted<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn divide<L: Labels>(
        maker: &mut Maker<'_, L>,
        split: &Split,
        Part { set, place }: Part<L, Self>,
    ) -> (Part<L, Self>, Part<L, Self>) {
        let left = if split.left_is_unit { split.left_sizes.min } else { place.reader().word() };
        let (left, right) = maker.labels.divide_at_end(set, left, split.pin, false);
        (Part { set: left, place }, Part { set: right, place })
    }
}

impl Stop for Scripted<'_> {
    #[inline]
    fn stops(&mut self) -> bool {
        self.reader().word() == 0
    }
}

impl Select for Scripted<'_> {
    #[inline]
    fn select(self, last: u128) -> u128 {
        self.reader().pick(last)
    }
}

/// Named labels come in their order.
impl Arrange for Scripted<'_> {
    fn arrange(self, _: &Tables, _: usize, _: usize, _: &mut [Label]) {}
}

impl SplitBag for Scripted<'_> {
    fn run(&mut self, _: &Tables, _: Rest<'_>) -> (Run, Self) {
        (Run { size: self.reader().word(), len: 1 }, *self)
    }

    fn components(self, _: &Tables, _: &grammar::Bag, run: Run) -> impl Iterator<Item = Self> {
        std::iter::repeat_n(self, run.len)
    }
}

impl Entries for Scripted<'_> {
    fn entries(&mut self, _: &Tables, _: &MapRows, _: usize) -> usize {
        unreachable!("a script has a map as its list")
    }
}

#[cfg(feature = "regex")]
impl crate::engine::ChooseLetter for Scripted<'_> {
    fn letter(
        &mut self,
        matches: crate::engine::Matches<'_>,
        state: State,
        _: usize,
    ) -> Option<(u32, State)> {
        let (automaton, reader) = (matches.automaton(), self.reader());
        let (moves, ends) = (automaton.moves_of(state), usize::from(automaton.accepts[state as usize]));
        let alternative = if ends + moves.len() > 1 { reader.word() } else { 0 };
        let all = &moves[alternative.checked_sub(ends)?];
        let [_size, index] = [(); 2].map(|()| reader.word());
        Some((automaton.letter(all, index as u32), all.target))
    }
}

impl SplitNecklace for Scripted<'_> {
    fn beads(self, cycles: Cycles<'_>) -> Vec<(usize, Self)> {
        self.reader().beads(cycles.size).map(|size| (size, self)).collect()
    }
}
