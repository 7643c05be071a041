//! The start of a word that may yet be canonical: a depth-first search over these passes by most other words.

use super::action::Action;
use super::words::Rule;
use std::cmp::Ordering;

/// An element whose image of the word has so far been equal to the word, up to the slot `at`.
#[derive(Clone, Copy)]
struct Tie {
    /// Where its row starts among all rows.
    row: u32,
    renaming: u32,
    at: u32,
}

/// What was true before a letter was added.
#[derive(Clone, Copy)]
struct Mark {
    moves: usize,
    ties: usize,
}

#[derive(Clone)]
pub struct Prefix {
    /// As read.
    pub word: Vec<usize>,
    /// By slot, the ties whose comparison can go on once it has a letter. A list is kept when its slot is filled, for the next letter there.
    waiting: Vec<Vec<Tie>>,
    /// The lists that ties were added to, in turn.
    moves: Vec<u32>,
    marks: Vec<Mark>,
    /// How many ties wait for slots that have no letter.
    pub ties: usize,
    /// The copies of each letter that are left, or the one number that is left of a sum.
    pub left: Vec<usize>,
    /// How many times a tie has been looked at.
    pub looks: u64,
}

impl Prefix {
    pub fn new(action: &Action) -> Self {
        let mut waiting = vec![Vec::new(); action.words.length];
        for element in action.elements().skip(1) {
            if let Some(&slot) = action.table.row(element.row as usize).first() {
                waiting[slot as usize].push(Tie {
                    row: element.row * action.words.length as u32,
                    renaming: element.renaming,
                    at: 0,
                });
            }
        }
        let left = match action.words.rule {
            Rule::Any => Vec::new(),
            Rule::Copies(ref copies) => copies.clone(),
            Rule::Sum(sum) => vec![sum],
        };
        Self {
            word: Vec::new(),
            waiting,
            moves: Vec::new(),
            marks: Vec::new(),
            ties: action.order() - 1,
            left,
            looks: 0,
        }
    }

    /// The elements that are tied, of those that wait for a slot before `end`.
    pub fn tied(&self, end: usize) -> impl Iterator<Item = [u32; 2]> {
        self.waiting[self.word.len()..end].iter().flatten().map(|tie| [tie.row, tie.renaming])
    }

    /// The least letter from `from` on with which some word of the set goes on.
    #[inline(always)]
    fn next_letter(&self, action: &Action, from: usize) -> Option<usize> {
        let letters = &action.words.letters;
        match action.words.rule {
            Rule::Any => (from < letters.end).then_some(from),
            Rule::Copies(_) => (from..self.left.len()).find(|&letter| self.left[letter] > 0),
            Rule::Sum(_) => {
                let (rest, later) = (self.left[0], action.words.length - self.word.len() - 1);
                let letter =
                    from.max(letters.start).max(rest.saturating_sub(later.saturating_mul(letters.end - 1)));
                (letter < letters.end && letter <= rest - later * letters.start).then_some(letter)
            }
        }
    }

    /// Adds the least letter from `from` on that gives no element a smaller image, if there is one. The set must have a word.
    #[inline(always)]
    pub fn push_from(&mut self, action: &Action, mut from: usize) -> Option<usize> {
        let mark = Mark { moves: self.moves.len(), ties: self.ties };
        loop {
            let letter = self.next_letter(action, from)?;
            self.word.push(letter);
            if self.compare(action) {
                self.ties =
                    mark.ties + (self.moves.len() - mark.moves) - self.waiting[self.word.len() - 1].len();
                self.marks.push(mark);
                match action.words.rule {
                    Rule::Any => {}
                    Rule::Copies(_) => self.left[letter] -= 1,
                    Rule::Sum(_) => self.left[0] -= letter,
                }
                return Some(letter);
            }
            self.word.pop();
            self.undo(mark);
            from = letter + 1;
        }
    }

    /// Takes each comparison that waited for the last letter as far as it goes. Gives false if an image is smaller.
    #[inline(always)]
    fn compare(&mut self, action: &Action) -> bool {
        let word = &self.word[..];
        let (known, later) = self.waiting.split_at_mut(word.len());
        let woken = &known[word.len() - 1];
        self.looks += woken.len() as u64;
        let (rows, length) = (&action.table.rows[..], action.words.length);
        for tie in woken {
            for at in tie.at as usize..length {
                let source = rows[tie.row as usize + at];
                let (Some(&own), Some(&moved)) = (word.get(at), word.get(source as usize)) else {
                    let slot = at.max(source as usize);
                    later[slot - word.len()].push(Tie { at: at as u32, ..*tie });
                    self.moves.push(slot as u32);
                    break;
                };
                match action.renamed(tie.renaming, moved).cmp(&own) {
                    Ordering::Less => return false,
                    Ordering::Equal => {}
                    Ordering::Greater => break,
                }
            }
        }
        true
    }

    /// The letter that has to fill all the slots that are left, if there is one.
    #[inline(always)]
    pub fn forced_letter(&self, action: &Action) -> Option<usize> {
        let rest = action.words.length - self.word.len();
        self.left
            .iter()
            .position(|&left| left == rest)
            .filter(|_| matches!(action.words.rule, Rule::Copies(_)))
    }

    /// Whether the word is canonical once a letter fills all the slots that are left.
    #[inline(always)]
    pub fn is_canonical_with(&self, action: &Action, forced: usize) -> bool {
        let (letter, known) = (|slot: usize| *self.word.get(slot).unwrap_or(&forced), self.word.len());
        let (rows, length) = (&action.table.rows[..], action.words.length);
        let is_no_smaller = |tie: &Tie| {
            let moved =
                |at: usize| action.renamed(tie.renaming, letter(rows[tie.row as usize + at] as usize));
            (tie.at as usize..length).map(|at| moved(at).cmp(&letter(at))).find(|order| order.is_ne())
                != Some(Ordering::Less)
        };
        self.ties == 0 || self.waiting[known..].iter().rev().all(|ties| ties.iter().all(is_no_smaller))
    }

    #[inline(always)]
    fn undo(&mut self, mark: Mark) {
        self.moves[mark.moves..].iter().for_each(|&slot| _ = self.waiting[slot as usize].pop());
        self.moves.truncate(mark.moves);
        self.ties = mark.ties;
    }

    /// Takes the last letter off.
    #[inline(always)]
    pub fn pop(&mut self, action: &Action) -> Option<usize> {
        let (letter, mark) = self.word.pop().zip(self.marks.pop())?;
        self.undo(mark);
        match action.words.rule {
            Rule::Any => {}
            Rule::Copies(_) => self.left[letter] += 1,
            Rule::Sum(_) => self.left[0] += letter,
        }
        Some(letter)
    }
}
