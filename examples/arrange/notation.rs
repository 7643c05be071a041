//! Reads and writes elements and items as text.

use crate::Result;
use itertools::Itertools;
use species::families::{BlocksOver, Over};
use species::prelude::*;

/// Splits the arguments into elements, with a group for each innermost pair of brackets.
///
/// So `a b`, `a,b` and `['a', 'b']` are one group, and `{{a}, {b}}` and `(a) (b)` are two.
pub fn groups(arguments: &[String]) -> Result<Vec<Vec<String>>> {
    const BRACKETS: [(char, char); 3] = [('[', ']'), ('{', '}'), ('(', ')')];
    let is_bracket = |c: char| BRACKETS.iter().any(|&(open, close)| c == open || c == close);
    let text = arguments.join(" ");
    let unbalanced = || format!("the brackets do not match in {text:?}").into();

    let (mut groups, mut expected, mut just_opened) = (Vec::new(), Vec::new(), false);
    for piece in text.split_inclusive(is_bracket) {
        let bracket = piece.chars().next_back().filter(|&c| is_bracket(c));
        let closer = BRACKETS.iter().find(|(open, _)| Some(*open) == bracket).map(|(_, close)| *close);
        let group = elements(piece.trim_end_matches(is_bracket))?;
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

fn elements(text: &str) -> Result<Vec<String>> {
    // Pasted text may carry a byte-order mark or a zero-width space, which nobody can see to remove.
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '，' | '\u{feff}' | '\u{200b}');
    text.split(is_separator).filter(|word| !word.is_empty()).map(unquote).collect()
}

fn unquote(word: &str) -> Result<String> {
    const QUOTES: [(char, char); 4] = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”')];
    let Some((open, close)) = QUOTES.into_iter().find(|(open, _)| word.starts_with(*open)) else {
        return Ok(word.to_owned());
    };
    match word[open.len_utf8()..].strip_suffix(close) {
        Some(element) if !element.is_empty() => Ok(element.to_owned()),
        _ => Err(format!("cannot read {word}: an element is one word, with no separator or bracket").into()),
    }
}

/// How a family's items are written.
pub trait Notation {
    fn read(&self, arguments: &[String]) -> Result<Vec<usize>>;
    fn write(&self, item: &[usize]) -> Result<String>;
}

/// Items that are one list of elements.
pub struct List<'a, F> {
    over: Over<'a, F, String>,
    brackets: [char; 2],
}

impl<'a, F> List<'a, F> {
    pub fn sequence(over: Over<'a, F, String>) -> Self {
        Self { over, brackets: ['[', ']'] }
    }

    pub fn set(over: Over<'a, F, String>) -> Self {
        Self { over, brackets: ['{', '}'] }
    }
}

impl<F: Family<Item = [usize]>> Notation for List<'_, F> {
    fn read(&self, arguments: &[String]) -> Result<Vec<usize>> {
        Ok(self.over.item(&groups(arguments)?.concat())?)
    }

    fn write(&self, item: &[usize]) -> Result<String> {
        let [open, close] = self.brackets;
        Ok(format!("{open}{}{close}", self.over.view(item)?.iter().format(", ")))
    }
}

/// Items that are sets of blocks.
pub struct Blocks<'a>(pub BlocksOver<'a, BigUint, String>);

impl Notation for Blocks<'_> {
    fn read(&self, arguments: &[String]) -> Result<Vec<usize>> {
        let mut blocks = groups(arguments)?;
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
