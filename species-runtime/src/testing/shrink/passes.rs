//! What is tried at each cell, and in which order. The boldest come first, since proptest allows few steps.

use super::edits::{Site, TreeEdit};
use crate::untyped::{Form, Leaf, Simplicity, Tree};

/// One sweep over the cells, from the root on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pass {
    /// Takes parts away.
    Prune,
    /// Resets many picks at once.
    Flatten,
    /// Changes the shape in other ways.
    Reshape,
    /// Prunes equal parts together, for failures that need them equal.
    PruneEqual,
    /// Bisects the equal picks of one node together.
    LowerEqual,
    /// The same for the picks of all nodes, as a key in a tree and the one that is looked up.
    LowerAlike,
    /// Bisects each pick and each label.
    Lower,
    /// Bisects integers that are near each other together, so that their differences stay.
    Shift,
    /// Moves amounts between integers, so that their sum stays.
    Transfer,
    /// Drops every number of components from either end, for failures that recur at some interval, as at the edges of blocks.
    Trim,
}

pub(super) const PASSES: [Pass; 10] = [
    Pass::Prune,
    Pass::Flatten,
    Pass::Reshape,
    Pass::PruneEqual,
    Pass::LowerAlike,
    Pass::LowerEqual,
    Pass::Shift,
    Pass::Lower,
    Pass::Transfer,
    Pass::Trim,
];

/// How many descendants of a part are tried in its place, besides the nearest and the largest.
const FAR_DESCENDANTS: usize = 16;
/// How many earlier alternatives are tried, from the first.
const ALTERNATIVES: usize = 64;
/// So many of a pick's simplest values are tried in turn, since what fails need not be one stretch of them.
const SIMPLEST_VALUES: u128 = 8;

/// Stretches that cover `0..count`, as a start and a length: the whole, its halves, and so on down to single ones.
fn stretches(count: usize) -> impl Iterator<Item = (usize, usize)> {
    let lens = std::iter::successors(Some(count.next_power_of_two()), |&len| (len > 1).then_some(len / 2));
    lens.flat_map(move |len| (0..count).step_by(len).map(move |start| (start, len)))
}

