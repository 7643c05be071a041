//! Grows a value that the filter has let through, one small change at a time.
//!
//! A filter such as "is a search tree" refuses nearly every large draw, but few such changes.

use super::draw::Draw;
use super::{Aim, FairDraws, Scratch, Source};
use crate::engine::script::Script;
use crate::integrations::editing::{Form, Tree};

/// So many changes are tried before growth starts again from another value.
const CHANGES: usize = 250;

#[derive(Default)]
pub(in crate::integrations::check) struct Growth {
    base: Tree,
    changes_left: usize,
}

impl Growth {
    /// Takes note of a case. It goes on from a grown one unless that is smaller, or the values would dwindle.
    pub fn accept(&mut self, draws: &FairDraws, script: &Script, is_grown: bool) {
        if is_grown || self.changes_left == 0 {
            let tree = Tree::read(draws.forms(), draws.forms().root, script);
            if !is_grown {
                (self.base, self.changes_left) = (tree, CHANGES);
            } else if tree.0.len() >= self.base.0.len() {
                self.base = tree;
            }
        }
    }

    /// The base with one part drawn anew, or one more component in a collection. `None` if that came to nothing.
    pub fn changed(
        &mut self,
        draws: &FairDraws,
        source: &mut Source<'_, '_>,
        scratch: &mut Scratch,
    ) -> Option<Script> {
        self.changes_left = self.changes_left.checked_sub(1)?;
        let (forms, base, mut part) = (draws.forms(), &self.base, Script::default());
        let is_choice =
            |&at: &usize| !matches!(forms.all[base.0[at].node], Form::Unit(_) | Form::Product { .. });
        let choices = Vec::from_iter((0..base.0.len()).filter(is_choice));
        let (at, mut tree) = (*choices.get(source.below(choices.len().max(1)))?, base.clone());
        let (node, cells) = match forms.all[base.0[at].node] {
            Form::Collection { item, bounds, .. } if bounds.allows(base.0[at].choice as usize + 1) => {
                tree.0[at].choice += 1;
                let place =
                    base.parts(at).nth(source.below(tree.0[at].choice as usize)).unwrap_or(base.span(at).end);
                (item, place..place)
            }
            _ => (base.0[at].node, base.span(at)),
        };
        Draw::write(draws, node, Aim::Within(base), source, scratch, &mut part);
        tree.0.splice(cells, Tree::read(forms, node, &part).0);
        Some(tree.mended(forms, 0..=usize::MAX).filter(|tree| tree.0 != base.0)?.script(forms))
    }
}
