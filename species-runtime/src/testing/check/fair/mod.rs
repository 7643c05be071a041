//! Draws in which each variant that fits has the same chance, however many values lie under it.
//!
//! A draw has a budget. A variant that may lead far spends some of it, and so does each spare component of a
//! collection. When it runs out, only the plainest variant and the *short* ones fit: those that take few decisions.

mod collections;
mod draw;
mod growth;
mod leaves;
mod long;
mod picks;
mod sized;
mod source;

pub(crate) use source::Source;

use super::costs::Indexed;
use super::simplest::Subject;
use crate::Result;
use crate::grammar::Pin;
use crate::grammar::link::Linked;
use crate::sampling::Entropy;
use crate::testing::shrink::CaseSpace;
use crate::untyped::Script;
use crate::untyped::{Form, Forms, Tree};
use draw::Draw;
pub(super) use draw::{Aim, Scratch};
pub(super) use growth::Growth;
use std::collections::{BTreeMap, HashMap};
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

/// A short part takes at most so many decisions.
const FEW_DECISIONS: usize = 24;

/// A variant or a component spends one more of the budget for so many parts that it forces on the value.
const FORCED_PARTS: usize = 64;

/// The weight of a move that makes a string under a pattern longer than it need be. With 1, nearly all would be short.
const LENGTHENING: usize = 6;

/// The fair draws of one class.
pub(crate) struct FairDraws {
    pub(super) subject: Subject,
    /// By node.
    plans: Vec<NodePlan>,
    /// The first structures of some nodes, for where a draw falls short: the keys of a set that needs several, and a part
    /// that needs a label.
    fallbacks: HashMap<usize, Vec<Tree>>,
    /// The collections that can be long.
    long_targets: Vec<usize>,
    /// About how many choices the largest draws have, if the user has said so.
    pub(super) size: Option<usize>,
}

#[derive(Default)]
struct NodePlan {
    is_short: bool,
    /// What taking it spends of a budget.
    price: usize,
    /// How many of its factors can spend a budget.
    spenders: usize,
    /// For a union: its alternatives, and those that fit an empty budget.
    odds: [Odds; 2],
    /// For a collection: more components than this would only be repeats.
    longest: usize,
    /// For a `Size`: its first structure.
    plainest: Tree,
}

/// Indexes of alternatives, from the plainest, each with the sum of the weights up to its own.
#[derive(Default)]
struct Odds(Vec<(usize, usize)>);

impl Odds {
    #[inline]
    fn draw(&self, source: &mut Source<'_, '_>) -> usize {
        let total = self.0.last().map_or(0, |last| last.1);
        let mark = source.below(total.max(1));
        self.0.get(self.0.partition_point(|entry| entry.1 <= mark)).unwrap_or(&self.0[0]).0
    }
}

