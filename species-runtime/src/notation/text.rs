//! Writes a structure on one line.

use super::{Glyph, GlyphKind, Notation};
use crate::grammar::Group;
use std::borrow::Cow;
use std::fmt;

enum Pending {
    Glyph(usize),
    Text(&'static str),
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut line, mut pending) = (String::new(), vec![Pending::Glyph(self.whole())]);
        while let Some(next) = pending.pop() {
            match next {
                Pending::Text(text) => line.push_str(text),
                Pending::Glyph(index) => {
                    let part = &self.glyphs[index];
                    let [open, between, close] = part.punctuation();
                    line.extend([&*part.kind.word(), open]);
                    pending.push(Pending::Text(close));
                    for (place, &inner) in part.inside.iter().enumerate().rev() {
                        pending.push(Pending::Glyph(inner));
                        pending.extend((place > 0).then_some(Pending::Text(between)));
                    }
                }
            }
        }
        f.pad(&line)
    }
}

impl Glyph {
    /// What stands before, between and after the parts inside.
    fn punctuation(&self) -> [&'static str; 3] {
        match self.kind {
            GlyphKind::Collection(Group::Set) => ["{", ", ", "}"],
            GlyphKind::Collection(Group::Seq) => ["[", ", ", "]"],
            GlyphKind::Collection(Group::Cycle) => ["(", " ", ")"],
            GlyphKind::Entry => ["", ": ", ""],
            _ if self.inside.is_empty() => [""; 3],
            _ => ["(", ", ", ")"],
        }
    }
}

impl GlyphKind {
    /// What stands before any bracket.
    pub(super) fn word(&self) -> Cow<'_, str> {
        match self {
            Self::Label(_, Some(text)) | Self::Value(text) => text.into(),
            Self::Label(label, None) => label.to_string().into(),
            Self::Unit(0) => "ε".into(),
            Self::Unit(atoms) => "•".repeat(*atoms).into(),
            Self::Record(name) => (*name).into(),
            Self::Collection(_) | Self::Entry => "".into(),
        }
    }
}
