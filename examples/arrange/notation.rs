//! Reads and writes elements and items as text.

use crate::Result;
use crate::element::{Element, is_blank};
use itertools::Itertools;
use species::families::{BlocksOver, Over};
use species::prelude::*;

const BRACKETS: [(char, char); 3] = [('[', ']'), ('{', '}'), ('(', ')')];
const QUOTES: [(char, char); 4] = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”')];
/// Other scripts' commas and semicolons. Unlike the other separators, one that stands alone is an element.
const MARKS: [char; 8] = ['、', '､', '﹑', '﹐', '；', '﹔', '،', '؛'];

/// Whether the text has this element in quotes.
pub fn is_quoted(element: &Element, text: &str) -> bool {
    QUOTES.iter().any(|(open, close)| text.contains(&format!("{open}{element}{close}")))
}

pub fn is_mark(word: &str) -> bool {
    word.parse().is_ok_and(|c| MARKS.contains(&c))
}

pub fn is_bracket(c: char) -> bool {
    BRACKETS.iter().any(|&(open, close)| c == open || c == close)
}

/// Splits the arguments into elements, with a group for each innermost pair of brackets.
///
/// So `a b`, `a,b` and `['a', 'b']` are one group, and `{{a}, {b}}` and `(a) (b)` are two.
pub fn groups(arguments: &[String], by_letters: bool) -> Result<Vec<Vec<Element>>> {
    let text = arguments.join(" ");
    let unbalanced = || format!("the brackets do not match in {text:?}").into();

    let (mut groups, mut expected, mut just_opened) = (Vec::new(), Vec::new(), false);
    for piece in text.split_inclusive(is_bracket) {
        let bracket = piece.chars().next_back().filter(|&c| is_bracket(c));
        let closer = BRACKETS.iter().find(|(open, _)| Some(*open) == bracket).map(|(_, close)| *close);
        let mut group = elements(piece.trim_end_matches(is_bracket))?;
        if by_letters {
            group = group.iter().flat_map(Element::letters).collect();
        }
        if !group.is_empty() || just_opened && closer.is_none() {
            groups.push(group);
        }
        just_opened = closer.is_some();
        match closer {
            Some(closer) => expected.push(closer),
            None if bracket.is_some() && expected.pop() != bracket => return Err(unbalanced()),
            None => {}
        }
    }
    if expected.is_empty() { Ok(groups) } else { Err(unbalanced()) }
}

fn elements(text: &str) -> Result<Vec<Element>> {
    // Pasted text may carry a byte-order mark or a zero-width space, which nobody can see to remove.
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '，' | '\u{feff}' | '\u{200b}');
    let words = text
        .split(is_separator)
        .flat_map(|word| if is_mark(word) { vec![word] } else { split_at_marks(word) });
    words.map(|word| unquote(word).map(Element::new)).collect()
}

/// Splits at the marks that are not in quotes.
fn split_at_marks(word: &str) -> Vec<&str> {
    let (mut closer, mut at_start) = (None, true);
    let splits = |c: char| {
        let splits = closer.is_none() && MARKS.contains(&c);
        closer = match closer {
            None if at_start => QUOTES.iter().find(|(open, _)| *open == c).map(|(_, close)| *close),
            _ => closer.filter(|&closer| closer != c),
        };
        at_start = splits;
        splits
    };
    word.split(splits).filter(|part| !part.chars().all(is_blank)).collect()
}

fn unquote(word: &str) -> Result<&str> {
    let Some((open, close)) = QUOTES.into_iter().find(|(open, _)| word.starts_with(*open)) else {
        return Ok(word);
    };
    match word[open.len_utf8()..].strip_suffix(close) {
        Some(element) if !element.is_empty() => Ok(element),
        _ => Err(format!("cannot read {word}: an element is one word, with no separator or bracket").into()),
    }
}

/// How a family's items are written.
pub trait Notation {
    fn read(&self, groups: Vec<Vec<Element>>) -> Result<Vec<usize>>;
    fn write(&self, item: &[usize]) -> Result<String>;
}

/// Items that are one list of elements.
pub struct List<'a, F> {
    over: Over<'a, F, Element>,
    brackets: [char; 2],
}

impl<'a, F> List<'a, F> {
    pub fn sequence(over: Over<'a, F, Element>) -> Self {
        Self { over, brackets: ['[', ']'] }
    }

    pub fn set(over: Over<'a, F, Element>) -> Self {
        Self { over, brackets: ['{', '}'] }
    }
}

impl<F: Family<Item = [usize]>> Notation for List<'_, F> {
    fn read(&self, groups: Vec<Vec<Element>>) -> Result<Vec<usize>> {
        Ok(self.over.item(&groups.concat())?)
    }

    fn write(&self, item: &[usize]) -> Result<String> {
        let [open, close] = self.brackets;
        Ok(format!("{open}{}{close}", self.over.view(item)?.iter().format(", ")))
    }
}

/// Items that are sets of blocks.
pub struct Blocks<'a, F>(pub BlocksOver<'a, BigUint, Element, F>);

impl<F: Family<Item = [usize], Rank = BigUint>> Notation for Blocks<'_, F> {
    fn read(&self, mut blocks: Vec<Vec<Element>>) -> Result<Vec<usize>> {
        // A lone `{}` is the partition of nothing, not an empty block.
        if matches!(&blocks[..], [only] if only.is_empty()) {
            blocks.clear();
        }
        Ok(self.0.item(&blocks)?)
    }

    fn write(&self, item: &[usize]) -> Result<String> {
        let blocks = self.0.view(item)?;
        let written = blocks.iter().map(|block| format!("{{{}}}", block.iter().format(", ")));
        Ok(format!("{{{}}}", written.format(", ")))
    }
}