impl FairDraws {
    pub fn of(linked: Arc<Linked>) -> Result<Option<Self>> {
        let subject = Subject::new(linked)?;
        let Subject { linked, forms, reaches, footprints, by_size } = &subject;
        if !forms.exists[forms.root] {
            return Ok(None);
        }
        let is_short = |node: usize| reaches[node].decisions <= FEW_DECISIONS;
        let spenders = |node: usize| {
            let chain = std::iter::successors(Some(node), |&node| forms.factors(node).map(|parts| parts[1]));
            let factors = chain.map(|node| forms.factors(node).map_or(node, |parts| parts[0]));
            factors.filter(|&factor| !is_short(factor) || reaches[factor].has_list).count()
        };
        let (mut plans, mut needed) = (Vec::new(), BTreeMap::new());
        for (node, form) in forms.all.iter().enumerate() {
            let mut plan = NodePlan {
                is_short: is_short(node),
                price: 1 + footprints[node].parts.min(crate::limits::CASE_PARTS) / FORCED_PARTS,
                spenders: spenders(node),
                ..NodePlan::default()
            };
            match *form {
                Form::Union { plainest, ref alternatives, .. } => {
                    let least = |node: usize| linked.grammar().nodes[node].sizes.min;
                    let weight = |index: usize| {
                        if forms.is_pattern[node] && least(alternatives[index]) > least(node) {
                            return LENGTHENING;
                        }
                        linked.origin(node).variants.get(index).map_or(1, |variant| variant.1 as usize)
                    };
                    let mut parts = forms.live_parts(node);
                    parts.sort_by_key(|part| part.0 != plainest);
                    plan.odds = [true, false].map(|has_budget| {
                        let fitting = parts.iter().filter(|&&(index, part)| {
                            has_budget
                                || index == plainest
                                || is_short(part)
                                || subject.is_least_tail(node, part)
                        });
                        let sums = fitting.scan(0, |sum: &mut usize, &(index, _)| {
                            *sum = sum.saturating_add(weight(index));
                            Some((index, *sum))
                        });
                        Odds(sums.collect())
                    });
                }
                Form::Product { parts, pin, .. } if pin != Pin::Free => {
                    let pinned = parts[usize::from(pin == Pin::Right)];
                    needed.extend(forms.may_be_empty[pinned].then_some((pinned, 1)));
                }
                Form::Collection { item, bounds, symmetry, .. } => {
                    let key = forms.key_and_value(item, symmetry).map(|(key, _)| key);
                    plan.longest = key
                        .map_or(usize::MAX, |key| (2.0 * reaches[key].values) as usize)
                        .min(bounds.max.unwrap_or(usize::MAX));
                    if let (Some(key), 2..) = (key, bounds.min) {
                        needed.insert(key, bounds.min.max(needed.get(&key).copied().unwrap_or(0)));
                    }
                }
                Form::Size { bounds, .. } => {
                    let by_size = by_size.as_ref().expect("a class with a `Size` is counted");
                    plan.plainest = by_size.draw(forms, node, bounds.min, None)?;
                }
                Form::Unit(_) | Form::Pick(_) | Form::Product { .. } => {}
            }
            plans.push(plan);
        }
        let (mut costs, mut fallbacks) =
            (subject.costs(&Vec::from_iter(needed.keys().copied())), HashMap::new());
        for (node, count) in needed {
            let (mut first, mut cost) = (Vec::new(), usize::from(forms.labelled));
            while first.len() < count {
                for index in (0..costs.count(node, cost)?).take(count - first.len()) {
                    let mut script = Script::up_to(crate::limits::CASE_PARTS);
                    costs.write(node, Indexed { cost, index }, &mut script)?;
                    // Counting by cost has an order of its own for the components of a set.
                    let mut tree = Tree::read(forms, node, &script);
                    tree.arrange(forms);
                    first.push(tree);
                }
                cost += 1;
            }
            fallbacks.insert(node, first);
        }
        let long_targets = long::targets(forms, |node| plans[node].longest);
        Ok(Some(Self { subject, plans, fallbacks, long_targets, size: None }))
    }

    pub fn forms(&self) -> &Arc<Forms> {
        &self.subject.forms
    }

    pub(super) fn write(
        &self,
        aim: Aim<'_>,
        source: &mut Source<'_, '_>,
        scratch: &mut Scratch,
        script: &mut Script,
    ) {
        Draw::run(self, self.forms().root, aim, source, scratch);
        scratch.tree.write(self.forms(), script);
    }

    pub fn draw(&self, source: &mut Source<'_, '_>) -> Script {
        let mut script = Script::default();
        self.write(Aim::Any, source, &mut Scratch::default(), &mut script);
        script
    }
}

impl CaseSpace for FairDraws {
    fn sizes(&self) -> RangeInclusive<usize> {
        0..=usize::MAX
    }

    fn first(&self, node: usize, sizes: Range<usize>) -> Option<Script> {
        // Under a `Size`, a part may have to keep its size.
        if let Some(by_size) = &self.subject.by_size
            && sizes.start > 0
            && self.forms().exists[node]
            && by_size.nearest(node, sizes.start) == Some(sizes.start)
        {
            return Some(by_size.draw(self.forms(), node, sizes.start, None).ok()?.script(self.forms()));
        }
        let (mut scratch, zeros) = (Scratch::default(), &mut |bytes: &mut [u8]| bytes.fill(0));
        let mut entropy = Entropy::new(zeros);
        (self.forms().exists[node] && self.subject.footprints[node].parts <= crate::limits::CASE_PARTS).then(
            || {
                Draw::run(self, node, Aim::Plainest(&[]), &mut Source::Random(&mut entropy), &mut scratch);
                scratch.tree.script(self.forms())
            },
        )
    }
}
