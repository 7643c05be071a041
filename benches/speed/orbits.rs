//! Words up to a symmetry, against the loops that a solver's author would write.

use crate::race::{Row, race, see};
use crate::work::{Call, compare};
use rand::{RngExt, SeedableRng, rngs::StdRng};
use species::Result;
use species::families::{Combinations, MultisetPermutations, Words};
use species::prelude::*;
use species::symmetry::{Group, Orbits};
use std::hint::black_box;

const ITEMS: usize = 4000;
const LEAST_IMAGE: &str = "the least of its images as a number, which leaves gaps";

fn boards(side: usize, rng: &mut StdRng) -> Result<()> {
    let group = Group::grid(&[side, side])?;
    let (ranked, images) = (group.words(3)?.ranked::<u64>()?, Vec::from_iter(&group));
    let boards = Vec::from_iter(
        (0..ITEMS).map(|_| Vec::from_iter((0..side * side).map(|_| rng.random_range(0..3_usize)))),
    );
    let least = |board: &Vec<usize>| {
        images.iter().map(|image| image.iter().fold(0, |code, &cell| 3 * code + board[cell] as u64)).min()
    };
    let name = format!("orbits, a board of {side} by {side} with 3 letters");
    race(
        Row { work: &format!("{name}: `rank`"), against: LEAST_IMAGE, items: ITEMS },
        || boards.iter().for_each(|board| see(ranked.rank(board).unwrap())),
        || boards.iter().for_each(|board| see(least(board))),
    );
    compare(
        &name,
        &ranked,
        "`Words::lex`",
        &Words::<u64>::lex(3, side * side)?,
        &[(Call::UnrankInto, ITEMS), (Call::Step, 320_000)],
    );
    Ok(())
}

fn pieces(name: &str, group: &Group, copies: &[usize], rng: &mut StdRng) -> Result<()> {
    let (n, k) = (group.positions(), copies.iter().sum());
    let (ranked, images) = (group.placements(copies)?.ranked::<u64>()?, Vec::from_iter(group));
    let items = Vec::from_iter((0..ITEMS).map(|_| rand::seq::index::sample(rng, n, k).into_vec()));
    let least = |item: &Vec<usize>| {
        images
            .iter()
            .map(|image| item.iter().fold(0, |code, &cell| n as u64 * code + image[cell] as u64))
            .min()
    };
    race(
        Row { work: &format!("orbits, {name}: `rank`"), against: LEAST_IMAGE, items: ITEMS },
        || items.iter().for_each(|item| see(ranked.rank(item).unwrap())),
        || items.iter().for_each(|item| see(least(item))),
    );
    let calls = [(Call::UnrankInto, ITEMS), (Call::Step, 320_000)];
    compare(
        &format!("orbits, {name}"),
        &ranked,
        "`Combinations::lex`",
        &Combinations::<u64>::lex(n, k)?,
        &calls,
    );
    Ok(())
}

fn bracelets(half: usize) -> Result<()> {
    let (n, group) = (2 * half, Group::dihedral(2 * half)?);
    let (orbits, images) =
        (group.multiset_permutations(&[half, half])?, Vec::from_iter(group.iter().skip(1)));
    let (words, items) =
        (MultisetPermutations::<u64>::lex(&[half, half])?, orbits.count().try_into().unwrap());
    let is_least = |word: &[usize]| {
        images.iter().all(|image| image.iter().map(|&p| word[p]).ge(word[..n].iter().copied()))
    };
    let filter = || {
        words.iter().for_each_ref(|word| {
            if is_least(word) {
                see(word)
            }
        })
    };
    let work = &format!("orbits, bracelets of {half} and {half}: the handle's `for_each_ref`");
    race(
        Row { work, against: "filtering `MultisetPermutations`", items },
        || orbits.iter().for_each_ref(|word| see(word)),
        filter,
    );
    Ok(())
}

/// The symmetries of the 32 sites of a 2 by 2 by 2 face-centred cubic cell.
fn crystal() -> Result<Group> {
    let sites = Vec::from_iter(
        (0..64).map(|cell| [cell / 16, cell / 4 % 4, cell % 4]).filter(|[x, y, z]| (x + y + z) % 2 == 0),
    );
    type Move = fn([usize; 3]) -> [usize; 3];
    let moves: [Move; 4] = [
        |[x, y, z]| [y, z, x],
        |[x, y, z]| [y, x, z],
        |[x, y, z]| [(4 - x) % 4, y, z],
        |[x, y, z]| [(x + 1) % 4, (y + 1) % 4, z],
    ];
    Group::generated(
        32,
        &moves.map(|moved| Vec::from_iter(sites.iter().flat_map(|&site| sites.binary_search(&moved(site))))),
    )
}

fn tables(name: &str, orbits: impl Fn() -> Result<Orbits>) {
    let (work, against) = (&format!("orbits, {name}: tables"), "the count alone");
    race(
        Row { work, against, items: 1 },
        || see(orbits().unwrap().ranked::<BigUint>().unwrap()),
        || see(orbits().unwrap()),
    );
}

fn all() -> Result<()> {
    let (rng, deck) = (&mut StdRng::seed_from_u64(1), Group::trivial(13)?.times(&Group::symmetric(4)?)?);
    let board = Group::grid(black_box(&[8, 8]))?;
    black_box([5, 6]).into_iter().try_for_each(|side| boards(side, rng))?;
    pieces("five different pieces on 64 squares", &board, black_box(&[1; 5]), rng)?;
    pieces("the river", &deck, black_box(&[2, 3, 1, 1]), rng)?;
    bracelets(black_box(14))?;
    tables("the river", || deck.placements(&[2, 3, 1, 1]));
    tables("a board of 19 by 19 with 3 letters", || Group::grid(&[19, 19])?.words(3));
    tables("six different pieces on 64 squares", || board.placements(&[1; 6]));
    tables("32 sites with 16 of each", || crystal()?.multiset_permutations(&[16, 16]));
    Ok(())
}

pub fn run() {
    all().unwrap();
}
