//! The recursive method in floating point: each decision is drawn with the weights of its outcomes.

use super::labels::ShuffledLabels;
use super::plan::{Decision, NextNode, Sizing};
use super::weights::{Picks, Weight, Weights};
use super::{Entropy, Exact, check_depth, is_symmetric};
use crate::Result;
use crate::engine::guarded;
use crate::grammar::link::Linked;
use crate::grammar::{Group, Pin};
use crate::untyped::{Forms, OpenCollection, Script};
use std::sync::Arc;

pub(crate) struct Recursive {
    pub(super) linked: Arc<Linked>,
    forms: Forms,
    weights: Weights,
    /// By node.
    pub(super) decisions: Vec<Decision>,
    /// For the unlabelled sets, cycles and maps, if there are any.
    exact: Option<Exact>,
}

/// A script, and the buffers that drawing it took. A large allocation can cost as much as the drawing, as the
/// allocator tidies up first, so a sampler passes one draft from call to call.
#[derive(Default)]
pub(crate) struct Draft {
    pub script: Script,
    labels: ShuffledLabels,
    waiting: Vec<PendingPart>,
    /// The sizes of the components to come, from the last to the next, of the collections that drew all at once.
    /// Those of each lie on a `None`.
    sizes: Vec<Option<usize>>,
}

/// A part that is still to be drawn. For a collection that is `open`, it is the components from `level` on.
#[derive(Clone, Copy)]
struct PendingPart {
    node: usize,
    size: usize,
    level: usize,
    open: Option<OpenCollection>,
    /// The stack that dropping it and the parts round it takes.
    depth: usize,
}

impl PendingPart {
    #[inline]
    fn at(next: NextNode, size: usize, depth: usize) -> Self {
        Self { node: next.node, size: size - next.atoms, level: 0, open: None, depth: depth + next.bytes }
    }
}

impl Recursive {
    /// The method for every node, at all sizes up to `top`.
    pub fn new(linked: Arc<Linked>, top: usize, picks: Picks) -> Result<Self> {
        Self::weighted(linked, top, picks, &[])
    }

    /// The same, with a value for each of the grammar's variables.
    pub fn weighted(linked: Arc<Linked>, top: usize, picks: Picks, variables: &[f64]) -> Result<Self> {
        let grammar = linked.grammar();
        let nodes = 0..grammar.nodes.len();
        let symmetric: Vec<usize> =
            nodes.clone().filter(|&node| is_symmetric(&grammar.nodes[node])).collect();
        let largest = symmetric.iter().map(|&node| grammar.nodes[node].sizes.max.min(top)).max();
        let exact =
            largest.map(|largest| Exact::new(Arc::clone(&linked), &symmetric, 0..=largest)).transpose()?;
        let known = |node, size| {
            exact.as_ref().map_or(Weight::ZERO, |exact| Weight::of_big(&exact.count(node, size)))
        };
        let weights = Weights::new(grammar, top, picks, variables, &known)?;
        let forms = Forms::with_aliases(&linked);
        let decisions = nodes.map(|node| Decision::at(&linked, &forms, &weights, picks, node)).collect();
        Ok(Self { linked, forms, weights, decisions, exact })
    }

    pub(super) fn root(&self) -> usize {
        self.linked.root
    }

    pub fn has(&self, node: usize, size: usize) -> bool {
        !self.weights.row(node).at(size).is_zero()
    }

    /// Writes a structure of `node`, which must have one of this size.
    pub fn draw(&self, node: usize, size: usize, entropy: &mut Entropy<'_>, draft: &mut Draft) -> Result<()> {
        draft.script.restart(size);
        draft.labels.shuffle(if self.linked.grammar().labelled { size } else { 0 }, entropy);
        draft.waiting.clear();
        draft.sizes.clear();
        self.add(node, size, 0, entropy, draft)
    }

    pub(super) fn exact(&self) -> &Exact {
        self.exact.as_ref().expect("a class with a set, a cycle or a map has exact tables")
    }

