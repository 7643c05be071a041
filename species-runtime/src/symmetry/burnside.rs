//! Counts the orbits by Burnside's lemma, and draws one by the method of Dixon and Wilf.
//!
//! The number of orbits is the mean number of words that an element fixes. Each orbit holds as many pairs of an element and
//! a word that it fixes, so a uniform pair lies in a uniform orbit.

use super::action::Action;
use super::fixed::{Effort, Fixed};
use super::table::cycles;
use super::words::Rule;
use crate::{BigUint, Result};
use std::collections::BTreeMap;

/// Permutations that fix equally many words, with what they have in common.
type Types = Vec<(Vec<(usize, usize)>, Vec<u32>)>;

#[cfg_attr(not(feature = "rand"), expect(dead_code, reason = "only a draw needs the terms of the sum"))]
pub struct Burnside {
    pub count: BigUint,
    rows: Types,
    renamings: Types,
    /// For each type of row and, within it, each type of renaming, the pairs of an element and a word up to there.
    sums: Vec<BigUint>,
}

fn types(order: usize, mut key: impl FnMut(u32) -> Vec<(usize, usize)>) -> Types {
    let mut types = BTreeMap::<_, Vec<u32>>::new();
    (0..order as u32).for_each(|member| types.entry(key(member)).or_default().push(member));
    types.into_iter().collect()
}

/// The first slot and the length of each cycle of a row, longest first.
fn slot_cycles(action: &Action, row: u32) -> Vec<(usize, usize)> {
    let row = action.table.row(row as usize);
    let mut cycles = Vec::from_iter(cycles(row.len(), |slot| row[slot] as usize));
    cycles.sort_by_key(|cycle| std::cmp::Reverse(cycle.1));
    cycles
}

impl Burnside {
    pub fn new(action: &Action) -> Result<Self> {
        let words = &action.words;
        let rows = types(action.table.order, |row| {
            slot_cycles(action, row)
                .chunk_by(|a, b| a.1 == b.1)
                .map(|alike| (alike[0].1, alike.len()))
                .collect()
        });
        let renamings = types(action.on_letters.order(), |renaming| {
            let renaming = action.renaming(renaming);
            let cycles = cycles(renaming.0.len(), |letter| renaming.of(letter));
            let mut key: Vec<_> = match &words.rule {
                Rule::Any => cycles.map(|(_, length)| (length, 0)).collect(),
                Rule::Copies(copies) => cycles.map(|(letter, length)| (length, copies[letter])).collect(),
                Rule::Sum(_) => words
                    .letters
                    .clone()
                    .take(renaming.0.len())
                    .map(|letter| (letter, renaming.of(letter)))
                    .collect(),
            };
            key.sort_unstable();
            key
        });
        let (mut sums, mut sum, mut effort) = (Vec::new(), BigUint::ZERO, Effort::default());
        for (lengths, rows) in &rows {
            for (_, renamings) in &renamings {
                let fixed = Fixed { words, lengths, renaming: action.renaming(renamings[0]) };
                sum += fixed.count(&mut effort)? * rows.len() * renamings.len();
                sums.push(sum.clone());
            }
        }
        Ok(Self { count: sum / action.order(), rows, renamings, sums })
    }

    /// A word, as read, of a uniform orbit. There must be one.
    #[cfg(feature = "rand")]
    pub fn draw(&self, action: &Action, below: super::fixed::Below<'_>) -> Result<Vec<usize>> {
        use crate::numbers::Number;
        let pair = below(&self.sums[self.sums.len() - 1]);
        let types = self.sums.partition_point(|sum| *sum <= pair);
        let (lengths, rows) = &self.rows[types / self.renamings.len()];
        // Permutations of one type need not be conjugate, so each has to have its chance.
        let [row, renaming] = [rows, &self.renamings[types % self.renamings.len()].1]
            .map(|members| members[below(&members.len().into()).to_index()]);
        let renaming = action.renaming(renaming);
        let firsts = Fixed { words: &action.words, lengths, renaming }.draw(below)?;
        let mut word = vec![0; action.words.length];
        for ((mut slot, length), mut letter) in slot_cycles(action, row).into_iter().zip(firsts) {
            for _ in 0..length {
                word[slot] = letter;
                (slot, letter) = (action.table.row(row as usize)[slot] as usize, renaming.of(letter));
            }
        }
        Ok(word)
    }
}
