//! Strings under a pattern, and words under a state machine.

use crate::race::{Row, race, see};
use crate::timing::is_wanted;
use crate::work::{Call, compare, random_ranks, ranking, refilling, stepping};
use rand::{RngExt, SeedableRng, rngs::StdRng};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, MatchKind};
use species::families::{Sequences, Strings, Words};
use species::prelude::*;
use std::hint::black_box;

const ITEMS: usize = 4000;

/// The textbook method, for any automaton over ASCII: a table of moves, and one of counts.
struct Plain {
    /// By state, each letter that leads on, with its target.
    moves: Vec<Vec<(u8, usize)>>,
    /// By the number of letters to come, and by state.
    counts: Vec<Vec<u64>>,
}

impl Plain {
    fn new(pattern: &str, longest: usize) -> Self {
        let config =
            dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All).minimize(true);
        let dfa = dense::Builder::new().configure(config).build(&format!("(?:{pattern})$")).unwrap();
        let (mut states, mut moves) = (Vec::from_iter(dfa.universal_start_state(Anchored::Yes)), Vec::new());
        while let Some(&state) = states.get(moves.len()) {
            let targets = (0..128).map(|letter| (letter, dfa.next_state(state, letter)));
            let number = |(letter, target)| {
                states.extend((!states.contains(&target)).then_some(target));
                (letter, states.iter().position(|&known| known == target).unwrap())
            };
            moves.push(Vec::from_iter(targets.filter(|&(_, target)| !dfa.is_dead_state(target)).map(number)));
        }
        let ends = states.iter().map(|&state| dfa.is_match_state(dfa.next_eoi_state(state)).into()).collect();
        let longer = |shorter: &Vec<u64>| {
            Some(
                moves
                    .iter()
                    .map(|moves| moves.iter().fold(0, |sum, step| shorter[step.1].wrapping_add(sum)))
                    .collect(),
            )
        };
        Self { counts: std::iter::successors(Some(ends), longer).take(longest + 1).collect(), moves }
    }

    fn rank(&self, string: &str) -> u64 {
        let (mut rank, mut state) = (self.counts[..string.len()].iter().map(|counts| counts[0]).sum(), 0);
        for (byte, counts) in string.bytes().zip(self.counts[..string.len()].iter().rev()) {
            for &(letter, target) in &self.moves[state] {
                if letter == byte {
                    state = target;
                    break;
                }
                rank += counts[target];
            }
        }
        rank
    }

    fn unrank(&self, mut rank: u64, string: &mut String) {
        let (mut length, mut state) = (0, 0);
        while rank >= self.counts[length][0] {
            (rank, length) = (rank - self.counts[length][0], length + 1);
        }
        string.clear();
        for counts in self.counts[..length].iter().rev() {
            for &(letter, target) in &self.moves[state] {
                if rank < counts[target] {
                    string.push(letter.into());
                    state = target;
                    break;
                }
                rank -= counts[target];
            }
        }
    }
}

pub fn run() {
    short("identifiers", "[a-z][a-z0-9_]{0,11}", 12);
    short("numbers", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?", 16);
    short("bits without 11", "(0|10)*1?", 60);

    for length in [2_048, 20_480].into_iter().filter(|_| is_wanted("`Strings`, long")) {
        let words = Words::<BigUint>::lex(26, length).unwrap();
        for pattern in ["[a-z]*", "[a-z]*q[a-z]*u"] {
            let (name, calls) =
                (format!("`Strings`, long: `{pattern}`, {length}"), [(Call::Rank, 8), (Call::UnrankInto, 8)]);
            compare(
                &name,
                &Strings::<BigUint>::matching(pattern, length..=length).unwrap(),
                "`Words::lex`",
                &words,
                &calls,
            );
        }
    }
    let unlike =
        Sequences::<u64>::lex(10, 18, 10, |&last, _, letter| (letter != last).then_some(letter), |_| true);
    let calls = [(Call::Rank, ITEMS), (Call::UnrankInto, ITEMS), (Call::Step, 100 * ITEMS)];
    compare(
        "`Sequences`, no equal neighbours",
        &unlike.unwrap(),
        "`Words::lex`",
        &Words::<u64>::lex(9, 18).unwrap(),
        &calls,
    );
    let ones_in_a_row = |&ones: &usize, _, bit| Some(bit * (ones + 1)).filter(|&ones| ones < 3);
    let (sparse, bits) = (Sequences::<u64>::lex(2, 40, 0, ones_in_a_row, |_| true), Words::<u64>::lex(2, 40));
    compare("`Sequences`, no three 1s in a row", &sparse.unwrap(), "`Words::lex`", &bits.unwrap(), &calls);
}

fn short(name: &str, pattern: &str, longest: usize) {
    let name = format!("`Strings`, {name}");
    if !is_wanted(&name) {
        return;
    }
    let (family, plain) =
        (Strings::<u64>::matching(black_box(pattern), ..=longest).unwrap(), Plain::new(pattern, longest));
    let ranks = random_ranks(&family, ITEMS);
    let strings = Vec::from_iter(ranks.iter().map(|&rank| family.unrank(rank).unwrap()));
    assert!(strings.iter().map(|string| plain.rank(string)).eq(ranks.iter().copied()));
    let [rank, unrank, sample, step, next] =
        ["`rank`", "`unrank_into`", "`sample`", "step", "`next_ref`"].map(|call| format!("{name}: {call}"));
    let (row, mut string) = (|work, against, items| Row { work, against, items }, String::new());
    race(row(&rank, "a table-driven loop", ITEMS), ranking(&family, ITEMS), || {
        strings.iter().for_each(|string| see(plain.rank(string)))
    });
    let theirs = || {
        for &rank in &ranks {
            plain.unrank(rank, &mut string);
            see(&string);
        }
    };
    race(row(&unrank, "a table-driven loop", ITEMS), refilling(&family, ITEMS), theirs);

    let ([mut ours, mut theirs], peer) =
        ([1; 2].map(StdRng::seed_from_u64), rand_regex::Regex::compile(pattern, longest as u32).unwrap());
    race(
        row(&sample, "rand_regex, which is not uniform", ITEMS),
        || (0..ITEMS).for_each(|_| see(family.sample(&mut ours).unwrap())),
        || (0..ITEMS).for_each(|_| see(theirs.sample::<String, _>(&peer))),
    );

    let (letters, steps) = ((family.count() as f64).powf(1.0 / longest as f64).round() as usize, 100 * ITEMS);
    let words = Words::<u64>::lex(letters, longest).unwrap();
    race(row(&step, "`Words::lex`", steps), stepping(&family, steps), stepping(&words, steps));
    race(row(&next, "`Words::lex`", steps), || lend(&family, steps), || lend(&words, steps));
}

fn lend(family: &impl Family<Rank = u64>, steps: usize) {
    let start = family.count() / 3;
    let mut items = family.range(start..start + steps as u64).unwrap();
    while let Some(item) = items.next_ref() {
        see(item);
    }
}
