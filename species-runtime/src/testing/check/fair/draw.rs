//! One fair draw, as far as its unions and products go.

use super::long::{self, Mix};
use super::{FairDraws, Source};
use crate::engine::guarded;
use crate::grammar::depth::STACK_BYTES;
use crate::grammar::{Pin, ScalarKind};
use crate::limits;
use crate::untyped::{Cell, Form, Tree};
use std::ops::Range;

/// The budget of a fuzzer's draw, which its bytes bound too.
const FUZZERS_BUDGET: usize = 500;
/// A draw goes no deeper by choice than a drop with this stack does. A property's own recursion takes more than a drop.
const DEEPEST: usize = STACK_BYTES / 8;

/// A variant that a long collection leaves out is still taken if it comes up so often in a row.
const OMISSION_TRIES: usize = 24;

/// What a draw has beyond its budget in a class with dependent parts, whose picks spend some of it too.
const DEPENDENTS_BUDGET: usize = 24;

/// What to draw. A route leads from the root to a variant: at each node on the way, the index of the next.
#[derive(Clone, Copy)]
pub(in crate::testing::check) enum Aim<'a> {
    Any,
    /// A small value that holds this.
    Small(&'a [usize]),
    /// The plainest value that holds this.
    Plainest(&'a [usize]),
    /// A small part for this value, whose leaves it may repeat.
    Within(&'a Tree),
}

/// The buffers of a draw, which pass from one to the next.
#[derive(Default)]
pub(in crate::testing::check) struct Scratch {
    /// What was drawn last. It is not measured.
    pub tree: Tree,
    /// The codes of the leaves so far.
    pub(super) leaves: Vec<(ScalarKind, u128)>,
    /// The values so far of the picks that others depend on.
    pub(super) picked: Vec<usize>,
    /// The code of the last leaf that was drawn near one of those.
    pub(super) last_near: Option<u128>,
    /// The cells of the strings so far.
    pub(super) strings: Vec<Range<usize>>,
    /// A node, and the only alternatives that this draw takes there while they fit: so many of these, or any if none.
    favoured: Vec<(usize, usize, [usize; 3])>,
}

/// A part that is to be drawn.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    pub node: usize,
    pub route: &'a [usize],
    /// The stack that dropping the parts round it takes.
    pub depth: usize,
}

pub(super) struct Draw<'a, 's, 'e> {
    pub draws: &'a FairDraws,
    pub source: &'a mut Source<'s, 'e>,
    pub scratch: &'a mut Scratch,
    /// How many labels it has drawn.
    pub labels: usize,
    pub is_plain: bool,
    /// Whether each leaf is any of its values, since a set needs keys that differ.
    pub is_spread: bool,
    /// Whether it leaves variants out, so that long runs of the others appear.
    is_narrow: bool,
    /// Whether one part of each product gets all of the budget, so that the value is deep.
    pub is_lopsided: bool,
    /// The template and the length of a collection that is to be long, until it has come up.
    pub long: Option<(usize, usize)>,
    /// It holds throughout a draw that has such a collection.
    pub mix: Option<Mix>,
    pub is_within_long: bool,
}

impl<'a, 's, 'e> Draw<'a, 's, 'e> {
    /// Leaves a structure of `node` in the scratch.
    pub fn run(
        draws: &'a FairDraws,
        node: usize,
        aim: Aim<'_>,
        source: &'a mut Source<'s, 'e>,
        scratch: &'a mut Scratch,
    ) {
        scratch.tree.0.clear();
        scratch.leaves.clear();
        scratch.picked.clear();
        scratch.last_near = None;
        scratch.strings.clear();
        scratch.favoured.clear();
        let (forms, is_plain) = (draws.forms(), matches!(aim, Aim::Plainest(_)));
        let mut draw = Self {
            draws,
            source,
            scratch,
            labels: 0,
            is_plain,
            is_spread: false,
            is_narrow: false,
            is_lopsided: false,
            long: None,
            mix: None,
            is_within_long: false,
        };
        let (route, mut budget) = match aim {
            Aim::Plainest(route) => (route, 0),
            Aim::Small(route) => (route, draw.source.below(12)),
            Aim::Within(whole) => {
                let held = |cell: &Cell| {
                    forms.leaf(cell.node).map(|leaf| (leaf.scalar.kind, leaf.code(cell.choice)))
                };
                draw.scratch.leaves.extend(whole.0.iter().filter_map(held));
                (&[][..], 1 + draw.source.below(4) / 3)
            }
            Aim::Any if draw.is_fuzzed() => (&[][..], FUZZERS_BUDGET),
            Aim::Any => (&[][..], draw.choose_style()),
        };
        draw.part(Goal { node, route, depth: 0 }, &mut budget);
        if forms.labelled {
            let tree = std::mem::take(&mut draw.scratch.tree).mended(forms, 0..=usize::MAX);
            draw.scratch.tree = tree.expect("each `Min` was given a label");
        }
    }

