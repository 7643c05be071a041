//! What is tried at each cell, and in which order. The boldest come first, since proptest allows few steps.

use super::edits::{Site, TreeEdit};
use super::forms::Form;
use super::tree::Tree;

/// One sweep over the cells, from the root on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pass {
    /// Takes parts away.
    Prune,
    /// Resets many picks at once.
    Flatten,
    /// Changes the shape in other ways.
    Reshape,
    /// Bisects equal picks together, for failures that need them equal.
    LowerEqual,
    /// Bisects each pick and each label.
    Lower,
}

pub(super) const PASSES: [Pass; 5] =
    [Pass::Prune, Pass::Flatten, Pass::Reshape, Pass::LowerEqual, Pass::Lower];

/// How many descendants of a part are tried in its place, besides the nearest and the largest.
const FAR_DESCENDANTS: usize = 16;
/// How many earlier alternatives are tried, from the first.
const ALTERNATIVES: usize = 64;

/// Stretches that cover `0..count`, as a start and a length: the whole, its halves, and so on down to single ones.
fn stretches(count: usize) -> impl Iterator<Item = (usize, usize)> {
    let lens = std::iter::successors(Some(count.next_power_of_two()), |&len| (len > 1).then_some(len / 2));
    lens.flat_map(move |len| (0..count).step_by(len).map(move |start| (start, len)))
}

impl Site<'_> {
    /// `last` is the edit that has just succeeded here. Stretches go on from there, instead of starting over.
    pub fn edits(&self, pass: Pass, last: Option<TreeEdit>) -> Vec<TreeEdit> {
        let (tree, at, form) = (self.tree, self.at, &self.forms.all[self.cell().node]);
        let from_last = |count| {
            stretches(count).filter(move |&(start, len)| match last {
                Some(
                    TreeEdit::Drop { start: from, len: most } | TreeEdit::Reset { start: from, len: most },
                ) => len < most || len == most && start >= from,
                _ => true,
            })
        };
        let mut edits = Vec::new();
        match (pass, form) {
            (_, Form::Unit(_)) => edits.extend(
                (pass == Pass::Lower && self.forms.is_label(self.cell().node)).then_some(TreeEdit::Sort),
            ),
            (Pass::Prune, _) => {
                edits.push(TreeEdit::Least);
                edits.extend(self.hoists(self.heavy_path().chain(self.nearest(at))));
                if let Form::Collection { bounds, .. } = form {
                    let count = self.cell().choice as usize;
                    let allowed =
                        from_last(count).filter(|&(start, len)| len.min(count - start) <= count - bounds.min);
                    edits.extend(allowed.map(|(start, len)| TreeEdit::Drop { start, len }));
                }
            }
            (Pass::Flatten, _) if at == 0 => {
                let has_gain = |&(start, len): &(usize, usize)| {
                    tree.0[start..]
                        .iter()
                        .take(len)
                        .any(|cell| cell.simplest(self.forms).is_some_and(|index| index != cell.choice))
                };
                edits.extend(
                    from_last(tree.0.len())
                        .filter(has_gain)
                        .map(|(start, len)| TreeEdit::Reset { start, len }),
                );
            }
            (Pass::Reshape, _) => {
                edits.push(TreeEdit::First);
                edits.extend(self.hoists(self.alike(at + 1..tree.span(at).end).take(FAR_DESCENDANTS)));
                if let Form::Union(alternatives) = form {
                    // A later alternative is simpler too, if it is smaller.
                    let own = self.cell().choice as usize;
                    let end = if self.cell().size > 0 { alternatives.len() } else { own };
                    let tries = if self.cell().extent > 2 { 3 } else { 1 };
                    for alternative in (0..end).filter(|&index| index != own).take(ALTERNATIVES) {
                        edits.extend((0..tries).map(|skipped| TreeEdit::Switch { alternative, skipped }));
                    }
                }
                if let Some(other) = self.alike(tree.span(at).end..tree.0.len()).next() {
                    edits.extend(matches!(form, Form::Collection { .. }).then_some(TreeEdit::Merge(other)));
                    edits.push(TreeEdit::Exchange(other));
                }
            }
            (Pass::Lower, Form::Pick { .. }) => edits.push(TreeEdit::Mirror),
            _ => {}
        }
        edits
    }

    /// Those of these cells that have the site's node.
    fn alike(&self, cells: std::ops::Range<usize>) -> impl Iterator<Item = usize> {
        cells.filter(|&cell| self.tree.0[cell].node == self.cell().node)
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

    /// The picks that move with the site's, which is the first of them. None if it has been dealt with.
    fn companions(&self, pass: Pass) -> Vec<usize> {
        let is_equal = |&other: &usize| self.tree.0[other] == *self.cell();
        match pass {
            Pass::Lower => vec![self.at],
            _ if (0..self.at).any(|other| is_equal(&other)) => Vec::new(),
            _ => Some((self.at..self.tree.0.len()).filter(is_equal).collect::<Vec<_>>())
                .filter(|equal| equal.len() > 1)
                .unwrap_or_default(),
        }
    }

    /// What this pass bisects here: a pick's distance from its simplest value, or how many later labels are smaller.
    pub fn height(&self, pass: Pass) -> u128 {
        let (tree, cell) = (self.tree, self.cell());
        match pass {
            Pass::Lower if self.forms.is_label(cell.node) => {
                let later = tree.labels_from(self.forms, self.at);
                later.into_iter().filter(|&atom| tree.0[atom].choice < cell.choice).count() as u128
            }
            Pass::Lower | Pass::LowerEqual
                if self.forms.is_pick(cell.node)
                    && cell.offset(self.forms).0 > 0
                    && !self.companions(pass).is_empty() =>
            {
                cell.offset(self.forms).0
            }
            _ => 0,
        }
    }

    /// The tree with a lower [`height`](Self::height) here. The later labels keep their order among themselves.
    pub fn lowered(&self, pass: Pass, height: u128) -> Tree {
        let (mut tree, cell) = (self.tree.clone(), self.cell());
        if let Some(simplest) = cell.simplest(self.forms) {
            let choice = if cell.offset(self.forms).1 { simplest - height } else { simplest + height };
            self.companions(pass).into_iter().for_each(|pick| tree.0[pick].choice = choice);
        } else {
            let mut passed = tree.labels_from(self.forms, self.at);
            passed.retain(|&atom| tree.0[atom].choice <= cell.choice);
            passed.sort_by_key(|&atom| tree.0[atom].choice);
            let passed = &passed[height as usize..];
            let takers = passed.iter().cycle().skip(passed.len() - 1);
            takers.zip(passed).for_each(|(&taker, &giver)| tree.0[taker].choice = self.tree.0[giver].choice);
        }
        tree
    }
}
