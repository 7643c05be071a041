//! Counts and draws the words that a permutation of the positions and one of the letters fix together.
//!
//! Round a cycle of positions, each letter of such a word is the one before it, renamed. So the word is one *first letter*
//! for each cycle, and that letter's own cycle must have a length that divides the length of the cycle of positions.

use super::action::Renaming;
use super::table::cycles;
use super::words::{Rule, WordSet};
use crate::families::Compositions;
use crate::numbers::arithmetic::big_binomial;
use crate::{BigUint, Family, Result, limits};
use std::collections::BTreeMap;

/// Each length of a cycle of positions with the number of such cycles, longest first.
pub type CycleType = [(usize, usize)];

/// The words that one pair of permutations fixes.
pub struct Fixed<'a> {
    pub words: &'a WordSet,
    pub lengths: &'a CycleType,
    pub renaming: Renaming<'a>,
}

/// The work of counting so far, in products of two machine words.
#[derive(Default)]
pub struct Effort(f64);

impl Effort {
    /// What a step costs however small its numbers are.
    const STEP: f64 = 100.0;

    fn spend(&mut self, products: f64) -> Result<()> {
        self.0 += products;
        limits::check_so_far(
            "the number of steps that count the orbits",
            self.0 as u128,
            limits::BURNSIDE_STEPS.into(),
        )
    }
}

/// Gives a uniform number below the one that it is given.
#[cfg(feature = "rand")]
pub type Below<'a> = &'a mut dyn FnMut(&BigUint) -> BigUint;

/// How the words are counted.
enum Method<'a> {
    /// Each cycle takes any first letter that fits it. That also serves a renaming which mirrors the parts of a sum.
    Free,
    Copies(&'a [usize]),
    /// No letter is renamed, and the letters exceed the least one by so much in all.
    Excess(usize),
    /// The few words of a sum with no part or with two, by their first letters.
    Listed(Vec<Vec<usize>>),
}

/// The numbers of the cycles of each length that the letters take, as a chain of links from the last.
#[derive(Default)]
#[cfg_attr(not(feature = "rand"), expect(dead_code, reason = "only a draw follows the links"))]
struct Shares {
    ways: BigUint,
    last_link: usize,
    links: Vec<(usize, usize)>,
}

