//! One element, and when two are the same.

use std::fmt;
use std::hash::{Hash, Hasher};
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

/// A word that is printed as it was typed, and equals every other encoding of the same text.
#[derive(Clone)]
pub struct Element {
    typed: String,
    /// Composed, and without invisible marks.
    plain: String,
}

impl Element {
    pub fn new(typed: &str) -> Self {
        Self { typed: typed.to_owned(), plain: typed.chars().filter(|&c| !is_invisible(c)).nfc().collect() }
    }

    pub fn as_str(&self) -> &str {
        &self.plain
    }

    /// Its characters as a reader sees them, so an accent stays with its letter.
    pub fn letters(&self) -> impl Iterator<Item = Self> {
        self.typed.graphemes(true).map(Self::new).filter(|letter| !letter.plain.is_empty())
    }
}

/// Whether this is white space, or something that nobody can see to remove.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// What pasted text picks up: byte-order marks, hints for line breaks, and marks of direction.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{ad}' | '\u{200b}' | '\u{2060}')
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.plain == other.plain
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.plain.hash(state);
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.typed)
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.plain)
    }
}
