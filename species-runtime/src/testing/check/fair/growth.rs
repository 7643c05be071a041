//! Grows a value that the filter has let through, one small change at a time.
//!
//! A filter such as "is a search tree" refuses nearly every large draw, but few such changes.

use super::draw::Draw;
use super::{Aim, FairDraws, Scratch, Source};
use crate::untyped::Script;
use crate::untyped::{Cell, Form, Tree};

/// So many changes are tried before growth starts again from another value.
const CHANGES: usize = 400;

#[derive(Default)]
pub(in crate::testing::check) struct Growth {
    base: Tree,
    changes_left: usize,
}

impl Growth {
    /// Takes note of a case.
    pub fn accept(&mut self, draws: &FairDraws, script: &Script, is_grown: bool) {
        if is_grown || self.changes_left == 0 {
            self.base = Tree::read(draws.forms(), draws.forms().root, script);
            self.changes_left = if is_grown { self.changes_left } else { CHANGES };
        }
    }

    /// The base with a small change. It is no smaller, or the values would dwindle. `None` if a new base is due.
    pub fn next(
        &mut self,
        draws: &FairDraws,
        source: &mut Source<'_, '_>,
        scratch: &mut Scratch,
    ) -> Option<Tree> {
        loop {
            self.changes_left = self.changes_left.checked_sub(1)?;
            let is_progress = |tree: &Tree| tree.0.len() >= self.base.0.len() && tree.0 != self.base.0;
            if let Some(tree) = self.changed(draws, source, scratch).filter(is_progress) {
                return Some(tree);
            }
        }
    }

    /// Any cell, or else the end of a way down from the root, which favours a small part beside a large one.
    fn place(&self, source: &mut Source<'_, '_>) -> usize {
        if source.below(2) == 0 {
            return source.below(self.base.0.len());
        }
        let inner = |&at: &usize| self.base.parts(at).nth(source.below(self.base.parts(at).count().max(1)));
        let way = Vec::from_iter(std::iter::successors(Some(0), inner));
        way[way.len() - 1]
    }

    /// The base with one part drawn anew, one leaf made equal to another, or one more component in a collection.
    fn changed(&self, draws: &FairDraws, source: &mut Source<'_, '_>, scratch: &mut Scratch) -> Option<Tree> {
        let (forms, base) = (draws.forms(), &self.base);
        let is_choice =
            |&at: &usize| !matches!(forms.all[base.0[at].node], Form::Unit(_) | Form::Product { .. });
        let (at, mut tree) = ((0..=self.place(source)).rfind(is_choice)?, base.clone());
        let (node, cells) = match forms.all[base.0[at].node] {
            // Such as a key to look up, which matters most if the rest holds it.
            Form::Pick(ref leaf) if source.below(2) == 0 => {
                let code = |cell: &Cell| {
                    Some(
                        forms
                            .leaf(cell.node)
                            .filter(|other| other.scalar.kind == leaf.scalar.kind)?
                            .code(cell.choice),
                    )
                };
                let held = Vec::from_iter(base.0.iter().filter_map(code));
                tree.0[at].choice = leaf.choice_of(held[source.below(held.len())])?;
                return tree.mended(forms, 0..=usize::MAX);
            }
            Form::Collection { item, bounds, .. } if bounds.allows(base.0[at].choice as usize + 1) => {
                tree.0[at].choice += 1;
                let place =
                    base.parts(at).nth(source.below(tree.0[at].choice as usize)).unwrap_or(base.span(at).end);
                (item, place..place)
            }
            _ => (base.0[at].node, base.span(at)),
        };
        Draw::run(draws, node, Aim::Within(base), source, scratch);
        tree.0.splice(cells, scratch.tree.0.iter().copied());
        tree.mended(forms, 0..=usize::MAX)
    }
}
