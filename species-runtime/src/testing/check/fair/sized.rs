//! The part under a `Size`. It is drawn as any other, and by its shapes if that misses the range.

use super::Source;
use super::draw::{Draw, Goal};
use crate::sampling::Entropy;
use crate::untyped::{Cell, Form, Tree};

impl Draw<'_, '_, '_> {
    pub(super) fn sized(&mut self, goal @ Goal { node, .. }: Goal<'_>, budget: &mut usize) {
        let (forms, start, labels) = (&**self.draws.forms(), self.cells().len(), self.labels);
        let Form::Size { item, bounds } = forms.all[node] else { return };
        self.cells().push(Cell::new(node, 0));
        self.part(Goal { node: item, ..goal }, budget);
        let size = forms.atoms(&self.cells()[start..]);
        if bounds.allows(size) {
            return;
        }
        let drawn = (!self.is_plain).then(|| self.by_shape(node, size.max(bounds.min), budget)).flatten();
        let Tree(cells) = drawn.as_ref().unwrap_or(&self.draws.plans[node].plainest);
        self.replace(start, cells);
        self.labels = labels + cells.iter().filter(|cell| forms.is_label(cell.node)).count();
    }

    /// A structure of about this size, with fair leaves. `None` if it has too many parts.
    fn by_shape(&mut self, node: usize, size: usize, budget: &mut usize) -> Option<Tree> {
        let (forms, by_size) = (self.draws.forms(), self.draws.subject.by_size.as_ref()?);
        let drawn = by_size.nearest(node, size + self.source.below((*budget).min(size) + 1))?;
        *budget = budget.saturating_sub(drawn.saturating_sub(size));
        let shape = match self.source {
            Source::Random(entropy) => by_size.draw(forms, node, drawn, Some(entropy)),
            Source::Bytes(_) => {
                let fill = &mut |bytes: &mut [u8]| bytes.fill_with(|| self.source.bits(u8::MAX.into()) as u8);
                by_size.draw(forms, node, drawn, Some(&mut Entropy::new(fill)))
            }
        };
        let (shape, mut fair) = shape.map(|shape| (shape.clone(), shape)).ok()?;
        for cell in &mut fair.0 {
            if let Some(leaf) = forms.leaf(cell.node) {
                cell.choice = leaf.draw(self.source, self.is_spread, &mut self.scratch.leaves);
            } else if forms.is_label(cell.node) {
                cell.choice = self.label_place();
            }
        }
        // Fair leaves repeat, which a power set may not allow.
        Some(if fair.arrange(forms) { fair } else { shape })
    }
}
