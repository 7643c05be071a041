//! The collections of a fair draw: their lengths, strings that repeat, and keys that must not.

use super::draw::{Draw, Goal};
use crate::grammar::ScalarKind;
use crate::untyped::{Cell, Form, Symmetry};

/// A collection of short parts may have so many components more than its budget.
const SPARE: usize = 2;
/// A set draws anew for its repeated keys at most so often.
const REDRAWS: usize = 3;

impl Draw<'_, '_, '_> {
    /// If it `is_aimed`, the goal's route leads into its first component.
    pub(super) fn collection(
        &mut self,
        goal @ Goal { node, depth, .. }: Goal<'_>,
        is_aimed: bool,
        budget: &mut usize,
    ) {
        let (forms, plans, start) = (&**self.draws.forms(), &self.draws.plans, self.cells().len());
        let Form::Collection { item, bounds, symmetry, .. } = forms.all[node] else { return };
        let letter = forms.factors(item).and_then(|parts| forms.leaf(parts[1]));
        let is_string = symmetry.is_none() && letter.is_some_and(|leaf| leaf.scalar.kind == ScalarKind::Char);
        let long = self.long.take_if(|long| long.0 == forms.templates[node]).map(|long| long.1);
        if is_string
            && long.is_none()
            && !is_aimed
            && !self.is_plain
            && !self.is_spread
            && !forms.labelled
            && self.repeats_string(node)
        {
            return;
        }
        let (is_short, price, longest) = (plans[item].is_short, plans[item].price, plans[node].longest);
        let mut len = bounds.min.max(is_aimed.into());
        if let Some(long) = long.filter(|_| !self.is_plain) {
            len = len.max((long / price).min(longest));
            self.is_within_long = true;
        } else if !self.is_plain && !self.is_fuzzed() && longest > len {
            let spare = self.spare_components(is_short, budget.div_ceil(price)).min(longest - len);
            (len, *budget) = (len + spare, budget.saturating_sub(spare * price));
        }
        self.cells().push(Cell::new(node, 0));
        let mut level = 0;
        while (level < len || self.is_fuzzed() && level < longest && self.goes_on(is_short, price, budget))
            && (level < bounds.min || self.has_room(item, depth))
        {
            let others = if plans[item].spenders > 0 { len.saturating_sub(level + 1) } else { 0 };
            let route = if level == 0 { goal.route } else { &[] };
            let component = Goal { node: item, route, depth };
            if long.is_some() {
                // Each component has a little of its own, or all but the first few would be the plainest.
                self.part(component, &mut usize::from(!is_short));
            } else {
                self.shared(others, budget, |draw, budget| draw.part(component, budget));
            }
            level += 1;
        }
        self.cells()[start].choice = level as u128;
        if is_string {
            let end = self.cells().len();
            self.scratch.strings.push(start..end);
        }
        if let (Some(symmetry), 2..) = (symmetry, level) {
            self.make_canonical(start, symmetry, Goal { node: item, route: &[], depth }, bounds.min);
        }
        self.is_within_long &= long.is_none();
    }

    /// How many components to add to the fewest.
    fn spare_components(&mut self, is_short: bool, budget: usize) -> usize {
        let most = budget + if is_short { SPARE } else { 0 };
        // Components that can lead far need some of the budget for themselves.
        let is_wide = self.source.below(8) < if is_short { 7 } else { 3 } && (is_short || !self.is_lopsided);
        if is_wide { self.source.below(most + 1) } else { [0, 1, 1, 2, 2, 3][self.source.below(6)].min(most) }
    }

    /// A fuzzer says before each component whether there is one, so that its insertions and deletions are the value's.
    fn goes_on(&mut self, is_short: bool, price: usize, budget: &mut usize) -> bool {
        let goes_on = self.source.below(if is_short { 16 } else { 3 }) != 0 && (is_short || *budget > 0);
        *budget = budget.saturating_sub(if goes_on && !is_short { price } else { 0 });
        goes_on
    }

    /// Often, adds a string again that the value already holds.
    fn repeats_string(&mut self, node: usize) -> bool {
        let (drawn, cells) = (self.source.below(16), &mut self.scratch.tree.0);
        let mut alike =
            self.scratch.strings.iter().rev().take(16).filter(|string| cells[string.start].node == node);
        let earlier = drawn.checked_sub(12).and_then(|back| alike.nth(back.saturating_sub(1)));
        earlier.map(|string| cells.extend_from_within(string.clone())).is_some()
    }

    /// Puts the collection at `start` in order. Others are drawn for its repeated keys, and if that leaves it short of
    /// the `fewest` components, it is given the plainest keys that it lacks.
    fn make_canonical(&mut self, start: usize, symmetry: Symmetry, item: Goal<'_>, fewest: usize) {
        let (draws, wanted, was_spread) = (self.draws, self.cells()[start].choice as usize, self.is_spread);
        let mut len = self.arrange(start, symmetry);
        for redraw in 0..REDRAWS {
            // A fuzzer's repeat is left out, so that the bytes after it keep their meaning.
            if len == wanted || self.is_plain || self.is_fuzzed() && len >= fewest {
                break;
            }
            self.is_spread = true;
            (len..wanted).for_each(|_| self.part(item, &mut if len < fewest { redraw + 1 } else { 0 }));
            self.cells()[start].choice = wanted as u128;
            len = self.arrange(start, symmetry);
        }
        self.is_spread = was_spread;
        let Some((key, value)) = draws.forms().key_and_value(item.node, Some(symmetry)) else { return };
        let mut keys = draws.fallbacks.get(&key).into_iter().flatten();
        while len < fewest {
            for key in keys.by_ref().take(fewest - len) {
                self.cells().extend(value.map(|_| Cell::new(item.node, 0)).iter().chain(&key.0));
                value.into_iter().for_each(|node| self.part(Goal { node, ..item }, &mut 0));
            }
            self.cells()[start].choice = fewest as u128;
            len = self.arrange(start, symmetry);
        }
    }

    /// Puts the collection at `start` in order, without its repeats, and gives its length.
    fn arrange(&mut self, start: usize, symmetry: Symmetry) -> usize {
        let (forms, tree) = (self.draws.forms(), &mut self.scratch.tree);
        tree.measure(forms, start);
        let cells = tree.arranged(forms, start, symmetry);
        self.replace(start, &cells);
        cells[0].choice as usize
    }
}
