//! The picks that other fields depend on, and how their values and those of other leaves meet.

use super::draw::Draw;
use super::leaves::FEW;
use crate::grammar::ScalarKind;
use crate::untyped::Leaf;

/// So many structures are as good as any more.
const PLENTY: f64 = 1e9;

impl Draw<'_, '_, '_> {
    /// The index of a value for the pick at `node`, whose values lead to these tails.
    pub(super) fn picked_value(&mut self, node: usize, tails: &[usize], has_budget: bool) -> usize {
        let (subject, odds) = (&self.draws.subject, &self.draws.plans[node].odds[usize::from(!has_budget)]);
        let held =
            self.held_value(node).filter(|&index| has_budget || subject.is_least_tail(node, tails[index]));
        held.unwrap_or_else(|| {
            // A value that leaves few structures would mostly repeat them, so it gives way to another that leaves more.
            // Of those that leave plenty, the one that forces the fewest parts is taken, since other leaves can hit those.
            let parts = |&index: &usize| subject.footprints[tails[index]].parts;
            let values = |&index: &usize| subject.reaches[tails[index]].values.min(PLENTY);
            let drawn = [(); 3].map(|()| odds.draw(self.source));
            drawn
                .into_iter()
                .max_by(|a, b| values(a).total_cmp(&values(b)).then(parts(b).cmp(&parts(a))))
                .unwrap_or(drawn[0])
        })
    }

    /// Most of the time, the value of a pick that others depend on, or one beside it: a key that a tree holds, or nearly does.
    /// A second such leaf is often close to the first, since operations meet only where they touch the same part.
    #[inline]
    pub(super) fn near_picked(&mut self, leaf: &Leaf) -> Option<u128> {
        let (picked, is_wide) = (&self.scratch.picked, leaf.is_integer() && leaf.last >= FEW);
        (is_wide && !picked.is_empty() && self.source.below(4) > 0).then_some(())?;
        let code = match self.scratch.last_near.filter(|_| self.source.below(2) == 0) {
            Some(last) => last.wrapping_add_signed(self.source.below(9) as i128 - 4),
            None => (picked[self.source.below(picked.len())] as u128)
                .wrapping_add_signed([0, 0, 1, -1][self.source.below(4)]),
        };
        let choice = leaf.choice_of(code)?;
        self.scratch.leaves.push((leaf.scalar.kind, code));
        self.scratch.last_near = Some(code);
        Some(choice)
    }

    /// Now and then, for a pick that others depend on, the index of a value that an earlier leaf holds.
    #[inline]
    fn held_value(&mut self, node: usize) -> Option<usize> {
        let forms = self.draws.forms();
        let (tails, first) = forms.tails(node)?;
        let (place, leaves) = (self.source.below(4 * self.scratch.leaves.len().max(4)), &self.scratch.leaves);
        let (ScalarKind::Signed | ScalarKind::Unsigned, code) = *leaves.get(place)? else { return None };
        usize::try_from(code)
            .ok()?
            .checked_sub(first)
            .filter(|&index| tails.get(index).is_some_and(|&tail| forms.exists[tail]))
    }
}
