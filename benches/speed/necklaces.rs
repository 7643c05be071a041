//! Binary necklaces, against plain code for that one case.

use crate::race::{Row, race, see};
use crate::timing::is_wanted;
use crate::work::{random_ranks, ranking, unranking};
use species::prelude::*;
use std::hint::black_box;

species! {
    #![unlabelled]
    Binary = Cycle<Atom * Pick<0..2u8>>;
}

pub fn run() {
    let length = black_box(28);
    let necklaces = Binary::of_size::<usize>(length).unwrap();
    race(
        Row {
            work: "binary necklaces, 28: `for_each_ref`",
            against: "a plain prenecklace loop",
            items: necklaces.count(),
        },
        || necklaces.iter().for_each_ref(|necklace| see(necklace)),
        || walk(length),
    );

    let works = ["binary necklaces, 60: `rank`", "binary necklaces, 60: `unrank`"];
    if !works.into_iter().any(is_wanted) {
        return;
    }
    let (length, items) = (black_box(60), 16);
    let necklaces = Binary::of_size::<u64>(length).unwrap();
    let ranks = random_ranks(&necklaces, items);
    let words: Vec<Vec<u8>> = ranks.iter().map(|&rank| necklaces.unrank(rank).unwrap().0).collect();
    assert_eq!(
        (at_most(&words[0]) - 1, &unrank(length, ranks[0])),
        (ranks[0], &words[0]),
        "both sides do the same work"
    );
    let row = |work| Row { work, against: "Sawada and Williams's method", items };
    race(row(works[0]), ranking(&necklaces, items), || words.iter().for_each(|word| see(at_most(word))));
    race(row(works[1]), unranking(&necklaces, items), || {
        ranks.iter().for_each(|&rank| see(unrank(length, rank)))
    });
    race(
        Row { against: "their `rank`", ..row(works[1]) },
        unranking(&necklaces, items),
        ranking(&necklaces, items),
    );
}

fn walk(length: usize) {
    let mut word = vec![0_u8; length];
    see(&word);
    while let Some(last) = word.iter().rposition(|&bit| bit == 0) {
        word[last] = 1;
        (last + 1..length).for_each(|index| word[index] = word[index - last - 1]);
        if length.is_multiple_of(last + 1) {
            see(&word);
        }
    }
}

/// The length of the longest Lyndon prefix, and whether the word is a necklace.
fn lyndon(word: &[u8]) -> (usize, bool) {
    let mut period = 1;
    for index in 1..word.len() {
        match word[index].cmp(&word[index - period]) {
            std::cmp::Ordering::Less => return (period, false),
            std::cmp::Ordering::Greater => period = index + 1,
            std::cmp::Ordering::Equal => {}
        }
    }
    (period, word.len().is_multiple_of(period))
}

/// How many strings have a rotation that is at most `word`.
fn strings_at_most(word: &[u8]) -> u64 {
    let (n, mut word) = (word.len(), word.to_vec());
    while let (period, false) = lyndon(&word) {
        word[period - 1] = 0;
        word[period..].fill(1);
    }
    // By length and by how much of the word they start with: the strings whose every suffix is greater than it.
    let mut greater = [[0_u64; 64]; 64];
    greater[0][0] = 1;
    for length in 1..=n {
        for shared in (0..length).rev() {
            greater[length][shared] =
                greater[length][shared + 1] + u64::from(1 - word[shared]) * greater[length - shared - 1][0];
        }
    }
    let mut total = lyndon(&word).0 as u64;
    // By where the first smaller rotation starts, and how much it shares with the word.
    for start in 0..n {
        let mut border = 0;
        for shared in 0..n {
            if start + shared < n {
                total += (greater[start][0] * u64::from(word[shared])) << (n - start - shared - 1);
            } else if word[shared] > word[border] {
                total += greater[n - shared + border][border + 1];
                border = 0;
            } else {
                border += 1;
            }
        }
    }
    total
}

/// How many necklaces are at most `word`.
fn at_most(word: &[u8]) -> u64 {
    let n = word.len();
    let totient = |of: usize| {
        (1..=of).filter(|&k| !(2..=k).any(|d| k.is_multiple_of(d) && of.is_multiple_of(d))).count() as u64
    };
    let divisors = (1..=n).filter(|&d| n.is_multiple_of(d));
    divisors.map(|d| totient(n / d) * strings_at_most(&word[..d])).sum::<u64>() / n as u64
}

fn unrank(length: usize, rank: u64) -> Vec<u8> {
    let mut word = vec![1; length];
    for index in 0..length {
        word[index] = 0;
        word[index] = u8::from(at_most(&word) <= rank);
    }
    word
}