    /// Decides what kind of draw it is, and gives its budget.
    fn choose_style(&mut self) -> usize {
        let (place, style, size) = (self.source.below(1024), self.source.below(128), self.draws.size);
        (self.is_plain, self.is_narrow, self.is_lopsided) = (style == 0, style % 2 == 1, style >= 96);
        // Half are below 7, so most draws are quick. One in 25 is from 100 to 385.
        let budget = 1 + 6 * (1024 - place) / (place + 16);
        let budget = (budget + if self.draws.forms().has_dependents { DEPENDENTS_BUDGET } else { 0 })
            .min(size.unwrap_or(usize::MAX));
        if self.source.below(long::ONE_IN) > 0 {
            return budget;
        }
        let len = self.long_length(size.unwrap_or(long::LONGEST));
        match self.long_target() {
            // Recursion goes further than the usual budget only on request, since a property's own may not bear it.
            target if size.is_some() && (target.is_none() || self.source.below(4) == 0) => len,
            target => {
                (self.long, self.mix) = target.map(|target| ((target, len), self.new_mix(len))).unzip();
                budget
            }
        }
    }

    pub fn is_fuzzed(&self) -> bool {
        matches!(self.source, Source::Bytes(_))
    }

    #[inline]
    pub fn cells(&mut self) -> &mut Vec<Cell> {
        &mut self.scratch.tree.0
    }

    /// Whether the value can take the plainest structure of a node, at this depth.
    #[inline]
    pub fn has_room(&self, node: usize, depth: usize) -> bool {
        let least = self.draws.subject.footprints[node];
        depth + least.stack <= DEEPEST.max(self.draws.subject.footprints[self.draws.forms().root].stack)
            && self.scratch.tree.0.len().saturating_add(least.parts) <= limits::CASE_PARTS
    }

    /// Mending numbers the labels in the order of these.
    #[inline]
    pub fn label_place(&mut self) -> u128 {
        self.source.below(1 << 12) as u128
    }