    /// Adds one part to the script. `depth` is the stack that dropping the parts round it takes.
    pub(super) fn add(
        &self,
        node: usize,
        size: usize,
        depth: usize,
        entropy: &mut Entropy<'_>,
        draft: &mut Draft,
    ) -> Result<()> {
        let (mut part, outer) =
            (PendingPart::at(NextNode::to(&self.forms, node), size, depth), draft.waiting.len());
        loop {
            let (PendingPart { node, size, level, open, depth }, Draft { script, labels, waiting, sizes }) =
                (part, &mut *draft);
            check_depth(depth)?;
            match self.decisions[node] {
                Decision::None => {}
                Decision::NoComponents => _ = script.collection(0),
                Decision::Atom => script.label(labels.take() as usize),
                Decision::Atoms(_) if !self.forms.labelled => _ = script.collection(size),
                Decision::Atoms(group) => write_atoms(group, size, labels, script),
                Decision::Pick(last) => script.pick(entropy.up_to(last), last),
                Decision::Union { ref choice, ref alternatives } => {
                    let index = choice.alternative(size, entropy);
                    script.alternative(index, alternatives.len());
                    script.check_len()?;
                    part = PendingPart::at(alternatives[index], size, depth);
                    continue;
                }
                Decision::AtomThen { pin, right } => {
                    obey(pin, size, 1, labels, entropy);
                    script.label(labels.take() as usize);
                    part = PendingPart::at(right, size - 1, depth);
                    continue;
                }
                Decision::Product { ref odds, left, right } => {
                    let taken = odds.left_size(size, entropy);
                    obey(odds.pin, size, taken, labels, entropy);
                    waiting.push(PendingPart::at(right, size - taken, depth));
                    part = PendingPart::at(left, taken, depth);
                    continue;
                }
                Decision::Collection { ref sizing, group, bounds, item, may_be_empty } => {
                    let open = open.unwrap_or_else(|| script.collection(0));
                    let may_end_or_go_on = size == 0 && may_be_empty && bounds.is_open(level);
                    let (taken, goes_on) = match sizing {
                        Sizing::Levels(levels) => {
                            let odds = &levels[level.min(levels.len() - 1)];
                            let is_over = size == 0
                                && level >= bounds.min
                                && (!may_end_or_go_on
                                    || entropy.fraction() < Weight::ONE.over(odds.whole.at(0)));
                            let taken = (!is_over).then(|| odds.left_size(size, entropy));
                            (taken, may_be_empty || taken < Some(size))
                        }
                        Sizing::AtOnce(at_once) => {
                            if level == 0 {
                                at_once.draw(group, size, entropy, sizes);
                            }
                            (sizes.pop().flatten(), true)
                        }
                    };
                    if let Some(taken) = taken {
                        obey(group.pin(level), size, taken, labels, entropy);
                        script.component(open);
                        script.check_len()?;
                        if goes_on {
                            waiting.push(PendingPart {
                                size: size - taken,
                                level: level + 1,
                                open: Some(open),
                                ..part
                            });
                        }
                        part = PendingPart::at(item, taken, depth);
                        continue;
                    }
                }
                Decision::Symmetric => {
                    self.exact().draw(node, size, depth - self.linked.frames[node], entropy, script)?
                }
                Decision::Keyed { list } => {
                    guarded(|| self.add_keyed([node, list], size, depth, entropy, draft))?
                }
            }
            let Some(next) = (draft.waiting.len() > outer).then(|| draft.waiting.pop()).flatten() else {
                return Ok(());
            };
            part = next;
        }
    }
}

/// Gives the smallest of a product's labels to the part that must hold it.
#[inline]
fn obey(pin: Pin, size: usize, left: usize, labels: &mut ShuffledLabels, entropy: &mut Entropy<'_>) {
    match pin {
        Pin::Free => {}
        Pin::Left => labels.pin(size, 0..left, entropy),
        Pin::Right => labels.pin(size, left..size, entropy),
    }
}

fn write_atoms(group: Group, size: usize, labels: &mut ShuffledLabels, script: &mut Script) {
    let labels = script.atoms((0..size).map(|_| labels.take()));
    match group {
        Group::Seq => {}
        Group::Set => labels.sort_unstable(),
        Group::Cycle => labels.swap(0, (0..size).min_by_key(|&place| labels[place]).unwrap_or(0)),
    }
}
