//! Draws in which each variant that fits has the same chance, however many values lie under it.
//!
//! A draw has a budget. A variant that may lead far spends one of it, and so does each spare component of a
//! collection. When it runs out, only the plainest variant and the *short* ones fit: those that take few decisions.

mod draw;
mod growth;
mod leaves;
mod source;

pub(crate) use source::Source;

use super::costs::Indexed;
use super::simplest::Subject;
use crate::Result;
use crate::grammar::Pin;
use crate::grammar::link::Linked;
use crate::sampling::Entropy;
use crate::testing::shrink::CaseSpace;
use crate::untyped::script::Script;
use crate::untyped::{Form, Forms};
use draw::Draw;
pub(super) use draw::{Aim, Scratch};
pub(super) use growth::Growth;
use std::collections::HashMap;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

/// A short part takes at most so many decisions.
const FEW_DECISIONS: usize = 24;

/// The weight of a move that makes a string under a pattern longer than it need be. With 1, nearly all would be short.
const LENGTHENING: usize = 6;

/// The fair draws of one class.
pub(crate) struct FairDraws {
    pub(super) subject: Subject,
    /// By node.
    plans: Vec<NodePlan>,
    /// For the nodes where a draw can fail, a value that will do: a set that needs several keys, or a part that needs a label.
    fallbacks: HashMap<usize, Script>,
}

#[derive(Default)]
struct NodePlan {
    is_short: bool,
    /// How many of its factors can spend a budget.
    spenders: usize,
    /// For a union: its alternatives, and those that fit an empty budget.
    odds: [Odds; 2],
    /// For a collection: more components than this would only be repeats.
    longest: usize,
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
        let subject = Subject::new(linked);
        let Subject { linked, forms, reaches } = &subject;
        if !forms.exists[forms.root] {
            return Ok(None);
        }
        let is_short = |node: usize| reaches[node].decisions <= FEW_DECISIONS;
        let spenders = |node: usize| {
            let chain = std::iter::successors(Some(node), |&node| forms.factors(node).map(|parts| parts[1]));
            let factors = chain.map(|node| forms.factors(node).map_or(node, |parts| parts[0]));
            factors.filter(|&factor| !is_short(factor) || reaches[factor].has_list).count()
        };
        let (mut plans, mut failing) = (Vec::new(), Vec::new());
        for (node, form) in forms.all.iter().enumerate() {
            let mut plan =
                NodePlan { is_short: is_short(node), spenders: spenders(node), ..NodePlan::default() };
            match *form {
                Form::Union { plainest, ref alternatives, .. } => {
                    let least = |node: usize| linked.grammar().nodes[node].sizes.min;
                    let weight = |index: usize| {
                        if forms.is_pattern[node] && least(alternatives[index]) > least(node) {
                            return LENGTHENING;
                        }
                        linked.origins[node].variants.get(index).map_or(1, |variant| variant.1 as usize)
                    };
                    let mut parts = forms.live_parts(node);
                    parts.sort_by_key(|part| part.0 != plainest);
                    plan.odds = [true, false].map(|has_budget| {
                        let fitting = parts
                            .iter()
                            .filter(|&&(index, part)| has_budget || index == plainest || is_short(part));
                        let sums = fitting.scan(0, |sum: &mut usize, &(index, _)| {
                            *sum = sum.saturating_add(weight(index));
                            Some((index, *sum))
                        });
                        Odds(sums.collect())
                    });
                }
                Form::Product { parts, pin, .. } if pin != Pin::Free => {
                    failing.push(parts[usize::from(pin == Pin::Right)])
                }
                Form::Collection { item, bounds, symmetry, .. } => {
                    let key = forms.key_and_value(item, symmetry).map(|(key, _)| key);
                    plan.longest = key
                        .map_or(usize::MAX, |key| (2.0 * reaches[key].values) as usize)
                        .min(bounds.max.unwrap_or(usize::MAX));
                    failing.extend(key.filter(|_| bounds.min > 1).map(|_| node));
                }
                _ => {}
            }
            plans.push(plan);
        }
        failing.retain(|&node| linked.grammar().nodes[node].sizes.min == 0 || !forms.labelled);
        let (mut costs, mut fallbacks) = (subject.costs(&failing), HashMap::new());
        for node in failing {
            let (mut script, mut cost) = (Script::default(), usize::from(forms.labelled));
            while costs.count(node, cost)? == 0 {
                cost += 1;
            }
            script.size = costs.write(node, Indexed { cost, index: 0 }, &mut script)?;
            fallbacks.insert(node, script);
        }
        Ok(Some(Self { subject, plans, fallbacks }))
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
        Draw::write(self, self.forms().root, aim, source, scratch, script);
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

    fn first(&self, node: usize, _: Range<usize>) -> Option<Script> {
        let (mut script, zeros) = (Script::default(), &mut |bytes: &mut [u8]| bytes.fill(0));
        let source = &mut Source::Random(&mut Entropy::new(zeros));
        self.forms().exists[node].then(|| {
            Draw::write(self, node, Aim::Plainest(&[]), source, &mut Scratch::default(), &mut script)
        })?;
        Some(script)
    }
}
