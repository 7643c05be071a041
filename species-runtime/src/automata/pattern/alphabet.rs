//! Groups the characters that no pattern tells apart into *symbols*.

use super::Steps;
use super::nfa::{Nfa, Ranges, ranges};
use crate::Result;
use regex_syntax::hir::{HirKind, Look};
use std::collections::HashMap;

const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;
const END: u32 = char::MAX as u32 + 1;

/// What an assertion can tell of the character on one side of it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Neighbour {
    None,
    LineFeed,
    Return,
    AsciiWord,
    OtherWord,
    Other,
}

impl Neighbour {
    pub fn satisfy(look: Look, sides: [Self; 2]) -> bool {
        let [before, after] = sides;
        let ascii = sides.map(|side| side == Self::AsciiWord);
        let unicode = sides.map(|side| matches!(side, Self::AsciiWord | Self::OtherWord));
        let is_break = |side| matches!(side, Self::None | Self::LineFeed | Self::Return);
        match look {
            Look::Start => before == Self::None,
            Look::End => after == Self::None,
            Look::StartLF => matches!(before, Self::None | Self::LineFeed),
            Look::EndLF => matches!(after, Self::None | Self::LineFeed),
            Look::StartCRLF => is_break(before) && sides != [Self::Return, Self::LineFeed],
            Look::EndCRLF => is_break(after) && sides != [Self::Return, Self::LineFeed],
            Look::WordAscii => ascii[0] != ascii[1],
            Look::WordAsciiNegate => ascii[0] == ascii[1],
            Look::WordUnicode => unicode[0] != unicode[1],
            Look::WordUnicodeNegate => unicode[0] == unicode[1],
            Look::WordStartAscii => ascii == [false, true],
            Look::WordEndAscii => ascii == [true, false],
            Look::WordStartUnicode => unicode == [false, true],
            Look::WordEndUnicode => unicode == [true, false],
            Look::WordStartHalfAscii => !ascii[0],
            Look::WordEndHalfAscii => !ascii[1],
            Look::WordStartHalfUnicode => !unicode[0],
            Look::WordEndHalfUnicode => !unicode[1],
        }
    }

    /// The characters of the kinds that the patterns' assertions ask about. A later kind takes them from an earlier.
    fn classes(nfa: &Nfa) -> Vec<(Self, Ranges)> {
        let kinds = [
            (Self::OtherWord, r"\w", nfa.looks.contains_word_unicode()),
            (Self::AsciiWord, r"(?-u:\w)", nfa.looks.contains_word()),
            (Self::Return, r"[\n\r]", nfa.looks.contains_anchor_line()),
        ];
        let class = |(kind, pattern, _)| match regex_syntax::parse(pattern).ok()?.kind() {
            HirKind::Class(class) => Some((kind, ranges(class))),
            _ => None,
        };
        let line_feed =
            nfa.looks.contains_anchor_line().then(|| (Self::LineFeed, Vec::from_iter(Some(10..11))));
        kinds.into_iter().filter(|kind| kind.2).filter_map(class).chain(line_feed).collect()
    }
}

pub struct Alphabet {
    /// By symbol: its characters, and their kind.
    pub ranges: Vec<Ranges>,
    pub neighbours: Vec<Neighbour>,
    /// By class of the automaton, its symbols.
    pub symbols: Vec<Vec<u32>>,
}

impl Alphabet {
    pub fn new(nfa: &Nfa, steps: &mut Steps) -> Result<Self> {
        let kinds = Neighbour::classes(nfa);
        let classes = || nfa.classes.iter().chain(kinds.iter().map(|kind| &kind.1));
        let ends = classes().flatten().flat_map(|range| [range.start, range.end]);
        let mut cuts = Vec::from_iter(ends.chain([0, SURROGATES.start, SURROGATES.end, END]));
        cuts.sort_unstable();
        cuts.dedup();
        // The stretches between the cuts that lie in a class.
        let stretches = |class: &Ranges| {
            let place = |code: u32| cuts.partition_point(|&cut| cut < code);
            let all = class.iter().flat_map(|range| place(range.start)..place(range.end));
            Vec::from_iter(all.filter(|&stretch| cuts[stretch] != SURROGATES.start))
        };

        // Each class splits the groups that it cuts through.
        let (mut groups, mut fresh) = (vec![0; cuts.len() - 1], 1_u32..);
        for inside in classes().map(stretches) {
            steps.take(8 * inside.len())?;
            let mut halves = HashMap::new();
            for stretch in inside {
                groups[stretch] = *halves.entry(groups[stretch]).or_insert_with(|| fresh.next().unwrap_or(0));
            }
        }
        let (mut numbers, mut ranges) = (HashMap::new(), Vec::<Ranges>::new());
        for (group, cuts) in
            groups.iter_mut().zip(cuts.windows(2)).filter(|(_, cuts)| cuts[0] != SURROGATES.start)
        {
            *group = *numbers.entry(*group).or_insert(ranges.len() as u32);
            ranges.resize(numbers.len(), Vec::new());
            ranges[*group as usize].push(cuts[0]..cuts[1]);
        }

        let symbols_of = |class: &Ranges| {
            let mut symbols = Vec::from_iter(stretches(class).into_iter().map(|stretch| groups[stretch]));
            symbols.sort_unstable();
            symbols.dedup();
            symbols
        };
        let mut neighbours = vec![Neighbour::Other; ranges.len()];
        for (kind, class) in &kinds {
            symbols_of(class).into_iter().for_each(|symbol| neighbours[symbol as usize] = *kind);
        }
        Ok(Self { symbols: nfa.classes.iter().map(symbols_of).collect(), ranges, neighbours })
    }
}
