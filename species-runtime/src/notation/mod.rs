//! Structures as text and as pictures.
//!
//! A structure can be 10,000 parts deep, so its parts lie in one flat list and nothing here recurses.

mod graphviz;
mod marks;
mod text;

pub use graphviz::Graphviz;
#[cfg(feature = "check")]
pub use marks::Marks;
pub use marks::{Alternative, Mark, Picked};

use crate::grammar::Group;
use crate::{Error, Label, Result};
use std::fmt;

/// A structure in mathematical notation, from [`Species::display`](crate::Species::display) or
/// [`Family::display`](crate::Family::display). Print it with `{}`.
///
/// | Part | Notation |
/// |---|---|
/// | set, sequence, cycle | `{0, 2}`, `[2, 0]`, `(0 2 1)` |
/// | map | `{"a": 1, "b": 0}`, with the keys by size and then by rank |
/// | product | `(0, {1, 2})`, without the factors that hold no data |
/// | alternative | `Node(Leaf(0), Leaf(1))`, `Nil` |
/// | `Pick`, number, `bool`, string, one of a field's `values` | `7`, `'a'`, `true`, `"ab"` |
/// | collection of unlabelled atoms | their number |
/// | any other part that holds no data | `•` for each atom, or `ε` |
///
/// Different structures of one class never look alike. A value is shown as it is stored, member or not.
#[derive(Clone)]
#[must_use = "this does nothing until it is printed"]
pub struct Notation {
    /// Each part comes after those inside it, so the whole is last.
    glyphs: Vec<Glyph>,
}

#[derive(Clone)]
struct Glyph {
    kind: GlyphKind,
    /// The field that holds this part, or an empty string.
    field: &'static str,
    /// Indexes of the parts inside, from left to right.
    inside: Vec<usize>,
}

#[derive(Clone)]
enum GlyphKind {
    /// A label, and the user's name for it.
    Label(Label, Option<String>),
    /// A part that holds no data, with so many unlabelled atoms.
    Unit(usize),
    Value(String),
    /// A product, and the name of its alternative or an empty string.
    Record(&'static str),
    Collection(Group),
    /// A key and its value.
    Entry,
}

impl Notation {
    /// Shows `names[v]` in place of each label v. Other numbers, such as picks and the parts of a sum, stay.
    ///
    /// # Errors
    /// [`Error::UnnamedLabel`] if there are too few names.
    pub fn with_names(mut self, names: &[impl fmt::Display]) -> Result<Self> {
        for part in &mut self.glyphs {
            if let GlyphKind::Label(label, name) = &mut part.kind {
                let missing = Error::UnnamedLabel { label: *label, names: names.len() };
                *name = Some(names.get(*label).ok_or(missing)?.to_string());
            }
        }
        Ok(self)
    }

    /// The structure as a picture of its parts.
    pub fn graphviz(self) -> Graphviz {
        Graphviz::of(self)
    }

    fn whole(&self) -> usize {
        self.glyphs.len() - 1
    }
}

impl fmt::Debug for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Gathers marks, which come from right to left and each after those inside it.
#[derive(Default)]
pub(crate) struct Outline {
    glyphs: Vec<Glyph>,
    /// The parts that are in no other yet. The leftmost is last.
    loose: Vec<usize>,
}

impl Outline {
    pub fn add(&mut self, mark: Mark) {
        let (kind, inside) = match mark {
            Mark::Label(label) => (GlyphKind::Label(label, None), Vec::new()),
            Mark::Unit(atoms) => (GlyphKind::Unit(atoms), Vec::new()),
            Mark::Units(atoms) => (GlyphKind::Value(atoms.to_string()), Vec::new()),
            Mark::Picked(value) => (GlyphKind::Value(value.to_string()), Vec::new()),
            Mark::Text(text) => (GlyphKind::Value(format!("{text:?}")), Vec::new()),
            Mark::Opaque(value) | Mark::Listed(value, _) => {
                (GlyphKind::Value(format!("{value:?}")), Vec::new())
            }
            Mark::Collection(group, components) => (GlyphKind::Collection(group), self.take(components)),
            Mark::Entry => (GlyphKind::Entry, self.take(2)),
            Mark::Record(alternative, _) => self.record(alternative),
        };
        self.loose.push(self.glyphs.len());
        self.glyphs.push(Glyph { kind, field: "", inside });
    }

    /// Leaves out only what is the same in every value of the type, so that no two come to look alike.
    fn record(&mut self, Alternative { name, factors, .. }: &Alternative) -> (GlyphKind, Vec<usize>) {
        let (mut shown, mut atoms) = (Vec::new(), 0);
        for (index, field) in self.take(factors.len()).into_iter().zip(*factors) {
            self.glyphs[index].field = field;
            match self.glyphs[index].kind {
                GlyphKind::Unit(size) => atoms += size,
                _ => shown.push(index),
            }
        }
        match (name.is_empty(), &shown[..]) {
            (true, []) => (GlyphKind::Unit(atoms), shown),
            (true, &[only]) => {
                (self.glyphs[only].kind.clone(), std::mem::take(&mut self.glyphs[only].inside))
            }
            _ => (GlyphKind::Record(name), shown),
        }
    }

    fn take(&mut self, count: usize) -> Vec<usize> {
        self.loose.drain(self.loose.len() - count..).rev().collect()
    }

    pub fn finish(self) -> Notation {
        Notation { glyphs: self.glyphs }
    }
}
