//! The most that each node can hold, and what its plainest structure takes.

use crate::grammar::link::Linked;
use crate::grammar::{ScalarKind, Sizes, depth_first};
use crate::untyped::{Form, Forms, Symmetry};

/// Each is infinite for a node that reaches a recursion.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub cost: usize,
    pub values: f64,
    /// The decisions that one value takes, if its collections have at most two components to spare.
    pub decisions: usize,
    /// Whether it holds a collection whose length is free.
    pub has_list: bool,
}

impl Reach {
    const ENDLESS: Self =
        Self { cost: usize::MAX, values: f64::INFINITY, decisions: usize::MAX, has_list: true };
    const NOTHING: Self = Self { cost: 0, values: 0.0, decisions: 0, has_list: false };
}

impl Forms {
    /// The nodes directly inside one that have a structure, each with its index there.
    pub(super) fn live_parts(&self, node: usize) -> Vec<(usize, usize)> {
        let parts = match self.all[node] {
            Form::Union { ref alternatives, .. } => alternatives.clone(),
            Form::Size { item, .. } => vec![item],
            Form::Product { parts, .. } => parts.into(),
            Form::Collection { item, bounds, .. } if bounds.max != Some(0) => vec![item],
            Form::Unit(_) | Form::Pick(_) | Form::Collection { .. } => Vec::new(),
        };
        parts.into_iter().enumerate().filter(|&(_, part)| self.exists[part]).collect()
    }

    /// Whether holding the part with this index adds nothing to a node's cost.
    pub(super) fn is_free(&self, node: usize, index: usize) -> bool {
        match self.all[node] {
            Form::Union { plainest, .. } => index == plainest,
            Form::Collection { bounds, .. } => bounds.min > 0,
            Form::Unit(_) | Form::Pick(_) | Form::Size { .. } | Form::Product { .. } => true,
        }
    }

    /// The key of a component of a set or a map, and the value if there is one.
    pub(super) fn key_and_value(
        &self,
        item: usize,
        symmetry: Option<Symmetry>,
    ) -> Option<(usize, Option<usize>)> {
        match (symmetry?, &self.all[item]) {
            (Symmetry::Set, _) => Some((item, None)),
            (Symmetry::Map, &Form::Product { parts: [key, value], .. }) => Some((key, Some(value))),
            _ => None,
        }
    }
}

/// What one structure takes.
#[derive(Clone, Copy, Default)]
pub(super) struct Footprint {
    /// The cells of its tree.
    pub parts: usize,
    /// The bytes that dropping it takes.
    pub stack: usize,
}

/// The footprint of each node's plainest structure.
pub(super) fn footprints(forms: &Forms) -> Vec<Footprint> {
    let mut all = vec![Footprint::default(); forms.all.len()];
    let held = |node| {
        forms.live_parts(node).into_iter().filter(move |part| forms.is_free(node, part.0)).map(|part| part.1)
    };
    for node in depth_first(all.len(), held) {
        let copies = if let Form::Collection { bounds, .. } = forms.all[node] { bounds.min } else { 1 };
        let atoms = if let Form::Size { bounds, .. } = forms.all[node] { bounds.min } else { 0 };
        all[node] =
            held(node).fold(Footprint { parts: 1 + atoms, stack: forms.frames[node] }, |sum, part| {
                Footprint {
                    parts: sum.parts.saturating_add(all[part].parts.saturating_mul(copies)),
                    stack: sum.stack.max(forms.frames[node] + all[part].stack),
                }
            });
    }
    all
}

/// The reach of each node.
pub(super) fn reaches(linked: &Linked, forms: &Forms) -> Vec<Reach> {
    let mut all = vec![Reach::ENDLESS; forms.all.len()];
    let parts = |node| forms.live_parts(node).into_iter().map(|part| part.1).collect::<Vec<_>>();
    for node in depth_first(all.len(), parts) {
        let mut reach = match forms.all[node] {
            Form::Unit(_) => Reach { values: 1.0, ..Reach::NOTHING },
            Form::Pick(ref leaf) => {
                let bits = (u128::BITS - leaf.last.leading_zeros()) as usize;
                let cost = if matches!(leaf.scalar.kind, ScalarKind::Listed | ScalarKind::Variants(_)) {
                    1
                } else {
                    bits + 1
                };
                Reach { cost, values: leaf.last as f64 + 1.0, decisions: 1, has_list: false }
            }
            Form::Union { ref extra_costs, .. } => {
                let extra_cost = extra_costs.iter().copied().max().unwrap_or(0);
                parts(node).into_iter().map(|part| all[part]).fold(Reach::NOTHING, |sum, part| Reach {
                    cost: sum.cost.max(part.cost.saturating_add(extra_cost)),
                    values: sum.values + part.values,
                    decisions: sum.decisions.max(part.decisions.saturating_add(1)),
                    has_list: sum.has_list || part.has_list,
                })
            }
            Form::Size { item, .. } => all[item],
            Form::Product { parts, .. } => {
                let [left, right] = parts.map(|part| all[part]);
                Reach {
                    cost: left.cost.saturating_add(right.cost),
                    values: left.values * right.values,
                    decisions: left.decisions.saturating_add(right.decisions),
                    has_list: left.has_list || right.has_list,
                }
            }
            Form::Collection { item, bounds, symmetry, .. } => {
                let keys =
                    forms.key_and_value(item, symmetry).map_or(f64::INFINITY, |(key, _)| all[key].values);
                let (most, item) = (bounds.max.unwrap_or(usize::MAX).min(keys as usize), all[item]);
                Reach {
                    cost: item.cost.saturating_mul(most).saturating_add(most.saturating_sub(bounds.min)),
                    values: (item.values + 1.0).powf(most as f64),
                    decisions: item.decisions.max(1).saturating_mul(most.min(bounds.min + 2)),
                    has_list: most > bounds.min || most > 0 && item.has_list,
                }
            }
        };
        if let Some(declared) = linked.grammar().nodes.get(node).filter(|_| forms.is_declared[node]) {
            reach.cost = if declared.sizes.max < Sizes::HUGE { declared.sizes.max } else { usize::MAX };
        }
        all[node] = if forms.exists[node] { reach } else { Reach::NOTHING };
    }
    all
}