impl Site<'_> {
    /// `last` is the edit that has just succeeded here. Stretches go on from there, instead of starting over.
    pub fn edits(&self, last: Option<TreeEdit>) -> Vec<TreeEdit> {
        let (&Self { tree, at, pass, .. }, form) = (self, &self.forms.all[self.cell().node]);
        let goes_by_cost = self.forms.simplicity == Simplicity::Cost;
        let from_last = |count| {
            stretches(count).filter(move |&(start, len)| match last {
                Some(
                    TreeEdit::Drop { start: from, len: most }
                    | TreeEdit::Cut { start: from, len: most }
                    | TreeEdit::Reset { start: from, len: most },
                ) => len < most || len == most && start >= from,
                _ => true,
            })
        };
        let mut edits = Vec::new();
        match (pass, form) {
            (_, Form::Unit(_)) => edits.extend(
                (pass == Pass::Lower && self.forms.is_label(self.cell().node)).then_some(TreeEdit::Sort),
            ),
            (Pass::PruneEqual, _) if self.cell().extent == 1 || self.companions().is_empty() => {}
            (Pass::Prune | Pass::PruneEqual, _) => {
                edits.push(TreeEdit::Least);
                edits.extend(self.hoists(self.heavy_path().chain(self.nearest(at))));
                if tree.starts_match(self.forms, at) {
                    edits
                        .extend(from_last(self.cell().size).map(|(start, len)| TreeEdit::Cut { start, len }));
                }
                if let Form::Collection { bounds, .. } = form {
                    let count = self.cell().choice as usize;
                    let spare =
                        if bounds.min > 0 && self.follows_pick() { count } else { count - bounds.min };
                    let allowed = from_last(count).filter(|&(start, len)| len.min(count - start) <= spare);
                    edits.extend(allowed.map(|(start, len)| TreeEdit::Drop { start, len }));
                }
            }
            (Pass::Flatten, _) if at == 0 => {
                let has_gain = |&(start, len): &(usize, usize)| {
                    tree.0[start..].iter().take(len).any(|cell| {
                        self.forms.leaf(cell.node).is_some_and(|leaf| leaf.plainest() != cell.choice)
                    })
                };
                edits.extend(
                    from_last(tree.0.len())
                        .filter(has_gain)
                        .map(|(start, len)| TreeEdit::Reset { start, len }),
                );
                let count = if goes_by_cost { self.integers().len() as i128 } else { 0 };
                let centred = (count / 2 - 4).max(1)..(count / 2 + 5).min(count);
                edits.extend((0..count.min(1)).chain(centred).map(TreeEdit::Renumber));
            }
            (Pass::Reshape, _) => {
                edits.push(TreeEdit::First);
                edits.extend(self.hoists(self.alike(at + 1..tree.span(at).end).take(FAR_DESCENDANTS)));
                if let Form::Union { alternatives, first_value: None, .. } = form {
                    // A later alternative is simpler too, if it is smaller.
                    let own = self.cell().choice as usize;
                    let end = if self.cell().size > 0 || goes_by_cost { alternatives.len() } else { own };
                    let tries = if self.cell().extent > 2 { 3 } else { 1 };
                    for alternative in (0..end).filter(|&index| index != own).take(ALTERNATIVES) {
                        edits.extend((0..tries).map(|skipped| TreeEdit::Switch { alternative, skipped }));
                    }
                    // What works out an extreme number can often give way to that number.
                    for (alternative, &node) in
                        alternatives.iter().enumerate().filter(|_| goes_by_cost && tries > 1)
                    {
                        let ends =
                            self.forms.leaf(node).filter(|leaf| leaf.is_integer()).map(|leaf| [leaf.last, 0]);
                        edits.extend(
                            ends.into_iter()
                                .flatten()
                                .map(|choice| TreeEdit::Literal { alternative, choice }),
                        );
                    }
                }
                if goes_by_cost
                    && self.cell().choice > 2
                    && matches!(form, Form::Collection { symmetry: None, .. })
                {
                    edits.push(TreeEdit::SortComponents);
                }
                if self.may_hold_indexes() {
                    edits.extend((0..self.cell().choice as usize).map(TreeEdit::DropIndexed));
                }
                if let Some(other) = self.alike(tree.span(at).end..tree.0.len()).next() {
                    edits.extend(matches!(form, Form::Collection { .. }).then_some(TreeEdit::Merge(other)));
                    edits.push(TreeEdit::Exchange(other));
                }
            }
            (Pass::Lower, Form::Union { first_value: Some(_), .. }) => {
                // A higher value is simpler too, if what follows it is smaller.
                let (own, values) = (self.cell().choice as usize, self.live_values());
                let simplest =
                    values.into_iter().filter(|&index| index != own).take(SIMPLEST_VALUES as usize);
                edits.extend(simplest.map(|alternative| TreeEdit::Switch { alternative, skipped: 0 }));
            }
            (Pass::LowerEqual | Pass::LowerAlike | Pass::Lower, Form::Pick(leaf)) if self.height() > 0 => {
                let (own, first) =
                    (self.cell().choice, (0..SIMPLEST_VALUES.min(leaf.last)).map(|place| leaf.at(place)));
                let mirrored =
                    leaf.plainest().checked_add(leaf.offset(own).0).filter(|&choice| choice <= leaf.last);
                let choices =
                    first.filter(|_| goes_by_cost).chain(leaf.landmarks[1..].iter().copied()).chain(mirrored);
                edits
                    .extend(choices.filter(|&choice| leaf.key(choice) < leaf.key(own)).map(TreeEdit::Choose));
            }
            (Pass::Trim, Form::Collection { bounds, .. }) if goes_by_cost => {
                let count = self.cell().choice as usize;
                let at_ends = |len| [0, count - len].map(|start| TreeEdit::Drop { start, len });
                edits.extend((3..=count - bounds.min).rev().flat_map(at_ends));
            }
            (Pass::Transfer, Form::Pick(_)) => {
                edits.extend(self.transfers());
                edits.extend(self.hops().map(TreeEdit::Choose));
            }
            _ => {}
        }
        edits
    }

    /// Those of these cells that have the site's node, or a copy of it.
    fn alike(&self, cells: std::ops::Range<usize>) -> impl Iterator<Item = usize> {
        cells.filter(|&cell| {
            self.forms.templates[self.tree.0[cell].node] == self.forms.templates[self.cell().node]
        })
    }

    fn hoists(&self, descendants: impl Iterator<Item = usize>) -> impl Iterator<Item = TreeEdit> {
        descendants
            .filter(|&cell| self.cell().size - self.tree.0[cell].size <= self.slack())
            .map(TreeEdit::Hoist)
    }

    /// The descendants of a cell that have the site's node, and lie in no other such.
    fn nearest(&self, whole: usize) -> impl Iterator<Item = usize> {
        let first_from = move |start: usize| self.alike(start..self.tree.span(whole).end).next();
        std::iter::successors(first_from(whole + 1), move |&cell| first_from(self.tree.span(cell).end))
    }

    /// Along the largest descendants: the one half way down, a quarter, and so on. So a long list shrinks in few steps.
    fn heavy_path(&self) -> impl Iterator<Item = usize> {
        let largest = |&cell: &usize| self.nearest(cell).max_by_key(|&part| self.tree.0[part].size);
        let path: Vec<usize> = std::iter::successors(Some(self.at), largest).collect();
        let depths = std::iter::successors(Some(path.len() / 2), |depth| Some(depth / 2));
        depths.take_while(|&depth| depth > 1).map(move |depth| path[depth])
    }

    /// The parts that change with the site, which is the first of them. None if it has been dealt with, or is alone.
    pub fn companions(&self) -> &[usize] {
        self.companions.get_or_init(|| self.find_companions())
    }

    fn find_companions(&self) -> Vec<usize> {
        let Self { forms, tree, at, pass, .. } = *self;
        let value = |cell: usize| {
            let leaf = forms.leaf(tree.0[cell].node)?;
            Some(((!leaf.is_integer()).then_some(leaf.scalar.kind), leaf.code(tree.0[cell].choice)))
        };
        let is_equal = |&other: &usize| match pass {
            Pass::LowerAlike => value(other) == value(at),
            _ => tree.0[tree.span(other)] == tree.0[tree.span(at)],
        };
        match pass {
            Pass::Lower | Pass::Transfer => return vec![at],
            Pass::Shift => return self.near_integers(),
            _ => {}
        }
        let equal = Vec::from_iter((0..tree.0.len()).filter(is_equal));
        let is_another = |&other: &usize| {
            if pass == Pass::LowerAlike { tree.0[other].node != self.cell().node } else { other != at }
        };
        if equal[0] == at && equal.iter().any(is_another) { equal } else { Vec::new() }
    }

    /// The indexes of the values that have a structure, if the site is a dependent product.
    fn live_values(&self) -> Vec<usize> {
        let tails = self.forms.tails(self.cell().node).map_or(&[][..], |tails| tails.0);
        (0..tails.len()).filter(|&index| self.forms.exists[tails[index]]).collect()
    }

    /// What this pass bisects here: a pick's distance from its plainest value, or how many later labels are smaller.
    pub fn height(&self) -> u128 {
        let (tree, cell) = (self.tree, self.cell());
        match self.pass {
            Pass::Lower if self.forms.is_label(cell.node) => {
                let later = tree.labels_from(self.forms, self.at);
                later.into_iter().filter(|&atom| tree.0[atom].choice < cell.choice).count() as u128
            }
            Pass::Lower if self.forms.tails(cell.node).is_some() => {
                self.live_values().partition_point(|&index| (index as u128) < cell.choice) as u128
            }
            Pass::Lower | Pass::LowerEqual | Pass::LowerAlike | Pass::Shift => {
                let distance = |leaf: &Leaf| leaf.offset(cell.choice).0;
                self.forms
                    .leaf(cell.node)
                    .map(distance)
                    .filter(|&distance| distance > 0 && !self.companions().is_empty())
                    .unwrap_or(0)
            }
            _ => 0,
        }
    }

    /// The tree with a lower [`height`](Self::height) here. The later labels keep their order among themselves.
    pub fn lowered(&self, height: u128) -> Tree {
        let cell = self.cell();
        if let (Pass::Shift, Some(leaf)) = (self.pass, self.forms.leaf(cell.node)) {
            let (distance, is_below) = leaf.offset(cell.choice);
            self.shifted(distance - height, is_below)
        } else if let Some(leaf) = self.forms.leaf(cell.node) {
            self.with_choice(if leaf.offset(cell.choice).1 {
                leaf.plainest() - height
            } else {
                leaf.plainest() + height
            })
        } else if let Some(&index) = self.live_values().get(height as usize) {
            self.with_value(self.tree, self.at, index).unwrap_or_else(|| self.tree.clone())
        } else {
            let mut tree = self.tree.clone();
            let mut passed = tree.labels_from(self.forms, self.at);
            passed.retain(|&atom| tree.0[atom].choice <= cell.choice);
            passed.sort_by_key(|&atom| tree.0[atom].choice);
            let passed = &passed[height as usize..];
            let takers = passed.iter().cycle().skip(passed.len() - 1);
            takers.zip(passed).for_each(|(&taker, &giver)| tree.0[taker].choice = self.tree.0[giver].choice);
            tree
        }
    }
}