    /// Adds the cells of a part.
    pub fn part(&mut self, Goal { mut node, mut route, mut depth }: Goal<'_>, budget: &mut usize) {
        let (forms, plans) = (&**self.draws.forms(), &self.draws.plans);
        loop {
            let next = route.split_off_first().copied();
            depth += forms.frames[node];
            match forms.all[node] {
                Form::Unit(_) => {
                    let place = if forms.is_label(node) && !self.is_plain { self.label_place() } else { 0 };
                    self.labels += usize::from(forms.is_label(node));
                    return self.cells().push(Cell::new(node, place));
                }
                Form::Pick(ref leaf) => {
                    let choice = if self.is_plain {
                        leaf.plainest()
                    } else if !self.is_spread
                        && let Some(choice) = self.near_picked(leaf).or_else(|| self.spread_integer(leaf))
                    {
                        choice
                    } else {
                        leaf.draw(self.source, self.is_spread, &mut self.scratch.leaves)
                    };
                    return self.cells().push(Cell::new(node, choice));
                }
                Form::Union { ref alternatives, plainest, first_value, .. } => {
                    let mut index = match next {
                        None if !self.is_plain => self.alternative(node, alternatives, *budget > 0),
                        _ => next.unwrap_or(plainest),
                    };
                    if index != plainest && !self.has_room(alternatives[index], depth) {
                        (index, route) = (plainest, &[]);
                    }
                    self.cells().push(Cell::new(node, index as u128));
                    self.scratch.picked.extend(first_value.map(|first| first + index));
                    let is_free =
                        index == plainest || self.draws.subject.is_least_tail(node, alternatives[index]);
                    node = alternatives[index];
                    if !is_free && next.is_none() && !plans[node].is_short {
                        *budget = budget.saturating_sub(plans[node].price);
                    }
                }
                Form::Product { parts: [left, right], pin, .. } => {
                    self.cells().push(Cell::new(node, 0));
                    let others = if plans[left].spenders > 0 { plans[right].spenders } else { 0 };
                    let goal = Goal {
                        node: left,
                        route: if next == Some(0) { std::mem::take(&mut route) } else { &[] },
                        depth,
                    };
                    self.shared(others, budget, |draw, budget| draw.pinned(pin == Pin::Left, goal, budget));
                    if pin == Pin::Right {
                        return self.pinned(true, Goal { node: right, route, depth }, budget);
                    }
                    node = right;
                }
                Form::Size { .. } => return guarded(|| self.sized(Goal { node, route, depth }, budget)),
                Form::Collection { .. } => {
                    return guarded(|| self.collection(Goal { node, route, depth }, next.is_some(), budget));
                }
            }
        }
    }

    /// Adds a part, which must have a label if it `is_pinned`.
    #[inline]
    fn pinned(&mut self, is_pinned: bool, goal: Goal<'_>, budget: &mut usize) {
        let (start, labels, draws) = (self.cells().len(), self.labels, self.draws);
        guarded(|| self.part(goal, budget));
        if is_pinned && self.labels == labels {
            self.replace(start, &draws.fallbacks[&goal.node][0].0);
            self.labels += 1;
        }
    }

    /// Puts these cells in the place of those from `start` on.
    pub fn replace(&mut self, start: usize, cells: &[Cell]) {
        self.cells().truncate(start);
        self.cells().extend(cells);
        while self.scratch.strings.pop_if(|string| string.end > start).is_some() {}
    }

    /// Gives a part its share of a budget that so many later parts can spend too. They get what it leaves.
    #[inline]
    pub fn shared(&mut self, others: usize, budget: &mut usize, part: impl FnOnce(&mut Self, &mut usize)) {
        let mut share = match *budget {
            all if others == 0 || all == 0 || self.is_fuzzed() => all,
            all if self.is_lopsided => all * usize::from(self.source.below(others + 1) == 0),
            all => self.source.below(2 * all + others + 1) / (others + 1),
        }
        .min(*budget);
        *budget -= share;
        part(self, &mut share);
        *budget += share;
    }

    /// The favoured ones are drawn by weight, so over all draws each keeps its chance.
    #[inline]
    fn alternative(&mut self, node: usize, alternatives: &[usize], has_budget: bool) -> usize {
        let (plans, odds) = (&self.draws.plans, &self.draws.plans[node].odds);
        if self.draws.forms().tails(node).is_some() {
            return self.picked_value(node, alternatives, has_budget);
        }
        if self.is_within_long {
            let mut index = 0;
            for _ in 0..OMISSION_TRIES {
                index = odds[usize::from(!has_budget)].draw(self.source);
                if !self.is_omitted(node, index) {
                    break;
                }
            }
            return index;
        }
        let source = &mut *self.source;
        if self.is_narrow && !self.is_spread {
            let all = &mut self.scratch.favoured;
            let place = all.iter().position(|entry| entry.0 == node).unwrap_or_else(|| {
                all.push((node, [0, 1, 1, 2, 3][source.below(5)], [(); 3].map(|()| odds[0].draw(source))));
                all.len() - 1
            });
            if let (_, count @ 1.., favoured) = all[place]
                && let index = favoured[source.below(count)]
                && (has_budget || plans[alternatives[index]].is_short)
            {
                return index;
            }
        }
        odds[usize::from(!has_budget)].draw(source)
    }
}
