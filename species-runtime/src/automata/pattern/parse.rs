//! Reads patterns as the regex crate does.

use super::nfa;
use crate::{Error, Result, limits};
use regex_syntax::ast::{self, Ast, ClassSetItem, ErrorKind, Span};
use regex_syntax::hir::{Hir, translate::Translator};

pub fn all<'a>(patterns: impl Iterator<Item = &'a str>) -> Result<Vec<Hir>> {
    let (mut bytes, mut classes) = (0, 0);
    let parse = |pattern: &str| {
        bytes += pattern.len() as u128 + 1;
        limits::check_so_far(
            "the length of the patterns in bytes",
            bytes - 1,
            limits::PATTERN_BYTES as u128,
        )?;
        let ast = ast::parse::Parser::new().parse(pattern).map_err(|error| unparsed(pattern, &error))?;
        // A class of two bytes in the pattern can take thousands once it is translated.
        classes = ast::visit(&ast, ClassCounter { classes, is_folded: false })?;
        Translator::new()
            .translate(pattern, &ast)
            .map_err(|error| invalid(pattern, error.span(), error.kind()))
    };
    patterns.map(parse).collect()
}

fn unparsed(pattern: &str, error: &ast::Error) -> Error {
    let (span, kind, most) = (error.span(), error.kind(), limits::PATTERN_BYTES as u128);
    let size = match (kind, pattern[span.start.offset..span.end.offset].trim().parse()) {
        (ErrorKind::DecimalInvalid, Ok(count)) => limits::check(nfa::SIZE, count, most),
        (ErrorKind::DecimalInvalid, Err(_)) => limits::check_so_far(nfa::SIZE, u128::MAX, most),
        _ => Ok(()),
    };
    size.err().unwrap_or_else(|| invalid(pattern, span, kind))
}

fn invalid(pattern: &str, span: &Span, reason: &dyn std::fmt::Display) -> Error {
    let span = span.start.offset..span.end.offset;
    Error::InvalidPattern { pattern: pattern.to_owned(), span, reason: reason.to_string(), field: None }
}

/// Folding the case of a class visits each of its characters, so a wide one counts as so many.
const FOLDED: u128 = 20;

struct ClassCounter {
    classes: u128,
    /// Whether `(?i)` has been seen.
    is_folded: bool,
}

impl ClassCounter {
    fn add(&mut self, may_be_wide: bool) -> Result<()> {
        self.classes += if may_be_wide && self.is_folded { FOLDED } else { 1 };
        let what = "the number of character classes in the patterns";
        limits::check_so_far(what, self.classes, limits::PATTERN_CLASSES as u128)
    }
}

impl ast::Visitor for ClassCounter {
    type Output = u128;
    type Err = Error;

    fn finish(self) -> Result<u128> {
        Ok(self.classes)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<()> {
        let flags = match ast {
            Ast::ClassUnicode(_) => return self.add(true),
            Ast::ClassPerl(_) | Ast::ClassBracketed(_) => return self.add(false),
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        self.is_folded |= flags.and_then(|flags| flags.flag_state(ast::Flag::CaseInsensitive)) == Some(true);
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<()> {
        match item {
            ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) | ClassSetItem::Bracketed(_) => self.add(true),
            ClassSetItem::Ascii(class) if class.negated => self.add(true),
            ClassSetItem::Range(range) if (range.start.c..range.end.c).nth(10_000).is_some() => {
                self.add(true)
            }
            _ => Ok(()),
        }
    }
}
