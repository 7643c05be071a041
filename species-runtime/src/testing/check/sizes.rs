//! What a check needs for a class that holds a `Size`.
//!
//! Elsewhere a part has a structure of its least size, and a draw cannot go wrong. Under a `Size` only counting tells which
//! sizes there are, so the class is counted in floating point, as for a sampler.

use crate::grammar::depth::droppable_sizes;
use crate::grammar::link::Linked;
use crate::grammar::{Bounds, Kind, Node, Sizes, measure};
use crate::sampling::{Draft, Entropy, Picks, Recursive};
use crate::untyped::{Forms, Script, Tree};
use crate::{Result, limits};
use std::sync::Arc;

/// The counts reach so far past the least size of each `Size`.
const SPARE_SIZES: usize = 100;

/// Draws any part of a class at a given size, up to the largest that a `Size` in it needs.
pub(super) struct BySize {
    shapes: Recursive,
    top: usize,
}

impl BySize {
    /// Also gives the class with the true least size in each `Size`, and without the parts that have no structure.
    pub fn of(linked: Arc<Linked>) -> Result<(Arc<Linked>, Option<Self>)> {
        let nodes = &linked.nodes;
        let sized =
            Vec::from_iter((0..nodes.len()).filter(|&node| matches!(nodes[node].kind, Kind::Size(..))));
        let wanted = |&node: &usize| nodes[node].sizes.max.min(nodes[node].sizes.min + SPARE_SIZES);
        let Some(mut top) = sized.iter().map(wanted).max() else { return Ok((linked, None)) };
        let most = droppable_sizes(linked.grammar(), &linked.frames, &[linked.root], limits::SIZE)[0];
        let (own, is_cut) = loop {
            top = top.min(most);
            let own = Self { shapes: Recursive::new(Arc::clone(&linked), top, Picks::AsOne)?, top };
            let is_cut = sized.iter().any(|&node| nodes[node].sizes.max > top && own.least(node).is_none());
            if !is_cut || top == most {
                break (own, is_cut);
            }
            top *= 4;
        };

        let mut tight = Linked::clone(&linked);
        for (node, Node { kind, sizes, .. }) in tight.nodes.iter_mut().enumerate() {
            match (&*kind, own.least(node)) {
                (&Kind::Size(item, bounds), Some(min)) => *kind = Kind::Size(item, Bounds { min, ..bounds }),
                (Kind::Size(..), None) => *kind = Kind::NOTHING,
                // Such as a power set that needs more components than a `Size` leaves it.
                (_, None) if sizes.max <= top => *kind = Kind::NOTHING,
                _ => {}
            }
        }
        measure(&mut tight.nodes);
        tight
            .nodes
            .iter_mut()
            .filter(|node| node.sizes == Sizes::NONE)
            .for_each(|node| node.kind = Kind::NOTHING);
        if is_cut {
            let least = tight.nodes[tight.root].sizes.min.min(top + 1);
            limits::check_so_far("the size of its least value, if it has one,", least as u128, top as u128)?;
            tight.horizon = Some(tight.horizon.map_or(top, |horizon| horizon.min(top)));
        }
        Ok((Arc::new(tight), Some(own)))
    }

    fn least(&self, node: usize) -> Option<usize> {
        self.nearest(node, 0)
    }

    /// The next size from this one on that a node has, or else the largest.
    pub fn nearest(&self, node: usize, size: usize) -> Option<usize> {
        (size..=self.top).chain((0..size.min(self.top + 1)).rev()).find(|&size| self.shapes.has(node, size))
    }

    /// A structure of a size that the node has. With no entropy it is the first.
    pub fn draw(
        &self,
        forms: &Forms,
        node: usize,
        size: usize,
        entropy: Option<&mut Entropy<'_>>,
    ) -> Result<Tree> {
        let mut draft = Draft::default();
        draft.script = Script::up_to(limits::CASE_PARTS);
        match entropy {
            Some(entropy) => self.shapes.draw(node, size, entropy, &mut draft)?,
            None => {
                self.shapes.draw(node, size, &mut Entropy::new(&mut |bytes| bytes.fill(0)), &mut draft)?
            }
        }
        let mut tree = Tree::read(forms, node, &draft.script);
        tree.arrange(forms);
        Ok(tree)
    }
}