impl Fixed<'_> {
    fn method(&self) -> Method<'_> {
        let (words, renamed) = (self.words, |letter| self.renaming.of(letter));
        match words.rule {
            Rule::Any => Method::Free,
            Rule::Copies(ref copies) => Method::Copies(copies),
            Rule::Sum(sum) if words.letters.is_empty() => {
                Method::Listed(Vec::from_iter((words.length == 0 && sum == 0).then(Vec::new)))
            }
            Rule::Sum(sum)
                if self.renaming.0.is_empty()
                    || words.letters.clone().all(|letter| renamed(letter) == letter) =>
            {
                Method::Excess(sum - words.length * words.letters.start)
            }
            Rule::Sum(sum) if words.length == 2 => {
                let fixed = |first: usize| match self.lengths {
                    [(2, _)] => (renamed(first) == sum - first).then(|| vec![first]),
                    _ => (renamed(first) == first).then(|| vec![first, sum - first]),
                };
                Method::Listed(words.letters.clone().filter_map(fixed).collect())
            }
            Rule::Sum(_) => Method::Free,
        }
    }

    pub fn count(&self, effort: &mut Effort) -> Result<BigUint> {
        effort.spend(10.0 * (Effort::STEP + self.renaming.0.len() as f64))?;
        Ok(match self.method() {
            Method::Free => {
                let choices =
                    |length| self.fitting(length).map_or(self.words.letters.len(), |letters| letters.len());
                let bits = self
                    .lengths
                    .iter()
                    .map(|&(length, cycles)| (choices(length).max(1) as f64).log2() * cycles as f64);
                // Long numbers multiply in less than quadratic time.
                effort.spend(20.0 * (bits.sum::<f64>() / 64.0).powf(1.5))?;
                self.lengths
                    .iter()
                    .map(|&(length, cycles)| BigUint::from(choices(length)).pow(cycles as u32))
                    .product()
            }
            Method::Copies(copies) => self.share(copies, effort, &mut |_, _| false)?.ways,
            Method::Excess(excess) => match self.of_one_length(excess) {
                Some(sums) => sums?.count(),
                None => self.sums(excess, effort)?[0].swap_remove(excess),
            },
            Method::Listed(words) => words.len().into(),
        })
    }

    /// The letters that can come first in a cycle of this length, or `None` if no letter is ever renamed.
    fn fitting(&self, length: usize) -> Option<Vec<usize>> {
        let Renaming(images) = self.renaming;
        let fitting = cycles(images.len(), |letter| images[letter] as usize)
            .filter(|(least, own)| length.is_multiple_of(*own) && self.words.letters.contains(least));
        let members = |(least, own)| {
            std::iter::successors(Some(least), |&letter| Some(self.renaming.of(letter))).take(own)
        };
        (!images.is_empty()).then(|| fitting.flat_map(members).collect())
    }

    /// The least letter and the length of each cycle of letters that have copies. The one that fills most positions comes last,
    /// where it has no choice.
    fn letter_cycles(&self, copies: &[usize]) -> Vec<(usize, usize)> {
        let all = cycles(copies.len(), |letter| self.renaming.of(letter));
        let mut used = Vec::from_iter(all.filter(|&(letter, _)| copies[letter] > 0));
        used.sort_by_key(|&(letter, length)| copies[letter] * length);
        used
    }

    /// Shares the cycles of positions out among those of letters. Where two sharings leave the same cycles, `replaces` gets the
    /// ways of the later one and of all, and tells whether to keep its links.
    fn share(
        &self,
        copies: &[usize],
        effort: &mut Effort,
        replaces: &mut dyn FnMut(&BigUint, &BigUint) -> bool,
    ) -> Result<Shares> {
        let positions = |left: &[usize], from: usize| {
            (from..left.len()).map(|at| left[at] * self.lengths[at].0).sum::<usize>()
        };
        let all = Vec::from_iter(self.lengths.iter().map(|&(_, cycles)| cycles));
        let (mut layer, mut links, mut for_later) =
            (BTreeMap::from([(all, (BigUint::ONE, 0))]), Vec::new(), self.words.length);
        for (letter, own) in self.letter_cycles(copies) {
            for_later -= own * copies[letter];
            for (at, &(length, _)) in self.lengths.iter().enumerate() {
                for (left, (ways, link)) in std::mem::take(&mut layer) {
                    let needed = positions(&left, 0) - for_later;
                    let most = if length % own == 0 { left[at].min(needed / length) } else { 0 };
                    for taken in needed.saturating_sub(positions(&left, at + 1)).div_ceil(length)..=most {
                        let choices =
                            big_binomial(left[at] - taken, taken) * BigUint::from(own).pow(taken as u32);
                        let [a, b] = [&ways, &choices].map(|number| number.bits() as f64 / 64.0 + 1.0);
                        effort.spend(10.0 * Effort::STEP + (a + 10.0 * b) * b.min(b.sqrt() * 30.0))?;
                        let (mut rest, ways) = (left.clone(), choices * &ways);
                        rest[at] -= taken;
                        let (sum, kept) = layer.entry(rest).or_insert((BigUint::ZERO, 0));
                        *sum += &ways;
                        if *sum == ways || replaces(&ways, sum) {
                            *kept = links.len();
                            links.push((link, taken));
                        }
                    }
                }
            }
        }
        Ok(layer.pop_first().map_or_else(Shares::default, |(_, (ways, last_link))| Shares {
            ways,
            last_link,
            links,
        }))
    }

    /// Where all cycles have one length that divides the excess, their first letters are a plain composition.
    fn of_one_length(&self, excess: usize) -> Option<Result<Compositions<BigUint>>> {
        let &[(length, cycles)] = self.lengths else { return None };
        let parts = if excess.is_multiple_of(length) { self.words.letters.len() } else { 0 };
        Some(Compositions::weak(excess / length, ..parts, cycles))
    }

    fn each_length(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.lengths.iter().flat_map(|&(length, cycles)| std::iter::repeat_n(length, cycles))
    }

    /// By cycle and by excess, the ways for that cycle and the later ones to have that excess.
    fn sums(&self, excess: usize, effort: &mut Effort) -> Result<Vec<Vec<BigUint>>> {
        let (letters, cycles) = (self.words.letters.len(), self.each_length().count() as f64);
        let bits = (cycles * (letters as f64).log2()).min(excess as f64 * cycles.log2());
        effort.spend(cycles * (excess as f64 + 1.0) * (3.0 * Effort::STEP + bits / 2.0))?;
        let mut rows = vec![vec![BigUint::ZERO; excess + 1]];
        rows[0][0] = BigUint::ONE;
        for length in self.each_length().rev() {
            let (later, mut row) = (&rows[rows.len() - 1], Vec::<BigUint>::with_capacity(excess + 1));
            for sum in 0..=excess {
                let unbounded =
                    sum.checked_sub(length).map_or(&BigUint::ZERO, |less| &row[less]) + &later[sum];
                row.push(
                    unbounded
                        - sum
                            .checked_sub(length.saturating_mul(letters))
                            .map_or(&BigUint::ZERO, |less| &later[less]),
                );
            }
            rows.push(row);
        }
        rows.reverse();
        Ok(rows)
    }

    /// The first letters of a uniform word, longest cycle first. There must be a word, and it must have been counted.
    #[cfg(feature = "rand")]
    pub fn draw(&self, below: Below<'_>) -> Result<Vec<usize>> {
        use crate::numbers::Number;
        let index = |below: Below<'_>, n: usize| below(&n.into()).to_index();
        let (mut firsts, least) = (Vec::new(), self.words.letters.start);
        match self.method() {
            Method::Free => {
                for &(length, cycles) in self.lengths {
                    let fitting = self.fitting(length);
                    firsts.extend((0..cycles).map(|_| match &fitting {
                        Some(letters) => letters[index(below, letters.len())],
                        None => index(below, self.words.letters.end),
                    }));
                }
            }
            Method::Copies(copies) => {
                let shares =
                    self.share(copies, &mut Effort::default(), &mut |ways, all| below(all) < *ways)?;
                let (mut link, mut by_length) = (shares.last_link, vec![Vec::new(); self.lengths.len()]);
                for (letter, own) in self.letter_cycles(copies).into_iter().rev() {
                    for letters in by_length.iter_mut().rev() {
                        let taken;
                        (link, taken) = shares.links[link];
                        let mut turned =
                            || (0..index(below, own)).fold(letter, |letter, _| self.renaming.of(letter));
                        letters.extend((0..taken).map(|_| turned()));
                    }
                }
                for mut letters in by_length {
                    (1..letters.len()).for_each(|last| letters.swap(last, index(below, last + 1)));
                    firsts.append(&mut letters);
                }
            }
            Method::Excess(mut excess) => {
                if let Some(sums) = self.of_one_length(excess).transpose()? {
                    return Ok(sums.unrank(below(&sums.count()))?.iter().map(|part| least + part).collect());
                }
                let rows = self.sums(excess, &mut Effort::default())?;
                let mut rank = below(&rows[0][excess]);
                for (length, later) in self.each_length().zip(&rows[1..]) {
                    let mut letter = least;
                    while rank >= later[excess] {
                        rank -= &later[excess];
                        (letter, excess) = (letter + 1, excess - length);
                    }
                    firsts.push(letter);
                }
            }
            Method::Listed(words) => firsts.clone_from(&words[index(below, words.len())]),
        }
        Ok(firsts)
    }
}
