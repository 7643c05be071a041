//! Writes structures in Graphviz's DOT language.

use super::{Glyph, GlyphKind, Notation};
use crate::grammar::Group;
use std::fmt::{self, Write};

/// Structures drawn as trees of their parts, from [`Notation::graphviz`]. Print it with `{}` to get input
/// for Graphviz's `dot`.
///
/// Collecting pictures puts them side by side in one, row by row. Names and captions are escaped, so they
/// stay text whatever they hold. The styling may change between versions.
#[derive(Clone, Debug)]
#[must_use = "this does nothing until it is printed"]
pub struct Graphviz {
    /// Each structure, and its caption.
    panels: Vec<(Notation, String)>,
}

/// Pale enough for black text. Labels take them in turn.
const COLOURS: [&str; 8] =
    ["#a6cee3", "#fdbf6f", "#b2df8a", "#cab2d6", "#fb9a99", "#ffff99", "#8dd3c7", "#fccde5"];

impl Graphviz {
    pub(super) fn of(structure: Notation) -> Self {
        Self { panels: vec![(structure, String::new())] }
    }

    /// Writes `caption` under each structure of this picture.
    pub fn with_caption(mut self, caption: impl fmt::Display) -> Self {
        self.panels.iter_mut().for_each(|(_, text)| *text = caption.to_string());
        self
    }
}

impl FromIterator<Graphviz> for Graphviz {
    fn from_iter<I: IntoIterator<Item = Self>>(pictures: I) -> Self {
        Self { panels: pictures.into_iter().flat_map(|picture| picture.panels).collect() }
    }
}

impl fmt::Display for Graphviz {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns = (3 * self.panels.len()).isqrt().max(1);
        let font = r#"fontname="Helvetica", fontsize=11"#;
        writeln!(f, "digraph {{")?;
        writeln!(f, r#"  graph [{font}, ordering=out, nodesep=0.12, ranksep=0.22, labelloc=b]"#)?;
        writeln!(f, r#"  graph [pack=10, packmode="array_it{columns}", style=rounded, pencolor=gray80]"#)?;
        writeln!(f, r#"  node [{font}, shape=box, style="rounded,filled", fillcolor=gray95, color=gray50]"#)?;
        writeln!(f, r#"  node [width=0.3, height=0.28, margin="0.06,0.03"]"#)?;
        writeln!(f, r#"  edge [{font}, arrowhead=none, color=gray50]"#)?;
        for (panel, (structure, caption)) in self.panels.iter().enumerate() {
            writeln!(f, "  subgraph cluster_{panel} {{\n    label={}", Quoted(caption))?;
            write_parts(f, structure, panel)?;
            writeln!(f, "  }}")?;
        }
        write!(f, "}}")
    }
}

fn write_parts(f: &mut fmt::Formatter<'_>, structure: &Notation, panel: usize) -> fmt::Result {
    let (mut pending, mut node) = (vec![(structure.whole(), None)], 0);
    while let Some((index, parent)) = pending.pop() {
        let part = &structure.glyphs[index];
        // An alternative that holds just a label shares its node, which halves the size of most trees.
        let (text, shown) = match (&part.kind, part.inside.first().map(|&first| &structure.glyphs[first])) {
            (GlyphKind::Record(name), Some(only @ Glyph { kind: GlyphKind::Label(..), .. }))
                if part.inside.len() == 1 =>
            {
                (format!("{name} {}", only.kind.word()), only)
            }
            (kind, _) => (title(kind), part),
        };
        write!(f, "    n{panel}_{node} [label={}", Quoted(&text))?;
        if let GlyphKind::Label(label, _) = shown.kind {
            write!(f, r#", fillcolor="{}""#, COLOURS[label % COLOURS.len()])?;
        }
        writeln!(f, "]")?;
        match (parent, part.field) {
            (None, _) => {}
            (Some(parent), "") => writeln!(f, "    n{panel}_{parent} -> n{panel}_{node}")?,
            (Some(parent), field) => {
                writeln!(f, "    n{panel}_{parent} -> n{panel}_{node} [label={}]", Quoted(field))?;
            }
        }
        pending.extend(shown.inside.iter().rev().map(|&inner| (inner, Some(node))));
        node += 1;
    }
    Ok(())
}

fn title(kind: &GlyphKind) -> String {
    match kind {
        GlyphKind::Entry => "↦".into(),
        GlyphKind::Record("") => "×".into(),
        GlyphKind::Collection(Group::Seq) => "Seq".into(),
        GlyphKind::Collection(Group::Set) => "Set".into(),
        GlyphKind::Collection(Group::Cycle) => "Cycle".into(),
        _ => kind.word().into(),
    }
}

/// A DOT string that is drawn as exactly this text.
struct Quoted<'a>(&'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `dot` refuses a literal of more than 16 KiB, but joins shorter ones.
        const LITERAL_CHARACTERS: usize = 1_000;
        f.write_char('"')?;
        for (place, character) in self.0.chars().enumerate() {
            if place > 0 && place % LITERAL_CHARACTERS == 0 {
                f.write_str(r#"" + ""#)?;
            }
            match character {
                '"' | '\\' => write!(f, "\\{character}")?,
                '\n' => f.write_str("\\n")?,
                // Entities such as `&lt;` are read even in plain strings.
                '&' => f.write_str("&amp;")?,
                // These have no glyph, and most would make an SVG file invalid.
                _ if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => {
                    write!(f, "\\{}", character.escape_default())?;
                }
                _ => f.write_char(character)?,
            }
        }
        f.write_char('"')
    }
}
