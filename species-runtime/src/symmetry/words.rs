//! Which words there are, and how an item stands for one.

use crate::families::flaw::{Flaw, check_length};
use crate::numbers::arithmetic::ends;
use crate::{Error, Result, limits};
use std::ops::{Range, RangeBounds};

/// The words of one length that a group acts on.
#[derive(Clone)]
pub struct WordSet {
    pub length: usize,
    /// With a sum, exactly those that occur in some word.
    pub letters: Range<usize>,
    pub rule: Rule,
    /// In placements, where each kind starts in an item, and then the item's length. The last letter is the empty position.
    pub kind_starts: Option<Vec<usize>>,
}

#[derive(Clone)]
pub enum Rule {
    Any,
    Copies(Vec<usize>),
    Sum(usize),
}

fn total(copies: &[usize]) -> u128 {
    copies.iter().map(|&copies| copies as u128).sum()
}

impl WordSet {
    pub fn any(length: usize, letters: usize) -> Self {
        Self { length, letters: 0..letters, rule: Rule::Any, kind_starts: None }
    }

    pub fn with_copies(length: usize, copies: &[usize]) -> Result<Self> {
        let total = total(copies);
        if total != length as u128 {
            let reason = format!("the copies sum to {total}, but the number of positions is {length}");
            return Err(Error::invalid_symmetry(reason));
        }
        Ok(Self { rule: Rule::Copies(copies.to_vec()), ..Self::any(length, copies.len()) })
    }

    pub fn placements(length: usize, copies: &[usize]) -> Result<Self> {
        let pieces = total(copies);
        if pieces > length as u128 {
            return Err(Error::invalid_symmetry(format_args!(
                "{pieces} pieces do not fit on {length} positions"
            )));
        }
        let mut starts = vec![0];
        copies.iter().for_each(|copies| starts.push(starts[starts.len() - 1] + copies));
        let words = Self::with_copies(length, &[copies, &[length - pieces as usize]].concat())?;
        Ok(Self { kind_starts: Some(starts), ..words })
    }

    pub fn with_sum(length: usize, sum: usize, parts: &impl RangeBounds<usize>) -> Result<Self> {
        limits::check("the sum", sum as u128, usize::MAX as u128 - 1)?;
        let ((least, greatest), others) = (ends(parts), length.saturating_sub(1));
        let end = sum.checked_sub(least.saturating_mul(others)).map_or(0, |most| most.min(greatest) + 1);
        let letters = least.max(sum.saturating_sub(greatest.saturating_mul(others)))..end;
        let letters = if letters.is_empty() || length == 0 { 0..0 } else { letters };
        Ok(Self { length, letters, rule: Rule::Sum(sum), kind_starts: None })
    }

    /// The number of letters that a group on them permutes. The empty position is none.
    pub fn permuted_letters(&self) -> usize {
        self.letters.end - usize::from(self.kind_starts.is_some())
    }

    /// Refuses a permutation of the letters that takes some word to one that is not in the set.
    pub fn check_kept(&self, images: &[usize]) -> Result<()> {
        let reason = match self.rule {
            Rule::Any => None,
            Rule::Copies(ref copies) => {
                (0..images.len()).find(|&from| copies[from] != copies[images[from]]).map(|from| {
                    let (to, (before, after)) = (images[from], (copies[from], copies[images[from]]));
                    format!("it takes {from} to {to}, but their numbers of copies are {before} and {after}")
                })
            }
            Rule::Sum(sum) => {
                (!self.keeps_sum(sum, images)).then(|| format!("it changes the sum {sum} of some word"))
            }
        };
        reason.map_or(Ok(()), |reason| {
            Err(Error::invalid_symmetry(format_args!(
                "the group on the letters does not keep the words: {reason}"
            )))
        })
    }

    fn keeps_sum(&self, sum: usize, images: &[usize]) -> bool {
        let all = |is_right: &dyn Fn(usize) -> bool| self.letters.clone().all(is_right);
        if self.length == 2 {
            return all(&|letter| {
                self.letters.contains(&images[letter]) && images[letter] + images[sum - letter] == sum
            });
        }
        // With a third part to make up the sum, equal steps between letters must stay equal.
        let ends = (self.letters.start + self.letters.end).saturating_sub(1);
        all(&|letter| images[letter] == letter)
            || self.length as u128 * ends as u128 == 2 * sum as u128
                && all(&|letter| images[letter] == ends - letter)
    }

    /// Refuses an item that stands for no word.
    pub fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        self.check_ranges(item)?;
        if self.kind_starts.is_none() {
            return Ok(());
        }
        let mut sorted = item.to_vec();
        sorted.sort_unstable();
        sorted.windows(2).find(|pair| pair[0] == pair[1]).map_or(Ok(()), |pair| Err(Flaw::Repeated(pair[0])))
    }

    /// The same, but it lets two pieces share a position.
    #[inline]
    pub fn check_ranges(&self, item: &[usize]) -> Result<(), Flaw> {
        let check_below = |n| {
            item.iter().find(|&&value| value >= n).map_or(Ok(()), |&value| Err(Flaw::OutOfRange { value, n }))
        };
        if let Some(starts) = &self.kind_starts {
            check_length(item, starts[starts.len() - 1])?;
            return check_below(self.length);
        }
        check_length(item, self.length)?;
        match self.rule {
            Rule::Any => check_below(self.letters.end),
            Rule::Copies(ref copies) => check_below(copies.len()).and_then(|()| check_copies(item, copies)),
            Rule::Sum(expected) => match item.iter().try_fold(0_usize, |sum, &part| sum.checked_add(part)) {
                found if found != Some(expected) => Err(Flaw::Sum { found, expected }),
                _ => item
                    .iter()
                    .find(|part| !self.letters.contains(part))
                    .map_or(Ok(()), |&part| Err(Flaw::Part(part))),
            },
        }
    }
}

fn check_copies(item: &[usize], copies: &[usize]) -> Result<(), Flaw> {
    let (mut few, mut many) = ([0; 16], Vec::new());
    let seen = few.get_mut(..copies.len()).unwrap_or_else(|| {
        many.resize(copies.len(), 0);
        &mut many
    });
    item.iter().for_each(|&value| seen[value] += 1);
    let surplus = (0..copies.len()).find(|&value| seen[value] > copies[value]);
    surplus.map_or(Ok(()), |value| Err(Flaw::Surplus { value, copies: copies[value] }))
}

/// The kind of each piece of an item, in turn.
pub fn kinds(starts: &[usize]) -> impl Iterator<Item = usize> {
    starts.windows(2).enumerate().flat_map(|(kind, ends)| std::iter::repeat_n(kind, ends[1] - ends[0]))
}

/// Sorts the positions of each kind.
#[inline]
pub fn sort_kinds(starts: &[usize], item: &mut [usize]) {
    starts.windows(2).for_each(|ends| item[ends[0]..ends[1]].sort_unstable());
}
