//! Perfect hashing of game states, against crates and loops that do nothing else.

use crate::race::{Row, race, see};
use crate::work::random_ranks;
use enum_iterator::Sequence;
use linearize::{Linearize, LinearizeExt};
use species::families::MultisetPermutations;
use species::prelude::*;
use std::hint::black_box;

const SAMPLES: usize = 20_000;

#[derive(Clone, Copy, Debug, Enumerable, Linearize, Sequence)]
enum Cell {
    Empty,
    Cross,
    Nought,
}

#[derive(Clone, Copy, Debug, Enumerable, Linearize, Sequence)]
struct State {
    a: Cell,
    b: Cell,
    c: Cell,
    d: Cell,
    e: Cell,
    is_our_turn: bool,
    score: u8,
}

#[derive(Clone, Copy, Debug, Enumerable, Linearize, Sequence)]
enum Phase {
    Waiting,
    Playing(State),
    Won(bool, Cell),
}

#[derive(Clone, Copy, Debug, Enumerable, Linearize, Sequence)]
enum Instruction {
    Halt,
    Return,
    Push(i8),
    Pop(Cell),
    Jump(u8, bool),
    Move(Cell, Cell),
    Load(Cell, u8),
    Store(u8, Cell),
    Test(Cell, bool, Cell),
    Call(u8),
    Select(Cell, Cell, Cell, Cell),
    Negate(Cell),
}

pub fn run() {
    finite::<State>("a struct of 7 fields");
    finite::<Phase>("an enum round that struct");
    finite::<Instruction>("an enum of 12 variants");
    array::<16>();
    array::<40>();
    for copies in [&[8, 8, 8, 4][..], &[3, 3, 3], &[2; 10], &[1, 24, 25]] {
        board(black_box(copies));
    }
}

fn finite<T: Enumerable + Linearize + Sequence>(name: &str) {
    let family = species::all::<T>().of_size::<usize>(black_box(0)).unwrap();
    let ranks = random_ranks(&family, SAMPLES);
    let values = Vec::from_iter(ranks.iter().map(|&rank| family.unrank(rank).unwrap()));
    race(
        Row { work: &format!("states, {name}: `rank`"), against: "linearize", items: SAMPLES },
        || values.iter().for_each(|value| see(family.rank(value).unwrap())),
        || values.iter().for_each(|value| see(value.linearize())),
    );
    race(
        Row { work: &format!("states, {name}: `unrank`"), against: "linearize", items: SAMPLES },
        || ranks.iter().for_each(|&rank| see(family.unrank(rank).unwrap())),
        || ranks.iter().for_each(|&rank| see(T::from_linear(rank).unwrap())),
    );
    race(
        Row { work: &format!("states, {name}: `for`"), against: "enum-iterator", items: family.count() },
        || {
            for value in &family {
                see(value);
            }
        },
        || {
            for value in enum_iterator::all::<T>() {
                see(value);
            }
        },
    );
}

fn array<const LEN: usize>() {
    let family = species::all::<[Cell; LEN]>().of_sizes::<u64>(..).unwrap();
    let ranks = random_ranks(&family, SAMPLES);
    let boards = Vec::from_iter(ranks.iter().map(|&rank| family.unrank(rank).unwrap()));
    race(
        Row {
            work: &format!("states, `[Cell; {LEN}]`: `rank`"),
            against: "a fold in base 3",
            items: SAMPLES,
        },
        || boards.iter().for_each(|board| see(family.rank(board).unwrap())),
        || boards.iter().for_each(|board| see(board.iter().fold(0, |rank, &cell| 3 * rank + cell as u64))),
    );
    let digits = |mut rank: u64| {
        let mut board = [Cell::Empty; LEN];
        for cell in board.iter_mut().rev() {
            (*cell, rank) = ([Cell::Empty, Cell::Cross, Cell::Nought][(rank % 3) as usize], rank / 3);
        }
        board
    };
    race(
        Row { work: &format!("states, `[Cell; {LEN}]`: `unrank`"), against: "dividing by 3", items: SAMPLES },
        || ranks.iter().for_each(|&rank| see(family.unrank(rank).unwrap())),
        || ranks.iter().for_each(|&rank| see(digits(rank))),
    );
}

/// The textbook method, for counts that fit `u64` when they are multiplied by the length.
struct PlainBoard {
    copies: [u64; 16],
    len: u64,
    count: u64,
}

impl PlainBoard {
    fn rank(&self, item: &[usize]) -> u64 {
        let (mut copies, mut count, mut rank) = (self.copies, self.count, 0);
        for (&value, left) in item.iter().zip((1..=self.len).rev()) {
            rank += count * copies[..value].iter().sum::<u64>() / left;
            count = count * copies[value] / left;
            copies[value] -= 1;
        }
        rank
    }

    fn unrank(&self, mut rank: u64, item: &mut [usize]) {
        let (mut copies, mut count) = (self.copies, self.count);
        for (value, left) in item.iter_mut().zip((1..=self.len).rev()) {
            *value = 0;
            loop {
                let share = count * copies[*value] / left;
                if rank < share {
                    count = share;
                    break;
                }
                (rank, *value) = (rank - share, *value + 1);
            }
            copies[*value] -= 1;
        }
    }
}

fn board(copies: &[usize]) {
    let family = MultisetPermutations::<u64>::lex(copies).unwrap();
    let len = copies.iter().sum::<usize>();
    let padded = std::array::from_fn(|value| copies.get(value).map_or(0, |&copies| copies as u64));
    let plain = PlainBoard { copies: padded, len: len as u64, count: family.count() };
    let ranks = random_ranks(&family, SAMPLES);
    let items = Vec::from_iter(ranks.iter().map(|&rank| family.unrank(rank).unwrap()));
    assert_eq!(plain.rank(&items[0]), ranks[0], "both sides do the same work");
    let row = |work| Row { work, against: "the plain loop, with divisions", items: SAMPLES };
    let [rank, unrank] =
        ["rank", "unrank_into"].map(|call| format!("states, `MultisetPermutations` of {copies:?}: `{call}`"));
    race(
        row(&rank),
        || items.iter().for_each(|item| see(family.rank(item).unwrap())),
        || items.iter().for_each(|item| see(plain.rank(item))),
    );
    let (mut ours, mut theirs) = (items[0].clone(), items[0].clone());
    race(
        row(&unrank),
        || {
            for &rank in &ranks {
                family.unrank_into(rank, &mut ours).unwrap();
                see(&ours[..]);
            }
        },
        || {
            for &rank in &ranks {
                plain.unrank(rank, &mut theirs);
                see(&theirs[..]);
            }
        },
    );
}
